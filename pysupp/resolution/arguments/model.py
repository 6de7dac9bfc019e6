"""What weighs the functions that the constraints leave open. The default adds learned weights."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

from pysupp.resolution.arguments.classifier import UNIT, Classifier, softmax
from pysupp.resolution.record.categories import OBJECT, SUBJECT
from pysupp.resolution.record.frames import Clitic, Frame
from pysupp.resolution.record.functions import (
    AGENT,
    ATTRIBUTE,
    IOBJ,
    LOOSE_PART,
    NSUBJ,
    OBJ,
    OBL,
    PRONOMINAL,
)
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import Unit

Chances = dict[str, float]
"""The chance of each function."""
Features = Sequence[str]


class ArgumentModel(Protocol):
    """The three questions that the ``arguments`` step asks. Each comes with its features."""

    def of_phrases(
        self, record: Record, frame: Frame, phrases: dict[Unit, Features]
    ) -> list[Chances]:
        """For each phrase, the chance of each function that it may have for the verb."""

    def of_clitic(
        self, record: Record, frame: Frame, clitic: Clitic, features: Features
    ) -> Chances:
        """The chance of each function that a clitic may have."""

    def omission(self, record: Record, frame: Frame, features: Features) -> float:
        """The chance that a verb with no subject in its clause has an omitted one."""


@dataclass(frozen=True)
class WeightedArguments:
    """The default model. Where it lacks a classifier, attachment's relations stand in."""

    phrases: Classifier | None
    clitics: Classifier | None
    omissions: dict[str, int]

    def of_phrases(
        self, record: Record, frame: Frame, phrases: dict[Unit, Features]
    ) -> list[Chances]:
        if self.phrases is None:
            return [_as_attached(unit) for unit in phrases]
        return list(map(self.phrases.chances, phrases.values()))

    def of_clitic(
        self, record: Record, frame: Frame, clitic: Clitic, features: Features
    ) -> Chances:
        if self.clitics is None:
            return {PRONOMINAL: 0.6, IOBJ: 0.3, OBJ: 0.1}
        return self.clitics.chances(features)

    def omission(self, record: Record, frame: Frame, features: Features) -> float:
        score = sum(filter(None, map(self.omissions.get, features)))
        return softmax([score / UNIT, 0])[0]


PLAIN_RULES = WeightedArguments(None, None, {})


def _as_attached(unit: Unit) -> Chances:
    """The functions that attachment's relation suggests. The constraints choose among them."""
    if unit.relation == SUBJECT:
        return {NSUBJ: 0.8, OBJ: 0.2}
    if unit.relation == OBJECT:
        return {OBJ: 0.6, ATTRIBUTE: 0.2, NSUBJ: 0.2}
    return {AGENT: 0.6, OBL: 0.3, IOBJ: 0.1} if unit.preposition else {LOOSE_PART: 0.6, OBL: 0.4}
