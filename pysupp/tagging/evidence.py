"""A word's candidates and the evidence for each, by either kind of lexicon."""

from collections.abc import Sequence

from pysupp.tagging import analysed_evidence, induced_evidence
from pysupp.tagging.analysed_lexicon import AnalysedLexicon
from pysupp.tagging.induced_lexicon import InducedLexicon
from pysupp.tagging.lexicon import Lexicon
from pysupp.tagging.method import WordType
from pysupp.tagging.styles import CAREFUL


def describe(
    lexicon: Lexicon, form: str, allowed: Sequence[str] = (), style: int = CAREFUL
) -> WordType:
    if isinstance(lexicon, AnalysedLexicon):
        return analysed_evidence.describe(lexicon, form, allowed, style)
    assert isinstance(lexicon, InducedLexicon)
    return induced_evidence.describe(lexicon, form, allowed)


def boundary(lexicon: Lexicon) -> WordType:
    """The word that stands between sentences. It has one candidate, and all its numbers are 0."""
    word = describe(lexicon, "", [""])
    return WordType(word.labels, bytes(len(word.attributes)), bytes(len(word.candidates)))
