"""Mending a series, such as *tomaron Lugo, las villas y los puertos*, that attachment broke up."""

from collections.abc import Sequence

from pysupp.resolution.record.categories import APPOSITION, CONJUNCT, MODIFIER
from pysupp.resolution.record.flat_phrases import BARE, Phrase, flat_phrases
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import NOUN, VERB, VERBAL, Unit

_LONGEST = 12


def join_series(record: Record) -> None:
    """Make conjuncts of the noun phrases that go on from a verb's last phrase to a conjunction."""
    if not any(_may_be_stranded(record, unit) for unit in record.units[2:]):
        return
    row = flat_phrases(record)
    for at, first in enumerate(row):
        verb = record.governor(first.unit)
        if (
            first.kind != NOUN
            or not verb
            or verb.kind not in VERBAL
            or verb.place > first.unit.place
        ):
            continue
        others = _series(record, row[at + 1 : at + _LONGEST])
        if others and _is_broken(record, first, others):
            for other in others:
                _join(record, other.unit, first.unit, verb)


def _may_be_stranded(record: Record, unit: Unit) -> bool:
    """Whether a noun after a separator hangs from nothing, from a verb, or as an apposition."""
    if unit.kind != NOUN or not unit.marks or unit.preposition or unit.opens_item:
        return False
    above = record.governor(unit)
    if above is None or unit.relation == APPOSITION:
        return True
    return (
        above.kind in VERBAL and above.place < unit.place and unit.relation in (CONJUNCT, MODIFIER)
    )


def _series(record: Record, row: Sequence[Phrase]) -> Sequence[Phrase]:
    """The noun phrases after commas, as far as one after a conjunction that has no verb."""
    joints = record.words.language.manifest.conjunctions
    for at, phrase in enumerate(row):
        if not phrase.is_bare_noun or phrase.unit.governor > phrase.unit.place:
            break
        if phrase.marks in joints.additive or phrase.marks in joints.other:
            has_verb = any(later.kind == VERB and not later.marks for later in row[at + 1 : at + 2])
            return () if has_verb else row[: at + 1]
        if phrase.marks != ",":
            break
    return ()


def _is_broken(record: Record, first: Phrase, others: Sequence[Phrase]) -> bool:
    """An apposition may be right: *dos amigos, Ana y Luis*, and *Ana, médica y escritora*."""
    if others[0].unit.relation != APPOSITION:
        return any(
            _may_be_stranded(record, other.unit) and other.unit.relation != APPOSITION
            for other in others
        )
    is_single = first.unit.core.features.get("number") != "plural"
    return is_single and len(others) > 1 and (others[-1].shape == BARE) == (first.shape == BARE)


def _join(record: Record, unit: Unit, first: Unit, verb: Unit) -> None:
    if any(above is verb for above in record.ancestors(unit)):
        record.lift(unit, verb)
    record.join(unit, first, CONJUNCT)
