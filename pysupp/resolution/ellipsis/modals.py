"""A modal with nothing after it: *Ana quería venir, pero no pudo.*"""

from collections.abc import Iterator

from pysupp.resolution.ellipsis.fragments import Fragment
from pysupp.resolution.ellipsis.parallels import Source
from pysupp.resolution.record.frames import Frame
from pysupp.resolution.record.functions import IOBJ, OBJ
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import ADVERB, NOUN


def bare_modals(record: Record, earlier: Record | None) -> Iterator[Fragment]:
    """A fragment with no words for each modal that lacks its complement."""
    for frame in record.frames:
        if frame.lemma in record.usage.ellipsis.modals and _lacks_complement(record, frame):
            source = _last_action(record, frame.verb.start)
            if earlier and not source:
                source = _last_action(earlier, len(earlier.tokens))
            if source:
                why = f"“{record.form(frame.verb.core.end - 1)}” lacks its complement."
                yield Fragment(source, [], [], frame.verb.core.end, why, within=frame)


def _lacks_complement(record: Record, frame: Frame) -> bool:
    """Whether it ends a clause that is joined to another, as *cuando pueda* is not."""
    verb, following = frame.verb, record.form(frame.verb.core.end)
    if frame.phrase(OBJ) or frame.clitic(OBJ, IOBJ):
        return False
    if following[:1].isalnum() or following in (",", '"', ":"):
        return False
    first = verb
    for unit in reversed(record.units[max(verb.place - 2, 0) : verb.place]):
        if first.marks or unit.kind not in (NOUN, ADVERB):
            break
        first = unit
    return first.place == 0 or record.form(first.start - 1) in record.usage.gapping_joints


def _last_action(record: Record, end: int) -> Source | None:
    """The last infinitive before a word, or else the last verb that is no modal itself."""
    modals = record.usage.ellipsis.modals
    earlier = [x for x in record.frames if x.verb.core.end <= end and x.lemma not in modals]
    infinitives = [x for x in earlier if x.features.get("mood") == "infinitive"]
    return Source(record, (infinitives or earlier)[-1], []) if earlier else None
