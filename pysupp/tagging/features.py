"""How the default tagger combines what it knows of words and their candidates.

Every attribute is hashed to an integer once for each word type. A feature is a sum of such hashes,
so a whole batch finds its places in the table of weights with a few array operations.
"""

from collections.abc import Sequence
from functools import cache, reduce
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from pysupp.tagging.analysed_lexicon import AnalysedLexicon
from pysupp.tagging.attributes import CANDIDATE_ATTRIBUTES, WORD_ATTRIBUTES
from pysupp.tagging.labels import parts
from pysupp.tagging.lattice import Integers
from pysupp.tagging.lexicon import Lexicon
from pysupp.tagging.method import WordType, columns, lattice_of

_BACK, _AHEAD = -1, 1
_LANDMARKS = {
    "verb": (_BACK, "v"),
    "noun": (_BACK, "n"),
    "adverb": (_BACK, "r"),
    "mark": (_BACK, "f"),
    "next_verb": (_AHEAD, "v"),
    "next_mark": (_AHEAD, "f"),
    # For Penn tags.
    "next_stop": (_AHEAD, "."),
    "predicate": (_BACK, "vmt"),
    "next_predicate": (_AHEAD, "vm"),
    "opener": (_BACK, "wci,"),
    "no_adverb": (_BACK, "cdeijmnptvw,"),
    "no_modifier": (_AHEAD, "cdeimnptvw,."),
}
"""Places beyond the window: the nearest word, one way, whose usual tag has such an initial."""

# A template joins attributes of the candidate (bare), of the candidate before it (`before.`),
# and of the word at some offset or landmark (`@`).
_ON_THE_WORD = """
    label | short | short seen | label derived | seen derived guessed | short seen guessed
    short seen shape@0 | label form@0 | short lemma@0 | short classes@0
    label suffix2@0 | label suffix3@0 shape@0 | short suffix4@0
"""
_ON_ITS_NEIGHBOURS = """
    label form@-1 | short form@1 | short form@-2 | short form@1 form@2
    short lemma@-1 | short lemma@1 | short suffix3@-1 | short classes@1 | label usual@-2
    short usual_short@-2 usual_short@-1 | short usual_short@-1 usual_short@1
    short usual_short@1 usual_short@2
"""
_ON_BOTH = """
    short form@-1 form@0 | short form@0 form@1 | label form@0 lemma@1 | short form@0 lemma@-1
    short classes@0 classes@1 | short classes@0 form@-1 | short classes@0 form@1
    short form@0 usual_short@-2 usual_short@-1 | short form@0 usual_short@1 usual_short@2
    short seen shape@-1 shape@0 | short derived shape@-1 shape@0 | short shape@0 form@-1
"""
_ON_LANDMARKS = """
    short form@0 lemma@verb | short form@0 form@adverb | label usual@verb
    short usual_short@verb usual_short@-1 | short agreement usual_agreement@noun
    short classes@0 usual_short@next_verb
"""
_ON_TRANSITIONS = """
    before.short short | before.label label | before.label short | before.agreement agreement
    before.short short form@0 | before.short short form@-1 | before.short short classes@0
    before.short short usual_short@-2 | before.short short usual_short@1
"""
_FOR_FEW_INFLECTIONS = """
    short shape@0 shape@1 | short seen shape@-1 shape@0 shape@1 | short form@0 shape@0
    short shape@-2 shape@-1 shape@0 | short suffix3@1 | short suffix2@0 suffix2@1 | short form@2
    short form@-1 form@1 | short form@-2 form@-1 | short classes@-1 classes@1
    short classes@0 classes@1 usual_short@2 | short classes@0 usual_short@-1 usual_short@1
    short suffix2@0 form@-1 | short suffix2@0 form@1 | short suffix3@0 usual_short@1
    short classes@0 lemma@verb | short classes@0 usual_short@verb usual_short@-1
    short usual_short@-3 usual_short@-2 usual_short@-1
    before.short short form@1 | before.short short form@-2 | before.short short shape@0
    before.short short suffix3@0 | before.short short classes@1
"""
# `length`, `slips` and `style` are those of the word's sentence.
_WITH_AN_ANALYSER = """
    change style@0 slips@0 | short change slips@0 | short seen derived style@0 | short root
    short root usual_short@1 | short readings@0 form@-1 | short readings@0 usual_short@1
    label form@mark form@next_mark | label shape@-1 length@0 | short derived usual_short@-1
    short readings@1 | short share seen | short share usual_short@-1 | short share usual_short@1
    short classes@0 lemma@verb | short readings@0 usual_short@-1 usual_short@1
    short form@-2 form@-1 | short usual_short@-3 usual_short@-2 usual_short@-1
    short form@0 readings@1 readings@2 | before.short short readings@1 | before.short short root
"""
_WITH_AN_ANALYSER_AND_FEW_INFLECTIONS = """
    change style@0 | short seen derived style@0 | short change seen shape@0 | short root
    short derived usual_short@-1 | short share seen | short share usual_short@-1
    short readings@0 form@-1 | short readings@0 usual_short@1 | short readings@1
    short readings@0 usual_short@-1 usual_short@1 | before.short short readings@1
    short shape@-1 shape@0 length@0 | short form@no_adverb | short form@opener usual_short@-1
    short form@predicate usual_short@-1 | short lemma@predicate usual_short@no_adverb
    short classes@0 usual_short@predicate usual_short@opener
    short classes@0 usual_short@no_adverb usual_short@predicate
    short classes@0 usual_short@no_modifier | short form@0 usual_short@next_predicate usual_short@1
    short form@0 usual_short@no_adverb usual_short@no_modifier
    short usual_short@predicate usual_short@-1 usual_short@next_predicate
    short initial@predicate initial@next_predicate initial@-1 initial@1 shape@next_stop
    short form@0 initial@-1 lemma@next_predicate
"""


def has_few_inflections(lexicon: Lexicon) -> bool:
    """Whether no tag shows agreement, as in English. A word's context then says more."""
    return not any(parts(label).agreement for label in lexicon.labels)


def templates_for(lexicon: Lexicon) -> list[str]:
    groups = [_ON_THE_WORD, _ON_ITS_NEIGHBOURS, _ON_BOTH, _ON_LANDMARKS, _ON_TRANSITIONS]
    is_analysed = isinstance(lexicon, AnalysedLexicon)
    if has_few_inflections(lexicon):
        groups.append(_FOR_FEW_INFLECTIONS)
        groups.append(_WITH_AN_ANALYSER_AND_FEW_INFLECTIONS if is_analysed else "")
    elif is_analysed:
        groups.append(_WITH_AN_ANALYSER)
    lines = (line for group in groups for line in group.strip().splitlines())
    return [template.strip() for line in lines for template in line.split("|")]


_REACH = 12  # A landmark that is further away than this says little.
_LENGTHS = (2, 4, 8, 14)  # The bounds between the grades of a sentence's length.
_MIXER = 0x2545F4914F6CDD1D

_Terms = tuple[tuple[str, int], ...]


class Batch:
    """A row of words, with a boundary around each sentence, and the features of its lattice."""

    def __init__(self, words: Sequence[WordType]) -> None:
        self.lattice = lattice_of(words)
        self.words = _named([word.attributes for word in words], WORD_ATTRIBUTES)
        self.candidates = _named([word.candidates for word in words], CANDIDATE_ATTRIBUTES)
        self._is_boundary = self.words["shape"] == 0
        self._bounds = {way: _nearest(self._is_boundary, way) for way in (_BACK, _AHEAD)}
        self._places: dict[str, Integers] = {}
        if "is_slip" in self.words:
            self._add_sentence_attributes()

    def _add_sentence_attributes(self) -> None:
        """Give each word the length and style of its sentence, and whether that has any slips."""
        sentence = np.cumsum(self._is_boundary)
        lengths = np.bincount(sentence)
        self.words["length"] = np.searchsorted(_LENGTHS, lengths)[sentence]
        slips, accents = (
            np.bincount(sentence[self.words[name] > 0], minlength=len(lengths)).clip(0, 1)
            for name in ("is_slip", "has_accent")
        )
        self.words["slips"] = slips[sentence]
        self.words["style"] = accents[sentence] + self.words["is_uncased"]

    def features(self, templates: Sequence[str], bits: int) -> tuple[Integers, Integers]:
        """Places in a table of ``2 ** bits`` weights: for each contested node, and each edge."""
        lattice = self.lattice
        on_nodes = [template for template in templates if "before." not in template]
        on_edges = [template for template in templates if "before." in template]
        return (
            self._hash(on_nodes, lattice.contested, lattice.contested, bits),
            self._hash(on_edges, lattice.source, lattice.target, bits),
        )

    def _hash(
        self, templates: Sequence[str], before: Integers, nodes: Integers, bits: int
    ) -> Integers:
        """Hash each template at each of ``nodes``, whose candidates follow those of ``before``.

        A key is a polynomial in ``_MIXER``, so a word's terms are summed once for all its nodes.
        """
        at = self.lattice.word[nodes]
        is_new = np.diff(at, prepend=-1) > 0
        words, word_of_node = at[is_new], np.cumsum(is_new) - 1

        @cache
        def column(term: str) -> Integers:
            name, _, place = term.partition("@")
            if place:
                return self.words[name].take(self._place(place).take(words))
            if name.startswith("before."):
                return self.candidates[name.removeprefix("before.")].take(before)
            return self.candidates[name].take(nodes)

        @cache
        def total(terms: _Terms) -> Integers:
            return reduce(np.add, [column(term) * factor for term, factor in terms])

        keys = np.empty((len(templates), len(nodes)), np.int64)
        for key, template in zip(keys, templates, strict=True):
            constant, of_nodes, of_words = _polynomial(template)
            if of_words:
                (total(of_words) + constant).take(word_of_node, out=key, mode="clip")
                key += total(of_nodes)
            else:
                np.add(total(of_nodes), constant, out=key)
            unsigned = key.view(np.uint64)
            unsigned >>= np.uint64(64 - bits)
        return keys

    def _place(self, place: str) -> Integers:
        if place not in self._places:
            self._places[place] = self._locate(place)
        return self._places[place]

    def _locate(self, place: str) -> Integers:
        """For each word, the word at this place from it, or else its sentence's boundary."""
        here = np.arange(len(self._is_boundary))
        if place in _LANDMARKS:
            way, initials = _LANDMARKS[place]
            marked = (self.words["initial"] == crc32(initial.encode()) for initial in initials)
            found = _nearest(reduce(np.logical_or, marked, self._is_boundary), way)
            return np.where(abs(found - here) <= _REACH, found, 0)
        offset = int(place)
        if offset < 0:
            return np.maximum(here + offset, self._bounds[_BACK])
        # From the boundary that ends a sentence, the next sentence must stay out of sight.
        return np.where(self._is_boundary, here, np.minimum(here + offset, self._bounds[_AHEAD]))


@cache
def _polynomial(template: str) -> tuple[int, _Terms, _Terms]:
    """A template's constant, its terms on candidates and those on words, each with a factor."""

    def wrapped(number: int) -> int:
        return (number + 2**63) % 2**64 - 2**63

    names = template.split()
    terms = [(name, wrapped(_MIXER ** (len(names) - at))) for at, name in enumerate(names)]
    return (
        wrapped(crc32(template.encode()) * _MIXER ** len(names)),
        tuple(term for term in terms if "@" not in term[0]),
        tuple(term for term in terms if "@" in term[0]),
    )


def _named(packed: Sequence[bytes], names: Sequence[str]) -> dict[str, Integers]:
    """Unpack attributes into a column for each name, as far as the words have them."""
    return dict(zip(names, columns(packed, len(packed[0]) // 4), strict=False))


def _nearest(marked: NDArray[np.bool_], way: int) -> Integers:
    """For each place, the nearest marked place that lies ``_BACK`` or ``_AHEAD`` of it."""
    if way == _AHEAD:
        return len(marked) - 1 - _nearest(marked[::-1], _BACK)[::-1]
    latest = np.maximum.accumulate(np.where(marked, np.arange(len(marked)), 0))
    return np.concatenate([[0], latest[:-1]])
