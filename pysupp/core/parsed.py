"""A sentence as the layers below ``Sentence`` know it, so that they need not import it."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Protocol, TypeVar

from pysupp.core.declarations import Declarations
from pysupp.core.people import EntityNote, QuotedWords
from pysupp.core.predicates import Predicate
from pysupp.core.records import LOOSE, ROOT, Contraction, Link, Node, Offsets, Span, Token

OPENING_MARKS = frozenset("¿¡([«“")
CLOSING_MARKS = frozenset([*".,;:?!)]»”…", "..."])
"""The marks that have no space after them, and those that have none before them."""
_ADDRESS = re.compile(r"@|://|^www\.|^[#_]\w|\w_$|\w\.[a-z]{2,4}$")


class ParsedSentence(Protocol):
    """The fields of a ``Sentence`` that renderers and views read."""

    @property
    def tokens(self) -> tuple[Token, ...]: ...
    @property
    def document(self) -> str: ...
    @property
    def number(self) -> int: ...
    @property
    def root(self) -> Node | None: ...
    @property
    def spans(self) -> tuple[Span, ...]: ...
    @property
    def links(self) -> tuple[Link, ...]: ...
    @property
    def over_budget(self) -> bool: ...
    @property
    def declarations(self) -> Declarations: ...
    @property
    def file(self) -> str: ...
    @property
    def line(self) -> int: ...
    @property
    def offsets(self) -> Offsets: ...
    @property
    def underscored(self) -> tuple[int, ...]: ...
    @property
    def contractions(self) -> tuple[Contraction, ...]: ...
    @property
    def predicates(self) -> tuple[Predicate, ...] | None: ...
    @property
    def quotes(self) -> tuple[QuotedWords, ...]: ...
    @property
    def entities(self) -> tuple[EntityNote, ...] | None: ...


S = TypeVar("S", bound=ParsedSentence)


def by_document(sentences: Iterable[S]) -> Iterator[Iterator[S]]:
    """Divide a stream into its documents, lazily. A document begins at each sentence 0."""
    documents = 0

    def document(sentence: S) -> int:
        nonlocal documents
        if sentence.number == 0:
            documents += 1
        return documents

    return (own for _, own in groupby(sentences, document))


def root_of(sentence: ParsedSentence) -> Node:
    """The root of a sentence's tree. Before parsing, it is one in which every word is loose."""
    if sentence.root:
        return sentence.root
    size = len(sentence.tokens)
    return Node(ROOT, 0, size, tuple(Node(LOOSE, at, at + 1, ()) for at in range(size)))


def as_written(sentence: ParsedSentence, start: int, end: int) -> str:
    """Some tokens as the text had them: multiwords with spaces, and punctuation without.

    Where the input has no offsets, punctuation is spaced as is usual.
    """
    return "".join(written_words(sentence, start, end))


def written_words(sentence: ParsedSentence, start: int, end: int) -> list[str]:
    """The part of ``as_written`` that each token gives, with any space before it.

    A contraction is all in its first token, and the others give nothing.
    """
    parts, tokens, offsets = [], sentence.tokens, sentence.offsets
    whole = _contracted(sentence, start, end) if sentence.contractions else {}
    for at in range(start, end):
        form = whole.get(at, tokens[at].form)
        if offsets:
            is_glued = at == start or offsets[at - 1][1] == offsets[at][0]
        else:
            is_glued = at == start or form in CLOSING_MARKS or tokens[at - 1].form in OPENING_MARKS
        word = form if at in sentence.underscored else spaced(form)
        parts.append(word if is_glued or not word else f" {word}")
    return parts


def _contracted(sentence: ParsedSentence, start: int, end: int) -> dict[int, str]:
    """What to write for each token of the contractions that lie wholly within a range."""
    return {
        at: each.form if at == each.start else ""
        for each in sentence.contractions
        if start <= each.start and each.end <= end
        for at in range(each.start, each.end)
    }


def spaced(text: str) -> str:
    """Text with a space for each underscore that joins the words of a multiword."""
    if text.isalnum():
        return text
    words = (word if is_address(word) else word.replace("_", " ") for word in text.split())
    return " ".join(" ".join(words).split()) or text


def is_address(word: str) -> bool:
    """Whether a word is an address, a handle or a file's name, which must be spelt as it is."""
    return bool(_ADDRESS.search(word))
