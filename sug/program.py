"""What the translator takes from its host, and what it gives back."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from sug.notation import Operator

AGREEMENT = ("gender", "number", "person")
"""The features that coordination combines. They open every word's vector of features."""

USUAL_CHUNKS = {"NP": "simpleNP", "VP": "verbGroup", "PP": "preposition"}
USUAL_PHRASES = {
    "NP": "np",
    "PP": "pp",
    "ADJP": "adjectivePhrase",
    "ADVP": "adverbPhrase",
    "S": "clause",
    "REL": "relative",
    "APP": "apposition",
    "PRN": "parenthesis",
}
"""The labels that ``chunk`` and ``phrase`` declare, with the category that has each by default."""


@dataclass(frozen=True)
class Vocabulary:
    """What a tagset interface and a language offer to a grammar."""

    categories: frozenset[str] = frozenset()
    features: Mapping[str, frozenset[str]] = field(default_factory=dict)
    """Each feature with its values. With none listed, any value may occur."""
    additive: tuple[str, ...] = ()
    """The conjunctions that make a plural of singulars, unless the grammar declares its own."""
    conjunctions: tuple[str, ...] = ()
    """All the words that coordinate, for text that has no tags."""


@dataclass(frozen=True)
class Procedure:
    """A goal that the grammar's writer wrote, for the host to vet."""

    goal: str
    head: str
    """The head of the plain clause whose body this is; empty for a goal in a rule."""
    place: str
    excerpt: str


@dataclass(frozen=True)
class WordClass:
    """The words whose ``field`` is one of the values, fits a pattern, or is in a named list."""

    field: str
    values: tuple[str, ...]
    patterns: tuple[str, ...]
    lists: tuple[str, ...]
    is_exact: bool
    length: int
    """If it is above 1, the class is of the words that begin an entry of so many tokens."""
    columns: tuple[str, ...] = ()
    """If there are any, a word's feature is not yes or no, but its rows with these columns."""


@dataclass(frozen=True)
class Program:
    """A grammar as a Prolog module, with what a host must know to feed it words."""

    prolog: str
    start: str
    symbols: frozenset[str]
    """The symbols that a parse can start from."""
    arities: Mapping[str, frozenset[int]]
    operators: tuple[Operator, ...]
    """The grammar's own, which a start symbol's arguments may use."""
    spliced: frozenset[str]
    """The symbols that build no slot structure of their own."""
    chunks: Mapping[str, str]
    """The chunk label of each category that has one."""
    phrases: Mapping[str, str]
    """The label of each category that is a complete phrase of a known kind."""
    nesting: frozenset[str]
    """The categories whose phrases can hold another of their own."""
    additive: tuple[str, ...]
    """The additive conjunctions, if the grammar declares its own."""
    categories: frozenset[str]
    """The lexical categories that the rules ask for."""
    required: frozenset[str]
    """The categories that a tagset interface must offer for the grammar to make sense."""
    features: tuple[str, ...]
    """The features in a word's vector, in order."""
    agreement: tuple[str, ...]
    """The features that ``~`` unifies."""
    agreeing: frozenset[str]
    """The features that match any value when a word leaves them unstated."""
    observed: Mapping[str, frozenset[str] | None]
    """For ``form``, ``lemma`` and ``tag``, the values that rules can tell apart; None for all."""
    classes: Mapping[str, WordClass]
    """The features that say whether a word is in a class. They are the host's to fill in."""
    lists: Mapping[str, tuple[str, ...]]
    rows: Mapping[str, tuple[dict[str, str], ...]]
    """For each list with columns, the features of each entry."""
    has_dictionary: bool
    wants_best_reading: bool
    """Whether a tagger should choose among an ambiguous word's readings, and not the rules."""
    procedures: tuple[Procedure, ...]
    warnings: tuple[str, ...]
    lint: tuple[str, ...]
    """Further warnings, such as of unused rules, for one who asks."""
