"""The discourse so far: who has been mentioned lately, and which of them an anaphor may mean."""

from collections import deque
from collections.abc import Iterator
from typing import Any, NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from pysupp.language.resolution_data import ResolutionData
from pysupp.resolution.anaphora.anaphors import DESCRIPTION, POSSESSIVE, Anaphor
from pysupp.resolution.drafting.draft import Draft
from pysupp.resolution.drafting.mentions import Entity, Mention, Referent
from pysupp.resolution.record.categories import CONJUNCT, SUBJECT
from pysupp.resolution.record.lexicon import NAME, PERSON

VOUCHING = 0.5
"""An anaphor that is less sure than this adds nothing to the prominence of its referent."""

_SUBJECTS, _NAMES = 10, 6  # So many different entities are kept, however long ago they were.
_PEOPLE, _LEADERS = 8, 3  # The salience of so many people is followed, and so many are always near.
_FADING, _IN_PASSING = 0.85, 0.4
"""What a sentence of narration leaves of salience, and what a noun phrase adds if no subject."""
_NO_ENTITIES = (None, "date", "percentage", "amount")


class Reach(NamedTuple):
    """How widely a judge looks for candidates."""

    mentions: int
    sentences: int
    near: int
    """Past so many candidates, only salient ones count."""
    most: int


class Candidate(Struct, eq=False):
    """An earlier mention, as a possible antecedent."""

    mention: Mention
    referent: Referent
    sentence: int
    context: Any
    sort: str
    """The sort of anaphor that it is, or nothing for a full noun phrase."""
    gender: str | None
    number: str | None
    is_subject: bool
    is_quoted: bool
    in_turn: bool = False
    """Whether it was said in a dialogue."""
    told_at: int = 0
    """How many sentences of narration came before its own."""
    portrait: Any = None
    """The features that hold whatever the anaphor, once they have been asked for."""

    @property
    def entity(self) -> Entity:
        return self.referent.entity


class Discourse:
    """The mentions that anaphors may yet mean. Their number is bounded in any document.

    The narration has its own centre of attention, which a dialogue does not move.
    """

    def __init__(self, usage: ResolutionData, reach: Reach) -> None:
        self._usage, self._reach = usage, reach
        self._recent: deque[Candidate] = deque(maxlen=reach.mentions)
        self._narrated: deque[Candidate] = deque(maxlen=reach.mentions)
        self._told = 0
        self._salience: dict[Entity, tuple[float, Candidate]] = {}
        """How much the narration has lately been about each person, with the last mention."""
        self._subjects: dict[Entity, Candidate] = {}
        self._names: dict[Entity, Candidate] = {}
        self._topic: Candidate | None = None
        self.speaker: Candidate | None = None
        """The last subject of a verb of speaking."""

    def end_sentence(self, is_narrated: bool) -> None:
        """Let time pass for the narration, unless the sentence was all dialogue."""
        if is_narrated:
            self._told += 1
            strongest = sorted(self._salience.items(), key=lambda x: -x[1][0])[:_PEOPLE]
            self._salience = {entity: (_FADING * x, last) for entity, (x, last) in strongest}

    def add(self, draft: Draft, mention: Mention, anaphor: Anaphor | None, in_turn: bool) -> None:
        """Take note of a full noun phrase, or of an anaphor that has found its referent."""
        if not anaphor and mention.features.get("type") in _NO_ENTITIES and mention.role != SUBJECT:
            return
        candidate = _candidate(draft, mention, anaphor)
        candidate.in_turn, candidate.told_at = in_turn, self._told
        self._recent.appendleft(candidate)
        if not in_turn:
            self._narrated.appendleft(candidate)
            self._add_salience(candidate)
        if mention.confidence >= VOUCHING:
            self._add_prominence(draft, candidate, anaphor)

    def _add_salience(self, candidate: Candidate) -> None:
        entity = candidate.entity
        if entity.noun_class in (PERSON, NAME) and candidate.number != "plural":
            weight = 1 if candidate.is_subject or candidate.sort else _IN_PASSING
            before, last = self._salience.get(entity, (0, candidate))
            is_surer = candidate.mention.confidence >= VOUCHING
            total = before + weight * candidate.mention.confidence
            self._salience[entity] = total, candidate if is_surer else last

    def _add_prominence(self, draft: Draft, candidate: Candidate, anaphor: Anaphor | None) -> None:
        entity, clause = candidate.entity, candidate.mention.clause
        entity.mentions += 1
        if anaphor:
            entity.anaphors += 1
            if entity.noun_class in (PERSON, NAME) and anaphor.sort != DESCRIPTION:
                entity.gender = entity.gender or anaphor.gender
        is_person = entity.noun_class == PERSON
        if not draft.number and (candidate.is_subject or (is_person and not self._topic)):
            entity.is_topic = True
        if entity.is_topic and is_person and (not self._topic or self._topic.entity is entity):
            self._topic = candidate
        if candidate.is_subject:
            entity.subjects += 1
            if not candidate.in_turn:
                _keep(self._subjects, candidate, _SUBJECTS)
            if clause and clause.word in self._usage.verbs.speaking:
                self.speaker = candidate
        if not anaphor and candidate.referent.is_name:
            _keep(self._names, candidate, _NAMES)

    def leaders(self) -> dict[Entity, tuple[float, Candidate]]:
        """The most salient people in order, each with a share and the last sure mention."""
        total = sum(salience for salience, _ in self._salience.values())
        ranked = sorted(self._salience.items(), key=lambda x: -x[1][0])[:_LEADERS]
        return {entity: (salience / total, last) for entity, (salience, last) in ranked}

    def distance(self, draft: Draft, candidate: Candidate, in_turn: bool) -> int:
        """How many sentences back a candidate is. Within the narration, dialogue does not count."""
        back = draft.number - candidate.sentence
        if in_turn or candidate.in_turn or not back:
            return back
        return max(self._told - candidate.told_at, 1)

    def has_names(self) -> bool:
        return bool(self._names)

    def within_reach(self, draft: Draft, anaphor: Anaphor, in_turn: bool) -> Iterator[Candidate]:
        """An anaphor's candidates: any that it points forwards to, and then the nearest first."""
        if anaphor.sort == DESCRIPTION:
            own = anaphor.mention.referent
            wanted = (own.entity.noun_class, NAME) if own else ()
            yield from (c for c in reversed(self._names.values()) if c.entity.noun_class in wanted)
            return
        if (later := _later(anaphor)) and later.position > anaphor.mention.position:
            yield _candidate(draft, later, None)
        farthest = self._reach.sentences - (1 if anaphor.sort == POSSESSIVE else 0)
        if anaphor.number == "plural" and (pair := self._pair(draft)):
            yield pair
        seen = set()
        for candidate in self._recent if in_turn else self._narrated:
            if self.distance(draft, candidate, in_turn) > farthest:
                break
            if candidate.is_subject:
                seen.add(candidate)
            yield candidate
        yield from (c for c in reversed(self._subjects.values()) if c not in seen)
        for kept in dict.fromkeys([self.speaker, self._topic]):
            is_far = kept and self.distance(draft, kept, in_turn) > farthest
            if kept and is_far and kept.entity not in self._subjects:
                yield kept
        if not in_turn:
            said = (x for x in self._recent if x.in_turn and x.sentence >= draft.number - farthest)
            people = (x for x in said if x.entity.noun_class in (PERSON, NAME) and not x.sort)
            # Whoever is only talked about is absent, unless the narration has nobody else.
            yield from (x for x in people if x.entity.is_character or not self._salience)

    def _pair(self, draft: Draft) -> Candidate | None:
        """The last two people together, as in *Ana llamó a Luis. Salieron.*"""
        last = None
        for candidate in self._narrated:
            if candidate.told_at < self._told - 1 or candidate.mention.node.role == CONJUNCT:
                return None
            if candidate.entity.noun_class not in (PERSON, NAME) or candidate.number == "plural":
                continue
            if candidate.mention.host or (last and last.entity is candidate.entity):
                continue
            if last:
                return self._together(draft, candidate, last)
            last = candidate
        return None

    def _together(self, draft: Draft, first: Candidate, second: Candidate) -> Candidate:
        gender = draft.words.gender_together([first.gender, second.gender])
        parts = first.referent, second.referent
        entity = Entity("+".join(str(part.entity.marker) for part in parts), PERSON, gender)
        text = f" {self._usage.conjunction} ".join(part.text for part in parts)
        referent = replace(first.referent, entity=entity, parts=parts, _text=text)
        return replace(
            first, referent=referent, sort="", gender=gender, number="plural", portrait=None
        )


def _candidate(draft: Draft, mention: Mention, anaphor: Anaphor | None) -> Candidate:
    referent = mention.referent
    assert referent is not None
    features, entity = referent.phrase.features, referent.entity
    gender, number = features.get("gender") or entity.gender, features.get("number")
    if referent.parts:
        gender, number = entity.gender, "plural"
    elif features.get("type") == "proper":
        gender = entity.gender or gender
        number = number or ("singular" if entity.noun_class in (PERSON, NAME) else None)
    sort = anaphor.sort if anaphor and anaphor.sort != DESCRIPTION else ""
    if anaphor:
        gender, number = gender or anaphor.gender, number or anaphor.number
    is_subject = mention.role == SUBJECT and not mention.host
    standing = is_subject, draft.is_quoted(mention.position)
    return Candidate(
        mention, referent, draft.number, draft.context, sort, gender, number, *standing
    )


def _later(anaphor: Anaphor) -> Mention | None:
    """What may come after it: *En su casa, Ana descansa* and *Cuando llegó, Ana se duchó.*"""
    clause = anaphor.mention.clause
    if clause is None:
        return None
    subjects = [clause.subject] if anaphor.sort == POSSESSIVE else []
    if clause.parent and clause.verb.start < clause.parent.verb.start and not clause.host:
        subjects.append(clause.parent.subject)
    return next((s for s in subjects if s and s.referent and s.node.children), None)


def _keep(latest: dict[Entity, Candidate], candidate: Candidate, most: int) -> None:
    latest.pop(candidate.entity, None)
    latest[candidate.entity] = candidate
    if len(latest) > most:
        del latest[next(iter(latest))]
