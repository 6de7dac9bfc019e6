"""Working out a CSV or TSV file's separator, quoting, title and header from its first lines."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from pysupp.core.limits import MAX_RECORD_BYTES
from pysupp.formats.reading.common.clues import is_prose, share
from pysupp.formats.reading.common.roles import TAG_ROLES, role_of, roles_of
from pysupp.formats.reading.common.source import MAX_TITLE_LINES, SAMPLE_LINES, Source
from pysupp.formats.reading.tables.column_roles import inferred_roles
from pysupp.formats.reading.tables.splitting import unquoted, usual_width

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
    def is_plausible(self) -> bool:
        """Whether there are several columns, and at least half the rows have them all."""
        return len(self.names) > 1 and self.regularity >= 1 / 2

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
    wide = [table for table in tables if table.is_plausible]
    if wide:
        return max(wide, key=lambda table: (table.has_known_header, table.regularity))
    return _table(lines, "\0", source.column)  # No line holds NUL, so this is a single column.


def _table(lines: list[str], delimiter: str, column: str | None) -> Table | None:
    """The table that the lines make with this delimiter. ``column`` is the user's choice."""
    quoting = _quoting(lines, delimiter)
    try:
        rows = [row for row in split_rows(lines, delimiter, quoting) if any(map(str.strip, row))]
    except csv.Error:
        return None
    if not rows:
        return None
    at = _find_header(rows, column)
    if at is None:
        body = _of_width(rows, usual_width(rows))
        regularity = len(body) / len(rows)
        return Table(delimiter, quoting, title=[], header=[], rows=body, regularity=regularity)
    header = [cell.strip() for cell in rows[at]]
    body = _of_width(rows[at + 1 :], len(header))
    regularity = (len(body) + 1) / len(rows[at:])
    return Table(delimiter, quoting, rows[:at], header, body, regularity)


def _of_width(rows: list[Cells], width: int) -> list[Cells]:
    return [row for row in rows if len(row) == width]


def _find_header(rows: list[Cells], column: str | None) -> int | None:
    """The index of the header row, which only titles may precede."""
    width = usual_width(rows)
    opening = [[cell.strip() for cell in row] for row in rows[: MAX_TITLE_LINES + 1]]
    first = 1 if len(opening) > 1 and _groups_columns(opening[0], opening[1]) else 0
    for at, row in enumerate(opening[first:], first):
        filled = len(row) - row.count("")
        is_title = len(row) != width or (filled == 1 and width > 2)
        # A lone name is a header only in a table of one column.
        has_names = filled > 1 or (len(row), width) == (1, 1)
        body = _of_width(rows[at + 1 :], len(row))
        if has_names and (body or not is_title) and _is_header(row, body, column):
            return at
        if filled > 1 and not is_title:
            break
    return None


def _groups_columns(row: Cells, below: Cells) -> bool:
    """Whether a row with empty cells only groups the columns that the row below it names."""
    return "" in row and not _has_known_names(row) and len(below) > 2 and _has_known_names(below)


def _has_known_names(row: Cells) -> bool:
    # POS is the label of a positive review as often as it is the name of a column.
    return 2 * len({name for name in row if name != "POS" and role_of(name)}) >= len(row)


def _is_header(names: Cells, rows: list[Cells], column: str | None) -> bool:
    """Whether a row names the columns: its cells are known names, or unlike those below them."""
    if column in names and not column.isdecimal():
        return True
    if not all(map(_NAME.fullmatch, names)):
        return False
    has_prose = any(map(is_prose, names))
    if _has_known_names(names):
        return not has_prose or role_of(names[0]) is not None
    columns = list(zip(names, *rows, strict=True))
    if any(name and name in map(str.strip, cells) for name, *cells in columns):
        return False
    if any(map(_names_numbers, columns)):
        return True
    return len(names) > 1 and not has_prose and any(map(_names_prose, columns))


def _names_numbers(column: Sequence[str]) -> bool:
    name, *cells = column
    values = filter(None, map(str.strip, cells))
    return bool(name) and any(cells) and all(map(_NUMBER.fullmatch, values))


def _names_prose(column: Sequence[str]) -> bool:
    name, *cells = column
    return " " not in name and not name.isupper() and share(map(is_prose, cells)) > 1 / 2


def _quoting(lines: list[str], delimiter: str) -> int:
    """The quoting rule for ``csv``. Most TSV has none, so there a quote counts only if it must."""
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
    """Yield the rows. The limit of ``csv`` on a cell is global, so it is raised only meanwhile."""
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
