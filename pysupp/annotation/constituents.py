"""A tree that can be climbed as well as descended, and what the treebanks' rules have in common."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from pysupp.core.records import Node, Token
from pysupp.tagsets.shapes import is_punctuation

Range = tuple[int, int]
HeadRules = Mapping[str, Sequence[Collection[str]]]
"""For a phrase's label, the labels that may head it. The first group that is present wins."""

_CONJUNCTIONS = ("CC", "CONJP", "conj")


@dataclass(slots=True, eq=False, repr=False)
class Constituent:
    """A node of a treebank's tree that also knows its parent."""

    label: str
    start: int
    end: int
    role: str | None
    is_word: bool
    parent: "Constituent | None"
    place: int
    """Its position among its sisters."""
    children: list["Constituent"] = field(default_factory=list)
    heads: "set[Constituent] | None" = None
    """The children that head it. `function` fills this in when it first needs them."""

    @property
    def is_empty(self) -> bool:
        return self.start == self.end

    def walk(self) -> Iterator["Constituent"]:
        stack = [self]
        while stack:
            constituent = stack.pop()
            yield constituent
            stack += reversed(constituent.children)

    def outermost(self, labels: Collection[str]) -> Iterator["Constituent"]:
        """The constituents with one of these labels that lie inside no other, in order."""
        stack = [self]
        while stack:
            constituent = stack.pop()
            if constituent.label in labels:
                yield constituent
            else:
                stack += reversed(constituent.children)

    def function(self, heads: HeadRules) -> str | None:
        """The function tag of the highest constituent that this one heads and that has a tag."""
        child, role = self, self.role
        while (parent := child.parent) is not None:
            if parent.heads is None:
                parent.heads = _heads_of(parent, heads)
            if child not in parent.heads:
                break
            child, role = parent, parent.role or role
        return role


def _heads_of(parent: Constituent, heads: HeadRules) -> set[Constituent]:
    """The children that head a phrase. Every conjunct does, but an apposition does not."""
    sisters = [sister for sister in parent.children if not sister.is_empty]
    for group in heads.get(parent.label, ()):
        if found := [sister for sister in sisters if sister.label in group]:
            several = found[0].is_word or any(sister.label in _CONJUNCTIONS for sister in sisters)
            return set(found if several else found[:1])
    return set()


def climbable(root: Node, label: Callable[[Node], str] = lambda node: node.category) -> Constituent:
    """Copy a tree as constituents, which know their parents. ``label`` names each node."""

    def copy(node: Node, parent: Constituent | None, place: int) -> Constituent:
        # In AnCora a phrase may be a word as well, which then stands before its children.
        own_end = node.children[0].start if node.children else node.end
        is_word = node.start < own_end
        return Constituent(label(node), node.start, node.end, node.role, is_word, parent, place)

    top = copy(root, None, 0)
    stack = [(root, top)]
    while stack:
        node, made = stack.pop()
        made.children = [copy(child, made, place) for place, child in enumerate(node.children)]
        stack += zip(node.children, made.children, strict=True)
    return top


def is_word(node: Node) -> bool:
    return not node.children and node.start < node.end


def trimmed(tokens: Sequence[Token], start: int, end: int) -> Range:
    """A range without the punctuation at its edges. It may come out empty."""
    while start < end and is_punctuation(tokens[start].tag):
        start += 1
    while start < end and is_punctuation(tokens[end - 1].tag):
        end -= 1
    return start, end
