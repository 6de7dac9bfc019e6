"""Fitting log-linear models: of which option is chosen, and of which label is right."""

from collections.abc import Callable, Sequence
from itertools import chain, compress
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pysupp.resolution.anaphora.judge import Preferences
from pysupp.resolution.arguments.classifier import UNIT, Classifier
from pysupp.resolution.record.lanes import pack

STEPS, RATE, MOMENTUM = 70, 0.1, 0.85
"""Without momentum, it takes several times as many steps to converge."""
RAREST, SMALLEST = 3, 3
"""A feature that is seen less often, or that weighs less, is left out."""


SMALLEST_SPREAD = 12
"""A classifier's feature is left out unless its weights for two labels differ by this much."""

Floats = NDArray[np.float64]


class Example(NamedTuple):
    """The features of a case, with its right label."""

    features: Sequence[str]
    label: str
    weight: int = 1


class Choice(NamedTuple):
    """A set of options, of which some are right."""

    options: Sequence[Sequence[str]]
    """The features of each option."""
    right: list[bool]
    """At least one is right, and any of those will do."""
    weight: int = 1
    """How many times it counts."""


def fit(choices: Sequence[Choice], penalty: float, sorts: Sequence[str] = ()) -> Preferences:
    """The weights under which right options are likeliest, less a penalty on their squares.

    If each choice has a sort, each feature has a second weight under ``sort<tab>feature``.
    """
    if not choices:
        return {}
    options = [option for choice in choices for option in choice.options]
    groups = np.repeat(np.arange(len(choices)), [len(choice.options) for choice in choices])
    names, rows, columns = _matrix(
        options, [sorts[group] for group in groups.tolist()] if sorts else ()
    )
    right = np.fromiter(chain.from_iterable(choice.right for choice in choices), float)
    times = np.array([choice.weight for choice in choices], float)[groups]

    def gradient(weights: Floats) -> Floats:
        odds = np.exp(np.bincount(rows, weights[columns], len(options)))
        wanted = odds * right / np.bincount(groups, odds * right)[groups]
        errors = times * (wanted - odds / np.bincount(groups, odds)[groups])
        return np.bincount(columns, errors[rows], len(names)) - penalty * weights

    weights = _climb(gradient, np.zeros(len(names)))
    rounded = (round(UNIT * weight) for weight in weights.tolist())
    return {name: x for name, x in sorted(zip(names, rounded, strict=True)) if abs(x) >= SMALLEST}


def fit_classifier(
    examples: Sequence[Example], labels: tuple[str, ...], penalty: float
) -> Classifier:
    """The classifier under which the right labels are likeliest, less a penalty on its weights."""
    names, rows, columns = _matrix([example.features for example in examples], ())
    right = np.array([[example.label == label for example in examples] for label in labels])
    times = np.array([example.weight for example in examples], float)

    def gradient(weights: Floats) -> Floats:
        odds = np.exp([np.bincount(rows, own[columns], len(examples)) for own in weights])
        errors = times * (right - odds / odds.sum(0))
        gains = [np.bincount(columns, own[rows], len(names)) for own in errors]
        return np.array(gains) - penalty * weights

    weights = _climb(gradient, np.zeros((len(labels), len(names))))
    rounded = zip(names, np.rint(UNIT * weights.T).astype(int).tolist(), strict=True)
    kept = {name: pack(row) for name, row in rounded if max(row) - min(row) >= SMALLEST_SPREAD}
    return Classifier(labels, dict(sorted(kept.items())))


def _climb(gradient: Callable[[Floats], Floats], weights: Floats) -> Floats:
    """Go uphill from some weights, by AdaGrad with Nesterov's momentum."""
    speed, squares = np.zeros_like(weights), np.ones_like(weights)
    for _ in range(STEPS):
        slope = gradient(weights + MOMENTUM * speed)
        squares += slope**2
        speed = MOMENTUM * speed + RATE * slope / np.sqrt(squares)
        weights = weights + speed
    return weights


def _matrix(
    options: Sequence[Sequence[str]], sorts: Sequence[str]
) -> tuple[list[str], NDArray[np.intp], NDArray[np.intp]]:
    """The features that are not rare, and the row and column of each place where one holds."""
    names = list(dict.fromkeys(chain.from_iterable(options)))
    numbers = {name: number for number, name in enumerate(names)}
    columns = np.fromiter(map(numbers.__getitem__, chain.from_iterable(options)), np.intp)
    rows = np.repeat(np.arange(len(options)), list(map(len, options)))
    if sorts:
        kinds, kind_of_row = np.unique(sorts, return_inverse=True)
        columns = np.concatenate([columns, columns + len(names) * (1 + kind_of_row[rows])])
        rows = np.concatenate([rows, rows])
        names += [f"{kind}\t{name}" for kind in kinds for name in numbers]
    is_common = np.bincount(columns, minlength=len(names)) >= RAREST
    kept = is_common[columns]
    return list(compress(names, is_common)), rows[kept], (np.cumsum(is_common) - 1)[columns[kept]]
