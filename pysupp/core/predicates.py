"""The plain records of a verb and its arguments, as a resolved sentence holds them.

Their fields are also fields of the JSON Lines format, so a name here is a promise.
"""

from msgspec import Struct

# The logical roles. A passive's subject is its object, and its agent is its subject.
SUBJECT, OBJECT, RECIPIENT, ATTRIBUTE = "subject", "object", "recipient", "attribute"
OBLIQUE, ADVERB, CLAUSE, VOCATIVE, CAUSER = "oblique", "adverb", "clause", "vocative", "causer"
CORE_ROLES = (SUBJECT, OBJECT, RECIPIENT, ATTRIBUTE)
ROLES = (*CORE_ROLES, OBLIQUE, ADVERB, CLAUSE, VOCATIVE, CAUSER)

ACTIVE, PASSIVE, IMPERSONAL = "active", "passive", "impersonal"
VOICES = (ACTIVE, PASSIVE, IMPERSONAL)

# Whether the text says that it happened, and if not, why it speaks of it.
ASSERTED, FUTURE, POSSIBLE, REPORTED = "asserted", "future", "possible", "reported"
WISHED, ORDERED, CONDITIONAL, QUESTIONED = "wished", "ordered", "conditional", "questioned"
MODAL, UNASSERTED = "modal", "unasserted"
STATUSES = (
    ASSERTED, FUTURE, POSSIBLE, REPORTED, WISHED, ORDERED, CONDITIONAL, QUESTIONED, MODAL,
    UNASSERTED,
)  # fmt: skip


class Argument(Struct, frozen=True, gc=False, omit_defaults=True):
    """One conjunct that fills a role of a verb. What a pronoun or a gap means is in the links."""

    role: str
    relation: str
    """Its grammatical function, by the name that Universal Dependencies gives it."""
    start: int
    end: int
    """Its words, without the preposition. An omitted subject has none."""
    head: int
    """Its head word. For an omitted subject, or a clitic written as part of a verb, that verb."""
    preposition: str | None = None
    clitic: str | None = None
    """The clitic that it is."""
    person: str = "3"
    """The grammatical person of a clitic or an omitted subject."""
    confidence: float = 1.0
    """The chance that it has this role."""
    is_understood: bool = False
    """Whether these are the words of another verb's argument, which this verb shares."""
    sentence: int | None = None
    """The number of the sentence that has those words, if it is an earlier one."""


class Predicate(Struct, frozen=True, gc=False, omit_defaults=True):
    """A verb group, or a verb that an ellipsis repeats. The latter has no words."""

    lemma: str
    start: int
    end: int
    opening: int
    """Where its preposition, its negation or its first clitic is, or else its ``start``."""
    arguments: tuple[Argument, ...] = ()
    negated: bool = False
    modal: str | None = None
    voice: str = ACTIVE
    under: str | None = None
    status: str = ASSERTED
    repeated: str | None = None
    """The words of the verb that an ellipsis repeats."""
