"""Precision, recall and F-score, for those who measure and those who learn."""

from collections.abc import Set
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Score:
    """How many items were right, in the gold standard and found. The measures are percentages."""

    right: int = 0
    gold: int = 0
    found: int = 0

    @classmethod
    def of(cls, gold: Set[object], found: Set[object]) -> "Score":
        return cls(len(gold & found), len(gold), len(found))

    def __add__(self, other: "Score") -> "Score":
        return Score(self.right + other.right, self.gold + other.gold, self.found + other.found)

    @property
    def precision(self) -> float:
        return percent(self.right, self.found)

    @property
    def recall(self) -> float:
        return percent(self.right, self.gold)

    def f(self, beta: float = 1.0) -> float:
        """The F-score, in which recall counts ``beta`` times as much as precision."""
        return percent((1 + beta**2) * self.right, beta**2 * self.gold + self.found)


def percent(part: float, whole: float) -> float:
    return 100 * part / whole if whole else 0.0
