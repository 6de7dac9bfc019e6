"""Untagged text that is already tokenized, with one sentence a line."""

from pysupp.core.limits import MAX_SENTENCE_TOKENS
from pysupp.core.records import Token
from pysupp.formats.reading.common.source import Results, Source


def read(source: Source) -> Results:
    for number, line in source.lines():
        if not line.isspace() and not source.take_newdoc(line):
            forms = line.split(maxsplit=MAX_SENTENCE_TOKENS)
            yield source.sentence([Token(form, None, "") for form in forms], number)
