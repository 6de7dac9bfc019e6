"""Chunks as a label for each token, and back."""

from collections.abc import Iterable, Sequence

from pysupp.core.records import Span

OUTSIDE = "O"


def to_labels(spans: Iterable[Span], size: int) -> list[str]:
    """The ``B-``, ``I-`` or ``O`` label of each of a sentence's tokens."""
    labels = [OUTSIDE] * size
    for span in spans:
        inside = [f"I-{span.label}"] * (span.end - span.start - 1)
        labels[span.start : span.end] = [f"B-{span.label}", *inside]
    return labels


def to_spans(labels: Sequence[str]) -> tuple[Span, ...]:
    """The chunks as conlleval finds them: an ``I-`` that continues nothing begins one."""
    spans, start, kind = [], 0, ""
    for position, label in enumerate([*labels, OUTSIDE]):
        if kind and (label[0] not in "IE" or label[2:] != kind or labels[position - 1][0] in "ES"):
            spans.append(Span(kind, start, position))
            kind = ""
        if not kind:
            start, kind = position, label[2:]
    return tuple(spans)
