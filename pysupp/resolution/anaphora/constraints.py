"""What rules a candidate out, however much speaks for it."""

from collections.abc import Iterable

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

NUMBER, GENDER, ANIMACY, CLAUSE, TURN = "number", "gender", "animacy", "clause", "turn"
MAY_BE_ANIMATE = frozenset([PERSON, ANIMAL, GROUP, NAME, UNKNOWN])

_KEPT_FOR_SUBJECTS = 2


def filter_candidates(
    anaphor: Anaphor,
    candidates: Iterable[Candidate],
    sentence: int,
    reach: Reach,
    last_speaker: Entity | None,
) -> tuple[list[Candidate], dict[str, list[Referent]]]:
    """The candidates that pass, in their order, and the others by what ruled them out.

    ``last_speaker`` is given if the anaphor is the speaker of the next turn.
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
        cause = _disagreement(anaphor, candidate)
        if not cause and (candidate.entity in barred or _is_beside_subject(anaphor, candidate)):
            cause = CLAUSE
        elif not cause and candidate.entity is last_speaker:
            cause = TURN
        if cause:
            ruled_out.setdefault(cause, []).append(candidate.referent)
            continue
        passed.append(candidate)
        if len(passed) == reach.most:
            break
    return passed, ruled_out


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
    if anaphor.number and candidate.number not in (None, anaphor.number):
        return NUMBER
    if anaphor.gender and candidate.gender not in (None, anaphor.gender):
        return GENDER
    noun_class = candidate.entity.noun_class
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
