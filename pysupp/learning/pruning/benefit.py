"""The loop of Cardie and Pierce (1998): parse, score each rule, prune, and go round again."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass

from pysupp.core.records import Span
from pysupp.core.score import Score

Match = tuple[int, Span]
"""A rule's number, and the chunk that it would make."""


@dataclass(frozen=True, slots=True)
class Trial:
    """A sentence of the pruning corpus. It is matched once, however often it is parsed."""

    gold: Sequence[Span]
    matches: Sequence[Sequence[Match]]
    """What could begin at each word, in order of preference."""

    def parse(self, rules: Set[int]) -> Iterator[Match]:
        done = 0
        for start, matches in enumerate(self.matches):
            if start >= done:
                for match in matches:
                    if match[0] in rules:
                        yield match
                        done = match[1].end
                        break


@dataclass(frozen=True)
class Round:
    rules: frozenset[int]
    benefits: Mapping[int, int]
    """Right chunks less blamed errors, for each rule that had either."""
    score: Score


def judge(trials: Sequence[Trial], rules: frozenset[int]) -> Round:
    """Score the rules. One that errs in a chunk which another has broken into is not blamed."""
    benefits: Counter[int] = Counter()
    right = found = 0
    for trial in trials:
        gold = set(trial.gold)
        opening = {place: span.start for span in gold for place in range(span.start, span.end)}
        last_end = 0
        for rule, span in trial.parse(rules):
            if span in gold:
                benefits[rule] += 1
                right += 1
            elif last_end <= opening.get(span.start, span.start):
                benefits[rule] -= 1
            last_end = span.end
            found += 1
    return Round(rules, benefits, Score(right, sum(len(trial.gold) for trial in trials), found))


def prune_by_threshold(
    trials: Sequence[Trial], rules: frozenset[int], threshold: int, stop: int
) -> Iterator[Round]:
    """Drop the rules that score no more than ``threshold``, until at most ``stop`` go at once."""
    yield (last := judge(trials, rules))
    while poor := {rule for rule, benefit in last.benefits.items() if benefit <= threshold}:
        yield (last := judge(trials, last.rules - poor))
        if len(poor) <= stop:
            return


def prune_worst(trials: Sequence[Trial], rules: frozenset[int], count: int) -> Iterator[Round]:
    """Drop the ``count`` worst rules at a time, until precision would begin to fall.

    Good rules are not dropped for nothing, as they would be once precision is perfect.
    """
    yield (last := judge(trials, rules))
    while len(last.benefits) > count:
        worst = sorted(last.benefits, key=lambda rule: (last.benefits[rule], -rule))[:count]
        pruned = judge(trials, last.rules.difference(worst))
        gain = pruned.score.precision - last.score.precision
        if gain < 0 or (gain == 0 and last.benefits[worst[0]] > 0):
            return
        yield (last := pruned)
