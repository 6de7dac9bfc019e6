"""CoNLL-U. The tokens are the syntactic words, and chunks go in MISC as ``Chunk=B-NP``."""

import re
from collections.abc import Iterator

from pysupp.core.iob_labels import to_spans
from pysupp.core.limits import MAX_SENTENCE_TOKENS
from pysupp.core.records import Contraction
from pysupp.formats.common.conllu import (
    COLUMNS,
    DERIVED,
    FORM,
    ID,
    JOINED,
    MISC,
    RANGE,
    UPOS,
    chunk_label,
    is_space,
    token_of,
)
from pysupp.formats.common.rows import ABSENT
from pysupp.formats.reading.common.source import OR_SKIP, BadLine, Results, Source, quoted
from pysupp.formats.reading.tables.splitting import check_width

_ID = re.compile(r"[0-9]+([-.][0-9]+)?")


def read(source: Source) -> Results:
    source.skip_heading(
        lambda line, _: len(line.split()) < COLUMNS and not line.strip()[0].isdigit()
    )
    block: list[tuple[int, str]] = []
    has_rows = False
    for number, line in source.lines():
        if not line.isspace():
            source.take_newdoc(line)
            block.append((number, line.strip()))
            has_rows = has_rows or not block[-1][1].startswith("#")
            if len(block) > 2 * MAX_SENTENCE_TOKENS:
                raise source.too_long(block[0][0])
        elif has_rows:
            yield from _sentence(source, block)
            block, has_rows = [], False
    if has_rows:
        yield from _sentence(source, block)


def _sentence(source: Source, block: list[tuple[int, str]]) -> Results:
    lines: list[str] = []
    numbered: list[list[str]] = []
    for number, line in block:
        if line.startswith("#"):
            lines.append(line)
            continue
        try:
            row = _row(check_width(line), len(numbered) + 1)
        except BadLine as fault:
            yield source.error(number, *fault.args)
            return
        lines.append("\t".join(row))
        if row[ID].isdigit():
            numbered.append(row)
    if not numbered:
        yield source.error(block[0][0], "the sentence has no words", f"Add them, {OR_SKIP}")
    elif words := [row for row in numbered if not is_space(row)]:
        spans = to_spans([chunk_label(row[MISC]) for row in words])
        is_derived = DERIVED in lines
        yield source.sentence(
            [token_of(row, is_derived) for row in words],
            block[0][0],
            conllu=tuple(lines),
            spans=spans,
            contractions=tuple(_contractions(lines, words)),
            underscored=() if is_derived else tuple(_underscored(words)),
        )


def _underscored(words: list[list[str]]) -> Iterator[int]:
    """The words whose underscores are their own. UD never joins a multiword with them."""
    for at, row in enumerate(words):
        if "_" in row[FORM] and row[UPOS] != ABSENT and JOINED not in row[MISC]:
            yield at


def _contractions(lines: list[str], words: list[list[str]]) -> Iterator[Contraction]:
    """What the range lines say, such as ``2-3 del``."""
    for line in lines:
        if found := RANGE.match(line):
            ids = [row[ID] for row in words]
            if found[1] in ids and found[2] in ids[ids.index(found[1]) + 1 :]:
                form = line.split("\t")[FORM]
                yield Contraction(ids.index(found[1]), ids.index(found[2]) + 1, form)


def _row(line: str, expected: int) -> list[str]:
    row = [column.strip() or ABSENT for column in line.split("\t")]
    if len(row) < COLUMNS - 1 and len(line.split()) == COLUMNS:  # Spaces have replaced tabs.
        row = line.split()
    if len(row) != COLUMNS:
        found = len(row) if len(row) > 1 else len(line.split())
        cause = f"the row {quoted(line)} has {found} columns, not the {COLUMNS} of CoNLL-U"
        raise BadLine(cause, f"Put a tab between columns and _ in an empty one, {OR_SKIP}")
    if not _ID.fullmatch(row[ID]):
        raise BadLine(f"{quoted(row[ID])} is not an ID", f"Write one like 2, 2-3 or 2.1, {OR_SKIP}")
    if row[ID].isdigit() and row[ID] != str(expected):
        cause = f"the word's ID is {quoted(row[ID])}, where {expected} should come"
        raise BadLine(cause, f"Look for a lost row or a lost blank line, {OR_SKIP}")
    return row
