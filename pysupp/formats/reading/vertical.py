"""Vertical files: a word in each row, and between the rows, tags such as ``<s>`` and ``<text>``.

CWB, Sketch Engine, TreeTagger and the Wikicorpus write them. They are not well-formed XML.
"""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from operator import attrgetter

from pysupp.core.errors import InputError
from pysupp.core.records import Token
from pysupp.formats.common.rows import ABSENT
from pysupp.formats.reading import tagged
from pysupp.formats.reading.common.clues import STRUCTURE, document_name, is_code, share
from pysupp.formats.reading.common.roles import (
    OTHER,
    TAG_ROLES,
    by_role,
    declared_roles,
    listed_roles,
)
from pysupp.formats.reading.common.sentence_buffer import Finished, SentenceBuffer
from pysupp.formats.reading.common.source import NEWDOC, BadLine, Divisions, Results, Source
from pysupp.formats.reading.common.tokens import token_from_fields
from pysupp.formats.reading.common.written_words import WrittenWord, sentence_of
from pysupp.formats.reading.tables.column_roles import inferred_roles, refuse_doubtful
from pysupp.formats.reading.tables.splitting import check_width, split_row, usual_width, wrong_width
from pysupp.formats.reading.tables.tagged_rows import CACHED_ROWS

_SENTENCES = ("s", "sentence")
_DOCUMENTS = ("text", "doc", "document", "article")
_BLOCKS = ("p", "paragraph", "head", "title", "div", "chapter", "section", "u", "sp", "speech")
_DECLARED = re.compile(r"<!--\s*#vrt positional-attributes:(.*)-->")
_ATTRIBUTE = re.compile(r"""\s([\w:.-]++)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))""")
_ENTITIES = {"&lt;": "<", "&gt;": ">", "&quot;": '"', "&apos;": "'", "&amp;": "&"}
_ENTITY = re.compile("|".join(_ENTITIES))
_NAME_THEM = "Name the columns, as in --columns word,-,lemma,tag"
_END_OF_ARTICLE = ["ENDOFARTICLE", "."]  # The Wikicorpus ends each article with this sentence.


def read(source: Source) -> Results:
    parse = lru_cache(CACHED_ROWS)(_row_reader(source))
    words: SentenceBuffer[WrittenWord] = SentenceBuffer(source, attrgetter("form"))
    structures, in_sentence = _Structures(), False
    for number, line in _without_notes(source):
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
            if name in _SENTENCES or not in_sentence:
                structures.pass_tag(name, line, opens)
        else:
            row = _word(source, parse, number, line, structures.divisions)
            yield from _sentences(source, words.add(row, number))
    yield from _sentences(source, words.end(marked=in_sentence))


def _without_notes(source: Source) -> Iterator[tuple[int, str]]:
    """The lines, but for the rows of a ``<note>``, such as a transcriber's word on applause."""
    in_note = False
    for number, line in source.lines():
        if "<" in line and (tag := STRUCTURE.fullmatch(line.strip())):
            name = (tag["name"] or "").lower()
            if name == "note" or name in _DOCUMENTS:
                in_note = name == "note" and not (tag["closes"] or tag[0].endswith("/>"))
        if not in_note:
            yield number, line
        elif line.strip() and not STRUCTURE.fullmatch(line.strip()):
            source.leave_out(number, "the notes", split_row(line)[0])


def _ends_sentence(element: str, in_sentence: bool) -> bool:
    return (
        element in _SENTENCES or element in _DOCUMENTS or (element in _BLOCKS and not in_sentence)
    )


class _Structures:
    """The open structures, whose attributes are the divisions of the corpus."""

    def __init__(self) -> None:
        self._open: dict[str, dict[str, str]] = {}
        self.divisions: Divisions = ()

    def pass_tag(self, element: str, tag: str, opens: bool) -> None:
        own = _own_divisions(element, tag) if opens and not tag.rstrip().endswith("/>") else {}
        if not self._open.pop(element, None) and not own:
            return
        if own:
            self._open[element] = own
        found: dict[str, str] = {}
        for outer, attributes in self._open.items():
            found |= {f"{outer}.{x}" if x in found else x: y for x, y in attributes.items()}
        self.divisions = tuple(found.items())


def _own_divisions(element: str, tag: str) -> dict[str, str]:
    """``<doc id="a" year="1990">`` gives ``doc`` and ``year``. A sentence's id is no division."""
    attributes = {name: value for name, value in _attributes(tag).items() if value}
    name = attributes.pop("type") if element == "div" and "type" in attributes else element
    keys = [attributes.pop(key) for key in ("n", "id", "xml:id") if key in attributes]
    is_division = keys and element not in (*_SENTENCES, "p", "paragraph")
    return {name: keys[0], **attributes} if is_division else attributes


def _attributes(tag: str) -> dict[str, str]:
    found = _ATTRIBUTE.findall(tag)
    return {name: _unescaped(double or single or bare) for name, double, single, bare in found}


def _word(
    source: Source, parse: Callable[[str], WrittenWord], number: int, line: str, within: Divisions
) -> WrittenWord | InputError:
    try:
        form, tokens, _ = parse(line)
    except BadLine as fault:
        return source.error(number, *fault.args)
    return WrittenWord(form, tokens, within)


def _sentences(source: Source, finished: Finished[WrittenWord]) -> Results:
    for found in finished:
        if isinstance(found, InputError):
            yield found
            continue
        words, line = found
        if [word.form for word in words[-2:]] == _END_OF_ARTICLE:
            del words[-2:]
        if words:
            yield sentence_of(source, words, line)


def _row_reader(source: Source) -> Callable[[str], WrittenWord]:
    """How to read a row: by its columns' roles, or else as ``tagged`` does."""
    lines = [x for x in source.sample() if x and not (STRUCTURE.fullmatch(x) or NEWDOC.match(x))]
    rows = list(map(split_row, lines))
    if roles := _named_roles(source, usual_width(rows)) or _guessed_roles(source, rows):
        return partial(_by_roles, roles)
    parse = tagged.row_reader(source, rows)

    def read_row(line: str) -> WrittenWord:
        token = parse(_unescaped(check_width(line)))
        return WrittenWord(token.form, (token,))

    return read_row


def _named_roles(source: Source, width: int) -> list[str]:
    """The roles that the user or the file has named. The user need not name the last columns."""
    if source.column:
        if not (roles := listed_roles(source.column)):
            cause = f"'{source.column}' does not list the columns, with one of them as the word"
            raise source.error(None, cause, _NAME_THEM)
        return roles + [OTHER] * (width - len(roles))
    roles = declared_roles(_DECLARED, source.sample()) or []
    return roles if "form" in roles else []


def _guessed_roles(source: Source, rows: list[list[str]]) -> list[str]:
    """The roles that the cells give evidence of. None, if the rows are as ``tagged`` has them."""
    width = usual_width(rows)
    if width <= 1:
        return ["form"]
    if width > 3 and tagged.has_readings(rows):
        return []
    rows = [row for row in rows if len(row) == width]
    roles = inferred_roles(rows, needs_tags=False)
    refuse_doubtful(source, roles, _NAME_THEM)
    unexplained = [[row[at] for row in rows] for at, role in enumerate(roles) if role == OTHER]
    if roles and not unexplained:
        return roles
    if TAG_ROLES.isdisjoint(roles):  # They may be those of a tagset that does not ship.
        if width > 3:
            raise source.error(None, "it is not clear which column holds the tags", _NAME_THEM)
        return (
            [] if not roles or len(unexplained) > 1 else ["tag" if x == OTHER else x for x in roles]
        )
    # In a few rows, every lemma may be irregular.
    may_be_lemmas = width == 3 and len(rows) < 5 and share(map(is_code, unexplained[0])) < 1 / 2
    return [] if may_be_lemmas else roles


def _by_roles(roles: list[str], line: str) -> WrittenWord:
    cells = split_row(_unescaped(check_width(line)))
    row = by_role(roles, cells)
    if len(cells) != len(roles) or "form" not in row:
        raise wrong_width(line, len(cells), roles)
    return WrittenWord(row["form"], tuple(map(_token, _parts(row))))


def _parts(row: dict[str, str]) -> list[dict[str, str]]:
    """A contraction's words, as ParlaMint has them: ``del  de|el  de|el  ADP|DET``. Or the row.

    A value that all the words share is written once.
    """
    forms = row.get("norm", "").split("|")
    if len(forms) < 2 or not all(forms) or "|" in row["form"]:
        return [row]
    parts = [row | {"form": form} for form in forms]
    for role, cell in row.items():
        if len(values := cell.split("|")) == len(forms):
            for part, value in zip(parts, values, strict=True):
                part[role] = value
    return parts


def _token(row: dict[str, str]) -> Token:
    """Spaces may separate the features, and a hyphen stand for none."""
    feats = "|".join(
        x for x in re.split(r"[ |]", row.get("feats", "")) if x not in ("", "-", ABSENT)
    )
    return token_from_fields(row | {"feats": feats})


def _unescaped(text: str) -> str:
    return _ENTITY.sub(lambda found: _ENTITIES[found[0]], text)
