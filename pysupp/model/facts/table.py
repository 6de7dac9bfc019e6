"""Facts as the rows of a table, with a group of columns for each role."""

from collections.abc import Iterable

from pysupp.core.predicates import CLAUSE, CORE_ROLES, OBLIQUE, ROLES
from pysupp.model.facts.records import Fact, Participant

Cell = str | int | float | bool | None

_NAMING_ROLES = (*CORE_ROLES, OBLIQUE)
_DETAILS = ("lemma", "entity", "entity_id", "confidence")
COLUMNS = (
    "document", "sentence", "id", "fact", "verb", "verb_lemma", "negated", "modal", "status",
    "under", "voice", "confidence", *ROLES,
    *(f"{role}_{detail}" for role in _NAMING_ROLES for detail in _DETAILS),
    "file", "line", "start", "end",
)  # fmt: skip
SEPARATOR = " | "
"""What stands between the participants of one role."""


def row_of(fact: Fact) -> dict[str, Cell]:
    """A fact's value in each of the ``COLUMNS``."""
    verb = fact.predicate
    start, end = verb.span or (None, None)
    row: dict[str, Cell] = {
        "document": fact.document,
        "sentence": fact.sentence,
        "id": fact.id,
        "fact": str(fact),
        "verb": verb.text,
        "verb_lemma": verb.lemma,
        "negated": fact.negated,
        "modal": fact.modal,
        "status": fact.status,
        "under": fact.under,
        "voice": fact.voice,
        "confidence": fact.confidence,
        "file": fact.file,
        "line": fact.line,
        "start": start,
        "end": end,
    }
    for role in ROLES:
        own = [each for each in fact.arguments if each.role == role]
        row[role] = joined(map(_text, own))
        row[f"{role}_lemma"] = joined(each.lemma for each in own)
        row[f"{role}_entity"] = joined(each.entity.name if each.entity else None for each in own)
        row[f"{role}_entity_id"] = joined(each.entity.id if each.entity else None for each in own)
        row[f"{role}_confidence"] = min((each.confidence for each in own), default=None)
    return {column: row[column] for column in COLUMNS}


def joined(texts: Iterable[str | None]) -> str | None:
    """The texts of one role in one cell, or None if there are none."""
    known = [text or "" for text in texts]
    return SEPARATOR.join(known) if any(known) else None


def _text(participant: Participant) -> str | None:
    """A participant's words, with its referent in brackets. A clause is its fact's id."""
    if participant.role == CLAUSE:
        return participant.fact
    own = participant.phrase or participant.text
    if participant.referent:
        return " ".join(filter(None, [own, f"[{participant.referent.text}]"]))
    return own
