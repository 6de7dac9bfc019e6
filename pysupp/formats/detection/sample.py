"""What the recognizers look at, and what they answer."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple, Self

from pysupp.formats.reading.common.clues import DOCSTART, is_hash_row
from pysupp.formats.reading.common.roles import is_header
from pysupp.formats.reading.common.source import NEWDOC, Source

if TYPE_CHECKING:
    from pysupp.formats.reading.tables.csv_table import Table


class Guess(NamedTuple):
    format: str
    doubt: str = ""
    """A warning, if the evidence is weak."""


@dataclass
class Sample:
    source: Source
    written: list[str]
    """The lines that are neither blank nor the start of a document."""
    lines: list[str]
    """The same without comments and header rows."""

    @classmethod
    def of(cls, source: Source) -> Self:
        written = [x for x in source.sample() if x and not (NEWDOC.match(x) or DOCSTART.match(x))]
        return cls(source, written, [line for line in written if not _is_remark(line)])

    @cached_property
    def rows(self) -> list[list[str]]:
        return [line.split() for line in self.lines]

    @cached_property
    def table(self) -> "Table | None":
        """The sample as CSV or TSV, if it has many separators or its name says so."""
        counts = (sum(mark in line for line in self.written) for mark in "\t;|,")
        opening = "".join(self.written[:4])
        is_named = self.source.column or self.source.suffix in (".csv", ".tsv")
        if not is_named and '"' not in opening and 2 * max(counts) < len(self.written):
            return None
        from pysupp.formats.reading.tables.csv_table import sniff_table

        return sniff_table(self.source)


def as_unsure(what: str) -> str:
    return f"read as {what}, on little evidence\n  If it is prose, use --from text."


def _is_remark(line: str) -> bool:
    if line.startswith("#"):
        return line[1:2].isspace() and not is_hash_row(line.split())
    return line.startswith("*x*") or is_header(line)
