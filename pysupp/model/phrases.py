"""Chunks and tree nodes together with their words, for programs that walk and search a parse."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import TYPE_CHECKING

from pysupp.core.declarations import USUAL_DECLARATIONS, Declarations
from pysupp.core.records import LOOSE, Node, Token, text_of
from pysupp.core.terms import Term, value_of
from pysupp.model import misspellings

if TYPE_CHECKING:
    import nltk


@dataclass(frozen=True, slots=True, repr=False)
class Chunk:
    """A simple phrase in the flat view of a sentence. Chunks never overlap.

    Attributes:
        label: The type of the chunk, such as ``NP`` or ``VP``.
        start: The position of its first token in the sentence.
        end: The position after its last token.
        function: Its grammatical function, if a corpus or a learned chunker gives one.
    """

    label: str
    start: int
    end: int
    function: str | None
    _words: tuple[Token, ...]

    @property
    def tokens(self) -> tuple[Token, ...]:
        """The tokens from ``start`` to ``end``."""
        return self._words[self.start : self.end]

    @property
    def text(self) -> str:
        """The forms of the tokens, joined by spaces."""
        return text_of(self.tokens)

    def __repr__(self) -> str:
        return f"<Chunk {self.label} {self.text!r}>"


@dataclass(frozen=True, slots=True, repr=False, eq=False)
class SlotStructure:
    """A phrase, a word or an empty slot, seen with its sentence's words and its parent.

    Attributes:
        node: The plain record of which this is a view.
        parent: The structure in which this is a slot, or None for the root.
    """

    node: Node
    _words: tuple[Token, ...]
    parent: "SlotStructure | None" = None
    _declarations: Declarations = USUAL_DECLARATIONS

    @property
    def category(self) -> str:
        """A phrase's symbol, such as ``np``, or a word's class, such as ``noun``."""
        return self.node.category

    @property
    def start(self) -> int:
        """The position of the first token in the sentence."""
        return self.node.start

    @property
    def end(self) -> int:
        """The position after the last token."""
        return self.node.end

    @property
    def arguments(self) -> tuple[str, ...]:
        """The arguments of the rule that built the phrase, as Prolog writes them."""
        return self.node.arguments

    @property
    def term(self) -> Term:
        """The category with the rule's arguments, as values that can be taken apart."""
        return Term(self.category, tuple(map(value_of, self.arguments)))

    @property
    def features(self) -> Mapping[str, str]:
        """The features after unification. A feature that no word states is absent."""
        return MappingProxyType(self.node.features)

    @property
    def marker(self) -> str | None:
        """The discourse marker. Once resolved, phrases that refer to one thing share it."""
        return self.node.marker

    @property
    def role(self) -> str | None:
        """What this is to its parent: ``conjunct``, a function such as ``subject``, or None."""
        return self.node.role

    @property
    def tokens(self) -> tuple[Token, ...]:
        """The tokens from ``start`` to ``end``."""
        return self._words[self.start : self.end]

    @property
    def text(self) -> str:
        """The forms of the tokens, joined by spaces."""
        return text_of(self.tokens)

    @property
    def head(self) -> Token | None:
        """The head word. A word is its own head, and an empty slot has none."""
        if self.is_empty:
            return None
        return self._words[self.node.head_position]

    @property
    def is_empty(self) -> bool:
        """Whether it has no words, like the slot of an absent optional constituent."""
        return self.start == self.end

    @property
    def is_word(self) -> bool:
        """Whether it is a leaf of the tree that holds a word."""
        return not self.is_empty and not self.node.children

    @property
    def is_loose(self) -> bool:
        """Whether it is a word that belongs to no phrase."""
        return self.category == LOOSE

    @property
    def slots(self) -> tuple["SlotStructure", ...]:
        """The constituents in order, with an empty slot for each absent optional."""
        words, declarations = self._words, self._declarations
        return tuple(SlotStructure(slot, words, self, declarations) for slot in self.node.children)

    @property
    def children(self) -> tuple["SlotStructure", ...]:
        """The slots that hold words."""
        return tuple(slot for slot in self.slots if not slot.is_empty)

    @property
    def conjuncts(self) -> tuple["SlotStructure", ...]:
        """The members of a coordination, or nothing if this is not one."""
        return tuple(slot for slot in self.slots if slot.role == "conjunct")

    def walk(self) -> Iterator["SlotStructure"]:
        """Go through the tree, parents first and from left to right.

        Yields:
            This structure, and each one below it that holds words.

        Example:
            >>> import pysupp
            >>> [sentence] = pysupp.load("es").parse("la/DA0FS0 luna/NCFS000")
            >>> [structure.category for structure in sentence.tree.walk()]
            ['sentence', 'np', 'simpleNP', 'determiner', 'noun']
        """
        stack = [self]
        while stack:
            structure = stack.pop()
            yield structure
            stack += reversed(structure.children)

    def find_all(
        self, category: str | None = None, /, **features: str | int
    ) -> list["SlotStructure"]:
        """Search this structure and those below it. A misspelt name gives a ``SuppWarning``.

        Args:
            category: The category to look for, or None for any.
            **features: The value that each named feature must have. ``form``, ``lemma`` and
                ``tag`` are tested on the head word.

        Returns:
            The structures that match, in the order of ``walk``.

        Example:
            >>> import pysupp
            >>> [sentence] = pysupp.load("es").parse("sol/NCMS000 y/CC luna/NCFS000")
            >>> sentence.tree.find_all("simpleNP", gender="feminine")
            [<SlotStructure simpleNP 'luna'>]
        """
        found = list(self._search(category, features))
        if not found:
            misspellings.warn_of(category, features, [self.node], self._declarations)
        return found

    def find(self, category: str | None = None, /, **features: str | int) -> "SlotStructure | None":
        """Search as ``find_all`` does, but stop at the first match.

        Args:
            category: The category to look for, or None for any.
            **features: The value that each named feature must have.

        Returns:
            The first structure that matches, or None.

        Example:
            >>> import pysupp
            >>> [sentence] = pysupp.load("es").parse("sol/NCMS000 y/CC luna/NCFS000")
            >>> sentence.tree.find("noun").text
            'sol'
        """
        found = next(self._search(category, features), None)
        if found is None:
            misspellings.warn_of(category, features, [self.node], self._declarations)
        return found

    def _search(
        self, category: str | None, features: dict[str, str | int]
    ) -> Iterator["SlotStructure"]:
        for structure in self.walk():
            if category in (None, structure.category) and all(
                structure._value(name) == str(value) for name, value in features.items()
            ):
                yield structure

    def _value(self, name: str) -> str | None:
        if name in ("form", "lemma", "tag"):
            value: str | None = getattr(self.head, name, None)
            return value
        return self.node.features.get(name)

    def to_nltk(self) -> "nltk.Tree":
        """Convert the structure to an NLTK tree. It needs the extra ``nltk``.

        Returns:
            An ``nltk.Tree``, with each word under its category and without the empty slots.

        Example:
            >>> import pysupp
            >>> [sentence] = pysupp.load("es").parse("la/DA0FS0 luna/NCFS000")
            >>> print(sentence.tree.find("simpleNP").to_nltk())
            (simpleNP (determiner la) (noun luna))
        """
        from pysupp.render.nltk import tree

        return tree(self.node, self._words)

    def _repr_svg_(self) -> str:
        from pysupp.render import svg

        return svg.picture(self.node, self._words, self._declarations)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SlotStructure) and self.node is other.node

    def __hash__(self) -> int:
        return id(self.node)

    def __repr__(self) -> str:
        return f"<SlotStructure {self.category} {self.text!r}>"
