"""Finding a word that the text has in several tokens, as *well-known* or *don't* may be."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from functools import lru_cache

from pysupp.core.parsed import spaced
from pysupp.core.records import Node
from pysupp.language.orthography import plain
from pysupp.model.document import Sentence
from pysupp.search.rows import Piece, Slots
from sug.syntax import ANY_WORD, Symbol
from sug.text import composed, fold


def spelling(text: str) -> str:
    """A word without its ligatures, soft hyphens and curly apostrophes. A sign stays as it is."""
    return plain(text) if not text.isascii() and any(map(str.isalnum, text)) else text


class Spellings:
    """Some words and multiwords, for which runs of tokens are tried."""

    def __init__(self, entries: Iterable[str], is_exact: bool) -> None:
        self._case = composed if is_exact else fold
        self._entries = sorted({self._key(spaced(entry)) for entry in entries})

    def ends(self, row: Slots, at: int, sentence: Sentence) -> list[int]:
        """Where each run of two slots or more ends that spells an entry, the longest first."""
        found = {*self._spelt(row, at, sentence), *self._contracted(row, at, sentence)}
        return sorted(found, reverse=True)

    def _spelt(self, row: Slots, at: int, sentence: Sentence) -> Iterator[int]:
        texts = [""]
        for last in range(at, len(row)):
            slot = row[last]
            if slot.end - slot.start != 1:
                return
            form = slot.form if isinstance(slot, Piece) else sentence.tokens[slot.start].form
            joints = _joints(slot, sentence) if last > at else [""]
            longer = (text + joint + self._key(spaced(form)) for text in texts for joint in joints)
            if not (texts := [text for text in longer if self._next_entry(text).startswith(text)]):
                return
            if last > at and any(self._next_entry(text) == text for text in texts):
                yield last + 1

    def _contracted(self, row: Slots, at: int, sentence: Sentence) -> Iterator[int]:
        for contraction in sentence.contractions:
            end, text = at + contraction.end - contraction.start, self._key(contraction.form)
            is_here = end <= len(row) and row[at].start == contraction.start
            if is_here and row[end - 1].end == contraction.end and self._next_entry(text) == text:
                yield end

    def _key(self, text: str) -> str:
        return self._case(spelling(text).replace("’", "'"))

    def _next_entry(self, text: str) -> str:
        """The first entry that does not sort before a text. If any begins with it, this does."""
        at = bisect_left(self._entries, text)
        return self._entries[at] if at < len(self._entries) else ""


class NeededLetters:
    """A quick test that passes over most of the sentences that lack a word of the pattern."""

    def __init__(self, required: Iterable[Symbol]) -> None:
        self._choices = [
            [_letters(value) for value in test.values]
            for symbol in required
            for test in symbol.tests
            if symbol.name == ANY_WORD and test.name == "form" and isinstance(test.values, tuple)
            if not (test.negated or test.patterns or test.lists)
        ]

    def are_in(self, sentence: Sentence) -> bool:
        if not self._choices:
            return True
        text = "".join([_letters(token.form) for token in sentence.tokens])
        text += "".join(_letters(contraction.form) for contraction in sentence.contractions)
        return all(any(letters in text for letters in choice) for choice in self._choices)


@lru_cache(maxsize=50_000)
def _letters(form: str) -> str:
    """What is left of a word however it is cut, joined, spelt or capitalized."""
    return "".join(fold(spelling(form)).casefold().replace("’", "'").replace("_", " ").split())


def _joints(slot: Node, sentence: Sentence) -> list[str]:
    """What may stand between a word and the one before it: a space, or perhaps nothing."""
    at, offsets = slot.start, sentence.offsets
    if isinstance(slot, Piece) and slot.before:
        may_touch = False
    elif offsets:
        may_touch = offsets[at - 1][1] >= offsets[at][0]
    else:  # As in "do n't" and "well - known".
        may_touch = not (sentence.tokens[at - 1].form[-1:] + sentence.tokens[at].form[:2]).isalnum()
    return [" ", ""] if may_touch else [" "]
