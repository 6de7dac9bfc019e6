"""Choosing the tagset interface that fits a file's tags."""

from collections.abc import Sequence
from itertools import islice

from pysupp import tagsets
from pysupp.core.errors import InputError
from pysupp.core.records import Token
from pysupp.language import DEFAULT
from pysupp.model.document import Sentence
from pysupp.parsing.compilation import Compiled
from pysupp.tagsets import UNIVERSAL, Tagset, TagsetFile

SAMPLE_WORDS = 300
FITTING_SHARE = 0.85
"""An interface fits if it knows this share of the words."""
MARGIN = 0.25
"""An interface must know this much more to overrule one that the user wrote or named."""


def fitting_tagset(
    sentences: Sequence[Sentence], grammar: Compiled, named: Tagset | None
) -> Tagset:
    """The ``named`` interface or the grammar's own, unless a shipped one knows more of the tags.

    Raise ``InputError`` if the tags plainly belong to an interface that may not take its place.
    """
    expected = named or grammar.written_for.tagset
    if not isinstance(expected, TagsetFile) or not grammar.program.required:
        return expected
    best, gain = _rival(sentences, expected, is_named=bool(named))
    if gain <= 0:
        return expected
    is_shipped = any(expected.path == tagset.path for tagset in tagsets.shipped())
    if not named and _can_use(grammar, best) and (gain >= MARGIN or is_shipped):
        return best
    if gain >= MARGIN and not (best.name == UNIVERSAL and expected.falls_back and not named):
        raise _wrong_tagset(sentences[0], grammar, expected, best)
    return expected


def _rival(
    sentences: Sequence[Sentence], expected: TagsetFile, is_named: bool
) -> tuple[TagsetFile, float]:
    """The shipped interface to weigh against ``expected``, and the further share that it knows."""
    words = _sample(sentences)
    known = _share_known(words, expected)
    if known == 1 or not words:
        return expected, 0
    best = likeliest_tagset(sentences)
    # Falling back serves the other words, and UPOS without FEATS would say less than XPOS does.
    gets_by = best.name == UNIVERSAL and expected.falls_back and known >= 1 / 2
    if gets_by and (is_named or not any(word.morphology for word in words)):
        return expected, 0
    return best, _share_known(words, best) - known


def _wrong_tagset(
    first: Sentence, grammar: Compiled, expected: TagsetFile, best: TagsetFile
) -> InputError:
    if _can_use(grammar, best):
        remedy = f"Use --tagset {best.name}, or name no tagset."
    else:
        remedy = f"Use a grammar for that tagset, such as --grammar {best.language or DEFAULT}."
    cause = f"these tags belong to the tagset '{best.name}', not to '{expected.name}'"
    return InputError(first.file, first.line, cause, remedy)


def likeliest_tagset(sentences: Sequence[Sentence]) -> TagsetFile:
    """The shipped interface that the tags plainly belong to, or else one that knows no tag."""
    words = _sample(sentences)
    best = max(tagsets.shipped(), key=lambda tagset: _share_known(words, tagset))
    return best if _share_known(words, best) >= FITTING_SHARE else tagsets.load(tagsets.NONE)


def _sample(sentences: Sequence[Sentence]) -> list[Token]:
    return list(islice((t for s in sentences for t in s.tokens if t.tag), SAMPLE_WORDS))


def _share_known(words: list[Token], tagset: TagsetFile) -> float:
    return sum(bool(tagset.own_entries(word)) for word in words) / max(len(words), 1)


def _can_use(grammar: Compiled, tagset: TagsetFile) -> bool:
    """Whether a tagset offers all the grammar's categories, and is not for another language."""
    language = grammar.written_for.language and grammar.written_for.language.name
    is_foreign = language and tagset.language and language != tagset.language
    return not is_foreign and grammar.program.required <= tagset.categories
