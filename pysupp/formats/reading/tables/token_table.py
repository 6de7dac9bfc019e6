"""The reader of tables with a word in each row, for ``conll`` and ``csv``.

A ``Layout`` says what the columns hold. They may number the words, and name sentences and heads.
"""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from pysupp.core.errors import InputError
from pysupp.core.iob_labels import OUTSIDE, to_spans
from pysupp.core.records import Token
from pysupp.formats.common.rows import ABSENT, CHUNK_LABEL
from pysupp.formats.reading.common.roles import TAG_ROLES, by_role
from pysupp.formats.reading.common.sentence_buffer import Finished, SentenceBuffer
from pysupp.formats.reading.common.source import OR_SKIP, BadLine, Results, Source, quoted
from pysupp.formats.reading.common.tokens import is_space_token, token_from_fields
from pysupp.formats.reading.tables import dependencies
from pysupp.formats.reading.tables.column_roles import integer, refuse_doubtful
from pysupp.formats.reading.tables.splitting import wrong_width
from pysupp.model.document import Sentence

_KEYS = ("document", "paragraph", "sentence")


class Layout(NamedTuple):
    """The role of each column of a table, and the table's conventions."""

    roles: Sequence[str]
    absent: str = ABSENT
    is_open: bool = False
    """Whether any number of further columns may follow."""
    is_numbered: bool = False
    """Whether each sentence numbers its rows from 1, so that a lost one can be noticed."""


class Word(NamedTuple):
    """A token, with the cells of its row by their roles."""

    token: Token
    fields: dict[str, str]


def read(source: Source, layout: Layout, rows: Iterable[tuple[int, list[str]]]) -> Results:
    """Read the sentences of ``rows``, which are the numbers of lines with their cells.

    A sentence ends at a row with no cells, unless a column numbers the sentences. It also ends
    where the words are numbered anew, and where the document, paragraph or sentence key changes.
    """
    refuse_doubtful(source, layout.roles, "Add a header row, such as: word norm lemma tag")
    words: SentenceBuffer[Word] = SentenceBuffer(source, lambda word: word.token.form)
    marked = layout.is_numbered or "sentence" in layout.roles
    keys: dict[str, str] = {}
    last_id = -1
    for line, cells in rows:
        if not cells:
            if "sentence" not in layout.roles:
                marked, last_id = marked or bool(words), -1
                yield from _sentences(source, words.end(marked=True))
            continue
        row = by_role(layout.roles, cells, layout.absent)
        if _is_range_or_empty_node(row, last_id):
            continue
        number = integer(row.get("id", ""))
        changed = {key: row[key] for key in _KEYS if row.get(key, keys.get(key)) != keys.get(key)}
        try:
            word: Word | InputError | None = _word(layout, cells, row, last_id)
        except BadLine as fault:
            word, changed = source.error(line, *fault.args), {}
        if changed or _starts_anew(layout, number, last_id):
            marked |= not changed
            yield from _sentences(source, words.end(marked=marked))
        if "document" in changed:
            source.begin_document(changed["document"])
        keys, last_id = keys | changed, number
        if word is not None:
            yield from _sentences(source, words.add(word, line))
    yield from _sentences(source, words.end(marked=marked))


def _starts_anew(layout: Layout, number: int, last_id: int) -> bool:
    """Whether a word's number begins a sentence. Two 1s in a row do so only in strict numbering."""
    goes_back = number <= last_id if layout.is_numbered else number < last_id
    return number in (0, 1) and goes_back


def _is_range_or_empty_node(row: dict[str, str], last_id: int) -> bool:
    """Whether this is one of CoNLL-U's ranges or empty nodes, and no word with such a number."""
    written = row.get("id", "")
    if re.fullmatch(r"\d+-\d+", written):
        return TAG_ROLES.isdisjoint(row) and "lemma" not in row
    return bool(re.fullmatch(rf"{last_id}\.[1-9]\d*", written))


def _word(layout: Layout, cells: list[str], row: dict[str, str], last_id: int) -> Word | None:
    """The word in a row, or None if the row stands for white space or for an omitted subject."""
    width = len(layout.roles)
    if len(cells) < width or (not layout.is_open and any(cells[width:])):
        raise wrong_width("\t".join(cells), len(cells), list(layout.roles))
    if layout.is_numbered:
        _check_numbers(row, max(last_id, 0) + 1)
    if is_space_token(row):
        return None
    if "form" not in row:
        raise BadLine("the row has no word", f"Add it, {OR_SKIP}")
    if row["form"] == ABSENT and row.get("pos") == "p":  # An omitted subject, in CoNLL-2009.
        return None
    return Word(dependencies.with_universal_features(token_from_fields(row)), row)


def _check_numbers(row: dict[str, str], expected: int) -> None:
    if integer(row.get("id", "")) not in (1, expected):
        cause = f"the word's ID is {quoted(row.get('id', ''))}, where {expected} should come"
        raise BadLine(cause, f"Look for a lost row, {OR_SKIP}")
    if integer(row.get("head", "0")) < 0:
        cause = f"the word's head is {quoted(row['head'])}, which is no number"
        raise BadLine(cause, "Look for a lost or a surplus column, or use --skip-bad.")


def _sentences(source: Source, finished: Finished[Word]) -> Results:
    for found in finished:
        if isinstance(found, InputError):
            yield found
            continue
        words, line = found
        labels = (word.fields.get("chunk", OUTSIDE) for word in words)
        spans = to_spans([label if CHUNK_LABEL.fullmatch(label) else OUTSIDE for label in labels])
        sentence = source.sentence([word.token for word in words], line, spans=spans)
        if isinstance(sentence, Sentence):
            lines = dependencies.conllu_lines(sentence, [word.fields for word in words])
            sentence = replace(sentence, conllu=lines)
        yield sentence
