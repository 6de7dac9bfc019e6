"""Joining a learned chunker to a tagset interface, and to a grammar that builds on its chunks.

To the grammar each chunk is one word, with the form and features of its head. Its categories are
its label, the one that the grammar declares for that label, and, so that lookaheads see what they
would have seen, those of its first word.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from itertools import count

from msgspec.structs import replace

from pysupp.core.records import LOOSE, Node, Token, marker_prefix
from pysupp.core.traversal import rebuild
from pysupp.model.document import Sentence
from pysupp.tagsets import Entry, Tagset


class _Unit(Token, frozen=True, gc=False):
    """A chunk in the guise of its head word."""

    label: str = ""
    first: Token | None = None


@dataclass(frozen=True)
class ChunkTagset:
    """A tagset interface that also gives entries to the units that stand for chunks."""

    words: Tagset
    chunks: Mapping[str, str]
    """The label of each category that the grammar declares a chunk."""

    @property
    def categories(self) -> Collection[str]:
        return self.words.categories

    @property
    def features(self) -> Mapping[str, Collection[str]]:
        return self.words.features

    def entries(self, token: Token) -> list[Entry]:
        own = list(self.words.entries(token))
        if not isinstance(token, _Unit):
            return own
        opening = list(self.words.entries(token.first or token))
        declared = (name for name, label in self.chunks.items() if label == token.label)
        names = dict.fromkeys([*declared, token.label, token.label.lower()])
        features = own[0].features if own else {}
        taken = {entry.category for entry in opening}
        return [*(Entry(name, features) for name in names if name not in taken), *opening]


def with_features(sentence: Sentence, tagset: Tagset) -> Sentence:
    """Give a chunker's words their categories and features, and each phrase those of its head."""
    entries = [next(iter(tagset.entries(token)), None) for token in sentence.tokens]

    def build(node: Node, children: tuple[Node, ...]) -> Node:
        position = node.head if children else node.start
        entry = None if position is None or node.start == node.end else entries[position]
        if entry is None:
            return replace(node, children=children)
        category = node.category if children or node.category == LOOSE else entry.category
        return replace(node, category=category, children=children, features=entry.features)

    return replace(sentence, root=rebuild(sentence.tree.node, build))


def as_units(chunked: Sentence) -> Sentence:
    """The sentence with one token for each chunk and each loose word."""
    labels = {(span.start, span.end): span.label for span in chunked.spans}

    def unit(node: Node) -> Token:
        head = chunked.tokens[node.head_position]
        if not node.children:
            return head
        label = labels.get((node.start, node.end), node.category)
        first = chunked.tokens[node.start]
        return _Unit(
            head.form, head.lemma, head.tag, head.morphology, head.xpos, label=label, first=first
        )

    return replace(chunked, tokens=tuple(map(unit, chunked.tree.node.children)))


def grafted(parsed: Sentence, chunked: Sentence, phrases: Collection[str]) -> Sentence:
    """The parse of ``as_units(chunked)``, with each chunk back in its unit's place.

    A chunk takes the name by which the grammar matched it, if that is one of ``phrases``.
    """
    units = chunked.tree.node.children
    edges = [*(unit.start for unit in units), len(chunked.tokens)]
    markers = (f"{marker_prefix(chunked.number)}{number}" for number in count())

    def place(node: Node, children: tuple[Node, ...]) -> Node:
        start, end = edges[node.start], edges[node.end]
        if children or start == end:
            head = None if node.head is None else units[node.head].head_position
            return replace(node, start=start, end=end, children=children, head=head)
        unit = units[node.start]
        matched_as_word = len(unit.children) == 1 and unit.children[0].category == node.category
        if matched_as_word or not unit.children:
            return replace(node, start=start, end=end)
        category = node.category if node.category in phrases else unit.category
        return replace(unit, category=category, features=node.features, role=node.role or unit.role)

    def mark(node: Node, children: tuple[Node, ...]) -> Node:
        return replace(node, children=children, marker=next(markers)) if children else node

    root = rebuild(rebuild(parsed.tree.node, place), mark)
    return replace(chunked, root=root, over_budget=parsed.over_budget)
