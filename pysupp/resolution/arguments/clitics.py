"""The function of each clitic, the sorts of *se* among them, and the phrase that it doubles."""

from collections.abc import Set

from pysupp.resolution.arguments.features import FrameFeatures
from pysupp.resolution.arguments.model import ArgumentModel
from pysupp.resolution.arguments.phrases import within
from pysupp.resolution.record.frames import Clitic, Frame
from pysupp.resolution.record.functions import (
    ADVMOD,
    ATTRIBUTE,
    IMPERSONAL_SE,
    IOBJ,
    NSUBJ,
    OBJ,
    PASSIVE_SE,
    PRONOMINAL,
)
from pysupp.resolution.record.lexicon import BEINGS, PERSON
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import NONFINITE, NOUN, Unit


def label_clitics(
    record: Record, frame: Frame, describe: FrameFeatures, model: ArgumentModel
) -> None:
    """Choose the function of each of a verb's clitics. Its phrases have theirs already."""
    for clitic in frame.clitics:
        possible = _possible_functions(record, frame, clitic)
        chances = {}
        if len(possible) > 1:
            chances = model.of_clitic(record, frame, clitic, describe.of_clitic(clitic))
        chances = within(chances, possible)
        clitic.function = max(chances, key=chances.__getitem__)
        clitic.confidence = chances[clitic.function]
        clitic.doubles = _doubled(record, frame, clitic)


def _possible_functions(record: Record, frame: Frame, clitic: Clitic) -> Set[str]:
    sorts = [record.sort_of(each) for each in frame.clitics]
    sort = record.sort_of(clitic)
    if sort == "accusative":
        return {ATTRIBUTE} if record.is_a(frame, "linking") else {OBJ}
    if sort == "reflexive":
        return _of_reflexive(record, frame, clitic, "accusative" in sorts)
    own = frame.phrase(OBJ)
    has_object = "accusative" in sorts or (own is not None and not own.preposition)
    takes_none = record.is_a(frame, "pleasing") or record.is_a(frame, "linking")
    objects = {IOBJ} if has_object or takes_none or frame.is_passive else {IOBJ, OBJ}
    may_be_subject = frame.features.get("person", clitic.person) == clitic.person
    if sort == "dative" or not may_be_subject:
        return objects
    return {PRONOMINAL} if frame.is_tensed else objects | {PRONOMINAL}


def _of_reflexive(record: Record, frame: Frame, clitic: Clitic, has_accusative: bool) -> Set[str]:
    """*Se* stands for *le* before *lo*, and makes a passive only of what is no person."""
    if has_accusative:
        is_given = record.is_a(frame, "giving") or record.is_a(frame, "telling")
        if is_given and not record.is_a(frame, "self_serving"):
            return {IOBJ}
        return {IOBJ, PRONOMINAL, IMPERSONAL_SE}
    subject = frame.phrase(NSUBJ)
    if subject is None:
        return _with_no_subject(record, frame)
    if (subject.sort == PERSON and subject.determiner) or subject.type == "personal":
        return {PRONOMINAL}
    is_thing = subject.kind == NOUN and subject.sort not in BEINGS
    is_bare = subject.detail == "-common" and subject.place > frame.verb.place  # Se busca camarero.
    if is_bare or (is_thing and _needs_an_agent(record, frame)):
        return {PASSIVE_SE}
    return {PRONOMINAL, PASSIVE_SE}


def _with_no_subject(record: Record, frame: Frame) -> Set[str]:
    """*Se vive bien* is impersonal, but *se envió* lacks an object, and so is said of something."""
    if frame.verb.kind == NONFINITE:
        return {PRONOMINAL}
    is_singular = frame.features.get("number") != "plural"
    if frame.lemma in record.usage.verbs.impersonal_when_reflexive and frame.is_tensed:
        return {IMPERSONAL_SE} if is_singular else {PRONOMINAL}
    is_done_to_things = frame.lemma in record.usage.predicates.done_to_things
    if not is_singular or (is_done_to_things and not frame.phrase(OBJ, ADVMOD)):
        return {PRONOMINAL, PASSIVE_SE}
    return {PRONOMINAL, PASSIVE_SE, IMPERSONAL_SE}


def _needs_an_agent(record: Record, frame: Frame) -> bool:
    """Whether it is what people do to things, like *enviar* and unlike *romper*."""
    if record.is_a(frame, "pleasing") or record.is_a(frame, "governing"):
        return False
    is_listed = frame.lemma in record.usage.predicates.done_to_things
    return is_listed or record.is_a(frame, "giving") or record.is_a(frame, "telling")


def _doubled(record: Record, frame: Frame, clitic: Clitic) -> Unit | None:
    """The phrase that a clitic repeats, as in *le di pan a Ana* and *el pan lo trajo Ana*."""
    if clitic.function not in (OBJ, IOBJ):
        return None
    if phrase := frame.phrase(clitic.function):
        is_same_person = phrase.core.features.get("person", "3") == clitic.person
        is_plural = phrase.core.features.get("number") == "plural"  # Nos ayuda a todos.
        return phrase if is_same_person or is_plural else None
    other = frame.phrase(OBJ, IOBJ)  # With leísmo, the two may differ: le vio a Luis.
    is_marked = other and other.preposition == record.usage.prepositions.dative
    return other if is_marked and record.sort_of(clitic) == "dative" else None
