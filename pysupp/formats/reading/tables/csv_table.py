"""Working out a CSV or TSV file's separator, quoting, title and header from its first lines."""

import csv
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from pysupp.core.limits import MAX_RECORD_BYTES
from pysupp.formats.reading.common.clues import is_prose, share
from pysupp.formats.reading.common.roles import TAG_ROLES, role_of, roles_of
from pysupp.formats.reading.common.source import MAX_TITLE_LINES, SAMPLE_LINES, Source
from pysupp.formats.reading.tables.splitting import unquoted, usual_width
from pysupp.formats.reading.tables.token_table import inferred_roles

Cells = list[str]

DELIMITERS = "\t;|,"
"""In a tie the first wins, as a cell is likeliest to hold the last."""

MAX_ROW_WIDTH = 2**18
_NUMBER = re.compile(r"[-+]?\d[\d.,:/ T-]*%?")
_NAME = re.compile(r"[^\W\d][\w.#:()/-]*( [\w.#()/-]+){0,2}|")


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
        return any(map(role_of, self.header))

    @property
    def roles(self) -> list[str]:
        """What the columns hold if each row is a word, and otherwise nothing."""
        rows = [[cell.strip() for cell in row] for row in self.rows]
        roles = roles_of(self.header) if self.header else inferred_roles(rows)
        if self.header[:1] == [""] and "id" not in roles:  # The index of a data frame.
            roles[0] = "id"
        if "form" not in roles:
            return []
        phrases = sum(is_prose(row[roles.index("form")]) for row in rows)
        is_named = "form" in map(role_of, self.header)
        is_analysed = not {*TAG_ROLES, "lemma"}.isdisjoint(roles)
        return roles if (is_named or is_analysed) and 3 * phrases <= len(rows) else []


def sniff_table(source: Source) -> Table | None:
    """The most regular reading of the first lines. None if they are all blank."""
    lines = [line[:MAX_ROW_WIDTH] for line in source.first_lines()[: 2 * SAMPLE_LINES]]
    present = [x for x in DELIMITERS if any(x in line for line in lines)]
    tables = filter(None, (_table(lines, delimiter, source.column) for delimiter in present))
    wide = [table for table in tables if len(table.names) > 1 and table.regularity >= 1 / 2]
    if wide:
        return max(wide, key=lambda table: (table.has_known_header, table.regularity))
    return _table(lines, "\0", source.column)


def _table(lines: list[str], delimiter: str, column: str | None) -> Table | None:
    quoting = _quoting(lines, delimiter)
    try:
        rows = [row for row in split_rows(lines, delimiter, quoting) if any(map(str.strip, row))]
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
    return 2 * len({name for name in row if name != "POS" and role_of(name)}) >= len(row)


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
        return not any(map(is_prose, names)) or role_of(names[0]) is not None
    if any(name and name in map(str.strip, cells) for name, *cells in columns):
        return False
    over_numbers = any(
        cells and all(_NUMBER.fullmatch(cell.strip()) for cell in cells if cell.strip())
        for name, *cells in columns
        if name and any(cells)
    )
    over_prose = any(
        " " not in name and not name.isupper() and share(map(is_prose, cells)) > 1 / 2
        for name, *cells in columns
    )
    return over_numbers or (over_prose and not any(map(is_prose, names)) and len(names) > 1)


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


def split_rows(
    lines: Iterable[str], delimiter: str, quoting: int, **dialect: bool
) -> Iterator[Cells]:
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
