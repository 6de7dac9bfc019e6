"""What rules a candidate out, however much speaks for it."""

from collections.abc import Iterable

from pysupp.resolution.analysis.categories import SUBJECT
from pysupp.resolution.analysis.mentions import Clause, Entity, Mention, Referent
from pysupp.resolution.analysis.words import ANIMAL, GROUP, NAME, PERSON, UNKNOWN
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

NUMBER, GENDER, ANIMACY, CLAUSE, TURN = "number", "gender", "animacy", "clause", "turn"
MAY_BE_ANIMATE = frozenset([PERSON, ANIMAL, GROUP, NAME, UNKNOWN])

_CONTROL = 4  # How far an unstated subject is followed from clause to clause.
_KEPT_FOR_SUBJECTS = 2


def sift(
    anaphor: Anaphor,
    candidates: Iterable[Candidate],
    sentence: int,
    reach: Reach,
    last_speaker: Entity | None,
) -> tuple[list[Candidate], dict[str, list[Referent]]]:
    """Those that pass, in their order, and the others by what ruled them out.

    ``last_speaker`` is given if the anaphor is the speaker of the next turn.
    """
    passed: list[Candidate] = []
    ruled_out: dict[str, list[Referent]] = {}
    gender, number, animacy = anaphor.gender, anaphor.number, anaphor.animacy
    barred = {_barred(anaphor)}
    # A subject is none of the other phrases of its clause.
    own = anaphor.mention.clause if anaphor.mention.role == SUBJECT else None
    seen: set[Entity] = set()
    for candidate in candidates:
        mention, entity = candidate.mention, candidate.referent.entity
        if candidate.sort == DATIVE and _is_object_beside(anaphor, mention):
            barred.add(entity)  # It is the nearest, so it comes before the entity's other mentions.
        if not candidate.is_subject and len(passed) >= reach.near and anaphor.sort != DESCRIPTION:
            is_near = candidate.sentence == sentence and not mention.host
            is_salient = is_near or entity.noun_class == PERSON or entity.subjects
            is_full = len(passed) >= reach.most - _KEPT_FOR_SUBJECTS and not entity.is_topic
            if not is_salient or entity in seen or is_full:
                continue
        if number and candidate.number and candidate.number != number:
            cause = NUMBER
        elif gender and candidate.gender and candidate.gender != gender:
            cause = GENDER
        elif (animacy == ANIMATE and entity.noun_class not in MAY_BE_ANIMATE) or (
            animacy == INANIMATE and entity.noun_class == PERSON
        ):
            cause = ANIMACY
        elif entity in barred or (own and mention.clause is own and not mention.host):
            cause = CLAUSE
        elif entity is last_speaker:
            cause = TURN
        else:
            passed.append(candidate)
            seen.add(entity)
            if len(passed) == reach.most:
                break
            continue
        ruled_out.setdefault(cause, []).append(candidate.referent)
    return passed, ruled_out


def understood_subject(clause: Clause | None) -> Mention | None:
    """A conjunct shares the subject of the one before, and an infinitive that of its verb."""
    for _ in range(_CONTROL):
        if clause is None or clause.subject:
            break
        is_controlled = clause.kind in ("infinitive", "gerund") and not clause.host
        above = clause.parent if is_controlled else None
        clause = clause.previous or (None if above and above.has_object_clitic else above)
    return clause.subject if clause else None


def _barred(anaphor: Anaphor) -> Entity | None:
    """Nothing owns itself, and only a reflexive means the subject of its own clause."""
    mention, clause = anaphor.mention, anaphor.mention.clause
    if mention.host or clause is None or anaphor.sort == POSSESSIVE:
        other = mention.host
    elif mention.role == SUBJECT:  # The relative pronoun is another argument of its verb.
        other = clause.host if clause.kind == "relative" else None
    else:
        other = understood_subject(clause)
    return other.referent.entity if other and other.referent else None


def _is_object_beside(anaphor: Anaphor, dative: Mention) -> bool:
    """As *lo* is beside *se* in *se lo dio*, where the two cannot be one."""
    return anaphor.sort == ACCUSATIVE and dative.clause is anaphor.mention.clause is not None
