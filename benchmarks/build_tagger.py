"""Train the shipped Spanish tagger.

python benchmarks/build_tagger.py
"""

import os
from collections.abc import Sequence
from pathlib import Path

import clinical

from pysupp import formats, language, tagging
from pysupp.model.document import Sentence

_RUN = 20  # So many neighbouring sentences stay together.


def main() -> None:
    data, folder = Path(os.environ["SUPP_DATA"]), language.load("es").folder
    assert folder is not None
    ancora = list(formats.read([data / "ancora" / "train.tagged"]))
    cases = list(clinical.like_ancora(clinical.train_and_test(data)[0], ancora))
    conversation = list(formats.read([folder / "conversation.tagged"], "tagged"))
    tagging.train(interleaved(ancora, cases, conversation), folder / language.TAGGER_MODEL)


def interleaved(*corpora: Sequence[Sentence]) -> list[Sentence]:
    """Mix corpora evenly, so that each tenth that training holds out has some of every one."""
    placed = [
        (at // _RUN * _RUN / len(corpus), sentence)
        for corpus in corpora
        for at, sentence in enumerate(corpus)
    ]
    return [sentence for _, sentence in sorted(placed, key=lambda pair: pair[0])]


if __name__ == "__main__":
    main()
