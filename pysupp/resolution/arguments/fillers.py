"""From the functions of phrases and clitics to a verb's arguments, one for each conjunct."""

from collections.abc import Iterator

from msgspec.structs import replace

from pysupp.core import predicates as roles
from pysupp.core.predicates import Argument
from pysupp.resolution.record import functions
from pysupp.resolution.record.categories import CONJUNCT
from pysupp.resolution.record.frames import Clitic, Frame
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import ADJECTIVE, ADVERB, NOUN, SUBORDINATOR, VERB, VERBAL, Unit

_ROLES = {
    functions.NSUBJ: roles.SUBJECT,
    functions.AGENT: roles.SUBJECT,
    functions.OBJ: roles.OBJECT,
    functions.IOBJ: roles.RECIPIENT,
    functions.ATTRIBUTE: roles.ATTRIBUTE,
    functions.PREDICATIVE: roles.ATTRIBUTE,
    functions.OBL: roles.OBLIQUE,
    functions.ADVMOD: roles.ADVERB,
    functions.VOCATIVE: roles.VOCATIVE,
}


def stated_arguments(record: Record, frame: Frame) -> list[Argument]:
    """The arguments that a clause holds, and its omitted subject. The voice is not yet applied."""
    found: list[Argument] = []
    if frame.omission:
        at, verb = frame.verb.start, frame.verb.core.start
        gap = Argument(roles.SUBJECT, functions.NSUBJ, start=at, end=at, head=verb)
        person = frame.features.get("person", "3")
        found.append(replace(gap, person=person, confidence=round(frame.omission, 2)))
    for unit in frame.verb.dependents:
        found += arguments_of(record, unit, unit.function)
    return found + [_of_clitic(x) for x in frame.clitics if x.function in _ROLES and not x.doubles]


def arguments_of(record: Record, phrase: Unit, function: str) -> Iterator[Argument]:
    """An argument for each conjunct of a phrase. A conjunct shares the preposition before it."""
    if function not in _ROLES:
        return
    preposition = phrase.lemma if phrase.compared else None
    for unit in (phrase.compared or phrase).conjuncts():
        preposition = _preposition(record, unit) or preposition
        if role := _role(record, unit, function):
            start, end = _extent(record, unit)
            yield Argument(
                role=role,
                relation=function,
                start=start,
                end=end,
                head=_free_relative(unit).position if _is_nominal_clause(unit) else unit.position,
                preposition=preposition,
                confidence=round(phrase.confidence, 2),
            )


def _of_clitic(clitic: Clitic) -> Argument:
    at = clitic.position
    return Argument(
        role=_ROLES[clitic.function],
        relation=clitic.function,
        start=at,
        end=at + 1,
        head=at,
        clitic=clitic.word,
        person=clitic.person,
        confidence=round(clitic.confidence, 2),
    )


def _role(record: Record, unit: Unit, function: str) -> str | None:
    """The role of one conjunct, or None for what is no argument, such as a negation."""
    if unit.kind in VERBAL and not _is_nominal_clause(unit):
        return roles.CLAUSE if is_complement(record, unit, function) else None
    is_asking_how = unit.kind == SUBORDINATOR and function == functions.OBL and not unit.preposition
    if (unit.kind == ADVERB and function != functions.ATTRIBUTE) or is_asking_how:
        return None if unit.lemma in record.usage.negation else roles.ADVERB
    if unit.kind == ADJECTIVE and function == functions.OBL:
        return roles.ADVERB
    return _ROLES[function]


def is_complement(record: Record, verb: Unit, function: str) -> bool:
    """Whether a clause is one that its governor calls for, as in *dijo que…* and *obligó a ir*."""
    if function in (functions.NSUBJ, functions.OBJ, functions.ATTRIBUTE, functions.PREDICATIVE):
        return function == functions.OBJ or verb.core.features.get("mood") != "gerund"
    first = verb.leftmost()
    is_governed = first.preposition in record.grammar.governed and not first.marks
    is_contracted = is_governed and bool(first.prepositions[-1].features)  # Al salir says when.
    return function == functions.OBL and is_governed and not is_contracted


def _is_nominal_clause(unit: Unit) -> bool:
    """Whether it is a relative clause that stands for a thing, as *lo que dijo* does."""
    return unit.kind == VERB and bool(unit.left) and unit.left[-1].is_relative


def _free_relative(clause: Unit) -> Unit:
    return clause.left[-1]


def _preposition(record: Record, unit: Unit) -> str | None:
    """A phrase's preposition, or the conjunction that serves as one in *como alcalde*."""
    first = unit.leftmost()
    if unit.kind == NOUN and first.kind == SUBORDINATOR:
        return first.lemma
    preposition = unit.preposition or (first.preposition if unit.kind in VERBAL else "")
    return preposition.replace("_", " ") or None


def _extent(record: Record, unit: Unit) -> tuple[int, int]:
    """The words of one conjunct. A noun goes without its relative clause and its asides."""
    is_clause = unit.kind in VERBAL
    start = unit.leftmost().start if is_clause or not unit.preposition else unit.start
    if not is_clause and unit.leftmost().kind == SUBORDINATOR:
        start = unit.start
    last = unit
    while True:
        kept = []
        for other in last.right:
            is_own_conjunct = other.relation == CONJUNCT and last is unit
            is_aside = other.kind == VERB or other.leftmost().marks.startswith((",", "(", "-", ":"))
            if is_own_conjunct or (is_aside and not is_clause and other.relation != CONJUNCT):
                break
            kept.append(other)
        if not kept:
            return start, max(last.core.end, start + 1)
        last = record.last_unit(kept[-1]) if is_clause else kept[-1]
