"""From the chances of single mentions to those of entities, and on along a chain of anaphors."""

from math import sqrt

from pysupp.resolution.anaphora.anaphors import Anaphor
from pysupp.resolution.anaphora.discourse import Candidate
from pysupp.resolution.drafting.mentions import Entity, Mention
from pysupp.resolution.record.functions import NSUBJ

_BY_RULE = 0.95
"""The most that a reflexive or a doubling clitic can be trusted, however sure its phrase is."""


def by_entity(
    options: list[Candidate], chances: list[float], in_story: bool
) -> tuple[dict[Entity, float], dict[Entity, int]]:
    """The chance of each entity, and the place of its likeliest mention.

    An earlier anaphor passes on no more than it is sure of, and the rest goes to its own rivals.
    """
    if in_story:
        chances = [
            x / _accounted(option.mention) for x, option in zip(chances, options, strict=True)
        ]
    totals: dict[Entity, float] = {}
    foremost: dict[Entity, int] = {}
    for at in sorted(range(len(options)), key=chances.__getitem__, reverse=True):
        entity = options[at].referent.entity
        totals[entity] = totals.get(entity, 0) + chances[at] * options[at].mention.confidence
        foremost.setdefault(entity, at)
    for option, chance in zip(options, chances, strict=True):
        for entity, part in option.mention.rivals:
            if entity in totals:
                totals[entity] += chance * part
    return totals, foremost


def _accounted(mention: Mention) -> float:
    """The divisor that gives back about half of the chance that an anaphor gave to nobody.

    A story names its hero once in many sentences. Without this, any fresh noun would outweigh them.
    """
    return sqrt(mention.confidence + sum(part for _, part in mention.rivals))


def share(anaphor: Anaphor, other: Mention | None) -> None:
    """Give a reflexive or a doubling clitic the referent of its phrase, with its doubts."""
    mention, clitic, frame = anaphor.mention, anaphor.clitic, anaphor.frame
    phrase = (clitic and clitic.doubles) or (frame and frame.phrase(NSUBJ))
    chance = _BY_RULE * (clitic.confidence if clitic else 1) * (phrase.confidence if phrase else 1)
    if other:
        mention.referent, mention.confidence = other.referent, chance * other.confidence
