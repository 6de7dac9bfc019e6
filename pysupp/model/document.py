"""Sentences and documents.

Stages pass a flat stream of sentences, and each returns new ones (``msgspec.structs.replace``).
A document begins wherever ``Sentence.number`` is 0.
"""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, overload

from msgspec import Struct

from pysupp.core.declarations import USUAL_DECLARATIONS, Declarations
from pysupp.core.errors import SuppError
from pysupp.core.parsed import root_of
from pysupp.core.people import EntityNote, QuotedWords
from pysupp.core.predicates import Predicate
from pysupp.core.records import Contraction, Link, Node, Span, Token, text_of
from pysupp.core.terms import Term, value_of
from pysupp.model import misspellings
from pysupp.model.chains import Chain, chains
from pysupp.model.entities import EntitySummary, entities_of
from pysupp.model.facts.collection import Facts
from pysupp.model.facts.extraction import facts_of
from pysupp.model.phrases import Chunk, SlotStructure
from pysupp.model.quotes import Quote, quotes_of

if TYPE_CHECKING:
    import nltk


class Sentence(Struct, frozen=True, gc=False):
    """A sentence's tokens, with whatever a corpus or the stages so far have said about them.

    Attributes:
        tokens: The words and punctuation marks, in order.
        document: The document's name: its ``# newdoc id``, or else its file.
        number: The sentence's place in its document, from 0.
        file: The name of the file that it was read from.
        line: The line of that file at which it begins.
        offsets: For running text, each token's range of characters in its file.
        conllu: The lines of a CoNLL-U sentence, kept so that writing it back loses nothing.
        root: The tree as plain records, or None before parsing. ``tree`` is easier to search.
        spans: The chunks as plain records. ``chunks`` gives them with their words.
        links: What the resolvers found for its anaphors and gaps.
        over_budget: Whether the parser ran out of inferences, so that the tree is partial.
        language: The name of the language in which it was tokenized, tagged or parsed.
        declarations: What the grammar that parsed it calls its chunks and phrases.
        underscored: For running text, the positions of the tokens that were written with an
            underscore. In any other token, underscores join the words of a multiword.
        predicates: Each verb with its arguments, as plain records, or None before resolving.
            ``Document.facts`` gives them with their words and referents.
        quotes: Each run of quoted words, with its speaker. ``Document.quotes`` joins them.
        entities: What is known of the people and the names in it, or None before resolving.
        contractions: The written words that stand for several tokens and are not spelt as they.
        divisions: What its corpus says that it belongs to, from the outermost in, as pairs of a
            name and a value: ``("chapter", "3")``, ``("speaker", "Ana")``.
        parsed_as: The start symbol with its arguments, as Prolog text, if it matched the whole
            sentence. ``term`` gives it as a value.
    """

    tokens: tuple[Token, ...]
    document: str = ""
    number: int = 0
    file: str = ""
    line: int = 0
    offsets: tuple[tuple[int, int], ...] = ()
    conllu: tuple[str, ...] = ()
    root: Node | None = None
    spans: tuple[Span, ...] = ()
    links: tuple[Link, ...] = ()
    over_budget: bool = False
    language: str = ""
    declarations: Declarations = USUAL_DECLARATIONS
    underscored: tuple[int, ...] = ()
    predicates: tuple[Predicate, ...] | None = None
    quotes: tuple[QuotedWords, ...] = ()
    entities: tuple[EntityNote, ...] | None = None
    contractions: tuple[Contraction, ...] = ()
    divisions: tuple[tuple[str, str], ...] = ()
    parsed_as: str | None = None

    @property
    def text(self) -> str:
        """The forms of the tokens, joined by spaces."""
        return text_of(self.tokens)

    @property
    def chunks(self) -> tuple[Chunk, ...]:
        """The flat view: simple phrases in order, with no overlaps."""
        return tuple(Chunk(s.label, s.start, s.end, s.function, self.tokens) for s in self.spans)

    @property
    def tree(self) -> SlotStructure:
        """The slot structure. Before parsing, every word in it is loose."""
        return SlotStructure(root_of(self), self.tokens, None, self.declarations)

    @property
    def term(self) -> Term | None:
        """The start symbol with its arguments, or None if it did not match the whole sentence."""
        value = None if self.parsed_as is None else value_of(self.parsed_as)
        return value if value is None or isinstance(value, Term) else Term(str(value))

    def to_nltk(self, *, chunks: bool = False) -> "nltk.Tree":
        """Convert the sentence to an NLTK tree. It needs the extra ``nltk``.

        Args:
            chunks: Whether to give the flat tree of ``nltk.chunk`` in place of the slot structure.

        Returns:
            An ``nltk.Tree``, without the empty slots.

        Example:
            >>> import pysupp
            >>> [sentence] = pysupp.load("es").parse("Eva/NP00000 canta/VMIP3S0")
            >>> print(sentence.to_nltk(chunks=True))
            (S (NP Eva/NP00000) (VP canta/VMIP3S0))
        """
        from pysupp.render.nltk import chunk_tree

        return chunk_tree(self) if chunks else self.tree.to_nltk()

    def _repr_svg_(self) -> str:
        from pysupp.render import svg

        return svg.image(self)

    def __repr__(self) -> str:
        return f"<Sentence {self.text!r}>"


class Document(Struct, frozen=True):
    """The sentences of one text. It can be iterated, indexed and sliced like a tuple.

    Attributes:
        sentences: The sentences, in order.
    """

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
        """The coreference chains that resolvers found. Each has a ``marker`` and ``mentions``."""
        return chains(self.sentences)

    @property
    def facts(self) -> Facts:
        """Who did what to whom: a ``Fact`` for each verb. The document must have been resolved."""
        self._check_resolved("facts", (sentence.predicates for sentence in self.sentences))
        return Facts(facts_of(self.sentences))

    @property
    def quotes(self) -> tuple[Quote, ...]:
        """The quotations of a resolved document, with the fields of ``supp quotes``."""
        self._check_resolved("quotes", (sentence.entities for sentence in self.sentences))
        return tuple(quotes_of(self.sentences))

    @property
    def entities(self) -> tuple[EntitySummary, ...]:
        """The people and names of a resolved document, with the fields of ``supp entities``."""
        self._check_resolved("entities", (sentence.entities for sentence in self.sentences))
        return tuple(entities_of(self.sentences))

    def _check_resolved(self, what: str, findings: Iterable[object]) -> None:
        if self.sentences and all(found is None for found in findings):
            cause = f"the document has no {what}, as it is not resolved"
            raise SuppError(f"{cause}\n  Parse it with load(resolve=True).")

    def find_all(
        self, category: str | None = None, /, **features: str | int
    ) -> list[SlotStructure]:
        """Search every sentence's tree, as ``SlotStructure.find_all`` searches one.

        Args:
            category: The category to look for, or None for any.
            **features: The value that each named feature must have.

        Returns:
            The structures that match, in the order of the text.

        Example:
            >>> import pysupp
            >>> document = pysupp.load("es").parse([[("Eva", "NP00000")], [("Luis", "NP00000")]])
            >>> [phrase.text for phrase in document.find_all("np")]
            ['Eva', 'Luis']
        """
        trees = [sentence.tree for sentence in self.sentences]
        found = [each for tree in trees for each in tree._search(category, features)]
        if trees and not found:
            roots, declarations = (tree.node for tree in trees), self.sentences[0].declarations
            misspellings.warn_of(category, features, roots, declarations)
        return found

    def to_nltk(self, *, chunks: bool = False) -> "list[nltk.Tree]":
        """Convert each sentence to an NLTK tree. It needs the extra ``nltk``.

        Args:
            chunks: Whether to give the flat trees of ``nltk.chunk`` in place of slot structures.

        Returns:
            An ``nltk.Tree`` for each sentence.

        Example:
            >>> import pysupp
            >>> pysupp.load("es").parse("Eva/NP00000").to_nltk(chunks=True)
            [Tree('S', [Tree('NP', [('Eva', 'NP00000')])])]
        """
        return [sentence.to_nltk(chunks=chunks) for sentence in self.sentences]

    def _repr_html_(self) -> str:
        from pysupp.render import notebook

        return notebook.framed(self.sentences)
