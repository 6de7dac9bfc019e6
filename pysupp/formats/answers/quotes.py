"""Writing quotations: for a person to read, or as a table."""

from collections.abc import Iterable, Iterator

from pysupp.model.quotes import Interlocutor, Quote
from pysupp.render.tables import csv_rows, placed_line
from pysupp.storage.spreadsheets import BYTE_ORDER_MARK

_COLUMNS = (
    "document", "sentence", "text", "verb", "speaker", "speaker_entity_id", "speaker_confidence",
    "addressee", "addressee_entity_id", "addressee_confidence", "file", "line", "start", "end",
)  # fmt: skip


def _text(quotes: Iterable[Quote]) -> Iterator[bytes]:
    return (placed_line(quote.document, quote.sentence, str(quote)) for quote in quotes)


def _csv(quotes: Iterable[Quote]) -> Iterator[bytes]:
    yield BYTE_ORDER_MARK + csv_rows([_COLUMNS])
    for quote in quotes:
        said = quote.document, quote.sentence, quote.text, quote.verb
        place = quote.file, quote.line, *(quote.span or (None, None))
        yield csv_rows([(*said, *_cells(quote.speaker), *_cells(quote.addressee), *place)])


def _cells(person: Interlocutor | None) -> tuple[object, ...]:
    return (person.text, person.entity, person.confidence) if person else (None, None, None)


WRITERS = {"text": _text, "csv": _csv}
FORMATS = (*WRITERS, "jsonl")
