"""Rows of cells as CSV, as JSON Lines or as columns for a person to read."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence

from msgspec import json
from rich.cells import cell_len

from pysupp.core.errors import visible
from pysupp.storage.spreadsheets import BYTE_ORDER_MARK, inert


def frequencies(
    header: Sequence[str], rows: Sequence[Sequence[object]], format: str
) -> Iterator[bytes]:
    """A table whose first column is a count, as ``jsonl``, as ``csv`` or else as columns."""
    if format == "jsonl":
        yield from (json.encode(dict(zip(header, row, strict=True))) + b"\n" for row in rows)
    elif format == "csv":
        yield BYTE_ORDER_MARK + csv_rows([header, *rows])
    elif rows:
        columns = [_aligned(*column) for column in zip(header, *rows, strict=True)]
        yield from (f"{'  '.join(row).rstrip()}\n".encode() for row in zip(*columns, strict=True))


def _aligned(name: object, *cells: object) -> list[str]:
    """A column at one width, with numbers to the right and text to the left."""
    texts = [
        f"{cell:.2f}"
        if isinstance(cell, float)
        else one_line("" if cell is None else str(cell)) or "∅"
        for cell in (name, *cells)
    ]
    width = max(map(cell_len, texts))
    if any(isinstance(cell, str) for cell in cells):
        return [text + " " * (width - cell_len(text)) for text in texts]
    return [text.rjust(width) for text in texts]


def csv_rows(rows: Iterable[Iterable[object]]) -> bytes:
    """Rows of CSV in which no cell is a formula. None is an empty cell."""
    table = io.StringIO()
    cells = (["" if cell is None else inert(str(cell)) for cell in row] for row in rows)
    csv.writer(table).writerows(cells)
    return table.getvalue().encode()


def one_line(text: str) -> str:
    """Text that keeps to its line, and in which no character can command a terminal."""
    return visible(" ".join(text.split()))


def placed_line(document: str, sentence: int, text: str) -> bytes:
    """A line of text after its document and its sentence's number, unless it is from no file."""
    place = "" if document.startswith("<") else f"{document}:{sentence + 1}: "
    return f"{one_line(place + text)}\n".encode()
