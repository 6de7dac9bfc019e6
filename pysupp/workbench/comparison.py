"""What an edit to a grammar changed over a corpus, and whether for the better."""

import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import tee
from typing import Unpack

from pysupp.api.loading import load
from pysupp.core.errors import SuppWarning
from pysupp.core.progress import track
from pysupp.language.streams import in_language
from pysupp.model.document import Sentence
from pysupp.scoring import Score, evaluate
from pysupp.storage.files import StrPath
from pysupp.workbench.bench import Settings, table, words

Phrase = tuple[int, int, str]
_VERDICTS = ("better", "worse", "changed")


@dataclass(frozen=True)
class Change:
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
    sentences: int
    changes: tuple[Change, ...]
    scores: dict[str, tuple[Score, Score]]
    """With gold answers, the old and the new score of each measure."""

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
    **settings: Unpack[Settings],
) -> Comparison:
    """Parse with both grammars. With ``gold``, the sentences come from ``read_annotated``."""
    parsers = [load(name, **settings) for name in (old, new)]
    given, *copies = tee(in_language(sentences, parsers[1].language), 3)
    streams = [parser.stream(copy) for parser, copy in zip(parsers, copies, strict=True)]
    changes: list[Change] = []
    totals: dict[str, tuple[Score, Score]] = {}
    count = 0
    for answer, before, after in zip(track(given, "Comparing sentences"), *streams, strict=True):
        count += 1
        scores = [_scores(answer, parsed) if gold else {} for parsed in (before, after)]
        scores = [{n: s for n, s in own.items() if all(n in x for x in scores)} for own in scores]
        for name, score in scores[0].items():
            so_far = totals.get(name, (Score(), Score()))
            totals[name] = (so_far[0] + score, so_far[1] + scores[1][name])
        was, now = _phrases(before), _phrases(after)
        if was != now:
            gain = _errors(scores[0]) - _errors(scores[1])
            verdict = "better" if gain > 0 else "worse" if gain < 0 else "changed"
            removed, added = _shown(was - now, before), _shown(now - was, after)
            changes.append(
                Change(f"{after.file}:{after.line}", after.text, removed, added, verdict)
            )
    return Comparison(count, tuple(changes), totals)


def _scores(answer: Sentence, parsed: Sentence) -> dict[str, Score]:
    with warnings.catch_warnings(category=SuppWarning, action="ignore"):  # Not once a sentence.
        result = evaluate([answer], [parsed], examples=0)
    measures = {name: measure.score for name, measure in result.measures.items()}
    return {"chunks": result.chunks.overall, **measures}


def _errors(scores: dict[str, Score]) -> int:
    return sum(score.gold + score.found - 2 * score.right for score in scores.values())


def _phrases(sentence: Sentence) -> set[Phrase]:
    root, *nodes = sentence.tree.node.walk()
    if root.category in sentence.declarations.chunk_labels:  # Else it is only the whole sentence.
        nodes.append(root)
    phrases = {(node.start, node.end, node.category) for node in nodes if node.children}
    return phrases | {(span.start, span.end, span.label) for span in sentence.spans}


def _shown(phrases: set[Phrase], sentence: Sentence) -> tuple[str, ...]:
    """One line for each range of words, with all its labels."""
    labels: dict[tuple[int, int], list[str]] = {}
    for start, end, label in sorted(phrases, key=lambda p: (p[0], -p[1], p[2].swapcase())):
        labels.setdefault((start, end), []).append(label)
    return tuple(f"{', '.join(names)}: {words(sentence, *span)}" for span, names in labels.items())
