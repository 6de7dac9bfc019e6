"""Running text with exactly one sentence a line, whatever its punctuation."""

from pysupp.formats.reading.common.source import Results, Source
from pysupp.formats.reading.prose import running_text


def read(source: Source) -> Results:
    offset = 0
    for number, line in source.lines():
        if not line.isspace() and not source.take_newdoc(line):
            yield from running_text.sentences(source, [(number, line)], offset, whole=True)
        offset += len(line)
