"""What a run should warn of, once, when it ends."""

import warnings
from collections.abc import Iterable
from dataclasses import dataclass, field

from pysupp.core.errors import SuppWarning
from pysupp.model.document import Sentence

MAX_LISTED_TAGS = 20


@dataclass
class RunWarnings:
    """The unknown tags and the exhausted budgets of a run. Those of workers can be merged."""

    unknown_tags: set[str] = field(default_factory=set)
    over_budget: int = 0
    first_over_budget: str = ""
    messages: dict[str, None] = field(default_factory=dict)
    """The warnings that were caught in worker processes, each once and in order."""

    def add(self, parsed: Iterable[Sentence]) -> None:
        """Count the sentences that ran over the budget."""
        if places := [f"{s.file}:{s.line}" for s in parsed if s.over_budget]:
            self.merge(RunWarnings(over_budget=len(places), first_over_budget=places[0]))

    def merge(self, later: "RunWarnings") -> None:
        self.unknown_tags |= later.unknown_tags
        self.over_budget += later.over_budget
        self.first_over_budget = self.first_over_budget or later.first_over_budget
        self.messages |= later.messages

    def warn(self) -> None:
        for message in self.messages:
            warnings.warn(message, SuppWarning, stacklevel=3)
        if self.unknown_tags:
            listed = ", ".join(sorted(self.unknown_tags)[:MAX_LISTED_TAGS])
            others = len(self.unknown_tags) - MAX_LISTED_TAGS
            more = f" and {others} more" if others > 0 else ""
            message = f"words with unknown tags were left loose: {listed}{more}"
            warnings.warn(message, SuppWarning, stacklevel=3)
        if count := self.over_budget:
            counted = "1 sentence" if count == 1 else f"{count} sentences"
            message = (
                f"{counted} ran over the inference budget and got a partial parse,"
                f" the first at {self.first_over_budget}"
            )
            warnings.warn(message, SuppWarning, stacklevel=3)
