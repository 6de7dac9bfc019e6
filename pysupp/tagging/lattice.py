"""Viterbi decoding of many sentences at once.

A lattice is a row of words, each with one node for each of its candidate tags, and an edge from
every node to every node of the next word. Every path passes through a word that has only one
node, so such a word cuts the search in two. Sentences are set in one row with such words between
them, and all the stretches between cuts advance together, one NumPy step for each word.
"""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]

_IMPOSSIBLE = -(1 << 60)


class Lattice:
    """The nodes and edges of a row of words. The first and the last word have one node each.

    Scores are integers, so that a result depends on neither the batch nor the processor.
    """

    def __init__(self, sizes: Integers) -> None:
        self.sizes = sizes
        self.first = np.cumsum(sizes) - sizes
        """Each word's first node."""
        self.word = np.repeat(np.arange(len(sizes)), sizes)
        """Each node's word."""
        self.contested = np.flatnonzero(sizes[self.word] > 1)
        """The nodes that have a rival."""
        pairs = sizes[:-1] * sizes[1:]
        pairs[pairs == 1] = 0  # An edge with no rival decides nothing.
        left = np.repeat(np.arange(len(pairs)), pairs)
        rank = np.arange(len(left)) - (np.cumsum(pairs) - pairs)[left]
        target_rank, source_rank = np.divmod(rank, sizes[left])
        self.source: Integers = self.first[left] + source_rank
        """The node that each edge leaves."""
        self.target: Integers = self.first[left + 1] + target_rank
        """The node that each edge reaches."""
        self._forward = _steps(_depths(sizes)[left + 1])

    def best_path(self, nodes: Integers, edges: Integers) -> Integers:
        """The node of each word on the path with the highest sum of node and edge scores."""
        arriving = self._sweep(self._forward, self.source, self.target, nodes, edges)
        through = arriving[self.source] + edges
        best = np.full(len(nodes), _IMPOSSIBLE)
        np.maximum.at(best, self.target, through)
        winners = np.flatnonzero(through == best[self.target])
        back = np.full(len(nodes), len(nodes))
        np.minimum.at(back, self.target[winners], self.source[winners])
        path = self.first.copy()
        for words in _steps(_depths(self.sizes[::-1])[::-1]):
            path[words] = back[path[words + 1]]
        return path

    def regrets(self, nodes: Integers, edges: Integers) -> Integers:
        """How far the best path through each node falls short of the best path of all."""
        backward = _steps(_depths(self.sizes[::-1])[::-1][self.word[self.source]])
        arriving = self._sweep(self._forward, self.source, self.target, nodes, edges)
        leaving = self._sweep(backward, self.target, self.source, nodes, edges)
        through = arriving + leaving - nodes
        return np.maximum.reduceat(through, self.first)[self.word] - through

    def _sweep(
        self,
        steps: list[Integers],
        tail: Integers,
        head: Integers,
        nodes: Integers,
        edges: Integers,
    ) -> Integers:
        """The best score from the last cut up to each node, the node included."""
        best = np.zeros(len(nodes), np.int64)
        best[self.contested] = _IMPOSSIBLE
        gains = edges + nodes[head]
        for step in steps:
            np.maximum.at(best, head[step], best[tail[step]] + gains[step])
        return best


def _depths(sizes: Integers) -> Integers:
    """How many words each word lies past the last cut."""
    places = np.arange(len(sizes))
    return places - np.maximum.accumulate(np.where(sizes == 1, places, 0))


def _steps(depths: Integers) -> list[Integers]:
    """The indices at depth 1, those at depth 2, and so on."""
    order = np.argsort(depths.astype(np.min_scalar_type(depths.max(initial=0))), kind="stable")
    ends = np.cumsum(np.bincount(depths)).tolist()
    return [order[start:end] for start, end in pairwise(ends)]
