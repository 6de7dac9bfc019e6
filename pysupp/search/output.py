"""Matches as a concordance, as a table for a spreadsheet, as JSON Lines, or counted.

Runs of the sentences can be searched apart. Each gives ``records``, and those are ``joined``.
"""

import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from msgspec import Struct, json

from pysupp.core.errors import SuppError, SuppWarning, unknown_name
from pysupp.core.records import text_of
from pysupp.render.tables import csv_rows, frequencies
from pysupp.search.concordance import CONTEXT_TOKENS, SIDES, Line, filled
from pysupp.search.counting import Counting, Counts, Tally
from pysupp.search.matches import Hit, Match
from pysupp.search.reasons import Absences, Witness
from pysupp.search.slots import SearchedSentence
from pysupp.storage.spreadsheets import BYTE_ORDER_MARK

FORMATS = ("kwic", "csv", "jsonl")
COLUMNS = ("document", "sentence", "start", "end", "left", "match", "right", "confidence")
WRITTEN_COLUMNS = ("span_start", "span_end", "written_left", "written", "written_right")
"""These follow the columns of the labels, and are followed by each label's words as written."""


@dataclass(frozen=True, kw_only=True)
class Style:
    """How matches are written. ``width`` and ``is_coloured`` apply to a concordance."""

    format: str
    labels: Sequence[str]
    counting: Counting | None
    sort: str | None
    context: int | None
    width: int
    is_coloured: bool

    def __post_init__(self) -> None:
        if self.format not in FORMATS:
            raise unknown_name("format for matches", self.format, FORMATS)
        if self.sort and self.sort not in SIDES:
            raise unknown_name("side to sort by", self.sort, SIDES)
        if self.context is not None and self.context < 0:
            raise SuppError("the context cannot be negative\n  Give a number of tokens, or 0.")
        if self.counting:
            self.counting.check(self.labels)
        if self.counting and (self.sort or self.context is not None):
            raise SuppError(
                "counts have no context, and no side to sort by\n  Ask for one or the other."
            )


class _Written(Struct, tag=True):
    """One match in its format, with what it is sorted by."""

    text: str
    key: list[str]


_RECORDS: json.Decoder[_Written | Counts | Absences] = json.Decoder(_Written | Counts | Absences)


def records(
    found: Iterable[tuple[SearchedSentence, Sequence[Hit]]], style: Style, witness: Witness
) -> Iterator[bytes]:
    """A line of JSON for each match or one for their counts, and one for what the text lacks."""
    tally = Tally(style.counting) if style.counting else None
    for searched, hits in found:
        witness.note(searched, bool(hits))
        if tally:
            tally.add(searched, hits)
        else:
            yield from (json.encode(_written(hit, style)) + b"\n" for hit in hits)
    last = (tally.counts() if tally else None, witness.absences())
    yield from (json.encode(record) + b"\n" for record in last if record)


def joined(
    parts: Iterable[bytes], style: Style, reason: Callable[[list[Absences]], str | None]
) -> Iterator[bytes]:
    """The whole output. If nothing matched, it warns of the ``reason``."""
    tally = Tally(style.counting) if style.counting else None
    held: list[_Written] = []
    absences, has_match = [], False
    if style.format == "csv" and not tally:
        written = (f"written_{label}" for label in style.labels)
        yield BYTE_ORDER_MARK + csv_rows([[*COLUMNS, *style.labels, *WRITTEN_COLUMNS, *written]])
    for record in (record for part in parts for record in _RECORDS.decode_lines(part)):
        match record:
            case Absences():
                absences.append(record)
            case Counts() if tally:
                tally.merge(record)
                has_match |= bool(record.matches)
            case _Written():
                has_match = True
                if style.sort:
                    held.append(record)
                else:
                    yield record.text.encode()
    yield from (record.text.encode() for record in sorted(held, key=lambda record: record.key))
    if tally:
        yield from frequencies(*tally.table(style.labels), style.format)
    if not has_match and (message := reason(absences)):
        warnings.warn(message, SuppWarning, stacklevel=3)


def _written(hit: Hit, style: Style) -> _Written:
    match = hit.match()
    if style.format == "jsonl" and not style.sort:
        return _Written(_json_line(match), [])
    line = Line.of(match, hit.extent, style.context)
    if style.format == "kwic":
        place = f"{match.sentence.document}:{match.sentence.number + 1}"
        coloured = style.labels if style.is_coloured else None
        text = line.shown(place, style.width, style.context, coloured)
    elif style.format == "csv":
        text = csv_rows([_csv_cells(match, line, style)]).decode()
    else:
        text = _json_line(match)
    return _Written(text, line.sort_key(style.sort) if style.sort else [])


def _json_line(match: Match) -> str:
    sentence = match.sentence
    record = {
        "document": sentence.document,
        "sentence": sentence.number,
        "start": match.start,
        "end": match.end,
        "text": match.text,
        "written": match.written,
        "span": match.span,
        "divisions": sentence.divisions,
        "captures": match.captures,
    }
    return json.encode(record).decode() + "\n"


def _csv_cells(match: Match, line: Line, style: Style) -> list[object]:
    """The cells of the columns. A label's first is its capture's referent, or else its text."""
    tokens, start, end = match.sentence.tokens, match.start, match.end
    size = CONTEXT_TOKENS if style.context is None else style.context
    words = filled(match, [token.form for token in tokens[start:end]])
    captures = [match.captures.get(label) for label in style.labels]
    return [
        *(match.sentence.document, match.sentence.number, start, end),
        text_of(tokens[max(start - size, 0) : start]),
        " ".join(text.strip() for text, _ in words),
        text_of(tokens[end : end + size]),
        min((c.confidence for c in captures if c and c.confidence is not None), default=None),
        *((c.referent or c.text) if c else None for c in captures),
        *(match.span or (None, None)),
        *(line.left, match.written, line.right),
        *(c.written if c else None for c in captures),
    ]
