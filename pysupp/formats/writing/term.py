"""The start symbol's term for each complete parse, one a line, which ``read/1`` takes back."""

import warnings
from collections.abc import Iterable, Iterator

from pysupp.core.errors import SuppWarning
from pysupp.model.document import Sentence
from pysupp.render.prolog_terms import one_term

_NO_TERM = b"% No complete parse at "


def write(sentence: Sentence) -> bytes:
    if sentence.parsed_as is None:
        place = " ".join(f"{sentence.file}:{sentence.line}".splitlines())
        return _NO_TERM + place.encode(errors="replace") + b"\n"
    return f"{one_term(sentence.parsed_as)}.\n".encode()


def gather(parts: Iterable[bytes]) -> Iterator[bytes]:
    """Leave out the sentences that have no term, and count them in one warning."""
    missing, first = 0, ""
    for line in (line for part in parts for line in part.splitlines(keepends=True)):
        if line.startswith(_NO_TERM):
            missing, first = missing + 1, first or line.removeprefix(_NO_TERM).decode().strip()
        else:
            yield line
    if missing:
        counted = "1 sentence has" if missing == 1 else f"{missing} sentences have"
        message = f"{counted} no complete parse and so no term, the first at {first}"
        warnings.warn(f"{message}\n  supp explain says how far a rule got.", SuppWarning, 2)
