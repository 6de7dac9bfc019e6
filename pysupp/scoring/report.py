"""An evaluation as tables for a person, and as JSON for a program."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import msgspec

from pysupp.core.score import Score
from pysupp.scoring.evaluation import Evaluation
from pysupp.scoring.measures import MEASURES
from pysupp.scoring.mistakes import PHRASE_ERRORS, Measure
from pysupp.scoring.parseval import Parseval
from pysupp.scoring.references import LINK_ERRORS

VERSION = 1

_TITLES = dict(zip(MEASURES, ("simple NP", "verb", "PP", "complete NP"), strict=True))
_TITLE_WIDTH = max(map(len, _TITLES.values()))


def as_text(evaluation: Evaluation, beta: float = 1.0) -> str:
    chunks, measures = evaluation.chunks, evaluation.measures
    if evaluation.links and not measures:  # The gold is marked text, which has no phrases.
        counts = f"sentences: {evaluation.sentences:,}, tokens: {evaluation.tokens:,}"
        return "\n\n".join([counts, *_links(evaluation, beta), *_examples(evaluation)])
    errors = [[_TITLES[name], *map(str, m.errors.values())] for name, m in measures.items()]
    sections = [
        f"sentences: {evaluation.sentences:,}, tokens: {evaluation.tokens:,}, "
        f"tokens with the right chunk label: {chunks.accuracy:.2f}%",
        _score_table("chunks", {**chunks.by_label, "all": chunks.overall}, beta),
        _score_table("phrases", {_TITLES[name]: m.score for name, m in measures.items()}, beta),
        *_parseval(evaluation, beta),
        _table([["errors", *PHRASE_ERRORS], *errors]),
        *_links(evaluation, beta),
        *_examples(evaluation),
    ]
    return "\n\n".join(sections)


def as_json(evaluation: Evaluation, beta: float = 1.0) -> str:
    chunks, parseval = evaluation.chunks, evaluation.parseval
    report = {
        "version": VERSION,
        "sentences": evaluation.sentences,
        "tokens": evaluation.tokens,
        "beta": beta,
        "chunks": {
            **_figures(chunks.overall, beta),
            "accuracy": round(chunks.accuracy, 2),
            "labels": {label: _figures(score, beta) for label, score in chunks.by_label.items()},
        },
        "phrases": _measures_json(evaluation.measures, beta),
        "links": _measures_json(evaluation.links, beta),
        "parseval": _parseval_json(parseval, beta) if parseval else None,
    }
    return msgspec.json.format(msgspec.json.encode(report)).decode()


def _measures_json(measures: Mapping[str, Measure], beta: float) -> dict[str, Any]:
    return {
        name: {**_figures(m.score, beta), "errors": m.errors, "examples": m.examples}
        for name, m in measures.items()
    }


def _parseval_json(parseval: Parseval, beta: float) -> dict[str, Any]:
    return {
        "unlabelled": _figures(parseval.unlabelled, beta),
        "labelled": {**_figures(parseval.labelled, beta), "labels": parseval.labels},
        "crossing": round(parseval.crossing, 2),
        "no_crossing": round(parseval.no_crossing, 2),
    }


def _figures(score: Score, beta: float) -> dict[str, Any]:
    measures = {"precision": score.precision, "recall": score.recall, "f": score.f(beta)}
    counts = {"gold": score.gold, "found": score.found, "right": score.right}
    return {name: round(value, 2) for name, value in measures.items()} | counts


def _score_table(title: str, scores: Mapping[str, Score], beta: float) -> str:
    rows = [[title, "precision", "recall", f"F{beta:g}", "gold", "found", "right"]]
    for name, s in scores.items():
        measures = (f"{value:.2f}" for value in (s.precision, s.recall, s.f(beta)))
        rows.append([name, *measures, *map(str, (s.gold, s.found, s.right))])
    return _table(rows)


def _table(rows: Sequence[Sequence[str]]) -> str:
    first_width, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    lines = (
        [row[0].ljust(max(first_width, _TITLE_WIDTH)), *map(str.rjust, row[1:], widths)]
        for row in rows
    )
    return "\n".join(map("  ".join, lines))


def _parseval(evaluation: Evaluation, beta: float) -> Iterator[str]:
    if found := evaluation.parseval:
        scores = {"unlabelled": found.unlabelled, "labelled": found.labelled}
        yield (
            f"{_score_table('PARSEVAL', scores, beta)}\n"
            f"labels that both sides use: {', '.join(found.labels) or 'none'}\n"
            f"crossing brackets: {found.crossing:.2f} a sentence, "
            f"and none in {found.no_crossing:.2f}% of sentences"
        )


def _links(evaluation: Evaluation, beta: float) -> Iterator[str]:
    if links := evaluation.links:
        scores = {kind: measure.score for kind, measure in links.items()}
        yield _score_table("links", {**scores, "all": sum(scores.values(), Score())}, beta)
        errors = [[kind, *map(str, measure.errors.values())] for kind, measure in links.items()]
        yield _table([["errors", *LINK_ERRORS], *errors])


def _examples(evaluation: Evaluation) -> Iterator[str]:
    for name, measure in {**evaluation.measures, **evaluation.links}.items():
        for kind, examples in measure.examples.items():
            for example in examples:
                yield (
                    f"{example.file}:{example.line}: {_TITLES.get(name, name)}, {kind}\n"
                    f"  gold:   {example.gold}\n"
                    f"  system: {example.system}"
                )
