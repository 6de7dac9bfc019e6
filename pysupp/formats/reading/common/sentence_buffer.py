"""Gathering words into sentences, in a file that may or may not mark where they end."""

from collections.abc import Callable, Iterator, Sequence
from typing import Generic, TypeVar, cast

from pysupp.core.errors import InputError
from pysupp.core.limits import MAX_SENTENCE_TOKENS
from pysupp.formats.reading.common.source import Source

LONGEST_MARKED_SENTENCE = 500
"""A longer stretch with no mark is taken to be many sentences."""

_STOPS = frozenset([".", "?", "!", "...", "…"])
_CLOSERS = frozenset([")", "]", "}", "»", "”", "’", "''", "-RRB-", "-RCB-"])
_CONTINUERS = frozenset(",;:")

Row = TypeVar("Row")
Finished = list[tuple[list[Row], int] | InputError]
"""Each sentence's rows with the number of its first line, or else its first fault."""


class SentenceBuffer(Generic[Row]):
    """In any stretch too long to be one sentence, closing punctuation ends them."""

    def __init__(self, source: Source, form: Callable[[Row], str]) -> None:
        self._source, self._form = source, form
        self._rows: list[Row | InputError] = []
        self._numbers: list[int] = []
        self._limit = LONGEST_MARKED_SENTENCE
        self._faulty = False
        self._reported: InputError | None = None
        """It holds the place of a sentence that was too long, until that sentence ends."""

    def __len__(self) -> int:
        return len(self._rows)

    def add(self, row: Row | InputError, line: int) -> Finished[Row]:
        self._faulty |= isinstance(row, InputError)
        self._rows.append(row)
        self._numbers.append(line)
        return self._overflow() if len(self._rows) > self._limit else []

    def end(self, *, marked: bool) -> Finished[Row]:
        """All that is held. ``marked`` is whether the file says that it is one sentence."""
        is_whole = marked and self._limit == LONGEST_MARKED_SENTENCE
        self._limit = LONGEST_MARKED_SENTENCE
        found = self._take([(0, len(self))] if is_whole and self._rows else self._ranges())
        self._faulty = False
        return found

    def _overflow(self) -> Finished[Row]:
        found = self._take(self._ranges()[:-1])
        if len(self) > MAX_SENTENCE_TOKENS:
            if self._reported is None or self._rows[0] is not self._reported:
                self._reported = self._source.too_long(self._numbers[0])
                found.append(self._reported)
            self._rows[:], self._faulty = [self._reported], True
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
        return [sentence for sentence in found if sentence is not self._reported]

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
