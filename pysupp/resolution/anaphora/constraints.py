"""What rules a candidate out, however much speaks for it."""

from collections.abc import Iterable, Mapping

from pysupp.resolution.anaphora.anaphors import (
    ACCUSATIVE,
    ANIMATE,
    DATIVE,
    DESCRIPTION,
    INANIMATE,
    POSSESSIVE,
    Anaphor,
)
from pysupp.resolution.anaphora.discourse import Candidate, Reach
from pysupp.resolution.drafting.mentions import Entity, Mention, Referent
from pysupp.resolution.record.categories import SUBJECT
from pysupp.resolution.record.lexicon import ANIMAL, GROUP, NAME, PERSON, UNKNOWN

NUMBER, GENDER, ANIMACY, CLAUSE = "number", "gender", "animacy", "clause"
TURN, CALLED, PRESENT = "turn", "called", "present"
MAY_BE_ANIMATE = frozenset([PERSON, ANIMAL, GROUP, NAME, UNKNOWN])

_KEPT_FOR_SUBJECTS = 2


def filter_candidates(
    anaphor: Anaphor,
    candidates: Iterable[Candidate],
    sentence: int,
    reach: Reach,
    speakers: Mapping[Entity, str],
    kept: Iterable[Candidate] = (),
) -> tuple[list[Candidate], dict[str, list[Referent]]]:
    """The candidates that pass, in their order, and the others by what ruled them out.

    ``speakers`` are those whom the dialogue rules out, each with the cause. Those ``kept`` are
    weighed however many others have passed.
    """
    passed: list[Candidate] = []
    ruled_out: dict[str, list[Referent]] = {}
    barred = {_barred(anaphor)}
    for candidate in candidates:
        if candidate.sort == DATIVE and _is_object_beside(anaphor, candidate.mention):
            barred.add(candidate.entity)  # It is nearer than the entity's other mentions.
        is_far = len(passed) >= reach.near and anaphor.sort != DESCRIPTION
        if is_far and not _is_salient(candidate, passed, sentence, reach):
            continue
        if cause := _objection(anaphor, candidate, barred) or speakers.get(candidate.entity):
            ruled_out.setdefault(cause, []).append(candidate.referent)
            continue
        passed.append(candidate)
        if len(passed) == reach.most:
            break
    for candidate in kept:
        is_new = all(other.entity is not candidate.entity for other in passed)
        if is_new and not (_objection(anaphor, candidate, barred) or candidate.entity in speakers):
            passed.append(candidate)
    return passed, ruled_out


def _objection(anaphor: Anaphor, candidate: Candidate, barred: set[Entity | None]) -> str | None:
    is_in_clause = candidate.entity in barred or _is_beside_subject(anaphor, candidate)
    return _disagreement(anaphor, candidate) or (CLAUSE if is_in_clause else None)


def _is_salient(candidate: Candidate, passed: list[Candidate], sentence: int, reach: Reach) -> bool:
    """Whether a candidate is worth weighing although several nearer ones have passed."""
    if candidate.is_subject:
        return True
    entity = candidate.entity
    is_near = candidate.sentence == sentence and not candidate.mention.host
    if not (is_near or entity.noun_class == PERSON or entity.subjects):
        return False
    is_full = len(passed) >= reach.most - _KEPT_FOR_SUBJECTS and not entity.is_topic
    return not is_full and all(other.entity is not entity for other in passed)


def _disagreement(anaphor: Anaphor, candidate: Candidate) -> str | None:
    """The first of number, gender and animacy in which the two cannot be one."""
    noun_class = candidate.entity.noun_class
    is_collective = anaphor.stands_for == "either" and noun_class == GROUP  # The firm said they…
    if anaphor.number and candidate.number not in (None, anaphor.number) and not is_collective:
        return NUMBER
    if anaphor.gender and candidate.gender not in (None, anaphor.gender):
        return GENDER
    if anaphor.animacy == ANIMATE and noun_class not in MAY_BE_ANIMATE:
        return ANIMACY
    return ANIMACY if anaphor.animacy == INANIMATE and noun_class == PERSON else None


def _is_beside_subject(anaphor: Anaphor, candidate: Candidate) -> bool:
    """A subject is none of the other phrases of its clause."""
    own, other = anaphor.mention, candidate.mention
    is_in_clause = own.clause is not None and other.clause is own.clause
    return own.role == SUBJECT and is_in_clause and not other.host


def _barred(anaphor: Anaphor) -> Entity | None:
    """Nothing owns itself, and only a reflexive means the subject of its own clause."""
    mention, clause = anaphor.mention, anaphor.mention.clause
    if mention.host or clause is None or anaphor.sort == POSSESSIVE:
        other = mention.host
    elif mention.role == SUBJECT:  # The relative pronoun is another argument of its verb.
        other = clause.host if clause.kind == "relative" else None
    else:
        other = anaphor.subject
    return other.referent.entity if other and other.referent else None


def _is_object_beside(anaphor: Anaphor, dative: Mention) -> bool:
    """As *lo* is beside *se* in *se lo dio*, where the two cannot be one."""
    is_in_clause = dative.clause is not None and dative.clause is anaphor.mention.clause
    return anaphor.sort == ACCUSATIVE and is_in_clause
