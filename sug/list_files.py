"""The entries of a list, from a file as an editor or a spreadsheet saved it."""

import csv
import re
from collections.abc import Iterator

from sug.membership import spaced
from sug.problems import FaultyGrammar, Place, Problem, Source
from sug.syntax import TEXT_FIELDS, Name, WordList
from sug.text import fold

SUFFIXES = (".txt", ".csv", ".tsv", ".lst")
MAX_ENTRY_WORDS = 30

_ENTRY_HEADINGS = ("form", "lemma", "word", "entry", "name", "term", "text")
_DIVIDERS = "\t;,"
_QUOTED = re.compile(r'"(?:""|[^"])*"')
_NUMBER = re.compile(r"[\d.,]+")


def word_list(name: Name, entries: list[Name], rows: tuple[dict[str, str], ...] = ()) -> WordList:
    for entry in entries:
        if "\t" in entry.text.strip() or spaced(entry.text).count(" ") >= MAX_ENTRY_WORDS:
            cause = f"this entry has a tab, or more than {MAX_ENTRY_WORDS} words"
            raise FaultyGrammar(Problem(entry.place, cause, "Write one entry a line."))
    return WordList(name.place, tuple(spaced(entry.text) for entry in entries), rows)


def read(name: Name, source: Source, problems: list[Problem]) -> WordList:
    """One entry a line. Further columns need a first line that names them."""
    found = re.finditer(r"[^\s\ufeff].*", source.text)
    lines = [Name(x[0].replace("\ufeff", "").rstrip(" "), Place(source, x.start())) for x in found]
    divider = _divider(lines, is_table=source.file.lower().endswith(".csv"))
    table = [(line, cells) for line in lines if (cells := _cells(line, divider))]
    if all(len(cells) == 1 for _, cells in table):
        if len(table) > 1 and source.file.lower().endswith((".csv", ".tsv")):
            table = table[fold(table[0][1][0]) in ("form", "lemma") :]
        problems += _undivided([line for line, _ in table] if divider is None else [])
        return word_list(name, [Name(cells[0], line.place) for line, cells in table])
    columns = _columns(name, *table[0])
    for line, cells in table[1:]:
        if len(cells) > len(columns) + 1 or not cells[0]:
            cause = (
                "this line has more columns than the first" if cells[0] else "the entry is empty"
            )
            remedy = f"Put a cell that holds {divider!r} in double quotes, and the entry first."
            raise FaultyGrammar(Problem(line.place, cause, remedy))
    rows = (zip(columns, cells[1:], strict=False) for _, cells in table[1:])
    entries = [Name(cells[0], line.place) for line, cells in table[1:]]
    return word_list(name, entries, tuple({x: value for x, value in row if value} for row in rows))


def _divider(lines: list[Name], is_table: bool) -> str | None:
    """What divides the columns, if the first line and most others have it outside quotes."""
    bare = [_QUOTED.sub("x", x.text) for x in lines if any(map(str.isalnum, x.text))]
    bare = [text for text in bare if not _NUMBER.fullmatch(text)]
    for divider in _DIVIDERS:
        count = sum(divider in text for text in bare)
        is_usual = count and divider in bare[0] and 2 * count >= len(bare)
        if is_usual or (count and (is_table or divider == "\t")):
            return divider
    return None


def _cells(line: Name, divider: str | None) -> list[str]:
    """A line's cells, without the empty ones at its end."""
    if divider is None and not _QUOTED.fullmatch(line.text):
        return [line.text]
    if line.text.startswith('"') and line.text.count('"') % 2:
        cause = "this quote is not closed on its line"
        raise FaultyGrammar(Problem(line.place, cause, "Write one entry a line."))
    try:
        (row,) = csv.reader([line.text], delimiter=divider or "\t", skipinitialspace=True)
    except csv.Error as error:
        raise FaultyGrammar(Problem(line.place, str(error), "Write one entry a line.")) from None
    cells = [cell.strip() for cell in row]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _columns(name: Name, line: Name, cells: list[str]) -> list[str]:
    """The features that a heading names. It must plainly be one, or an entry would be lost."""
    first, *columns = (re.sub(r"[\s-]+", "_", fold(cell)) for cell in cells)
    if first not in (*_ENTRY_HEADINGS, fold(name.text)):
        cause = "the list has several columns, and this line does not name them"
        remedy = "Begin with a line like form,type,id. Or else write one entry a line."
        raise FaultyGrammar(Problem(line.place, cause, remedy))
    for column in columns:
        if not column.isidentifier() or column in TEXT_FIELDS or columns.count(column) > 1:
            remedy = f"Give each column a name of its own, other than {', '.join(TEXT_FIELDS)}."
            raise FaultyGrammar(Problem(line.place, f"'{column}' cannot name a feature", remedy))
    return columns


def _undivided(lines: list[Name]) -> Iterator[Problem]:
    """Warn of the first stray cell in a list that has no columns."""
    for line in lines:
        if re.search(r"[^\W\d][,;]|[,;][^\W\d]", _QUOTED.sub("", line.text)):
            cause = "this entry matches only a token that has the comma or semicolon in it"
            remedy = "Write one entry a line. If you mean it, put it in double quotes."
            yield Problem(line.place, cause, remedy, "warning")
            return
