"""Agreeing on the language of a stream of sentences, between its reader and whoever takes it."""

import warnings
from collections.abc import Iterable, Iterator

from pysupp.core.errors import SuppWarning
from pysupp.language import Language
from pysupp.model.document import Sentence


class TextStream(Iterator[Sentence]):
    """Sentences yet to be read. Running text among them will be divided as ``language``."""

    language: Language | None


def in_language(sentences: Iterable[Sentence], language: Language) -> Iterator[Sentence]:
    """Have a reader use this language if it has none, and warn of text divided as another."""
    if isinstance(sentences, TextStream) and sentences.language is None:
        sentences.language = language
    stream = iter(sentences)
    for sentence in stream:
        if sentence.language not in ("", language.name) and not sentence.tokens[0].tag:
            message = (
                f"{sentence.file} was divided into words as '{sentence.language}', and is taken"
                f" to be '{language.name}'\n  Give the language to whatever reads the text."
            )
            warnings.warn(message, SuppWarning, stacklevel=2)
            yield sentence
            yield from stream
        else:
            yield sentence
