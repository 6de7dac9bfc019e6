"""The loop of Cardie and Pierce (1998): parse, score each rule, prune, and go round again."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass

from pysupp.core.records import Span
from pysupp.core.score import Score

RuleMatch = tuple[int, Span]
"""A rule's number, and the chunk that it would make."""


@dataclass(frozen=True, slots=True)
class MatchedSentence:
    """A sentence of the pruning corpus. It is matched once, however often it is parsed."""

    gold: Sequence[Span]
    matches: Sequence[Sequence[RuleMatch]]
    """What could begin at each word, in order of preference."""

    def parse(self, rules: Set[int]) -> Iterator[RuleMatch]:
        """Chunk the sentence with these rules alone."""
        done = 0
        for start, matches in enumerate(self.matches):
            if start >= done:
                for rule, span in matches:
                    if rule in rules:
                        yield rule, span
                        done = span.end
                        break


@dataclass(frozen=True)
class Round:
    """The numbers of the rules in one round of pruning, and how they did."""

    rules: frozenset[int]
    benefits: Mapping[int, int]
    """Right chunks less blamed errors, for each rule that had either."""
    score: Score


def score_rules(sentences: Sequence[MatchedSentence], rules: frozenset[int]) -> Round:
    """Parse with the rules, and give each its benefit.

    Where several wrong chunks break into one gold chunk, only the first one's rule is blamed.
    """
    benefits: Counter[int] = Counter()
    right = found = 0
    for sentence in sentences:
        gold = set(sentence.gold)
        gold_start = {place: span.start for span in gold for place in range(span.start, span.end)}
        last_end = 0
        for rule, span in sentence.parse(rules):
            if span in gold:
                benefits[rule] += 1
                right += 1
            elif last_end <= gold_start.get(span.start, span.start):
                benefits[rule] -= 1
            last_end = span.end
            found += 1
    wanted = sum(len(sentence.gold) for sentence in sentences)
    return Round(rules, benefits, Score(right, wanted, found))


def prune_by_threshold(
    sentences: Sequence[MatchedSentence], rules: frozenset[int], threshold: int, stop: int
) -> Iterator[Round]:
    """Drop the rules that score no more than ``threshold``, until at most ``stop`` go at once."""
    yield (last := score_rules(sentences, rules))
    while poor := {rule for rule, benefit in last.benefits.items() if benefit <= threshold}:
        yield (last := score_rules(sentences, last.rules - poor))
        if len(poor) <= stop:
            return


def prune_worst(
    sentences: Sequence[MatchedSentence], rules: frozenset[int], count: int
) -> Iterator[Round]:
    """Drop the ``count`` worst rules at a time, until precision would begin to fall.

    Good rules are not dropped for nothing, as they would be once precision is perfect.
    """
    yield (last := score_rules(sentences, rules))
    while len(last.benefits) > count:
        worst = sorted(last.benefits, key=lambda rule: (last.benefits[rule], -rule))[:count]
        pruned = score_rules(sentences, last.rules.difference(worst))
        gain = pruned.score.precision - last.score.precision
        if gain < 0 or (gain == 0 and last.benefits[worst[0]] > 0):
            return
        yield (last := pruned)
