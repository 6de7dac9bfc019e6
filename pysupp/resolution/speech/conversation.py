"""Giving each quotation of a document its speaker and its addressee.

The surest sign wins. A tag may come after its speech, so a turn is settled only when its paragraph
ends or the next turn begins.
Each sign's trust is our estimate of how often it is right.
"""

from bisect import bisect
from collections import deque

from msgspec.structs import replace

from pysupp.core.people import NARRATOR
from pysupp.resolution.drafting.draft import Draft
from pysupp.resolution.drafting.mentions import Clause, Entity, Referent
from pysupp.resolution.record.categories import OBJECT
from pysupp.resolution.record.lexicon import NAME, PERSON
from pysupp.resolution.record.record import Record
from pysupp.resolution.speech import turns
from pysupp.resolution.speech.quotations import DASHES
from pysupp.resolution.speech.turns import Turn, Voice, may_speak, voice_of

TAG = 0.97, "The verb that goes with the quotation has this subject."
COLON = 0.85, "The words before the colon have this subject."
BEAT = 0.75, "The narration in the same paragraph is about this person."
ANSWER = 0.8, "The last turn was spoken to this person."
FOCUS = 0.55, "The narration before the quotation is about this person."
SOURCE = 0.7, "This is whom the text was last reporting."
PRESENT = 0.5, "This is the other person on the scene."
VOCATIVE = 0.92, "The quotation calls on this person."
RECIPIENT = 0.9, "The verb that goes with the quotation has this recipient."
REPLY = 0.85, "This person spoke the turn before."
NARRATING = 0.97, "Outside a quotation, the first person is the narrator."
OWN_NAME = 0.85, "The speaker gives this name."
CALLED = 0.75, "The narrator is called by this name in a dialogue."

_SILENCE = 8  # So many sentences of narration end a conversation.
_LONGEST_BEAT = 6  # After so many, a paragraph says no more of its quotation.
_ON_THE_SCENE, _NEAR_COLON = 4, 30
_NEAR_TAG = 8  # A tag goes with one of so many quotations on either side.


class Conversation:
    """Follows one document. Call ``begin`` before a sentence is resolved, and ``end`` after."""

    def __init__(self, narrator: Entity | None = None) -> None:
        entity = narrator or Entity(None, PERSON, None)
        entity.marker = NARRATOR
        self.narrator = Voice(entity, None, 1.0)
        self.last: Turn | None = None
        """The latest settled turn of the dialogue that is going on."""
        self._open: dict[int, Turn] = {}
        self._paragraph = self._silence = self._unquoted = 0
        self._scene: deque[Voice] = deque(maxlen=_ON_THE_SCENE)
        """The people who last acted or spoke, the latest first."""
        self._focus: Voice | None = None
        """Whom the narration since the last turn is about, as a sign of the next speaker."""
        self._actor: Voice | None = None
        """Whom the narration was last about, if that was in this paragraph and before its turn."""
        self._source: Voice | None = None
        """The last subject of a verb of speaking, in the narration."""

    def turn_at(self, record: Record, position: int) -> Turn | None:
        """The quotation that holds a word of the sentence that has begun."""
        quoted = record.quoted_at(position)
        return self._open.get(quoted.quotation) if quoted else None

    @property
    def current(self) -> Turn | None:
        """The turn of this paragraph, if it has one so far."""
        return next((turn for turn in reversed(self._open.values()) if turn.is_dialogue), None)

    def expected(self, turn: Turn) -> tuple[Voice | None, Voice | None]:
        """Who seems to be speaking and to whom, by what has been read so far."""
        guess = replace(turn)
        self._guess_speaker(guess)
        return guess.speaker, self._addressee(guess)

    def begin(self, draft: Draft, record: Record) -> None:
        """Open a sentence's turns, with what its full noun phrases say of them."""
        goes_on = any(quoted.quotation in self._open for quoted in record.quoted)
        self._unquoted = 0 if record.quoted else self._unquoted + 1
        is_over = record.paragraph != self._paragraph or self._unquoted > _LONGEST_BEAT
        if (is_over or record.quoted) and not goes_on:
            self.settle()
        self._actor = self._actor if record.paragraph == self._paragraph else None
        self._paragraph = record.paragraph
        for quoted in record.quoted:
            if quoted.quotation not in self._open and turns.is_speech(record, quoted):
                self._open[quoted.quotation] = Turn(
                    quoted.quotation, quoted.is_turn, has_narrator=record.has_narrator
                )
                if self._actor and quoted.is_turn and record.usage.dialogue != "dashes":
                    self._open[quoted.quotation].propose(self._actor.by(BEAT))
            turn = self._open.get(quoted.quotation)
            for mention in turns.vocatives(draft, quoted) if turn else ():
                if turn and (called := voice_of(mention)):
                    turn.vocative = turn.vocative or called.by(VOCATIVE)
        self._take_tags(draft, record)
        self._take_own_names(draft, record)

    def end(self, draft: Draft, record: Record) -> None:
        """Take the signs of a sentence whose pronouns and gaps have their referents."""
        self._take_tags(draft, record)
        told = [x for x in draft.clauses if x.verb.children and not record.is_quoted(x.verb.start)]
        subjects = [(x, self._subject(record, x)) for x in told if x.kind == "main"]
        actors = [voice for _, voice in subjects if voice and may_speak(voice)]
        self._take_people(draft, record, actors)
        if actors and (turn := self.current):
            turn.propose(actors[0].by(BEAT))
        elif actors:
            self._actor = actors[-1]
            ends_in_colon = draft.tokens[-1].form == ":"
            self._focus = actors[-1].by(COLON if ends_in_colon else FOCUS)
        for clause, voice in subjects:
            if voice and clause.word in draft.usage.verbs.speaking:
                self._source = voice
            self._take_introduction(draft, clause, voice)
        if told and not self.current:
            self._silence += 1
            if self.last:
                self.last.is_latest = False
            self.last = self.last if self._silence < _SILENCE else None

    def settle(self) -> None:
        """Decide the open turns, as nothing more will be said of them."""
        for turn in self._open.values():
            self._name_narrator(turn)
            self._guess_speaker(turn)
            turn.addressee, turn.is_settled = self._addressee(turn), True
            if turn.is_dialogue:
                called = turn.addressee if turn.vocative else None
                for voice in filter(None, [called, turn.speaker]):
                    self._enter(voice)
                    if voice.confidence > BEAT[0] and voice.entity.noun_class in (PERSON, NAME):
                        voice.entity.noun_class, voice.entity.is_character = PERSON, True
                self.last, self._focus, self._actor, self._silence = turn, None, None, 0
        self._open.clear()

    # Signs

    def _subject(self, record: Record, clause: Clause) -> Voice | None:
        features = clause.subject.features if clause.subject else clause.verb.features
        if (features.get("person"), features.get("number")) == ("1", "singular"):
            is_tag = clause.word in record.usage.verbs.speaking
            return self.narrator if record.has_narrator or is_tag else None
        return voice_of(clause.subject)

    def _take_tags(self, draft: Draft, record: Record) -> None:
        """Give each tag to the quotation beside it, or else to the turn of its paragraph."""
        for clause in draft.clauses if self._open else ():
            if not turns.is_tag(draft, record, clause):
                continue
            at = clause.verb.start
            is_set_off = draft.form(0) in DASHES or not turns.opening_of(draft, clause)
            has_own_words = OBJECT in clause.slots and not draft.usage.drops_subjects
            if not record.quoted and (has_own_words or not is_set_off):
                continue  # It is a sentence of the narration, and no tag.
            after = bisect(record.quoted, at, key=lambda x: x.words.start)
            near = record.quoted[max(after - _NEAR_TAG, 0) : after + _NEAR_TAG]
            near.sort(key=lambda x: min(abs(x.words.stop - at), abs(x.words.start - at)))
            found = filter(None, (self._open.get(quoted.quotation) for quoted in near))
            turn = next(found, None) or self.current
            if turn is None or (turn.verb and turn.verb != clause.word and turn.speaker):
                continue
            turn.verb = clause.word
            if voice := self._subject(record, clause):
                turn.speaker = voice.by(TAG)
            is_to_narrator = turns.is_said_to_narrator(record, clause)
            told = self.narrator if is_to_narrator else voice_of(clause.recipient)
            if told and may_speak(told):
                turn.addressee = told.by(RECIPIENT)

    def _take_introduction(self, draft: Draft, clause: Clause, voice: Voice | None) -> None:
        """In *Ana alzó la voz: «Ven»*, the clause before the colon says who speaks."""
        if voice and may_speak(voice) and self._open:
            later = map(draft.form, range(clause.verb.end, clause.verb.end + _NEAR_COLON))
            if ":" in later:
                next(reversed(self._open.values())).propose(voice.by(COLON))

    def _take_people(self, draft: Draft, record: Record, actors: list[Voice]) -> None:
        """Note who is on the scene: the people whom the narration mentions, its subjects last."""
        for mention in draft.mentions:
            voice = None if record.is_in_turn(mention.position) else voice_of(mention)
            if voice is None or not may_speak(voice) or voice.entity.marker == NARRATOR:
                continue
            voice.entity.is_narrated = True
            is_new = all(other.entity is not voice.entity for other in self._scene)
            if voice.entity.is_character and not mention.host:
                self._enter(voice)
            elif is_new and voice.entity.noun_class == PERSON and len(self._scene) < 2:
                self._scene.append(Voice(voice.entity, voice.referent, 1.0))
        for voice in actors:
            self._enter(voice)

    def _enter(self, voice: Voice) -> None:
        others = [other for other in self._scene if other.entity is not voice.entity]
        self._scene.clear()
        self._scene.extend([Voice(voice.entity, voice.referent, 1.0), *others][:_ON_THE_SCENE])

    # Decisions

    def _guess_speaker(self, turn: Turn) -> None:
        if turn.verb and turn.speaker:
            return
        if not turn.is_dialogue:
            if voice := (self._source.by(SOURCE) if self._source else self._focus):
                turn.propose(voice)
            return
        last = self.last
        if last and last.addressee:
            # Narration between two turns may give the floor back to the last speaker.
            trust = ANSWER[0] if self._focus is None else FOCUS[0]
            turn.propose(last.addressee.by((trust, ANSWER[1])))
        if self._focus:
            turn.propose(self._focus)
        if other := self._other_than(last.speaker if last else None, turn.vocative):
            trust = PRESENT[0] * FOCUS[0] if turn.speaker else PRESENT[0]  # A rival halves it.
            turn.propose(other.by((trust, PRESENT[1])))

    def _addressee(self, turn: Turn) -> Voice | None:
        speaker, last = turn.speaker, self.last
        signs = [turn.vocative, turn.addressee]
        if turn.is_dialogue and last and last.speaker:
            # Whoever speaks two turns in a row goes on speaking to the same person.
            goes_on = speaker is not None and speaker.entity is last.speaker.entity
            before = last.addressee if goes_on else last.speaker
            signs.append(before.by(REPLY) if before else None)
        if turn.is_dialogue and (other := self._other_than(speaker)):
            signs.append(other.by(PRESENT))
        found = [x for x in signs if x and not (speaker and x.entity is speaker.entity)]
        best = max(found, key=lambda voice: voice.confidence, default=None)
        is_narrator = best is not None and best.entity.marker == NARRATOR
        return replace(best, entity=self.narrator.entity) if best and is_narrator else best

    def _other_than(self, *voices: Voice | None) -> Voice | None:
        barred = [voice.entity for voice in voices if voice]
        return next((x for x in self._scene if x.entity not in barred), None)

    def _name_narrator(self, turn: Turn) -> None:
        """Give the narrator a name that is called out, and that the narration never uses."""
        called, narrator = turn.vocative, self.narrator.entity
        if not (called and called.referent and called.referent.is_name) or self.narrator.referent:
            return
        if called.entity is narrator:
            self.narrator = called
            return
        is_own = turn.speaker is not None and turn.speaker.entity is narrator and bool(turn.verb)
        if turn.has_narrator and not (is_own or called.entity.is_narrated or called.entity.name):
            self._call_narrator(called.referent, CALLED)
            if turn.speaker and turn.speaker.entity is narrator:
                turn.speaker = None

    def _call_narrator(self, name: Referent, sign: tuple[float, str]) -> None:
        self.narrator = Voice(self.narrator.entity, name, *sign)
        name.entity.marker, name.entity.noun_class = NARRATOR, PERSON

    def _take_own_names(self, draft: Draft, record: Record) -> None:
        for clause in draft.clauses:
            if (name := voice_of(turns.own_name(draft, clause))) and name.referent:
                if turn := self.turn_at(record, clause.verb.start):
                    turn.propose(name.by(OWN_NAME))
                elif not record.is_quoted(clause.verb.start) and not self.narrator.referent:
                    self._call_narrator(name.referent, OWN_NAME)
