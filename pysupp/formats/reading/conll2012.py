"""CoNLL-2012, as OntoNotes and LitBank have it. Coreference is kept as CorefUD's ``Entity=``."""

import re
from collections.abc import Iterator

from pysupp.core.records import Token
from pysupp.formats.common.conllu import COLUMNS, FORM, ID, LEMMA, MISC, XPOS
from pysupp.formats.common.rows import ABSENT
from pysupp.formats.reading.common.source import OR_SKIP, Results, Source, quoted

BEGIN = re.compile(r"#\s*begin\s+document\s*\(?(.*?)\)?(?:;\s*part\s*(\d+))?\s*$")
_WORD, _TAG, _LEMMA = 3, 4, 6
_EMPTY = ("", "-", "_")
_MENTIONS = re.compile(r"\(?\d+\)?(\|\(?\d+\)?)*")

Rows = list[tuple[int, list[str]]]
"""The cells of each line, after its number."""


def read(source: Source) -> Results:
    rows: Rows = []
    for number, line in source.lines():
        if line.strip() and not line.startswith("#"):
            cells = line.rstrip("\r\n").split("\t") if "\t" in line else line.split()
            rows.append((number, [cell.strip() for cell in cells]))
            continue
        yield from _sentence(source, rows)
        rows = []
        if found := BEGIN.match(line):
            is_later_part = found[2] and int(found[2])
            source.begin_document(f"{found[1]}-{int(found[2])}" if is_later_part else found[1])
    yield from _sentence(source, rows)


def _sentence(source: Source, rows: Rows) -> Results:
    for number, cells in rows:
        if len(cells) <= _TAG or not cells[_WORD]:
            cause = f"the row {quoted(' '.join(cells))} is too short for CoNLL-2012"
            remedy = f"Give it a document, a part, a number, a word and its mentions, {OR_SKIP}"
            yield source.error(number, cause, remedy)
            return
    if rows:
        tokens = [_token(cells) for _, cells in rows]
        lines = _lines(tokens, [cells[-1] for _, cells in rows])
        yield source.sentence(tokens, rows[0][0], conllu=tuple(lines))


def _token(cells: list[str]) -> Token:
    def stated(column: int) -> str:
        return "" if column >= len(cells) - 1 or cells[column] in _EMPTY else cells[column]

    return Token(cells[_WORD], stated(_LEMMA) or None, stated(_TAG))


def _lines(tokens: list[Token], mentions: list[str]) -> Iterator[str]:
    """Rows of CoNLL-U, in which ``(3|(4)`` has become ``Entity=(e3(e4)``."""
    for place, (token, own) in enumerate(zip(tokens, mentions, strict=True), 1):
        row = [ABSENT] * COLUMNS
        row[ID], row[FORM] = str(place), token.form
        row[LEMMA], row[XPOS] = token.lemma or ABSENT, token.tag or ABSENT
        if _MENTIONS.fullmatch(own):
            row[MISC] = "Entity=" + re.sub(r"\|?(\(?)(\d+)", r"\1e\2", own)
        yield "\t".join(row)
