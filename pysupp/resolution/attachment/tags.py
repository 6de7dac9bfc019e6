"""Keeping apart a turn of a dialogue and its tag, which attachment joins as it would any words."""

from pysupp.resolution.record.categories import SUBJECT
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import ADVERB, NOUN, SUBORDINATOR, VERB, Unit


def part_tags_from_turns(record: Record) -> None:
    """Mend the arcs around each verb outside a turn. The quotations must be marked."""
    for frame in record.frames if record.quoted else ():
        verb = frame.verb
        if verb.kind == VERB and not record.is_quoted(verb.position):
            _drop_quoted_signs(record, verb)
            _take_back_subject(record, verb)


def _drop_quoted_signs(record: Record, verb: Unit) -> None:
    """In *"Never," he replied* nothing denies the reply, and in *"Why?" he asked* nothing asks."""
    for unit in verb.left[::-1]:
        is_asking = record.form(unit.start) in record.usage.interrogatives
        if (is_asking or unit.kind in (ADVERB, SUBORDINATOR)) and record.is_in_turn(unit.position):
            record.lift(unit, None)


def _take_back_subject(record: Record, verb: Unit) -> None:
    """In *"Is it late?" Tom asked*, the name may have been hung from a word of the question."""
    if record.usage.drops_subjects or verb.marks or not verb.place or verb.left:
        return
    noun = record.units[verb.place - 1]
    above = record.governor(noun)
    is_outside = noun.kind == NOUN and not (noun.preposition or record.is_quoted(noun.position))
    if is_outside and above and record.is_in_turn(above.position):
        record.lift(noun, None)
        record.join(noun, verb, SUBJECT)
