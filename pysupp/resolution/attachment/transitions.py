"""Choosing each unit's governor in one pass: arc-eager transitions (Nivre 2003) and a perceptron.

Features come under a few views of the state, so that few keys need to be put together for it.
Stored weights rely on the spelling and the order of every feature here.
"""

from collections.abc import Sequence
from functools import cache

from msgspec import Struct

from pysupp.core.records import Node
from pysupp.resolution.record.categories import (
    APPOSITION,
    CONJUNCT,
    MODIFIER,
    OBJECT,
    RESTRICTION,
    SUBJECT,
)
from pysupp.resolution.record.lanes import Lanes
from pysupp.resolution.record.units import (
    ADJECTIVE,
    NOUN,
    RELATIVE,
    SUBORDINATOR,
    VERB,
    VERBAL,
    Unit,
    attach,
)

SHIFT, REDUCE, LEFT, RIGHT = "shift", "reduce", "left", "right"
MOVES = (
    (SHIFT, ""),
    (REDUCE, ""),
    *((LEFT, relation) for relation in (MODIFIER, SUBJECT, OBJECT)),
    *((RIGHT, r) for r in (MODIFIER, SUBJECT, OBJECT, CONJUNCT, APPOSITION, RESTRICTION)),
)

Views = tuple[tuple[str, tuple[str, ...]], ...]
"""For each view, its key and its features."""
Tables = dict[str, list[dict[str, int]]]
"""For the key of a view and each of its features, the packed weights of that feature's values."""

_LANES = Lanes(len(MOVES))
_BAND_WIDTHS = (1, 1, 1, 1, 2, 3, 4, 12)
"""How many distances, in words, each band holds. Any greater distance is of one last band."""
_BAND_OF = dict(
    enumerate(str(band) for band, width in enumerate(_BAND_WIDTHS) for _ in range(width))
)
_NOUN_PASSED = "n"


class Moves(Struct, frozen=True):
    """The learned model of attachment."""

    sure: dict[str, int]
    """The move for each ``State.situation`` that leaves little doubt, as two in five do."""
    tables: Tables
    is_wide: bool = False
    """Whether it has a fourth view, which gains about a point and takes half as long again."""

    def parse(self, units: Sequence[Unit]) -> None:
        """Give each unit its governor, or none if it stands at the top of the sentence."""
        state, size, sure, tables = State(units, self.is_wide), len(units), self.sure, self.tables
        while state.next < size:
            move = sure.get(state.situation())
            if move is None:
                move = max(state.legal(), key=scores(tables, state.views()).__getitem__)
            state.apply(move)


def scores(tables: Tables, views: Views) -> tuple[int, ...]:
    """A score for each move."""
    total = _LANES.start
    for key, features in views:
        for weights in map(dict.get, tables.get(key, ()), features):
            if weights:
                total += weights
    return _LANES.read(total)


class Item(Struct, eq=False, gc=False):
    """A unit, with the features that sum up the moves so far."""

    unit: Unit
    shape: str
    edge: str
    """The separators before the first word of its phrase."""
    ahead: str = ""
    """The way to the next finite verb."""
    following: str = ""
    """What the next unit is like."""
    opener: str = ""
    """The conjunction or relative pronoun among its dependents, after a letter for its sort."""
    arguments: str = ""
    """Which of a subject and an object it has."""
    standing: str = ""
    """The unit's edge, opener and relation as one string, for features to use."""
    latest: str = ""
    """What its last dependent is like."""
    origin: str = ""
    """What the highest unit above it is like."""
    verb: str = ""
    """The lemma of the nearest verb above it."""


_NO_WORDS = Node("", 0, 0, ())
_BOTTOM = Item(
    Unit(
        kind="", place=-1, separators=(), prepositions=(), nodes=(), core=_NO_WORDS, position=0,
        marks="", preposition="", lemma="", detail="", sort="", agreement="?",
    ),
    shape="",
    edge="",
)  # fmt: skip


class State:
    """A stack of units that may still take dependents, and the units yet to come."""

    __slots__ = ("_is_wide", "items", "next", "stack")

    def __init__(self, units: Sequence[Unit], is_wide: bool) -> None:
        self.items, self._is_wide = _items(units), is_wide
        self.stack, self.next = [_BOTTOM, *self.items[:1]], 1

    def legal(self) -> tuple[int, ...]:
        """The moves that may be made. A verb has one subject, and a subject has no preposition."""
        top, new = self.stack[-1], self.items[self.next]
        return _legal(top.unit.relation != "", _may_be_subject(top, new), _may_be_subject(new, top))

    def apply(self, number: int) -> None:
        move, relation = MOVES[number]
        stack = self.stack
        if move == REDUCE:
            stack.pop()
            return
        new = self.items[self.next]
        if move == LEFT:
            _attach_leftwards(stack.pop(), new, relation)
            if len(stack) > 1:
                return
            relation = ""  # With an empty stack, the only move left is a shift.
        elif move == RIGHT:
            _attach_rightwards(new, stack[-1], relation)
        new.standing = f"{new.edge[-1:]} {new.opener[:1]} {relation}"
        stack.append(new)
        self.next += 1

    def situation(self) -> str:
        """A rough view. A move that is sure in it is legal, for no sure move takes a subject."""
        top, item = self.stack[-1].unit, self.items[self.next]
        new = item.unit
        return f"{top.kind} {top.relation} {item.edge} {item.opener} {new.preposition} {new.kind}"

    def views(self) -> Views:
        """What the choice of a move depends on."""
        held, lower, item = self.stack[-1], self.stack[-2], self.items[self.next]
        top, below, new = held.unit, lower.unit, item.unit
        kinds = f"{top.kind} {new.kind} {item.arguments}"
        band = _BAND_OF.get(new.position - top.position, "")
        agreement = top.agreement + new.agreement
        if new.kind == ADJECTIVE and _differ_in_gender(top, new):
            agreement = "clash"
        sorts = f"{top.sort} {new.sort}"
        lexical = (
            top.lemma, new.lemma, held.verb, top.preposition, below.preposition, held.latest,
            top.relation, top.sort, new.sort, below.lemma,
        )  # fmt: skip
        structural = (
            held.shape, item.shape, held.standing, held.origin, top.preposition, held.latest,
            lower.shape, item.ahead, item.following, agreement, band, sorts,
            _likeness(top, below, new),
        )  # fmt: skip
        arguments = (agreement, top.lemma, new.lemma, item.edge, sorts)
        found = (
            (f"{kinds} {item.edge} {item.opener} {new.preposition}", lexical),
            (f"{kinds}\t{item.edge[-1:]} {item.opener[:1]} {not new.preposition}", structural),
            (f"{held.shape}\t{held.arguments}\t{item.shape}", arguments),
        )
        return (*found, self._wide_view(held, lower, item)) if self._is_wide else found

    def _wide_view(self, held: Item, lower: Item, item: Item) -> tuple[str, tuple[str, ...]]:
        """What tells most where words show little of their function, as in English."""
        top, below, new = held.unit, lower.unit, item.unit
        after, further = (
            x.unit for x in (*self.items[self.next + 1 : self.next + 3], _BOTTOM, _BOTTOM)[:2]
        )
        following = self.items[after.place].shape if after.kind else ""
        joint, own = (
            f"{item.edge} {new.preposition}",
            f"{item.shape} {item.opener} {item.arguments}",
        )
        features = (
            f"{top.lemma} {new.lemma}",
            f"{top.lemma} {own}",
            f"{new.lemma} {held.shape} {top.relation}",
            f"{top.lemma} {joint} {held.arguments}",
            f"{item.shape} {after.marks} {following}",
            f"{new.lemma} {after.marks} {following}",
            f"{own} {after.preposition or after.lemma}",
            f"{joint} {after.marks} {after.kind} {further.marks} {further.shape}",
            f"{top.lemma} {after.marks} {following}",
            f"{held.shape} {top.relation} {held.arguments} {own}",
            f"{held.shape} {held.opener} {joint} {item.ahead}",
            f"{below.lemma} {top.relation} {own}",
            f"{lower.shape} {lower.arguments} {below.relation} {top.relation} {joint}",
            f"{held.verb} {joint} {item.shape}",
            f"{min(len(self.stack), 5)} {top.relation} {held.edge} {joint} {item.ahead}",
            f"{top.preposition} {new.preposition} {new.lemma}",
        )
        return f"{top.kind}\t\t{new.kind}", features


def _may_be_subject(dependent: Item, governor: Item) -> bool:
    is_free = governor.unit.kind in VERBAL and SUBJECT not in governor.arguments
    return is_free and not dependent.unit.preposition


@cache
def _legal(is_attached: bool, left_subject: bool, right_subject: bool) -> tuple[int, ...]:
    def is_legal(move: str, relation: str) -> bool:
        if move == REDUCE:
            return is_attached
        if move == LEFT:
            return not is_attached and (left_subject or relation != SUBJECT)
        return right_subject or relation != SUBJECT

    return tuple(number for number, move in enumerate(MOVES) if is_legal(*move))


def _attach_leftwards(item: Item, governor: Item, relation: str) -> None:
    unit = item.unit
    _attach(item, governor, relation)
    governor.edge = item.edge
    if unit.is_relative:
        letter = "R"
    elif unit.kind == SUBORDINATOR:
        letter = "Q" if unit.is_complementizer else "S"
    else:
        return
    governor.opener = f"{letter}{unit.detail}{'+' if unit.preposition else ''}"


def _attach_rightwards(item: Item, governor: Item, relation: str) -> None:
    unit, above = item.unit, governor.unit
    _attach(item, governor, relation)
    governor.latest = f"{item.edge} {unit.preposition} {unit.kind} {relation}"
    item.origin = governor.origin or f"{above.kind} {not above.preposition} {governor.opener[:1]}"
    item.verb = above.lemma if above.kind in VERBAL else governor.verb


def _attach(item: Item, governor: Item, relation: str) -> None:
    attach(item.unit, governor.unit, relation)
    if relation in (SUBJECT, OBJECT) and relation not in governor.arguments:
        governor.arguments += relation


def _likeness(top: Unit, below: Unit, new: Unit) -> str:
    """What the new unit shares with the top two, for conjuncts and appositions tend to be alike."""
    return (
        f"{top.preposition == new.preposition}{top.sort == new.sort}{top.detail == new.detail}"
        f"{below.preposition == new.preposition}{below.sort == new.sort}"
        f"{below.detail == new.detail}"
    )


def _differ_in_gender(one: Unit, other: Unit) -> bool:
    genders = one.core.features.get("gender"), other.core.features.get("gender")
    return None not in genders and genders[0] != genders[1]


def _items(units: Sequence[Unit]) -> list[Item]:
    """An item for each unit, which knows what follows and whether its own verb could lie ahead.

    ``passed`` holds the last two landmarks on the way to that verb: marks, and bare nouns.
    """
    items, goal, passed, following = [], "end", "", ""
    for unit in reversed(units):
        kind = unit.kind
        ahead = ("agreeing" if goal == unit.agreement else goal) + passed
        items.append(Item(unit, unit.shape, unit.marks, ahead, following))
        following = f"{unit.marks} {unit.preposition} {kind}"
        if kind == NOUN:
            if not unit.preposition and not passed.startswith(_NOUN_PASSED):
                passed = _NOUN_PASSED + passed[:1]
        elif kind == VERB:
            goal, passed = unit.agreement, ""
        elif kind in (RELATIVE, SUBORDINATOR):
            goal, passed = kind, ""
        if unit.marks:
            passed = unit.marks[-1] + passed[:1]
    return items[::-1]
