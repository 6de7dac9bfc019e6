"""Chunks as in CoNLL-2000: ``form tag chunk``, with a blank line after each sentence."""

from functools import partial

from pysupp.core.errors import InputError
from pysupp.core.iob_labels import to_spans
from pysupp.core.records import Token
from pysupp.formats.common.rows import CHUNK_LABEL
from pysupp.formats.reading.common.roles import OTHER
from pysupp.formats.reading.common.source import BadLine, Results, Source, quoted
from pysupp.formats.reading.tables.splitting import usual_width
from pysupp.formats.reading.tables.tagged_rows import (
    RowReader,
    cells_by_role,
    sample_rows,
    token_from_cells,
)


def read(source: Source) -> Results:
    rows = sample_rows(source)
    parse = partial(_parse_row, source.header if "chunk" in source.header else _guess_roles(rows))
    for found in RowReader(source, parse, lambda row: row[0].form).sentences(marked=True):
        if isinstance(found, InputError):
            yield found
        else:
            labelled, line = found
            tokens, labels = zip(*labelled, strict=True)
            yield source.sentence(tokens, line, spans=to_spans(labels))


def _guess_roles(rows: list[list[str]]) -> list[str]:
    """The roles of the columns. The chunk is last, unless CoNLL-2003's named entities follow it."""
    labelled = [row for row in rows if CHUNK_LABEL.fullmatch(row[-1])]
    width = usual_width(labelled) or 3
    columns = list(zip(*(row for row in labelled if len(row) == width), strict=True))
    labels = [at for at in range(2, len(columns)) if all(map(CHUNK_LABEL.fullmatch, columns[at]))]
    kinds = [{label[2:] for label in columns[at]} - {""} for at in labels[-2:]]
    has_entities = len(kinds) == 2 and kinds[0] and kinds[0].isdisjoint(kinds[1])
    before = min([*labels, width - 1])
    roles = {1: ["form"], 2: ["form", "tag"]}.get(before, ["form", "lemma", "tag"])
    roles += [OTHER] * (width - len(roles))
    roles[labels[-2] if has_entities else -1] = "chunk"
    return roles


def _parse_row(roles: list[str], line: str) -> tuple[Token, str]:
    row = cells_by_role(line, roles)
    if not CHUNK_LABEL.fullmatch(row["chunk"]):
        remedy = "Write O, or B- or I- and the chunk's type, as in B-NP."
        raise BadLine(f"{quoted(row['chunk'])} is not a chunk label", remedy)
    return token_from_cells(row), row["chunk"]
