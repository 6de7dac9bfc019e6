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
    """The chunks as conlleval finds them: an ``I-`` that continues nothing begins one.

    It also reads IOBES, in which ``E-`` ends a chunk and ``S-`` is a chunk of one token.
    """
    spans = []
    start, open_type, previous_prefix = 0, "", OUTSIDE
    for position, label in enumerate([*labels, OUTSIDE]):
        prefix, chunk_type = label[:1], label[2:]
        continues = chunk_type == open_type and prefix in "IE" and previous_prefix not in "ES"
        if not continues:
            if open_type:
                spans.append(Span(open_type, start, position))
            start, open_type = position, chunk_type
        previous_prefix = prefix
    return tuple(spans)
