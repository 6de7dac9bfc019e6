"""What a resolver is, and how resolvers are run over a stream."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Protocol, runtime_checkable

from pysupp.document import Sentence


@runtime_checkable
class Resolver(Protocol):
    """A step from one document to another. It can be pickled, and used from several threads."""

    def resolve(self, sentences: Iterable[Sentence], /) -> Iterator[Sentence]:
        """A new sentence for each of one document's, yielded before the next is read."""


@dataclass(frozen=True)
class Chain:
    """Resolvers in a row, each reading what the one before it yields."""

    resolvers: tuple[Resolver, ...]

    def resolve(self, sentences: Iterable[Sentence], /) -> Iterator[Sentence]:
        for resolver in self.resolvers:
            sentences = resolver.resolve(sentences)
        return iter(sentences)


def resolve(sentences: Iterable[Sentence], resolver: Resolver) -> Iterator[Sentence]:
    """Run a resolver over each document of a stream of parsed sentences."""
    documents = 0

    def document(sentence: Sentence) -> int:
        nonlocal documents
        documents += sentence.number == 0
        return documents

    for _, same_document in groupby(sentences, document):
        yield from resolver.resolve(same_document)
