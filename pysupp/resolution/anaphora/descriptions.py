"""When a definite noun phrase, such as *el canciller*, may stand for someone already named."""

from pysupp.resolution.anaphora.discourse import Candidate
from pysupp.resolution.drafting.draft import Draft
from pysupp.resolution.drafting.mentions import Mention
from pysupp.resolution.record.categories import SUBJECT
from pysupp.resolution.record.lexicon import GROUP, PERSON


def may_describe(mention: Mention) -> bool:
    """Whether it is a definite phrase for one person or group, with nothing else to identify it."""
    own, features = mention.referent, mention.features
    return (
        own is not None
        and own.entity.marker == mention.node.marker
        and own.entity.name is None
        and own.entity.noun_class in (PERSON, GROUP)
        and len(mention.node.children) == 1
        and (features.get("type"), features.get("number")) == ("common", "singular")
        and own.determiner in ("article", "demonstrative")
    )


def has_evidence(draft: Draft, mention: Mention, candidate: Candidate) -> bool:
    """Whether more than gender joins a description to a person: its noun, or that both report."""
    entity, speaking = candidate.entity, draft.usage.verbs.speaking
    if mention.noun_class != PERSON or mention.lemma in entity.nouns:
        return True
    clauses = mention.clause, candidate.mention.clause
    both_speak = all(clause and clause.word in speaking for clause in clauses)
    is_reported = not (entity.is_character or entity.name)
    return both_speak and is_reported and candidate.is_subject and mention.role == SUBJECT
