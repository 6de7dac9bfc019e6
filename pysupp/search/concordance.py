"""A match between the words on either side of it, as they were written."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rich.cells import cell_len

from pysupp.core.parsed import as_written, written_words
from pysupp.render.tables import one_line
from pysupp.search.matches import Match
from pysupp.search.reasons import unaccented
from pysupp.search.rows import Extent

CONTEXT_TOKENS = 12
SIDES = ("match", "left", "right")
"""What a concordance can be sorted by."""

_BOLD, _FAINT, _PLAIN = "\x1b[1m", "\x1b[2m", "\x1b[0m"
_COLOURS = [f"\x1b[1;{code}m" for code in (34, 31, 32, 35, 36, 33)]
_TOKEN_WIDTH = 8
"""The columns that a token and its space seldom exceed, over a few of them."""


class Line(NamedTuple):
    left: str
    words: list[tuple[str, str]]
    """The match's words, each with any space before it, and with its innermost label."""
    right: str

    @classmethod
    def of(cls, match: Match, extent: Extent, context: int | None = None) -> "Line":
        """``context`` is the number of tokens on each side, which stay within the sentence."""
        sentence, (start, end, before, after) = match.sentence, extent
        size = CONTEXT_TOKENS if context is None else context
        first, last = max(start - size, 0), min(end + size, len(sentence.tokens))
        left, right = as_written(sentence, first, start), as_written(sentence, end, last)
        words = written_words(sentence, start, end)
        if after:
            whole = as_written(sentence, end - 1, last)
            right = whole[len(words[-1].lstrip()) - after :].lstrip()
            words[-1] = words[-1][:-after]
        if before:
            left = f"{left} {words[0][:before]}".strip()
            words[0] = words[0][before:]
        return cls(left, list(filled(match, words)), right)

    def sort_key(self, side: str) -> list[str]:
        """The words of one side and then of the others. Those on the left are read leftwards."""
        found = "".join(text for text, _ in self.words).split()
        sides = {"match": found, "left": self.left.split()[::-1], "right": self.right.split()}
        order = dict.fromkeys([side, "match", "right"])
        return [_alphabetical(sides[each]) for each in order]

    def shown(
        self, place: str, width: int, context: int | None, coloured: Sequence[str] | None
    ) -> str:
        """One line, padded so that matches line up, and so do their places unless a match is long.

        The sides are cut to fit ``width``, unless a ``context`` was asked for. ``coloured`` are
        the pattern's labels, if there are to be colours.
        """
        words = [(" " * text.startswith(" "), one_line(text), label) for text, label in self.words]
        if len(words) > 2 * CONTEXT_TOKENS + 1:
            words[CONTEXT_TOKENS:-CONTEXT_TOKENS] = [(" ", "…", "")]
        found = "".join(space + text for space, text, _ in words)
        left, right, place = one_line(self.left), one_line(self.right), one_line(place)
        if context is None:
            before, after = width * 3 // 10, max(width // 2 - cell_len(found), 0)
            left, right = _cut(left[::-1], before)[::-1], _cut(right, after)
        else:
            before = (context + 1) * _TOKEN_WIDTH
            after = before + width // 5 - cell_len(found)
        left = " " * (before - cell_len(left)) + left
        right += " " * (after - cell_len(right))
        if coloured is None:
            return f"{left} <{found}> {right} {place}\n"
        colours = {label: _COLOURS[at % len(_COLOURS)] for at, label in enumerate(coloured)}
        found = "".join(f"{space}{colours.get(x, _BOLD)}{text}{_PLAIN}" for space, text, x in words)
        return f"{left}  {found}  {right} {_FAINT}{place}{_PLAIN}\n"


def filled(match: Match, words: Sequence[str]) -> Iterator[tuple[str, str]]:
    """A text for each token of a match, with the referents of its captures, and with the labels."""
    label_at: dict[int, str] = {}
    fillers: defaultdict[int, dict[str, str]] = defaultdict(dict)
    longest_first = sorted(match.captures.items(), key=lambda x: x[1].start - x[1].end)
    for label, capture in longest_first:
        label_at |= dict.fromkeys(range(capture.start, capture.end), label)
        if capture.referent or not capture.text:
            fillers[capture.end][f"[{capture.referent or '∅'}]"] = label
    opening = fillers[match.start] or ({} if words else {"[∅]": ""})
    yield from ((" " * bool(at) + text, label) for at, (text, label) in enumerate(opening.items()))
    for at, word in enumerate(words, match.start):
        yield " " + word if opening and at == match.start else word, label_at.get(at, "")
        yield from ((f" {text}", label) for text, label in fillers[at + 1].items())


def _alphabetical(words: Sequence[str]) -> str:
    """A key that heeds neither capitals, accents nor punctuation. *Ñ* is a letter after *n*."""
    letters = (unaccented(word.casefold().replace("ñ", "nzz")) for word in words)
    return " ".join(filter(None, ("".join(filter(str.isalnum, word)) for word in letters)))


def _cut(text: str, width: int) -> str:
    """As many whole words as fit."""
    while cell_len(text) > width:
        text = text.rpartition(" ")[0]
    return text
