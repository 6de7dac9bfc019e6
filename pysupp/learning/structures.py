"""The slot structures that learned chunkers return."""

from collections.abc import Iterable, Sequence
from itertools import zip_longest

from msgspec.structs import replace

from pysupp.core.records import LOOSE, ROOT, WORD, Node, Span, marker_prefix
from pysupp.learning.heads import head_among
from pysupp.model.document import Sentence


def with_chunks(
    sentence: Sentence, spans: Iterable[Span], heads: Sequence[int | None] = ()
) -> Sentence:
    """The sentence with these chunks, which are in order and do not overlap, and their tree.

    A head word that ``heads`` does not give is chosen by its tag.
    """
    spans = tuple(spans)
    tags = [token.tag for token in sentence.tokens]
    slots: list[Node] = []
    done = 0
    for count, (span, head) in enumerate(zip_longest(spans, heads)):
        if head is None:
            head = span.start + head_among(span.label, tags[span.start : span.end])
        slots += _leaves(LOOSE, done, span.start)
        slots.append(
            Node(
                span.label.lower(),
                span.start,
                span.end,
                tuple(_leaves(WORD, span.start, span.end)),
                head=head,
                marker=discourse_marker(sentence, count),
                role=span.function,
            )
        )
        done = span.end
    slots += _leaves(LOOSE, done, len(tags))
    return replace(sentence, spans=spans, root=Node(ROOT, 0, len(tags), tuple(slots)))


def discourse_marker(sentence: Sentence, count: int) -> str:
    """The discourse marker of the phrase that has ``count`` others before it in the sentence."""
    return f"{marker_prefix(sentence.number)}{count}"


def _leaves(category: str, start: int, end: int) -> list[Node]:
    return [Node(category, i, i + 1, ()) for i in range(start, end)]
