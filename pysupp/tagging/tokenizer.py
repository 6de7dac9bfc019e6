"""The tokenizer and sentence splitter, for use without a reader."""

from collections.abc import Iterable, Iterator

from pysupp import tokenizing
from pysupp.core.records import Token
from pysupp.language import Choice, load
from pysupp.storage.files import StrPath

__all__ = ["sentences"]


def sentences(
    lines: Iterable[str],
    model: StrPath | None = None,
    *,
    language: Choice | None = None,
    join: bool = True,
) -> Iterator[tuple[tuple[Token, ...], tuple[tuple[int, int], ...]]]:
    """Divide running text into sentences and tokens.

    Args:
        lines: The text. Each line must keep its line end.
        model: A tagger's model, to join multiwords as its corpus does. The default is the
            language's own.
        language: A name or a folder. The default is Spanish.
        join: Whether to join multiwords, dates and names with underscores, if the language does.

    Yields:
        The untagged tokens of each sentence, and the range of characters that each token covers.

    Example:
        >>> [(tokens, offsets)] = sentences(["Llueve, sin embargo."])
        >>> [token.form for token in tokens], offsets[2]
        (['Llueve', ',', 'sin_embargo', '.'], (8, 19))
    """
    named = load(language)
    yield from tokenizing.load(named if join else named.unjoined, model).sentences(lines)
