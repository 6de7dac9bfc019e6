"""Bigram probabilities, smoothed by back-off (Katz 1987)."""

from collections import Counter

import numpy as np
from numpy.typing import NDArray

from pysupp.tagging.lattice import Integers

_RELIABLE = 5  # Katz's k: a count above it is not discounted.


class Bigrams:
    """P(second | first) over states numbered from 0, given rows of first, second and count."""

    def __init__(self, counts: Integers, states: int) -> None:
        self._states = states
        first, second, count = counts[np.lexsort((counts[:, 1], counts[:, 0]))].T
        self._keys = first * states + second
        # Adding one leaves no state impossible, even one that only a dictionary proposes.
        self._unigram = (np.bincount(second, count, states) + 1) / (count.sum() + states)
        kept = count * discounts(count)
        total = np.bincount(first, count, states)
        total[np.bincount(first, count - kept, states) == 0] += 1  # Always keep something back.
        # A state that was seen before every state has nothing to keep back for.
        exhaustive = np.bincount(first, minlength=states) == states
        total[exhaustive] = np.bincount(first, kept, states)[exhaustive]
        self._seen = kept / total[first]
        spare = 1 - np.bincount(first, self._seen, states)
        unseen = 1 - np.bincount(first, self._unigram[second], states)
        self._alpha = spare / np.where(exhaustive, 1, unseen)

    def probability(self, first: Integers, second: Integers) -> NDArray[np.float64]:
        keys = first * self._states + second
        at = np.searchsorted(self._keys, keys).clip(max=len(self._keys) - 1)
        chances: NDArray[np.float64] = self._alpha[first] * self._unigram[second]
        seen = self._keys[at] == keys
        chances[seen] = self._seen[at[seen]]
        return chances


def discounts(counts: Integers) -> NDArray[np.float64]:
    """The share of each count that its bigram keeps, by the Good-Turing estimate.

    On a small corpus the estimate may take nothing, or so much that a count falls below the next
    smaller one. Half a count is then taken instead.
    """
    bigrams_with = Counter(counts.tolist())
    shares = np.ones(_RELIABLE + 2)
    reliable = (_RELIABLE + 1) * bigrams_with[_RELIABLE + 1] / max(bigrams_with[1], 1)
    for count in range(1, _RELIABLE + 1):
        turing = (count + 1) * bigrams_with[count + 1] / max(count * bigrams_with[count], 1)
        share = (turing - reliable) / (1 - reliable) if reliable < 1 else 0
        shares[count] = share if count - 1 < count * share < count else 1 - 0.5 / count
    return shares.take(counts, mode="clip")
