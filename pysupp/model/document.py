"""Sentences and documents.

Stages pass a flat stream of sentences, and each returns new ones (``msgspec.structs.replace``).
A document begins wherever ``Sentence.number`` is 0.
"""

from collections.abc import Iterator
from typing import TYPE_CHECKING, overload

from msgspec import Struct

from pysupp.core.declarations import USUAL, Declarations
from pysupp.core.parsed import root_of
from pysupp.core.records import Link, Node, Span, Token, text_of
from pysupp.model import misspellings
from pysupp.model.chains import Chain, chains
from pysupp.model.phrases import Chunk, SlotStructure

if TYPE_CHECKING:
    import nltk


class Sentence(Struct, frozen=True, gc=False):
    """Tokens, with whatever a corpus or the stages so far have said about them."""

    tokens: tuple[Token, ...]
    document: str = ""
    """The document's name: its ``# newdoc id``, or else its file."""
    number: int = 0
    """The sentence's place in its document, from 0."""
    file: str = ""
    line: int = 0
    offsets: tuple[tuple[int, int], ...] = ()
    """For running text, each token's range of characters in its file."""
    conllu: tuple[str, ...] = ()
    """The lines of a CoNLL-U sentence, kept so that writing it back loses nothing."""
    root: Node | None = None
    spans: tuple[Span, ...] = ()
    links: tuple[Link, ...] = ()
    over_budget: bool = False
    """Whether the parser ran out of inferences, so that the tree is only what it could keep."""
    language: str = ""
    """The name of the language as which it was tokenized, tagged or parsed."""
    declarations: Declarations = USUAL
    """What the grammar that parsed it calls its chunks and phrases."""
    underscored: tuple[int, ...] = ()
    """For running text, the tokens with underscores of their own. Any others join a multiword."""

    @property
    def text(self) -> str:
        return text_of(self.tokens)

    @property
    def chunks(self) -> tuple[Chunk, ...]:
        """The flat view: simple phrases in order, with no overlaps."""
        return tuple(Chunk(s.label, s.start, s.end, s.function, self.tokens) for s in self.spans)

    @property
    def tree(self) -> SlotStructure:
        """The slot structure. Before parsing, every word in it is loose."""
        return SlotStructure(root_of(self), self.tokens, None, self.declarations)

    def to_nltk(self, *, chunks: bool = False) -> "nltk.Tree":
        """The slot structure as an NLTK tree, or the chunks as ``nltk.chunk`` would give them."""
        from pysupp.render.nltk import chunk_tree

        return chunk_tree(self) if chunks else self.tree.to_nltk()

    def _repr_svg_(self) -> str:
        from pysupp.render import svg

        return svg.image(self)

    def __repr__(self) -> str:
        return f"<Sentence {self.text!r}>"


class Document(Struct, frozen=True):
    """The sentences of one text."""

    sentences: tuple[Sentence, ...]

    def __iter__(self) -> Iterator[Sentence]:
        return iter(self.sentences)

    def __len__(self) -> int:
        return len(self.sentences)

    @overload
    def __getitem__(self, index: int) -> Sentence: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[Sentence, ...]: ...
    def __getitem__(self, index: int | slice) -> Sentence | tuple[Sentence, ...]:
        return self.sentences[index]

    @property
    def chains(self) -> tuple[Chain, ...]:
        """For each person or thing that resolvers have found mentioned again, all its mentions."""
        return chains(self.sentences)

    def find_all(
        self, category: str | None = None, /, **features: str | int
    ) -> list[SlotStructure]:
        """The slot structures of every sentence that have this category and these features."""
        trees = [sentence.tree for sentence in self.sentences]
        found = [each for tree in trees for each in tree._search(category, features)]
        if trees and not found:
            roots, declarations = (tree.node for tree in trees), self.sentences[0].declarations
            misspellings.warn_of(category, features, roots, declarations)
        return found

    def to_nltk(self, *, chunks: bool = False) -> "list[nltk.Tree]":
        """An NLTK tree for each sentence."""
        return [sentence.to_nltk(chunks=chunks) for sentence in self.sentences]

    def _repr_html_(self) -> str:
        from pysupp.render import notebook

        return notebook.framed(self.sentences)
