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
    """The untagged tokens of each sentence, and the range of characters that each covers.

    The lines must keep their line ends. The default ``language`` is Spanish, whose multiwords and
    names are joined with underscores, as in the corpus of its tagger or of the ``model`` named,
    unless ``join`` is false.
    """
    named = load(language)
    yield from tokenizing.load(named if join else named.unjoined, model).sentences(lines)
