"""From a corpus to pruned rules."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from pysupp.core.errors import SuppError, unknown_name
from pysupp.core.iob_labels import to_labels
from pysupp.core.progress import track
from pysupp.core.records import Span
from pysupp.core.score import Score
from pysupp.learning.corpus import collect, hold_out, tag_families
from pysupp.learning.heads import head_among
from pysupp.learning.pruning import word_classes
from pysupp.learning.pruning.benefit import Round, Trial, judge, prune_by_threshold, prune_worst
from pysupp.learning.pruning.rules import Matcher, Rule
from pysupp.learning.pruning.writing import grammar_text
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

Candidate = tuple[str, tuple[int, ...]]
"""A label, and the numbers of the word classes that it rewrites to."""


@dataclass(frozen=True, kw_only=True)
class Settings:
    lexicalize: tuple[str, ...] = ("exceptions", "wte")
    """Any of ``wcc``, ``wch``, ``whf``, ``wte`` and ``exceptions``."""
    error_words: int = 38
    """The most words that ``wte`` may choose."""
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


PAPER = Settings(lexicalize=(), whole_tags=True, fill=0)


@dataclass(frozen=True)
class Step:
    """A grammar on the way to the last, with its score on the pruning corpus."""

    rules: tuple[Rule, ...]
    score: Score


@dataclass(frozen=True)
class Learned:
    curve: tuple[Step, ...]
    """From the rules as first read off the corpus to those left without the unscored ones."""
    words: frozenset[str]
    """The words that were lexicalized."""

    @property
    def chunker(self) -> Matcher:
        return Matcher(self.curve[-1].rules)


def train(
    sentences: Iterable[Sentence],
    output: StrPath | None = None,
    *,
    paper: bool = False,
    **settings: Any,
) -> Learned:
    """Learn rules from annotated sentences, and write them to ``output`` as a SUG grammar.

    The other keywords are the fields of `Settings`, whose defaults ``paper`` changes to `PAPER`.
    """
    chosen = replace(PAPER if paper else Settings(), **settings)
    if output is None:
        return _learn(collect(sentences), chosen)
    with atomic_write(output) as stream:  # Opened first, so that a bad path wastes no training.
        learned = _learn(collect(sentences), chosen)
        stream.write(grammar_text(learned.curve[-1].rules).encode())
    return learned


def _learn(corpus: list[Sentence], settings: Settings) -> Learned:
    families = tag_families(corpus, whole=settings.whole_tags)
    criteria = settings.lexicalize
    exceptional = word_classes.exceptions(corpus, families) if "exceptions" in criteria else {}
    words = {word for name in _CHOOSERS if name in criteria for word in _CHOOSERS[name](corpus)}
    if "wte" in criteria:
        first = _Pruning(
            corpus, word_classes.WordClasses(corpus, families, words, exceptional), settings
        )
        words |= first.hardest_words(words)
    last = _Pruning(
        corpus, word_classes.WordClasses(corpus, families, words, exceptional), settings
    )
    curve = tuple(last.curve())
    if not curve[-1].rules:
        raise SuppError("pruning left no rules\n  Give more sentences, or a lower threshold.")
    return Learned(curve, frozenset(words | {form for form, _ in exceptional}))


class _Pruning:
    """One run of the algorithm, with one division of the words into classes."""

    def __init__(
        self, corpus: list[Sentence], words: word_classes.WordClasses, settings: Settings
    ) -> None:
        self._words, self._settings = words, settings
        source = self._held = corpus
        if settings.held_out:
            source, self._held = hold_out(corpus, settings.held_out)
        if not self._held:
            raise SuppError("the held-out part is empty\n  Give more sentences, or a larger share.")
        counts = Counter(c for s in source for c in _candidates(s, words.numbers(s)))
        self._candidates = [candidate for candidate, _ in counts.most_common()]
        self._trials = list(self._match(counts, own_rules=source is not self._held))
        rules = frozenset(range(len(counts)))
        rounds = (
            prune_worst(self._trials, rules, settings.worst)
            if settings.worst
            else prune_by_threshold(self._trials, rules, settings.threshold, settings.stop)
        )
        self._rounds = list(track(rounds, "Pruning"))

    def curve(self) -> Iterator[Step]:
        last = self._rounds[-1]
        for each in (*self._rounds, judge(self._trials, self._survivors(last))):
            rules = (self._rule(number, each.benefits) for number in sorted(each.rules))
            yield Step(tuple(rules), each.score)

    def hardest_words(self, known: Set[str]) -> set[str]:
        """WTE: the words that the pruned rules most often mislabel in held-out sentences."""
        errors: Counter[str] = Counter()
        for sentence, trial in zip(self._held, self._trials, strict=True):
            found = [span for _, span in trial.parse(self._rounds[-1].rules)]
            labels = (to_labels(spans, len(sentence.tokens)) for spans in (trial.gold, found))
            for token, gold, given in zip(sentence.tokens, *labels, strict=True):
                if gold != given and (form := fold(token.form)) not in known:
                    errors[form] += 1
        hardest = errors.most_common(self._settings.error_words)
        return {form for form, count in hardest if count > _TOLERATED_ERRORS}

    def _match(self, counts: Counter[Candidate], own_rules: bool) -> Iterator[Trial]:
        """Without ``own_rules``, a rule is not tried on the only sentence that has it."""
        trie = Trie((rule[1], (number, rule)) for number, rule in enumerate(self._candidates))
        span = cache(Span)
        for sentence in track(self._held, "Matching rules"):
            numbers = self._words.numbers(sentence)
            own = Counter(() if own_rules else _candidates(sentence, numbers))
            barred = {rule for rule, count in own.items() if count == counts[rule]}
            places = [(number,) for number in numbers]
            matches = [
                [
                    (number, span(rule[0], start, end))
                    for end, rules in trie.matches(places, start)
                    for number, rule in rules
                    if rule not in barred
                ]
                for start in range(len(places))
            ]
            yield Trial(
                [span(gold.label, gold.start, gold.end) for gold in sentence.spans], matches
            )

    def _survivors(self, last: Round) -> frozenset[int]:
        """The scored rules, and as many others as there is room for. No two have one pattern."""

        def rank(number: int) -> tuple[bool, int, int]:
            return number not in last.benefits, len(self._candidates[number][1]), number

        by_pattern: dict[tuple[int, ...], int] = {}
        for number in sorted(last.rules, key=rank):
            if number in last.benefits or len(by_pattern) < self._settings.fill:
                by_pattern.setdefault(self._candidates[number][1], number)
        return frozenset(by_pattern.values())

    def _rule(self, number: int, benefits: Mapping[int, int]) -> Rule:
        label, numbers = self._candidates[number]
        pattern = tuple(self._words.classes[each] for each in numbers)
        head = head_among(label, [word.tests[0].values[0] for word in pattern])
        return Rule(label, pattern, head, benefits.get(number))


def _candidates(sentence: Sentence, numbers: Sequence[int]) -> Iterator[Candidate]:
    return ((span.label, tuple(numbers[span.start : span.end])) for span in sentence.spans)
