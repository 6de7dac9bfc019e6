"""Coreference chains: all the mentions of one person or thing in a document."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import chain

from pysupp.core.parsed import ParsedSentence, by_document
from pysupp.core.people import ADDRESSEE, SPEAKER
from pysupp.core.records import Node, text_of

_ANAPHOR_KINDS = ("pronoun", "reflexive", "possessive", "relative", SPEAKER, ADDRESSEE)


@dataclass(frozen=True, slots=True)
class ChainMention:
    """A noun phrase, a pronoun or a possessive, or the gap of an omitted subject.

    Attributes:
        sentence: The number of its sentence in the document.
        start: The position of its first token.
        end: The position after its last token. For a gap it is the same as ``start``.
        head: The position of the head word, or for a gap that of its verb.
        text: Its words.
        clitic: The pronoun, if it is written as part of the verb that is its head.
    """

    sentence: int
    start: int
    end: int
    head: int
    text: str
    clitic: str | None = None


@dataclass(frozen=True, slots=True, repr=False)
class Chain:
    """All that a document calls one person or thing.

    Attributes:
        marker: The discourse marker that its mentions share.
        mentions: Each a ``ChainMention``, in the order of the text.
    """

    marker: str
    mentions: tuple[ChainMention, ...]

    def __repr__(self) -> str:
        return f"<Chain {' = '.join(mention.text or '∅' for mention in self.mentions)}>"


def chains(sentences: Iterable[ParsedSentence]) -> tuple[Chain, ...]:
    """The chains that have two mentions or more. A marker holds only within its document."""
    found: defaultdict[tuple[int, str], list[ChainMention]] = defaultdict(list)
    for document, own in enumerate(by_document(sentences)):
        for marker, mention in chain.from_iterable(map(mentions, own)):
            found[document, marker].append(mention)
    return tuple(Chain(marker, tuple(own)) for (_, marker), own in found.items() if len(own) > 1)


def mentions(sentence: ParsedSentence) -> list[tuple[str, ChainMention]]:
    """Each mention in a sentence with its discourse marker, in the order of the text."""
    found = list(_mentions_in_tree(sentence))
    heads = {(mention.head, marker) for marker, mention in found if mention.start < mention.end}
    for link in sentence.links:  # A pronoun that is written as part of a verb has no node.
        is_word = link.kind in _ANAPHOR_KINDS and link.gap is None
        if link.marker and is_word and (link.token, link.marker) not in heads:
            word = _mention(sentence, link.token, link.token + 1, link.token)
            found.append((link.marker, replace(word, clitic=link.clitic)))
    return sorted(found, key=_text_order)


def _text_order(marked: tuple[str, ChainMention]) -> tuple[int, bool, int]:
    """Order mentions by their start. At one word a gap comes first, and then the longest."""
    _, mention = marked
    has_words = mention.start < mention.end
    return mention.start, has_words, -mention.end


def _mentions_in_tree(sentence: ParsedSentence) -> Iterator[tuple[str, ChainMention]]:
    """The noun phrases, words and gaps whose marker is not that of their parent."""
    verb_of_gap = {link.gap: link.token for link in sentence.links if link.kind == "zero"}
    noun_phrases = sentence.declarations.noun_phrases
    stack: list[tuple[Node, str | None]] = [(sentence.root, None)] if sentence.root else []
    while stack:
        node, parent_marker = stack.pop()
        stack += ((slot, node.marker) for slot in node.children)
        if not node.marker or node.marker == parent_marker:
            continue
        is_noun_phrase = node.category in noun_phrases
        if node.start < node.end:
            if is_noun_phrase or not node.children:
                yield node.marker, _mention(sentence, node.start, node.end, node.head_position)
        elif is_noun_phrase and node.start in verb_of_gap:
            yield node.marker, _mention(sentence, node.start, node.end, verb_of_gap[node.start])


def _mention(sentence: ParsedSentence, start: int, end: int, head: int) -> ChainMention:
    return ChainMention(sentence.number, start, end, head, text_of(sentence.tokens[start:end]))
