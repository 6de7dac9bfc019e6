"""Recognizing CSV, TSV and the CoNLL family."""

import re
from typing import TYPE_CHECKING

from pysupp.formats.detection.sample import Guess, Sample, weak_evidence
from pysupp.formats.reading.common.clues import is_prose, share
from pysupp.formats.reading.common.roles import TAG_ROLES, header_roles, listed_roles, role_of
from pysupp.tagsets.shapes import is_unmistakable

if TYPE_CHECKING:
    from pysupp.formats.reading.tables.csv_table import Table

_CONLLU_ROW = r"""\d+([-.]\d+)?
    ((\t[^\t]*){5}\t\ *(\d+|_|)\ *(\t[^\t]*)* | (\s+\S+){5}\s+(\d+|_)(\s+\S+){2}\s+\S*[_=]\S*)"""
_CONLLU_COLUMNS = (
    r"#\s*global\.columns\s*=(?!\s*ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC$)"
)
_TABLE_ROLES = {"sentence", "document", "feats"}
"""The roles that ``csv`` and ``conll`` make use of, and ``tagged`` and ``iob`` do not."""


def conll2012(sample: Sample) -> Guess | None:
    """Rows that open with a document's name and two numbers, under ``#begin document``."""
    has_begun = any(line.split()[:2] == ["#begin", "document"] for line in sample.commented_lines)
    is_numbered = share("".join(row[1:3]).isdecimal() for row in sample.rows) > 1 / 2
    return Guess("conll2012") if has_begun and is_numbered else None


def plain_table(sample: Sample) -> Guess | None:
    """CSV or TSV that must be recognized early, as it could pass for tagged text."""
    if sample.source.column:
        return Guess("vertical" if len(listed_roles(sample.source.column)) > 1 else "csv")
    table = sample.table
    if table is None or not table.is_plausible or _is_conllu(sample):
        return None
    if table.roles:
        return Guess("csv") if _needs_csv_reader(table) else None
    prose = sum(any(map(is_prose, row)) for row in table.rows)
    tags = sum(is_unmistakable(cell.strip()) for row in table.rows for cell in row)
    return _as_csv(sample, table) if 2 * prose > len(table.rows) > 2 * tags else None


def _needs_csv_reader(table: "Table") -> bool:
    """Whether a table of tagged words has a header, and is more than ``tagged`` can read."""
    roles = table.roles
    if not table.header or TAG_ROLES.isdisjoint(roles):
        return False
    is_simple = _TABLE_ROLES.isdisjoint(roles) and header_roles("\t".join(table.header))
    return table.delimiter != "\t" or not is_simple


def numbered_rows(sample: Sample) -> Guess | None:
    """CoNLL-U and its relatives."""
    if any(x[0] == "#" and re.match(_CONLLU_COLUMNS, x) for x in sample.commented_lines):
        return Guess("conll")
    by_header = None if _TABLE_ROLES.isdisjoint(sample.header) else Guess("conll")
    if share(row[0][0].isdigit() for row in sample.rows) < 1 / 2:
        return by_header
    from pysupp.formats.reading import conll

    if not sample.header and conll.described_layout(sample.source):
        return Guess("conll")
    if _is_conllu(sample):
        return Guess("conllu")
    return by_header if sample.header else _numbered_words(sample)


def _numbered_words(sample: Sample) -> Guess | None:
    """Rows of a number, a word and its tag, in a layout that no header or known tool explains."""
    from pysupp.formats.reading import conll

    layout = conll.inferred_layout(sample.source)
    has_words = share(len(row) > 1 and row[1][0].isalpha() for row in sample.rows) > 1 / 2
    if not (layout and "id" in layout.roles and has_words):
        return None
    is_sure = len(sample.rows) > 3 or any(map(is_unmistakable, sample.rows[0]))
    return Guess("conll", "" if is_sure else weak_evidence("numbered words with their tags"))


def _is_conllu(sample: Sample) -> bool:
    rows = (line[0].isdigit() and re.fullmatch(_CONLLU_ROW, line, re.X) for line in sample.lines)
    return share(rows) >= 1 / 2


def other_table(sample: Sample) -> Guess | None:
    """Any table that is left once tagged text has been ruled out."""
    if any(re.match(r"#\s*(sent_id|text)\s*=", line) for line in sample.commented_lines):
        return Guess("conllu")
    table = sample.table
    if table and (guess := _as_csv(sample, table)):
        return guess
    if len(sample.rows) < 3 or share(len(row) >= 4 for row in sample.rows) < 3 / 4:
        return None
    from pysupp.formats.reading import conll

    return Guess("conll") if conll.inferred_layout(sample.source) else None


def _as_csv(sample: Sample, table: "Table") -> Guess | None:
    """The guess ``csv``, unless the table's separators may be the punctuation of prose."""
    if sample.has_table_suffix:
        return Guess("csv")
    if not table.is_plausible or not table.rows:
        return None
    if table.has_known_header and _has_bare_separators([table.header], table):
        return Guess("csv")
    if table.regularity < 3 / 4 or (len(table.rows) < 2 and not table.header):
        return None
    if not _has_bare_separators(table.rows, table):
        return None
    if table.roles:
        return Guess("csv")
    doubt = "read as a table, of which only the text is parsed\n  If it is prose, use --from text."
    return Guess("csv", "" if table.header else doubt) if _has_data_columns(table) else None


def _has_data_columns(table: "Table") -> bool:
    """Whether the columns are unlike prose, which has commas too, and tabs in its lists."""
    columns = [[cell.strip() for cell in column] for column in zip(*table.rows, strict=True)]
    if table.delimiter == "\t":
        return sum(not _is_list_marker(column) for column in columns) > 1
    return any(map(_holds_values, columns))


def _has_bare_separators(rows: list[list[str]], table: "Table") -> bool:
    """Whether some separator has no space after it and is no decimal comma, in every row."""

    def separates(before: str, after: str) -> bool:
        return not after.startswith(" ") and not (before[-1:].isdigit() and after[:1].isdigit())

    return table.delimiter == "\t" or all(
        any(map(separates, row, row[1:])) or all(map(role_of, row)) or "".join(row).isdecimal()
        for row in rows
    )


def _holds_values(column: list[str]) -> bool:
    """Whether a column holds numbers, codes or a few labels."""
    cells = [cell for cell in column if cell]
    has_phrases = any(" " in cell and not cell[0].isdigit() for cell in cells)
    if has_phrases or 2 * len(cells) <= len(column):
        return False
    is_coded = all(cell.isupper() or cell[-1].isdigit() for cell in cells)
    return is_coded or 3 * len(set(cells)) <= 2 * len(cells)


def _is_list_marker(column: list[str]) -> bool:
    return all(re.fullmatch(r"\W*|\(?\w{1,4}[.)]+", cell) for cell in column)
