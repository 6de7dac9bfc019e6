"""What a pattern can ask of a clause and its arguments, beyond what the tree holds."""

from collections.abc import Sequence

from pysupp.core.predicates import CLAUSE, OBJECT, ROLES, STATUSES, SUBJECT, VOICES, Predicate
from pysupp.core.records import Node
from pysupp.model.document import Sentence

ARGUMENT = "argument"
"""The feature that is a phrase's logical role, as in a fact."""
FEATURES: dict[str, set[str] | None] = {
    "polarity": {"positive", "negative"},
    "voice": set(VOICES),
    "status": set(STATUSES),
    "modal": None,
    "under": None,
    ARGUMENT: set(ROLES) - {CLAUSE},
}
"""Each feature's values, or None if it may have any."""
FURTHER_ROLES = frozenset(ROLES) - {SUBJECT, OBJECT, CLAUSE}
"""The logical roles that ``role`` matches too. Its ``subject`` and ``object`` are grammatical."""


def values_of(name: str, slot: Node, sentence: Sentence) -> Sequence[str]:
    """A slot's value for one of the ``FEATURES``, if it has one."""
    if name == ARGUMENT:
        return _roles(slot, sentence)
    predicate = _predicate(slot, sentence)
    if predicate is None:
        return []
    if name == "polarity":
        return ["negative" if predicate.negated else "positive"]
    value = {"voice": predicate.voice, "status": predicate.status, "modal": predicate.modal}
    found = value.get(name, predicate.under)
    return [found] if found else []


def _predicate(slot: Node, sentence: Sentence) -> Predicate | None:
    """The predicate of a verb group, or of the one that a clause has among its slots."""
    labels = sentence.declarations.chunk_labels
    verb = next((x for x in (slot, *slot.children) if labels.get(x.category) == "VP"), None)
    own = (
        x for x in sentence.predicates or () if verb and (x.start, x.end) == (verb.start, verb.end)
    )
    return next(own, None)


def _roles(slot: Node, sentence: Sentence) -> list[str]:
    """The role of the phrase that an argument's head has, or of an omitted subject's slot.

    Each conjunct has the role, and not their coordination, as each is an argument of its own.
    """
    label = sentence.declarations.phrase_labels.get(slot.category)
    if label not in ("NP", "ADJP") or any(x.role == "conjunct" for x in slot.children[:2]):
        return []
    is_gap = slot.start == slot.end
    return [
        argument.role
        for predicate in sentence.predicates or ()
        for argument in predicate.arguments
        if not argument.is_understood
        and (argument.start == argument.end) == is_gap
        and (argument.start == slot.start if is_gap else argument.head == slot.head_position)
    ]
