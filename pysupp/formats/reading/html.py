"""The text of a web page, or of any other markup."""

from pysupp.formats.reading.common.source import Results, Source
from pysupp.formats.reading.prose import running_text
from pysupp.formats.reading.prose.page_text import shown_text


def read(source: Source) -> Results:
    return running_text.documents(source, shown_text(source.blocks(), source))
