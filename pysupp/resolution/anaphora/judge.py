"""Weighing what the constraints have left open. The default judge adds up learned weights."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, Protocol

from pysupp.resolution.anaphora.anaphors import Anaphor
from pysupp.resolution.anaphora.discourse import Candidate, Reach
from pysupp.resolution.anaphora.preferences import NONE, Evidence, Features
from pysupp.resolution.arguments.classifier import softmax
from pysupp.resolution.drafting.draft import Draft

NARROW = Reach(mentions=30, sentences=3, near=4, most=10)

Preferences = dict[str, int]
"""A weight for each feature."""


class Question(NamedTuple):
    """Which of the candidates is the anaphor's antecedent, if any is?"""

    anaphor: Anaphor
    candidates: list[Candidate]
    evidence: list[Evidence]
    for_none: Features
    in_story: bool = False


class Answer(NamedTuple):
    """How a judge shares out the chances, and why."""

    chances: list[float]
    """The chance of each candidate. What they lack of 1 is the chance that none is right."""
    grounds: Sequence[Sequence[float]]
    """Each candidate's score for each part of its evidence, and then perhaps for its meaning."""
    caveat: str = ""
    """What a reader of the link's reasons should know of this judge."""


class Judge(Protocol):
    """A model of which candidate an anaphor means."""

    @property
    def reach(self) -> Reach: ...

    @property
    def calibration(self) -> float:
        """The power that makes a link's chance true to how often such links are right.

        It is below 1, as rival mentions are often of one entity that has not been joined.
        """

    def answer(self, draft: Draft, question: Question) -> Answer: ...


class WeightedJudge:
    """Adds up the weights of each candidate's features, in a table for each sort of anaphor."""

    reach = NARROW
    calibration = 0.7  # As measured on a sixth of the training part.

    def __init__(self, tables: dict[str, Preferences], unit: int) -> None:
        self._tables, self._unit = tables, unit
        # A model of version 1 does not know what speaks for no antecedent.
        self._weighs_none = any(NONE in table for table in tables.values())

    def answer(self, draft: Draft, question: Question) -> Answer:
        table = self._tables.get(question.anaphor.group, {})
        grounds = [[score(table, part) for part in own] for own in question.evidence]
        scores = [sum(own) / self._unit for own in grounds]
        if not self._weighs_none:
            return Answer(softmax(scores), grounds)
        return Answer(
            softmax([*scores, score(table, question.for_none) / self._unit])[:-1], grounds
        )


def score(preferences: Preferences, features: Iterable[str]) -> int:
    return sum(filter(None, map(preferences.get, features)))
