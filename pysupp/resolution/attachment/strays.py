"""Giving a verb the phrases beside it that attachment left with no governor.

A model of news takes a very short sentence for a headline, and so loses *nadie* in *nadie vino*.
"""

from pysupp.resolution.record.categories import MODIFIER, OBJECT, SUBJECT
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import NOUN, OTHER, TOP, VERB, VERBAL, Unit

_CONFIDENCE = 0.8  # The model was of another mind.


def adopt_strays(record: Record) -> None:
    """Hang each such phrase from a main verb, if no mark or conjunction stands between them."""
    for verb in (unit for unit in record.units if unit.kind == VERB and unit.governor == TOP):
        while (first := verb.leftmost()).place and not first.marks:
            if not _adopt(record, verb, record.units[first.place - 1]):
                break
        while (place := record.last_unit(verb).place + 1) < len(record.units):
            if record.units[place].marks or not _adopt(record, verb, record.units[place]):
                break


def return_stranded_prepositions(record: Record) -> None:
    """In *"I'd love to," Clara said*, the preposition goes with the verb before it."""
    units = record.units if record.usage.prepositions.strand else []
    for verb, unit, following in zip(units, units[1:], units[2:], strict=False):
        hangs_forwards = unit.is_stranded and unit.governor > unit.place
        if hangs_forwards and verb.kind in VERBAL and following.marks:
            record.lift(unit, None)
            record.join(unit, verb, MODIFIER)


def _adopt(record: Record, verb: Unit, neighbour: Unit) -> bool:
    """Attach the phrase that a unit is part of, and say whether that could be done."""
    stray = [neighbour, *record.ancestors(neighbour)][-1]
    if stray.governor != TOP or stray.kind in (*VERBAL, OTHER) or stray.opens_item:
        return False
    relation = MODIFIER
    if stray.kind == NOUN and not stray.preposition:
        has_subject = any(other.relation == SUBJECT for other in verb.dependents)
        relation = OBJECT if has_subject or stray.place > verb.place else SUBJECT
    stray.confidence = _CONFIDENCE
    return record.join(stray, verb, relation)
