"""Places in a grammar's text, and the errors and warnings that point at them."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

EXCERPT_WIDTH = 100
WITHHELD = (
    "there is a fault here, which is not shown, as the file lies outside the folder that names it",
    "If it is the file that you meant, copy it into that folder.",
)
"""The cause and the remedy of any fault in a file that no message may quote."""


@dataclass(frozen=True, eq=False)
class Source:
    file: str
    text: str = field(repr=False)
    is_withheld: bool = False


@dataclass(frozen=True)
class Place:
    source: Source
    offset: int

    @property
    def line(self) -> int:
        return self.source.text.count("\n", 0, self.offset) + 1

    @property
    def column(self) -> int:
        return self.offset - self.source.text.rfind("\n", 0, self.offset)

    @property
    def excerpt(self) -> str:
        """The line, with a caret under this place."""
        if self.source.is_withheld:
            return "    …\n    ^"
        before = min(self.column - 1, EXCERPT_WIDTH)
        line = self.source.text[self.offset - before : self.offset + EXCERPT_WIDTH].split("\n")[0]
        shown = "".join(c if c.isprintable() else " " for c in line).rstrip()
        return f"    {shown}\n    {' ' * before}^"

    def __str__(self) -> str:
        return f"{self.source.file}:{self.line}:{self.column}"


@dataclass(frozen=True)
class Problem:
    place: Place
    cause: str
    remedy: str
    severity: Literal["error", "warning"] = "error"

    def __str__(self) -> str:
        cause, remedy = WITHHELD if self.place.source.is_withheld else (self.cause, self.remedy)
        return f"{self.place}: {self.severity}: {cause}\n{self.place.excerpt}\n  {remedy}"


class FaultyGrammar(Exception):
    """Problems of which at least one is an error."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def suggest(name: str, known: Iterable[str], otherwise: str) -> str:
    """A remedy that offers the nearest known name, if any is near."""
    from difflib import get_close_matches

    spelling = {candidate.lower(): candidate for candidate in sorted(known)}
    cutoff = 0.5 if len(name) == 2 else 0.6  # One wrong letter is half of a name such as np.
    nearest = get_close_matches(name.lower(), spelling, 1, cutoff)
    return f"Did you mean '{spelling[nearest[0]]}'?" if nearest else otherwise
