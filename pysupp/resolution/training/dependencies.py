"""What a tree of Universal Dependencies says about the governors and the functions of units.

Units hang from one another as UD's content words do, except that a copula heads its clause.
"""

from collections.abc import Iterator, Sequence

from pysupp.core.records import Token
from pysupp.resolution.record import functions
from pysupp.resolution.record.categories import (
    APPOSITION,
    CONJUNCT,
    MODIFIER,
    OBJECT,
    RESTRICTION,
    SUBJECT,
)
from pysupp.resolution.record.frames import Frame
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import NOUN, VERB, VERBAL, Unit
from pysupp.resolution.training.annotation import Arc, Arcs, Syntax

ROOT = -1

_OF_THE_CLAUSE = frozenset(
    ["nsubj", "csubj", "expl", "aux", "mark", "cc", "advcl", "parataxis", "discourse", "vocative"]
)
_FUNCTIONS = {
    "nsubj": functions.NSUBJ,
    "csubj": functions.NSUBJ,
    "obj": functions.OBJ,
    "ccomp": functions.OBJ,
    "xcomp": functions.PREDICATIVE,
    "iobj": functions.IOBJ,
    "obl": functions.OBL,
    "nmod": functions.OBL,
    "advcl": functions.OBL,
    "obl:agent": functions.AGENT,
    functions.ATTRIBUTE: functions.ATTRIBUTE,
}
_OF_CLITICS = {
    "obj": functions.OBJ,
    "iobj": functions.IOBJ,
    "obl:arg": functions.IOBJ,
    "expl:pass": functions.PASSIVE_SE,
    "expl:impers": functions.IMPERSONAL_SE,
    "expl": functions.PRONOMINAL,
}
_RELATIONS = {functions.NSUBJ: SUBJECT, functions.OBJ: OBJECT, functions.ATTRIBUTE: OBJECT}
_BESIDE_NOUNS = {"appos": APPOSITION, "flat": APPOSITION, "acl:relcl": RESTRICTION}


class Dependencies:
    """One sentence's arcs between words, with each copula above what it says of its subject."""

    def __init__(self, tokens: Sequence[Token], arcs: Sequence[tuple[int, str]]) -> None:
        self.tokens = tokens
        self.heads = [head for head, _ in arcs]
        self.relations = [relation for _, relation in arcs]
        predicates = [head for head, relation in arcs if relation == "cop" and head != ROOT]
        clausal = {*predicates, *(at for at, token in enumerate(tokens) if token.tag == "VERB")}
        for predicate in dict.fromkeys(predicates):
            self._raise_copula(predicate, clausal)

    def dependents(self, head: int, *relations: str) -> list[int]:
        """A word's dependents, or those of some relations, whatever their subtypes."""
        return [
            at
            for at, own in enumerate(self.heads)
            if own == head and (not relations or plain(self.relations[at]) in relations)
        ]

    def above(self, word: int) -> Iterator[int]:
        """A word's head, the head of that, and so on."""
        while (word := self.heads[word]) != ROOT:
            yield word

    def _raise_copula(self, predicate: int, clausal: set[int]) -> None:
        [copula, *_] = self.dependents(predicate, "cop")
        for word in self.dependents(predicate):
            is_beyond = word < copula < predicate or predicate < copula < word
            if is_beyond or self._is_of_clause(word, predicate, clausal):
                self.heads[word] = copula
        self.heads[copula], self.heads[predicate] = self.heads[predicate], copula
        self.relations[copula] = self.relations[predicate]
        self.relations[predicate] = functions.ATTRIBUTE

    def _is_of_clause(self, word: int, predicate: int, clausal: set[int]) -> bool:
        """In *is not fond of cats*, *not* is of the clause, and *cats* is of the adjective."""
        relation, tag = plain(self.relations[word]), self.tokens[predicate].tag
        if tag == "VERB":  # Its own clause has all but the outer subject: the plan is to leave.
            return self.relations[word].endswith(":outer")
        if relation == "conj":
            return word in clausal
        if relation in ("obl", "advmod"):
            is_negation = "=Neg" in self.tokens[word].morphology or self.tokens[word].tag == "PART"
            is_degree = relation == "advmod" and word == predicate - 1 and not is_negation
            return tag != "ADJ" or (relation == "advmod" and not is_degree)
        return relation in _OF_THE_CLAUSE


def plain(relation: str) -> str:
    """A relation without its subtype."""
    return relation.partition(":")[0]


def syntax(tree: Dependencies, record: Record) -> Syntax:
    """The right analysis of a record whose units are not yet attached."""
    owners = {at: unit for unit in record.units for at in _words(unit)}
    arcs: Arcs = {}
    for unit in record.units:
        depths = {at: len(list(tree.above(at))) for at in _words(unit)}
        top = min(depths, key=lambda at: (depths[at], at != unit.position), default=None)
        governors = () if top is None else (owners[at] for at in tree.above(top) if at in owners)
        if top is not None and (governor := next(iter(governors), None)):
            arcs[unit.place] = _arc(tree.relations[top], unit, governor, record)
    clitics = {
        clitic.position: _OF_CLITICS.get(relation) or _OF_CLITICS.get(plain(relation), "")
        for frame in record.frames
        for clitic in frame.clitics
        for relation in [tree.relations[clitic.position]]
    }
    return Syntax(arcs, clitics)


def omitted_subjects(tree: Dependencies, record: Record) -> Iterator[int]:
    """The first word of each finite verb group that has no subject of any sort."""
    for frame in record.frames:
        if frame.verb.kind == VERB and not _has_subject(tree, frame):
            yield frame.verb.core.start


def _has_subject(tree: Dependencies, frame: Frame) -> bool:
    own = range(frame.verb.core.start, frame.verb.core.end)
    heads = {tree.heads[at] if plain(tree.relations[at]) == "aux" else at for at in own}
    relations = {tree.relations[at] for head in heads for at in tree.dependents(head)}
    is_impersonal = not relations.isdisjoint(["expl:impers", "expl:pass"])
    return is_impersonal or not {"nsubj", "csubj"}.isdisjoint(map(plain, relations))


def _words(unit: Unit) -> range:
    return range(unit.opening, unit.core.end)


def _arc(relation: str, unit: Unit, governor: Unit, record: Record) -> Arc:
    function = (
        _function(relation, unit, record) if governor.kind in VERBAL else functions.LOOSE_PART
    )
    is_after = governor.place < unit.place
    if plain(relation) == "conj" and is_after:
        return Arc(governor.place, CONJUNCT, functions.LOOSE_PART)
    if governor.kind == NOUN and is_after and not unit.preposition:
        is_relative = plain(relation) == "acl" and any(
            x.is_relative for x in record.units[governor.place : unit.place]
        )
        beside = _BESIDE_NOUNS.get(relation) or _BESIDE_NOUNS.get(plain(relation), MODIFIER)
        return Arc(
            governor.place, RESTRICTION if is_relative and unit.kind == VERB else beside, function
        )
    is_barred = function == functions.NSUBJ and unit.preposition
    return Arc(
        governor.place, MODIFIER if is_barred else _RELATIONS.get(function, MODIFIER), function
    )


def _function(relation: str, unit: Unit, record: Record) -> str:
    """Treebanks differ over phrases with a preposition, so the language's own data decides."""
    function = _FUNCTIONS.get(relation) or _FUNCTIONS.get(plain(relation), functions.LOOSE_PART)
    if unit.kind in VERBAL:
        is_gerund = unit.core.features.get("mood") == "gerund" and not unit.preposition
        return functions.OBJ if relation == "xcomp" and is_gerund else function
    is_dative = unit.preposition in ("", record.usage.prepositions.dative)
    if relation == "obl:arg" and is_dative:
        return functions.IOBJ
    is_object = function in (functions.OBJ, functions.IOBJ)
    return functions.OBL if is_object and not is_dative else function
