"""From units that have their governors to a slot structure in the grammar's own categories."""

from collections.abc import Mapping, Sequence

from msgspec.structs import replace

from pysupp.records import LOOSE, Node, Token
from pysupp.resolution.transitions import (
    APPOSITION,
    CONJUNCT,
    OBJECT,
    RESTRICTION,
    SUBJECT,
    is_relative,
)
from pysupp.resolution.units import (
    ADJECTIVE,
    ADVERB,
    NOUN,
    RELATIVE,
    SUBORDINATOR,
    VERBAL,
    WORD,
    Nodes,
    Unit,
)

_ROLES = {SUBJECT: SUBJECT, OBJECT: OBJECT, CONJUNCT: CONJUNCT}
_PHRASES = {ADJECTIVE: "adjectivePhrase", ADVERB: "adverbPhrase"}
_BRACKETS = "parenthesis"
_DISJUNCTIONS = ("o", "u")


class Builder:
    """Builds one sentence. Separators go to the lowest phrase that holds both their neighbours."""

    def __init__(self, tokens: Sequence[Token], number: int) -> None:
        self._tokens, self._prefix, self._count = tokens, f"y{number}_", 0
        self._built: dict[Unit, Node] = {}
        self._leading: dict[Unit, Nodes] = {}
        """The separators before each built phrase."""
        self._marks: dict[int, str] = {}
        """The separators by their position, if the sentence has brackets."""

    def slots(self, units: Sequence[Unit], closing: Nodes) -> tuple[Node, ...]:
        """The slots of the sentence's root."""
        if any("(" in unit.before for unit in units):
            marks = (mark for unit in units for mark in unit.separators)
            self._marks = {m.start: self._tokens[m.start].form for m in (*marks, *closing)}
        tops = [unit for unit in units if not unit.relation]
        order = tops.copy()
        for unit in order:
            order += unit.left
            order += unit.right
        for unit in reversed(order):
            self._built[unit] = self._build(unit)
        slots: list[Node] = []
        self._extend(slots, tops)
        slots += _after(slots, closing)
        return tuple([replace(s, category=LOOSE) if s.category == WORD else s for s in slots])

    def _build(self, unit: Unit) -> Node:
        before: list[Node] = []
        self._leading[unit] = unit.separators
        if unit.left:
            first, *others = reversed(unit.left)
            self._leading[unit] = self._leading[first]
            before.append(self._built[first])
            self._extend(before, others)
            before += _after(before, unit.separators)
        own, conjuncts = _split(unit.right) if unit.right else ((), ())
        role = _ROLES.get(unit.relation)
        is_compared = unit.left and unit.kind == NOUN and unit.left[0].kind == SUBORDINATOR
        if unit.preposition or is_compared:  # In "como alcalde", como serves as a preposition.
            phrase = self._prepositional(unit, before, own, conjuncts, role)
        elif conjuncts:
            phrase = self._coordination(self._simple(unit, before, own, CONJUNCT), conjuncts, role)
        else:
            phrase = self._simple(unit, before, own, role)
        if unit.relation == APPOSITION and phrase.category == "np":
            return self._phrase("apposition", [phrase], phrase)
        return phrase

    def _prepositional(
        self,
        unit: Unit,
        before: list[Node],
        own: Sequence[Unit],
        conjuncts: Sequence[Unit],
        role: str | None,
    ) -> Node:
        """Conjuncts share the preposition until one comes that has its own."""
        shared = next(
            (i for i, c in enumerate(conjuncts) if c.relation == CONJUNCT and c.preposition),
            len(conjuncts),
        )
        inner = self._simple(unit, [], own, CONJUNCT if shared else None)
        if shared:
            inner = self._coordination(inner, conjuncts[:shared], None)
        slots, others = [*before, *unit.preposition, inner], conjuncts[shared:]
        head = unit.preposition[0] if unit.preposition else unit.left[0].core
        phrase = self._phrase("pp", slots, head, CONJUNCT if others else role)
        return self._coordination(phrase, others, role) if others else phrase

    def _simple(
        self, unit: Unit, slots: list[Node], dependents: Sequence[Unit], role: str | None
    ) -> Node:
        """The unit's own phrase: ``slots``, then its words, then its dependents."""
        core, kind = unit.core, unit.kind
        if kind in VERBAL:
            return self._clause(unit, slots, dependents, role)
        if kind not in (NOUN, ADJECTIVE) and not (slots or dependents or unit.nodes[1:]):
            return self._lone(core, role)
        slots += unit.nodes if kind != ADVERB else map(self._lone, unit.nodes)
        if kind == NOUN and dependents and core.category == "determiner":
            slots.append(Node("noun", core.end, core.end, ()))
        if dependents:
            self._extend(slots, dependents)
        category = "np" if kind in (NOUN, RELATIVE) else _PHRASES.get(kind, "adverbPhrase")
        if core.start == core.end:
            features = {k: v for k, v in unit.preposition[0].features.items() if k != "type"}
            core = replace(core, features=features, head=None)
        return self._phrase(category, slots, core, role)

    def _clause(
        self, unit: Unit, slots: list[Node], dependents: Sequence[Unit], role: str | None
    ) -> Node:
        slots += map(self._lone, unit.nodes[:-1])
        slots.append(unit.core)
        self._extend(slots, dependents)
        opener = unit.left[-1] if unit.left else unit
        category = "relative" if unit.opener and any(map(is_relative, unit.left)) else "clause"
        is_free = unit.relation != RESTRICTION and not (opener.left or opener.right)
        has_prefix = opener.preposition or opener.nodes[1:]
        if is_free and has_prefix and opener.kind in (RELATIVE, SUBORDINATOR):
            return self._free_clause(category, unit, opener, slots, role)
        return self._phrase(category, slots, unit.core, role)

    def _free_clause(
        self, category: str, unit: Unit, opener: Unit, slots: list[Node], role: str | None
    ) -> Node:
        """In *de lo que dijo*, the preposition and the article lie outside the clause."""
        *articles, word = opener.nodes
        slots[0] = self._lone(word, _ROLES.get(opener.relation))
        phrase = self._phrase(category, slots, unit.core)
        if articles:
            noun = Node("noun", word.start, word.start, ())
            phrase = self._phrase("np", [*articles, noun, phrase], articles[-1])
        if opener.preposition:
            phrase = self._phrase("pp", [*opener.preposition, phrase], opener.preposition[0])
        return replace(phrase, role=role)

    def _coordination(self, first: Node, others: Sequence[Unit], role: str | None) -> Node:
        slots = [first]
        self._extend(slots, others)
        features = self._combined(slots) if first.category == "np" else first.features
        return replace(self._phrase(first.category, slots, first, role), features=features)

    def _combined(self, slots: list[Node]) -> Mapping[str, str]:
        """Two singulars joined by *y* are plural, and feminine only if both are."""
        members = [slot.features for slot in slots if slot.role == CONJUNCT]
        features = {k: v for k, v in members[0].items() if k not in ("gender", "person")}
        genders = {member.get("gender") for member in members}
        if "masculine" in genders or genders == {"feminine"}:
            features["gender"] = "masculine" if "masculine" in genders else "feminine"
        words = (self._tokens[slot.start].form.lower() for slot in slots if not slot.children)
        if not any(word in _DISJUNCTIONS for word in words):
            features["number"] = "plural"
        features["person"] = min(member.get("person", "3") for member in members)
        return dict(sorted(features.items()))

    def _lone(self, node: Node, role: str | None = None) -> Node:
        if node.category == "simpleNP":
            return self._phrase("np", [node], node, role)
        return node if node.role == role else replace(node, role=role)

    def _extend(self, slots: list[Node], units: Sequence[Unit]) -> None:
        """Add dependents, each after its separators. A bracket that opens here closes here."""
        opened = None
        for unit in units:
            if leading := self._leading[unit]:
                slots += _after(slots, leading)
                if self._marks.get(slots[-1].end - 1) == "(":
                    opened = len(slots) - 1
            slots.append(self._built[unit])
            if opened is not None and self._marks.get(end := slots[-1].end) == ")":
                inside = [*slots[opened:], Node(WORD, end, end + 1, ())]
                has_roles = any(slot.role for slot in inside)
                slots[opened:] = (
                    inside if has_roles else [self._phrase(_BRACKETS, inside, inside[0])]
                )
                opened = None

    def _phrase(
        self, category: str, slots: list[Node], core: Node, role: str | None = None
    ) -> Node:
        self._count += 1
        head = core.start if core.head is None and core.start < core.end else core.head
        marker = f"{self._prefix}{self._count}"
        start, end = slots[0].start, slots[-1].end
        return Node(category, start, end, tuple(slots), head, core.features, marker, (), role)


def _after(slots: list[Node], separators: Nodes) -> Nodes:
    """The separators, less any closing brackets that the last slot has taken in."""
    return separators[slots[-1].end - separators[0].start :] if slots and separators else separators


def _split(dependents: list[Unit]) -> tuple[Sequence[Unit], Sequence[Unit]]:
    """Those of the first conjunct alone, and all from the second conjunct on."""
    for place, dependent in enumerate(dependents):
        if dependent.relation == CONJUNCT:
            return dependents[:place], dependents[place:]
    return dependents, ()
