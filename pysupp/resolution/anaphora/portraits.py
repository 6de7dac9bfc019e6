"""The features that hold of a candidate whatever the anaphor. Each is a stored weight's key."""

from typing import NamedTuple

from pysupp.language.resolution_data import ResolutionData
from pysupp.resolution.anaphora.discourse import Candidate
from pysupp.resolution.drafting.mentions import Mention
from pysupp.resolution.record.categories import APPOSITION, CONJUNCT, OBJECT, SUBJECT
from pysupp.resolution.record.lexicon import PERSON

_ROLES = {SUBJECT: "a subject", OBJECT: "an object", APPOSITION: "an apposition", "": "a phrase"}
_DETERMINERS = {
    "no": "no determiner",
    "article": "the definite article",
    "indefinite": "an indefinite determiner",
    "demonstrative": "a demonstrative",
    "possessive": "a possessive",
}


class Portrait(NamedTuple):
    """Four features that are combined with the anaphor's, and all that are weighed as they are."""

    role: str
    being: str
    standing: str
    form: str
    place: tuple[str, ...]
    nature: tuple[str, ...]


def portrait_of(candidate: Candidate, usage: ResolutionData) -> Portrait:
    mention, referent, clause = candidate.mention, candidate.referent, candidate.mention.clause
    role, form, kind = (
        _role(mention, usage),
        _form(candidate),
        clause.kind if clause else "verbless",
    )
    standing = f"is the subject of its {kind} clause" if role == "a subject" else "is no subject"
    being = "is a name" if referent.is_name else "is a common noun"
    if referent.entity.noun_class == PERSON:
        being = "is a person"
    place = (f"is {role}", standing, f"is {form} and {role}", f"is {role} in its {kind} clause")
    nature = [being, f"is {form}"]
    if not referent.is_name:
        nature.append(f"has the noun {referent.word}")
    if (type := referent.phrase.features.get("type")) not in ("common", "proper"):
        nature.append(f"is of the type {type}")
    return Portrait(
        role=f"is {role}",
        being=being,
        standing=standing,
        form=f"is {form}",
        place=place + _beside_verb(candidate),
        nature=tuple(nature),
    )


def _role(mention: Mention, usage: ResolutionData) -> str:
    role = _ROLES.get(mention.role, "a prepositional phrase")
    if mention.role in usage.prepositions.telling:
        role = f"a phrase with {mention.role}"
    if mention.node.role == CONJUNCT:
        return f"conjoined as {role}"
    return f"embedded as {role}" if mention.host else role


def _beside_verb(candidate: Candidate) -> tuple[str, ...]:
    mention, clause = candidate.mention, candidate.mention.clause
    if clause is None or mention.host:
        return ()
    if candidate.is_subject:
        side = "follows" if mention.position > clause.verb.start else "precedes"
        return f"is the subject of {clause.word}", f"{side} its verb"
    if clause.subject and clause.subject.features.get("person", "3") != "3":
        return f"is a complement of {clause.word}", "is a complement of the speaker or the hearer"
    return (f"is a complement of {clause.word}",)


def _form(candidate: Candidate) -> str:
    referent = candidate.referent
    if referent.parts and not referent.entity.mentions:
        return "two people"
    if candidate.sort:
        return f"the referent of an earlier {candidate.sort} anaphor"
    if referent.is_coordination:
        return "a coordination"
    if not referent.is_name:
        shape = "a noun"
    elif referent.tokens[referent.head].form.isupper():
        shape = "an acronym"
    else:
        shape = "a long name" if "_" in referent.word else "a name"
    return f"{shape} with {_DETERMINERS.get(referent.determiner, 'another determiner')}"
