"""The features that make one candidate likelier than another, or than none.

Each is the key of a stored weight, so none may be reworded. ``reasons`` has the words for people.
"""

from collections.abc import Iterator
from typing import NamedTuple

from pysupp.language.resolution_data import ResolutionData
from pysupp.resolution.anaphora.anaphors import DESCRIPTION, POSSESSIVE, ZERO, Anaphor
from pysupp.resolution.anaphora.discourse import Candidate
from pysupp.resolution.anaphora.participants import (
    HEARER,
    POLITE,
    SPEAKER,
    Participants,
    is_like_first_person,
)
from pysupp.resolution.anaphora.portraits import Portrait, portrait_of
from pysupp.resolution.anaphora.scene import Scene
from pysupp.resolution.drafting.draft import Draft
from pysupp.resolution.drafting.mentions import Clause, Entity, Mention
from pysupp.resolution.record.categories import OBJECT, SUBJECT

Features = tuple[str, ...]
NONE = "none"
"""The feature that the option of no antecedent always has."""

_BACK = ("in another clause", "one sentence back", "two sentences back", "far back")
_COUNTS = ("never", "once", "twice", *["3 or 4 times"] * 2, *["5 to 8 times"] * 4, "often")
_RANKS = ("the nearest", "the second", "the third", "a further")
_ANCESTORS = 5
_QUESTION = 12  # The words within which a question mark is looked for.


class Evidence(NamedTuple):
    """A candidate's features, by what they are about."""

    place: Features
    nature: Features
    prominence: Features
    parallelism: Features


def evidence(
    draft: Draft,
    anaphor: Anaphor,
    candidates: list[Candidate],
    speaker: Candidate | None,
    scene: Scene,
) -> list[Evidence]:
    """The evidence for each candidate. They come nearest first, and ``speaker`` spoke last."""
    weigher = _Weigher(draft, anaphor, candidates, speaker.entity if speaker else None, scene)
    return [weigher.next(rank, candidate) for rank, candidate in enumerate(candidates)]


class _Weigher:
    """Describes candidates in turn, as they stand to one anaphor."""

    def __init__(
        self,
        draft: Draft,
        anaphor: Anaphor,
        candidates: list[Candidate],
        speaker: Entity | None,
        scene: Scene,
    ) -> None:
        pointer, clause = anaphor.mention, anaphor.mention.clause
        self._draft, self._anaphor, self._speaker = draft, anaphor, speaker
        self._scene = scene
        self._kind, self._partner = _kind(clause), _partner(draft, anaphor)
        self._goes_with, self._opener = _goes_with(anaphor), _opener(draft, clause)
        self._is_quoted = draft.is_quoted(pointer.position)
        self._setting = _setting(draft, anaphor, self._is_quoted)
        self._clitic, self._places = _object_clitic(draft, anaphor), _places(pointer)
        self._most_mentions = max(candidate.entity.mentions for candidate in candidates)
        self._nearer_subjects = 0
        self._nearer_entities: set[Entity] = set()

    def next(self, rank: int, candidate: Candidate) -> Evidence:
        """The evidence for the next candidate."""
        portrait = candidate.portrait = candidate.portrait or portrait_of(
            candidate, self._draft.usage
        )
        where = self._where(candidate)
        found = Evidence(
            place=self._place(rank, candidate, portrait, where),
            nature=tuple(self._nature(candidate, portrait)),
            prominence=(
                *self._prominence(candidate, portrait, where),
                *self._scene.features(candidate, portrait.standing, where),
            ),
            parallelism=(*self._parallelism(candidate), *self._by_word(candidate, portrait, where)),
        )
        self._nearer_entities.add(candidate.entity)
        return found

    def _where(self, candidate: Candidate) -> str:
        mention, back = candidate.mention, self._scene.distance(candidate)
        if back:
            return _BACK[back if 0 < back < len(_BACK) else -1]
        return self._places.get(mention) or self._places.get(mention.clause) or _BACK[0]

    def _place(self, rank: int, candidate: Candidate, portrait: Portrait, where: str) -> Features:
        role, being, standing = portrait.role, portrait.being, portrait.standing
        in_clause, in_setting = f"(anaphor in {self._kind} clause)", f"(anaphor {self._setting})"
        found = (
            *portrait.place,
            f"is {where}",
            f"{role} {where}",
            f"{standing} {where} {in_clause}",
            f"{role} {where} {in_clause}",
            f"{being} {where}",
            f"{being} {in_clause}",
            f"is {_rank(rank)} candidate",
            f"{standing} {where} {in_setting}",
            f"class {candidate.entity.noun_class} {in_setting}",
            f"quoted: {candidate.is_quoted}, {where} {in_setting}",
        )
        if candidate.sentence != self._draft.number:
            return found
        words = self._anaphor.mention.position - candidate.mention.position
        if words < 0:
            return (*found, "comes later in the clause", f"comes later {where}")
        return (*found, f"is under {2 ** words.bit_length()} words back")

    def _nature(self, candidate: Candidate, portrait: Portrait) -> Iterator[str]:
        anaphor, noun_class = self._anaphor, candidate.entity.noun_class
        yield from portrait.nature
        yield f"{portrait.being} and goes with {self._goes_with}"
        yield f"class {noun_class} with {self._partner}"
        yield f"class {noun_class} for {anaphor.word}"
        if anaphor.predicate:
            yield f"{portrait.being}, standing {portrait.standing}, with {anaphor.predicate}"
        if self._scene.in_story:
            yield f"{portrait.being} with {self._partner} (story)"
        if (candidate.gender, candidate.number) == self._clitic:
            yield f"{portrait.being} that could be the object instead"
        if anaphor.number and not candidate.number:
            yield f"{portrait.form} that may be {anaphor.number}"
        if anaphor.gender and not candidate.gender:
            yield from _ending(candidate, anaphor.gender, self._draft.usage)

    def _prominence(self, candidate: Candidate, portrait: Portrait, where: str) -> Iterator[str]:
        entity = candidate.entity
        yield f"has been mentioned {_count(entity.mentions)}"
        yield f"has been a subject {_count(entity.subjects)}"
        yield f"has been an antecedent {_count(entity.anaphors)}"
        if entity in self._nearer_entities:
            yield "has a nearer mention"
        if entity.mentions == self._most_mentions:
            yield "is mentioned most"
        if candidate.sort:
            yield f"rests on a link of confidence {min(int(5 * candidate.mention.confidence), 4)}/5"
        if entity.is_topic:
            yield f"opened the text (anaphor {self._setting})"
            yield f"opened it, {portrait.being} {where}"
        if entity is self._speaker:
            yield f"spoke last (anaphor {self._setting})"

    def _parallelism(self, candidate: Candidate) -> Iterator[str]:
        own, other = self._anaphor.mention.clause, candidate.mention.clause
        if candidate.is_subject and own and other:
            yield from self._of_subject(own, other, candidate.sentence == self._draft.number)
            self._nearer_subjects += 1
        if self._is_quoted or candidate.is_quoted:
            yield f"quoted: {candidate.is_quoted} (anaphor quoted: {self._is_quoted})"

    def _by_word(self, candidate: Candidate, portrait: Portrait, where: str) -> Iterator[str]:
        """Where one sort of pronoun serves for every role, its own role and word tell the rest."""
        anaphor, mention = self._anaphor, self._anaphor.mention
        if not anaphor.stands_for:
            return
        role = mention.role if mention.role in (SUBJECT, OBJECT, "") else "oblique"
        is_known = candidate.gender is not None and candidate.gender == anaphor.gender
        is_new = candidate.entity not in self._nearer_entities
        yield f"{portrait.role} {where} (anaphor as {role})"
        yield f"{portrait.form} {where}"
        yield f"{portrait.being}, of the same gender: {is_known}, number {candidate.number}"
        yield f"is entity {min(len(self._nearer_entities), 4)}, new: {is_new}, {portrait.standing}"
        yield f"is an anaphor: {bool(candidate.sort)}, {_rank(len(self._nearer_entities))} entity"
        yield f"class {candidate.entity.noun_class}, {portrait.form}"
        if mention.clause and (other := candidate.mention.clause) and other is not mention.clause:
            is_alike = other.word == mention.clause.word, candidate.mention.role == mention.role
            yield f"has the verb and the role: {is_alike}"

    def _of_subject(self, own: Clause, other: Clause, is_here: bool) -> Iterator[str]:
        """How the clause whose subject a candidate is compares with the anaphor's own."""
        tense, other_tense = own.verb.features.get("tense"), other.verb.features.get("tense")
        kind, nearer, speaking = self._kind, self._nearer_subjects, self._draft.usage.verbs.speaking
        after = f"here: {is_here} (anaphor after {self._opener})"
        yield f"is {_rank(nearer)} subject (anaphor in {kind} clause)"
        yield f"is the subject of {'the same' if other.word == self._goes_with else 'another'} verb"
        yield f"has a verb in the {other_tense} (anaphor in the {tense}, in {kind} clause)"
        yield f"is {_rank(min(nearer, 2))} subject, {after}"
        yield f"has the tense: {tense == other_tense}, {after}"
        if other.word in speaking:
            yield f"speaks (anaphor quoted: {self._is_quoted}, speaks: {own.word in speaking})"


def for_none(draft: Draft, anaphor: Anaphor, participants: Participants, scene: Scene) -> Features:
    """What speaks for an anaphor's having no antecedent among the candidates."""
    mention, word = anaphor.mention, f"{anaphor.word} {anaphor.number}"
    clause = mention.clause
    verb, clitics = (clause.word, " ".join(clause.clitics)) if clause else ("no verb", "")
    present = [
        who for who in (SPEAKER, HEARER, POLITE) if participants.is_present(who, mention.position)
    ]
    found = [
        NONE,
        f"none for {word}",
        f"none for {word} with {verb}",
        f"none for {word} in {_kind(clause)} clause",
        f"none for {word} with clitics {clitics}",
        f"none for {word} with {_partner(draft, anaphor)}",
        f"none in sentence {min(draft.number, 2)}",
        f"none for {word} {scene.setting}",
        *(f"none for {word} with the {who}" for who in present),
    ]
    if anaphor.stands_for:
        found += _for_none_by_word(draft, anaphor)
    if participants.is_speech(mention.position):
        found += ["none in speech", f"none for {word} in speech"]
    following = draft.tokens[mention.position : mention.position + _QUESTION]
    if any(token.form == "?" for token in following):
        found.append(f"none for {word} in a question")
    if anaphor.sort == ZERO and clause and anaphor.frame:
        tense = clause.verb.features.get("tense")
        found.append(f"none if omitted with confidence {int(5 * anaphor.frame.omission)}/5")
        found.append(f"none for {word} in the {tense} after the {anaphor.follows}")
        if SPEAKER in present and is_like_first_person(draft, clause):
            found += ["none if it may be the speaker", f"none if the speaker {anaphor.follows}"]
            found += _for_speaker(draft, clause, anaphor.follows, scene.setting)
    elif anaphor.sort == DESCRIPTION and mention.referent:
        found += [f"none for {mention.referent.word}", f"none as {mention.role}"]
    return tuple(found)


def _for_none_by_word(draft: Draft, anaphor: Anaphor) -> list[str]:
    """What shows that a word such as *it* stands for something said, or for nothing."""
    mention, word, clause = anaphor.mention, anaphor.word, anaphor.mention.clause
    at = mention.position
    found = [
        f"none for {word} as {mention.role}",
        f"none for {word} after {draft.form(at - 1)}",
        f"none for {word} before {draft.form(at + 1)}",
    ]
    if clause:
        later = [x for x in clause.node.children if x.start >= clause.verb.end and x.children][:2]
        shape = " ".join(slot.category for slot in later)
        found.append(f"none for {word} as {mention.role} of {clause.word} with {shape}")
        found += [f"none for {word} with {draft.lemma(x.head_position)}" for x in later[:1]]
    return found


def _for_speaker(draft: Draft, clause: Clause, follows: str, setting: str) -> list[str]:
    """What shows whether a verb such as *estaba* is the speaker's."""
    has_me = not draft.usage.participants.speaker.isdisjoint(clause.clitics)
    return [
        f"the speaker's after the {follows}, {setting}",
        f"the speaker's with {clause.word}",
        f"the speaker's with its own clitic: {has_me}",
        f"the speaker's after the {follows}, in {_kind(clause)} clause",
        f"the speaker's with a verb {draft.words.habits(clause.word).personal_subject} of people",
    ]


def _count(times: int) -> str:
    return _COUNTS[min(times, len(_COUNTS) - 1)]


def _rank(rank: int) -> str:
    return _RANKS[min(rank, len(_RANKS) - 1)]


def _goes_with(anaphor: Anaphor) -> str:
    """The lemma of the noun that is owned or that describes, or else of the anaphor's verb."""
    mention = anaphor.mention
    noun = {POSSESSIVE: mention.host or mention, DESCRIPTION: mention}.get(anaphor.sort)
    if noun and noun.referent:
        return noun.referent.word
    return mention.clause.word if mention.clause else "no verb"


def _setting(draft: Draft, anaphor: Anaphor, is_quoted: bool) -> str:
    """Where the anaphor stands in its sentence, and towards what is quoted there."""
    clause = anaphor.mention.clause
    if is_quoted:
        return "in a quotation"
    if clause and anaphor.sort == ZERO and clause.word in draft.usage.verbs.speaking:
        start = draft.first_slot(clause).start
        around = draft.form(start - 1), draft.form(clause.verb.end)
        is_aside = start > 0 and not any(form[:1].isalnum() for form in around)
        return "in an aside" if is_aside else "speaking"
    return "at the start" if clause is next(iter(draft.clauses), None) else "further on"


def _kind(clause: Clause | None) -> str:
    if clause is None:
        return "verbless"
    if clause.verb.features.get("mood") == "subjunctive":
        return f"subjunctive {clause.kind}"
    return f"coordinated {clause.kind}" if clause.previous else clause.kind


def _opener(draft: Draft, clause: Clause | None) -> str:
    """The short word or the mark before a verb, which shows its place whatever attachment did."""
    start = draft.first_slot(clause).start if clause else 0
    word = draft.words.plain(draft.tokens[start - 1]) if start else "nothing"
    return word if len(word) < 8 else "a long word"


def _object_clitic(draft: Draft, anaphor: Anaphor) -> tuple[str | None, str | None] | None:
    """For an omitted subject, the gender and number of its verb's object."""
    clause = anaphor.mention.clause
    if anaphor.sort == ZERO and clause and clause.clitics:
        known = draft.usage.pronouns.get(clause.clitics[-1])
        return (known.gender, known.number) if known and known.gender else None
    return None


def _partner(draft: Draft, anaphor: Anaphor) -> str:
    """What the anaphor goes with: the thing owned, its predicate, or the habits of its verb."""
    clause, host = anaphor.mention.clause, anaphor.mention.host
    if host and host.referent:
        return f"a noun of class {host.referent.entity.noun_class}"
    if clause is None:
        return "nothing"
    if clause.word in draft.usage.verbs.equating and clause.object and clause.object.referent:
        return f"a predicate of class {clause.object.referent.entity.noun_class}"
    if anaphor.animacy == "animate" or clause.word in draft.usage.verbs.speaking:
        return "a verb of people"
    return f"a verb {draft.words.habits(clause.word).personal_subject or 'perhaps'} of people"


def _ending(candidate: Candidate, gender: str, usage: ResolutionData) -> Features:
    """How a name of unknown gender ends."""
    first, names = candidate.referent.word.partition("_")[0], usage.names
    if not names.feminine_ending:
        return (f"has no known gender, and is of class {candidate.entity.noun_class}",)
    ending = (
        f"in -{names.feminine_ending}" if first.endswith(names.feminine_ending) else "otherwise"
    )
    found: Features = (f"ends {ending} and may be {gender}",)
    if first.endswith(names.masculine_ending):
        found += (f"ends in -{names.masculine_ending} and may be {gender}",)
    return found


def _places(mention: Mention) -> dict[Clause | Mention | None, str]:
    """The clauses and the phrases that stand in some relation to an anaphor."""
    clause = mention.clause
    places: dict[Clause | Mention | None, str] = {clause: "in the same clause"}
    host = mention.host
    for _ in range(_ANCESTORS):
        if host is None:
            break
        places[host], host = "around the anaphor", host.host
    for depth in range(_ANCESTORS):
        if clause is None:
            break
        if clause.host:
            places[clause.host] = "around the anaphor's clause"
        if clause.previous:
            places[clause.previous] = "in an earlier conjunct" if depth else "in the last conjunct"
        if clause := clause.parent:
            places[clause] = "in a higher clause" if depth else "in the governing clause"
    return places
