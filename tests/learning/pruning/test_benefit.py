from pysupp.core.records import Span
from pysupp.learning.pruning.benefit import (
    MatchedSentence,
    prune_by_threshold,
    prune_worst,
    score_rules,
)


def matched(gold, size, *matches):
    """Gold NP ranges, and each match as its rule, start and end."""
    at = [[(r, Span("NP", a, b)) for r, a, b in matches if a == start] for start in range(size)]
    return MatchedSentence([Span("NP", *span) for span in gold], at)


def test_only_the_first_rule_to_break_into_a_chunk_is_blamed():
    overrun = matched([(0, 1), (1, 4), (4, 5)], 5, (0, 0, 2), (1, 2, 4), (2, 4, 5))
    result = score_rules([overrun], frozenset({0, 1, 2}))
    assert result.benefits == {0: -1, 2: 1}
    assert (result.score.right, result.score.found, result.score.gold) == (1, 3, 3)


def test_a_rule_is_blamed_after_skipped_words_and_outside_every_chunk():
    late = matched([(0, 2)], 4, (0, 1, 2), (1, 2, 3), (2, 3, 4))
    assert score_rules([late], frozenset({0, 1, 2})).benefits == {0: -1, 1: -1, 2: -1}


# Each rule hides the next, and only the last is right.
HIDDEN = [matched([(0, 1)], 4, (0, 0, 4), (1, 0, 3), (2, 0, 2), (3, 0, 1))]


def test_pruning_goes_on_while_it_uncovers_poor_rules():
    rounds = list(prune_by_threshold(HIDDEN, frozenset(range(4)), threshold=0, stop=0))
    assert [sorted(each.rules) for each in rounds] == [[0, 1, 2, 3], [1, 2, 3], [2, 3], [3]]


def test_pruning_stops_when_no_more_than_m_rules_go():
    *_, last = prune_by_threshold(HIDDEN, frozenset(range(4)), threshold=0, stop=1)
    assert last.rules == {1, 2, 3}


def test_a_rule_must_exceed_the_threshold():
    *_, last = prune_by_threshold(HIDDEN, frozenset(range(4)), threshold=1, stop=0)
    assert not last.rules


def test_the_worst_are_pruned_until_precision_would_fall():
    wrong, right = matched([], 1, (0, 0, 1)), matched([(0, 1)], 1, (1, 0, 1))
    mixed = [matched([(0, 1)], 1, (2, 0, 1))] * 4 + [matched([], 1, (2, 0, 1))]
    rounds = list(prune_worst([wrong, right, *mixed], frozenset(range(3)), 1))
    assert [sorted(each.rules) for each in rounds] == [[0, 1, 2], [1, 2]]
