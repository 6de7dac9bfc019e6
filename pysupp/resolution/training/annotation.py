"""What AnCora's trees say about the governors of units."""

from collections.abc import Sequence

from pysupp.annotation.ancora import HEADS
from pysupp.annotation.coreference import NOMINAL
from pysupp.core.records import Node
from pysupp.resolution.analysis.categories import (
    APPOSITION,
    CONJUNCT,
    MODIFIER,
    OBJECT,
    RESTRICTION,
    SUBJECT,
)
from pysupp.resolution.attachment.units import HEADLESS, NOUN, Unit

Arcs = dict[int, tuple[int, str]]
"""For the place of each unit that has a governor: the governor's place, and the relation."""

_CLAUSES = ("sentence", "S")
_FUNCTIONS = {"suj": SUBJECT, "cd": OBJECT, "atr": OBJECT}


def arcs(root: Node, units: Sequence[Unit]) -> Arcs:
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
                    found[first] = own[0], _relation(node, chief, child, first < own[0])
                    found |= dict.fromkeys(others, (own[0], MODIFIER))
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
    if child.role in _FUNCTIONS:
        return _FUNCTIONS[child.role]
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
