"""A sentence as the layers below ``Sentence`` know it, so that they need not import it."""

from typing import Protocol

from pysupp.core.declarations import Declarations
from pysupp.core.records import LOOSE, ROOT, Link, Node, Span, Token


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


def root_of(sentence: ParsedSentence) -> Node:
    """The root of a sentence's tree. Before parsing, it is one in which every word is loose."""
    if sentence.root:
        return sentence.root
    size = len(sentence.tokens)
    return Node(ROOT, 0, size, tuple(Node(LOOSE, at, at + 1, ()) for at in range(size)))
