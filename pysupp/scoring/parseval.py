"""The PARSEVAL measures: brackets that match and brackets that cross."""

from collections.abc import Callable, Sequence, Set
from dataclasses import dataclass

from pysupp.annotation import ancora, penn
from pysupp.annotation.constituents import Range, trimmed
from pysupp.core.records import Node, Span, Token
from pysupp.core.score import Score, percent
from pysupp.model.document import Sentence
from pysupp.scoring.chunks import LabelTally

_COMMON_LABELS = {"sn": "NP", "sp": "PP", "sa": "ADJP", "s.a": "ADJP", "sadv": "ADVP"}


@dataclass(frozen=True, slots=True)
class Parseval:
    """How well a system's brackets match the gold trees."""

    unlabelled: Score
    """Brackets around two words or more, other than around the whole sentence."""
    labelled: Score
    labels: tuple[str, ...]
    """The labels that both sides use. ``labelled`` counts these alone."""
    crossing: float
    """The mean number of the system's brackets in a sentence that cross a gold one."""
    no_crossing: float
    """The percentage of sentences in which none does."""


class ParsevalTally:
    """Counts brackets a sentence at a time."""

    def __init__(self) -> None:
        self._unlabelled = Score()
        self._by_label = LabelTally()
        self._sentences = self._crossing = self._uncrossed = 0

    def add(self, gold: Sentence, system: Sentence) -> None:
        tokens = gold.tokens
        wanted, found = _brackets(gold, tokens), _brackets(system, tokens)
        self._by_label.add(wanted, found)
        gold_ranges, found_ranges = _unlabelled(wanted, tokens), _unlabelled(found, tokens)
        self._unlabelled += Score.of(gold_ranges, found_ranges)
        crossing = sum(_crosses(bracket, gold_ranges) for bracket in found_ranges - gold_ranges)
        self._sentences += 1
        self._crossing += crossing
        if not crossing:
            self._uncrossed += 1

    def scores(self) -> Parseval | None:
        if not self._sentences:
            return None
        shared = {label: s for label, s in self._by_label.scores().items() if s.gold and s.found}
        return Parseval(
            unlabelled=self._unlabelled,
            labelled=sum(shared.values(), Score()),
            labels=tuple(shared),
            crossing=self._crossing / self._sentences,
            no_crossing=percent(self._uncrossed, self._sentences),
        )


def _brackets(sentence: Sentence, tokens: Sequence[Token]) -> set[Span]:
    """The phrases below the root, with labels that a grammar and a treebank can share."""
    root, declared = sentence.tree.node, sentence.declarations.phrase_labels
    label_of: Callable[[Node], str] = (
        ancora.label_of if ancora.is_ancora_tree(root) else penn.label_of
    )
    brackets = set()
    for node in root.walk():
        start, end = trimmed(tokens, node.start, node.end)
        if node.children and node is not root and start < end:
            label = label_of(node)
            if declared.get(label) in _COMMON_LABELS.values():
                label = declared[label]
            brackets.add(Span(_COMMON_LABELS.get(label, label.upper()), start, end))
    return brackets


def _unlabelled(brackets: Set[Span], tokens: Sequence[Token]) -> set[Range]:
    whole_sentence = trimmed(tokens, 0, len(tokens))
    return {(x.start, x.end) for x in brackets if x.end - x.start > 1} - {whole_sentence}


def _crosses(bracket: Range, others: Set[Range]) -> bool:
    start, end = bracket
    return any(a < start < b < end or start < a < end < b for a, b in others)
