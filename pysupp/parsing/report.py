"""What a run should warn of, once, when it ends."""

import warnings
from collections.abc import Iterable
from dataclasses import dataclass, field

from pysupp.core.errors import SuppWarning
from pysupp.model.document import Sentence

MAX_LISTED_TAGS = 20


@dataclass
class Report:
    unknown_tags: set[str] = field(default_factory=set)
    over_budget: int = 0
    first_over_budget: str = ""
    messages: dict[str, None] = field(default_factory=dict)
    """What worker processes would have warned of, each once."""

    def add(self, parsed: Iterable[Sentence]) -> None:
        if places := [f"{s.file}:{s.line}" for s in parsed if s.over_budget]:
            self.merge(Report(over_budget=len(places), first_over_budget=places[0]))

    def merge(self, later: "Report") -> None:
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
            message = (
                f"{count} sentence{'s' * (count > 1)} ran over the inference budget and got a"
                f" partial parse, the first at {self.first_over_budget}"
            )
            warnings.warn(message, SuppWarning, stacklevel=3)
