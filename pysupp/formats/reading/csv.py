"""CSV and TSV, with a word or a whole text in each row."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from pysupp.core.limits import MAX_RECORD_BYTES
from pysupp.formats.reading import text_records
from pysupp.formats.reading.common import fields, token_table
from pysupp.formats.reading.common.columns import unquoted, usual_width, wrong_width
from pysupp.formats.reading.common.shapes import share
from pysupp.formats.reading.common.source import (
    MAX_TITLE_LINES,
    SAMPLE_LINES,
    Results,
    Source,
    quoted,
)
from pysupp.formats.reading.common.token_table import Layout, inferred_roles

Cells = list[str]

DELIMITERS = "\t;|,"
"""In a tie the first wins, as a cell is likeliest to hold the last."""

_SAMPLE_WIDTH = 2**18
_NUMBER = re.compile(r"[-+]?\d[\d.,:/ T-]*%?")
_NAME = re.compile(r"[^\W\d][\w.#:()/-]*( [\w.#()/-]+){0,2}|")
_EXCELS_HINT = re.compile(r'"?sep=.')


class Table(NamedTuple):
    """What the start of a file shows of its table."""

    delimiter: str
    quoting: int
    title: list[Cells]
    header: Cells
    rows: list[Cells]
    """The first rows of the usual width, with their spaces."""
    regularity: float
    """The share of the rows that have that width."""

    @property
    def names(self) -> Cells:
        """Each column's name, or else its number from 1."""
        given = self.header or [""] * len(self.rows[0])
        return [
            name if name and name not in given[:at] else str(at + 1)
            for at, name in enumerate(given)
        ]

    @property
    def records(self) -> list[dict[str, str]]:
        names = self.names
        return [dict(zip(names, map(str.strip, row), strict=False)) for row in self.rows]

    @property
    def has_known_header(self) -> bool:
        return any(map(fields.role, self.header))

    @property
    def roles(self) -> list[str]:
        """What the columns hold if each row is a word, and otherwise nothing."""
        rows = [[cell.strip() for cell in row] for row in self.rows]
        roles = fields.roles(self.header) if self.header else inferred_roles(rows)
        if self.header[:1] == [""] and "id" not in roles:  # The index of a data frame.
            roles[0] = "id"
        if "form" not in roles:
            return []
        phrases = sum(text_records.is_prose(row[roles.index("form")]) for row in rows)
        is_named = "form" in map(fields.role, self.header)
        is_analysed = not {*fields.TAG_ROLES, "lemma"}.isdisjoint(roles)
        return roles if (is_named or is_analysed) and 3 * phrases <= len(rows) else []


def read(source: Source) -> Results:
    table = survey(source)
    if table is None:
        return
    rows = _rows(source, table)
    if table.roles and not source.column:
        yield from token_table.read(source, Layout(table.roles), _words(rows, table.roles))
        return
    names = table.names
    columns = text_records.Columns(source, table.records, names)
    if table.header and not table.has_known_header and not source.column:
        source.warn(None, f"took the first row for the names of the columns: {', '.join(names)}")
    for line, cells in rows:
        if len(cells) >= len(names) and not any(cells[len(names) :]):
            yield from columns.document(line, dict(zip(names, cells, strict=False)))
        elif cells:
            cause = wrong_width(table.delimiter.join(cells), len(cells), names).args[0]
            remedy = "Put quotes around a text that holds the separator, or use --skip-bad."
            yield source.error(line, cause, remedy)


def survey(source: Source) -> Table | None:
    """The most regular reading of the first lines. None if they are all blank."""
    lines = [line[:_SAMPLE_WIDTH] for line in source.start()[: 2 * SAMPLE_LINES]]
    present = [x for x in DELIMITERS if any(x in line for line in lines)]
    tables = filter(None, (_table(lines, delimiter, source.column) for delimiter in present))
    wide = [table for table in tables if len(table.names) > 1 and table.regularity >= 1 / 2]
    if wide:
        return max(wide, key=lambda table: (table.has_known_header, table.regularity))
    return _table(lines, "\0", source.column)


def _table(lines: list[str], delimiter: str, column: str | None) -> Table | None:
    quoting = _quoting(lines, delimiter)
    try:
        rows = [row for row in _split(lines, delimiter, quoting) if any(map(str.strip, row))]
    except csv.Error:
        return None
    width = usual_width(rows)
    opening = [[cell.strip() for cell in row] for row in rows[: MAX_TITLE_LINES + 1]]
    # A row with empty cells above a header of known names only groups its columns.
    groups = len(opening) > 1 and not all(opening[0]) and not _has_known_names(opening[0])
    first = int(groups and _has_known_names(opening[1]) and len(opening[1]) > 2)
    for start, header in list(enumerate(opening))[first:]:
        body = [row for row in rows[start + 1 :] if len(row) == len(header)]
        is_title = len(header) != width or sum(map(bool, header)) == 1 < width - 1
        if (body or not is_title) and _is_header(header, body, column) and _fits(header, rows):
            return Table(
                delimiter, quoting, rows[:start], header, body, (len(body) + 1) / len(rows[start:])
            )
        if not is_title and sum(map(bool, header)) > 1:
            break
    body = [row for row in rows if len(row) == width]
    return Table(delimiter, quoting, [], [], body, len(body) / len(rows)) if rows else None


def _has_known_names(row: Cells) -> bool:
    # POS is the label of a positive review as often as it is the name of a column.
    return 2 * len({name for name in row if name != "POS" and fields.role(name)}) >= len(row)


def _fits(header: Cells, rows: list[Cells]) -> bool:
    """A lone name among wider rows is a title, unless their commas are only those of prose."""
    return sum(map(bool, header)) > 1 or usual_width(rows) == len(header) == 1


def _is_header(names: Cells, rows: list[Cells], column: str | None) -> bool:
    if column in names and not column.isdecimal():
        return True
    columns = list(zip(names, *rows, strict=True))
    if not all(map(_NAME.fullmatch, names)):
        return False
    if _has_known_names(names):
        return not any(map(text_records.is_prose, names)) or fields.role(names[0]) is not None
    if any(name and name in map(str.strip, cells) for name, *cells in columns):
        return False
    over_numbers = any(
        cells and all(_NUMBER.fullmatch(cell.strip()) for cell in cells if cell.strip())
        for name, *cells in columns
        if name and any(cells)
    )
    over_prose = any(
        " " not in name and not name.isupper() and share(map(text_records.is_prose, cells)) > 1 / 2
        for name, *cells in columns
    )
    return over_numbers or (
        over_prose and not any(map(text_records.is_prose, names)) and len(names) > 1
    )


def _quoting(lines: list[str], delimiter: str) -> int:
    """Most TSV is written with no quoting, so there a quote counts only where it must."""
    if delimiter == "\t":
        if len({line.count("\t") for line in lines if line.strip()}) == 1:
            return csv.QUOTE_NONE
        try:
            rows = list(csv.reader(lines, delimiter="\t", strict=True))
        except csv.Error:
            return csv.QUOTE_NONE
        is_needed = any("\n" in cell or "\t" in cell for row in rows for cell in row)
        if not is_needed or len({len(row) for row in rows if row}) > 1:
            return csv.QUOTE_NONE
    return csv.QUOTE_MINIMAL


def _split(lines: Iterable[str], delimiter: str, quoting: int, **dialect: bool) -> Iterator[Cells]:
    """The rows. The module's limit on a cell is raised only while it reads one of ours."""
    reader = csv.reader(lines, delimiter=delimiter, quoting=quoting, **dialect)  # type: ignore[arg-type]
    while True:
        limit = csv.field_size_limit(MAX_RECORD_BYTES)
        try:
            row = next(reader, None)
        finally:
            csv.field_size_limit(limit)
        if row is None:
            return
        yield unquoted(row) if quoting == csv.QUOTE_NONE else row


def _rows(source: Source, table: Table) -> Iterator[tuple[int, Cells]]:
    """Each row below the header, with its first line. A blank one has no cells."""
    read = 0

    def lines() -> Iterator[str]:
        nonlocal read
        for read, line in source.lines():  # noqa: B007
            if line.count(table.delimiter) > _SAMPLE_WIDTH:
                raise csv.Error("the row has too many columns")
            yield line

    is_spaced = bool(table.header) and table.delimiter + " " in "".join(source.start()[:1])
    first, heading = 1, len(table.title) + bool(table.header)
    try:
        for row in _split(
            lines(), table.delimiter, table.quoting, strict=True, skipinitialspace=is_spaced
        ):
            cells = [cell.strip() for cell in row]
            if not heading:
                yield first, cells if any(cells) else []
            elif any(cells):
                heading -= 1
                if heading and not _EXCELS_HINT.match(table.delimiter.join(row)):
                    source.warn(first, f"skipped the title {quoted(' '.join(cells))}")
            first = read + 1
    except csv.Error as error:
        remedy = "Put quotes around a whole cell, and double each quote inside it."
        raise source.error(first, f"cannot read the row: {error}", remedy) from None


def _words(rows: Iterable[tuple[int, Cells]], roles: Cells) -> Iterator[tuple[int, Cells]]:
    """The rows without R's mark for a missing value, and with no line break in a form."""
    for line, cells in rows:
        named = zip(cells, [*roles, *islice(cells, len(roles), None)], strict=False)
        yield (
            line,
            ["" if x == "NA" and role != "form" else " ".join(x.split()) for x, role in named],
        )
