"""The examples that stand above a grammar's rules, in comments that begin ``%+`` or ``%-``."""

import re
from bisect import bisect
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

from sug.problems import Place, Problem
from sug.syntax import Grammar, Symbol

_EXAMPLE = re.compile(r"^[ \t]*%([+-])(?:[ \t]+|(?=[\w\[¿¡«]))(\S.*)$", re.MULTILINE)
_PIECE = re.compile(r"(?:\\.|[^\s\[\]])+|[\[\]]")
_REMEDY = "Write it above its rule, like: %+ before [the [np match]] after"

Bracket = tuple[str, int, int]


@dataclass(frozen=True)
class Example:
    place: Place
    rule: Symbol
    must_match: bool
    words: tuple[str, ...]
    start: int
    end: int
    inner: frozenset[Bracket]
    """The labelled brackets inside the match."""
    fault: Problem | None = None
    """Why it cannot be read, if it cannot."""


def examples(grammar: Grammar, included: bool = False) -> list[Example]:
    """Read the examples in a grammar's own file and, if asked, in those that it includes.

    One whose rule was replaced or dropped is an example of what that symbol has become.
    """
    kept = {definition.head.place: definition.head for definition in grammar.definitions}
    found = []
    for source in grammar.sources if included else grammar.sources[:1]:
        heads = [
            kept.get(head.place, head) for head in grammar.heads if head.place.source is source
        ]
        for line in _EXAMPLE.finditer(source.text):
            place = Place(source, line.start(2))
            following = bisect(heads, place.offset, key=lambda head: head.place.offset)
            try:
                if following == len(heads):
                    raise ValueError("no rule follows this example")
                found.append(_example(place, heads[following], line[1] == "+", line[2]))
            except ValueError as error:
                problem = Problem(place, str(error), _REMEDY)
                found.append(
                    Example(place, Symbol("", place), True, (), 0, 0, frozenset(), problem)
                )
    return found


def divided(example: Example, divide: Callable[[str], Sequence[str]]) -> Example:
    """The example with each of its words divided, and its brackets around the same text."""
    parts = [divide(word) for word in example.words]
    moved = [0, *accumulate(map(len, parts))]
    return replace(
        example,
        words=tuple(word for part in parts for word in part),
        start=moved[example.start],
        end=moved[example.end],
        inner=frozenset((label, moved[start], moved[end]) for label, start, end in example.inner),
    )


def _example(place: Place, rule: Symbol, must_match: bool, text: str) -> Example:
    words: list[str] = []
    opened: list[tuple[str, int]] = []
    closed: list[Bracket] = []
    pieces = iter(_PIECE.findall(text))
    for piece in pieces:
        if piece == "[":
            opened.append((next(pieces, "") if opened else "", len(words)))
        elif piece != "]":
            words.append(re.sub(r"\\(.)", r"\1", piece))
        elif opened:
            closed.append((*opened.pop(), len(words)))
        else:
            raise ValueError("a ']' in this example closes nothing")
    outer = [bracket for bracket in closed if not bracket[0]] or [("", 0, len(words))]
    if opened or len(outer) > 1 or not words:
        raise ValueError("an example needs words, and one closed pair of outer brackets at most")
    _, start, end = outer[0]
    return Example(
        place, rule, must_match, tuple(words), start, end, frozenset(closed) - set(outer)
    )
