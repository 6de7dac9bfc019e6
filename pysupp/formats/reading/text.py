"""Running text, which the tokenizer divides into sentences and words."""

from pysupp.formats.reading.common.source import Results, Source
from pysupp.formats.reading.prose import running_text


def read(source: Source) -> Results:
    return running_text.documents(source, source.lines())
