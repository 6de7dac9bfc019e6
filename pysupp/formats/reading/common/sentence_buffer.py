"""Gathering words into sentences, in a file that may or may not mark where they end."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Generic, TypeVar, cast

from pysupp.core.errors import InputError
from pysupp.core.limits import MAX_SENTENCE_TOKENS
from pysupp.core.records import Token
from pysupp.formats.reading.common.source import Results, Source

LONGEST_MARKED_SENTENCE = 500
"""A longer stretch with no mark is taken to be many sentences."""

_STOPS = frozenset([".", "?", "!", "...", "…"])
_CLOSERS = frozenset([")", "]", "}", "»", "”", "’", "''", "-RRB-", "-RCB-"])
_CONTINUERS = frozenset(",;:")

Row = TypeVar("Row")
Finished = list[tuple[list[Row], int] | InputError]
"""For each finished sentence, its rows and its first line's number, or else its first fault."""


class SentenceBuffer(Generic[Row]):
    """Holds rows until their sentence ends.

    In a stretch too long to be one sentence, closing punctuation ends them. ``form`` gives a row's
    word, for that purpose.
    """

    def __init__(self, source: Source, form: Callable[[Row], str]) -> None:
        self._source, self._form = source, form
        self._rows: list[Row | InputError] = []
        self._numbers: list[int] = []
        self._limit = LONGEST_MARKED_SENTENCE
        self._faulty = False
        self._too_long: InputError | None = None
        """The error that stands in for the rows of an overlong sentence, until that ends."""

    def __len__(self) -> int:
        return len(self._rows)

    def add(self, row: Row | InputError, line: int) -> Finished[Row]:
        """Hold a row. Sentences come back only if so many rows are held that some must go."""
        self._faulty |= isinstance(row, InputError)
        self._rows.append(row)
        self._numbers.append(line)
        return self._overflow() if len(self._rows) > self._limit else []

    def end(self, *, marked: bool) -> Finished[Row]:
        """Give up all the rows. ``marked`` is whether the file says that they are one sentence."""
        is_whole = marked and self._limit == LONGEST_MARKED_SENTENCE
        self._limit = LONGEST_MARKED_SENTENCE
        found = self._take([(0, len(self))] if is_whole and self._rows else self._ranges())
        self._faulty = False
        return found

    def _overflow(self) -> Finished[Row]:
        """Give up all sentences but the last, which may go on. Drop it too if it is overlong."""
        found = self._take(self._ranges()[:-1])
        if len(self) > MAX_SENTENCE_TOKENS:
            if self._too_long is None or self._rows[0] is not self._too_long:
                self._too_long = self._source.too_long(self._numbers[0])
                found.append(self._too_long)
            self._rows[:], self._faulty = [self._too_long], True
            del self._numbers[1:]
        self._limit = min(2 * len(self) + LONGEST_MARKED_SENTENCE, MAX_SENTENCE_TOKENS)
        return found

    def _ranges(self) -> list[tuple[int, int]]:
        forms = ["" if isinstance(row, InputError) else self._form(row) for row in self._rows]
        return list(sentence_ranges(forms))

    def _take(self, ranges: list[tuple[int, int]]) -> Finished[Row]:
        found = [self._sentence(start, end) for start, end in ranges]
        taken = ranges[-1][1] if ranges else 0
        del self._rows[:taken], self._numbers[:taken]
        return [sentence for sentence in found if sentence is not self._too_long]

    def _sentence(self, start: int, end: int) -> tuple[list[Row], int] | InputError:
        rows = self._rows[start:end]
        if self._faulty:
            for row in rows:
                if isinstance(row, InputError):
                    return row
        return cast("list[Row]", rows), self._numbers[start]


def sentence_ranges(forms: Sequence[str]) -> Iterator[tuple[int, int]]:
    """Cut after closing punctuation, and after the quotes and brackets that close with it."""
    start, stop, in_quotes = 0, "", False
    for position, form in enumerate(forms):
        closes = form in _CLOSERS or (form == '"' and in_quotes)
        if form in _STOPS:
            stop = form
        elif stop and not closes:
            if form not in _CONTINUERS and (stop == "." or not form[:1].islower()):
                yield start, position
                start = position
            stop = ""
        if form == '"':
            in_quotes = not in_quotes
    if start < len(forms):
        yield start, len(forms)


def as_sentences(
    source: Source, finished: Iterable[tuple[list[Token], int] | InputError]
) -> Results:
    """Make a sentence of each list of tokens, and pass the errors on."""
    for found in finished:
        yield found if isinstance(found, InputError) else source.sentence(*found)
