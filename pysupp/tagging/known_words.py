"""The words of the training corpus, described once and stored, for describing is the slow part."""

from collections.abc import Iterable, Mapping
from itertools import accumulate

import numpy as np
from msgspec import Struct

from pysupp.storage.model_files import ModelFile
from pysupp.tagging.analysed_lexicon import AnalysedLexicon
from pysupp.tagging.evidence import describe
from pysupp.tagging.lexicon import Lexicon
from pysupp.tagging.method import WordType
from pysupp.tagging.styles import UNACCENTED, UNCASED, style_of


class _Index(Struct, frozen=True):
    """Where each form's description is, among the packed attributes."""

    places: dict[str, int]
    """Each form's place in the tables."""
    choices: list[tuple[str, ...]]
    """The distinct rows of candidate labels."""
    choice_of: list[int]
    """For each place in the tables, its row among the ``choices``."""


class KnownWords:
    """The stored descriptions of a corpus's forms."""

    def __init__(self, index: _Index, attributes: bytes, candidates: bytes) -> None:
        self._index, self._attributes, self._candidates = index, attributes, candidates
        sizes = list(map(len, index.choices))
        self._starts = list(accumulate(map(sizes.__getitem__, index.choice_of), initial=0))
        self._word_size = len(attributes) // len(index.choice_of)
        self._candidate_size = len(candidates) // self._starts[-1]

    def get(self, form: str, style: int) -> WordType | None:
        """The description of a form in a sentence of this style, if it is stored."""
        places = self._index.places
        at = None if style & UNCASED else places.get(form)
        if style == UNACCENTED:
            at = places.get(_unaccented_key(form), at)
        if at is None:
            return None
        word, candidate = self._word_size, self._candidate_size
        return WordType(
            self._index.choices[self._index.choice_of[at]],
            self._attributes[at * word : (at + 1) * word],
            self._candidates[self._starts[at] * candidate : self._starts[at + 1] * candidate],
        )

    def members(self) -> Mapping[str, object]:
        return {
            "vocabulary": self._index,
            "attributes": np.frombuffer(self._attributes, np.uint32),
            "candidates": np.frombuffer(self._candidates, np.uint32),
        }


def load(model: ModelFile, example: WordType) -> KnownWords:
    """``example`` is a word with one candidate, whose size each stored word must have."""
    index = model.data("vocabulary", _Index)
    words, choices = len(index.choice_of), range(len(index.choices))
    model.require(words and all(map(choices.__contains__, index.choice_of)), "vocabulary")
    model.require(all(map(range(words).__contains__, index.places.values())), "vocabulary")
    candidates = sum(map(len, map(index.choices.__getitem__, index.choice_of)))
    tables = (
        model.array("attributes", words * len(example.attributes) // 4, kinds="iu"),
        model.array("candidates", candidates * len(example.candidates) // 4, kinds="iu"),
    )
    return KnownWords(index, *(table.astype(np.uint32).tobytes() for table in tables))


def build(lexicon: Lexicon, forms: Iterable[str]) -> KnownWords:
    described = {}
    for form in sorted(set(forms), key=lambda form: form[::-1]):  # Like endings compress well.
        described[form] = word = describe(lexicon, form)
        if isinstance(lexicon, AnalysedLexicon) and style_of([form]) & UNACCENTED:
            other = describe(lexicon, form, (), UNACCENTED)
            if (other.attributes, other.candidates) != (word.attributes, word.candidates):
                described[_unaccented_key(form)] = other
    words = described.values()
    choices: dict[tuple[str, ...], int] = {}
    choice_of = [choices.setdefault(word.labels, len(choices)) for word in words]
    return KnownWords(
        _Index({key: at for at, key in enumerate(described)}, list(choices), choice_of),
        b"".join(word.attributes for word in words),
        b"".join(word.candidates for word in words),
    )


def _unaccented_key(form: str) -> str:
    """The key of a form in a sentence with no accents, if it is described otherwise there."""
    return f"{form} "  # The lexicon spells no word with a space.
