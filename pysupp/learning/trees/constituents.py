"""Trees as the learner and the parser both see them, so that both give a phrase the same head."""

from collections.abc import Iterable, Iterator, Sequence

from msgspec import Struct

from pysupp.core.records import LOOSE, ROOT, WORD, Node
from pysupp.learning.heads import head_child
from pysupp.learning.structures import discourse_marker
from pysupp.learning.trees.rules import Bracket, Subtree
from pysupp.model.document import Sentence


class Constituent(Struct, frozen=True, gc=False, eq=False):
    """A phrase or a word. A word has no category and no children, and its level is 0.

    A phrase's level is one more than that of its highest child.
    """

    category: str | None
    start: int
    end: int
    head: int
    level: int = 0
    children: tuple["Constituent", ...] = ()


def words(count: int) -> list[Constituent]:
    return [Constituent(None, i, i + 1, i) for i in range(count)]


def build(
    parts: Sequence[Constituent], brackets: Subtree, tags: Sequence[str]
) -> list[Constituent]:
    """Put the brackets around the parts, and return the constituents that are left at the top."""
    slots: list[Constituent | None] = list(parts)
    for category, start, end in reversed(brackets):
        inside = tuple(filter(None, slots[start:end]))
        are_words = [child.level == 0 for child in inside]
        head = head_child(category, [tags[child.head] for child in inside], are_words)
        level = 1 + max(child.level for child in inside)
        phrase = Constituent(
            category, inside[0].start, inside[-1].end, inside[head].head, level, inside
        )
        slots[start:end] = [phrase] + [None] * (end - start - 1)
    return list(filter(None, slots))


def phrases(constituents: Iterable[Constituent]) -> Iterator[Constituent]:
    """The phrases among and below these, parents first."""
    stack = list(constituents)[::-1]
    while stack:
        if (constituent := stack.pop()).children:
            yield constituent
            stack += reversed(constituent.children)


def tree_brackets(sentence: Sentence) -> Subtree:
    """The phrases of the sentence's tree, other than its root and its gaps."""
    _, *nodes = sentence.tree.node.walk()
    return tuple(
        Bracket(n.category, n.start, n.end) for n in nodes if n.children and n.start < n.end
    )


def chunk_brackets(sentence: Sentence) -> Subtree:
    return tuple(Bracket(span.label, span.start, span.end) for span in sentence.spans)


def slot_structure(sentence: Sentence, top: Sequence[Constituent]) -> Node:
    """Turn the constituents at the top of a sentence into the tree that a parse returns."""
    nodes: dict[Constituent, Node] = {}

    def slots(parts: Sequence[Constituent], leaf: str) -> tuple[Node, ...]:
        return tuple(nodes[c] if c.children else Node(leaf, c.start, c.end, ()) for c in parts)

    for count, phrase in reversed(list(enumerate(phrases(top)))):
        nodes[phrase] = Node(
            phrase.category or WORD,
            phrase.start,
            phrase.end,
            slots(phrase.children, WORD),
            head=phrase.head,
            marker=discourse_marker(sentence, count),
        )
    return Node(ROOT, 0, len(sentence.tokens), slots(top, LOOSE))
