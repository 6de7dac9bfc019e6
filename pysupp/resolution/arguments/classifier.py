"""A log-linear classifier over features that are strings."""

from collections.abc import Iterable
from functools import cached_property
from math import exp

from msgspec import Struct

from pysupp.resolution.record.lanes import Lanes

UNIT = 100
"""The weight that stands for one unit of log-odds."""


class Classifier(Struct, frozen=True, dict=True):
    """Gives each of its labels a chance."""

    labels: tuple[str, ...]
    weights: dict[str, int]
    """For each feature, its weights for all the labels, packed as lanes."""

    @cached_property
    def _lanes(self) -> Lanes:
        return Lanes(len(self.labels))

    def chances(self, features: Iterable[str]) -> dict[str, float]:
        lanes = self._lanes
        scores = lanes.read(sum(filter(None, map(self.weights.get, features)), lanes.start))
        return dict(zip(self.labels, softmax([score / UNIT for score in scores]), strict=True))


def softmax(scores: list[float]) -> list[float]:
    """Turn log-odds into probabilities."""
    best = max(scores)
    odds = [exp(score - best) for score in scores]
    total = sum(odds)
    return [each / total for each in odds]
