"""The text of a web page, or of any other markup."""

import re
from collections.abc import Iterator

from pysupp.core.limits import MAX_LINE_BYTES, MAX_RECORD_BYTES
from pysupp.formats.reading.common.source import Results, Source
from pysupp.formats.reading.prose import running_text
from pysupp.formats.reading.prose.page_text import shown_text

_CLOSES_TEXT = re.compile(r"</(html|text|p|s)>$", re.I)


def read(source: Source) -> Results:
    lines = (x for first, markup in _pages(source) for x in shown_text(markup, first, source))
    return running_text.documents(source, lines)


def _pages(source: Source) -> Iterator[tuple[int, str]]:
    """Pieces of markup with their first lines, since the parser holds all that it is given.

    Each ``<doc>`` is a piece. Any other file is one, unless it is too large to be a single page.
    """
    held: list[str] = []
    first, size = 1, 0
    for number, line in source.lines():
        held.append(line)
        size += len(line)
        end = line.rstrip()[-10:]
        if end.endswith("</doc>") or (size > MAX_RECORD_BYTES and _CLOSES_TEXT.search(end)):
            yield first, "".join(held)
            held, first, size = [], number + 1, 0
        elif size > MAX_LINE_BYTES:
            cause = f"the page runs past the limit of {MAX_LINE_BYTES // 2**20} MiB"
            raise source.error(first, cause, "Divide it into files.")
    yield first, "".join(held)
