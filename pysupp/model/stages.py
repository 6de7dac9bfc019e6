"""The stages that a user may replace with an object of their own."""

from collections.abc import Iterable, Iterator
from typing import Protocol, runtime_checkable

from pysupp.core.parsed import by_document
from pysupp.model.document import Sentence


@runtime_checkable
class Tagger(Protocol):
    """A stage that tags words, between a reader and a parser."""

    def tag(self, sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        """Give each word a tag.

        Args:
            sentences: Tokenized sentences.

        Yields:
            The same sentences in the same order, with a tag on every token.

        Example:
            >>> import pysupp
            >>> from msgspec.structs import replace
            >>> class AllNouns:
            ...     def tag(self, sentences):
            ...         for sentence in sentences:
            ...             nouns = (replace(token, tag="NCFS000") for token in sentence.tokens)
            ...             yield replace(sentence, tokens=tuple(nouns))
            >>> pysupp.load("es", tagger=AllNouns()).parse(["luna"])[0].chunks
            (<Chunk NP 'luna'>,)
        """


class Chunker(Protocol):
    """A stage that finds chunks in place of a grammar. It can be pickled, and shared by threads."""

    @property
    def needs_tags(self) -> bool:
        """Whether words must be tagged before they are chunked."""

    def chunk(self, sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        """Find the chunks of each sentence.

        Args:
            sentences: Tokenized sentences, which have tags if ``needs_tags`` is true.

        Yields:
            Each sentence with its ``spans`` and ``root``, as soon as it is done.

        Example:
            >>> import pysupp
            >>> class ByGrammar:
            ...     needs_tags = True
            ...
            ...     def chunk(self, sentences):
            ...         return pysupp.load("es").stream(sentences)
            >>> pysupp.load(chunker=ByGrammar()).parse("la/DA0FS0 luna/NCFS000")[0].chunks
            (<Chunk NP 'la luna'>,)
        """


@runtime_checkable
class Resolver(Protocol):
    """A stage that rewrites a parsed document. It can be pickled, and shared by threads."""

    def resolve(self, sentences: Iterable[Sentence], /) -> Iterator[Sentence]:
        """Resolve one document, without reading far ahead of what has been yielded.

        Args:
            sentences: The parsed sentences of the document, in order.

        Yields:
            A sentence for each one given, with any new links or a new tree.

        Example:
            >>> import pysupp
            >>> class Echo:
            ...     def resolve(self, sentences):
            ...         for sentence in sentences:
            ...             print(sentence.chunks)
            ...             yield sentence
            >>> document = pysupp.load("es", resolve=[Echo()]).parse("Eva/NP00000")
            (<Chunk NP 'Eva'>,)
        """


def resolve(sentences: Iterable[Sentence], resolver: Resolver) -> Iterator[Sentence]:
    """Run a resolver over each document of a stream. A document begins at each sentence 0.

    Args:
        sentences: Parsed sentences, of any number of documents.
        resolver: The resolver, which is given one document at a time.

    Yields:
        The resolved sentences, in order.

    Example:
        >>> import pysupp
        >>> from pysupp import resolution
        >>> parsed = pysupp.load("es").parse("Eva/NP00000 canta/VMIP3S0")
        >>> [sentence] = resolution.resolve(parsed, resolution.load())
        >>> sentence.tree.find("np").role
        'subject'
    """
    for same_document in by_document(sentences):
        yield from resolver.resolve(same_document)
