"""Units: the phrases and words between which attachment draws its arcs.

*de la casa* is one unit, and so is *no lo vio*: a simple phrase or a loose word, with what is sure
to go with it. Punctuation and conjunctions only separate units.
"""

from collections.abc import Callable, Iterator, Sequence

from msgspec import Struct

from pysupp.core.records import Node
from pysupp.resolution.record.categories import CONJUNCT

Nodes = tuple[Node, ...]

# The kinds of unit.
NOUN, VERB, NONFINITE, ADJECTIVE = "noun", "verb", "nonfinite", "adjective"
RELATIVE, SUBORDINATOR, ADVERB, OTHER = "relative", "subordinator", "adverb", "other"
AUXILIARY = "auxiliary"
"""A verb that has turned out to be part of another's group, like *did* in *did she go*."""
VERBAL = (VERB, NONFINITE)

HEADLESS = "headless"
"""The ``detail`` of a determiner that has no noun."""
GENITIVE = "genitive"
"""The type of the mark that opens the second chunk of *Eve's piano*."""
TOP = -1
"""The ``governor`` of a unit that has none."""


class Unit(Struct, eq=False, gc=False, kw_only=True):
    """A simple phrase or a word, with its arc. Units are built by ``take_apart``."""

    kind: str
    place: int
    """Its index among the units of its sentence."""

    separators: Nodes
    """The punctuation, conjunctions and list marker before it."""
    prepositions: Nodes
    nodes: Nodes
    """Any determiners, title, negation and clitics, and then the ``core``."""
    core: Node
    """The simple phrase or the word that heads it."""
    position: int
    """The position of its head word."""

    marks: str
    """The separators as one string, such as ``,y``."""
    preposition: str
    lemma: str
    detail: str
    """A noun's determiner and type, a verb's person and clitics, or a relative word."""
    sort: str
    """The class of a noun, or the habits of a verb."""
    agreement: str
    """The number, after the person unless that is the third: ``plural``, ``1singular`` or ``?``."""
    is_complementizer: bool = False
    """Whether it is the conjunction *que*."""
    opens_item: bool = False
    """Whether the marker of a list's item, such as *a)*, stands before it."""

    governor: int = TOP
    """The governor's place. A unit does not point to its governor, so that units form no cycles."""
    relation: str = ""
    """How it hangs from its governor in the tree: one of the roles in ``categories``."""
    function: str = ""
    """What it is to its verb, by UD's name."""
    confidence: float = 1.0
    """The chance that its governor and its function are right."""
    left: "list[Unit]" = []
    """The dependents before it, the nearest first."""
    right: "list[Unit]" = []
    """The dependents after it, the nearest first."""

    @property
    def dependents(self) -> "list[Unit]":
        """The dependents on both sides, in the order of the text."""
        return self.left[::-1] + self.right

    @property
    def shape(self) -> str:
        """Its kind and its detail, after a ``+`` if it has a preposition."""
        return f"{'+' if self.prepositions else ''}{self.kind}:{self.detail}"

    @property
    def type(self) -> str:
        """The type of its head word, such as ``proper`` or ``personal``."""
        return self.core.features.get("type", "")

    @property
    def is_relative(self) -> bool:
        """Whether it is a relative pronoun, or a noun phrase with a relative determiner."""
        return self.kind == RELATIVE or self.detail.startswith(RELATIVE)

    @property
    def is_stranded(self) -> bool:
        """Whether it is a preposition that has no phrase after it."""
        return self.kind == OTHER and self.core.category == "preposition"

    @property
    def determiner(self) -> str:
        """The type of a noun's determiner, or nothing."""
        return self.detail.partition("-")[0] if self.kind == NOUN else ""

    @property
    def start(self) -> int:
        """The position of its first word, not counting a preposition."""
        return self.nodes[0].start

    @property
    def opening(self) -> int:
        """The position of its first word, counting a preposition."""
        return (self.prepositions or self.nodes)[0].start

    @property
    def compared(self) -> "Unit | None":
        """For the conjunction in *trabaja como guía*, the noun that attachment hung from it."""
        is_conjunction = self.kind == SUBORDINATOR and not self.is_complementizer
        return next((x for x in self.right[:1] if is_conjunction and x.kind == NOUN), None)

    def leftmost(self) -> "Unit":
        """The first unit of the phrase that it heads."""
        unit = self
        while unit.left:
            unit = unit.left[-1]
        return unit

    def conjuncts(self) -> Iterator["Unit"]:
        """The unit itself, and then each unit that is coordinated with it."""
        waiting = [self]
        while waiting:
            unit = waiting.pop()
            yield unit
            waiting += [other for other in reversed(unit.right) if other.relation == CONJUNCT]


def is_owned(phrase: Node) -> bool:
    """Whether a simple noun phrase opens with the mark that makes the one before it its owner."""
    return any(word.features.get("type") == GENITIVE for word in phrase.children[:1])


Attach = Callable[[Sequence[Unit]], None]
"""A model of attachment. It gives each unit its governor, or none if it stands at the top."""


def attach(dependent: Unit, governor: Unit, relation: str) -> None:
    """Draw an arc to a unit that lies beyond the governor's other dependents on that side."""
    dependent.governor, dependent.relation = governor.place, relation
    side = governor.left if dependent.place < governor.place else governor.right
    side.append(dependent)
