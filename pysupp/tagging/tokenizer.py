"""The Spanish tokenizer and sentence splitter, to the conventions of LEXESP."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache

from pysupp.errors import InputError
from pysupp.files import StrPath
from pysupp.records import Token
from pysupp.tagging import stored
from pysupp.tagging.joiner import Joiner
from pysupp.tagging.lexicon import Lexicon
from pysupp.tagging.splitter import Word, abbreviation_joints, split

__all__ = ["sentences"]

Offsets = tuple[tuple[int, int], ...]


def sentences(
    lines: Iterable[str], model: StrPath | None = None
) -> Iterator[tuple[tuple[Token, ...], Offsets]]:
    """The untagged tokens of each sentence, and the range of characters that each covers.

    The lines must keep their line ends. Multiwords and names are joined with underscores, as in
    the corpus of the shipped model or of the ``model`` that is named.
    """
    joiner = _shipped_joiner() if model is None else _joiner_of(model)
    for words in split(lines):
        forms = [word[0] for word in words]
        _join(words, sorted(joiner.joints(forms) | abbreviation_joints(forms)))
        yield tuple([Token(word[0], None, "") for word in words]), tuple([w[1:] for w in words])


def _join(words: list[Word], joints: Sequence[int]) -> None:
    for at in reversed(joints):
        (left, start, _), (right, _, end) = words[at - 1 : at + 1]
        words[at - 1 : at + 1] = [(f"{left}_{right}", start, end)]


@cache
def _shipped_joiner() -> Joiner:
    return stored.shipped_model().data("joiner", Joiner)


def _joiner_of(path: StrPath) -> Joiner:
    model = stored.open_model(path)
    if not model.data("lexicon", Lexicon).spanish:
        remedy = "Train one on Spanish with full PAROLE tags, or use the shipped model."
        raise InputError(model.path, None, "this model holds no tokenizer", remedy)
    return model.data("joiner", Joiner)
