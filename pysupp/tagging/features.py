"""What the default tagger knows of a word and its candidates, and how it combines that.

Every attribute is hashed to an integer once for each word type. A feature is a sum of such hashes,
so a whole batch finds its places in the table of weights with a few array operations.
"""

from collections.abc import Sequence
from functools import lru_cache
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from pysupp.tagging.labels import parts
from pysupp.tagging.lattice import Integers
from pysupp.tagging.lexicon import WELL_KNOWN, Derivation, Lexicon, shape, without_digits
from pysupp.tagging.method import Word, columns, lattice_of, pack

WORD_ATTRIBUTES = (
    *("form", "shape", "prefix", "suffix1", "suffix2", "suffix3", "suffix4"),
    *("classes", "usual", "usual_short", "usual_agreement", "lemma", "initial"),
)
CANDIDATE_ATTRIBUTES = ("label", "short", "agreement", "seen", "derived", "guessed")

LANDMARKS = {"verb": (-1, "v"), "noun": (-1, "n"), "adverb": (-1, "r"), "next_verb": (1, "v")}
"""Places beyond the window: the nearest word, one way, whose usual tag has this initial."""

# A template joins attributes of the candidate (bare), of the candidate before it (`before.`),
# and of the word at some offset or landmark (`@`).
TEMPLATES = (
    *("label", "short", "seen", "short seen", "short seen derived", "label derived"),
    *("seen derived guessed", "short guessed", "short seen guessed", "short seen shape@0"),
    *("label form@0", "short form@0", "short lemma@0", "short classes@0", "short prefix@0"),
    *("label suffix1@0", "label suffix2@0", "label suffix3@0 shape@0", "short suffix4@0"),
    *("label form@-1", "short form@-1", "short form@1", "short form@-2", "short form@2"),
    *("short lemma@-1", "short lemma@1", "short lemma@-2", "short suffix3@-1", "short suffix3@1"),
    *("short form@-1 form@0", "short form@0 form@1", "short form@-1 form@1"),
    *("short form@-2 form@-1", "short form@1 form@2"),
    *("short classes@-1", "short classes@1", "short classes@2", "short classes@0 classes@1"),
    *("short classes@-1 classes@0", "short classes@0 form@-1", "short classes@0 form@1"),
    *("short usual_short@-2 usual_short@-1", "short usual_short@1 usual_short@2"),
    *("short usual_short@-1 usual_short@1", "label usual@-2", "label usual@2"),
    *("short usual_short@-3 usual_short@-2 usual_short@-1",),
    *("short usual_short@1 usual_short@2 usual_short@3",),
    *("short form@0 usual_short@-2 usual_short@-1", "short form@0 usual_short@1 usual_short@2"),
    *("label form@0 lemma@1", "short form@0 lemma@-1", "short form@0 lemma@-2"),
    *("short shape@-1 shape@0 shape@1", "short seen shape@-1 shape@0", "short shape@0 form@-1"),
    *("short form@0 lemma@verb", "short form@0 form@adverb", "short form@0 lemma@next_verb"),
    *("short form@0 lemma@noun", "label usual@verb", "short usual_short@verb usual_short@-1"),
    *("short agreement usual_agreement@noun", "short classes@0 usual_short@next_verb"),
    *("before.short short", "before.label label", "before.label short", "before.short label"),
    *("before.agreement agreement", "before.short short form@0", "before.short short form@-1"),
    *("before.short short usual_short@-2", "before.short short usual_short@1"),
    *("before.short short form@-2", "before.short short form@1"),
    *("before.short short classes@0", "before.short short classes@-1"),
)

_REACH = 12  # A landmark that is further away than this says little.
_MIXER = 0x2545F4914F6CDD1D


EDGE = Word(("",), bytes(4 * len(WORD_ATTRIBUTES)), bytes(4 * len(CANDIDATE_ATTRIBUTES)))
"""What stands between sentences."""


def describe(lexicon: Lexicon, form: str, allowed: Sequence[str] = ()) -> Word:
    """Find the candidates of a form, unless they are given, and the evidence for each."""
    word, kind = without_digits(form), shape(form)
    entries = lexicon.seen(form)
    total = sum(entry.count for entry in entries)
    seen: dict[str, int] = {}
    for entry in entries:
        share = (total * total // entry.count**2).bit_length()
        seen.setdefault(entry.label, 32 * min(total.bit_length(), 6) + min(share, 12))
    derivations = lexicon.derived(form.lower()) if total < WELL_KNOWN else []
    derived = {found.label: _evidence(found) for found in reversed(derivations)}
    guessed = lexicon.guessed(form) if total < WELL_KNOWN or kind[0] == "X" else {}
    attested = list(seen) or [found.label for found in derivations if kind[0] == "x"]
    labels = allowed or tuple(dict.fromkeys([*attested, *derived, *guessed]))
    usual = (attested or labels)[0]
    lemma = entries[0].lemma if entries else derivations[0].lemma if derivations else None
    classes = " ".join(sorted({parts(label).short for label in attested})) + ("" if seen else "?")
    _, short, agreement = parts(usual)
    attributes = (
        word,
        kind,
        word.partition("_")[0][:3],
        word[-1:],
        word[-2:],
        word[-3:],
        word[-4:],
    )
    attributes += (classes, usual, short, agreement, lemma or word, short[:1])
    unseen = 32 * min(total.bit_length(), 6)
    numbers: list[int] = []
    for label in labels:
        numbers += _label_hashes(label)
        numbers += seen.get(label, unseen), derived.get(label, 0), _ODDS[guessed.get(label, 0)]
    return Word(tuple(labels), pack([crc32(a.encode()) for a in attributes]), pack(numbers))


def _evidence(found: Derivation) -> int:
    return crc32(found.gender.encode(), 1 + found.irregular + found.support.bit_length() // 2 * 2)


_ODDS = [(chance * chance // 16).bit_length() + (chance > 0) for chance in range(101)]


@lru_cache(maxsize=4096)
def _label_hashes(label: str) -> tuple[int, int, int]:
    category, short, agreement = parts(label)
    return crc32(label.encode()), crc32(short.encode()), crc32(f"{category} {agreement}".encode())


class Batch:
    """A row of words, with ``EDGE`` around each sentence, and the features of its lattice."""

    def __init__(self, words: Sequence[Word]) -> None:
        self.lattice = lattice_of(words)
        self.words = _named([word.attributes for word in words], WORD_ATTRIBUTES)
        self.candidates = _named([word.candidates for word in words], CANDIDATE_ATTRIBUTES)
        self._is_edge = self.words["shape"] == 0
        self._places: dict[str, Integers] = {}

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
        words = self.lattice.word[nodes]
        terms: dict[str, Integers] = {}
        keys = np.empty((len(templates), len(nodes)), np.int64)
        for key, template in zip(keys, templates, strict=True):
            key[:] = crc32(template.encode())
            for term in template.split():
                if term not in terms:
                    terms[term] = self._term(term, before, nodes, words)
                key += terms[term]
                key *= _MIXER
        unsigned = keys.view(np.uint64)
        unsigned >>= np.uint64(64 - bits)
        return keys

    def _term(self, term: str, before: Integers, nodes: Integers, words: Integers) -> Integers:
        name, _, place = term.partition("@")
        if place:
            if place not in self._places:
                self._places[place] = self._locate(place)
            return self.words[name][self._places[place]][words]
        if name.startswith("before."):
            return self.candidates[name.removeprefix("before.")][before]
        return self.candidates[name][nodes]

    def _locate(self, place: str) -> Integers:
        """For each word, the word at this place from it, or else the edge of its sentence."""
        here = np.arange(len(self._is_edge))
        if place in LANDMARKS:
            way, initial = LANDMARKS[place]
            found = _nearest(
                self._is_edge | (self.words["initial"] == crc32(initial.encode())), way
            )
            return np.where(abs(found - here) <= _REACH, found, 0)
        offset = int(place)
        if offset < 0:
            return np.maximum(here + offset, _nearest(self._is_edge, -1))
        return np.minimum(here + offset, _nearest(self._is_edge, 1))


def _named(packed: Sequence[bytes], names: Sequence[str]) -> dict[str, Integers]:
    return dict(zip(names, columns(packed, len(names)), strict=True))


def _nearest(marked: NDArray[np.bool_], way: int) -> Integers:
    """For each place, the nearest marked place before it (-1) or after it (1)."""
    if way > 0:
        return len(marked) - 1 - _nearest(marked[::-1], -1)[::-1]
    latest = np.maximum.accumulate(np.where(marked, np.arange(len(marked)), 0))
    return np.concatenate([[0], latest[:-1]])
