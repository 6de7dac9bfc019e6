"""Our way from votes to chunks: the consistent sequence of codes that the votes favour most.

A word's code tells whether it begins its chunk, is inside it, ends it or is all of it, so both
edges of a chunk are voted on. A neighbour also votes on the words before and after the focus,
with the codes that stood before and after it.
"""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from pysupp.core.records import Span
from pysupp.learning.memory.examples import Examples
from pysupp.learning.memory.features import EDGE, windows
from pysupp.learning.memory.metric import Floats, Ints
from pysupp.learning.memory.tribl import Ballot, Tribl

OUTSIDE = EDGE  # So that a window sees no chunk beyond the ends of a sentence.
BEGIN, INSIDE, END, SINGLE = PLACES = range(4)

_SIDE_VOTE = 0.5
_DOUBT = 0.01  # The share of a code that got no votes.


class BestPath:
    """Decides on a sentence as a whole, and then on the function of each chunk."""

    def __init__(self, examples: Examples) -> None:
        self._kinds = examples.kinds
        self._labels = list(dict.fromkeys(label for label, _ in examples.kinds))
        self._kinds_of = {
            label: np.flatnonzero([other == label for other, _ in self._kinds])
            for label in self._labels
        }
        codes, kinds = self._encode(examples)
        self._transitions = _transitions(len(self._labels))
        sides = windows(codes, examples.lengths, (-1, 0, 1)).T
        self._ballots = [Ballot(side, len(self._transitions)) for side in sides]
        self._ballots.append(Ballot(kinds, len(self._kinds) + 1))
        # An instance's class is its pair of a kind and a code, numbered without gaps.
        pairs = kinds * len(self._transitions) + codes
        self.classes: Ints = np.unique(pairs, return_inverse=True)[1]

    def spans(self, base: Tribl, queries: Ints, lengths: Ints) -> Iterator[list[Span]]:
        before, here, after, kinds = base.votes(queries, self._ballots)
        kind_scores = np.log(kinds + _DOUBT)
        for first, end in pairwise([0, *np.cumsum(lengths)]):
            shares = here[first:end]
            shares[:-1] += _SIDE_VOTE * before[first:end][1:]
            shares[1:] += _SIDE_VOTE * after[first:end][:-1]
            path = viterbi(np.log(shares + _DOUBT), self._transitions)
            yield list(self._read(path, kind_scores[first:end]))

    def _encode(self, examples: Examples) -> tuple[Ints, Ints]:
        """Each word's code, and the kind of its chunk (one past the last kind if it has none)."""
        size = int(examples.lengths.sum())
        codes, kinds = [OUTSIDE] * size, [len(self._kinds)] * size
        numbers = {kind: (n, self._labels.index(kind[0])) for n, kind in enumerate(self._kinds)}
        for start, end, _, kind in examples.each_chunk():
            number, label = numbers[kind]
            places = [BEGIN, *[INSIDE] * (end - start - 2), END] if end - start > 1 else [SINGLE]
            codes[start:end] = [_code(label, place) for place in places]
            kinds[start:end] = [number] * len(places)
        return np.array(codes, np.int32), np.array(kinds, np.int32)

    def _read(self, path: list[int], kind_scores: Floats) -> Iterator[Span]:
        """Read the chunks off a path of codes, each with the function that its words favour."""
        start = 0
        for end, code in enumerate(path, 1):
            label, place = divmod(code - 1, len(PLACES))
            if code == OUTSIDE:
                start = end
            elif place in (END, SINGLE):
                kinds = self._kinds_of[self._labels[label]]
                best = kinds[kind_scores[start:end, kinds].sum(axis=0).argmax()]
                yield Span(self._labels[label], start, end, self._kinds[best][1])
                start = end


def _code(label: int, place: int) -> int:
    return 1 + label * len(PLACES) + place


def _transitions(label_count: int) -> Floats:
    """Zero where the row's code may follow the column's, and minus infinity elsewhere."""
    labels = range(label_count)
    opening = [OUTSIDE, *(_code(label, place) for label in labels for place in (BEGIN, SINGLE))]
    closing = [OUTSIDE, *(_code(label, place) for label in labels for place in (END, SINGLE))]
    code_count = 1 + label_count * len(PLACES)
    transitions = np.full((code_count, code_count), -np.inf)
    transitions[np.ix_(opening, closing)] = 0
    for label in labels:
        begin, inside, end = (_code(label, place) for place in (BEGIN, INSIDE, END))
        transitions[np.ix_([inside, end], [begin, inside])] = 0
    return transitions


def viterbi(scores: Floats, transitions: Floats) -> list[int]:
    """The best path through a row of scores for each word, from `OUTSIDE` to `OUTSIDE`."""
    best = np.empty_like(scores)
    reach = transitions[:, OUTSIDE]
    for word, row in enumerate(scores):
        best[word] = reach + row
        reach = (transitions + best[word]).max(axis=1)
    path = [OUTSIDE]
    for row in best[::-1]:
        path.append(int((row + transitions[path[-1]]).argmax()))
    return list(reversed(path[1:]))
