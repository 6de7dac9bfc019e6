"""The examples that stand above a grammar's rules, in comments that begin ``%+`` or ``%-``."""

import re
from bisect import bisect
from dataclasses import dataclass

from sug.problems import FaultyGrammar, Place, Problem
from sug.syntax import Grammar, Symbol

_EXAMPLE = re.compile(r"^[ \t]*%([+-])[ \t]+(\S.*)$", re.MULTILINE)
_PIECE = re.compile(r"(?:\\.|[^\s\[\]])+|[\[\]]")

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


def examples(grammar: Grammar) -> list[Example]:
    """Read the examples in a grammar's own file. ``FaultyGrammar`` lists the faulty ones."""
    source = grammar.sources[0]
    heads = [d.head for d in grammar.definitions if d.head.place.source is source]
    heads.sort(key=lambda head: head.place.offset)
    found, problems = [], []
    for line in _EXAMPLE.finditer(source.text):
        place = Place(source, line.start(2))
        following = bisect(heads, place.offset, key=lambda head: head.place.offset)
        try:
            if following == len(heads):
                raise ValueError("no rule follows this example")
            found.append(_example(place, heads[following], line[1] == "+", line[2]))
        except ValueError as error:
            remedy = "Write it above its rule, like: %+ before [the [np match]] after"
            problems.append(Problem(place, str(error), remedy))
    if problems:
        raise FaultyGrammar(*problems)
    return found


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
