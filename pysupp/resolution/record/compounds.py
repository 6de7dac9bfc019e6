"""Where nouns stand in a row, a chunk may hold two phrases: *the book Tom bought*.

It is cut where that is likely, and attachment decides whether its parts belong together.
"""

from collections.abc import Sequence
from itertools import pairwise

from pysupp.core.records import Node, Token
from pysupp.resolution.record.categories import SIMPLE_NP
from pysupp.resolution.record.lexicon import TIME, ResolutionLexicon, spelling


def cut(chunk: Node, tokens: Sequence[Token], words: ResolutionLexicon) -> list[Node]:
    """The two parts of a simple noun phrase, or nothing if it needs no cut."""
    slots = chunk.children
    for at, (noun, following) in enumerate(pairwise(slots), 1):
        is_joint = noun.category == "noun" and following.category in ("noun", "adjective")
        if (
            is_joint
            and noun.end <= chunk.head_position
            and _may_end(chunk, noun, following, tokens, words)
        ):
            first = Node(SIMPLE_NP, chunk.start, noun.end, slots[:at], noun.start, noun.features)
            rest = Node(SIMPLE_NP, noun.end, chunk.end, slots[at:], chunk.head, chunk.features)
            return [first, rest]
    return []


def _may_end(
    chunk: Node, noun: Node, following: Node, tokens: Sequence[Token], words: ResolutionLexicon
) -> bool:
    """After a plural, a time, a common noun before a name, or a person who may be a recipient."""
    word, is_before_name = spelling(tokens[noun.start]), following.features.get("type") == "proper"
    if noun.features.get("type") != "proper":
        is_plural, is_time = (
            noun.features.get("number") == "plural",
            words.usage.noun_classes.get(word) == TIME,
        )
        is_titled = word in words.usage.names.titles
        return is_plural or (is_before_name and not is_titled) or (is_time and _opens(chunk))
    verb = words.lemma(tokens[chunk.start - 1]) if chunk.start else ""
    takes_recipient = not {"giving", "telling"}.isdisjoint(
        words.clause_grammar.verb_classes.get(verb, ())
    )
    is_bare = chunk.children[0].category == "noun"
    is_date = words.usage.noun_classes.get(word) == TIME
    return is_bare and ((takes_recipient and not is_before_name) or (is_date and _opens(chunk)))


def _opens(chunk: Node) -> bool:
    """Whether a chunk is the first of its sentence, perhaps after a preposition."""
    return chunk.start <= 1
