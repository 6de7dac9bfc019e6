"""The words of the training corpus, described once and stored, for describing is the slow part."""

from collections.abc import Iterable, Mapping
from itertools import accumulate

import numpy as np
from msgspec import Struct

from pysupp.model_files import ModelFile
from pysupp.tagging.features import CANDIDATE_ATTRIBUTES, WORD_ATTRIBUTES, describe
from pysupp.tagging.lexicon import Lexicon
from pysupp.tagging.method import Word

_WORD_BYTES = 4 * len(WORD_ATTRIBUTES)
_CANDIDATE_BYTES = 4 * len(CANDIDATE_ATTRIBUTES)


class _Index(Struct, frozen=True):
    places: dict[str, int]
    """Each form's place in the tables."""
    choices: list[tuple[str, ...]]
    """The distinct rows of candidate labels."""
    choice_of: list[int]


class Vocabulary:
    def __init__(self, index: _Index, attributes: bytes, candidates: bytes) -> None:
        self._index, self._attributes, self._candidates = index, attributes, candidates
        sizes = [len(labels) * _CANDIDATE_BYTES for labels in index.choices]
        self._starts = list(accumulate(map(sizes.__getitem__, index.choice_of), initial=0))

    def get(self, form: str) -> Word | None:
        at = self._index.places.get(form)
        if at is None:
            return None
        return Word(
            self._index.choices[self._index.choice_of[at]],
            self._attributes[at * _WORD_BYTES : (at + 1) * _WORD_BYTES],
            self._candidates[self._starts[at] : self._starts[at + 1]],
        )

    def members(self) -> Mapping[str, object]:
        return {
            "vocabulary": self._index,
            "attributes": np.frombuffer(self._attributes, np.uint32),
            "candidates": np.frombuffer(self._candidates, np.uint32),
        }


def load(model: ModelFile) -> Vocabulary:
    tables = (
        model.array(name).astype(np.uint32).tobytes() for name in ("attributes", "candidates")
    )
    return Vocabulary(model.data("vocabulary", _Index), *tables)


def build(lexicon: Lexicon, forms: Iterable[str]) -> Vocabulary:
    by_ending = sorted(set(forms), key=lambda form: form[::-1])  # Like neighbours compress well.
    words = [describe(lexicon, form) for form in by_ending]
    choices: dict[tuple[str, ...], int] = {}
    choice_of = [choices.setdefault(word.labels, len(choices)) for word in words]
    return Vocabulary(
        _Index({form: at for at, form in enumerate(by_ending)}, list(choices), choice_of),
        b"".join(word.attributes for word in words),
        b"".join(word.candidates for word in words),
    )
