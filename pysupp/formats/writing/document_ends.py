"""Warning that a format which can be read back has no way to say where a document ends."""

import warnings
from collections.abc import Iterable, Iterator

from pysupp.core.errors import SuppWarning
from pysupp.model.document import Sentence

_UNMARKED = ("iob", "wordtag")
"""Other programs read these, and would take a line that marked a document for a sentence."""


def warning_if_lost(sentences: Iterable[Sentence], format: str) -> Iterable[Sentence]:
    """Pass on sentences that are to be written, and warn once if their documents will merge."""
    return _watched(sentences, format) if format in _UNMARKED else sentences


def _watched(sentences: Iterable[Sentence], format: str) -> Iterator[Sentence]:
    stream, first = iter(sentences), None
    for sentence in stream:
        yield sentence
        if first is not None and sentence.document != first:
            message = (
                f"{format} does not mark where a document ends, so links would cross documents if"
                " it were read back\n  To keep them apart, write tagged, conllu or jsonl."
            )
            warnings.warn(message, SuppWarning, stacklevel=2)
            break
        first = sentence.document
    yield from stream
