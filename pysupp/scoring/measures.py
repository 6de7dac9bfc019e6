"""The four kinds of phrase that the SUG paper scores, as ranges of tokens."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from pysupp.annotation import ancora, dependencies
from pysupp.annotation.constituents import Range, climbable, trimmed
from pysupp.core.declarations import USUAL_DECLARATIONS
from pysupp.core.records import Span, Token
from pysupp.model.document import Sentence
from pysupp.tagsets import shapes

SIMPLE_NP, VERB, PP, COMPLETE_NP = MEASURES = ("simple_np", "verb", "pp", "complete_np")

_TREEBANK_NOUN_PHRASES = frozenset(["NP", "WHNP", "sn"])
_NEUTRAL_TYPES = ("relative", "reflexive")


@dataclass(frozen=True, slots=True)
class GoldPhrases:
    """The phrases that a parser should find in one sentence."""

    by_measure: dict[str, set[Range]]
    """Complete noun phrases are absent for a sentence that has no tree."""
    neutral: frozenset[int] = frozenset()
    """The relative pronouns and reflexives. A wrong phrase that ends in one is not counted."""


def gold_phrases(sentence: Sentence) -> GoldPhrases:
    if sentence.root is None or not ancora.is_ancora_tree(sentence.root):
        chunked = {i for span in sentence.spans for i in range(span.start, span.end)}
        neutral = {
            i
            for i, token in enumerate(sentence.tokens)
            if i not in chunked and (_is_neutral(token.tag) or dependencies.is_neutral(token))
        }
        return GoldPhrases(found_phrases(sentence, sentence.tokens), frozenset(neutral))
    tree = ancora.Tree(sentence.root, sentence.tokens)
    ranges = _chunk_measures(sentence.spans, tree.prepositions())
    ranges[COMPLETE_NP] = set(tree.outermost(["sn"]))
    neutral = {i for start, end in tree.outermost(ancora.NEUTRAL) for i in range(start, end)}
    return GoldPhrases(ranges, frozenset(neutral))


def found_phrases(sentence: Sentence, tokens: Sequence[Token]) -> dict[str, set[Range]]:
    """A parse's phrases, less the edges that the gold ``tokens`` tag as punctuation."""
    ranges = _chunk_measures(sentence.spans, _labelled(sentence.spans, "PP"))
    if sentence.root is not None and (categories := sentence.declarations.noun_phrases):
        others = (
            _TREEBANK_NOUN_PHRASES if sentence.declarations == USUAL_DECLARATIONS else frozenset()
        )
        phrases = climbable(sentence.root).outermost(categories | others)
        ranges[COMPLETE_NP] = {(phrase.start, phrase.end) for phrase in phrases}
    return {measure: without_edges(tokens, found) for measure, found in ranges.items()}


def without_edges(tokens: Sequence[Token], ranges: Iterable[Range]) -> set[Range]:
    """The ranges less the punctuation at their edges, and without any that this leaves empty."""
    inner = (trimmed(tokens, start, end) for start, end in ranges)
    return {(start, end) for start, end in inner if start < end}


@lru_cache(maxsize=4096)
def _is_neutral(tag: str) -> bool:
    return any(entry.features.get("type") in _NEUTRAL_TYPES for entry in shapes.entries(tag))


def _chunk_measures(spans: Sequence[Span], prepositions: Iterable[Range]) -> dict[str, set[Range]]:
    """The phrases that need no tree. A PP is a preposition and the simple NP that follows it."""
    noun_phrases = _labelled(spans, "NP")
    end_from = dict(noun_phrases)
    return {
        SIMPLE_NP: noun_phrases,
        VERB: _labelled(spans, "VP"),
        PP: {(start, end_from[end]) for start, end in prepositions if end in end_from},
    }


def _labelled(spans: Iterable[Span], label: str) -> set[Range]:
    return {(span.start, span.end) for span in spans if span.label == label}
