"""The words whose meaning bears on each question of ``arguments``, for a model that knows it."""

from pysupp.resolution.record.frames import Clitic, Frame
from pysupp.resolution.record.functions import ATTRIBUTE, NSUBJ, OBJ
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import RELATIVE, Unit


def phrase_words(record: Record, frame: Frame, unit: Unit) -> list[int]:
    """The main verb, the phrase's first word and its head, or the noun that a relative means."""
    meant = record.host(frame.verb) if unit.kind == RELATIVE else None
    return [frame.verb.core.end - 1, unit.leftmost().opening, (meant or unit).position]


def clitic_words(frame: Frame, clitic: Clitic) -> list[int]:
    """The main verb, the clitic and the subject's head."""
    subject = frame.phrase(NSUBJ) or frame.verb
    return [frame.verb.core.end - 1, clitic.position, subject.position]


def omission_words(frame: Frame) -> list[int]:
    """The verb's first and last word, the word before it, and what might be its subject."""
    verb, rival = frame.verb, frame.phrase(OBJ, ATTRIBUTE) or frame.verb
    return [verb.core.start, verb.core.end - 1, max(verb.start - 1, 0), rival.position]
