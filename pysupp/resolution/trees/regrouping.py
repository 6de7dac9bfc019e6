"""Cutting a tree at a word, so that the phrases after it can make a clause of their own."""

from collections.abc import Sequence
from typing import NamedTuple

from msgspec.structs import replace

from pysupp.core.records import LOOSE, WORD, Node
from pysupp.resolution.record.categories import APPOSITIVE, CLAUSE, CONJUNCT, SIMPLE_NP, VERB_GROUP

_DEEPEST = 40

Slots = list[Node]


class Remnant(NamedTuple):
    """The words of a phrase that an ellipsis has left, and its role in their clause."""

    start: int
    end: int
    role: str | None = None


class _Uncuttable(Exception):
    """The place lies inside a chunk, or too deep."""


def with_clause(
    root: Node, verb: Node, remnants: Sequence[Remnant], within: Node | None, role: str | None
) -> Node:
    """The tree with a clause of the remnants and the empty ``verb``.

    It stands in the clause ``within``, if that holds its words, and otherwise under the root. Where
    a chunk would have to be cut, the tree only gains the empty slot.
    """
    start, end = min(verb.start, remnants[0].start), max(verb.start, remnants[-1].end)
    path = _path(root, within, start, end)
    slots = list(path[-1].children)
    try:
        for at in sorted({verb.start, *(edge for remnant in remnants for edge in remnant[:2])}):
            slots = [part for slot in slots for side in _cut(slot, at, 0) for part in side]
    except _Uncuttable:
        return _with_slot(root, verb)
    roles = {remnant.start: remnant.role for remnant in remnants}
    inside = [
        _as_slot(slot, roles.get(slot.start))
        for slot in slots
        if start <= slot.start < slot.end <= end
    ]
    inside.insert(sum(slot.end <= verb.start for slot in inside), verb)
    marker = f"{verb.marker}c" if verb.marker else None
    head = remnants[0].start if not inside[0].children else inside[0].head_position
    clause = Node(CLAUSE, start, end, tuple(inside), head, verb.features, marker, (), role)
    before = [slot for slot in slots if slot.end <= start]
    after = [slot for slot in slots if slot.start >= end and slot.end > start]
    if path[-1] is root:
        before, after = ([_loose(slot) for slot in side] for side in (before, after))
    return _replaced(path, (*before, clause, *after))


def _path(root: Node, within: Node | None, start: int, end: int) -> list[Node]:
    """From the root down to the clause with the words of ``within``, or else the root alone."""
    path = [root]
    while within and within.start <= start and end <= within.end:
        node = path[-1]
        if node is not root and node.category == within.category and node.head == within.head:
            return path
        below = next((s for s in node.children if s.start <= start and end <= s.end), None)
        if below is None:
            break
        path.append(below)
    return [root]


def _replaced(path: list[Node], slots: tuple[Node, ...]) -> Node:
    new = replace(path[-1], children=slots)
    for old, parent in zip(path[:0:-1], path[-2::-1], strict=True):
        new = replace(parent, children=tuple(new if s is old else s for s in parent.children))
    return new


def _with_slot(root: Node, empty: Node) -> Node:
    path, at = [root], empty.start
    while below := next((s for s in path[-1].children if s.start < at < s.end), None):
        path.append(below)
    slots = path[-1].children
    place = sum(slot.end <= at for slot in slots)
    return _replaced(path, (*slots[:place], empty, *slots[place:]))


def _cut(node: Node, at: int, depth: int) -> tuple[Slots, Slots]:
    """What lies before and after. The side with the head stays a phrase; the other falls out."""
    if node.end <= at or node.start >= at:
        return ([node], []) if node.end <= at else ([], [node])
    if node.category in (SIMPLE_NP, VERB_GROUP) or depth > _DEEPEST:
        raise _Uncuttable
    sides = [_cut(slot, at, depth + 1) for slot in node.children]
    before, after = ([part for side in sides for part in side[n]] for n in (0, 1))
    if node.head_position < at:
        return _shrunk(node, before), list(map(_fallen, after))
    return list(map(_fallen, before)), _shrunk(node, after)


def _shrunk(node: Node, slots: Slots) -> Slots:
    """A phrase with these slots, and outside it the separators that were at its new edge."""
    own = [at for at, slot in enumerate(slots) if slot.children or slot.start == node.head_position]
    first, last = (own[0], own[-1] + 1) if own else (0, len(slots))
    first = 0 if slots[0].start == node.start else first
    last = len(slots) if slots[-1].end == node.end else last
    while last < len(slots) and not _is_separator(slots[last]):
        last += 1
    kept = slots[first:last]
    if len(kept) == 1 and kept[0].role == CONJUNCT:
        phrase = replace(kept[0], role=node.role)
    else:
        phrase = replace(node, start=kept[0].start, end=kept[-1].end, children=tuple(kept))
    return [*slots[:first], phrase, *slots[last:]]


def _is_separator(slot: Node) -> bool:
    is_bare_word = slot.category in (WORD, LOOSE, "conjunction", "punctuation")
    return is_bare_word and slot.features.get("type") in (None, "coordinating")


def _fallen(slot: Node) -> Node:
    return replace(slot.children[0] if slot.category == APPOSITIVE else slot, role=None)


def _as_slot(slot: Node, role: str | None) -> Node:
    slot = _fallen(slot)
    return replace(slot, role=role, category=WORD if slot.category == LOOSE else slot.category)


def _loose(slot: Node) -> Node:
    return replace(slot, category=LOOSE) if slot.category == WORD else slot
