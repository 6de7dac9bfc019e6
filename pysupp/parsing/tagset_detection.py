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

SAMPLE = 300
PLAINLY = 0.85
"""An interface fits if it knows this share of the words."""
MARGIN = 0.25
"""It must know this much more to overrule one that the user wrote or named."""


def fitting_tagset(
    sentences: Sequence[Sentence], grammar: Compiled, named: Tagset | None
) -> Tagset:
    """The interface that understands the most words. In a tie, the named or the grammar's own."""
    expected = named or grammar.setting.tagset
    if not isinstance(expected, TagsetFile) or not grammar.program.required:
        return expected
    words = _sample(sentences)
    known = _share_known(words, expected)
    if known == 1 or not words:
        return expected
    best = likeliest_tagset(sentences)
    gain = _share_known(words, best) - known
    # Falling back serves the other words, and UPOS without FEATS would say less than XPOS does.
    gets_by = best.name == UNIVERSAL and expected.falls_back and known >= 1 / 2
    if gain <= 0 or (gets_by and (named or not any(word.morphology for word in words))):
        return expected
    is_plain = gain >= MARGIN
    is_shipped = any(expected.path == tagset.path for tagset in tagsets.shipped())
    if not named and _can_use(grammar, best) and (is_plain or is_shipped):
        return best
    if not is_plain:
        return expected
    if _can_use(grammar, best):
        remedy = f"Use --tagset {best.name}, or name no tagset."
    else:
        remedy = f"Use a grammar for that tagset, such as --grammar {best.language or DEFAULT}."
    cause = f"these tags belong to the tagset '{best.name}', not to '{expected.name}'"
    raise InputError(sentences[0].file, sentences[0].line, cause, remedy)


def likeliest_tagset(sentences: Sequence[Sentence]) -> TagsetFile:
    """The shipped interface that the tags plainly belong to, or else one that knows no tag."""
    words = _sample(sentences)
    best = max(tagsets.shipped(), key=lambda tagset: _share_known(words, tagset))
    return best if _share_known(words, best) >= PLAINLY else tagsets.load(tagsets.NONE)


def _sample(sentences: Sequence[Sentence]) -> list[Token]:
    return list(islice((t for s in sentences for t in s.tokens if t.tag), SAMPLE))


def _share_known(words: list[Token], tagset: TagsetFile) -> float:
    return sum(bool(tagset.own_entries(word)) for word in words) / max(len(words), 1)


def _can_use(grammar: Compiled, tagset: TagsetFile) -> bool:
    language = grammar.setting.language and grammar.setting.language.name
    is_foreign = language and tagset.language and language != tagset.language
    return not is_foreign and grammar.program.required <= tagset.categories
