"""The features that make one candidate likelier than another, or than none.

Each is the key of a stored weight, so none may be reworded. ``reasons`` has the words for people.
"""

import sys
from functools import cache, lru_cache
from typing import NamedTuple

from pysupp.language.usage import Usage
from pysupp.resolution.analysis.categories import APPOSITION, CONJUNCT, OBJECT, SUBJECT
from pysupp.resolution.analysis.draft import Draft
from pysupp.resolution.analysis.mentions import Clause, Mention
from pysupp.resolution.analysis.words import PERSON
from pysupp.resolution.anaphora.anaphors import DESCRIPTION, POSSESSIVE, ZERO, Anaphor
from pysupp.resolution.anaphora.discourse import Candidate
from pysupp.resolution.anaphora.omission import is_aside
from pysupp.resolution.anaphora.participants import (
    HEARER,
    POLITE,
    SPEAKER,
    Participants,
    is_like_first_person,
)

Features = tuple[str, ...]

_BACK = ("in another clause", "one sentence back", "two sentences back", "far back")
_COUNTS = ("never", "once", "twice", *["3 or 4 times"] * 2, *["5 to 8 times"] * 4, "often")
_RANKS = ("the nearest", "the second", "the third", "a further")
_ROLES = {SUBJECT: "a subject", OBJECT: "an object", APPOSITION: "an apposition", "": "a phrase"}
_DETERMINERS = {
    "no": "no determiner",
    "article": "the definite article",
    "indefinite": "an indefinite determiner",
    "demonstrative": "a demonstrative",
    "possessive": "a possessive",
}
_ANCESTORS = 5
_QUESTION = 12  # The words within which a question mark is looked for.

_MENTIONED, _SUBJECT, _ANTECEDENT = (
    [f"has been {what} {count}" for count in _COUNTS]
    for what in ("mentioned", "a subject", "an antecedent")
)
_TRUST = [f"rests on a link of confidence {fifth}/5" for fifth in (0, 1, 2, 3, 4, 4)]
_MOST = len(_COUNTS) - 1


class Evidence(NamedTuple):
    """A candidate's features, by what they are about."""

    place: Features
    nature: Features
    prominence: Features
    parallelism: Features


class _Description(NamedTuple):
    role: str
    being: str
    standing: str
    form: str
    place: Features
    nature: Features


def evidence(
    draft: Draft, anaphor: Anaphor, candidates: list[Candidate], speaker: Candidate | None
) -> list[Evidence]:
    """That for each candidate. The candidates come nearest first."""
    pointer, clause, usage = anaphor.mention, anaphor.mention.clause, draft.usage
    verb = clause.word if clause else "no verb"
    kind, partner = _kind(clause), _partner(draft, anaphor)
    if anaphor.sort in (POSSESSIVE, DESCRIPTION):
        noun = (pointer.host or pointer if anaphor.sort == POSSESSIVE else pointer).referent
        verb = noun.word if noun else verb
    opener, is_quoted = _opener(draft, clause), draft.is_quoted(pointer.position)
    clitic = _object_clitic(draft, anaphor)
    frame = _frame(draft, anaphor, is_quoted)
    foremost = max(candidate.referent.entity.mentions for candidate in candidates)
    places, found, subjects, seen = _places(pointer), [], 0, []
    for rank, candidate in enumerate(candidates):
        mention, entity = candidate.mention, candidate.referent.entity
        known = candidate.description = candidate.description or _description(candidate, usage)
        back = draft.number - candidate.sentence
        where = places.get(mention) or places.get(mention.clause) if not back else None
        where = where or _BACK[back if 0 <= back < len(_BACK) else -1]
        place = known.place + _placed(known.role, known.being, known.standing, where, kind, rank)
        place += _framed(frame, known.standing, where, entity.noun_class, candidate.is_quoted)
        if not back:
            place += _apart(pointer.position - mention.position, where)
        nature = (
            *known.nature,
            f"{known.being} and goes with {verb}",
            *_suited(entity.noun_class, partner, anaphor.word),
        )
        if clitic and (candidate.gender, candidate.number) == clitic:
            nature += (f"{known.being} that could be the object instead",)
        if anaphor.number and not candidate.number:
            nature += (f"{known.form} that may be {anaphor.number}",)
        if anaphor.gender and not candidate.gender:
            nature += _ending(candidate, anaphor.gender, usage)
        prominence = [
            _MENTIONED[entity.mentions if entity.mentions < _MOST else _MOST],
            _SUBJECT[entity.subjects if entity.subjects < _MOST else _MOST],
            _ANTECEDENT[entity.anaphors if entity.anaphors < _MOST else _MOST],
        ]
        if entity in seen:
            prominence.append("has a nearer mention")
        if entity.mentions == foremost:
            prominence.append("is mentioned most")
        if candidate.sort:
            prominence.append(_TRUST[int(5 * mention.confidence)])
        if entity.is_topic:
            prominence += f"opened the text (anaphor {frame})", f"opened it, {known.being} {where}"
        if speaker and entity is speaker.entity:
            prominence.append(f"spoke last (anaphor {frame})")
        seen.append(entity)
        parallelism: Features = ()
        if candidate.is_subject and clause and (other := mention.clause):
            tenses = clause.verb.features.get("tense"), other.verb.features.get("tense")
            parallelism = _parallel(*tenses, kind, min(subjects, 3), other.word == verb)
            parallelism += _after(opener, min(subjects, 2), tenses[0] == tenses[1], not back)
            if other.word in usage.verbs.speaking:
                speaks = clause.word in usage.verbs.speaking
                parallelism += (f"speaks (anaphor quoted: {is_quoted}, speaks: {speaks})",)
            subjects += 1
        if is_quoted or candidate.is_quoted:
            parallelism += (f"quoted: {candidate.is_quoted} (anaphor quoted: {is_quoted})",)
        found.append(Evidence(place, nature, tuple(prominence), parallelism))
    return found


def for_none(draft: Draft, anaphor: Anaphor, participants: Participants) -> Features:
    """What speaks for its having no antecedent among the candidates."""
    clause, word = anaphor.mention.clause, f"{anaphor.word} {anaphor.number}"
    verb, clitics = (clause.word, " ".join(clause.clitics)) if clause else ("no verb", "")
    present = [who for who in (SPEAKER, HEARER, POLITE) if participants.is_present(who)]
    found = [
        "none",
        f"none for {word}",
        f"none for {word} with {verb}",
        f"none for {word} in {_kind(clause)} clause",
        f"none for {word} with clitics {clitics}",
        f"none for {word} with {_partner(draft, anaphor)}",
        f"none in sentence {min(draft.number, 2)}",
        *(f"none for {word} with the {who}" for who in present),
    ]
    if participants.is_speech(anaphor.mention.position):
        found += ["none in speech", f"none for {word} in speech"]
    if any(token.form == "?" for token in draft.tokens[anaphor.mention.position :][:_QUESTION]):
        found.append(f"none for {word} in a question")
    if anaphor.sort == ZERO and clause:
        tense = clause.verb.features.get("tense")
        found.append(f"none if omitted with confidence {int(5 * anaphor.chance)}/5")
        found.append(f"none for {word} in the {tense} after the {anaphor.follows}")
        if SPEAKER in present and is_like_first_person(draft, clause):
            found += ["none if it may be the speaker", f"none if the speaker {anaphor.follows}"]
    elif anaphor.sort == DESCRIPTION and anaphor.mention.referent:
        found += [f"none for {anaphor.mention.referent.word}", f"none as {anaphor.mention.role}"]
    return tuple(found)


def _kind(clause: Clause | None) -> str:
    if clause is None:
        return "verbless"
    if clause.verb.features.get("mood") == "subjunctive":
        return f"subjunctive {clause.kind}"
    return f"coordinated {clause.kind}" if clause.previous else clause.kind


def _frame(draft: Draft, anaphor: Anaphor, is_quoted: bool) -> str:
    """Where the anaphor stands in its sentence, and towards what is quoted there."""
    clause = anaphor.mention.clause
    if is_quoted:
        return "in a quotation"
    if clause and anaphor.sort == ZERO and clause.word in draft.usage.verbs.speaking:
        return "in an aside" if is_aside(draft, clause) else "speaking"
    return "at the start" if clause is next(iter(draft.clauses), None) else "further on"


@lru_cache(maxsize=4096)
def _framed(frame: str, standing: str, where: str, noun_class: str, is_quoted: bool) -> Features:
    return _shared(
        f"{standing} {where} (anaphor {frame})",
        f"class {noun_class} (anaphor {frame})",
        f"quoted: {is_quoted}, {where} (anaphor {frame})",
    )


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


@lru_cache(maxsize=4096)
def _after(opener: str, rank: int, has_tense: bool, is_in_sentence: bool) -> Features:
    return _shared(
        f"is {_RANKS[rank]} subject, here: {is_in_sentence} (anaphor after {opener})",
        f"has the tense: {has_tense}, here: {is_in_sentence} (anaphor after {opener})",
    )


def _partner(draft: Draft, anaphor: Anaphor) -> str:
    """What the anaphor goes with: the thing owned, its predicate, or the habits of its verb."""
    clause, host = anaphor.mention.clause, anaphor.mention.host
    if host and host.referent:
        return f"a noun of class {host.referent.entity.noun_class}"
    if clause is None:
        return "nothing"
    if clause.word == draft.usage.verbs.equating and clause.object and clause.object.referent:
        return f"a predicate of class {clause.object.referent.entity.noun_class}"
    if anaphor.animacy == "animate" or clause.word in draft.usage.verbs.speaking:
        return "a verb of people"
    return f"a verb {draft.words.habits(clause.word).personal_subject or 'perhaps'} of people"


@lru_cache(maxsize=4096)
def _placed(role: str, being: str, standing: str, where: str, kind: str, rank: int) -> Features:
    return _shared(
        f"is {where}",
        f"{role} {where}",
        f"{standing} {where} (anaphor in {kind} clause)",
        f"{role} {where} (anaphor in {kind} clause)",
        f"{being} {where}",
        f"{being} (anaphor in {kind} clause)",
        f"is {_RANKS[min(rank, len(_RANKS) - 1)]} candidate",
    )


@lru_cache(maxsize=1024)
def _apart(words: int, where: str) -> Features:
    if words < 0:
        return _shared("comes later in the clause", f"comes later {where}")
    return _shared(f"is under {1 << words.bit_length()} words back")


@lru_cache(maxsize=4096)
def _suited(noun_class: str, partner: str, word: str) -> Features:
    return _shared(f"class {noun_class} with {partner}", f"class {noun_class} for {word}")


def _ending(candidate: Candidate, gender: str, usage: Usage) -> Features:
    """How a name of unknown gender ends."""
    first, names = candidate.referent.word.partition("_")[0], usage.names
    ending = (
        f"in -{names.feminine_ending}" if first.endswith(names.feminine_ending) else "otherwise"
    )
    found: Features = (f"ends {ending} and may be {gender}",)
    if first.endswith(names.masculine_ending):
        found += (f"ends in -{names.masculine_ending} and may be {gender}",)
    return found


@cache
def _parallel(
    tense: str | None, other: str | None, kind: str, rank: int, is_same_verb: bool
) -> Features:
    return _shared(
        f"is {_RANKS[rank]} subject (anaphor in {kind} clause)",
        f"is the subject of {'the same' if is_same_verb else 'another'} verb",
        f"has a verb in the {other} (anaphor in the {tense}, in {kind} clause)",
    )


def _description(candidate: Candidate, usage: Usage) -> _Description:
    mention, referent, clause = candidate.mention, candidate.referent, candidate.mention.clause
    is_telling, is_name = mention.role in usage.prepositions.telling, referent.is_name
    is_person = referent.entity.noun_class == PERSON
    known = _described(
        f"a phrase with {mention.role}"
        if is_telling
        else _ROLES.get(mention.role, "a prepositional phrase"),
        "conjoined" if mention.node.role == CONJUNCT else "embedded" if mention.host else "",
        "a person" if is_person else "a name" if is_name else "a common noun",
        _form(candidate),
        clause.kind if clause else "verbless",
    )
    place, nature = known.place, known.nature
    if not is_name:
        nature += (f"has the noun {referent.word}",)
    if (kind := referent.phrase.features.get("type")) not in ("common", "proper"):
        nature += (f"is of the type {kind}",)
    if candidate.is_subject and clause:
        side = "follows" if mention.position > clause.verb.start else "precedes"
        place += (f"is the subject of {clause.word}", f"{side} its verb")
    elif clause and not mention.host:
        place += (f"is a complement of {clause.word}",)
        if clause.subject and clause.subject.features.get("person", "3") != "3":
            place += ("is a complement of the speaker or the hearer",)
    return _Description(*known[:4], place, nature)


@cache
def _described(role: str, depth: str, being: str, form: str, kind: str) -> _Description:
    role = f"{depth} as {role}" if depth else role
    standing = f"the subject of its {kind} clause" if role == "a subject" else "no subject"
    role, being, standing, form, form_and_role, role_in_clause = _shared(
        *(f"is {feature}" for feature in (role, being, standing, form)),
        f"is {form} and {role}",
        f"is {role} in its {kind} clause",
    )
    place = (role, standing, form_and_role, role_in_clause)
    return _Description(role, being, standing, form, place, (being, form))


def _shared(*features: str) -> Features:
    """The very strings that key the weights, which are the quickest to look up."""
    return tuple(map(sys.intern, features))


def _form(candidate: Candidate) -> str:
    referent = candidate.referent
    if referent.parts and not referent.entity.mentions:
        return "two people"
    if candidate.sort:
        return f"the referent of an earlier {candidate.sort} anaphor"
    if referent.is_coordination:
        return "a coordination"
    shape = "a noun"
    if referent.is_name:
        is_acronym = referent.tokens[referent.head].form.isupper()
        shape = "an acronym" if is_acronym else "a long name" if "_" in referent.word else "a name"
    return f"{shape} with {_DETERMINERS.get(referent.determiner, 'another determiner')}"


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
