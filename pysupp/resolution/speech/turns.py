"""A quotation or a turn, and the signs that its sentences give of who says it to whom."""

from collections.abc import Iterator

from msgspec import Struct

from pysupp.resolution.drafting.draft import Draft
from pysupp.resolution.drafting.mentions import Clause, Entity, Mention, Referent
from pysupp.resolution.record.functions import IOBJ, OBJ
from pysupp.resolution.record.lexicon import ANIMAL, NAME, PERSON, UNKNOWN
from pysupp.resolution.record.record import Quoted, Record
from pysupp.resolution.speech.quotations import DASHES

_BEFORE_VOCATIVE = frozenset(',¿¡"«“.!?…') | DASHES | {"...", ""}
_AFTER_VOCATIVE = frozenset(',.!?;:…"»”') | DASHES | {"...", ""}


class Voice(Struct, frozen=True):
    """Someone who may be the speaker or the addressee, with the chance and the ground of that."""

    entity: Entity
    referent: Referent | None
    """A full mention. The narrator may have none."""
    confidence: float
    why: str = ""

    def by(self, sign: tuple[float, str]) -> "Voice":
        """The same person, as some sign points to them. A sign is its trust and its wording."""
        return Voice(self.entity, self.referent, self.confidence * sign[0], sign[1])


class Turn(Struct, eq=False):
    """One quotation. Its speaker and addressee are settled when its paragraph ends."""

    number: int
    is_dialogue: bool
    speaker: Voice | None = None
    addressee: Voice | None = None
    vocative: Voice | None = None
    verb: str | None = None
    has_narrator: bool = False
    """Whether the story around it is told in the first person."""
    is_settled: bool = False
    is_latest: bool = True
    """Whether no paragraph of narration has come after it."""

    def propose(self, voice: Voice) -> None:
        """Take a speaker, unless a surer one is known or the turn calls on this one by name."""
        is_called = self.vocative is not None and self.vocative.entity.marker == voice.entity.marker
        is_surer = self.speaker is None or voice.confidence > self.speaker.confidence
        if is_surer and not is_called:
            self.speaker = voice


def voice_of(mention: Mention | None) -> Voice | None:
    """Whom a mention stands for, if that is known."""
    if mention is None or mention.referent is None:
        return None
    return Voice(mention.referent.entity, mention.referent, mention.confidence)


def may_speak(voice: Voice) -> bool:
    """Whether it is one person, or a name that may be a person's."""
    features = voice.referent.phrase.features if voice.referent else {}
    is_one = features.get("number") != "plural" and not (voice.referent and voice.referent.parts)
    return is_one and voice.entity.noun_class in (PERSON, NAME)


def is_speech(record: Record, quoted: Quoted) -> bool:
    """Whether quoted words are said by someone, unlike a title or a word that is only mentioned."""
    has_verb = any(
        frame.verb.position in quoted.words for frame in record.frames if frame.is_tensed
    )
    return quoted.is_turn or has_verb or record.form(quoted.words.start - 2) in ("", ":")


def vocatives(draft: Draft, quoted: Quoted) -> Iterator[Mention]:
    """The names that punctuation sets off, as in *Sí, Eva.* A mere *hija* tells of nobody new."""
    for mention in draft.mentions:
        own = mention.referent
        if own is None or mention.position not in quoted.words or own.is_coordination:
            continue
        is_bare = own.is_name and own.determiner == "no" and not own.contracted
        if not is_bare or own.entity.noun_class not in (PERSON, NAME):
            continue
        start, end = mention.node.start, max(mention.node.children[0].end, mention.position + 1)
        before = draft.form(start - 1) if start > quoted.words.start else ""
        after = draft.form(end) if end < quoted.words.stop else ""
        is_set_off = before in _BEFORE_VOCATIVE and after in _AFTER_VOCATIVE
        is_apposition = mention.host and mention.host.noun_class in (PERSON, NAME)
        # Any word has a capital where it opens a sentence, so there the name must be a known one.
        is_known = own.entity.noun_class == PERSON or own.entity.is_narrated
        is_called = before == "," or (is_known and after in (",", "!"))
        if is_set_off and is_called and not is_apposition:
            yield mention


def is_tag(draft: Draft, record: Record, clause: Clause) -> bool:
    """Whether a clause of the narration says who speaks, as *dijo Ana* and *sonrió Ana* do."""
    if not clause.verb.children or record.is_quoted(clause.verb.start):
        return False
    if clause.verb.features.get("mood") != "indicative" or clause.kind == "relative":
        return False
    if clause.word in draft.usage.verbs.speaking:
        return True
    start, subject = opening_of(draft, clause), clause.subject
    follows_speech = any(x.is_turn and x.words.stop == start - 1 for x in record.quoted)
    is_someone = subject is None or subject.noun_class in (PERSON, NAME, ANIMAL, UNKNOWN, "")
    goes_on = draft.tokens[start].form.islower() or draft.form(start - 2) == ","
    return follows_speech and is_someone and goes_on


def opening_of(draft: Draft, tag: Clause) -> int:
    """Where a tag begins. Where subjects are always stated, one may come first: *Ben sighed*."""
    start, subject = draft.first_slot(tag).start, tag.subject
    if subject and not draft.usage.drops_subjects and subject.node.end == start:
        return subject.node.start
    return start


def own_name(draft: Draft, clause: Clause) -> Mention | None:
    """The name in *soy Eva* or *me llamo Eva*."""
    verbs, features = draft.usage.verbs, clause.verb.features
    if (features.get("person"), features.get("number")) != ("1", "singular"):
        return None
    if clause.word not in verbs.equating and not (clause.word in verbs.naming and clause.clitics):
        return None
    names = (x for x in draft.mentions if x.referent and x.referent.is_name)
    return next((name for name in names if name.node.start == clause.verb.end), None)


def is_said_to_narrator(record: Record, tag: Clause) -> bool:
    """As in *me dijo*."""
    frame = record.frame_at(tag.verb.start)
    clitic = frame.clitic(IOBJ, OBJ) if frame else None
    return clitic is not None and clitic.word in record.usage.participants.speaker
