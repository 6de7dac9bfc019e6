"""Splitting a row into cells at its tabs or spaces, and checking how many there are."""

import re
from collections import Counter
from collections.abc import Sequence

from pysupp.core.limits import MAX_COLUMNS
from pysupp.formats.reading.common.source import OR_SKIP, BadLine, quoted

_QUOTED_CELL = re.compile(r'"(?=[^",;]*+[",;].)(?:[^"]|"")++"')


def split_row(line: str) -> list[str]:
    """The cells between tabs, or if there are none, between spaces."""
    if "\t" not in line.strip():
        return line.split(maxsplit=MAX_COLUMNS)
    return unquoted([cell.strip() for cell in line.strip().split("\t", MAX_COLUMNS)])


def split_to_width(line: str, width: int) -> list[str]:
    """Split a row into ``width`` cells if possible. Tabs let a cell hold spaces, as does NBSP."""
    if "\t" in line and len(found := tab_cells(line)) >= width:
        return found
    found = line.split()
    if len(found) > width and not line.isascii():
        return [stripped for part in re.split(r"[ \t]", line) if (stripped := part.strip())]
    return found


def tab_cells(line: str) -> list[str]:
    """The filled cells between tabs, or nothing if tabs are not what divides this row."""
    found = [stripped for part in line.split("\t") if (stripped := part.strip())]
    return [] if len(found) < 2 or " " in found[-1] else unquoted(found)


def unquoted(row: list[str]) -> list[str]:
    """Remove a spreadsheet's quotes: around all cells, or around those with a quote or comma."""
    is_all = all(len(cell) > 2 and cell[0] == cell[-1] == '"' for cell in row)
    return [x[1:-1].replace('""', '"') if is_all or _QUOTED_CELL.fullmatch(x) else x for x in row]


def check_width(row: str) -> str:
    """Return the row of a word, or refuse it if splitting it could take a great deal of memory."""
    if len(row) > MAX_COLUMNS and len(row.split(maxsplit=MAX_COLUMNS)) > MAX_COLUMNS:
        cause = f"the row of a word has more than the limit of {MAX_COLUMNS:,} columns"
        raise BadLine(cause, "Put each word on a line of its own, or name the format with --from.")
    return row


def usual_width(rows: Sequence[Sequence[str]]) -> int:
    """The commonest number of cells. In a tie the larger, as cells get lost more than added."""
    widths = Counter(map(len, rows))
    return max(widths, key=lambda width: (widths[width], width), default=0)


def wrong_width(line: str, found: int, names: list[str]) -> BadLine:
    count = "1 column" if found == 1 else f"{found} columns"
    cause = f"the row {quoted(line)} has {count}, not {len(names)} ({', '.join(names)})"
    surplus = "Drop the extra column, join a multiword with underscores"
    remedy = "Add the missing column" if found < len(names) else surplus
    return BadLine(cause, f"{remedy}, {OR_SKIP}")
