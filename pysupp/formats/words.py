"""Untagged text that is already tokenized, with one sentence a line."""

from pysupp.formats.source import Results, Source
from pysupp.records import Token


def read(source: Source) -> Results:
    for number, line in source.lines():
        if not line.isspace() and not source.begins_document(line):
            yield source.sentence([Token(form, None, "") for form in line.split()], number)
