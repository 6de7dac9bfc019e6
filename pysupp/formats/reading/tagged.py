"""Tagged columns: ``form lemma tag`` as LEXESP and FreeLing write it, and its near relatives."""

import re
from collections.abc import Callable
from itertools import groupby
from operator import attrgetter

from msgspec.structs import replace

from pysupp.core.records import Reading, Token
from pysupp.formats.common.rows import ABSENT, stated
from pysupp.formats.reading.common.clues import SENSES, is_code, is_tag_of, share
from pysupp.formats.reading.common.sentence_buffer import as_sentences
from pysupp.formats.reading.common.source import NEWDOC, BadLine, Results, Source, quoted
from pysupp.formats.reading.common.tokens import LEMPOS, make_token
from pysupp.formats.reading.tables.splitting import split_to_width, usual_width, wrong_width
from pysupp.formats.reading.tables.tagged_rows import (
    RowReader,
    cells_by_role,
    sample_rows,
    token_from_cells,
)
from pysupp.tagsets.shapes import is_tag, is_unmistakable

_USUAL = ["form", "lemma", "tag"]
_PROBABILITY = re.compile(r"-?\d+([.,]\d+)?([eE]-?\d+)?")


def read(source: Source) -> Results:
    rows = RowReader(source, row_reader(source, sample_rows(source)), attrgetter("form"))
    yield from as_sentences(source, rows.sentences(marked=_marks_sentences(source)))


def _marks_sentences(source: Source) -> bool:
    """Whether blank lines end sentences. Trailing ones do only if documents are marked too."""
    stretches = sum(not blank for blank, _ in groupby(source.first_lines(), str.isspace))
    return stretches > 1 or any(map(NEWDOC.match, source.sample()))


def row_reader(source: Source, sample: list[list[str]]) -> Callable[[str], Token]:
    """How to read a row: as the header says, or else by where the tags are."""
    rows = [row for row in sample if len(row) > 1]
    roles = ["tag" if x == "pos" else x for x in source.header] or _guess_roles(source, rows)
    if roles in (_USUAL, [*_USUAL, "probability"]):
        return _form_lemma_tag
    return lambda line: token_from_cells(cells_by_role(line, roles))


def has_readings(rows: list[list[str]]) -> bool:
    """Whether most rows are as FreeLing writes them."""
    return share(_readings(row[1:]) for row in rows) > 1 / 2


def _guess_roles(source: Source, rows: list[list[str]]) -> list[str]:
    if share(is_unmistakable(row[0]) and not is_unmistakable(row[-1]) for row in rows) > 1 / 2:
        remedy = "Put the form first, or add a header row such as: tag lemma form"
        raise source.error(None, "the first column holds tags", remedy)
    if usual_width([row[:3] for row in rows]) == 2:
        return ["form", "tag"]
    wide = [row for row in rows if len(row) > 2]
    second, third = (sum(is_tag_of(row[0], row[i]) for row in wide) for i in (1, 2))
    if second <= max(third, len(wide) / 2):
        return _USUAL
    has_lempos = share(LEMPOS.search(row[2]) for row in wide) > 3 / 4
    return ["form", "tag", "lempos" if has_lempos else "lemma"]


def _form_lemma_tag(line: str) -> Token:
    fields = line.split()
    is_usual = len(fields) == 3 and fields[2][0].isalpha() and fields[1] != ABSENT
    if is_usual and '"' not in line and "+" not in line:
        return Token(fields[0], fields[1], fields[2])  # Nearly every row, so it comes first.
    fields = split_to_width(line, 3)
    if len(fields) == 3:
        if fields[2][0].isdigit() and _PROBABILITY.fullmatch(fields[2]):
            cause = f"the row {quoted(line)} has a number where its tag should be"
            raise BadLine(cause, "Add the missing column, or use --skip-bad.")
        return _token(*fields)
    readings = _readings(fields[1:])
    if not readings:
        raise wrong_width(line, len(fields), _USUAL)
    first, *others = (_token(fields[0], lemma, tag) for lemma, tag in readings)
    alternatives = tuple(Reading(other.lemma, other.tag) for other in others)
    return replace(first, alternatives=alternatives)


def _readings(fields: list[str]) -> list[tuple[str, str]]:
    """The lemmas and tags of ``lemma tag [probability] [senses] ...``, the likeliest first."""
    for size in (4, 3):  # Senses end a reading of four cells, or of three. Drop them.
        if len(fields) % size == 0 and all(map(SENSES.fullmatch, fields[size - 1 :: size])):
            return _readings([x for at, x in enumerate(fields, 1) if at % size]) if fields else []
    if len(fields) % 3 == 0 and all(map(_PROBABILITY.fullmatch, fields[2::3])):
        entries = list(zip(fields[0::3], fields[1::3], fields[2::3], strict=True))
        entries.sort(key=lambda entry: -float(entry[2].replace(",", ".")))
        return [(lemma, tag) for lemma, tag, _ in entries]
    if len(fields) % 2 == 0 and all(is_tag(tag) or is_code(tag) for tag in fields[1::2]):
        return list(zip(fields[0::2], fields[1::2], strict=True))
    return []


def _token(form: str, lemma: str, tag: str) -> Token:
    return make_token(form, lemma, stated(tag))
