"""From a corpus to pruned rules."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Set
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, NamedTuple

from pysupp.core.errors import SuppError, unknown_name
from pysupp.core.iob_labels import to_labels
from pysupp.core.progress import track
from pysupp.core.records import Span
from pysupp.core.score import Score
from pysupp.learning.corpus import checked_corpus, hold_out, tag_families
from pysupp.learning.heads import head_among
from pysupp.learning.pruning import word_classes
from pysupp.learning.pruning.benefit import (
    MatchedSentence,
    Round,
    prune_by_threshold,
    prune_worst,
    score_rules,
)
from pysupp.learning.pruning.rules import Matcher, Rule
from pysupp.learning.pruning.writing import grammar_text, in_file_order
from pysupp.learning.trie import Trie
from pysupp.model.document import Sentence
from pysupp.storage.files import StrPath, atomic_write
from sug.text import fold

_CHOOSERS = {
    "wcc": word_classes.closed_class_words,
    "wch": word_classes.chunk_words,
    "whf": word_classes.frequent_words,
}
CRITERIA = (*_CHOOSERS, "wte", "exceptions")

_TOLERATED_ERRORS = 2


class Candidate(NamedTuple):
    """A rule as it is read off the corpus: a label, and the numbers of its word classes."""

    label: str
    pattern: tuple[int, ...]


@dataclass(frozen=True, kw_only=True)
class PruningOptions:
    """The keywords of `train`."""

    lexicalize: tuple[str, ...] = ("exceptions", "wte")
    """Any of ``wcc``, ``wch``, ``whf``, ``wte`` and ``exceptions``."""
    error_words: int = 38
    """The most words that ``wte`` may choose."""
    back_off: bool = True
    """Whether a lexicalized word that behaves like its tag also matches the rules for that tag."""
    whole_tags: bool = False
    """Whether to keep apart the tags of one family, such as ``NN`` and ``NNS``."""
    held_out: float | None = None
    """The share of the corpus to prune on. Without it, each sentence is held out in turn."""
    threshold: int = 0
    """A rule must score more than this."""
    stop: int = 10
    """The paper's *m*: pruning by threshold ends when it drops no more rules than this."""
    worst: int | None = None
    """Prune this many rules in each round, in place of pruning by threshold."""
    fill: int = 1500
    """Spare unscored rules, the shortest first, while the grammar has fewer rules than this."""

    def __post_init__(self) -> None:
        for name in self.lexicalize:
            if name not in CRITERIA:
                raise unknown_name("lexicalization", name, CRITERIA)
        if self.held_out is not None and not 0 < self.held_out < 1:
            raise ValueError("held_out must be between 0 and 1")
        if self.worst is not None and self.worst < 1:
            raise ValueError("worst must be at least 1")


PAPER = PruningOptions(lexicalize=(), back_off=False, whole_tags=True, fill=0)


@dataclass(frozen=True)
class CurvePoint:
    """The rules after one round of pruning, with their score on the pruning corpus."""

    rules: tuple[Rule, ...]
    score: Score


@dataclass(frozen=True)
class PruningResult:
    """What `train` learned. ``chunker`` applies the final rules."""

    curve: tuple[CurvePoint, ...]
    """The rules as first read off the corpus, after each round, and last the final ones."""
    words: frozenset[str]
    """The words that were lexicalized."""

    @property
    def chunker(self) -> Matcher:
        return Matcher(in_file_order(self.curve[-1].rules))


def train(
    sentences: Iterable[Sentence],
    output: StrPath | None = None,
    *,
    paper: bool = False,
    **settings: Any,
) -> PruningResult:
    """Learn flat chunk rules from annotated sentences, and prune those that do harm.

    Args:
        sentences: Tagged sentences with their chunks, as ``read_annotated`` gives them.
        output: Where to write the rules as a SUG grammar, if anywhere.
        paper: Whether to start from the published method's options, and not from the defaults.
        **settings: Any of ``lexicalize``, ``error_words``, ``whole_tags``, ``held_out``,
            ``threshold``, ``stop``, ``worst`` and ``fill``, as in ``supp train rules``, and
            ``back_off``.

    Returns:
        A record with the ``chunker``, the ``curve`` of rules and scores round by round, and the
        lexicalized ``words``.

    Example:
        >>> from pysupp.formats import read_string
        >>> corpus = 2 * list(read_string("The DT B-NP\\nowl NN I-NP", "iob"))
        >>> [sentence] = train(corpus).chunker.chunk(read_string("A/DT hen/NN ran/VBD"))
        >>> [chunk.text for chunk in sentence.chunks]
        ['A hen']
    """
    options = replace(PAPER if paper else PruningOptions(), **settings)
    if output is None:
        return _learn(checked_corpus(sentences), options)
    with atomic_write(output) as stream:  # Opened first, so that a bad path wastes no training.
        learned = _learn(checked_corpus(sentences), options)
        stream.write(grammar_text(learned.curve[-1].rules).encode())
    return learned


def _learn(corpus: list[Sentence], options: PruningOptions) -> PruningResult:
    families = tag_families(corpus, whole=options.whole_tags)
    criteria = options.lexicalize
    exceptional = word_classes.exceptions(corpus, families) if "exceptions" in criteria else {}
    words = {word for name in _CHOOSERS if name in criteria for word in _CHOOSERS[name](corpus)}
    ordinary = word_classes.ordinary_words(corpus, families) if options.back_off else set()
    classes = word_classes.WordClasses(corpus, families, words, exceptional, ordinary)
    if "wte" in criteria:  # A first run shows which words to lexicalize in the second.
        words |= _Pruning(corpus, classes, options).hardest_words(words)
        classes = word_classes.WordClasses(corpus, families, words, exceptional, ordinary)
    curve = tuple(_Pruning(corpus, classes, options).curve())
    if not curve[-1].rules:
        raise SuppError("pruning left no rules\n  Give more sentences, or a lower threshold.")
    return PruningResult(curve, frozenset(words | {form for form, _ in exceptional}))


class _Pruning:
    """One run of the algorithm, with one division of the words into classes."""

    def __init__(
        self, corpus: list[Sentence], words: word_classes.WordClasses, options: PruningOptions
    ) -> None:
        self._words, self._options = words, options
        source = self._held = corpus
        if options.held_out:
            source, self._held = hold_out(corpus, options.held_out)
        if not self._held:
            raise SuppError("the held-out part is empty\n  Give more sentences, or a larger share.")
        counts = Counter(c for s in source for c in _candidates(s, words))
        self._candidates = [candidate for candidate, _ in counts.most_common()]
        self._matched = list(self._match(counts, leave_one_out=source is self._held))
        rules = frozenset(range(len(counts)))
        rounds = (
            prune_worst(self._matched, rules, options.worst)
            if options.worst
            else prune_by_threshold(self._matched, rules, options.threshold, options.stop)
        )
        self._rounds = list(track(rounds, "Pruning"))

    def curve(self) -> Iterator[CurvePoint]:
        last = self._rounds[-1]
        for each in (*self._rounds, score_rules(self._matched, self._survivors(last))):
            rules = (self._rule(number, each.benefits) for number in sorted(each.rules))
            yield CurvePoint(tuple(rules), each.score)

    def hardest_words(self, known: Set[str]) -> set[str]:
        """The criterion ``wte``: the held-out words that the pruned rules most often mislabel."""
        errors: Counter[str] = Counter()
        for sentence, matched in zip(self._held, self._matched, strict=True):
            found = [span for _, span in matched.parse(self._rounds[-1].rules)]
            labels = (to_labels(spans, len(sentence.tokens)) for spans in (matched.gold, found))
            for token, gold, given in zip(sentence.tokens, *labels, strict=True):
                if gold != given and (form := fold(token.form)) not in known:
                    errors[form] += 1
        hardest = errors.most_common(self._options.error_words)
        return {form for form, count in hardest if count > _TOLERATED_ERRORS}

    def _match(self, counts: Counter[Candidate], leave_one_out: bool) -> Iterator[MatchedSentence]:
        """Match the held-out sentences.

        With ``leave_one_out``, a rule is not tried on the only sentence that has it.
        """
        trie = Trie((rule.pattern, (number, rule)) for number, rule in enumerate(self._candidates))
        span = cache(Span)
        for sentence in track(self._held, "Matching rules"):
            numbers = self._words.numbers(sentence), self._words.general_numbers(sentence)
            own = Counter(_candidates(sentence, self._words) if leave_one_out else ())
            barred = {rule for rule, count in own.items() if count == counts[rule]}
            places = [tuple(dict.fromkeys(pair)) for pair in zip(*numbers, strict=True)]
            matches = [
                [
                    (number, span(rule.label, start, end))
                    for end, rules in trie.matches(places, start)
                    for number, rule in rules
                    if rule not in barred
                ]
                for start in range(len(places))
            ]
            yield MatchedSentence(
                [span(gold.label, gold.start, gold.end) for gold in sentence.spans], matches
            )

    def _survivors(self, last: Round) -> frozenset[int]:
        """The scored rules, and as many others as there is room for. No two have one pattern."""

        def rank(number: int) -> tuple[bool, int, int]:
            return number not in last.benefits, len(self._candidates[number].pattern), number

        by_pattern: dict[tuple[int, ...], int] = {}
        for number in sorted(last.rules, key=rank):
            if number in last.benefits or len(by_pattern) < self._options.fill:
                by_pattern.setdefault(self._candidates[number].pattern, number)
        return frozenset(by_pattern.values())

    def _rule(self, number: int, benefits: Mapping[int, int]) -> Rule:
        label, numbers = self._candidates[number]
        pattern = tuple(self._words.classes[each] for each in numbers)
        tags = [word.tests[0].values[0] for word in pattern]  # A class's first test is of its tags.
        head = head_among(label, tags)
        return Rule(label, pattern, head, benefits.get(number))


def _candidates(sentence: Sentence, words: word_classes.WordClasses) -> Iterator[Candidate]:
    """The rule of each chunk and, if a word in it backs off, the rule that has its tag instead."""
    both = words.numbers(sentence), words.general_numbers(sentence)
    for span in sentence.spans:
        patterns = dict.fromkeys(tuple(numbers[span.start : span.end]) for numbers in both)
        yield from (Candidate(span.label, pattern) for pattern in patterns)
