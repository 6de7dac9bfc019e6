"""How a document is told: whether it is a story, in what tense, and whether by someone's *yo*."""

from msgspec.structs import replace

from pysupp.resolution.record.categories import SUBJECT
from pysupp.resolution.record.frames import Frame
from pysupp.resolution.record.record import Record
from pysupp.resolution.speech.quotations import PAST_TENSES

_FADING = 0.9  # What each verb of the narration leaves of the evidence before it.
_IN_THE_PAST, _DESCRIBING = 0.5, 0.25
"""The share of past tenses that makes a text past, and that of imperfects that makes it a story."""
_DEEDS = 2.5  # About a quarter of the latest verbs.
_NARRATOR_FADING, _NARRATED = 0.93, 0.18
"""What each sentence leaves of it, and the share in the first person that shows a narrator."""


class Narration:
    """Follows what one document says outside its quotations."""

    def __init__(self) -> None:
        self._verbs = self._past = self._imperfect = self._deeds = 0.0
        self._is_story = False
        self._sentences = self._in_first_person = 0.0

    def read(self, record: Record) -> None:
        """Say what the next record is part of, and mend the verbs that have lost an accent."""
        frames = [x for x in record.frames if x.is_tensed and not record.is_quoted(x.verb.position)]
        self._note_narrator(record, frames)
        for frame in frames:
            if frame.features.get("tense") in PAST_TENSES:
                self._note_tense(frame)
        is_past = self._past > _IN_THE_PAST * self._verbs
        for frame in record.frames:
            if is_past and not record.is_quoted(frame.verb.position):
                _restore_accent(record, frame, is_story=self._is_story)
        for frame in frames:
            if frame.features.get("tense") not in PAST_TENSES:
                self._note_tense(frame)
        describes = self._imperfect > max(_DESCRIBING * self._verbs, 1.5)
        has_dialogue = record.usage.dialogue == "dashes" and any(
            record.form(0) not in '"«“' and x.is_turn for x in record.quoted
        )
        self._is_story = (
            self._is_story or has_dialogue or describes or self._follows_people(record, frames)
        )
        record.in_story = self._is_story

    def _follows_people(self, record: Record, frames: list[Frame]) -> bool:
        """Where subjects are stated, a story shows in what *he*, *she* or *I* did, bar speaking."""
        usage = record.usage
        for frame in frames if not usage.drops_subjects else ():
            subjects = (record.form(x.position) for x in frame.verb.left if x.relation == SUBJECT)
            word = next(subjects, "")
            pronoun = usage.pronouns.get(word)
            is_someone = word in usage.participants.speaker or (pronoun and pronoun.gender)
            is_deed = (
                frame.features.get("tense") == "past" and frame.lemma not in usage.verbs.speaking
            )
            self._deeds = _FADING * self._deeds + (1 if is_someone and is_deed else 0)
        return self._deeds > _DEEDS

    def _note_narrator(self, record: Record, frames: list[Frame]) -> None:
        known = record.usage.participants.speaker
        words = (at for at in range(len(record.tokens)) if record.form(at) in known)
        verbs = (x.features for x in frames if x.features.get("person") == "1")
        has_verb = any((x.get("tense"), x.get("number")) == ("past", "singular") for x in verbs)
        is_first = has_verb or not all(map(record.is_quoted, words))
        if is_first or frames:
            self._sentences = _NARRATOR_FADING * self._sentences + 1
            self._in_first_person = _NARRATOR_FADING * self._in_first_person + (
                1 if is_first else 0
            )
        record.has_narrator = self._in_first_person > _NARRATED * self._sentences

    def _note_tense(self, frame: Frame) -> None:
        tense = frame.features.get("tense")
        self._verbs = _FADING * self._verbs + 1
        self._past = _FADING * self._past + (1 if tense in PAST_TENSES else 0)
        self._imperfect = _FADING * self._imperfect + (1 if tense == "imperfect" else 0)


def _restore_accent(record: Record, frame: Frame, is_story: bool) -> None:
    """In a story in the past, *miro* is *miró*. If it has a narrator, *mire* is *miré* instead."""
    verb, rules = frame.verb, record.usage.participants.lost_accents
    first, lemma = verb.core.children[0], record.lemma(verb.core.start)
    word = record.form(first.start)
    person = rules.persons.get(word[-1])
    if not person or word[:-1] + rules.infinitive != lemma or frame.features.get("tense") == "past":
        return
    if person == "1":
        is_meant = is_story and record.has_narrator and record.clause_kind(verb) == "main"
    else:
        previous = record.previous(verb)
        follows_past = previous is not None and previous.features.get("tense") == "past"
        is_meant = (is_story or follows_past) and not record.has_narrator
    if is_meant:
        past = {"mood": "indicative", "tense": "past", "person": person, "number": "singular"}
        words = (replace(first, features={**first.features, **past}), *verb.core.children[1:])
        verb.core = replace(verb.core, children=words, features={**frame.features, **past})
        verb.nodes = (*verb.nodes[:-1], verb.core)
        verb.agreement = "singular" if person == "3" else "1singular"
