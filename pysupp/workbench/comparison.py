"""What an edit to a grammar changed over a corpus, and whether for the better."""

import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import tee
from typing import Unpack

from pysupp.core.errors import SuppWarning
from pysupp.core.progress import track
from pysupp.language.streams import in_language
from pysupp.model.document import Sentence
from pysupp.scoring import Score, evaluate
from pysupp.storage.files import StrPath
from pysupp.workbench.bench import GrammarOptions, table, words
from pysupp.workbench.learned import parser_of

Phrase = tuple[int, int, str]
"""A phrase's start, end and label."""
ScorePairs = dict[str, tuple[Score, Score]]
"""The old and the new score of each measure."""
_VERDICTS = ("better", "worse", "changed")


@dataclass(frozen=True)
class Change:
    """A sentence that two grammars parse differently, with the phrases that went and came."""

    place: str
    text: str
    removed: tuple[str, ...]
    added: tuple[str, ...]
    verdict: str
    """``better`` or ``worse`` by the count of wrong and missed phrases, or else ``changed``."""

    def __str__(self) -> str:
        lines = [f"{self.place}: {self.verdict}", self.text]
        return "\n  ".join(
            [*lines, *(f"- {p}" for p in self.removed), *(f"+ {p}" for p in self.added)]
        )


@dataclass(frozen=True)
class Comparison:
    """The result of ``compare``: how many sentences there were, and which of them changed."""

    sentences: int
    changes: tuple[Change, ...]
    scores: ScorePairs
    """Empty unless there were gold answers."""

    def report(self, top: int | None = None) -> str:
        """The first ``top`` changes of each kind, and then the totals."""
        by_verdict = {v: [c for c in self.changes if c.verdict == v] for v in _VERDICTS}
        shown = [str(change) for changes in by_verdict.values() for change in changes[:top]]
        summary = [f"sentences: {self.sentences:,}, changed: {len(self.changes):,}"]
        if self.scores:
            summary[0] += (
                f", better: {len(by_verdict['better']):,}, worse: {len(by_verdict['worse']):,}"
            )
            rows = [
                (f"{old.f():.2f}", f"{new.f():.2f}", f"{new.f() - old.f():+.2f}", name)
                for name, (old, new) in self.scores.items()
            ]
            summary += table([("old F1", "new F1", "change", "measure"), *rows], right=3)
        return "\n\n".join([*shown, "\n".join(summary)])

    def __str__(self) -> str:
        return self.report()


def compare(
    old: StrPath,
    new: StrPath,
    sentences: Iterable[Sentence],
    *,
    gold: bool = False,
    **settings: Unpack[GrammarOptions],
) -> Comparison:
    """Find the sentences that two grammars parse differently, as ``supp compare`` does.

    Args:
        old: The name or path of the grammar before an edit, or of a learned chunker.
        new: The name or path of the grammar after it.
        sentences: The sentences to parse.
        gold: Whether they hold the right answers, from ``read_annotated``, to judge changes by.
        **settings: ``tagset``, ``tagger``, ``start``, ``budget``, ``sandbox`` and ``language``,
            as for ``pysupp.load``.

    Returns:
        The count of ``sentences``, the ``changes`` and, with ``gold``, the old and new ``scores``.
        A change has a ``place``, a ``text``, the phrases ``removed`` and ``added``, and a
        ``verdict``.

    Example:
        >>> import pathlib
        >>> from pysupp import formats, workbench
        >>> _ = pathlib.Path("old.sug").write_text("s ++> np. np ++> noun.")
        >>> _ = pathlib.Path("new.sug").write_text("s ++> np. np ++> determiner, noun.")
        >>> sentences = formats.read_string("la/DA0FS0 luna/NCFS000")
        >>> workbench.compare("old.sug", "new.sug", sentences).changes[0].added
        ('np, NP: la luna',)
    """
    parsers = [parser_of(name, **settings) for name in (old, new)]
    given, *copies = tee(in_language(sentences, parsers[1].language), 3)
    streams = [parser.stream(copy) for parser, copy in zip(parsers, copies, strict=True)]
    changes: list[Change] = []
    totals: ScorePairs = {}
    count = 0
    for answer, before, after in zip(track(given, "Comparing sentences"), *streams, strict=True):
        count += 1
        scores = _score_pairs(answer, before, after) if gold else {}
        for name, (old_score, new_score) in scores.items():
            old_total, new_total = totals.get(name, (Score(), Score()))
            totals[name] = (old_total + old_score, new_total + new_score)
        was, now = _phrases(before), _phrases(after)
        if was != now:
            place = f"{after.file}:{after.line}"
            removed, added = _shown(was - now, before), _shown(now - was, after)
            changes.append(Change(place, after.text, removed, added, _verdict(scores)))
    return Comparison(count, tuple(changes), totals)


def _score_pairs(answer: Sentence, before: Sentence, after: Sentence) -> ScorePairs:
    """Score both parses of a sentence, by each measure that applies to both."""
    old, new = _scores(answer, before), _scores(answer, after)
    return {name: (old[name], new[name]) for name in old if name in new}


def _scores(answer: Sentence, parsed: Sentence) -> dict[str, Score]:
    with warnings.catch_warnings(category=SuppWarning, action="ignore"):  # Not once a sentence.
        result = evaluate([answer], [parsed], examples=0)
    measures = {name: measure.score for name, measure in result.measures.items()}
    return {"chunks": result.chunks.overall, **measures}


def _verdict(scores: ScorePairs) -> str:
    gain = sum(_errors(old) - _errors(new) for old, new in scores.values())
    if gain == 0:
        return "changed"
    return "better" if gain > 0 else "worse"


def _errors(score: Score) -> int:
    missed, wrong = score.gold - score.right, score.found - score.right
    return missed + wrong


def _phrases(sentence: Sentence) -> set[Phrase]:
    root, *nodes = sentence.tree.node.walk()
    if root.category in sentence.declarations.chunk_labels:  # Else it is only the whole sentence.
        nodes.append(root)
    phrases = {(node.start, node.end, node.category) for node in nodes if node.children}
    return phrases | {(span.start, span.end, span.label) for span in sentence.spans}


def _shown(phrases: set[Phrase], sentence: Sentence) -> tuple[str, ...]:
    """One line for each range of words, the longest first, with categories before labels."""
    labels: dict[tuple[int, int], list[str]] = {}
    for start, end, label in sorted(phrases, key=lambda p: (p[0], -p[1], p[2].swapcase())):
        labels.setdefault((start, end), []).append(label)
    return tuple(f"{', '.join(names)}: {words(sentence, *span)}" for span, names in labels.items())
