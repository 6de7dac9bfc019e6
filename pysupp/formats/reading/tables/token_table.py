"""The one reader for tables with a word in each row. A list of roles describes the columns."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from msgspec.structs import replace

from pysupp.core.errors import InputError
from pysupp.core.iob_labels import OUTSIDE, to_spans
from pysupp.core.records import Token
from pysupp.formats.common.rows import ABSENT, CHUNK_LABEL
from pysupp.formats.reading.common.clues import is_lemma_of, is_tag_of, share
from pysupp.formats.reading.common.roles import OTHER, TAG_ROLES, by_role
from pysupp.formats.reading.common.sentence_buffer import Finished, SentenceBuffer
from pysupp.formats.reading.common.source import BadLine, Results, Source, quoted
from pysupp.formats.reading.common.tokens import is_space_token, token_from_fields
from pysupp.formats.reading.tables import dependencies
from pysupp.formats.reading.tables.splitting import wrong_width
from pysupp.model.document import Sentence
from pysupp.tagsets.shapes import is_tag, is_universal

_INTEGER = re.compile(r"([0-9]{1,9})(\.0+)?")  # A data frame may have made a float of it.
_KEYS = ("document", "paragraph", "sentence")
_WIDEST = 32
"""The columns whose roles are inferred. A long line of prose may seem to have thousands."""


class Layout(NamedTuple):
    roles: Sequence[str]
    absent: str = ABSENT
    is_open: bool = False
    """Whether any number of further columns may follow."""
    counts: bool = False
    """Whether each sentence numbers its rows from 1, so that a lost one can be noticed."""


class Word(NamedTuple):
    token: Token
    fields: dict[str, str]


def read(source: Source, layout: Layout, rows: Iterable[tuple[int, list[str]]]) -> Results:
    """``rows`` are the numbers of lines with their cells. A row with none ends a sentence,
    unless a column numbers those.
    """
    words: SentenceBuffer[Word] = SentenceBuffer(source, lambda word: word.token.form)
    marked = layout.counts or "sentence" in layout.roles
    keys: dict[str, str] = {}
    last = -1
    for line, cells in rows:
        if not cells and "sentence" in layout.roles:
            continue
        if not cells:
            marked, last = marked or bool(words), -1
            yield from _sentences(source, words.end(marked=True))
            continue
        row = by_role(layout.roles, cells, layout.absent)
        if _is_no_word(row, last):
            continue
        number = _integer(row.get("id", ""))
        changed = {key: row[key] for key in _KEYS if row.get(key, keys.get(key)) != keys.get(key)}
        try:
            word: Word | InputError | None = _word(layout, cells, row, last)
        except BadLine as fault:
            word, changed = source.error(line, *fault.args), {}
        if changed or (0 <= number <= 1 and number < last + layout.counts):
            marked |= not changed
            yield from _sentences(source, words.end(marked=marked))
        if "document" in changed:
            source.begin_document(changed["document"])
        keys, last = keys | changed, number
        if word is not None:
            yield from _sentences(source, words.add(word, line))
    yield from _sentences(source, words.end(marked=marked))


def _integer(cell: str) -> int:
    return int(found[1]) if (found := _INTEGER.fullmatch(cell)) else -1


def _is_no_word(row: dict[str, str], last: int) -> bool:
    """Whether this is one of CoNLL-U's ranges or empty nodes, and no word with such a number."""
    written = row.get("id", "")
    if re.fullmatch(r"\d+-\d+", written):
        return TAG_ROLES.isdisjoint(row) and "lemma" not in row
    return bool(re.fullmatch(rf"{last}\.[1-9]\d*", written))


def _word(layout: Layout, cells: list[str], row: dict[str, str], last: int) -> Word | None:
    width = len(layout.roles)
    if len(cells) < width or (not layout.is_open and any(cells[width:])):
        raise wrong_width("\t".join(cells), len(cells), list(layout.roles))
    if layout.counts and _integer(row.get("id", "")) not in (1, max(last, 0) + 1):
        cause = (
            f"the word's ID is {quoted(row.get('id', ''))}, where {max(last, 0) + 1} should come"
        )
        raise BadLine(cause, "Look for a lost row, or leave such sentences out with --skip-bad.")
    if layout.counts and _integer(row.get("head", "0")) < 0:
        cause = f"the word's head is {quoted(row['head'])}, which is no number"
        raise BadLine(cause, "Look for a lost or a surplus column, or use --skip-bad.")
    if is_space_token(row):
        return None
    if "form" not in row:
        raise BadLine("the row has no word", "Add it, or leave such sentences out with --skip-bad.")
    if row["form"] == ABSENT and row.get("pos") == "p":  # An omitted subject, in CoNLL-2009.
        return None
    return Word(dependencies.with_universal_features(token_from_fields(row)), row)


def _sentences(source: Source, gathered: Finished[Word]) -> Iterator[Sentence | InputError]:
    for found in gathered:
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


def inferred_roles(rows: Sequence[Sequence[str]]) -> list[str]:
    """What the columns hold, by what is in them. Nothing, unless one plainly holds tags."""
    columns = list(zip(*rows, strict=False))
    found = [OTHER] * len(columns)
    del columns[_WIDEST:]
    counting = next((at for at, column in enumerate(columns[:-2]) if _counts_up(column)), -1)
    form = counting + 1
    if len(columns) < form + 2 or all(re.match(r"\W*\d", cell) for cell in columns[form]):
        return []
    found[form] = "form"
    if counting >= 0:
        found[counting] = "id"

    def most(test: Callable[[str, str], object], at: int) -> bool:
        return share(map(test, columns[form], columns[at])) > 1 / 2

    tests: dict[str, Callable[[str, str], object]] = {
        "upos": lambda _, cell: cell.isupper() and is_universal(cell),
        "tag": lambda word, cell: is_tag(cell) or (word == cell and is_tag_of(word, cell)),
        "chunk": lambda _, cell: re.fullmatch(r"[BIES]-[A-Z]*(P|SBAR)", cell),
        "feats": lambda _, cell: re.match(r"\w+=\w|_$", cell),
        "lemma": is_lemma_of,
    }
    for name, test in tests.items():
        free = (at for at in range(form + 1, len(columns)) if found[at] == OTHER)
        if (at := next((at for at in free if most(test, at)), None)) is not None:
            found[at] = name
    return found if TAG_ROLES.intersection(found) else []


def _counts_up(column: Sequence[str]) -> bool:
    numbers = list(map(_integer, column))
    steps = sum(after == before + 1 > 0 for before, after in pairwise(numbers))
    return numbers[0] in (0, 1) and 2 * steps >= len(numbers) - 1 and steps > 0
