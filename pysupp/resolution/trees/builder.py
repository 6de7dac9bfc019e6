"""From units that have their governors to a slot structure."""

from collections.abc import Mapping, Sequence

from msgspec.structs import replace

from pysupp.core.records import LOOSE, RESOLVED, WORD, Node
from pysupp.engine.coordination import coordinate
from pysupp.model.document import Sentence
from pysupp.resolution.record.categories import (
    ADJECTIVE_PHRASE,
    ADVERB_PHRASE,
    APPOSITION,
    APPOSITIVE,
    CLAUSE,
    CONJUNCT,
    NP,
    OBJECT,
    PARENTHESIS,
    PP,
    RELATIVE_CLAUSE,
    RESTRICTION,
    SIMPLE_NP,
    SUBJECT,
)
from pysupp.resolution.record.lexicon import ResolutionLexicon, spelling
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import (
    ADJECTIVE,
    ADVERB,
    AUXILIARY,
    NOUN,
    RELATIVE,
    SUBORDINATOR,
    VERBAL,
    Nodes,
    Unit,
    is_owned,
)
from sug.program import AGREEMENT

_ROLES = {SUBJECT: SUBJECT, OBJECT: OBJECT, CONJUNCT: CONJUNCT}
_PHRASES = {ADJECTIVE: ADJECTIVE_PHRASE, ADVERB: ADVERB_PHRASE}


def built(root: Node, record: Record) -> Node:
    """The tree of a record, with its clauses and roles, in place of the slots of ``root``."""
    slots = _TreeBuilder(record.sentence, record.words).slots(record.units, record.closing)
    return replace(root, children=slots, features={**root.features, **RESOLVED})


class _TreeBuilder:
    """Builds one sentence. Separators go to the lowest phrase that holds both their neighbours."""

    def __init__(self, sentence: Sentence, words: ResolutionLexicon) -> None:
        self._tokens, self._prefix, self._count = sentence.tokens, f"y{sentence.number}_", 0
        self._correlatives = words.usage.correlatives
        self._additive = (
            sentence.declarations.additive or words.language.manifest.conjunctions.additive
        )
        self._built: dict[Unit, Node] = {}
        self._leading: dict[Unit, Nodes] = {}
        """The separators before each built phrase."""
        self._marks: dict[int, str] = {}
        """The separators by their position, if the sentence has brackets."""

    def slots(self, units: Sequence[Unit], closing: Nodes) -> tuple[Node, ...]:
        """The slots of the sentence's root."""
        if any("(" in unit.marks for unit in units):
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
        if unit.prepositions or is_compared:  # In "como alcalde", como serves as a preposition.
            phrase = self._prepositional(unit, before, own, conjuncts, role)
        elif conjuncts:
            phrase = self._coordination(self._simple(unit, before, own, CONJUNCT), conjuncts, role)
            if unit.kind == NOUN and not unit.left and self._is_correlative(unit, conjuncts[0]):
                opening, self._leading[unit] = unit.separators[-1], unit.separators[:-1]
                phrase = replace(phrase, start=opening.start, children=(opening, *phrase.children))
        else:
            phrase = self._simple(unit, before, own, role)
        if unit.relation == APPOSITION and phrase.category == NP:
            return self._phrase(APPOSITIVE, [phrase], phrase)
        return phrase

    def _is_correlative(self, first: Unit, second: Unit) -> bool:
        """As in *ni Ana ni Luis*, whose first conjunction is part of the phrase."""
        if not first.separators or first.relation == CONJUNCT:
            return False
        word = spelling(self._tokens[first.separators[-1].start])
        return word in self._correlatives and second.leftmost().marks.endswith(word)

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
            (i for i, c in enumerate(conjuncts) if c.relation == CONJUNCT and c.prepositions),
            len(conjuncts),
        )
        inner = self._simple(unit, [], own, CONJUNCT if shared else None)
        if shared:
            inner = self._coordination(inner, conjuncts[:shared], None)
        slots, others = [*before, *unit.prepositions, inner], conjuncts[shared:]
        head = unit.prepositions[0] if unit.prepositions else unit.left[0].core
        phrase = self._phrase(PP, slots, head, CONJUNCT if others else role)
        return self._coordination(phrase, others, role) if others else phrase

    def _simple(
        self, unit: Unit, slots: list[Node], dependents: Sequence[Unit], role: str | None
    ) -> Node:
        """The unit's own phrase: ``slots``, then its words, then its dependents."""
        core, kind = unit.core, unit.kind
        if kind in VERBAL:
            return self._clause(unit, slots, dependents, role)
        if kind == AUXILIARY:  # Its clause must have no verb group but that of the main verb.
            core = unit.core = replace(core, category=AUXILIARY)
            unit.nodes = (*unit.nodes[:-1], core)
        if kind not in (NOUN, ADJECTIVE) and not (slots or dependents or unit.nodes[1:]):
            return self._lone(core, role)
        slots += self._with_owners(unit.nodes) if kind != ADVERB else map(self._lone, unit.nodes)
        if kind == NOUN and dependents and core.category == "determiner":
            slots.append(Node("noun", core.end, core.end, ()))
        if dependents:
            self._extend(slots, dependents)
        category = NP if kind in (NOUN, RELATIVE) else _PHRASES.get(kind, ADVERB_PHRASE)
        if core.start == core.end:
            features = {k: v for k, v in unit.prepositions[0].features.items() if k != "type"}
            core = replace(core, features=features, head=None)
        return self._phrase(category, slots, core, role)

    def _with_owners(self, nodes: Nodes) -> Nodes:
        """In *Eve's aunt's piano*, each owner is a noun phrase within the next."""
        found = nodes[:1]
        for node in nodes[1:]:
            found = (
                (self._phrase(NP, [*found], found[-1]), node) if is_owned(node) else (*found, node)
            )
        return found

    def _clause(
        self, unit: Unit, slots: list[Node], dependents: Sequence[Unit], role: str | None
    ) -> Node:
        slots += map(self._lone, unit.nodes[:-1])
        slots.append(unit.core)
        self._extend(slots, dependents)
        opener = unit.left[-1] if unit.left else unit
        category = RELATIVE_CLAUSE if any(x.is_relative for x in unit.left) else CLAUSE
        is_free = unit.relation != RESTRICTION and not (opener.left or opener.right)
        has_prefix = opener.prepositions or opener.nodes[1:]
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
            phrase = self._phrase(NP, [*articles, noun, phrase], articles[-1])
        if opener.prepositions:
            phrase = self._phrase(PP, [*opener.prepositions, phrase], opener.prepositions[0])
        return replace(phrase, role=role)

    def _coordination(self, first: Node, others: Sequence[Unit], role: str | None) -> Node:
        slots = [first]
        self._extend(slots, others)
        features = self._combined(slots) if first.category == NP else first.features
        return replace(self._phrase(first.category, slots, first, role), features=features)

    def _combined(self, slots: list[Node]) -> Mapping[str, str]:
        """The first conjunct's features, with the agreement of them all."""
        conjuncts = [slot.features for slot in slots if slot.role == CONJUNCT]
        joints = (spelling(self._tokens[s.start]) for s in slots if not s.children and not s.role)
        own = {name: value for name, value in conjuncts[0].items() if name not in AGREEMENT}
        together = coordinate(conjuncts, any(word in self._additive for word in joints))
        return dict(sorted({**own, **together}.items()))

    def _lone(self, node: Node, role: str | None = None) -> Node:
        if node.category == SIMPLE_NP:
            return self._phrase(NP, [node], node, role)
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
                    inside if has_roles else [self._phrase(PARENTHESIS, inside, inside[0])]
                )
                opened = None

    def _phrase(
        self, category: str, slots: list[Node], core: Node, role: str | None = None
    ) -> Node:
        self._count += 1
        head = core.head_position if core.start < core.end else core.head
        marker = f"{self._prefix}{self._count}"
        start, end = slots[0].start, slots[-1].end
        return Node(category, start, end, tuple(slots), head, core.features, marker, (), role)


def _after(slots: list[Node], separators: Nodes) -> Nodes:
    """The separators, less any closing brackets that the last slot has taken in."""
    return separators[slots[-1].end - separators[0].start :] if slots and separators else separators


def _split(dependents: list[Unit]) -> tuple[Sequence[Unit], Sequence[Unit]]:
    """Divide dependents into the first conjunct's own, and all from the second conjunct on."""
    for place, dependent in enumerate(dependents):
        if dependent.relation == CONJUNCT:
            return dependents[:place], dependents[place:]
    return dependents, ()
