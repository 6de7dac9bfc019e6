"""Views that put words to the records, for programs that walk and search a parse."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import TYPE_CHECKING

from pysupp.core.declarations import USUAL, Declarations
from pysupp.core.records import LOOSE, Node, Token, text_of
from pysupp.model import misspellings

if TYPE_CHECKING:
    import nltk


@dataclass(frozen=True, slots=True, repr=False)
class Chunk:
    """A simple phrase in the flat view of a sentence."""

    label: str
    start: int
    end: int
    function: str | None
    _words: tuple[Token, ...]

    @property
    def tokens(self) -> tuple[Token, ...]:
        return self._words[self.start : self.end]

    @property
    def text(self) -> str:
        return text_of(self.tokens)

    def __repr__(self) -> str:
        return f"<Chunk {self.label} {self.text!r}>"


@dataclass(frozen=True, slots=True, repr=False, eq=False)
class SlotStructure:
    """A phrase, a word or an empty slot, seen with its sentence's words and its parent."""

    node: Node
    _words: tuple[Token, ...]
    parent: "SlotStructure | None" = None
    _declarations: Declarations = USUAL

    @property
    def category(self) -> str:
        return self.node.category

    @property
    def start(self) -> int:
        return self.node.start

    @property
    def end(self) -> int:
        return self.node.end

    @property
    def arguments(self) -> tuple[str, ...]:
        return self.node.arguments

    @property
    def features(self) -> Mapping[str, str]:
        """The features after unification. One that no word states is absent."""
        return MappingProxyType(self.node.features)

    @property
    def marker(self) -> str | None:
        return self.node.marker

    @property
    def role(self) -> str | None:
        return self.node.role

    @property
    def tokens(self) -> tuple[Token, ...]:
        return self._words[self.start : self.end]

    @property
    def text(self) -> str:
        return text_of(self.tokens)

    @property
    def head(self) -> Token | None:
        """The head word. A word is its own head, and an empty slot has none."""
        if self.is_empty:
            return None
        return self._words[self.node.head_position]

    @property
    def is_empty(self) -> bool:
        return self.start == self.end

    @property
    def is_word(self) -> bool:
        return not self.is_empty and not self.node.children

    @property
    def is_loose(self) -> bool:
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
        """This structure and all that hold words below it, parents first."""
        stack = [self]
        while stack:
            structure = stack.pop()
            yield structure
            stack += reversed(structure.children)

    def find_all(
        self, category: str | None = None, /, **features: str | int
    ) -> list["SlotStructure"]:
        """The structures of ``walk`` that have this category and these features.

        ``form``, ``lemma`` and ``tag`` are those of the head word.
        """
        found = list(self._search(category, features))
        if not found:
            misspellings.warn_of(category, features, [self.node], self._declarations)
        return found

    def find(self, category: str | None = None, /, **features: str | int) -> "SlotStructure | None":
        """The first of ``find_all``, if there is one."""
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
        """An NLTK tree, with each word under its category and without the empty slots."""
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
