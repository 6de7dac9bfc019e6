"""The cost of reading and writing, beside a loop that only splits the same file's lines."""

import io
import time
from collections import deque
from collections.abc import Callable

from reporting import corpus

from pysupp import formats

RUNS = 5


def seconds(work: Callable[[], object]) -> float:
    def once() -> float:
        start = time.process_time()
        work()
        return time.process_time() - start

    return min(once() for _ in range(RUNS))


def main() -> None:
    path = corpus("ancora/train.tagged")
    sentences = list(formats.read(path))
    tokens = sum(len(sentence.tokens) for sentence in sentences)

    def split_lines() -> None:
        with path.open(encoding="utf-8") as lines:
            deque(map(str.split, lines), 0)

    peer = seconds(split_lines)
    times = {
        "`str.split` on each line": peer,
        "read `tagged`": seconds(lambda: deque(formats.read(path), 0)),
        "read `iob`": seconds(lambda: deque(formats.read(path.with_suffix(".iob")), 0)),
        "write `jsonl`": seconds(lambda: formats.write(sentences, "jsonl", io.BytesIO())),
        "write `iob`": seconds(lambda: formats.write(sentences, "iob", io.BytesIO())),
    }
    print("| work | µs a token | ratio |\n|---|---|---|")
    for name, taken in times.items():
        print(f"| {name} | {taken / tokens * 1e6:.2f} | {taken / peer:.1f} |")


if __name__ == "__main__":
    main()
