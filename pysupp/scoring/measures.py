"""The four kinds of phrase that the SUG paper scores, as ranges of tokens."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from pysupp.document import Sentence
from pysupp.records import Span, Token
from pysupp.treebanks import spanish
from pysupp.treebanks.constituents import Range, climbable, trimmed

SIMPLE_NP, VERB, PP, COMPLETE_NP = MEASURES = ("simple_np", "verb", "pp", "complete_np")

_NOUN_PHRASES = frozenset(["np", "NP", "WHNP", "sn"])
_NEUTRAL_TAGS = ("pr0", "p0")


@dataclass(frozen=True, slots=True)
class Phrases:
    by_measure: dict[str, set[Range]]
    """Complete noun phrases are absent for a sentence that has no tree."""
    neutral: frozenset[int] = frozenset()
    """The relative pronouns and reflexives. A wrong phrase that ends in one is not counted."""


def gold_phrases(sentence: Sentence) -> Phrases:
    if sentence.root is None or not spanish.fits(sentence.root):
        chunked = {i for span in sentence.spans for i in range(span.start, span.end)}
        tags = enumerate(token.tag.lower() for token in sentence.tokens)
        neutral = {i for i, tag in tags if tag.startswith(_NEUTRAL_TAGS)} - chunked
        return Phrases(found_phrases(sentence, sentence.tokens), frozenset(neutral))
    tree = spanish.Tree(sentence.root, sentence.tokens)
    ranges = _of_chunks(sentence.spans, tree.prepositions())
    ranges[COMPLETE_NP] = set(tree.outermost(["sn"]))
    neutral = {i for start, end in tree.outermost(spanish.NEUTRAL) for i in range(start, end)}
    return Phrases(ranges, frozenset(neutral))


def found_phrases(sentence: Sentence, tokens: Sequence[Token]) -> dict[str, set[Range]]:
    """A parse's phrases, less the edges that the gold ``tokens`` tag as punctuation."""
    ranges = _of_chunks(sentence.spans, _labelled(sentence.spans, "PP"))
    if sentence.root is not None:
        phrases = climbable(sentence.root).outermost(_NOUN_PHRASES)
        ranges[COMPLETE_NP] = {(phrase.start, phrase.end) for phrase in phrases}
    return {measure: without_edges(tokens, found) for measure, found in ranges.items()}


def without_edges(tokens: Sequence[Token], ranges: Iterable[Range]) -> set[Range]:
    inner = (trimmed(tokens, start, end) for start, end in ranges)
    return {(start, end) for start, end in inner if start < end}


def _of_chunks(spans: Sequence[Span], prepositions: Iterable[Range]) -> dict[str, set[Range]]:
    noun_phrases = _labelled(spans, "NP")
    end_from = dict(noun_phrases)
    return {
        SIMPLE_NP: noun_phrases,
        VERB: _labelled(spans, "VP"),
        PP: {(start, end_from[end]) for start, end in prepositions if end in end_from},
    }


def _labelled(spans: Iterable[Span], label: str) -> set[Range]:
    return {(span.start, span.end) for span in spans if span.label == label}
