"""Texts in the rows of a table or the records of JSON. Each is a document."""

import re
from collections.abc import Mapping, Sequence

from pysupp.formats.reading.common.clues import has_html, is_prose, share
from pysupp.formats.reading.common.roles import role_of
from pysupp.formats.reading.common.source import Results, Source
from pysupp.formats.reading.prose import running_text

Record = Mapping[str, str]

ID = re.compile(r"(.*[\s_.-])?id|id[\s_-].*|.*[a-z](?-i:Id|ID)", re.I)
_SHORT_CELL = 100
"""The most characters of a cell that can name a division of a corpus, as an author does."""


def _prose_columns(sample: Sequence[Record]) -> list[str]:
    """The columns in which at least a quarter of the filled cells have several words."""
    columns = _filled_cells(sample)
    return [x for x, cells in columns.items() if share(map(is_prose, cells)) >= 1 / 4]


class RecordReader:
    """Reads each record as a document. A sample shows which columns hold the text and the id."""

    def __init__(self, source: Source, sample: Sequence[Record], names: Sequence[str] = ()) -> None:
        self._source, self._count = source, 0
        columns = _filled_cells([dict.fromkeys(names, ""), *sample])
        self._text = (
            _chosen_column(source, columns)
            if source.column
            else _only_text_column(source, sample, columns)
        )
        self._id = _id_column({x: cells for x, cells in columns.items() if x != self._text})
        self._used = {self._text, self._id, *(x for x in columns if _is_long(columns[x]))}

    def document(self, line: int, record: Record) -> Results:
        source, self._count = self._source, self._count + 1
        if self._text not in record:
            remedy = "Add it, or leave such records out with --skip-bad."
            yield source.error(line, f"the record has no '{self._text}'", remedy)
            return
        source.begin_document(record.get(self._id or "") or f"{source.name}:{self._count}")
        others = ((name, cell) for name, cell in record.items() if name not in self._used)
        source.divisions = tuple((x, cell) for x, cell in others if 0 < len(cell) <= _SHORT_CELL)
        pieces = [record[self._text]]
        if has_html(pieces[0]):
            from pysupp.formats.reading.prose.page_text import shown_text

            pieces = [piece for _, piece in shown_text(pieces[0], line, source)]
        lines = (x for piece in pieces for x in piece.splitlines(keepends=True))
        yield from running_text.sentences(source, ((line, x) for x in lines))


def _is_long(cells: Sequence[str]) -> bool:
    return share(len(cell) > _SHORT_CELL for cell in cells) > 1 / 4


def _filled_cells(sample: Sequence[Record]) -> dict[str, list[str]]:
    columns: dict[str, list[str]] = {}
    for record in sample:
        for name, cell in record.items():
            cells = columns.setdefault(name, [])
            if cell:
                cells.append(cell)
    return columns


def _chosen_column(source: Source, columns: Mapping[str, object]) -> str:
    """The column that the user chose by its name, in any case, or by its number from 1."""
    wanted = source.column or ""
    aliases = {str(at): name for at, name in enumerate(columns, 1)}
    aliases |= {name.lower(): name for name in columns} | {name: name for name in columns}
    if found := aliases.get(wanted) or aliases.get(wanted.lower()):
        return found
    raise source.error(None, f"there is no column '{wanted}'", f"Choose from: {_listed(columns)}.")


def _only_text_column(
    source: Source, sample: Sequence[Record], columns: Mapping[str, list[str]]
) -> str:
    """The one column that holds prose or is named as text. Several or none are an error."""
    named = (x for x in columns if role_of(x) in ("text", "sentence"))
    found = _prose_columns(sample) or [x for x in named if not "".join(columns[x]).isdecimal()]
    if len(found or columns) == 1:
        return next(iter(found or columns))
    cause = "several columns hold text" if found else "no column plainly holds text"
    remedy = f"Name one with --column: {_listed(found or columns)}. For prose, use --from text."
    raise source.error(None, cause, remedy)


def _id_column(columns: Mapping[str, list[str]]) -> str | None:
    """The column called ``id``, or else one like ``post_id`` or an index, if its cells differ."""
    for name in columns:
        if name.lower() == "id" or role_of(name) == "document":
            return name
    for name, cells in columns.items():
        is_key = name == "1" and all(re.fullmatch(r"[\w.:-]*\d[\w.:-]*", cell) for cell in cells)
        if (is_key or ID.fullmatch(name)) and len(set(cells)) == len(cells):
            return name
    return None


def _listed(names: Sequence[str] | Mapping[str, object]) -> str:
    return ", ".join(list(names)[:20])
