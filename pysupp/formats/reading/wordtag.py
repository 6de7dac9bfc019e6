"""``word/TAG`` or ``word_TAG``: a sentence a line, a word a line, or Penn's ``.pos`` layout."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from operator import attrgetter

from msgspec.structs import replace

from pysupp.core.errors import InputError
from pysupp.core.records import Reading, Token
from pysupp.formats.common.rows import stated
from pysupp.formats.reading.common.clues import is_lemma_of, is_tagged_word, share, tag_separator
from pysupp.formats.reading.common.sentence_buffer import (
    LONGEST_MARKED_SENTENCE,
    SentenceBuffer,
    as_sentences,
)
from pysupp.formats.reading.common.source import NEWDOC, OR_SKIP, BadLine, Results, Source, quoted
from pysupp.formats.reading.tables.tagged_rows import RowReader

_WORD = re.compile(r"\S+")
_RULE = re.compile(r"\s*(={4,}|\*x\*.*)\s*")
_BRACKETS = ("[", "]")


def read(source: Source) -> Results:
    separator = tag_separator([word for line in source.sample() for word in line.split()])
    source.skip_heading(partial(_is_title, separator))
    lines = [line for line in source.sample() if line and not _is_comment(line)]
    token = partial(_lemmatized if _has_lemmas(lines, separator) else _token, separator)
    if _has_one_word_a_line(lines):
        finished = RowReader(source, token, attrgetter("form")).sentences(marked=True)
    else:
        is_penn = any(_RULE.fullmatch(line) or line.startswith("[ ") for line in lines)
        finished = _token_lists(source, token, is_penn)
    return as_sentences(source, finished)


def _has_lemmas(lines: list[str], separator: str) -> bool:
    words = [word.split(separator) for line in lines for word in line.split()]
    likely = share(len(parts) == 3 and is_lemma_of(parts[0], parts[1]) for parts in words)
    return likely >= 1 / 2 and all(len(parts) > 2 for parts in words)


def _has_one_word_a_line(lines: list[str]) -> bool:
    return len(lines) > 2 and all(len(x.split()) == 1 and not _RULE.fullmatch(x) for x in lines)


def _is_title(separator: str, line: str, apart: bool) -> bool:
    words = line.split()
    if _RULE.fullmatch(line) or all(separator in word for word in words):
        return False
    return not any(is_tagged_word(word, separator) for word in words) and (apart or len(words) > 1)


def _is_comment(line: str) -> bool:
    return line.lstrip().startswith("# ")


@lru_cache(maxsize=2**15)
def _token(separator: str, word: str) -> Token:
    form, _, tags = word.strip().rpartition(separator)
    tag, *others = tags.split("|") if tags.strip("|") == tags else [tags]
    if not form or not tag or tag.isdigit() or len(word.split(maxsplit=1)) > 1:
        remedy = f"Write each word as word{separator}TAG, {OR_SKIP}"
        raise BadLine(f"{quoted(word)} has no tag", remedy)
    return Token(form, None, stated(tag), alternatives=tuple(Reading(None, t) for t in others))


def _lemmatized(separator: str, word: str) -> Token:
    """``word/lemma/TAG``. If the word holds the separator, so does its lemma."""
    token = _token(separator, word)
    parts = token.form.split(separator)
    half = len(parts) // 2
    form, lemma = separator.join(parts[:half]), separator.join(parts[half:])
    if not form or not lemma:
        raise BadLine(f"{quoted(word)} has no lemma", "Add it, or use --skip-bad.")
    return replace(token, form=form, lemma=lemma)


def _token_lists(
    source: Source, token: Callable[[str], Token], is_penn: bool
) -> Iterator[tuple[list[Token], int] | InputError]:
    """Yield each sentence's tokens and line. In Penn's layout, line ends mean nothing."""
    words: SentenceBuffer[Token] = SentenceBuffer(source, attrgetter("form"))
    for number, line in source.lines():
        if NEWDOC.match(line) or _is_comment(line) or (is_penn and _RULE.fullmatch(line)):
            yield from words.end(marked=False)
            source.take_newdoc(line)
        elif not is_penn and (tokens := _sound_line(line, token)):
            yield tokens, number
        else:
            for found in _WORD.finditer(line):
                if not (is_penn and found[0] in _BRACKETS):
                    try:
                        yield from words.add(token(found[0]), number)
                    except BadLine as fault:
                        yield from words.add(source.error(number, *fault.args), number)
            if not is_penn:
                yield from words.end(marked=True)
    yield from words.end(marked=False)


def _sound_line(line: str, token: Callable[[str], Token]) -> list[Token]:
    """The tokens of a line that is one faultless sentence, as most are. Nothing for any other."""
    words = line.split(maxsplit=LONGEST_MARKED_SENTENCE)
    try:
        return list(map(token, words)) if len(words) <= LONGEST_MARKED_SENTENCE else []
    except BadLine:
        return []
