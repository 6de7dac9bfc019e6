"""From the numbers that ``prolog/sug_encoding.pl`` sends back to slot structures and chunks."""

from collections.abc import Iterator, Mapping
from typing import Any

from pysupp.core.declarations import USUAL_LABELS
from pysupp.core.records import Node, Reading, Span, Token, marker_prefix
from pysupp.engine.prolog import text
from pysupp.engine.word_table import Unseen
from sug.program import Program

WORD, PHRASE, EMPTY = range(3)
_SHAPES = {"word": WORD, "phrase": PHRASE, "empty": EMPTY}
_NO_FEATURES: Mapping[str, str] = {}

Kind = tuple[int, str, Mapping[str, str], tuple[str, ...], str | None, str | None]
"""A node without its position: shape, category, features, arguments, role and chunk label.

A plain tuple unpacks faster than a named one.
"""


def kind(description: list[Any], program: Program, unseen: list[Unseen]) -> Kind:
    """Read Prolog's description of a kind of node, and add the features that it never saw."""
    shape, role, category = map(text, description[:3])
    arguments = tuple(map(text, description[3]))
    stated = zip(program.features, map(text, description[4][:-1]), strict=False)
    features = {name: value for name, value in stated if value and name not in program.classes}
    if rest := _unseen_part(description, unseen):
        features.update(rest.features)
    return (
        _SHAPES[shape],
        category,
        dict(sorted(features.items())) or _NO_FEATURES,
        arguments,
        None if role == "plain" else role,
        program.chunks.get(category),
    )


def reading(description: list[Any], unseen: list[Unseen]) -> int:
    """The reading that a word of this kind has taken: 0 for its own, 1 for an alternative, etc."""
    rest = _unseen_part(description, unseen)
    return rest.reading if rest and text(description[0]) == "word" else 0


def _unseen_part(description: list[Any], unseen: list[Unseen]) -> Unseen | None:
    """Look up the position that ends a description's feature values, if it has one."""
    values = description[4]
    position = text(values[-1]) if values else ""
    return unseen[int(position)] if position.isdigit() else None


def chosen_tokens(
    tokens: tuple[Token, ...], stream: Iterator[int], kinds: list[Kind], readings: list[int]
) -> tuple[Token, ...]:
    """Each word with the reading that the rules took. The others become its alternatives."""
    chosen: list[Token] = []
    for code in stream:
        if kinds[code][0] == PHRASE:
            next(stream), next(stream)  # Its number of slots, and its head.
        elif kinds[code][0] == WORD:
            token = tokens[len(chosen)]
            if readings[code]:
                others = [Reading(token.lemma, token.tag), *token.alternatives]
                taken = others.pop(readings[code])
                token = Token(token.form, taken.lemma, taken.tag, alternatives=tuple(others))
            chosen.append(token)
    return tuple(chosen)


def tree(stream: Iterator[int], kinds: list[Kind], number: int) -> tuple[Node, tuple[Span, ...]]:
    """Build the root and the chunks of sentence ``number`` from its nodes, children first.

    The loop runs once for every node, so it calls no helper and gives fields by position.
    """
    stack: list[Node] = []
    spans: list[Span] = []
    prefix = marker_prefix(number)
    position = phrases = 0
    for code in stream:
        shape, category, features, arguments, role, chunk = kinds[code]
        start = position
        if shape == WORD:
            position += 1
            node = Node(category, start, position, (), None, features, None, arguments, role)
        elif shape == PHRASE:
            count, head = next(stream), next(stream)
            children: tuple[Node, ...] = ()
            if count:
                children = tuple(stack[-count:])
                del stack[-count:]
                start = children[0].start
            marker = f"{prefix}{phrases}"
            phrases += 1
            known = None if head < 0 else head
            node = Node(
                category, start, position, children, known, features, marker, arguments, role
            )
        else:
            node = Node(category, start, start, ())
        stack.append(node)
        if chunk and start < position:
            if spans and spans[-1].start >= start:
                _add_outer_chunk(node, chunk, spans)
            else:
                spans.append(Span(chunk, start, position))
    return stack[0], tuple(spans)


def _add_outer_chunk(phrase: Node, label: str, spans: list[Span]) -> None:
    """Add a chunk that has earlier chunks inside it, so that none overlap.

    - In ``[NP the [ADJP red] car]``, the inner chunk is one of NP's own words. NP replaces it.
    - In ``[NP the car [PP of [NP Ana]]]``, the inner chunks stay. NP shrinks to ``the car``.
    - If its head is in an inner chunk, nothing is left of it, and it is dropped. But one whose
      label is the writer's own invention would never be seen, so it replaces the inner chunks.
    """
    first = len(spans)
    while first and spans[first - 1].start >= phrase.start:
        first -= 1
    inner_starts = {span.start for span in spans[first:]}
    own_words = {
        slot.start for slot in phrase.children if slot.start < slot.end and not slot.children
    }
    if inner_starts <= own_words:
        spans[first:] = [Span(label, phrase.start, phrase.end)]
        return
    start, end = _free_range_around_head(phrase, inner_starts)
    if end > phrase.head_position:
        chunks_before = sum(position < start for position in inner_starts)
        spans.insert(first + chunks_before, Span(label, start, end))
    elif label not in USUAL_LABELS and all(span.label != label for span in spans[first:]):
        spans[first:] = [Span(label, phrase.start, phrase.end)]


def _free_range_around_head(phrase: Node, inner_starts: set[int]) -> tuple[int, int]:
    """The slots around the head that hold no chunk. If the head's does, they end before it."""
    start = phrase.start
    for slot in phrase.children:
        if not inner_starts.isdisjoint(range(slot.start, slot.end)):
            if slot.end > phrase.head_position:
                return start, slot.start
            start = slot.end
    return start, phrase.end
