"""Finding the instances at the k nearest distances, for many queries at once."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pysupp.learning.memory.metric import Ints, Metric, overlaps

_DIRECT_CELLS = 1 << 17  # Below this many, tables of overlaps cost more than they save.
_QUERIES_PER_TABLE = 1024  # Bounds the memory that the tables take.
_QUERIES_PER_BLOCK = 64
_CELLS_PER_TILE = 1 << 16  # A tile of running sums stays in the processor's cache.
_GROUPS = 128


class Neighbours(NamedTuple):
    """The neighbours of a run of queries, as pairs of a query and an instance."""

    run: slice
    query: Ints
    """Counted from the start of the run."""
    instance: Ints
    distance: Ints


class NeighbourSearch:
    """Stored instances that are searched together, by the features in which they may differ."""

    def __init__(self, instances: Ints, metric: Metric, features: Sequence[int]) -> None:
        self._features = list(features)
        self._instances = instances[:, self._features]
        self._profiles = [metric.profiles[feature] for feature in features]
        self._farthest = sum(metric.weights[feature] for feature in features)
        self._class_count = metric.profiles[0].shape[1]

    def nearest(self, queries: Ints, k: int) -> Iterator[Neighbours]:
        """The instances at each query's ``k`` smallest distances, however many are equally far."""
        for start, overlap in self._blocks(queries[:, self._features]):
            width = overlap.shape[1]
            instance, query = np.divmod(np.flatnonzero(overlap >= _lower_bounds(overlap, k)), width)
            distance = self._farthest - overlap[instance, query]
            kept = _within_rank(query, distance, k)
            yield Neighbours(
                slice(start, start + width), query[kept], instance[kept], distance[kept]
            )

    def _blocks(self, queries: Ints) -> Iterator[tuple[int, Ints]]:
        """The overlap of every instance (rows) with a run of queries, and where the run starts."""
        if len(queries) * len(self._instances) * self._class_count < _DIRECT_CELLS:
            yield 0, self._compare_profiles(queries)
            return
        for start in range(0, len(queries), _QUERIES_PER_TABLE):
            batch = queries[start : start + _QUERIES_PER_TABLE]
            for offset, overlap in self._look_up(batch):
                yield start + offset, overlap

    def _compare_profiles(self, queries: Ints) -> Ints:
        total = np.zeros((len(self._instances), len(queries)), np.int32)
        for table, stored, asked in zip(self._profiles, self._instances.T, queries.T, strict=True):
            common = np.minimum(table.take(stored, axis=0)[:, None], table.take(asked, axis=0))
            total += np.einsum("iqc->iq", common)  # Quicker than `sum` over so short an axis.
        return total

    def _look_up(self, queries: Ints) -> Iterator[tuple[int, Ints]]:
        """Compare each pair of values once, then add up rows of the results."""
        tables = []
        for table, (stored, _), column in zip(self._profiles, self._values, queries.T, strict=True):
            asked, places = np.unique(column, return_inverse=True)
            tables.append((overlaps(table[asked], table[stored]), places))
        for start in range(0, len(queries), _QUERIES_PER_BLOCK):
            block = slice(start, start + _QUERIES_PER_BLOCK)
            by_value = [np.ascontiguousarray(table[places[block]].T) for table, places in tables]
            total = np.zeros((len(self._instances), len(queries[block])), np.int32)
            height = _CELLS_PER_TILE // total.shape[1]
            for top in range(0, len(total), height):
                tile = total[top : top + height]
                for rows, (_, held) in zip(by_value, self._values, strict=True):
                    tile += rows.take(held[top : top + height], axis=0)
            yield start, total

    @cached_property
    def _values(self) -> list[tuple[Ints, Ints]]:
        """Each feature's distinct values, and each instance's place among them."""
        seen = [np.bincount(column) > 0 for column in self._instances.T]  # Quicker than sorting.
        return [
            (np.flatnonzero(is_seen), (np.cumsum(is_seen) - 1)[column])
            for is_seen, column in zip(seen, self._instances.T, strict=True)
        ]


def _lower_bounds(overlap: Ints, k: int) -> Ints:
    """For each query, an overlap that is no greater than its ``k``-th greatest distinct one.

    Any subset of the overlaps gives such a bound, and the best of each of some groups a close one.
    """
    size, width = overlap.shape
    if size > 2 * _GROUPS:
        overlap = overlap[: size - size % _GROUPS].reshape(-1, _GROUPS, width).max(axis=0)
    best = np.sort(overlap, axis=0)[::-1]
    ranks = np.cumsum(best[1:] != best[:-1], axis=0)
    bounds: Ints = np.where(ranks >= k - 1, best[1:], 0).max(axis=0, initial=0)
    return bounds


def _within_rank(query: Ints, distance: Ints, k: int) -> Ints:
    """The places of the pairs that lie at one of their query's ``k`` smallest distances."""
    # One number for each pair, which sorts by the query and then by the distance.
    keys = (query.astype(np.int64) << 32) | distance
    distinct, ranks = np.unique(keys, return_inverse=True)
    firsts = np.searchsorted(distinct >> 32, np.arange(query.max() + 1))
    return np.flatnonzero(ranks - firsts[query] < k)
