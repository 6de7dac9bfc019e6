"""What the recognizers look at, and what they answer."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple, Self

from pysupp.formats.reading.common.clues import DOCSTART, is_hash_row
from pysupp.formats.reading.common.roles import header_roles, is_header
from pysupp.formats.reading.common.source import MAX_TITLE_LINES, NEWDOC, Source

if TYPE_CHECKING:
    from pysupp.formats.reading.tables.csv_table import Table


class Guess(NamedTuple):
    """The format that a recognizer takes a file to be in."""

    format: str
    doubt: str = ""
    """A warning, if the evidence is weak."""


@dataclass
class Sample:
    """The first lines of a source, in the forms that the recognizers ask for."""

    source: Source
    commented_lines: list[str]
    """The lines that are neither blank nor the start of a document."""
    lines: list[str]
    """The ``commented_lines`` without the comments and header rows."""

    @classmethod
    def of(cls, source: Source) -> Self:
        lines = [x for x in source.sample() if x and not (NEWDOC.match(x) or DOCSTART.match(x))]
        return cls(source, lines, [line for line in lines if not _is_comment_or_header(line)])

    @cached_property
    def rows(self) -> list[list[str]]:
        """The ``lines``, split at white space."""
        return [line.split() for line in self.lines]

    @cached_property
    def header(self) -> list[str]:
        """The roles of the columns, if a header row near the top names them."""
        opening = self.commented_lines[: MAX_TITLE_LINES + 1]
        return next(filter(None, map(header_roles, opening)), [])

    @property
    def has_table_suffix(self) -> bool:
        return self.source.suffix in (".csv", ".tsv")

    @cached_property
    def table(self) -> "Table | None":
        """The sample as CSV or TSV, if it has many separators or its name says so."""
        counts = (sum(mark in line for line in self.commented_lines) for mark in "\t;|,")
        opening = "".join(self.commented_lines[:4])
        is_named = self.source.column or self.has_table_suffix
        if not is_named and '"' not in opening and 2 * max(counts) < len(self.commented_lines):
            return None
        from pysupp.formats.reading.tables.csv_table import sniff_table

        return sniff_table(self.source)


def weak_evidence(what: str) -> str:
    """The warning that a file was read as ``what``, though it may be prose."""
    return f"read as {what}, on little evidence\n  If it is prose, use --from text."


def _is_comment_or_header(line: str) -> bool:
    if line.startswith("#"):
        return line[1:2].isspace() and not is_hash_row(line.split())
    return line.startswith("*x*") or is_header(line)
