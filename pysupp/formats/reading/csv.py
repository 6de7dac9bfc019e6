"""CSV and TSV, with a word or a whole text in each row."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import chain, repeat

from pysupp.formats.reading.common.roles import OTHER
from pysupp.formats.reading.common.source import Results, Source, quoted
from pysupp.formats.reading.prose.text_records import RecordReader
from pysupp.formats.reading.tables import token_table
from pysupp.formats.reading.tables.csv_table import (
    MAX_ROW_WIDTH,
    Cells,
    Table,
    sniff_table,
    split_rows,
)
from pysupp.formats.reading.tables.splitting import wrong_width
from pysupp.formats.reading.tables.token_table import Layout

_EXCELS_HINT = re.compile(r'"?sep=.')


def read(source: Source) -> Results:
    table = sniff_table(source)
    if table is None:
        return
    rows = _rows(source, table)
    if table.roles and not source.column:
        yield from token_table.read(source, Layout(table.roles), _words(rows, table.roles))
        return
    names = table.names
    records = RecordReader(source, table.records, names)
    if table.header and not table.has_known_header and not source.column:
        source.warn(None, f"took the first row for the names of the columns: {', '.join(names)}")
    for line, cells in rows:
        if len(cells) >= len(names) and not any(cells[len(names) :]):
            yield from records.document(line, dict(zip(names, cells, strict=False)))
        elif cells:
            cause = wrong_width(table.delimiter.join(cells), len(cells), names).args[0]
            remedy = "Put quotes around a text that holds the separator, or use --skip-bad."
            yield source.error(line, cause, remedy)


def _rows(source: Source, table: Table) -> Iterator[tuple[int, Cells]]:
    """Each row below the header, with its first line. A blank one has no cells."""
    last_line = 0

    def lines() -> Iterator[str]:
        nonlocal last_line
        for last_line, line in source.lines():  # noqa: B007
            if line.count(table.delimiter) > MAX_ROW_WIDTH:
                raise csv.Error("the row has too many columns")
            yield line

    is_spaced = bool(table.header) and table.delimiter + " " in "".join(source.first_lines()[:1])
    first = 1
    heading = len(table.title) + (1 if table.header else 0)  # The rows still to be skipped.
    try:
        for row in split_rows(
            lines(), table.delimiter, table.quoting, strict=True, skipinitialspace=is_spaced
        ):
            cells = [cell.strip() for cell in row]
            if not heading:
                yield first, cells if any(cells) else []
            elif any(cells):
                heading -= 1
                if heading and not _EXCELS_HINT.match(table.delimiter.join(row)):
                    source.warn(first, f"skipped the title {quoted(' '.join(cells))}")
            first = last_line + 1
    except csv.Error as error:
        remedy = "Put quotes around a whole cell, and double each quote inside it."
        raise source.error(first, f"cannot read the row: {error}", remedy) from None


def _words(rows: Iterable[tuple[int, Cells]], roles: Cells) -> Iterator[tuple[int, Cells]]:
    """The rows without R's mark for a missing value, and with no line break in a form."""
    for line, cells in rows:
        named = zip(cells, chain(roles, repeat(OTHER)), strict=False)
        words = ["" if x == "NA" and role != "form" else " ".join(x.split()) for x, role in named]
        yield line, words
