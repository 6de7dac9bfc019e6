"""Chunks for a treebank whose conventions are unknown."""

from collections.abc import Sequence
from itertools import groupby

from pysupp.annotation.constituents import Constituent, climbable, trimmed
from pysupp.core.records import Node, Span, Token


def chunks(root: Node, tokens: Sequence[Token]) -> tuple[Span, ...]:
    """A chunk is a run of words directly under one phrase other than the root."""
    spans = []
    words = (constituent for constituent in climbable(root).walk() if constituent.is_word)
    for phrase, group in groupby(words, lambda word: word.parent):
        run = list(group)
        start, end = trimmed(tokens, run[0].start, run[-1].end)
        if start < end and phrase is not None and phrase.parent is not None:
            spans.append(Span(phrase.label, start, end, _function(phrase)))
    return tuple(spans)


def _function(phrase: Constituent) -> str | None:
    """A phrase is taken to head its parent if it comes first there and has the same label."""
    role = phrase.role
    while (parent := phrase.parent) and parent.label == phrase.label and phrase.place == 0:
        phrase, role = parent, parent.role or role
    return role
