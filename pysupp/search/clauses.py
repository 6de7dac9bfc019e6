"""What a pattern can ask beyond the tree: of clauses, arguments, entities and speakers."""

from collections.abc import Sequence

from pysupp.core.parsed import spaced
from pysupp.core.predicates import CLAUSE, OBJECT, ROLES, STATUSES, SUBJECT, VOICES, Predicate
from pysupp.core.records import Node
from pysupp.model.document import Sentence
from pysupp.search.mentions import Mentions

ARGUMENT = "argument"
"""The feature that is a phrase's logical role, as in a fact."""
FEATURES: dict[str, set[str] | None] = {
    "polarity": {"positive", "negative"},
    "voice": set(VOICES),
    "status": set(STATUSES),
    "modal": None,
    "under": None,
    ARGUMENT: set(ROLES) - {CLAUSE},
    "entity": None,
    "speaker": None,
}
"""Each feature's values, or None if it may have any."""
FURTHER_ROLES = frozenset(ROLES) - {SUBJECT, OBJECT, CLAUSE}
"""The logical roles that ``role`` matches too. Its ``subject`` and ``object`` are grammatical."""


def values_of(name: str, slot: Node, sentence: Sentence, mentions: Mentions) -> Sequence[str]:
    """A slot's values for one of the ``FEATURES``. An entity has one for each of its names."""
    if name == "entity":
        return mentions.names(slot.marker)
    if name == "speaker":
        return _speaker_names(slot, sentence, mentions)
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


def _speaker_names(slot: Node, sentence: Sentence, mentions: Mentions) -> list[str]:
    """The names of whoever says a slot. One who is named only later has the words of that name."""
    for quoted in sentence.quotes:
        is_within = quoted.start <= slot.start < quoted.end and slot.end <= quoted.end
        if is_within and (speaker := quoted.speaker):
            text = spaced(speaker.text or "")
            return [*mentions.names(speaker.marker), *text.split(), *filter(None, [text])]
    return []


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
