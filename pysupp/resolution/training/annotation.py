"""What AnCora's trees say about the governors and the functions of units."""

from collections.abc import Sequence
from typing import NamedTuple

from pysupp.annotation.ancora import HEADS
from pysupp.annotation.coreference import NOMINAL
from pysupp.core.records import Node
from pysupp.resolution.record import functions
from pysupp.resolution.record.categories import (
    APPOSITION,
    CONJUNCT,
    MODIFIER,
    OBJECT,
    RESTRICTION,
    SUBJECT,
)
from pysupp.resolution.record.units import HEADLESS, NOUN, Unit


class Arc(NamedTuple):
    """The right governor of a unit, by its place, with the unit's relation and function."""

    governor: int
    relation: str
    function: str


Arcs = dict[int, Arc]
"""The arc of each unit that has a governor, by the unit's place."""

_CLAUSES = ("sentence", "S")
_RELATIONS = {"suj": SUBJECT, "cd": OBJECT, "atr": OBJECT}
_FUNCTIONS = {
    "suj": functions.NSUBJ,
    "cd": functions.OBJ,
    "ci": functions.IOBJ,
    "cc": functions.OBL,
    "creg": functions.OBL,
    "cag": functions.AGENT,
    "atr": functions.ATTRIBUTE,
    "cpred": functions.PREDICATIVE,
    "pass": functions.PASSIVE_SE,
    "impers": functions.IMPERSONAL_SE,
}


class Syntax(NamedTuple):
    """The right analysis of one sentence, in the terms of the record."""

    arcs: Arcs
    clitics: dict[int, str]
    """The function of each clitic, by its position."""


def syntax(root: Node, units: Sequence[Unit]) -> Syntax:
    return Syntax(_arcs(root, units), _clitic_functions(root))


def _arcs(root: Node, units: Sequence[Unit]) -> Arcs:
    """The dependencies between units that a tree implies."""
    places = {unit.position: place for place, unit in enumerate(units)}
    heads: dict[int, list[int]] = {}  # The units that stand for each phrase, its own head first.
    found: Arcs = {}
    for node in reversed(list(root.walk())):
        if not node.children:
            if node.start < node.end and node.start in places:
                heads[id(node)] = [places[node.start]]
        elif headed := [child for child in node.children if id(child) in heads]:
            chief = _chief(node, headed, units[heads[id(headed[0])][0]])
            own = heads[id(node)] = heads[id(chief)]
            # In a clause with no verb, what stands beside a noun phrase is no part of it.
            is_verbless = node.category in _CLAUSES and units[own[0]].kind == NOUN
            for child in headed:
                if child is not chief and is_verbless:
                    own += heads[id(child)]
                elif child is not chief:
                    first, *others = heads[id(child)]
                    relation = _relation(node, chief, child, first < own[0])
                    function = _FUNCTIONS.get(child.role or "", functions.LOOSE_PART)
                    found[first] = Arc(own[0], relation, function)
                    found |= dict.fromkeys(others, Arc(own[0], MODIFIER, functions.LOOSE_PART))
    return found


def _clitic_functions(root: Node) -> dict[int, str]:
    """The function of each constituent that is one word, by its position."""
    found = {}
    for node in root.walk():
        if node.end - node.start == 1 and (node.role or node.category.startswith("morfema")):
            found[node.start] = _FUNCTIONS.get(node.role or "", functions.PRONOMINAL)
    return found


def _chief(node: Node, children: list[Node], first: Unit) -> Node:
    """The child that heads a phrase. To the grammar, *la mayoría* in a determiner is a head too."""
    if first.kind == NOUN and (
        children[0].category == "spec" or (node.category == "sp" and first.detail == HEADLESS)
    ):
        return children[0]
    groups = HEADS.get(node.category, ())
    return next((c for group in groups for c in children if c.category in group), children[0])


def _relation(parent: Node, chief: Node, child: Node, precedes: bool) -> str:
    if child.role in _RELATIONS:
        return _RELATIONS[child.role]
    if precedes:
        return MODIFIER
    is_coordinated = parent.features.get("coord") == "yes" or any(
        c.features.get("conjunctiontype") == "coordinating" and c.start >= chief.end
        for c in parent.children
    )
    if is_coordinated and child.category == chief.category:
        return CONJUNCT
    if child.features.get("clausetype") == "relative":
        return RESTRICTION
    return APPOSITION if parent.category in NOMINAL and child.category in NOMINAL else MODIFIER
