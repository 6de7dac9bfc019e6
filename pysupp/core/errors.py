"""The errors and the warning that pysupp raises on bad input."""

import re
from collections.abc import Iterable

_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]|\r(?!\n)")


def visible(text: str) -> str:
    """Escape control characters, so that no text can command a terminal: ESC becomes ``\\x1b``."""
    return _CONTROL.sub(lambda found: f"\\x{ord(found[0]):02x}", text)


class SuppError(Exception):
    """Something that the user can put right. The message says what and how."""

    def __str__(self) -> str:
        return visible(super().__str__())


class InputError(SuppError):
    """A fault in a text, corpus, tagset or model file.

    Attributes:
        file: The name of the file.
        line: The line of the fault, from 1, or None if it concerns the whole file.
        cause: What is wrong.
        remedy: How to put it right.
    """

    def __init__(self, file: str, line: int | None, cause: str, remedy: str) -> None:
        super().__init__(file, line, cause, remedy)
        self.file, self.line, self.cause, self.remedy = file, line, cause, remedy

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.line else self.file
        return visible(f"{place}: {self.cause}\n  {self.remedy}")


class OutputIsInput(Exception):
    """The error of a command that was told to write over a file that it reads.

    It is not a ``SuppError``, which could be taken for a fault in that file and skipped.
    """

    def __str__(self) -> str:
        output, read = self.args
        alias = "" if read == output else f", as {read}"
        return visible(f"{output} is an input too{alias}. Name another file for the output.")


class GrammarError(SuppError):
    """One or more faults in a grammar, each with its place and its remedy."""


class SuppWarning(UserWarning):
    """A warning of something that the user should know, although the work went on."""

    def __str__(self) -> str:
        return visible(super().__str__())


def unknown_name(kind: str, name: str, known: Iterable[str]) -> SuppError:
    """The error for a name that is none of the known ones."""
    return SuppError(f"there is no {kind} '{name}'\n  Choose from: {', '.join(sorted(known))}.")
