"""The fast reader of a word in each row, for the formats ``tagged``, ``iob`` and ``wordtag``.

It reads each distinct line once. Rows with numbers, heads or keys are for ``token_table``.
"""

from collections.abc import Callable, Iterator
from itertools import pairwise

from pysupp.core.errors import InputError
from pysupp.core.records import Token
from pysupp.formats.common.rows import ABSENT, CHUNK_LABEL, stated
from pysupp.formats.reading.common.clues import DOCSTART, is_code, is_hash_row, is_lemma_of, is_row
from pysupp.formats.reading.common.roles import TAG_ROLES
from pysupp.formats.reading.common.sentence_buffer import Row, SentenceBuffer
from pysupp.formats.reading.common.source import NEWDOC, BadLine, Source
from pysupp.formats.reading.common.tokens import make_token, token_from_fields
from pysupp.formats.reading.tables.splitting import (
    check_width,
    split_to_width,
    tab_cells,
    usual_width,
    wrong_width,
)
from pysupp.tagsets.shapes import is_tag, is_unmistakable

CACHED_ROWS = 100_000
_CACHED_ROW_LENGTH = 200
_MANY_ROWS = 20
_SPELT = ("form", "lemma")
_UNUSUAL = frozenset(["pos", "upos", "feats", "lempos"])
_NEEDED = frozenset([*_SPELT, *TAG_ROLES, "chunk"])


def sample_rows(source: Source) -> list[list[str]]:
    """Skip the source's title and header, and return the cells of its first rows."""
    rows = [line.split() for line in source.sample() if line and not line.startswith("#")]
    sound = [row for row in rows if is_row(row) or CHUNK_LABEL.fullmatch(row[-1])]
    width = usual_width(sound)
    recognised = 2 * len(sound) >= len(rows)
    source.skip_heading(lambda line, apart: recognised and _is_title(line, apart, width))
    lines = [
        line for line in source.sample() if line and not (_is_comment(line) or DOCSTART.match(line))
    ]
    _warn_if_double_spaced(source)
    return [tab_cells(line) or line.split() for line in lines]


def cells_by_role(line: str, roles: list[str]) -> dict[str, str]:
    """A row's cells by the roles of their columns. Of two with one role, the first counts."""
    cells = split_to_width(line, len(roles))
    if len(cells) != len(roles):  # Between tabs, a cell that is not needed may be empty.
        filled = len(cells)
        cells = [cell.strip() or ABSENT for cell in line.split("\t")]
        empty = (role for role, cell in zip(roles, cells, strict=False) if cell == ABSENT)
        if len(cells) != len(roles) or not _NEEDED.isdisjoint(empty):
            raise wrong_width(line, filled, roles)
    return dict(zip(reversed(roles), reversed(cells), strict=True))


def token_from_cells(row: dict[str, str]) -> Token:
    if "tag" in row and _UNUSUAL.isdisjoint(row):
        return make_token(row["form"], row.get("lemma"), stated(row["tag"]))  # The usual case.
    return token_from_fields({name: x for name, x in row.items() if x != ABSENT or name in _SPELT})


def _warn_if_double_spaced(source: Source) -> None:
    lines = source.sample()
    if sum(map(bool, lines)) >= _MANY_ROWS and not any(map(all, pairwise(lines))):
        source.warn(None, "a blank line follows every row, so each is a sentence")


def _is_title(line: str, apart: bool, width: int) -> bool:
    """Tell a title from a first row, even from one that lacks a column."""
    row = tab_cells(line) or line.split()
    if len(row) > 1 and _has_analysis(row):
        return False
    if line.rstrip("\r\n ").endswith("\t") and "\t" not in line.strip():
        return True  # A spreadsheet has filled the row with empty cells.
    if apart:
        return len(row) != width or width > 2 or not is_code(row[-1])
    if len(row) == width:
        return not is_row(row)
    return len(row) > width or (len(row) > 1 and not row[1].islower())


def _has_analysis(row: list[str]) -> bool:
    """Whether a row has a known tag, a chunk label or a lemma."""
    is_tagged = any(map(is_tag, row[1:3])) or any(map(is_unmistakable, row))
    is_labelled = row[-1] == ABSENT or bool(CHUNK_LABEL.fullmatch(row[-1]))
    return is_tagged or is_labelled or is_lemma_of(row[0], row[1])


def _is_comment(line: str) -> bool:
    row = line.split(maxsplit=4)
    return len(row) > 1 and not row[0].strip("#") and not is_hash_row(row)


class RowReader(SentenceBuffer[Row]):
    """Reads a source's rows with ``parse``, and groups them into sentences.

    A blank line ends a sentence. Closing punctuation does so in a file that has none.
    """

    def __init__(
        self, source: Source, parse: Callable[[str], Row], form: Callable[[Row], str]
    ) -> None:
        super().__init__(source, form)
        self._parse = parse

    def sentences(self, *, marked: bool) -> Iterator[tuple[list[Row], int] | InputError]:
        """Yield each sentence's rows with its first line's number, or else its first fault.

        ``marked`` is whether a blank line after the first rows would end a single sentence.
        This loop runs for every word of a corpus, so it does the work of ``add`` itself.
        """
        source, rows, numbers = self._source, self._rows, self._numbers
        cache: dict[str, Row] = {}
        seen_blank, documents = False, 0
        for number, line in source.lines():
            row: Row | InputError | None = cache.get(line)
            if row is None:
                if line.isspace():
                    if rows:
                        yield from self.end(marked=marked)
                        marked = seen_blank = True
                    continue
                if "#" in line and NEWDOC.match(line):
                    yield from self.end(marked=seen_blank)
                    source.take_newdoc(line)
                    continue
                if "-DOC" in line and DOCSTART.match(line):
                    yield from self.end(marked=seen_blank)
                    marked, documents = True, documents + 1
                    source.begin_document(f"{source.name}:{documents}")
                    continue
                if "#" in line and _is_comment(line):
                    continue
                row = self._read_row(line, number, cache)
            rows.append(row)
            numbers.append(number)
            if len(rows) > self._limit:
                yield from self._overflow()
        yield from self.end(marked=seen_blank)

    def _read_row(self, line: str, number: int, cache: dict[str, Row]) -> Row | InputError:
        try:
            row = self._parse(check_width(line))
        except BadLine as fault:
            self._faulty = True
            return self._source.error(number, *fault.args)
        if len(cache) >= CACHED_ROWS:
            cache.clear()
        if len(line) <= _CACHED_ROW_LENGTH:
            cache[line] = row
        return row
