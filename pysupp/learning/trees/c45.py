"""Decision trees over discrete attributes: C4.5 (Quinlan 1993), and a binary variant.

A case is a row of values. Values are numbered across all the attributes, so that one count of
value against class serves every attribute at once. Information is in bits, summed over cases.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from math import log2, sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.intp]
Floats = NDArray[np.float64]

MIN_CASES = 2
CONFIDENCE = 0.25
_DEVIATE = 0.6745  # The normal deviate that has CONFIDENCE of the area above it.
_PREFERENCE_FOR_LEAVES = 0.1
_MANY_VALUES = 0.3
_TINY = 1e-9


class DecisionTree(NamedTuple):
    """A node. A case takes the first branch whose value it has, or else gets the ``label``."""

    label: int
    branches: Sequence[tuple[int, "DecisionTree"]] = ()


Grower = Callable[[Ints, Ints, Ints], DecisionTree]
"""Grows a tree from the cases, their classes, and the attribute that each value belongs to."""


def majority(cases: Ints, classes: Ints, attribute_of: Ints) -> DecisionTree:
    """Grow a single leaf, with the commonest class."""
    return DecisionTree(int(np.bincount(classes).argmax()))


def c45(cases: Ints, classes: Ints, attribute_of: Ints) -> DecisionTree:
    """Split on every value of the attribute with the best gain ratio, and prune by error."""
    return _c45(cases, classes, attribute_of, len(classes))[0]


def binary(cases: Ints, classes: Ints, attribute_of: Ints) -> DecisionTree:
    """Split off the one value with the best gain, while it gains more than it costs to name.

    A split on every word at once leaves too few cases in each branch. And pruning by error joins
    sure cases to doubtful ones of the same class, which a threshold can then no longer part.
    """
    counts = np.bincount(classes)
    if len(classes) - counts.max() < MIN_CASES:
        return DecisionTree(int(counts.argmax()))
    values, kinds, table = _count(cases, classes, len(attribute_of))
    counts, branches = counts[kinds], []
    while (best := _best_value(table, counts)) is not None:
        has = cases[:, attribute_of[values[best]]] == values[best]
        inner, inner_classes = cases[has], classes[has]
        branches.append((int(values[best]), binary(inner, inner_classes, attribute_of)))
        cases, classes = cases[~has], classes[~has]
        counts = counts - table[best]
        table = table - _tabulate(inner, inner_classes, values, kinds, len(attribute_of))
    return DecisionTree(int(kinds[counts.argmax()]), branches)


def leaves(
    tree: DecisionTree, cases: Ints, rows: Ints, attribute_of: Ints, path: tuple[int, ...] = ()
) -> Iterator[tuple[tuple[int, ...], int, Ints]]:
    """The tree as ordered rules: the values that each asks for, its class and its rows."""
    for value, branch in tree.branches:
        has = cases[rows, attribute_of[value]] == value
        yield from leaves(branch, cases, rows[has], attribute_of, (*path, value))
        rows = rows[~has]
    yield path, tree.label, rows


@lru_cache(maxsize=1 << 14)
def estimated_errors(cases: int, errors: int) -> float:
    """The upper confidence limit of the errors in a leaf."""
    if errors == 0:
        return float(cases * (1 - CONFIDENCE ** (1 / cases)))
    seen, square = errors + 0.5, _DEVIATE**2
    spread = sqrt(square * (seen * (1 - seen / cases) + square / 4))
    return cases * (seen + square / 2 + spread) / (cases + square)


def _c45(cases: Ints, classes: Ints, attribute_of: Ints, total: int) -> tuple[DecisionTree, float]:
    """A pruned tree and its estimated errors."""
    counts = np.bincount(classes)
    label, errors = int(counts.argmax()), len(classes) - int(counts.max())
    leaf, leaf_errors = DecisionTree(label), estimated_errors(len(classes), errors)
    if not _is_divisible(len(classes), errors):
        return leaf, leaf_errors
    values, kinds, table = _count(cases, classes, len(attribute_of), least=1)
    attribute = _best_attribute(attribute_of[values], table, counts, total)
    if attribute is None:
        return leaf, leaf_errors
    own = attribute_of[values] == attribute
    values, table = values[own], table[own]
    sizes, rights, labels = table.sum(axis=1), table.max(axis=1), kinds[table.argmax(axis=1)]
    # Starting from the least that any branch can err, most splits are given up before they grow.
    estimate = sum(estimated_errors(size, 0) for size in sizes.tolist())
    branches = []
    for value, size, right, best in np.column_stack([values, sizes, rights, labels]).tolist():
        if leaf_errors <= estimate + _PREFERENCE_FOR_LEAVES:
            break
        branch, branch_errors = DecisionTree(best), estimated_errors(size, size - right)
        if _is_divisible(size, size - right):
            has = cases[:, attribute] == value
            branch, branch_errors = _c45(cases[has], classes[has], attribute_of, total)
        estimate += branch_errors - estimated_errors(size, 0)
        if branch.branches or branch.label != label:
            branches.append((value, branch))
    if leaf_errors <= estimate + _PREFERENCE_FOR_LEAVES:
        return leaf, leaf_errors
    return DecisionTree(label, branches), estimate


def _is_divisible(cases: int, errors: int) -> bool:
    return errors > 0 and cases >= 2 * MIN_CASES


def _best_attribute(attributes: Ints, table: Ints, counts: Ints, total: int) -> int | None:
    """Choose the attribute with the best gain ratio, among those with at least the average gain."""
    sizes = table.sum(axis=1)
    gain = _information(counts) - np.bincount(attributes, _information(table))
    split = _n_log_n(counts.sum(keepdims=True)) - np.bincount(attributes, _n_log_n(sizes))
    usable = (np.bincount(attributes, sizes >= MIN_CASES) >= 2) & (gain > _TINY)
    if not usable.any():
        return None
    # An attribute with nearly as many values as cases always gains, and would inflate the average.
    modest = usable & (np.bincount(attributes) < _MANY_VALUES * total)
    usable &= gain >= gain[modest if modest.any() else usable].mean() - _TINY
    return int(np.where(usable, gain / (split + _TINY), -1).argmax())


def _best_value(table: Ints, counts: Ints) -> int | None:
    """Choose the row of the value that gains most, unless it gains less than it costs to name."""
    sizes = table.sum(axis=1)
    (usable,) = np.nonzero((sizes >= MIN_CASES) & (sizes <= counts.sum() - MIN_CASES))
    if not len(usable):
        return None
    inside = table[usable]
    left = (_information(inside) + _information(counts - inside)).round(6)
    best = left.argmin()
    return int(usable[best]) if _information(counts) - left[best] > log2(len(usable)) else None


def _count(
    cases: Ints, classes: Ints, size: int, least: int = MIN_CASES
) -> tuple[Ints, Ints, Ints]:
    """The values that ``least`` cases have, the classes that any has, and a table of the two."""
    (values,) = np.nonzero(np.bincount(cases.ravel(), minlength=size) >= least)
    (kinds,) = np.nonzero(np.bincount(classes))
    return values, kinds, _tabulate(cases, classes, values, kinds, size)


def _tabulate(cases: Ints, classes: Ints, values: Ints, kinds: Ints, size: int) -> Ints:
    row = np.full(size, len(values))
    row[values] = np.arange(len(values))
    cells = row[cases] * len(kinds) + np.searchsorted(kinds, classes)[:, None]
    table = np.bincount(cells.ravel(), minlength=(len(values) + 1) * len(kinds))
    return table.reshape(-1, len(kinds))[:-1]


def _information(counts: Ints) -> Floats:
    """The bits needed to tell the classes of the cases that each row counts."""
    information: Floats = _n_log_n(counts.sum(axis=-1)) - _n_log_n(counts).sum(axis=-1)
    return information


def _n_log_n(counts: Ints) -> Floats:
    return np.asarray(counts * np.log2(np.maximum(counts, 1)), np.float64)
