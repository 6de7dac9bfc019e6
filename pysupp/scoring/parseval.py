"""The PARSEVAL measures: brackets that match and brackets that cross."""

from collections import Counter
from collections.abc import Callable, Sequence, Set
from dataclasses import dataclass

from pysupp.annotation import ancora, penn
from pysupp.annotation.constituents import Range, trimmed
from pysupp.core.records import Node, Token
from pysupp.core.score import Score, percent
from pysupp.model.document import Sentence

_COMMON_LABELS = {"sn": "NP", "sp": "PP", "sa": "ADJP", "s.a": "ADJP", "sadv": "ADVP"}


@dataclass(frozen=True, slots=True)
class Parseval:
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
    def __init__(self) -> None:
        self._unlabelled = Score()
        self._right: Counter[str] = Counter()
        self._gold: Counter[str] = Counter()
        self._found: Counter[str] = Counter()
        self._sentences = self._crossing = self._uncrossed = 0

    def add(self, gold: Sentence, system: Sentence) -> None:
        tokens = gold.tokens
        wanted, found = _brackets(gold, tokens), _brackets(system, tokens)
        self._gold.update(label for label, _ in wanted)
        self._found.update(label for label, _ in found)
        self._right.update(label for label, _ in wanted & found)
        whole = trimmed(tokens, 0, len(tokens))
        ours, theirs = ({r for _, r in x if r[1] - r[0] > 1} - {whole} for x in (found, wanted))
        self._unlabelled += Score.of(theirs, ours)
        crossing = sum(_crosses(bracket, theirs) for bracket in ours - theirs)
        self._sentences += 1
        self._crossing += crossing
        self._uncrossed += not crossing

    def scores(self) -> Parseval | None:
        if not self._sentences:
            return None
        labels = tuple(sorted(self._gold & self._found))
        labelled = sum(
            (Score(self._right[x], self._gold[x], self._found[x]) for x in labels), Score()
        )
        crossing = self._crossing / self._sentences
        uncrossed = percent(self._uncrossed, self._sentences)
        return Parseval(self._unlabelled, labelled, labels, crossing, uncrossed)


def _brackets(sentence: Sentence, tokens: Sequence[Token]) -> set[tuple[str, Range]]:
    root, declared = sentence.tree.node, sentence.declarations.phrase_labels
    label_of: Callable[[Node], str] = ancora.label_of if ancora.fits(root) else penn.label_of
    brackets = set()
    for node in root.walk():
        start, end = trimmed(tokens, node.start, node.end)
        if node.children and node is not root and start < end:
            label = label_of(node)
            if declared.get(label) in _COMMON_LABELS.values():
                label = declared[label]
            brackets.add((_COMMON_LABELS.get(label, label.upper()), (start, end)))
    return brackets


def _crosses(bracket: Range, others: Set[Range]) -> bool:
    start, end = bracket
    return any(a < start < b < end or start < a < end < b for a, b in others)
