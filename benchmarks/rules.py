"""Pruned rules: the paper's Table 2 and Figure 3, the default, and the engine's agreement."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from reporting import annotated, print_table, timed

import pysupp
from pysupp.learning import pruning
from pysupp.learning.pruning.rules import Matcher
from pysupp.model.document import Sentence
from pysupp.model.stages import Chunker
from pysupp.scoring import Score, score_chunks

CORPORA = {
    "CoNLL-2000": ("conll2000/train.txt", "conll2000/test.txt"),
    "AnCora": ("ancora/train.iob", "ancora/dev-lexesp.iob", "ancora/dev-news.iob"),
}
VARIANTS: dict[str, dict[str, Any]] = {
    "--paper": {"paper": True},
    **{
        f"--paper --lexicalize {name}": {"paper": True, "lexicalize": (name,)}
        for name in ("wcc", "whf", "wte", "wch")
    },
    "--paper --held-out 0.2": {"paper": True, "held_out": 0.2},
    "--paper --worst 20": {"paper": True, "worst": 20},
    "--lexicalize none": {"lexicalize": ()},
    "--fill 0": {"fill": 0},
    "default": {},
}


def score(chunker: Chunker, gold: Sequence[Sentence]) -> Score:
    return score_chunks(gold, chunker.chunk(gold)).overall


def variants(training: list[Sentence], *tests: list[Sentence]) -> Iterator[list[object]]:
    for name, settings in VARIANTS.items():
        learned, seconds = timed(pruning.train, training, **settings)
        f1 = " / ".join(f"{score(learned.chunker, gold).f():.2f}" for gold in tests)
        yield [name, len(learned.words), len(learned.chunker.rules), f1, f"{seconds:.0f}"]


def curve(training: list[Sentence], test: list[Sentence]) -> Iterator[list[object]]:
    for number, step in enumerate(pruning.train(training, paper=True).curve):
        yield [number, len(step.rules), f"{score(Matcher(step.rules), test).f():.2f}"]


def beside_engine(training: list[Sentence], *tests: list[Sentence]) -> list[object]:
    text = [sentence for test in tests for sentence in test]
    with TemporaryDirectory() as folder:
        pruning.train(training, path := Path(folder, "learned.sug"))
        matcher, engine = pruning.load(path), pysupp.load(path)
    ours, our_seconds = timed(lambda: list(matcher.chunk(text)))
    theirs, their_seconds = timed(lambda: list(engine.stream(text)))
    same = sum(one.spans == other.spans for one, other in zip(ours, theirs, strict=True))
    speed = round(sum(len(sentence.tokens) for sentence in text) / our_seconds, -3)
    return [f"{same} of {len(text)}", f"{speed:,.0f}", f"{their_seconds / our_seconds:.0f}"]


def main() -> None:
    corpora = {name: [annotated(file) for file in files] for name, files in CORPORA.items()}
    for name, parts in corpora.items():
        header = ["options", "words", "rules", "F1", "seconds"]
        print_table(f"Table 2 on {name}", header, variants(*parts))
    print_table("Figure 3 on CoNLL-2000", ["round", "rules", "F1"], curve(*corpora["CoNLL-2000"]))
    print_table(
        "The matcher and the engine",
        ["corpus", "sentences with the same chunks", "tokens a second", "times the engine's"],
        ([name, *beside_engine(*parts)] for name, parts in corpora.items()),
    )


if __name__ == "__main__":
    main()
