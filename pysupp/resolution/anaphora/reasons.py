"""Why a link was made or withheld, in the sentences that a linguist would write."""

from collections.abc import Sequence

from pysupp.resolution.anaphora import constraints
from pysupp.resolution.anaphora.anaphors import ACCUSATIVE, ANIMATE, POSSESSIVE, Anaphor
from pysupp.resolution.anaphora.discourse import Candidate
from pysupp.resolution.drafting.mentions import Referent
from pysupp.resolution.record.categories import OBJECT, SUBJECT
from pysupp.resolution.record.lexicon import GROUP, PERSON

SHOWN = 2
"""How many phrases are named for each constraint, and how many grounds for a preference."""

_WHERE = ("in this sentence", "in the previous sentence", "two sentences back", "further back")
_OF_DIALOGUE = {
    constraints.TURN: "A new turn has a new speaker",
    constraints.CALLED: "Whoever is called by name is not the speaker",
    constraints.PRESENT: "A third person is neither the speaker nor the addressee",
}
_PLACE, _NATURE, _PROMINENCE, _PARALLELISM, _MEANING = range(5)


def ruled_out(anaphor: Anaphor, by_cause: dict[str, list[Referent]]) -> list[str]:
    return [
        f"{_cause(anaphor, cause)}, so it is not {_listed(out)}." for cause, out in by_cause.items()
    ]


def preferred(
    sentence: int, best: Candidate, rival: Candidate, own: Sequence[float], theirs: Sequence[float]
) -> str:
    """The grounds on which the best candidate most outweighs its rival."""
    leads = sorted(
        (their - its, at) for at, (its, their) in enumerate(zip(own, theirs, strict=True))
    )
    grounds = [_ground(part, sentence, best, rival) for lead, part in leads[:SHOWN] if lead < 0]
    because = ", and ".join(dict.fromkeys(grounds)) or "it is nearer"
    return f"“{best.referent.text}” is likelier than “{rival.referent.text}”, because {because}."


def withheld(referent: Referent, confidence: float) -> str:
    return (
        f"The likeliest antecedent is “{referent.text}”, but its chance is only {confidence:.0%}."
    )


def _cause(anaphor: Anaphor, cause: str) -> str:
    match cause:
        case constraints.NUMBER:
            return f"It is {anaphor.number}"
        case constraints.GENDER:
            return f"It is {anaphor.gender}"
        case constraints.ANIMACY:
            return (
                f"“{anaphor.cue}” is said of {'people' if anaphor.animacy == ANIMATE else 'things'}"
            )
        case _ if cause in _OF_DIALOGUE:
            return _OF_DIALOGUE[cause]
    if anaphor.sort == POSSESSIVE or anaphor.mention.host:
        return "A phrase does not hold a mention of itself"
    if anaphor.mention.role == SUBJECT:
        return "A subject differs from the other arguments of its verb"
    if anaphor.sort == ACCUSATIVE and anaphor.mention.clause and anaphor.mention.clause.clitics[1:]:
        return "An object differs from the other arguments of its verb"
    return "Only a reflexive stands for the subject of its own clause"


def _ground(part: int, sentence: int, best: Candidate, rival: Candidate) -> str:
    entity, other = best.entity, rival.entity
    if part == _PLACE:
        return _ground_of_place(sentence, best, rival)
    if part == _NATURE:
        if entity.noun_class != other.noun_class and entity.noun_class in (PERSON, GROUP):
            return f"it is a {entity.noun_class}"
        return "such a phrase is more often an antecedent here"
    if part == _PROMINENCE:
        if entity.mentions > other.mentions:
            return "it has been mentioned more often"
        if (entity.subjects, entity.anaphors) > (other.subjects, other.anaphors):
            return "it has been more prominent"
        return "the other's earlier mentions count for less"
    if part == _PARALLELISM:
        return "its clause is more like this one" if best.is_subject else "a change of subject fits"
    return "the encoder finds that its meaning fits better"


def _ground_of_place(sentence: int, best: Candidate, rival: Candidate) -> str:
    if best.is_subject == rival.is_subject and best.sentence > rival.sentence:
        return "it is nearer"
    if rival.is_subject and not best.is_subject:
        return "such an anaphor tends to turn away from a subject"
    if best.sentence == rival.sentence and _role(best) == "mentioned":
        return "its place in its sentence is the likelier one"
    return f"it is {_role(best)} {_WHERE[min(sentence - best.sentence, len(_WHERE) - 1)]}"


def _role(candidate: Candidate) -> str:
    role, clause = candidate.mention.role, candidate.mention.clause
    if role in (SUBJECT, OBJECT) and clause and clause.word and not candidate.mention.host:
        return f"the {role} of “{clause.word}”"
    return "mentioned"


def _listed(referents: list[Referent]) -> str:
    texts = list(dict.fromkeys([f"“{referent.text}”" for referent in referents[: SHOWN + 2]]))
    return f"{', '.join(texts[:SHOWN])} or others" if len(texts) > SHOWN else " or ".join(texts)
