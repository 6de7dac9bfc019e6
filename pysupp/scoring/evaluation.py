"""All the measures, in one pass over the sentences."""

import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, field
from itertools import tee

from pysupp.annotation.constituents import Range
from pysupp.annotation.coreference import References
from pysupp.core.declarations import DECLARE_NOUN_PHRASES
from pysupp.core.errors import SuppWarning
from pysupp.core.score import Score
from pysupp.model.document import Sentence
from pysupp.scoring.chunks import ChunkScores, ChunkTally, aligned
from pysupp.scoring.links import LinkTally
from pysupp.scoring.measures import MEASURES, found_phrases, gold_phrases, without_edges
from pysupp.scoring.mistakes import PHRASE_ERRORS, Measure, mistakes
from pysupp.scoring.parseval import Parseval, ParsevalTally
from pysupp.scoring.references import ReferenceTally

_CHUNK_LABEL_OF_MEASURE = dict(zip(MEASURES, ("NP", "VP", "PP", "NP"), strict=True))


@dataclass(frozen=True, slots=True)
class Evaluation:
    """All the scores of a system against a gold standard, as `evaluate` returns them.

    Attributes:
        sentences: How many sentences were scored.
        tokens: How many tokens they have.
        chunks: The scores of the flat chunks.
        measures: By name: ``simple_np``, ``verb``, ``pp`` and, if both sides have trees,
            ``complete_np``.
        parseval: The scores of the brackets, if both sides have trees.
        links: By the kind of link, if the system has links and the gold has coreference.
    """

    sentences: int
    tokens: int
    chunks: ChunkScores
    measures: Mapping[str, Measure]
    parseval: Parseval | None
    links: Mapping[str, Measure] = field(default_factory=dict)


def evaluate(
    gold: Iterable[Sentence], system: Iterable[Sentence], *, examples: int = 3
) -> Evaluation:
    """Score a system's chunks, phrases, brackets and links, as far as both sides have them.

    Args:
        gold: Sentences with the right answers, as ``read_annotated`` gives them.
        system: The same sentences in the same order, with the system's answers.
        examples: How many examples to keep of each kind of error.

    Returns:
        The scores, with the errors counted by kind.

    Example:
        >>> from pysupp.formats import read_string
        >>> gold = read_string("Old JJ B-NP\\nowls NNS I-NP\\nhoot VBP B-VP", "iob")
        >>> system = read_string("Old JJ O\\nowls NNS B-NP\\nhoot VBP B-VP", "iob")
        >>> [mistake] = evaluate(gold, system).measures["simple_np"].examples["limits"]
        >>> mistake.gold, mistake.system
        ('[Old owls] hoot', 'Old [owls] hoot')
    """
    chunks, parseval, links = ChunkTally(), ParsevalTally(), LinkTally(examples)
    measures: dict[str, Measure] = {}
    sentences, tokens, lacks_phrases = 0, 0, False
    for wanted, found in aligned(gold, system):
        sentences += 1
        tokens += len(wanted.tokens)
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
        sentences=sentences,
        tokens=tokens,
        chunks=chunks.scores(),
        measures=measures,
        parseval=parseval.scores(),
        links=links.measures(),
    )


def evaluate_parser(
    gold: Iterable[Sentence],
    parse: Callable[[Iterable[Sentence]], Iterable[Sentence]],
    *,
    examples: int = 3,
) -> Evaluation:
    """Run a parser on the gold standard's words and tags, and score what it finds.

    Args:
        gold: Sentences with the right answers, as ``read_annotated`` gives them.
        parse: A function over a stream of sentences, such as a parser's ``stream`` or a
            chunker's ``chunk``. It sees no gold chunk or tree.
        examples: How many examples to keep of each kind of error.

    Returns:
        The scores, as from `evaluate`.

    Example:
        >>> import pysupp
        >>> from pysupp.formats import read_string
        >>> gold = read_string("Ana NP00000 B-NP\\ncanta VMIP3S0 B-VP", "iob")
        >>> evaluate_parser(gold, pysupp.load().stream).chunks.overall
        Score(right=2, gold=2, found=2)
    """
    answers, questions = tee(gold)
    bare = (Sentence(s.tokens, s.document, s.number, s.file, s.line) for s in questions)
    return evaluate(answers, parse(bare), examples=examples)


def evaluate_marked(
    texts: Iterable[tuple[Sequence[Sentence], References]], examples: int
) -> Evaluation:
    """Score the links of parsed texts against their marks, which say nothing of phrases."""
    links, sentences, tokens = ReferenceTally(examples), 0, 0
    for document, known in texts:
        links.add(document, known)
        sentences += len(document)
        tokens += sum(len(sentence.tokens) for sentence in document)
    return Evaluation(sentences, tokens, ChunkTally().scores(), {}, None, links.measures)


def _add_phrases(
    measures: dict[str, Measure], gold: Sentence, system: Sentence, examples: int
) -> None:
    phrases = gold_phrases(gold)
    for name, ranges in found_phrases(system, gold.tokens).items():
        if (wanted := phrases.by_measure.get(name)) is None:
            continue
        excused = {(start, end) for start, end in ranges - wanted if end - 1 in phrases.neutral}
        found = ranges - excused
        if name not in measures:
            measures[name] = Measure.empty(PHRASE_ERRORS)
        measure = measures[name]
        measure.score += Score.of(wanted, found)
        if wanted == found:
            continue
        others = _other_chunks(gold, system, _CHUNK_LABEL_OF_MEASURE[name])
        for mistake in mistakes(wanted, found, others):
            measure.errors[mistake.kind] += 1
            if len(measure.examples[mistake.kind]) < examples:
                measure.examples[mistake.kind].append(mistake.example(gold))


def _other_chunks(gold: Sentence, system: Sentence, label: str) -> Set[Range]:
    return without_edges(gold.tokens, ((s.start, s.end) for s in system.spans if s.label != label))
