"""Which slot of an earlier clause a remnant mirrors."""

from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

from pysupp.resolution.record.flat_phrases import BARE, DEFINITE, NAME, POLARITY, PRONOUN, Phrase
from pysupp.resolution.record.frames import Frame
from pysupp.resolution.record.functions import ADVMOD, ATTRIBUTE, IOBJ, NSUBJ, OBJ, OBL
from pysupp.resolution.record.lexicon import UNKNOWN
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import ADJECTIVE, ADVERB, NONFINITE, NOUN

PHRASES = (NOUN, ADJECTIVE, ADVERB, NONFINITE)
"""The kinds of phrase that can be a remnant."""
_LONGEST = 8  # The phrases on each side of a verb that are taken for its own.


class Source(NamedTuple):
    """A clause whose verb may be repeated, with its phrases in the order of the text."""

    record: Record
    frame: Frame
    slots: list[Phrase]

    @property
    def subject(self) -> Phrase | None:
        subject = self.frame.phrase(NSUBJ)
        return next((slot for slot in self.slots if slot.unit is subject), None)

    @property
    def complements(self) -> list[Phrase]:
        """The phrases after the verb, but for the subject."""
        start, subject = self.frame.verb.start, self.subject
        return [slot for slot in self.slots if slot.start > start and slot is not subject]


class Remnant(NamedTuple):
    """A phrase that an ellipsis has left, with its function and the slot that it replaces."""

    phrase: Phrase
    function: str
    correlate: Phrase | None = None


def source_of(record: Record, frame: Frame, row: Sequence[Phrase]) -> Source:
    """``row`` holds the phrases of the clause's sentence, as far as any remnants."""
    at = next((n for n, phrase in enumerate(row) if phrase.unit is frame.verb), 0)
    before, after = (
        [x for x in takewhile(lambda x: x.kind in (*PHRASES, POLARITY), side) if x.kind in PHRASES]
        for side in (row[max(at - _LONGEST, 0) : at][::-1], row[at + 1 : at + 1 + _LONGEST])
    )
    return Source(record, frame, before[::-1] + after)


def alone(phrase: Phrase, source: Source) -> Remnant | None:
    """What a single remnant is to the verb, as *Luis* is in *Ana fuma, y Luis también*."""
    subject, others = source.subject, [x for x in source.slots if x is not source.subject]
    if not phrase.is_bare_noun:
        dative, clitic = source.record.usage.prepositions.dative, source.frame.clitic(OBJ, IOBJ)
        if clitic and phrase.preposition == dative:
            return Remnant(phrase, clitic.function, correlate_of(phrase, others))
        found = correlate_of(phrase, others)
        return _in_place_of(phrase, found) if found and phrase.kind != NONFINITE else None
    rival = correlate_of(phrase, others)
    if rival is None or phrase.shape == PRONOUN:
        return Remnant(phrase, NSUBJ, subject) if subject or phrase.is_being else None
    if subject and _likeness(phrase, subject) > _likeness(phrase, rival):
        return Remnant(phrase, NSUBJ, subject)
    return _in_place_of(phrase, rival)


def as_pair(
    first: Phrase, second: Phrase, source: Source, may_go_on: bool
) -> tuple[Remnant, Remnant] | None:
    """What two remnants are to the verb, if they mirror two slots in order.

    ``may_go_on`` says that the first could simply be one more in a list that ends the source.
    """
    return _subject_and_other(first, second, source, may_go_on) or _two_slots(first, second, source)


def _subject_and_other(
    first: Phrase, second: Phrase, source: Source, may_go_on: bool
) -> tuple[Remnant, Remnant] | None:
    """As in *Ana bebe té y Luis, café*."""
    complements, subject = source.complements, source.subject
    if not first.is_bare_noun or not complements or not _may_be_subject(first, subject):
        return None
    other, last = correlate_of(second, complements), complements[-1]
    if first.shape != PRONOUN:
        is_last_slot = other is last and bool(second.preposition)
        if may_go_on and _is_alike(first, last) and not is_last_slot:
            return None
        is_set_apart = bool(second.marks and second.preposition) and not may_go_on
        if not is_set_apart and (other is None or _may_describe(second, first, other)):
            return None
    return Remnant(first, NSUBJ, subject), _in_place_of(second, other)


def _two_slots(first: Phrase, second: Phrase, source: Source) -> tuple[Remnant, Remnant] | None:
    """As in *a Ana le gusta el té, y a Luis el café* and *dio pan a Ana y vino a Luis*."""
    slots, verb = source.slots, source.frame.verb
    one = correlate_of(first, [slot for slot in slots if slot is not source.subject])
    other = correlate_of(second, [slot for slot in slots if slot.start > verb.start])
    if not one or not other or one.start >= other.start or first.kind in (ADJECTIVE, NONFINITE):
        return None
    is_same = _is_alike(first, one) and _is_alike(second, other)
    is_fronted = one.start < verb.start and (is_same or bool(second.marks))
    is_last = slots[-2:] == [one, other] and is_same and bool(second.preposition)
    return (
        (_in_place_of(first, one), _in_place_of(second, other)) if is_fronted or is_last else None
    )


def correlate_of(remnant: Phrase, slots: Sequence[Phrase]) -> Phrase | None:
    """The slot that is most like a remnant, among those with its preposition and its kind."""

    def fits(slot: Phrase) -> bool:
        is_misread = remnant.kind == ADJECTIVE and slot.shape == BARE  # Y María química.
        has_kind = slot.kind == remnant.kind or is_misread or bool(slot.preposition)
        return slot.preposition == remnant.preposition and has_kind

    return max(filter(fits, slots), key=lambda slot: _likeness(remnant, slot), default=None)


def _in_place_of(phrase: Phrase, slot: Phrase | None) -> Remnant:
    """A remnant with the function of its correlate, or else with the one that its form suggests."""
    if slot and slot.unit.function in (NSUBJ, OBJ, IOBJ, ATTRIBUTE):
        return Remnant(phrase, slot.unit.function, slot)
    if phrase.kind == ADVERB:
        return Remnant(phrase, ADVMOD, slot)
    return Remnant(phrase, OBL if phrase.preposition else OBJ, slot)


def _likeness(one: Phrase, other: Phrase) -> tuple[bool, bool]:
    return one.is_being == other.is_being, one.shape == other.shape


def _is_alike(one: Phrase, other: Phrase) -> bool:
    is_same_class = one.shape == BARE or one.is_being == other.is_being
    return one.kind == other.kind and one.shape == other.shape and is_same_class


def _may_be_subject(remnant: Phrase, subject: Phrase | None) -> bool:
    if remnant.shape == PRONOUN:
        return True
    if subject is None or subject.is_being:
        is_quantifier = subject is not None and remnant.unit.type == "indefinite"  # Y otros.
        may_be_being = remnant.is_being or (subject is not None and remnant.unit.sort == UNKNOWN)
        return is_quantifier or (may_be_being and remnant.shape != BARE)
    return remnant.shape == subject.shape != BARE


def _may_describe(second: Phrase, first: Phrase, correlate: Phrase) -> bool:
    """Whether the second remnant could be an apposition or a modifier of the first."""
    is_parallel = bool(second.marks) or second.shape == correlate.shape
    if second.preposition:
        return not (is_parallel or first.is_being)
    is_title = first.is_being and second.is_being and not correlate.is_being
    if is_title or (first.shape, second.shape) == (DEFINITE, NAME):
        return True
    return not (is_parallel or first.shape == NAME)
