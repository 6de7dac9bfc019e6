"""What benchmarks share: finding corpora, timing, and printing Markdown tables."""

import os
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any, TypeVar

from pysupp.model.document import Sentence
from pysupp.treebanks import read_annotated

T = TypeVar("T")


def corpus(name: str) -> Path:
    return Path(os.environ["SUPP_DATA"], name)


def annotated(name: str) -> list[Sentence]:
    return list(read_annotated([corpus(name)]))


def timed(work: Callable[..., T], *arguments: Any, **keywords: Any) -> tuple[T, float]:
    """The result of a call, and its CPU seconds."""
    start = time.process_time()
    return work(*arguments, **keywords), time.process_time() - start


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n## {title}\n\n| {' | '.join(header)} |\n{'|---' * len(header)}|")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
