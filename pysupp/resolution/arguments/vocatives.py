"""Whoever is addressed, as in *No grites, Marta*, is no argument of the verb."""

from pysupp.resolution.record.categories import CONJUNCT, MODIFIER
from pysupp.resolution.record.frames import Frame
from pysupp.resolution.record.functions import VOCATIVE
from pysupp.resolution.record.lexicon import NAME, PERSON
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import NOUN, Unit

_OPENING, _CLOSING = tuple(',¿¡-"'), tuple(',.!?;:-"…')


def mark_vocatives(record: Record, frame: Frame) -> None:
    """Find the names set off by commas in a clause that speaks to somebody."""
    for unit in frame.verb.dependents:
        if _may_address(unit) and _is_set_off(record, frame, unit) and _is_spare(record, frame):
            unit.function, unit.relation = VOCATIVE, MODIFIER


def _may_address(unit: Unit) -> bool:
    """Whether it is a name, or a word for a person with no article, such as *mamá*."""
    is_bare = unit.kind == NOUN and not unit.preposition and not unit.determiner
    is_alone = not any(other.relation == CONJUNCT for other in unit.right)
    return is_bare and is_alone and unit.sort in (PERSON, NAME) and unit.type != "personal"


def _is_set_off(record: Record, frame: Frame, unit: Unit) -> bool:
    after = record.marks_after(unit)
    if unit.place > frame.verb.place:
        return unit.marks == "," and (not after or after.startswith(_CLOSING))
    return (unit.place == 0 or unit.marks.endswith(_OPENING)) and after.startswith(",")


def _is_spare(record: Record, frame: Frame) -> bool:
    """Whether the verb's form, or a word for the speaker or the hearer, shows that it is speech."""
    if frame.features.get("person", "3") != "3" or frame.features.get("mood") == "imperative":
        return True
    known, first = record.usage.participants, frame.verb.leftmost()
    words = map(record.form, range(first.start, record.last_unit(frame.verb).core.end))
    is_exclaimed = any(mark in first.marks for mark in "-¿¡")
    return is_exclaimed or not (known.hearer | known.polite).isdisjoint(words)
