"""Measuring a slot structure as a tree and as nested boxes, in pixels and without recursion."""

import unicodedata
from collections.abc import Callable
from dataclasses import dataclass, field

from pysupp.core.records import Node

LABEL_HEIGHT, BOX_STEP = 13, 3

_NARROW, _WIDE = frozenset("fijlrtI í.,:;!¡|'()[]-"), frozenset("mwMW%@—…")


@dataclass(slots=True, eq=False)
class Place:
    """A node with a column of its own, which its slots share out among them."""

    node: Node
    depth: int
    slots: list["Place"] = field(default_factory=list)
    left: float = 0
    width: float = 0
    x: float = 0
    """The middle of the node's label."""


def lay_out(root: Node, label_width: Callable[[Node], float]) -> list[Place]:
    """A place for each node, level by level from the root. No two labels overlap."""
    places = [Place(root, 0)]
    for place in places:
        place.slots = [Place(child, place.depth + 1) for child in place.node.children]
        places += place.slots
    for place in reversed(places):
        place.width = max(label_width(place.node), sum(slot.width for slot in place.slots))
    for place in places:
        left = place.left + (place.width - sum(slot.width for slot in place.slots)) / 2
        for slot in place.slots:
            slot.left, left = left, left + slot.width
    for place in reversed(places):
        half, slots = label_width(place.node) / 2, place.slots
        middle = (slots[0].x + slots[-1].x) / 2 if slots else place.left
        place.x = min(max(middle, place.left + half), place.left + place.width - half)
    return places


def paddings(root: Node, max_depth: int) -> dict[int, tuple[int, int]]:
    """The room above and below the words in the box of each phrase, by the ``id`` of its node.

    A label stands over its phrase's first word, so it needs a line of its own only where another
    phrase begins with the same word.
    """
    phrases = [(root, 0)]
    for node, depth in phrases:
        phrases += [
            (slot, depth + 1) for slot in node.children if slot.children and depth < max_depth
        ]
    found: dict[int, tuple[int, int]] = {}
    for node, _ in reversed(phrases):
        above, below = LABEL_HEIGHT, 1
        for slot in node.children:
            if inner := found.get(id(slot)):
                step = LABEL_HEIGHT if slot.start == node.start else BOX_STEP
                above, below = max(above, inner[0] + step), max(below, inner[1] + BOX_STEP)
        found[id(node)] = above, below
    return found


def text_width(text: str, size: float) -> float:
    """A generous guess, since the reader's machine chooses the font."""
    return size * sum(map(_ems, text))


def _ems(character: str) -> float:
    if character in _NARROW:
        return 0.4
    if unicodedata.combining(character):
        return 0
    if character in _WIDE or unicodedata.east_asian_width(character) in "WF":
        return 1.05
    return 0.78 if character.isupper() else 0.64
