"""Running text with exactly one sentence a line, whatever its punctuation."""

from pysupp.formats.reading import text
from pysupp.formats.reading.common.source import Results, Source


def read(source: Source) -> Results:
    offset = 0
    for number, line in source.lines():
        if not line.isspace() and not source.begins_document(line):
            yield from text.sentences(source, [(number, line)], offset, whole=True)
        offset += len(line)
