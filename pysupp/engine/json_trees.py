"""From Prolog's numbers straight to a tree's JSON, for a run that would only write its nodes out.

The text is what ``msgspec`` makes of the nodes of ``decoding.tree``, in a third of the time.
"""

from collections.abc import Iterator

import msgspec

from pysupp.core.records import Node, Span, marker_prefix
from pysupp.engine.decoding import EMPTY, PHRASE, WORD, Kind

MAX_WORDS = 500
"""A longer sentence goes by way of nodes, as a phrase's text is copied at each level above it."""

Template = tuple[int, str, str, str, str | None]
"""A kind's shape; its JSON before its start, before its marker and after it; its chunk label."""

_NUMBERS = [str(number) for number in range(MAX_WORDS + 1)]
_HEADS = [*(f'],"head":{at}' for at in range(MAX_WORDS)), "]"]  # The last is for -1, which is none.
_WORDS = [f'{at},"end":{at + 1},"children":[]' for at in range(MAX_WORDS)]


def template(kind: Kind) -> Template:
    """Cut the JSON of a kind's nodes at the places where one node differs from another."""
    shape, category, features, arguments, role, chunk = kind
    if shape == EMPTY:
        features, arguments, role = {}, (), None
    node = Node(category, 0, 0, (), None, features, "", arguments, role)
    # A quotation mark inside a string is escaped, so these can only be the fields themselves.
    opening, _, rest = msgspec.json.encode(node).decode().partition('0,"end":0,"children":[]')
    stated, _, closing = rest.rpartition(',"marker":""')
    if shape == PHRASE:
        return shape, opening, f'{stated},"marker":"', f'"{closing}', chunk
    return shape, opening, stated + closing, "", chunk


def tree(
    stream: Iterator[int], templates: list[Template], number: int
) -> tuple[str, tuple[Span, ...]] | None:
    """The root's JSON and the chunks, or None if one chunk lies in another, which needs nodes."""
    texts: list[str] = []
    starts: list[int] = []
    spans: list[Span] = []
    prefix, numbers, words, heads = marker_prefix(number), _NUMBERS, _WORDS, _HEADS
    position = phrases = covered = 0
    for code in stream:
        shape, opening, stated, closing, chunk = templates[code]
        start = position
        if shape == WORD:
            texts.append(f"{opening}{words[start]}{stated}")
            starts.append(start)
            position += 1
        elif shape == PHRASE:
            count = next(stream)
            if count == 1:
                slots, start = texts.pop(), starts[-1]
            elif count:
                slots, start = ",".join(texts[-count:]), starts[-count]
                del texts[-count:], starts[1 - count :]  # The first slot's start is the phrase's.
            else:
                slots = ""
                starts.append(start)
            texts.append(
                f'{opening}{numbers[start]},"end":{numbers[position]},"children":[{slots}'
                f"{heads[next(stream)]}{stated}{prefix}{phrases}{closing}"
            )
            phrases += 1
        else:
            at = numbers[start]
            texts.append(f'{opening}{at},"end":{at},"children":[]{stated}')
            starts.append(start)
        if chunk and start < position:
            if start < covered:
                return None
            spans.append(Span(chunk, start, position))
            covered = position
    return texts[0], tuple(spans)
