"""The understood subject of an infinitive or a gerund."""

from msgspec.structs import replace

from pysupp.core.predicates import CLAUSE, SUBJECT, Argument
from pysupp.resolution.arguments.fillers import arguments_of, is_complement
from pysupp.resolution.record.frames import Frame
from pysupp.resolution.record.functions import ATTRIBUTE, IOBJ, NSUBJ, OBJ
from pysupp.resolution.record.lexicon import PERSON
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import ADJECTIVE, NONFINITE, NOUN, Unit


def understood(
    arguments: list[Argument], function: str = NSUBJ, role: str = SUBJECT
) -> list[Argument]:
    """Another verb's arguments, as those that a verb understands in some function."""
    return [
        replace(each, role=role, relation=function, preposition=None, is_understood=True)
        for each in arguments
    ]


def add_understood_subject(record: Record, frame: Frame) -> None:
    """Give a non-finite verb the subject that the verb above it controls."""
    verb = frame.verb
    if verb.kind != NONFINITE or frame.is_impersonal or frame.argument(NSUBJ):
        return
    first = record.first_conjunct(verb)
    above = record.governor(first)
    if above and above.kind == ADJECTIVE and above.function == ATTRIBUTE:  # Es capaz de mentir.
        if above.lemma not in record.usage.predicates.of_clauses:
            frame.arguments += _controller(record.parent(above), NSUBJ, verb)
    elif above and above.kind == NOUN and verb.preposition in record.grammar.purpose:
        frame.arguments += _controller(record.parent(above), NSUBJ, verb)  # Trajo pan para cenar.
    elif governing := record.frame_of(above):
        _raise_perceived(record, governing, frame)
        function = controlling_function(record, governing, first)
        frame.arguments += _controller(governing, function, verb)


def _raise_perceived(record: Record, governing: Frame, frame: Frame) -> None:
    """In *vio llegar a su hija*, the person is the object of *vio*, and no goal of *llegar*."""
    verb, dative = frame.verb, record.usage.prepositions.dative
    takes_none = record.is_a(frame, "appearing") or record.is_a(frame, "intransitive")
    if not (takes_none and record.is_a(governing, "perceiving")) or controllers(governing, OBJ):
        return
    for unit in verb.right[:1]:
        if not verb.preposition and unit.preposition == dative and unit.sort == PERSON:
            seen = list(arguments_of(record, unit, OBJ))
            heads = {each.head for each in seen}
            frame.arguments = [each for each in frame.arguments if each.head not in heads]
            governing.arguments += seen


def controlling_function(record: Record, governing: Frame, verb: Unit | None) -> str:
    """Which argument of a verb is the subject of an infinitive or a gerund below it, if any.

    With no ``verb``, the infinitive is taken to be a complement.
    """
    known, lemma = record.grammar.control, governing.lemma
    if verb and verb.function == NSUBJ:  # A Ana le gusta bailar.
        return IOBJ
    if verb and not is_complement(record, verb, verb.function):
        is_seen = not verb.preposition and record.is_a(governing, "perceiving")
        if is_seen and governing.argument(OBJ):  # Vio a Luis fumando.
            return OBJ
        return "" if governing.is_passive and verb.preposition else NSUBJ
    if lemma in known.by_nobody or record.is_a(governing, "linking"):
        return ""
    has_other = any(x.relation in (OBJ, IOBJ) and x.role != CLAUSE for x in governing.arguments)
    if lemma in known.by_recipient:
        return IOBJ
    return OBJ if lemma in known.by_object and has_other else NSUBJ


def controllers(governing: Frame, function: str) -> list[Argument]:
    """A verb's arguments in a function. Either kind of object stands in for the other."""
    nominal = [each for each in governing.arguments if each.role != CLAUSE]
    found = [each for each in nominal if each.relation == function]
    if not found and function in (OBJ, IOBJ):
        other = [each for each in nominal if each.relation in (OBJ, IOBJ)]
        return [each for each in other if each.preposition or each.clitic]
    return found


def _controller(governing: Frame | None, function: str, verb: Unit) -> list[Argument]:
    found = understood(controllers(governing, function)) if governing else []
    return [replace(x, confidence=round(x.confidence * verb.confidence, 2)) for x in found]
