"""The plain, immutable records that every stage reads and writes.

Their fields are also the fields of the JSON Lines format, so a name here is a promise.
Spans are half-open ranges of token positions within one sentence.
"""

from collections.abc import Iterable, Iterator, Mapping

from msgspec import Struct

LOOSE = "PALABRA"
"""The category of a word that belongs to no phrase."""

WORD = "word"
"""The category of a word that is in a phrase, but not as one of any category."""

ROOT = "sentence"
"""The category of a tree's root, unless the grammar gives it another."""

RESOLVED = {"attachment": "resolved"}
"""The features of a root that the resolvers have attached."""


def marker_prefix(sentence_number: int) -> str:
    """What a sentence's discourse markers begin with. The phrase's own number follows."""
    return f"x{sentence_number}_"


class Reading(Struct, frozen=True, gc=False):
    """One analysis of an ambiguous word."""

    lemma: str | None
    tag: str


class Token(Struct, frozen=True, gc=False, cache_hash=True, omit_defaults=True):
    """A word. It holds no position, so equal tokens can be one object."""

    form: str
    lemma: str | None
    tag: str
    """Empty until the word is tagged. From CoNLL-U, the UPOS if there is one."""
    morphology: str = ""
    """Features that the tag leaves out, written as in CoNLL-U: ``Gender=Fem|Number=Sing``."""
    xpos: str = ""
    """The language-specific tag, when CoNLL-U gives it beside a UPOS."""
    alternatives: tuple[Reading, ...] = ()
    """Further analyses, the likeliest first."""
    clitics: tuple[str, ...] = ()


Offsets = tuple[tuple[int, int], ...]
"""Each token's range of characters."""


def text_of(tokens: Iterable[Token]) -> str:
    return " ".join([token.form for token in tokens])


class Node(Struct, frozen=True, gc=False, omit_defaults=True):
    """A slot structure: a phrase, a word (no children) or an empty slot (no words)."""

    category: str
    start: int
    end: int
    children: tuple["Node", ...]
    head: int | None = None
    """The position of a phrase's head word."""
    features: Mapping[str, str] = {}
    marker: str | None = None
    """The discourse marker. Phrases that refer to one thing share it once they are resolved."""
    arguments: tuple[str, ...] = ()
    """The rule's arguments, as Prolog writes them."""
    role: str | None = None
    """What the node is to its parent: ``conjunct``, or a function such as ``subject``."""

    @property
    def head_position(self) -> int:
        """Where the head word is. A word is its own head, and so is a headless phrase's first."""
        return self.start if self.head is None else self.head

    @property
    def is_resolved(self) -> bool:
        """Whether it is a root that the resolvers have attached."""
        return RESOLVED.items() <= self.features.items()

    def walk(self) -> Iterator["Node"]:
        """This node and all below it, parents first and from left to right."""
        stack = [self]
        while stack:
            node = stack.pop()
            yield node
            stack += reversed(node.children)


class Span(Struct, frozen=True, gc=False, omit_defaults=True):
    """A chunk: a labelled range of tokens that overlaps no other."""

    label: str
    start: int
    end: int
    function: str | None = None


class Antecedent(Struct, frozen=True, gc=False):
    """The head word of a noun phrase. ``sentence`` counts from 0 in the document."""

    sentence: int
    head: int


class Link(Struct, frozen=True, gc=False, omit_defaults=True):
    """What a resolver found for the word at position ``token``."""

    kind: str
    token: int
    antecedent: Antecedent | None
    why: tuple[str, ...] = ()
    """What was ruled out, and what decided."""
    text: str | None = None
    """The words that the pronoun or the gap stands for."""
    gap: int | None = None
    """For omitted words, the position of the token before which they would stand."""
    verb: int | None = None
    """The position of the verb that an extraposed phrase belongs to, or that a gap repeats."""
    confidence: float | None = None
    """The chance that the antecedent is right, from 0 to 1."""
    marker: str | None = None
    """The discourse marker of what the word refers to, if that is what its antecedent does."""
