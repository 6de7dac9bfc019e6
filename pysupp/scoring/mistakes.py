"""The SUG paper's five kinds of error, and the record that counts errors and keeps examples."""

from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass

from pysupp.annotation.constituents import Range
from pysupp.core.records import Token
from pysupp.core.score import Score
from pysupp.model.document import Sentence

CATEGORY, LIMITS, MULTIPLICATION, UNION, OMISSION = PHRASE_ERRORS = (
    "category", "limits", "multiplication", "union", "omission",
)  # fmt: skip
_CONTEXT_WORDS = 2


@dataclass(frozen=True, slots=True)
class Example:
    """A mistake in its context, with the phrases in brackets."""

    file: str
    line: int
    gold: str
    system: str


@dataclass(slots=True)
class Measure:
    """The score for one kind of phrase or link, with each kind of error's count and examples."""

    score: Score
    errors: dict[str, int]
    examples: dict[str, list[Example]]

    @classmethod
    def empty(cls, errors: Sequence[str]) -> "Measure":
        return cls(Score(), dict.fromkeys(errors, 0), {error: [] for error in errors})


@dataclass(frozen=True, slots=True)
class Mistake:
    """Gold phrases that were missed, and the wrong phrases that overlap them."""

    kind: str
    missed: tuple[Range, ...]
    wrong: tuple[Range, ...]

    def example(self, sentence: Sentence) -> Example:
        ranges = self.missed + self.wrong
        start = max(0, min(start for start, _ in ranges) - _CONTEXT_WORDS)
        shown = slice(start, max(end for _, end in ranges) + _CONTEXT_WORDS)
        gold, system = (_bracketed(sentence.tokens, x)[shown] for x in (self.missed, self.wrong))
        return Example(sentence.file, sentence.line, " ".join(gold), " ".join(system))


def mistakes(gold: Set[Range], found: Set[Range], others: Set[Range]) -> Iterator[Mistake]:
    """One mistake for each cluster of missed and wrong phrases that overlap.

    ``others`` are the ranges that the system took for some other kind of phrase.
    """
    for cluster in _clusters(sorted(gold ^ found)):
        missed = tuple(phrase for phrase in cluster if phrase in gold)
        wrong = tuple(phrase for phrase in cluster if phrase in found)
        yield Mistake(_kind(missed, wrong, others), missed, wrong)


def _kind(missed: Sequence[Range], wrong: Sequence[Range], others: Set[Range]) -> str:
    if not wrong:
        return CATEGORY if missed[0] in others else OMISSION
    if not missed:
        return CATEGORY
    if len(missed) == 1 and len(wrong) > 1:
        return MULTIPLICATION
    if len(wrong) == 1 and len(missed) > 1:
        return UNION
    return LIMITS


def _clusters(ranges: Sequence[Range]) -> list[list[Range]]:
    """Group sorted ranges that overlap, directly or through others."""
    clusters: list[list[Range]] = []
    reach = 0
    for start, end in ranges:
        if start >= reach:
            clusters.append([])
        clusters[-1].append((start, end))
        reach = max(reach, end)
    return clusters


def _bracketed(tokens: Sequence[Token], ranges: Sequence[Range]) -> list[str]:
    words = [token.form for token in tokens]
    for start, end in ranges:
        words[start] = f"[{words[start]}"
        words[end - 1] += "]"
    return words
