"""From grammatical functions to logical roles: passives, impersonal verbs and causatives."""

from itertools import pairwise

from msgspec.structs import replace

from pysupp.core.predicates import (
    ACTIVE,
    CAUSER,
    IMPERSONAL,
    OBJECT,
    PASSIVE,
    RECIPIENT,
    SUBJECT,
    Argument,
    Predicate,
)
from pysupp.resolution.record.frames import Frame
from pysupp.resolution.record.functions import IOBJ, NSUBJ, OBJ, PASSIVE_SE
from pysupp.resolution.record.record import Record


def predicate_of(record: Record, frame: Frame) -> Predicate:
    """The finished record of a verb, with its arguments in the order of the text."""
    voice, arguments = ACTIVE, sorted(frame.arguments, key=_place)
    if frame.is_passive or frame.clitic(PASSIVE_SE):
        # In "Eve was given a book", the subject is who receives.
        has_object = any(x.relation == OBJ and x.role == OBJECT for x in arguments)
        voice, role = PASSIVE, RECIPIENT if has_object and frame.is_passive else OBJECT
        arguments = [_demoted(x, role) if x.relation == NSUBJ else x for x in arguments]
    elif frame.is_impersonal:
        voice = IMPERSONAL
    elif _is_causative(record, frame):
        arguments = _with_causer(record, frame, arguments)
    return Predicate(
        lemma=frame.lemma,
        start=frame.verb.core.start,
        end=frame.verb.core.end,
        opening=frame.verb.opening,
        arguments=tuple(arguments),
        negated=frame.negated,
        modal=frame.modal,
        voice=voice,
        under=frame.under,
        status=frame.status,
    )


def _place(argument: Argument) -> tuple[bool, int]:
    is_understood_subject = argument.is_understood and argument.relation == NSUBJ
    return not is_understood_subject, argument.start


def _demoted(subject: Argument, role: str) -> Argument:
    return replace(subject, role=role) if subject.role == SUBJECT else subject


def _is_causative(record: Record, frame: Frame) -> bool:
    """Whether it is like *hizo llorar*, and not like *dejó de llorar* or *se dejó caer*."""
    return not record.has_reflexive(frame) and any(
        following.features.get("mood") == "infinitive"
        and record.lemma(word.start) in record.grammar.causatives
        for word, following in pairwise(frame.verb.core.children)
    )


def _with_causer(record: Record, frame: Frame, arguments: list[Argument]) -> list[Argument]:
    """In *el golpe hizo llorar al niño* it is the child that cries, and the blow is the causer."""
    relations = {argument.relation for argument in arguments}
    takes_object = record.words.habits(frame.lemma).object == "mostly"
    actor = IOBJ if IOBJ in relations or takes_object else OBJ
    roles = {NSUBJ: CAUSER, actor: SUBJECT}
    return [replace(each, role=roles.get(each.relation, each.role)) for each in arguments]
