"""Chains: all the mentions of one person or thing in a document."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from pysupp.core.parsed import ParsedSentence
from pysupp.core.records import Node, text_of

_POINTING = ("pronoun", "reflexive", "possessive", "relative")


@dataclass(frozen=True, slots=True)
class Mention:
    """A noun phrase, a pronoun or a possessive, or the gap of an omitted subject."""

    sentence: int
    start: int
    end: int
    head: int
    """Its head word, or for a gap its verb."""
    text: str


@dataclass(frozen=True, slots=True, repr=False)
class Chain:
    """The mentions that share a discourse marker, in the order of the text."""

    marker: str
    mentions: tuple[Mention, ...]

    def __repr__(self) -> str:
        return f"<Chain {' = '.join(mention.text or '∅' for mention in self.mentions)}>"


def chains(sentences: Iterable[ParsedSentence]) -> tuple[Chain, ...]:
    """Those that have several mentions. A marker means one thing only within its document."""
    found: defaultdict[tuple[int, str], list[Mention]] = defaultdict(list)
    document = 0
    for sentence in sentences:
        document += sentence.number == 0
        for marker, mention in mentions(sentence):
            found[document, marker].append(mention)
    return tuple(Chain(marker, (*own,)) for (_, marker), own in found.items() if len(own) > 1)


def mentions(sentence: ParsedSentence) -> list[tuple[str, Mention]]:
    """All in a sentence that refers, each with its marker, a longer one before those inside it."""
    return sorted(_mentions(sentence), key=_place)


def _place(marked: tuple[str, Mention]) -> tuple[int, bool, int]:
    _, mention = marked
    return mention.start, mention.end > mention.start, -mention.end


def _mentions(sentence: ParsedSentence) -> Iterator[tuple[str, Mention]]:
    def mention(start: int, end: int, head: int) -> Mention:
        text = text_of(sentence.tokens[start:end])
        return Mention(sentence.number, start, end, head, text)

    verbs = {link.gap: link.token for link in sentence.links if link.kind == "zero"}
    phrases, heads = sentence.declarations.noun_phrases, set()
    stack: list[tuple[Node, str | None]] = [(sentence.root, None)] if sentence.root else []
    while stack:
        node, around = stack.pop()
        is_word = not node.children and node.start < node.end
        if node.marker and node.marker != around and (node.category in phrases or is_word):
            if node.start < node.end:
                yield node.marker, mention(node.start, node.end, node.head_position)
                heads.add((node.head_position, node.marker))
            elif node.start in verbs:
                yield node.marker, mention(node.start, node.end, verbs[node.start])
        stack += ((slot, node.marker) for slot in node.children)
    for link in sentence.links:  # A pronoun that is written as part of a verb has no node.
        if link.marker and link.kind in _POINTING and (link.token, link.marker) not in heads:
            yield link.marker, mention(link.token, link.token + 1, link.token)
