"""CoNLL-U. A sentence that was read from it keeps all its lines."""

import re
from collections.abc import Iterable, Iterator

from pysupp import language as languages
from pysupp.annotation.universal_tags import universal_tag
from pysupp.core.iob_labels import OUTSIDE, to_labels
from pysupp.core.records import Token
from pysupp.formats.common.conllu import (
    CHUNK,
    COLUMNS,
    DERIVED,
    FEATS,
    FORM,
    GLUED,
    ID,
    JOINED,
    LEMMA,
    MISC,
    UPOS,
    XPOS,
    chunk_label,
    is_space,
    token_of,
)
from pysupp.formats.common.rows import ABSENT, cell, newdoc_line
from pysupp.formats.writing.conllu import corefud
from pysupp.model.document import Sentence
from pysupp.tagsets.shapes import is_universal
from sug.text import composed

_SURFACE_ID = re.compile(r"([0-9]{1,9})(?:-([0-9]{1,9}))?")
_REQUIRED_COMMENT = re.compile(r"#\s*(sent_id|text)\s*=")
_WORD = re.compile(r"[^\s|=]+")
gather = corefud.numbered


def write(sentence: Sentence) -> bytes:
    lines = sentence.conllu if _has_own_lines(sentence) else tuple(_new_lines(sentence))
    words = zip(sentence.tokens, to_labels(sentence.spans, len(sentence.tokens)), strict=True)
    updated = [_updated(x, *next(words), DERIVED in lines) if _is_word(x) else x for x in lines]
    written = with_required_comments(_with_universal_tags(updated, sentence), sentence)
    if sentence.root and sentence.root.is_resolved:
        written = corefud.annotated(written, list(map(_is_word, written)), sentence)
    return finished(written)


def finished(lines: Iterable[str]) -> bytes:
    """A sentence's lines in Unicode's composed form, with the blank one after them."""
    return "".join([*(f"{_composed(line)}\n" for line in lines), "\n"]).encode()


def _composed(line: str) -> str:
    return line if line.isascii() else _WORD.sub(lambda word: composed(word[0]), line)


def _is_word(line: str) -> bool:
    """Whether this is the line of one of the sentence's tokens."""
    row = line.split("\t")
    return len(row) == COLUMNS and row[ID].isdigit() and not is_space(row)


def _with_universal_tags(lines: list[str], sentence: Sentence) -> list[str]:
    """The lines with the UPOS and FEATS that the tags imply, unless the input had its own."""
    rows = {at: line.split("\t") for at, line in enumerate(lines) if _is_word(line)}
    is_bare = all(row[UPOS] == row[FEATS] == ABSENT != row[XPOS] for row in rows.values())
    if not (is_bare or DERIVED in lines):
        return lines
    language, lines = languages.of_text(sentence.language), lines.copy()
    for (at, row), token in zip(rows.items(), sentence.tokens, strict=True):
        row[UPOS], row[FEATS] = map(cell, universal_tag(token, language))
        lines[at] = "\t".join(row)
    first = next(at for at, line in enumerate(lines) if line[:1] != "#")
    return lines if DERIVED in lines else [*lines[:first], DERIVED, *lines[first:]]


def _has_own_lines(sentence: Sentence) -> bool:
    """Whether the sentence has lines from CoNLL-U, and they still fit its tokens."""
    return sum(map(_is_word, sentence.conllu)) == len(sentence.tokens)


def _new_lines(sentence: Sentence) -> Iterator[str]:
    """Lines with only an ID and MISC, which ``_updated`` fills in."""
    yield from newdoc_line(sentence).splitlines()
    offsets = sentence.offsets
    glued = {i for i in range(len(offsets) - 1) if offsets[i][1] == offsets[i + 1][0]}
    ranges = {each.start: each for each in sentence.contractions}
    contracted = {at for each in sentence.contractions for at in range(each.start, each.end)}
    for position, token in enumerate(sentence.tokens):
        if whole := ranges.get(position):
            space = GLUED if whole.end - 1 in glued else ABSENT
            yield "\t".join([f"{position + 1}-{whole.end}", whole.form, *[ABSENT] * 7, space])
        misc = [GLUED] if position in glued and position not in contracted else []
        if offsets and "_" in token.form and position not in sentence.underscored:
            misc.append(JOINED)
        yield "\t".join([str(position + 1), *[ABSENT] * (COLUMNS - 2), "|".join(misc) or ABSENT])


def with_required_comments(lines: list[str], sentence: Sentence) -> list[str]:
    """The lines with the two comments that the format demands, where they lack them."""
    has = {
        found[1] for line in lines if line[:1] == "#" and (found := _REQUIRED_COMMENT.match(line))
    }
    added = []
    if "sent_id" not in has:
        document = re.sub(r"[\s/]+", "_", sentence.document)
        prefix = f"{document}-" if document else ""
        added.append(f"# sent_id = {prefix}{sentence.number + 1}")
    if "text" not in has:
        added.append(f"# text = {_column(''.join(_surface(lines)))}")
    first_row = next((at for at, line in enumerate(lines) if line[:1] != "#"), 0)
    return [*lines[:first_row], *added, *lines[first_row:]]


def _surface(lines: list[str]) -> Iterator[str]:
    """The text piece by piece. A range such as ``2-3 del`` stands for its words."""
    covered = 0
    for line in lines:
        row = line.split("\t")
        if len(row) == COLUMNS and (found := _SURFACE_ID.fullmatch(row[ID])):
            if int(found[1]) > covered:
                space = "" if GLUED in row[MISC] else " "
                yield " " if is_space(row) else row[FORM] + space
            covered = max(covered, int(found[2] or 0))


def _updated(line: str, token: Token, label: str, is_derived: bool) -> str:
    """A word's line, with its chunk and with whatever a tagger has changed.

    A tagger that gives tags of its own fills XPOS, and leaves UPOS and FEATS as they were.
    """
    row = line.split("\t")
    before = token_of(row, is_derived)
    has_upos = bool(token.xpos) or is_universal(token.tag)
    if before != token:
        spelling = (token.form, token.lemma or "")
        row[FORM], row[LEMMA] = (
            _column(text.replace("_", " ") if JOINED in row[MISC] else text) for text in spelling
        )
        if token.morphology or has_upos:
            row[FEATS] = _column(token.morphology)
    if (before.tag, before.xpos) != (token.tag, token.xpos):
        if has_upos:
            row[UPOS], row[XPOS] = cell(token.tag), cell(token.xpos)
        else:
            row[XPOS] = cell(token.tag)
    if chunk_label(row[MISC]) != label:
        row[MISC] = _with_chunk(row[MISC], label)
    return "\t".join(row)


def _with_chunk(misc: str, label: str) -> str:
    items = [x for x in misc.split("|") if x != ABSENT and not x.startswith(CHUNK)]
    if label != OUTSIDE:
        items.append(CHUNK + cell(label))
    return "|".join(items) or ABSENT


def _column(text: str | None) -> str:
    return " ".join((text or "").split()) or ABSENT
