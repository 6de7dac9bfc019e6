"""The stages that a user may replace with an object of their own."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Protocol, runtime_checkable

from pysupp.model.document import Sentence


@runtime_checkable
class Tagger(Protocol):
    """Anything that can stand between a reader and a parser."""

    def tag(self, sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        """The same sentences in the same order, with a tag on every token."""


class Chunker(Protocol):
    """Stands where a grammar stands. It can be pickled, and used from several threads."""

    @property
    def needs_tags(self) -> bool:
        """Whether words must be tagged before they are chunked."""

    def chunk(self, sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        """Each sentence with its ``spans`` and ``root``, as soon as it is done."""


@runtime_checkable
class Resolver(Protocol):
    """A step from one document to another. It can be pickled, and used from several threads."""

    def resolve(self, sentences: Iterable[Sentence], /) -> Iterator[Sentence]:
        """A new sentence for each of one document's, yielded without reading far ahead."""


def resolve(sentences: Iterable[Sentence], resolver: Resolver) -> Iterator[Sentence]:
    """Run a resolver over each document of a stream of parsed sentences."""
    documents = 0

    def document(sentence: Sentence) -> int:
        nonlocal documents
        documents += sentence.number == 0
        return documents

    for _, same_document in groupby(sentences, document):
        yield from resolver.resolve(same_document)
