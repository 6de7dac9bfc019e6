"""A table for a spreadsheet, of chunks, complete noun phrases and a grammar's own kinds."""

import csv
import io
from collections.abc import Iterator

from pysupp.core.declarations import USUAL_LABELS, Declarations
from pysupp.core.parsed import as_written
from pysupp.core.records import Node, Span, text_of
from pysupp.model.document import Sentence
from pysupp.storage.spreadsheets import inert

COLUMNS = (
    "document", "sentence", "level", "label", "start", "end", "text", "head", "lemma",
    "gender", "number", "function", "tags", "written",
)  # fmt: skip
HEADER = f"{','.join(COLUMNS)}\r\n".encode()


def write(sentence: Sentence) -> bytes:
    table = io.StringIO()
    rows = sorted(_phrases(sentence), key=lambda found: (found[1].start, -found[1].end))
    csv.writer(table).writerows(map(inert, _row(sentence, *found)) for found in rows)
    return table.getvalue().encode()


def _phrases(sentence: Sentence) -> Iterator[tuple[str, Span, Node | None]]:
    """Each phrase's level and span, with the lowest node that has the same words."""
    lowest: dict[tuple[int, int], Node] = {}
    complete, covered = sentence.declarations.noun_phrases, 0
    own = _own_labels(sentence.declarations)
    chunks = {(span.label, span.start, span.end) for span in sentence.spans} if own else set()
    reach: dict[str, int] = {}  # Where the last phrase with each label ends.
    for node in sentence.root.walk() if sentence.root else ():
        if node.children:
            lowest[node.start, node.end] = node
        if node.category in complete and covered <= node.start < node.end:
            covered = node.end
            yield "phrase", Span(node.category, node.start, node.end, node.role), node
        elif (label := own.get(node.category)) and reach.get(label, 0) <= node.start < node.end:
            reach[label] = node.end
            if (label, node.start, node.end) not in chunks:
                yield "phrase", Span(label, node.start, node.end, node.role), node
    for span in sentence.spans:
        yield "chunk", span, lowest.get((span.start, span.end))


def _own_labels(declarations: Declarations) -> dict[str, str]:
    """The categories to which the grammar's writer gave a label that is none of the usual."""
    return {name: label for label, name in declarations.chunks if label not in USUAL_LABELS}


def _row(sentence: Sentence, level: str, span: Span, node: Node | None) -> list[str]:
    tokens = sentence.tokens[span.start : span.end]
    head = tokens[0] if len(tokens) == 1 else None
    if node is not None and node.head is not None:
        head = sentence.tokens[node.head]
    features = node.features if node else {}
    return [
        sentence.document,
        str(sentence.number),
        level,
        span.label,
        str(span.start),
        str(span.end),
        text_of(tokens),
        head.form if head else "",
        (head.lemma or "") if head else "",
        features.get("gender", ""),
        features.get("number", ""),
        span.function or "",
        " ".join(token.tag for token in tokens),
        as_written(sentence, span.start, span.end),
    ]
