"""The plain, immutable records that every stage reads and writes.

Their fields are also the fields of the JSON Lines format, so a name here is a promise.
Spans are half-open ranges of token positions within one sentence.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence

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
    """The start of a sentence's discourse markers: ``x2_`` for ``x2_0``, ``x2_1`` and so on."""
    return f"x{sentence_number}_"


class Reading(Struct, frozen=True, gc=False):
    """One analysis of an ambiguous word."""

    lemma: str | None
    tag: str


class Token(Struct, frozen=True, gc=False, cache_hash=True, omit_defaults=True):
    """A word with its analysis. It holds no position, so equal tokens can be one object.

    Attributes:
        form: The word as it is written.
        lemma: Its dictionary form, or None if that is unknown.
        tag: Its tag, which is empty until it is tagged. From CoNLL-U, the UPOS if there is one.
        morphology: Features that the tag leaves out, as in CoNLL-U: ``Gender=Fem|Number=Sing``.
        xpos: The language-specific tag, when CoNLL-U gives it beside a UPOS.
        alternatives: Further analyses, each a lemma and a tag, the likeliest first.
        clitics: The pronouns that a corpus's analysis joins to a verb, like *lo* in ``ver+lo``.
    """

    form: str
    lemma: str | None
    tag: str
    morphology: str = ""
    xpos: str = ""
    alternatives: tuple[Reading, ...] = ()
    clitics: tuple[str, ...] = ()


Offsets = tuple[tuple[int, int], ...]
"""Each token's range of characters."""


class Contraction(Struct, frozen=True, gc=False):
    """One written word that stands for several tokens, as *del* may for *de el*."""

    start: int
    end: int
    form: str


def text_of(tokens: Iterable[Token]) -> str:
    """The forms of the tokens, joined by spaces."""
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
        """The position of the head word. For a word or a phrase with no head, it is ``start``."""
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
    """The place of the noun phrase that an anaphor refers to.

    Attributes:
        sentence: The number of its sentence in the document, from 0.
        head: The position of its head word in that sentence.
    """

    sentence: int
    head: int


class Link(Struct, frozen=True, gc=False, omit_defaults=True):
    """A resolver's finding about one word: what it refers to, or what was left out beside it.

    Attributes:
        kind: The sort of link, such as ``pronoun``, ``possessive`` or ``zero``.
        token: The position of the word in its sentence.
        antecedent: The phrase that it refers to, or None if none was found.
        why: What was ruled out, and what decided.
        text: The words that the pronoun or the gap stands for.
        gap: For omitted words, the position of the token before which they would stand.
        verb: The position of the verb that an extraposed phrase belongs to, or that a gap repeats.
        confidence: The chance that the antecedent is right, from 0 to 1.
        marker: The discourse marker of the referent, if the word and its antecedent share one.
        clitic: The pronoun, if it is part of the verb at ``token``, as *lo* is in *leerlo*.
    """

    kind: str
    token: int
    antecedent: Antecedent | None
    why: tuple[str, ...] = ()
    text: str | None = None
    gap: int | None = None
    verb: int | None = None
    confidence: float | None = None
    marker: str | None = None
    clitic: str | None = None


def name_around(head: int, words: Sequence[Node]) -> tuple[int, int]:
    """The start and the end of the run of proper nouns, among some words, that holds a head."""
    proper = {word.start for word in words if word.features.get("type") == "proper"}
    start, end = head, head + 1
    while start - 1 in proper:
        start -= 1
    while end in proper:
        end += 1
    return start, end
