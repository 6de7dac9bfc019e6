"""Choosing each unit's governor in one pass: arc-eager transitions (Nivre 2003) and a perceptron.

A feature's weights for all the moves are lanes of one integer, so one sum scores every move.
Features come under three views of the state, so that few keys need to be put together for it.
"""

import struct
from collections.abc import Iterable, Sequence
from functools import cache

from msgspec import Struct

from pysupp.core.records import Node
from pysupp.resolution.analysis.categories import (
    APPOSITION,
    CONJUNCT,
    MODIFIER,
    OBJECT,
    RESTRICTION,
    SUBJECT,
)
from pysupp.resolution.attachment.units import (
    ADJECTIVE,
    NOUN,
    RELATIVE,
    SUBORDINATOR,
    VERB,
    VERBAL,
    Unit,
)

SHIFT, REDUCE, LEFT, RIGHT = "shift", "reduce", "left", "right"
MOVES = (
    (SHIFT, ""),
    (REDUCE, ""),
    *((LEFT, relation) for relation in (MODIFIER, SUBJECT, OBJECT)),
    *((RIGHT, r) for r in (MODIFIER, SUBJECT, OBJECT, CONJUNCT, APPOSITION, RESTRICTION)),
)
LANE_BITS = 16

Views = tuple[tuple[str, tuple[str, ...]], ...]
"""For each view, its key and its features."""
Tables = dict[str, list[dict[str, int]]]
"""For the key of a view and each of its features, the packed weights of that feature's values."""


class Moves(Struct, frozen=True):
    sure: dict[str, int]
    """The move for each ``State.situation`` that leaves little doubt, as two in five do."""
    tables: Tables

    def parse(self, units: Sequence[Unit]) -> None:
        """Give each unit its governor, or none if it stands at the top of the sentence."""
        state, size, sure, tables = State(units), len(units), self.sure, self.tables
        while state.next < size:
            move = sure.get(state.situation())
            if move is None:
                move = max(state.legal(), key=scores(tables, state.views()).__getitem__)
            state.apply(move)


_LANES = struct.Struct(f"<{len(MOVES)}H")
_MIDDLE = sum(1 << LANE_BITS * lane + LANE_BITS - 1 for lane in range(len(MOVES)))
_NOTHING = Unit("", (), (), (), Node("", 0, 0, ()), 0)
_BANDS = (1, 1, 1, 1, 2, 3, 4, 12)
"""How many distances, in words, each band holds. Any greater distance is of one last band."""
_BAND_OF = {
    distance: str(band)
    for distance, band in enumerate(band for band, width in enumerate(_BANDS) for _ in range(width))
}


def pack(weights: Iterable[int]) -> int:
    return sum(weight << LANE_BITS * lane for lane, weight in enumerate(weights))


def scores(tables: Tables, views: Views) -> tuple[int, ...]:
    """A score for each move. All are raised by one amount, so that none is negative."""
    total = _MIDDLE
    for key, features in views:
        for weights in map(dict.get, tables.get(key, ()), features):
            if weights:
                total += weights
    return _LANES.unpack(total.to_bytes(_LANES.size, "little"))


@cache
def _legal(is_attached: bool, left_subject: bool, right_subject: bool) -> tuple[int, ...]:
    def is_legal(move: str, relation: str) -> bool:
        if move == LEFT:
            return not is_attached and (left_subject or relation != SUBJECT)
        return is_attached if move == REDUCE else right_subject or relation != SUBJECT

    return tuple(number for number, move in enumerate(MOVES) if is_legal(*move))


class State:
    """A stack of units that may still take dependents, and the units yet to come."""

    __slots__ = ("next", "stack", "units")

    def __init__(self, units: Sequence[Unit]) -> None:
        _look_ahead(units)
        self.units, self.stack, self.next = units, [_NOTHING, *units[:1]], 1

    def legal(self) -> tuple[int, ...]:
        """A verb has one subject, and a subject has no preposition."""
        top, new = self.stack[-1], self.units[self.next]
        to_left = new.kind in VERBAL and not top.marker and SUBJECT not in new.arguments
        to_right = top.kind in VERBAL and not new.marker and SUBJECT not in top.arguments
        return _legal(top.relation != "", to_left, to_right)

    def apply(self, number: int) -> None:
        move, relation = MOVES[number]
        stack = self.stack
        if move == REDUCE:
            stack.pop()
            return
        new = self.units[self.next]
        if move == LEFT:
            attach(stack.pop(), new, relation)
            if len(stack) > 1:
                return
            relation = ""
        elif move == RIGHT:
            top = stack[-1]
            attach(new, top, relation)
            new.origin = top.origin or f"{top.kind} {not top.marker} {top.opener[:1]}"
            new.verb = top.word if top.kind in VERBAL else top.verb
        new.standing = f"{new.edge[-1:]} {new.opener[:1]} {relation}"
        stack.append(new)
        self.next += 1

    def situation(self) -> str:
        """A rough view. A move that is sure in it is legal, for no sure move takes a subject."""
        top, new = self.stack[-1], self.units[self.next]
        return f"{top.kind} {top.relation} {new.edge} {new.opener} {new.marker} {new.kind}"

    def views(self) -> Views:
        """What the choice of a move depends on. Stored weights rely on the features' order."""
        top, below, new = self.stack[-1], self.stack[-2], self.units[self.next]
        kinds = f"{top.kind} {new.kind} {new.arguments}"
        gap = new.position - top.position
        agreement = top.number + new.number
        if new.kind == ADJECTIVE and _differ_in_gender(top, new):
            agreement = "clash"
        sorts = f"{top.sort} {new.sort}"
        lexical = (
            top.word, new.word, top.verb, top.marker, below.marker, top.latest, top.relation,
            top.sort, new.sort, below.word,
        )  # fmt: skip
        structural = (
            top.shape, new.shape, top.standing, top.origin, top.marker, top.latest, below.shape,
            new.ahead, new.following, agreement, _BAND_OF.get(gap, ""), sorts,
            _likeness(top, below, new),
        )  # fmt: skip
        arguments = (agreement, top.word, new.word, new.edge, sorts)
        return (
            (f"{kinds} {new.edge} {new.opener} {new.marker}", lexical),
            (f"{kinds}\t{new.edge[-1:]} {new.opener[:1]} {not new.marker}", structural),
            (f"{top.shape}\t{top.arguments}\t{new.shape}", arguments),
        )


def attach(dependent: Unit, governor: Unit, relation: str) -> None:
    dependent.relation = relation
    if dependent.position <= governor.position:
        governor.left.append(dependent)
        governor.edge = dependent.edge
        if dependent.kind == SUBORDINATOR or is_relative(dependent):
            sort = "R" if is_relative(dependent) else "Q" if dependent.is_complementizer else "S"
            governor.opener = f"{sort}{dependent.detail}{'+' if dependent.marker else ''}"
    else:
        governor.right.append(dependent)
        governor.latest = f"{dependent.edge} {dependent.marker} {dependent.kind} {relation}"
    if relation in (SUBJECT, OBJECT) and relation not in governor.arguments:
        governor.arguments += relation


def is_relative(unit: Unit) -> bool:
    """Whether it is a relative pronoun, or a noun phrase that begins with a relative determiner."""
    return unit.kind == RELATIVE or unit.detail.startswith(RELATIVE)


def _likeness(top: Unit, below: Unit, new: Unit) -> str:
    """What the new unit shares with the top two, for conjuncts and appositions tend to be alike."""
    return (
        f"{top.marker == new.marker}{top.sort == new.sort}{top.detail == new.detail}"
        f"{below.marker == new.marker}{below.sort == new.sort}{below.detail == new.detail}"
    )


def _differ_in_gender(one: Unit, other: Unit) -> bool:
    genders = one.core.features.get("gender"), other.core.features.get("gender")
    return None not in genders and genders[0] != genders[1]


def _look_ahead(units: Sequence[Unit]) -> None:
    """Tell each unit what follows it, and whether a verb that could be its own lies ahead."""
    goal, passed, following = "end", "", ""
    for unit in reversed(units):
        kind = unit.kind
        unit.ahead = ("agreeing" if goal == unit.number else goal) + passed
        unit.following, following = following, f"{unit.before} {unit.marker} {kind}"
        if kind == NOUN:
            if not unit.marker and passed[:1] != "n":
                passed = "n" + passed[:1]
        elif kind == VERB:
            goal, passed = unit.number, ""
        elif kind in (RELATIVE, SUBORDINATOR):
            goal, passed = kind, ""
        if unit.before:
            passed = unit.before[-1] + passed[:1]
