"""Clauses that modify a noun with no relative word: *the book Tom bought*, *a hut built here*."""

from msgspec.structs import replace

from pysupp.resolution.arguments.control import understood
from pysupp.resolution.arguments.fillers import arguments_of
from pysupp.resolution.record.categories import CONJUNCT, RESTRICTION
from pysupp.resolution.record.frames import Frame
from pysupp.resolution.record.functions import ATTRIBUTE, IOBJ, NSUBJ, OBJ, OBL, PREDICATIVE
from pysupp.resolution.record.lexicon import PLACE, TIME
from pysupp.resolution.record.record import HIGHEST, Record
from pysupp.resolution.record.units import NONFINITE, NOUN, SUBORDINATOR, VERB, Unit

_BY_RULE = 0.85  # A guess at how often the noun fills the place that is found empty.


def add_modified_noun(record: Record, frame: Frame) -> None:
    """Give a clause the noun that it modifies, in the place that it leaves empty."""
    verb = frame.verb
    if verb.preposition or not record.grammar.bare_relatives:
        return
    if noun := _before_complementizer(record, frame):
        _fill_gap(record, frame, noun)
    host = record.host(verb)
    if host is None or any(_is_opener(unit) for unit in verb.left):
        return
    mood = frame.features.get("mood")
    if mood in ("participle", "gerund") and not frame.argument(NSUBJ):
        frame.is_passive = frame.is_passive or mood == "participle"
        _add(record, frame, host, NSUBJ)
    elif verb.kind == VERB and verb.relation == RESTRICTION:
        _fill_gap(record, frame, host)


def _before_complementizer(record: Record, frame: Frame) -> Unit | None:
    """In *the boat that she built*, the noun, if *that* was not tagged as a relative."""
    joint = frame.verb.leftmost()
    if not (joint.is_complementizer and joint.place) or joint.marks:
        return None
    noun = record.units[joint.place - 1]
    is_complement = frame.verb.function in (NSUBJ, OBJ, ATTRIBUTE) or noun.function == IOBJ
    is_content = noun.lemma in record.grammar.content_nouns
    return noun if noun.kind == NOUN and not (is_complement or is_content) else None


def _fill_gap(record: Record, frame: Frame, noun: Unit) -> None:
    lowest = _lowest(record, frame)
    if stranded := next((x for x in lowest.verb.right if x.is_stranded), None):
        _add(record, lowest, noun, OBL, stranded.lemma)
    elif _lacks_object(record, lowest) and noun.sort not in (TIME, PLACE):
        _add(record, lowest, noun, OBJ)


def _is_opener(unit: Unit) -> bool:
    return unit.is_relative or unit.kind == SUBORDINATOR


def _lowest(record: Record, frame: Frame) -> Frame:
    """In *the book she wants to read*, the frame of *read*."""
    for _ in range(HIGHEST):
        below = (x for x in frame.verb.right if x.kind == NONFINITE and x.function == PREDICATIVE)
        frame = record.frame_of(next(below, None)) or frame
    return frame


def _lacks_object(record: Record, frame: Frame) -> bool:
    takes_none = record.words.habits(frame.lemma).object == "seldom" or frame.is_passive
    return not (takes_none or frame.phrase(OBJ, ATTRIBUTE) or record.is_a(frame, "linking"))


def _add(
    record: Record, frame: Frame, noun: Unit, function: str, preposition: str | None = None
) -> None:
    """Of a coordination, a clause that hangs from the first conjunct modifies only that."""
    is_whole = not any(x.relation == CONJUNCT and x.place > frame.verb.place for x in noun.right)
    found = list(arguments_of(record, noun, function))[: None if is_whole else 1]
    chance = round(_BY_RULE * frame.verb.confidence, 2)
    for each in found:
        [shared] = understood([each], function, each.role)
        frame.arguments.append(replace(shared, preposition=preposition, confidence=chance))
