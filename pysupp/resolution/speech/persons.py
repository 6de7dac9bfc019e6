"""Linking the words of the first and the second person to the speaker and the addressee."""

from collections.abc import Iterator
from typing import NamedTuple

from msgspec.structs import replace

from pysupp.core.people import ADDRESSEE, SPEAKER, Party, QuotedWords
from pysupp.core.records import Link
from pysupp.resolution.drafting.draft import Draft
from pysupp.resolution.drafting.mentions import Mention
from pysupp.resolution.record.record import Record
from pysupp.resolution.speech.conversation import NARRATING, Conversation
from pysupp.resolution.speech.turns import Turn, Voice


class PersonWord(NamedTuple):
    """A word or a gap that means the speaker or the addressee."""

    kind: str
    position: int
    mention: Mention | None = None
    clitic: str | None = None
    confidence: float = 1.0
    """The chance that it is of this person, which *estaba* leaves open."""


def person_words(draft: Draft, record: Record) -> Iterator[PersonWord]:
    """A sentence's singular pronouns and possessives of those persons, and its orders."""
    known = draft.usage.participants
    kinds = dict.fromkeys(known.speaker, SPEAKER) | dict.fromkeys(known.hearer, ADDRESSEE)
    mentions = {x.position: x for x in (*reversed(draft.mentions), *draft.possessives)}
    for at in range(len(draft.tokens)):
        word = draft.form(at)
        kind = kinds.get(word, ADDRESSEE if word in known.polite else None)
        if kind and draft.word(at).features.get("type") not in ("common", "proper"):
            mention = mentions.get(at)
            if word not in known.polite or draft.word(at).features.get("number") != "plural":
                yield PersonWord(kind, at, mention)
    for frame in record.frames:
        for clitic in frame.clitics:
            if clitic.is_enclitic and clitic.word in kinds:
                yield PersonWord(kinds[clitic.word], clitic.position, clitic=clitic.word)
        is_order = frame.features.get("mood") == "imperative" and frame.omission
        if is_order and frame.features.get("number") == "singular":
            yield PersonWord(ADDRESSEE, frame.verb.core.start)


class Unsettled:
    """A draft that waits to know who speaks in it."""

    def __init__(
        self, draft: Draft, record: Record, words: list[PersonWord], conversation: Conversation
    ) -> None:
        self.draft, self._conversation = draft, conversation
        self._may_be_narrated = record.has_narrator or not record.in_story
        found = ((x.words, conversation.turn_at(record, x.words.start)) for x in record.quoted)
        self._quoted = [(words, turn) for words, turn in found if turn]
        self._words = [(word, conversation.turn_at(record, word.position)) for word in words]

    @property
    def is_ready(self) -> bool:
        """Whether its turns are settled, and the narrator has a name if it needs one."""
        if not all(turn.is_settled for _, turn in self._quoted):
            return False
        narrator = self._conversation.narrator
        voices = (self._voice(*pair) for pair in self._words)
        return bool(narrator.referent) or not any(x and x.entity is narrator.entity for x in voices)

    def complete(self, threshold: float, has_links: bool) -> None:
        """Add the links and the quotations, with whoever is at least as sure as the threshold."""
        draft = self.draft
        for word, turn in self._words:
            voice = self._voice(word, turn) if has_links else None
            party = self._party(voice, threshold, word.confidence)
            if voice and party:
                draft.add(_link(word, party, voice.why))
            if word.mention and (party or word.mention.node.start == word.mention.node.end):
                draft.mark(word.mention, party.marker if party else None)
        quotes = tuple(
            QuotedWords(
                quotation=turn.number,
                start=words.start,
                end=words.stop,
                speaker=self._party(turn.speaker, threshold),
                addressee=self._party(turn.addressee, threshold),
                verb=turn.verb,
            )
            for words, turn in self._quoted
        )
        if has_links:
            draft.sentence = replace(draft.sentence, quotes=quotes)

    def _voice(self, word: PersonWord, turn: Turn | None) -> Voice | None:
        if turn:
            return turn.speaker if word.kind == SPEAKER else turn.addressee
        narrator = Voice(self._conversation.narrator.entity, None, *NARRATING)
        return narrator if word.kind == SPEAKER and self._may_be_narrated else None

    def _party(self, voice: Voice | None, threshold: float, chance: float = 1.0) -> Party | None:
        if voice is None:
            return None
        narrator, referent = self._conversation.narrator, voice.referent
        if voice.entity is narrator.entity and referent is None:
            referent, chance = narrator.referent, chance * narrator.confidence
        confidence = round(chance * voice.confidence, 2)
        if confidence < threshold:
            return None
        if referent is None:
            return Party(voice.entity.marker, voice.entity.name, None, confidence)
        return Party(voice.entity.marker, referent.text, referent.antecedent, confidence)


def _link(word: PersonWord, party: Party, why: str) -> Link:
    node = word.mention.node if word.mention else None
    return Link(
        kind=word.kind,
        token=word.position,
        antecedent=party.antecedent,
        why=(why,),
        text=party.text,
        gap=node.start if node and node.start == node.end else None,
        confidence=party.confidence,
        marker=party.marker,
        clitic=word.clitic,
    )
