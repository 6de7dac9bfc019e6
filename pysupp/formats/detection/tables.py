"""Recognizing CSV, TSV and the CoNLL family."""

import re
from typing import TYPE_CHECKING

from pysupp.formats.detection.sample import Guess, Sample, as_unsure
from pysupp.formats.reading.common.clues import is_prose, share
from pysupp.formats.reading.common.roles import TAG_ROLES, header_roles, role_of
from pysupp.formats.reading.common.source import MAX_TITLE_LINES
from pysupp.tagsets.shapes import is_unmistakable

if TYPE_CHECKING:
    from pysupp.formats.reading.tables.csv_table import Table

_CONLLU_ROW = r"""\d+([-.]\d+)?
    ((\t[^\t]*){5}\t\ *(\d+|_|)\ *(\t[^\t]*)* | (\s+\S+){5}\s+(\d+|_)(\s+\S+){2}\s+\S*[_=]\S*)"""
_CONLLU_COLUMNS = (
    r"#\s*global\.columns\s*=(?!\s*ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC$)"
)
_KEYED = {"sentence", "document", "feats"}
"""The roles that only the reader of tables makes use of."""
_REGULAR = 3 / 4


def plain_table(sample: Sample) -> Guess | None:
    """A table that would deceive the tests for tagged text, as its texts or keys are in the way."""
    if sample.source.column:
        return Guess("csv")
    table = sample.table
    if table is None or len(table.names) < 2 or table.regularity < 1 / 2 or _is_conllu(sample):
        return None
    if roles := table.roles:
        has_keys = not _KEYED.isdisjoint(roles) or not header_roles("\t".join(table.header))
        is_ours = table.delimiter != "\t" or has_keys
        return Guess("csv") if table.header and is_ours and TAG_ROLES & set(roles) else None
    prose = sum(any(map(is_prose, row)) for row in table.rows)
    tags = sum(is_unmistakable(cell.strip()) for row in table.rows for cell in row)
    return _table(sample, table) if 2 * prose > len(table.rows) > 2 * tags else None


def numbered_rows(sample: Sample) -> Guess | None:
    if any(line[0] == "#" and re.match(_CONLLU_COLUMNS, line) for line in sample.written):
        return Guess("conll")
    names = next(filter(None, map(header_roles, sample.written[: MAX_TITLE_LINES + 1])), [])
    if share(row[0][0].isdigit() for row in sample.rows) < 1 / 2:
        return None if _KEYED.isdisjoint(names) else Guess("conll")
    from pysupp.formats.reading import conll

    if not names and conll.described_layout(sample.source):
        return Guess("conll")
    if _is_conllu(sample):
        return Guess("conllu")
    if names:
        return None if _KEYED.isdisjoint(names) else Guess("conll")
    layout = conll.inferred_layout(sample.source)
    has_words = share(len(row) > 1 and row[1][0].isalpha() for row in sample.rows) > 1 / 2
    if layout and "id" in layout.roles and has_words:
        is_plain = len(sample.rows) > 3 or any(is_unmistakable(x) for x in sample.rows[0])
        return Guess("conll", "" if is_plain else as_unsure("numbered words with their tags"))
    return None


def _is_conllu(sample: Sample) -> bool:
    rows = (line[0].isdigit() and re.fullmatch(_CONLLU_ROW, line, re.X) for line in sample.lines)
    return share(rows) >= 1 / 2


def other_table(sample: Sample) -> Guess | None:
    if any(re.match(r"#\s*(sent_id|text)\s*=", line) for line in sample.written):
        return Guess("conllu")
    table = sample.table
    if table and (guess := _table(sample, table)):
        return guess
    if len(sample.rows) < 3 or share(len(row) >= 4 for row in sample.rows) < 3 / 4:
        return None
    from pysupp.formats.reading import conll

    return Guess("conll") if conll.inferred_layout(sample.source) else None


def _table(sample: Sample, table: "Table") -> Guess | None:
    if sample.source.suffix in (".csv", ".tsv"):
        return Guess("csv")
    if len(table.names) < 2 or not table.rows:
        return None
    if table.has_known_header and table.regularity >= 1 / 2 and _is_tight([table.header], table):
        return Guess("csv")
    if table.regularity < _REGULAR or (len(table.rows) < 2 and not table.header):
        return None
    if table.roles and _is_tight(table.rows, table):
        return Guess("csv")
    # Prose has commas too, and tabs after the numbers of a list. Fields are what it lacks.
    columns = [[cell.strip() for cell in column] for column in zip(*table.rows, strict=True)]
    if table.delimiter == "\t":
        is_table = sum(not _is_list_marker(column) for column in columns) > 1
    else:
        is_table = _is_tight(table.rows, table) and any(map(_is_field, columns))
    if not is_table:
        return None
    doubt = "read as a table, of which only the text is parsed\n  If it is prose, use --from text."
    return Guess("csv", "" if table.header else doubt)


def _is_tight(rows: list[list[str]], table: "Table") -> bool:
    """Whether some separator has no space after it and is no decimal comma, in every row."""

    def separates(before: str, after: str) -> bool:
        return not after.startswith(" ") and not (before[-1:].isdigit() and after[:1].isdigit())

    return table.delimiter == "\t" or all(
        any(map(separates, row, row[1:])) or all(map(role_of, row)) or "".join(row).isdecimal()
        for row in rows
    )


def _is_field(column: list[str]) -> bool:
    """Whether it holds numbers, codes or a few labels."""
    cells = [cell for cell in column if cell]
    if 2 * len(cells) <= len(column) or any(
        " " in cell and not cell[0].isdigit() for cell in cells
    ):
        return False
    is_coded = all(cell.isupper() or cell[-1].isdigit() for cell in cells)
    return is_coded or 3 * len(set(cells)) <= 2 * len(cells)


def _is_list_marker(column: list[str]) -> bool:
    return all(re.fullmatch(r"\W*|\(?\w{1,4}[.)]+", cell) for cell in column)
