"""A grammar's errors and warnings as records, for editors and other tools."""

import re
from collections.abc import Iterator

from msgspec import Struct

from pysupp.core.errors import InputError, SuppError
from sug.problems import Place

PROBLEM = re.compile(r"^(.+):(\d+):(\d+): (error|warning): (.*)\n(.*\n *\^)\n  (.*)$", re.MULTILINE)
"""A grammar's problem as it is written: file, line, column, severity, cause, excerpt, remedy."""


class Diagnostic(Struct, frozen=True):
    """One finding. Lines and columns count characters from 1, and are None if it has no place."""

    file: str
    line: int | None
    column: int | None
    severity: str
    cause: str
    remedy: str

    @classmethod
    def at(cls, place: Place, severity: str, message: str) -> "Diagnostic":
        cause, _, remedy = message.partition("\n")
        remedy = "\n".join(line.removeprefix("  ") for line in remedy.splitlines())
        return cls(place.source.file, place.line, place.column, severity, cause, remedy)


def diagnostics(fault: SuppError | str, file: str) -> Iterator[Diagnostic]:
    """The findings in an error or in a warning's text. One with no place is about ``file``."""
    severity = "warning" if isinstance(fault, str) else "error"
    if isinstance(fault, InputError):
        yield Diagnostic(fault.file, fault.line, None, severity, fault.cause, fault.remedy)
    elif found := PROBLEM.findall(str(fault)):
        for own, line, column, stated, cause, _, remedy in found:
            yield Diagnostic(own, int(line), int(column), stated, cause, remedy)
    else:
        cause, _, remedy = str(fault).partition("\n")
        yield Diagnostic(file, None, None, severity, cause, remedy.strip())
