"""What the two methods of tagging share. Each scores a lattice, and Viterbi does the rest."""

from array import array
from collections.abc import Sequence
from typing import Protocol

import numpy as np
from msgspec import Struct

from pysupp.tagging.lattice import Integers, Lattice
from pysupp.tagging.lexicon import Lemmas, Lexicon
from pysupp.tagging.styles import CAREFUL


class WordType(Struct, frozen=True, gc=False):
    """A form's candidate labels, and packed numbers that describe the form and each of them."""

    labels: tuple[str, ...]
    attributes: bytes
    candidates: bytes
    lemmas: Lemmas | None = None
    """The lemmas that the search for candidates found, or None if they must be sought again."""


class Method(Protocol):
    """A trained way to score the candidates of words: the perceptron or the HMM."""

    @property
    def lexicon(self) -> Lexicon: ...

    @property
    def boundary(self) -> WordType:
        """The word that stands before and after each sentence."""

    @property
    def doubt(self) -> int:
        """A candidate that scores within this much of the best may well be right."""

    @property
    def knows_styles(self) -> bool:
        """Whether the style of a word's sentence changes how it is described."""

    def describe(self, form: str, allowed: Sequence[str] = (), style: int = CAREFUL) -> WordType:
        """Describe a form, with the ``allowed`` labels as its candidates if any are given."""

    def score(self, words: Sequence[WordType]) -> tuple[Lattice, Integers, Integers]:
        """The lattice of a row of words, the scores of its nodes, and those of its edges."""

    def members(self) -> dict[str, object]:
        """What a model file must hold, beside the lexicon."""


def pack(numbers: list[int]) -> bytes:
    return array("I", numbers).tobytes()


def columns(packed: Sequence[bytes], width: int) -> Integers:
    """Packed rows of numbers, as one array for each column."""
    return np.frombuffer(b"".join(packed), np.uint32).reshape(-1, width).T.astype(np.int64, "C")


def lattice_of(words: Sequence[WordType]) -> Lattice:
    return Lattice(np.array([len(word.labels) for word in words], np.int64))
