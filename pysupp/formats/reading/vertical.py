"""Vertical files: a word in each row, and between the rows, tags such as ``<s>`` and ``<text>``.

CWB, Sketch Engine, TreeTagger and the Wikicorpus write them. They are not well-formed XML.
"""

import re
from collections.abc import Callable
from functools import lru_cache
from operator import attrgetter

from msgspec.structs import replace

from pysupp.core.errors import InputError
from pysupp.core.records import Token
from pysupp.formats.reading import tagged
from pysupp.formats.reading.common.clues import STRUCTURE, document_name
from pysupp.formats.reading.common.roles import by_role, declared_roles
from pysupp.formats.reading.common.sentence_buffer import Finished, SentenceBuffer
from pysupp.formats.reading.common.source import NEWDOC, BadLine, Results, Source
from pysupp.formats.reading.common.tokens import token_from_fields
from pysupp.formats.reading.tables.splitting import check_width, split_row, usual_width, wrong_width
from pysupp.formats.reading.tables.tagged_rows import CACHED_ROWS
from pysupp.formats.reading.tables.token_table import inferred_roles

_SENTENCES = ("s", "sentence")
_DOCUMENTS = ("text", "doc", "document", "article")
_BLOCKS = ("p", "paragraph", "head", "title", "div", "u")
_DECLARED = re.compile(r"<!--\s*#vrt positional-attributes:(.*)-->")
_ATTRIBUTE = re.compile(r"""\s([\w:.-]++)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))""")
_ENTITIES = {"&lt;": "<", "&gt;": ">", "&quot;": '"', "&apos;": "'", "&amp;": "&"}
_ENTITY = re.compile("|".join(_ENTITIES))
_END_OF_ARTICLE = ["ENDOFARTICLE", "."]  # The Wikicorpus ends each article with this sentence.


def read(source: Source) -> Results:
    parse = lru_cache(CACHED_ROWS)(_row_reader(source))
    words: SentenceBuffer[Token] = SentenceBuffer(source, attrgetter("form"))
    in_sentence = False
    for number, line in source.lines():
        if line.isspace():
            if not in_sentence:
                yield from _sentences(source, words.end(marked=True))
        elif "#" in line and NEWDOC.match(line):
            yield from _sentences(source, words.end(marked=in_sentence))
            source.take_newdoc(line)
        elif "<" in line and (tag := STRUCTURE.fullmatch(line.strip())):
            name, opens = (tag["name"] or "").lower(), not tag["closes"]
            if _ends_sentence(name, in_sentence):
                is_one = in_sentence or (name in _SENTENCES and not opens)
                yield from _sentences(source, words.end(marked=is_one))
                in_sentence = name in _SENTENCES and opens
            if name in _DOCUMENTS and opens:
                source.begin_document(document_name(_attributes(line)))
        else:
            try:
                row: Token | InputError = parse(line)
            except BadLine as fault:
                row = source.error(number, *fault.args)
            yield from _sentences(source, words.add(row, number))
    yield from _sentences(source, words.end(marked=in_sentence))


def _ends_sentence(element: str, in_sentence: bool) -> bool:
    return (
        element in _SENTENCES or element in _DOCUMENTS or (element in _BLOCKS and not in_sentence)
    )


def _attributes(tag: str) -> dict[str, str]:
    found = _ATTRIBUTE.findall(tag)
    return {name: _unescaped(double or single or bare) for name, double, single, bare in found}


def _sentences(source: Source, finished: Finished[Token]) -> Results:
    for found in finished:
        if isinstance(found, InputError):
            yield found
            continue
        tokens, line = found
        if [token.form for token in tokens[-2:]] == _END_OF_ARTICLE:
            del tokens[-2:]
        if tokens:
            yield source.sentence(tokens, line)


def _row_reader(source: Source) -> Callable[[str], Token]:
    lines = [x for x in source.sample() if x and not (STRUCTURE.fullmatch(x) or NEWDOC.match(x))]
    rows = list(map(split_row, lines))
    parse = _column_reader(source, rows)
    # Sketch Engine's "lempos" adds the part of speech to every lemma: casa-n.
    has_lempos = bool(rows) and any(
        all(re.search(r".-[a-z]$", cell) for cell in column)
        for column in list(zip(*rows, strict=False))[1:]
    )

    def read_row(line: str) -> Token:
        token = parse(_unescaped(check_width(line)))
        return replace(token, lemma=token.lemma[:-2]) if has_lempos and token.lemma else token

    return read_row


def _column_reader(source: Source, rows: list[list[str]]) -> Callable[[str], Token]:
    """How to read a row: by declared or inferred roles, or else as ``tagged`` does."""
    width = usual_width(rows)
    roles = declared_roles(_DECLARED, source.sample()) or []
    if "form" not in roles:
        roles = ["form"] if width <= 1 else []
    if not roles and width > 3 and not tagged.has_readings(rows):
        roles = inferred_roles([row for row in rows if len(row) == width])
    if not roles:
        return tagged.row_reader(source, rows)

    def parse(line: str) -> Token:
        cells = split_row(line)
        row = by_role(roles, cells)
        if len(cells) != len(roles) or "form" not in row:
            raise wrong_width(line, len(cells), roles)
        return token_from_fields(row)

    return parse


def _unescaped(text: str) -> str:
    return _ENTITY.sub(lambda found: _ENTITIES[found[0]], text)
