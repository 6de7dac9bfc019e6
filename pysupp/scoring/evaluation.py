"""All the measures, in one pass over the sentences."""

import warnings
from collections.abc import Callable, Iterable, Mapping, Set
from dataclasses import dataclass, field
from itertools import tee

from pysupp.annotation.constituents import Range
from pysupp.core.declarations import DECLARE_NOUN_PHRASES
from pysupp.core.errors import SuppWarning
from pysupp.core.score import Score
from pysupp.model.document import Sentence
from pysupp.scoring.chunks import ChunkScores, ChunkTally, aligned
from pysupp.scoring.links import LinkMeasure, LinkTally
from pysupp.scoring.measures import MEASURES, found_phrases, gold_phrases, without_edges
from pysupp.scoring.mistakes import KINDS, Example, mistakes
from pysupp.scoring.parseval import Parseval, ParsevalTally

_LABELS = dict(zip(MEASURES, ("NP", "VP", "PP", "NP"), strict=True))


@dataclass(slots=True)
class Measure:
    """The score for one kind of phrase, with the count and first examples of each kind of error."""

    score: Score = field(default_factory=Score)
    errors: dict[str, int] = field(default_factory=lambda: dict.fromkeys(KINDS, 0))
    examples: dict[str, list[Example]] = field(default_factory=lambda: {k: [] for k in KINDS})


@dataclass(frozen=True, slots=True)
class Evaluation:
    sentences: int
    tokens: int
    chunks: ChunkScores
    measures: Mapping[str, Measure]
    """By name: ``simple_np``, ``verb``, ``pp`` and, if both sides have trees, ``complete_np``."""
    parseval: Parseval | None
    """Present if both sides have trees."""
    links: Mapping[str, LinkMeasure] = field(default_factory=dict)
    """``zero`` and ``pronoun``, if the system has links and the gold has coreference."""


def evaluate(
    gold: Iterable[Sentence], system: Iterable[Sentence], *, examples: int = 3
) -> Evaluation:
    """Score the system's sentences against the same ones from ``read_annotated``."""
    chunks, parseval, links = ChunkTally(), ParsevalTally(), LinkTally(examples)
    measures: dict[str, Measure] = {}
    sentences, tokens, lacks_phrases = 0, 0, False
    for wanted, found in aligned(gold, system):
        sentences, tokens = sentences + 1, tokens + len(wanted.tokens)
        chunks.add(wanted, found)
        links.add(wanted, found)
        _add_phrases(measures, wanted, found, examples)
        if wanted.root is not None and found.root is not None:
            parseval.add(wanted, found)
            lacks_phrases = not found.declarations.noun_phrases
    if lacks_phrases:
        message = (
            f"complete noun phrases are not scored: the grammar has none\n  {DECLARE_NOUN_PHRASES}"
        )
        warnings.warn(message, SuppWarning, stacklevel=2)
    return Evaluation(
        sentences, tokens, chunks.scores(), measures, parseval.scores(), links.measures()
    )


def evaluate_parser(
    gold: Iterable[Sentence],
    parse: Callable[[Iterable[Sentence]], Iterable[Sentence]],
    *,
    examples: int = 3,
) -> Evaluation:
    """Score a parser's ``stream``. It sees the gold words and tags, and no chunk or tree."""
    answers, questions = tee(gold)
    bare = (Sentence(s.tokens, s.document, s.number, s.file, s.line) for s in questions)
    return evaluate(answers, parse(bare), examples=examples)


def _add_phrases(
    measures: dict[str, Measure], gold: Sentence, system: Sentence, examples: int
) -> None:
    phrases = gold_phrases(gold)
    for name, ranges in found_phrases(system, gold.tokens).items():
        if (wanted := phrases.by_measure.get(name)) is None:
            continue
        found = {r for r in ranges if r in wanted or r[1] - 1 not in phrases.neutral}
        measure = measures.get(name) or measures.setdefault(name, Measure())
        measure.score += Score.of(wanted, found)
        if wanted == found:
            continue
        for mistake in mistakes(wanted, found, _other_chunks(gold, system, _LABELS[name])):
            measure.errors[mistake.kind] += 1
            if len(measure.examples[mistake.kind]) < examples:
                measure.examples[mistake.kind].append(mistake.example(gold))


def _other_chunks(gold: Sentence, system: Sentence, label: str) -> Set[Range]:
    return without_edges(gold.tokens, ((s.start, s.end) for s in system.spans if s.label != label))
