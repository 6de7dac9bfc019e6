"""Auxiliaries that stand apart from their verb, as in *did she go* and *er hat es gekauft*."""

from msgspec.structs import replace

from pysupp.resolution.record.categories import CONJUNCT, MODIFIER
from pysupp.resolution.record.frames import Frame
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import ADVERB, AUXILIARY, NONFINITE, VERB
from pysupp.resolution.record.verb_groups import is_passive


def join_auxiliaries(record: Record) -> None:
    """Give a verb the tense, the person and the voice of the auxiliaries that hang from it."""
    listed = record.usage.verbs.auxiliaries
    for frame in [x for x in record.frames if x.lemma in listed] if listed else ():
        main = record.frame_of(record.governor(frame.verb))
        if main and _is_auxiliary_of(frame, main):
            _join(record, frame, main)


def _is_auxiliary_of(frame: Frame, main: Frame) -> bool:
    """It has no clause of its own, and at most one of the two is finite."""
    verb = frame.verb
    is_bare = all(unit.kind == ADVERB for unit in verb.dependents) and not verb.preposition
    is_needed = main.verb.kind == NONFINITE or verb.kind == NONFINITE
    return is_bare and is_needed and verb.relation != CONJUNCT


def _join(record: Record, auxiliary: Frame, main: Frame) -> None:
    unit, verb = auxiliary.verb, main.verb
    if unit.kind == VERB:
        main.verbs = auxiliary.verbs + main.verbs
        verb.kind, verb.agreement = VERB, unit.agreement
        verb.core = replace(verb.core, features=unit.core.features)
        verb.nodes = (*verb.nodes[:-1], verb.core)
    else:
        main.verbs = [*main.verbs[:-1], *auxiliary.verbs, main.verbs[-1]]
    main.is_passive = is_passive(main.verbs, record.tokens, record.words)
    main.clitics += auxiliary.clitics
    record.drop(auxiliary)
    unit.kind, unit.relation = AUXILIARY, MODIFIER
