"""Writing facts: for a person to read, as a table, as JSON Lines, as Prolog, or as counts."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence

from pysupp.core.errors import SuppError, unknown_name
from pysupp.core.predicates import ASSERTED, CORE_ROLES, OBLIQUE
from pysupp.formats.answers import logical_form
from pysupp.model.facts.records import Fact, Participant
from pysupp.model.facts.table import COLUMNS, joined, row_of
from pysupp.render.tables import csv_rows, frequencies, placed_line
from pysupp.storage.spreadsheets import BYTE_ORDER_MARK

COUNTED = ("verb", *CORE_ROLES, OBLIQUE, "document")
"""What facts can be counted by."""
USUALLY_COUNTED = ("subject", "verb", "object")


def _text(facts: Iterable[Fact]) -> Iterator[bytes]:
    for fact in facts:
        yield placed_line(fact.document, fact.sentence, str(fact))


def _csv(facts: Iterable[Fact]) -> Iterator[bytes]:
    yield BYTE_ORDER_MARK + csv_rows([COLUMNS])
    yield from (csv_rows([row_of(fact).values()]) for fact in facts)


WRITERS: dict[str, Callable[[Iterable[Fact]], Iterator[bytes]]] = {
    "text": _text,
    "csv": _csv,
    "prolog": logical_form.write,
}
FORMATS = (*WRITERS, "jsonl")
"""JSON Lines need no writer, as facts come from the parser in that form."""


def check(format: str, count_by: Sequence[str] = ()) -> None:
    """Refuse an unknown format or column before any work is done."""
    if format not in FORMATS:
        raise unknown_name("format for facts", format, FORMATS)
    for name in count_by:
        if name not in COUNTED:
            raise unknown_name("column to count facts by", name, COUNTED)
    if count_by and format == "prolog":
        raise SuppError("counts cannot be written as Prolog\n  Choose text, csv or jsonl.")


def counts(facts: Iterable[Fact], by: Sequence[str], format: str) -> Iterator[bytes]:
    """How often each combination occurs. A denial or a wish is never counted with an event."""
    found = Counter(
        (*(_value(fact, name) for name in by), ", ".join(fact.flags) or ASSERTED) for fact in facts
    )
    rows = [(found[key], *key) for key in sorted(found, key=lambda key: (-found[key], key))]
    return frequencies(("count", *by, "status"), rows, format)


def _value(fact: Fact, column: str) -> str:
    if column == "verb":
        return fact.predicate.lemma
    if column == "document":
        return fact.document
    return joined(_name(each) for each in fact.arguments if each.role == column) or ""


def _name(participant: Participant) -> str | None:
    """The lemma of its entity, under which all its mentions count, or else its own."""
    entity = participant.entity
    return entity.lemma if entity else participant.lemma
