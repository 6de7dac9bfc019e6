"""Whether a clause is denied: by *no*, *nunca*, *sin*, *ningún* and their like."""

from pysupp.resolution.record.categories import CONJUNCT
from pysupp.resolution.record.frames import Frame
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import ADVERB, AUXILIARY, NOUN, SUBORDINATOR, Unit


def is_negated(record: Record, frame: Frame) -> bool:
    """A negative word denies a verb if it stands before it, or after it where negation follows.

    In Spanish, one that comes after the verb has *no* before the verb as well.
    """
    known, verb = record.grammar.negation, frame.verb
    own = range(verb.start, verb.core.end)
    if any(record.form(at) in known.adverbs and not _limits(record, at) for at in own):
        return True
    first = verb.leftmost()
    if verb.preposition in known.prepositions or first.marks.endswith(tuple(known.conjunctions)):
        return True
    later = [unit for unit in verb.right if known.follows and unit.relation != CONJUNCT]
    return any(_denies(record, unit) for unit in (*verb.left, *later))


def _denies(record: Record, unit: Unit) -> bool:
    known = record.grammar.negation
    if unit.kind == SUBORDINATOR:  # Sin que nadie lo viera.
        return unit.preposition in known.prepositions or unit.lemma in known.prepositions
    if unit.kind == AUXILIARY:
        own = range(unit.leftmost().start, record.last_unit(unit).core.end)
        return any(record.form(at) in known.adverbs for at in own)
    if unit.kind == ADVERB:
        is_apart = unit.governor > unit.place and record.marks_after(unit)
        is_reply = unit.lemma in record.usage.negation and is_apart  # No, vino.
        return unit.lemma in known.adverbs and not is_reply and not _limits(record, unit.position)
    is_aside = unit.preposition and unit.governor < unit.place  # She came with no money.
    if unit.kind != NOUN or unit.preposition in known.prepositions or is_aside:
        return False
    is_quantified = any(record.lemma(at) in known.quantifiers for at in (unit.start, unit.position))
    return is_quantified or unit.marks.endswith(tuple(known.conjunctions))


def _limits(record: Record, position: int) -> bool:
    """Whether a negation is half of a pair, as in *no solo cantó*."""
    return record.form(position + 1) in record.grammar.negation.limiting
