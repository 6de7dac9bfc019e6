"""The errors and the warning that pysupp raises on bad input."""

from collections.abc import Iterable


class SuppError(Exception):
    """Something that the user can put right. The message says what and how."""


class InputError(SuppError):
    """A fault in a text, corpus, tagset or model file."""

    def __init__(self, file: str, line: int | None, cause: str, remedy: str) -> None:
        super().__init__(file, line, cause, remedy)
        self.file, self.line, self.cause, self.remedy = file, line, cause, remedy

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.line else self.file
        return f"{place}: {self.cause}\n  {self.remedy}"


class GrammarError(SuppError):
    """One or more faults in a grammar, each with its place and its remedy."""


class SuppWarning(UserWarning):
    """The work went on, but the user should know of this."""


def unknown_name(kind: str, name: str, known: Iterable[str]) -> SuppError:
    """The error for a name that is none of the known ones."""
    return SuppError(f"there is no {kind} '{name}'\n  Choose from: {', '.join(sorted(known))}.")
