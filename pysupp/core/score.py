"""Precision, recall and F-score, which both evaluation and training use."""

from collections.abc import Set
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Score:
    """The counts behind precision and recall. Scores add up with ``+``.

    Attributes:
        right: How many items were both found and in the gold standard.
        gold: How many items the gold standard has.
        found: How many items the system found.
    """

    right: int = 0
    gold: int = 0
    found: int = 0

    @classmethod
    def of(cls, gold: Set[object], found: Set[object]) -> "Score":
        """Score a set of items against the right ones.

        Args:
            gold: The items of the gold standard.
            found: The items that the system found.

        Returns:
            The sizes of the two sets and of their intersection.

        Example:
            >>> from pysupp.scoring import Score
            >>> Score.of({"a", "b", "c"}, {"a", "z"})
            Score(right=1, gold=3, found=2)
        """
        return cls(len(gold & found), len(gold), len(found))

    def __add__(self, other: "Score") -> "Score":
        return Score(self.right + other.right, self.gold + other.gold, self.found + other.found)

    @property
    def precision(self) -> float:
        """The percentage of the items found that are right."""
        return percent(self.right, self.found)

    @property
    def recall(self) -> float:
        """The percentage of the gold standard's items that were found."""
        return percent(self.right, self.gold)

    def f(self, beta: float = 1.0) -> float:
        """Combine precision and recall in the F-score.

        Args:
            beta: How many times as much recall counts as precision.

        Returns:
            A percentage, which is 0 if there are no items.

        Example:
            >>> from pysupp.scoring import Score
            >>> Score(right=1, gold=3, found=2).f()
            40.0
        """
        return percent((1 + beta**2) * self.right, beta**2 * self.gold + self.found)


def percent(part: float, whole: float) -> float:
    return 100 * part / whole if whole else 0.0
