"""TRIBL: a decision tree on the weightiest features, with a search for neighbours at its leaves."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pysupp.learning.memory.metric import FARTHEST, UNSEEN, Floats, Ints, Metric
from pysupp.learning.memory.search import NeighbourSearch

_NEARLY_ZERO = 1e-9  # Instances equal to the query outvote all others, which only break ties.


class Split(NamedTuple):
    """A level of the tree."""

    feature: int
    least: int | None = None
    """Values with fewer instances share a branch, which also takes unseen ones.

    With None, as in TiMBL, an unseen value ends the search and gets the commonest class so far.
    """


class Ballot(NamedTuple):
    """A question that neighbours vote on."""

    answers: Ints
    """Each stored instance's answer, from 0."""
    choices: int


class _Voters(NamedTuple):
    """The neighbours that vote on the queries ``asked``. The other fields have an entry a vote."""

    asked: Ints
    query: Ints
    """A place in ``asked``."""
    instance: Ints
    distance: Ints


@dataclass(frozen=True, eq=False)
class Tribl:
    """An instance base: a row of feature values for each instance, and its class."""

    instances: Ints
    classes: Ints
    metric: Metric
    splits: Sequence[Split]
    k: int

    def classify(self, queries: Ints) -> Ints:
        """The class that wins each query's vote. A tie goes to the lowest number."""
        [shares] = self.votes(queries, [Ballot(self.classes, int(self.classes.max()) + 1)])
        winners: Ints = shares.argmax(axis=1)
        return winners

    def votes(self, queries: Ints, ballots: Sequence[Ballot]) -> list[Floats]:
        """For each ballot, the share that each choice gets of each query's vote.

        A neighbour's vote counts by the inverse of its distance (Dudani 1976).
        """
        value_counts = [len(profiles) - 1 for profiles in self.metric.profiles]  # Less UNSEEN.
        queries = np.where(queries < value_counts, queries, UNSEEN)
        polls = [np.zeros((len(queries), ballot.choices)) for ballot in ballots]
        for asked, query, instance, distance in self._root.search(queries, np.arange(len(queries))):
            strength = 1 / (distance / FARTHEST + _NEARLY_ZERO)
            for poll, (answers, choices) in zip(polls, ballots, strict=True):
                sums = np.bincount(
                    query * choices + answers[instance], strength, len(asked) * choices
                )
                poll[asked] = sums.reshape(-1, choices)
        for poll in polls:
            poll /= poll.sum(axis=1, keepdims=True)
        return polls

    @cached_property
    def _root(self) -> "_Branch":
        return _Branch(self, np.arange(len(self.instances)), 0, range(self.instances.shape[1]))


@dataclass(frozen=True, eq=False)
class _Branch:
    """The instances below one node. Its children are made when a query first needs them."""

    base: Tribl = field(repr=False)
    rows: Ints
    depth: int
    free: Sequence[int]
    """The features that the path to here has not fixed."""

    def search(self, queries: Ints, asked: Ints) -> Iterator[_Voters]:
        if self.depth == len(self.base.splits):
            for run, query, instance, distance in self._neighbour_search.nearest(
                queries[asked], self.base.k
            ):
                yield _Voters(asked[run], query, self.rows[instance], distance)
            return
        values = queries[asked, self.base.splits[self.depth].feature]
        for value, group in _groups(asked, np.where(self._has_child[values], values, UNSEEN)):
            if child := self._children.get(value):
                yield from child.search(queries, group)
            else:
                default = np.full_like(group, self._default)
                yield _Voters(group, np.arange(len(group)), default, np.zeros_like(group))

    @cached_property
    def _has_child(self) -> NDArray[np.bool_]:
        feature, least = self.base.splits[self.depth]
        value_count = len(self.base.metric.profiles[feature])
        sizes = np.bincount(self.base.instances[self.rows, feature], minlength=value_count)
        return sizes >= (least or 1)

    @cached_property
    def _children(self) -> dict[int, "_Branch"]:
        feature, least = self.base.splits[self.depth]
        values = self.base.instances[self.rows, feature]
        groups = dict(_groups(self.rows, np.where(self._has_child[values], values, UNSEEN)))
        if least and len(groups.get(UNSEEN, ())) < least:
            groups[UNSEEN] = self.rows
        others = [other for other in self.free if other != feature]
        return {
            value: _Branch(
                self.base, rows, self.depth + 1, self.free if value == UNSEEN else others
            )
            for value, rows in groups.items()
        }

    @cached_property
    def _neighbour_search(self) -> NeighbourSearch:
        return NeighbourSearch(self.base.instances[self.rows], self.base.metric, self.free)

    @cached_property
    def _default(self) -> int:
        """An instance of the commonest class."""
        classes = self.base.classes[self.rows]
        return int(self.rows[np.argmax(classes == np.bincount(classes).argmax())])


def _groups(rows: Ints, values: Ints) -> Iterator[tuple[int, Ints]]:
    """Each distinct value, with the rows that have it."""
    order = np.argsort(values, kind="stable")
    distinct, starts = np.unique(values[order], return_index=True)
    return zip(distinct.tolist(), np.split(rows[order], starts)[1:], strict=True)
