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
"""What nodes share that differ only in position: shape, category, features, arguments, role and
chunk label. A plain tuple unpacks faster than a named one."""


def kind(description: list[Any], program: Program, unseen: list[Unseen]) -> Kind:
    shape, role, category = map(text, description[:3])
    arguments = tuple(map(text, description[3]))
    *values, other = map(text, description[4] or [[]])
    stated = zip(program.features, values, strict=False)
    features = {name: value for name, value in stated if value and name not in program.classes}
    features.update(unseen[int(other)].features if other.isdigit() else ())
    return (
        _SHAPES[shape],
        category,
        dict(sorted(features.items())) or _NO_FEATURES,
        arguments,
        None if role == "plain" else role,
        program.chunks.get(category),
    )


def reading(description: list[Any], unseen: list[Unseen]) -> int:
    """Which of its readings a word of this kind has taken."""
    other = text(description[4][-1]) if text(description[0]) == "word" and description[4] else ""
    return unseen[int(other)].reading if other.isdigit() else 0


def chosen_tokens(
    tokens: tuple[Token, ...], stream: Iterator[int], kinds: list[Kind], readings: list[int]
) -> tuple[Token, ...]:
    """Each word with the reading that the rules took. The others become its alternatives."""
    chosen: list[Token] = []
    for code in stream:
        if kinds[code][0] == PHRASE:
            next(stream), next(stream)
        elif kinds[code][0] == WORD:
            token = tokens[len(chosen)]
            if readings[code]:
                others = [Reading(token.lemma, token.tag), *token.alternatives]
                taken = others.pop(readings[code])
                token = Token(token.form, taken.lemma, taken.tag, alternatives=tuple(others))
            chosen.append(token)
    return tuple(chosen)


def tree(stream: Iterator[int], kinds: list[Kind], number: int) -> tuple[Node, tuple[Span, ...]]:
    """The root and the chunks of sentence ``number``. This loop runs once for every node."""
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
    """Add a chunk that has others inside it, without an overlap.

    It takes the place of those that are its own single words. If any lies deeper, all stay, and
    it shrinks to the slots around its head that hold none. If none would be left, and its label
    is of the writer's own making, it takes the place of all, lest it never be seen.
    """
    first = len(spans)
    while first and spans[first - 1].start >= phrase.start:
        first -= 1
    inner = {span.start for span in spans[first:]}
    if inner <= {
        slot.start for slot in phrase.children if slot.start < slot.end and not slot.children
    }:
        spans[first:] = [Span(label, phrase.start, phrase.end)]
        return
    head = phrase.head_position
    start, end = phrase.start, phrase.end
    for slot in phrase.children:
        if not inner.isdisjoint(range(slot.start, slot.end)):
            if slot.end > head:
                end = slot.start
                break
            start = slot.end
    if end > head:
        spans.insert(first + sum(position < start for position in inner), Span(label, start, end))
    elif label not in USUAL_LABELS and all(span.label != label for span in spans[first:]):
        spans[first:] = [Span(label, phrase.start, phrase.end)]
