"""The distance between instances: value differences (MVDM), weighted by gain ratio.

Two values of a feature are alike as far as they go with the same classes. Each value has a
*profile*, which shares the feature's weight out among the classes that the value was seen with.
Half the L1 distance of two profiles is that weight less their overlap, ``sum(min(p, q))``.
Profiles are whole numbers, so equal distances are equal in whatever order they are summed.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.integer[Any]]
Floats = NDArray[np.float64]

UNSEEN = -1
"""The value of a feature that no stored instance has."""

FARTHEST = 2**30
"""The distance of two instances that have nothing in common."""


def class_counts(values: Ints, classes: Ints) -> Ints:
    """How often each value goes with each class, and a last row of zeros for `UNSEEN`."""
    rows, columns = int(values.max()) + 2, int(classes.max()) + 1
    cells = values.astype(np.int64) * columns + classes
    return np.bincount(cells, minlength=rows * columns).reshape(rows, columns)


def gain_ratio(counts: Ints) -> float:
    """What a feature tells of the class, over the entropy of the feature (Quinlan 1993)."""
    split = _entropy(counts.sum(axis=1))
    gain = split + _entropy(counts.sum(axis=0)) - _entropy(counts)
    return max(gain / split, 0.0) if split else 0.0


def _entropy(counts: Ints) -> float:
    shares = counts[counts > 0] / counts.sum()
    return float(-(shares * np.log2(shares)).sum())


def profiles(counts: Ints, weight: int) -> Ints:
    """Each value's profile. Rounding the running total makes every one add up to ``weight``."""
    running = counts.cumsum(axis=1)
    shares: Ints = np.diff(running * weight // np.maximum(running[:, -1:], 1), prepend=0)
    return shares.astype(np.int32)


def overlaps(these: Ints, those: Ints) -> Ints:
    """The overlap of each of these profiles with each of those."""
    by_class = np.ascontiguousarray(those.T)
    # Most values go with few classes. Step n adds the n-th class of the profiles that have one.
    widths = np.count_nonzero(these, axis=1)
    order = np.argsort(-widths)
    these = these[order]
    classes = np.argsort(these == 0, axis=1, kind="stable")[:, : widths.max()]
    shares = np.take_along_axis(these, classes, axis=1)
    table = np.zeros((len(these), len(those)), np.int32)
    for step, height in enumerate(np.count_nonzero(shares, axis=0)):
        common = by_class[classes[:height, step]]
        table[:height] += np.minimum(common, shares[:height, step, None], out=common)
    return table[np.argsort(order)]


@dataclass(frozen=True)
class Metric:
    """Each feature's weight, and the profiles of its values."""

    weights: tuple[int, ...]
    profiles: tuple[Ints, ...]
    """For each feature, a row for each value. The last, which is `UNSEEN`'s, overlaps nothing."""


def learn_metric(instances: Ints, classes: Ints, emphasis: Sequence[float]) -> Metric:
    """Weigh each feature by its gain ratio, times its ``emphasis``."""
    counts = [class_counts(values, classes) for values in instances.T]
    ratios = np.array([gain_ratio(table) for table in counts]) * emphasis
    weights = tuple(int(ratio / (ratios.sum() or 1) * FARTHEST) for ratio in ratios)
    return Metric(weights, tuple(map(profiles, counts, weights)))
