"""A verb's frame: what has been found out about its clause."""

from collections.abc import Mapping

from msgspec import Struct

from pysupp.core.predicates import ASSERTED, Argument
from pysupp.core.records import Node
from pysupp.resolution.record.units import Unit


class Clitic(Struct, eq=False, kw_only=True):
    """An unstressed pronoun, before its verb or written as one word with it."""

    word: str
    position: int
    """Its own position, or that of the verb of which it is a part."""
    person: str
    is_enclitic: bool
    function: str = ""
    confidence: float = 1.0
    doubles: Unit | None = None
    """The phrase that it repeats, as *le* repeats *a Eva* in *le habló a Eva*."""


class Frame(Struct, eq=False, kw_only=True):
    """A verb group with its clitics. The steps of ``arguments`` fill in the other fields."""

    verb: Unit
    verbs: list[Node]
    """Its auxiliaries, also any that stand apart, and then its main verb."""
    clitics: list[Clitic]
    is_passive: bool
    """Whether its form is that of *fue vendida*."""

    is_impersonal: bool = False
    """Whether it has no subject at all, like *llueve* and *se vive bien*."""
    omission: float = 0.0
    """The chance that its subject is omitted, or 0 if it is not taken to be."""
    arguments: list[Argument] = []
    negated: bool = False
    modal: str | None = None
    under: str | None = None
    status: str = ASSERTED
    fronted: Unit | None = None
    """The relative or interrogative phrase of a higher clause that is this verb's argument."""

    @property
    def lemma(self) -> str:
        """The lemma of the main verb."""
        return self.verb.lemma

    @property
    def features(self) -> Mapping[str, str]:
        """The features of the first verb of the group."""
        return self.verb.core.features

    @property
    def is_tensed(self) -> bool:
        """Whether it is an indicative or a subjunctive."""
        return self.features.get("mood") in ("indicative", "subjunctive")

    @property
    def proclitics(self) -> list[str]:
        """The clitics before the verb."""
        return [clitic.word for clitic in self.clitics if not clitic.is_enclitic]

    def argument(self, *relations: str) -> Argument | None:
        """The first argument that has one of these functions."""
        return next((each for each in self.arguments if each.relation in relations), None)

    def phrase(self, *functions: str) -> Unit | None:
        """The first dependent that has one of these functions."""
        return next((unit for unit in self.verb.dependents if unit.function in functions), None)

    def clitic(self, *functions: str) -> Clitic | None:
        """The first clitic that has one of these functions."""
        return next((clitic for clitic in self.clitics if clitic.function in functions), None)
