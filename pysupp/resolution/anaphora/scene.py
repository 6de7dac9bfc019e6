"""Where an anaphor stands in a story: in speech or in narration, and among which people.

Each feature is the key of a stored weight, so none may be reworded.
"""

from collections.abc import Iterator

from pysupp.resolution.anaphora import constraints
from pysupp.resolution.anaphora.anaphors import DESCRIPTION, Anaphor
from pysupp.resolution.anaphora.discourse import Candidate, Discourse
from pysupp.resolution.drafting.draft import Draft
from pysupp.resolution.drafting.mentions import Entity
from pysupp.resolution.record.categories import SUBJECT
from pysupp.resolution.record.lexicon import NAME, PERSON
from pysupp.resolution.record.record import Record
from pysupp.resolution.speech.conversation import Conversation
from pysupp.resolution.speech.turns import Voice, is_tag

_SURE = 0.7  # Whoever is this likely to speak, or to be spoken to, is no third person.


class Scene:
    """What the story so far says of one anaphor's candidates."""

    def __init__(
        self,
        draft: Draft,
        record: Record,
        anaphor: Anaphor,
        discourse: Discourse,
        conversation: Conversation,
    ) -> None:
        mention, clause = anaphor.mention, anaphor.mention.clause
        self._draft, self._discourse = draft, discourse
        self.in_turn, self.in_story = record.is_in_turn(mention.position), record.in_story
        self._turn, self._last = conversation.current, conversation.last
        is_subject = clause is not None and mention.role == SUBJECT
        self._is_tag = bool(self._turn and clause and is_subject and is_tag(draft, record, clause))
        self._is_new_speaker = bool(clause and clause.word not in draft.usage.verbs.speaking_again)
        expected = conversation.expected(self._turn) if self._turn else (None, None)
        self._speaker, self._addressee = expected
        known = draft.usage.participants
        self._beside_persons = bool(clause and known.hearer.intersection(clause.clitics))
        """Whether its verb has *te* too, so that it is no *usted*."""
        self._leaders = discourse.leaders() if anaphor.sort != DESCRIPTION else {}
        self._narrator = conversation.narrator.referent

    @property
    def setting(self) -> str:
        if self.in_turn:
            return "in a turn"
        if self._turn:
            return "in a tag" if self._is_tag else "beside a turn"
        return "in a story" if self.in_story else "in a report"

    def distance(self, candidate: Candidate) -> int:
        return self._discourse.distance(self._draft, candidate, self.in_turn)

    def leaders(self) -> list[Candidate]:
        """The people whom a story is about, who are candidates however far back they are."""
        found = (last for _, last in self._leaders.values())
        return [last for last in found if self.in_story or last.entity.name]

    def ruled_out(self) -> dict[Entity, str]:
        """Those whom the anaphor cannot mean, for their part in the dialogue."""
        turn, before = self._turn, self._last.speaker if self._last else None
        found: list[tuple[Voice | None, str]] = []
        if turn and self.in_turn:
            found = [(turn.vocative, constraints.PRESENT), (turn.speaker, constraints.PRESENT)]
            if self._beside_persons:
                present = (self._speaker, self._addressee)
                return {voice.entity: constraints.PRESENT for voice in present if voice}
        elif turn and self._is_tag:
            is_new = self._is_new_speaker and self._last is not None and self._last.is_latest
            found = [
                (turn.vocative, constraints.CALLED),
                (before if is_new else None, constraints.TURN),
            ]
        barred = {
            voice.entity: cause for voice, cause in found if voice and voice.confidence > _SURE
        }
        return barred | ({self._narrator.entity: constraints.PRESENT} if self._narrator else {})

    def features(self, candidate: Candidate, standing: str, where: str) -> Iterator[str]:
        entity, setting = candidate.entity, f"(anaphor {self.setting})"
        story = f"(story: {self.in_story})"
        is_someone = entity.noun_class in (PERSON, NAME)
        if entity in self._leaders:
            rank, share = list(self._leaders).index(entity), self._leaders[entity][0]
            yield f"leads at rank {rank} {story}"
            yield f"leads with {int(4 * share)}/4 {story}"
            yield f"leads at rank {rank} {setting}"
        if not self.in_story:
            return
        yield f"someone: {is_someone}, {standing} {setting}"
        yield f"someone: {is_someone}, {where} {story}"
        yield f"someone: {is_someone}, an anaphor: {bool(candidate.sort)} {story}"
        yield f"someone: {is_someone}, spoken: {candidate.in_turn} {setting}"
        if entity.is_character:
            yield f"is a character {setting}"
        turn, last = self._turn, self._last
        parts = {
            "speaks": self._speaker,
            "is called": turn.vocative if turn else None,
            "spoke before": last.speaker if last else None,
            "was spoken to": last.addressee if last else None,
        }
        yield from (f"{name} {setting}" for name, x in parts.items() if x and x.entity is entity)
