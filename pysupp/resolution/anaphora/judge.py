"""Weighing what the constraints have left open. The default judge adds up learned weights."""

from collections.abc import Iterable, Sequence
from math import exp
from typing import NamedTuple, Protocol

from pysupp.resolution.analysis.draft import Draft
from pysupp.resolution.analysis.mentions import Clause
from pysupp.resolution.anaphora.anaphors import Anaphor
from pysupp.resolution.anaphora.discourse import Candidate, Reach
from pysupp.resolution.anaphora.preferences import Evidence, Features
from pysupp.resolution.weights import UNIT, Preferences, Weights

NARROW = Reach(mentions=30, sentences=3, near=4, most=10)


class Question(NamedTuple):
    """Which of the candidates is the anaphor's antecedent, if any is?"""

    anaphor: Anaphor
    candidates: list[Candidate]
    evidence: list[Evidence]
    for_none: Features


class Answer(NamedTuple):
    chances: list[float]
    """That of each candidate. What they lack of 1 is the chance that none is right."""
    grounds: Sequence[Sequence[float]]
    """Each one's score for each part of its evidence, and then perhaps for its meaning."""


class Judge(Protocol):
    @property
    def reach(self) -> Reach: ...

    @property
    def calibration(self) -> float:
        """The power that makes a link's chance true to how often such links are right.

        It is below 1, as rival mentions are often of one entity that has not been joined.
        """

    def omission(self, draft: Draft, clause: Clause, features: Sequence[str]) -> float:
        """The chance that the clause's subject is omitted."""

    def answer(self, draft: Draft, question: Question) -> Answer: ...


class WeightedJudge:
    reach, calibration = NARROW, 0.7  # As measured on a sixth of the training part.

    def __init__(self, weights: Weights) -> None:
        self._weights = weights

    def omission(self, draft: Draft, clause: Clause, features: Sequence[str]) -> float:
        return chances([score(self._weights.omission, features) / UNIT, 0])[0]

    def answer(self, draft: Draft, question: Question) -> Answer:
        table, unit = self._weights.antecedents.get(question.anaphor.sort, {}), self._weights.unit
        get = table.get
        grounds = [[sum(filter(None, map(get, part))) for part in own] for own in question.evidence]
        scores = [sum(own) / unit for own in grounds]
        if self._weights.weighs_none:
            return Answer(chances([*scores, score(table, question.for_none) / unit])[:-1], grounds)
        return Answer(chances(scores), grounds)


def score(preferences: Preferences, features: Iterable[str]) -> int:
    return sum(filter(None, map(preferences.get, features)))


def chances(scores: Sequence[float]) -> list[float]:
    """From log-odds to probabilities."""
    best = max(scores)
    odds = [exp(score - best) for score in scores]
    total = sum(odds)
    return [each / total for each in odds]
