"""The Spanish tokenizer and sentence splitter, to the conventions of LEXESP."""

from collections.abc import Iterable, Iterator

from pysupp.records import Token
from pysupp.tagging.splitter import split

__all__ = ["sentences"]

Offsets = tuple[tuple[int, int], ...]


def sentences(lines: Iterable[str]) -> Iterator[tuple[tuple[Token, ...], Offsets]]:
    """The untagged tokens of each sentence, and the range of characters that each covers."""
    for words in split(lines):
        yield tuple(Token(w[0], None, "") for w in words), tuple(w[1:] for w in words)
