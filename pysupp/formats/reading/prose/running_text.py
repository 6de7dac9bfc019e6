"""Tokenizing running text into sentences that know their line and their offsets in the file."""

from bisect import bisect
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, islice, takewhile
from operator import itemgetter

from pysupp import language as languages
from pysupp import tokenizing
from pysupp.core.limits import MAX_SENTENCE_TOKENS
from pysupp.core.records import Contraction, Offsets, Token
from pysupp.formats.reading.common.source import NEWDOC, Results, Source

Lines = Iterable[tuple[int, str]]
"""Pieces of text, each with the number of its line in the file. A blank one ends a sentence."""


def documents(source: Source, lines: Lines) -> Results:
    """The sentences of a text in which ``# newdoc`` begins a document."""
    stream, offset = iter(lines), 0
    boundaries = [""]

    def until_boundary() -> Lines:
        nonlocal offset
        for number, line in stream:
            offset += len(line)
            if NEWDOC.match(line):
                boundaries.append(line)
                return
            yield number, line

    while boundaries:
        source.take_newdoc(boundaries.pop())
        yield from sentences(source, until_boundary(), offset)


def sentences(source: Source, lines: Lines, base: int = 0, *, whole: bool = False) -> Results:
    """Tokenize a text that begins at the offset ``base``. A ``whole`` one is one sentence."""
    language = languages.load(source.language)
    tracker = _LineTracker(lines)
    found = tokenizing.load(language).sentences(tracker.texts())
    for tokens, offsets in _as_one(found) if whole else found:
        line, underscored = tracker.number_at(offsets[0][0]), tracker.underscored(tokens, offsets)
        contractions = tuple(tracker.contractions(offsets))
        if base:
            offsets = tuple((base + start, base + end) for start, end in offsets)
        yield source.sentence(
            tokens,
            line,
            offsets=offsets,
            language=language.name,
            underscored=underscored,
            contractions=contractions,
        )


def _as_one(
    found: Iterable[tuple[tuple[Token, ...], Offsets]],
) -> Iterator[tuple[tuple[Token, ...], Offsets]]:
    """Join the tokenizer's sentences into one. Past the limit of length, the rest is not read."""
    tokens: list[Token] = []
    offsets: list[tuple[int, int]] = []
    for more_tokens, more_offsets in found:
        tokens += more_tokens
        offsets += more_offsets
        if len(tokens) > MAX_SENTENCE_TOKENS:
            break
    if tokens:
        yield tuple(tokens), tuple(offsets)


class _LineTracker:
    """Hands out lines, and remembers them until their sentences have come back.

    The offsets that it is asked about must not decrease.
    """

    def __init__(self, lines: Lines) -> None:
        self._lines = lines
        self._held: deque[tuple[int, int, str]] = deque()
        """Each line's offset, number and text."""

    def texts(self) -> Iterator[str]:
        offset = 0
        for number, line in self._lines:
            if not line.isspace():
                self._held.append((offset, number, line))
            offset += len(line)
            yield line

    def number_at(self, offset: int) -> int:
        """The number of the line that holds a character."""
        while len(self._held) > 1 and self._held[1][0] <= offset:
            self._held.popleft()
        return self._held[0][1]

    def underscored(self, tokens: Sequence[Token], offsets: Offsets) -> tuple[int, ...]:
        """The tokens whose text has an underscore."""
        joined = [at for at, token in enumerate(tokens) if "_" in token.form]
        return tuple(at for at in joined if "_" in self._text(*offsets[at]))

    def contractions(self, offsets: Offsets) -> Iterator[Contraction]:
        """The runs of tokens that cover the same characters."""
        if len(set(offsets)) == len(offsets):
            return
        start = 0
        for characters, run in groupby(offsets):
            end = start + len(list(run))
            if end > start + 1:
                yield Contraction(start, end, self._text(*characters))
            start = end

    def _text(self, start: int, end: int) -> str:
        """Some characters of the lines that are held."""
        first = bisect(self._held, start, key=itemgetter(0)) - 1
        lines = takewhile(lambda held: held[0] < end, islice(self._held, first, None))
        return "".join(line[max(start - at, 0) : end - at] for at, _, line in lines)
