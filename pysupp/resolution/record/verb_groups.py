"""Verb groups in a language that lists its auxiliaries: each has one main verb, and is last."""

from collections.abc import Sequence
from itertools import pairwise

from pysupp.core.records import Node, Token
from pysupp.resolution.record.categories import VERB_GROUP
from pysupp.resolution.record.lexicon import ResolutionLexicon, spelling


def verbs_of(group: Node) -> list[Node]:
    return [word for word in group.children if "mood" in word.features]


def cut(group: Node, tokens: Sequence[Token], words: ResolutionLexicon) -> list[Node]:
    """Cut a chunk such as *wants to go* after each main verb. One that needs no cut gives nothing.

    A conjunction at a cut comes to stand between the groups.
    """
    parts: list[Node] = []
    rest = list(group.children)
    for verb, following in pairwise(verbs_of(group)):
        between = [word for word in rest if verb.end <= word.start < following.start]
        if not _is_auxiliary(verb, between, tokens, words):
            place = rest.index(verb) + 1
            parts.append(_group(rest[:place]))
            rest = rest[place:]
            if rest[0].features.get("type") == "coordinating":
                parts.append(rest.pop(0))
    return parts and [*parts, _group(rest)]


def _is_auxiliary(
    verb: Node, between: list[Node], tokens: Sequence[Token], words: ResolutionLexicon
) -> bool:
    """An auxiliary that a word must join to its verb is listed with that word: ``have_to``."""
    joints = [spelling(tokens[word.start]) for word in between if word.category != "adverb"]
    is_hyphened = joints == ["-"]
    listed = "_".join([words.lemma(tokens[verb.start]), *joints])
    return is_hyphened or listed in words.usage.verbs.auxiliaries


def _group(words: list[Node]) -> Node:
    first = next(word for word in words if "mood" in word.features)
    return Node(VERB_GROUP, words[0].start, words[-1].end, (*words,), first.start, first.features)


def is_passive(verbs: Sequence[Node], tokens: Sequence[Token], words: ResolutionLexicon) -> bool:
    """Whether some auxiliaries and a main verb, which comes last, make a passive."""
    if len(verbs) < 2 or verbs[-1].features.get("mood") != "participle":
        return False
    auxiliary, main = (words.lemma(tokens[verb.start]) for verb in verbs[-2:])
    usage = words.usage
    return auxiliary in usage.passive_auxiliaries and main not in usage.verbs.never_passive


def describe_group(group: Node, tokens: Sequence[Token], words: ResolutionLexicon) -> str:
    """What a group's form shows of its place in a sentence. Stored weights rely on its spelling."""
    verbs, first = verbs_of(group), group.children[0]
    marker = "" if "mood" in first.features else f" {first.category}"
    if is_passive(verbs, tokens, words):
        return f"{marker} passive"
    is_bare = words.lemma(tokens[group.end - 1]) in words.usage.verbs.auxiliaries
    return f"{marker} auxiliary" if is_bare else marker
