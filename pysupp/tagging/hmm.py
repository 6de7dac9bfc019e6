"""The specialized bigram tagger of Pla, Molina and Prieto (2001).

A hidden Markov model whose states are tags, except that each of a few chosen words has a state of
its own for each of its tags. The transitions then know what surrounds *que* as a conjunction.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from itertools import pairwise

import numpy as np
from msgspec import Struct

from pysupp.core.progress import track
from pysupp.storage.model_files import ModelFile
from pysupp.tagging.analysed_lexicon import AnalysedLexicon
from pysupp.tagging.counting import Corpus
from pysupp.tagging.katz import Bigrams
from pysupp.tagging.lattice import Integers, Lattice
from pysupp.tagging.lexicon import Lexicon, shape
from pysupp.tagging.method import WordType, columns, lattice_of, pack
from pysupp.tagging.styles import CAREFUL

State = tuple[str, str]
"""A specialized word, or the paper's λ (the empty string), and a label."""

_BOUNDARY: State = ("", "")
_UNITS_A_NAT = 1 << 16  # Logarithms are rounded to integers, which the lattice needs.
_OPEN_SHARE = 0.005  # A class is open if it holds this share of the words that were seen once.


def specialize(form: str, label: str, words: Collection[str]) -> State:
    """The paper's specialization function, f_e."""
    return (form.lower() if form.lower() in words else "", label)


def despecialize(state: State) -> str:
    """The paper's f_d, which undoes ``specialize``."""
    return state[1]


class Counts(Struct, frozen=True):
    """All that the HMM learns beside the lexicon."""

    states: list[State]
    bigrams: list[tuple[int, int, int]]
    """Two states, by their place in ``states``, and how often the second followed the first."""
    open_classes: dict[str, tuple[str, ...]]
    """An unknown word's labels, by shape. The paper leaves names and numbers to its analyser."""


class Hmm:
    """The method that scores a path by the logarithm of its probability."""

    boundary = WordType(("",), b"", pack([0, 0]))
    knows_styles = False
    doubt = round(math.log(10) * _UNITS_A_NAT)

    def __init__(self, lexicon: Lexicon, counts: Counts) -> None:
        self.lexicon, self.counts = lexicon, counts
        self._numbers = {state: number for number, state in enumerate(counts.states)}
        self._specialized = {word for word, _ in counts.states if word}
        table = np.array(counts.bigrams, np.int64)
        self._transitions = Bigrams(table, len(counts.states))
        self._frequency = np.bincount(table[:, 1], table[:, 2], len(counts.states)).tolist()
        self._size = sum(lexicon.labels.values())

    def describe(self, form: str, allowed: Sequence[str] = (), style: int = CAREFUL) -> WordType:
        seen: Counter[str] = Counter()
        for entry in self.lexicon.seen(form):
            seen[entry.label] += entry.count
        labels = allowed or tuple(seen) or self._labels_of_a_new_word(form)
        states = [self._state(form, label) for label in labels]
        numbers: list[int] = []
        for state in states:
            surprise = -math.log(self._emission(state, seen))
            numbers += self._numbers[state], round(surprise * _UNITS_A_NAT)
        return WordType(tuple(map(despecialize, states)), b"", pack(numbers))

    def score(self, words: Sequence[WordType]) -> tuple[Lattice, Integers, Integers]:
        lattice = lattice_of(words)
        states, surprises = columns([word.candidates for word in words], 2)
        chances = self._transitions.probability(states[lattice.source], states[lattice.target])
        return lattice, -surprises, np.rint(np.log(chances) * _UNITS_A_NAT).astype(np.int64)

    def members(self) -> dict[str, object]:
        return {"hmm": self.counts}

    def _labels_of_a_new_word(self, form: str) -> tuple[str, ...]:
        lexicon = self.lexicon
        if isinstance(lexicon, AnalysedLexicon) and (analyses := lexicon.analyses(form)):
            return tuple(dict.fromkeys(found.tag for found in analyses))
        return self.counts.open_classes.get(shape(form)) or self.counts.open_classes[""]

    def _state(self, form: str, label: str) -> State:
        state = specialize(form, label, self._specialized)
        return state if state in self._numbers else ("", label)

    def _emission(self, state: State, seen: Counter[str]) -> float:
        """P(word | state)."""
        word, label = state
        if word:
            return 1.0
        if not seen:  # The paper takes the probability of the category for that of a new word.
            return max(self.lexicon.labels[label], 1) / self._size
        if label not in seen:  # Only a dictionary vouches for it.
            return 0.5 / self._size
        return seen[label] / max(self._frequency[self._numbers[state]], seen[label])


def load(model: ModelFile, lexicon: Lexicon) -> Hmm:
    counts = model.data("hmm", Counts)
    numbers = {number for pair in counts.bigrams for number in pair[:2]}
    has_labels = {("", label) for label in lexicon.labels} <= set(counts.states)
    has_states = numbers and numbers <= set(range(len(counts.states)))
    model.require(has_labels and has_states and counts.open_classes.get(""), "hmm")
    return Hmm(lexicon, counts)


def train(corpus: Corpus, lexicon: Lexicon, specialized: Collection[str]) -> Hmm:
    plain = [_BOUNDARY, *(("", label) for label in lexicon.labels)]
    numbers = {state: number for number, state in enumerate(plain)}
    bigrams: Counter[tuple[int, int]] = Counter()
    for sentence in track(corpus, "Counting bigrams"):
        states = (specialize(word.form, word.label, specialized) for word in sentence)
        path = [numbers.setdefault(state, len(numbers)) for state in states]
        bigrams.update(pairwise([0, *path, 0]))
    rows = sorted((*pair, count) for pair, count in bigrams.items())
    return Hmm(lexicon, Counts(list(numbers), rows, _open_classes(lexicon)))


def _open_classes(lexicon: Lexicon) -> dict[str, tuple[str, ...]]:
    hapaxes: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for form, entries in lexicon.words.items():
        if len(entries) == 1 and entries[0].count == 1:
            for kind in ("", shape(form)):
                hapaxes[kind][entries[0].label] += 1
    return {
        kind: tuple(label for label, n in labels.most_common() if n >= _OPEN_SHARE * labels.total())
        for kind, labels in (hapaxes or {"": Counter(lexicon.labels)}).items()
    }
