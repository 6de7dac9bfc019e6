"""Matches as a concordance, as a table for a spreadsheet, as JSON Lines, or counted."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from msgspec import json
from rich.cells import cell_len

from pysupp.core.records import text_of
from pysupp.render.tables import csv_rows, frequencies, one_line
from pysupp.search.matches import Match
from pysupp.storage.spreadsheets import BYTE_ORDER_MARK

FORMATS = ("kwic", "csv", "jsonl")
COLUMNS = ("document", "sentence", "start", "end", "left", "match", "right", "confidence")
CONTEXT_WORDS = 12

_BOLD, _FAINT, _PLAIN = "\x1b[1m", "\x1b[2m", "\x1b[0m"
_COLOURS = [f"\x1b[1;{code}m" for code in (34, 31, 32, 35, 36, 33)]


@dataclass(frozen=True)
class Style:
    """How matches are written. ``width`` and ``is_coloured`` apply to a concordance."""

    format: str = "kwic"
    counts: bool = False
    width: int = 100
    is_coloured: bool = False


def part(match: Match, labels: Sequence[str], style: Style) -> bytes:
    """What one match adds to the output. Parts can be made apart, for ``gathered`` to join."""
    if style.counts:
        return json.encode(match.lemmas) + b"\n"
    if style.format == "kwic":
        return _concordance_line(match, labels, style).encode()
    return _json_line(match) if style.format == "jsonl" else csv_rows([_csv_cells(match, labels)])


def join_parts(parts: Iterable[bytes], labels: Sequence[str], style: Style) -> Iterator[bytes]:
    """Join the parts into the whole output, adding a header or counting them."""
    if style.counts:
        counts = Counter(line for piece in parts for line in piece.splitlines())
        rows = [(count, *json.decode(line)) for line, count in counts.items()]
        rows.sort(key=lambda row: (-row[0], row[1:]))
        yield from frequencies(("count", *(labels or ["lemma"])), rows, style.format)
        return
    if style.format == "csv":
        yield BYTE_ORDER_MARK + csv_rows([[*COLUMNS, *labels]])
    yield from parts


def _json_line(match: Match) -> bytes:
    sentence = match.sentence
    record = {
        "document": sentence.document,
        "sentence": sentence.number,
        "start": match.start,
        "end": match.end,
        "text": match.text,
        "captures": match.captures,
    }
    return json.encode(record) + b"\n"


def _csv_cells(match: Match, labels: Sequence[str]) -> list[object]:
    """The `COLUMNS`, and then for each label its capture's referent or else its text."""
    left, right = context(match)
    text = " ".join(piece for piece, _ in pieces(match))
    captures = [match.captures.get(label) for label in labels]
    chances = [c.confidence for c in captures if c and c.confidence is not None]
    place = [match.sentence.document, match.sentence.number, match.start, match.end]
    captured = [(c.referent or c.text) if c else "" for c in captures]
    return [*place, left, text, right, min(chances, default=""), *captured]


def _concordance_line(match: Match, labels: Sequence[str], style: Style) -> str:
    """One line, padded so that matches line up, and so do their places unless a match is long."""
    left, right = map(one_line, context(match))
    words = [(one_line(text), label) for text, label in pieces(match)]
    if len(words) > 2 * CONTEXT_WORDS + 1:
        words[CONTEXT_WORDS:-CONTEXT_WORDS] = [("…", "")]
    found = " ".join(text for text, _ in words)
    place = one_line(f"{match.sentence.document}:{match.sentence.number + 1}")
    before = style.width * 3 // 10
    after = max(style.width // 2 - cell_len(found), 0)
    left = _fitted(left[::-1], before)[::-1]  # Reversed, so that it is cut and padded on the left.
    right = _fitted(right, after)
    if not style.is_coloured:
        return f"{left} <{found}> {right} {place}\n"
    colours = {label: _COLOURS[at % len(_COLOURS)] for at, label in enumerate(labels)}
    found = " ".join(f"{colours.get(label, _BOLD)}{text}{_PLAIN}" for text, label in words)
    return f"{left}  {found}  {right} {_FAINT}{place}{_PLAIN}\n"


def context(match: Match) -> tuple[str, str]:
    """The text to the left of a match, and the text to its right."""
    tokens = match.sentence.tokens
    left = tokens[max(match.start - CONTEXT_WORDS, 0) : match.start]
    right = tokens[match.end : match.end + CONTEXT_WORDS]
    return text_of(left), text_of(right)


def pieces(match: Match) -> Iterator[tuple[str, str]]:
    """The words of a match, and the referents of its captures, each with its innermost label."""
    label_at: dict[int, str] = {}
    fillers: defaultdict[int, dict[str, str]] = defaultdict(dict)
    longest_first = sorted(match.captures.items(), key=lambda x: x[1].start - x[1].end)
    for label, capture in longest_first:
        label_at |= dict.fromkeys(range(capture.start, capture.end), label)
        if capture.referent or not capture.text:
            fillers[capture.end][f"[{capture.referent or '∅'}]"] = label
    for at in range(match.start, match.end + 1):
        yield from fillers[at].items()
        if at < match.end:
            yield match.sentence.tokens[at].form, label_at.get(at, "")
    if match.start == match.end and not fillers[match.end]:
        yield "[∅]", ""


def _fitted(text: str, width: int) -> str:
    """As many whole words as fit, and then spaces."""
    while cell_len(text) > width:
        text = text.rpartition(" ")[0]
    return text + " " * (width - cell_len(text))
