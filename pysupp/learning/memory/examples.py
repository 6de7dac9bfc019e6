"""The training corpus as the learner remembers it: numbers for its words, tags and chunks."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from pysupp.core.progress import track
from pysupp.learning.heads import head_among
from pysupp.learning.memory.features import READERS, WORD, Numbering, vocabulary
from pysupp.learning.memory.metric import Ints
from pysupp.model.document import Sentence

Kind = tuple[str, str | None]
"""A chunk's label and function."""


@dataclass(frozen=True, eq=False)
class Examples:
    vocabularies: Mapping[str, Sequence[str]]
    layers: Mapping[str, Ints]
    """The number of each word's value, with the sentences laid end to end."""
    lengths: Ints
    kinds: Sequence[Kind]
    """The commonest first."""
    chunks: Ints
    """A row for each chunk: its start, end and head in its sentence, its kind and its sentence."""

    def each_chunk(self) -> Iterator[tuple[int, int, int, Kind]]:
        """Each chunk's start, end and head among all the words, and its kind."""
        firsts = np.cumsum(self.lengths) - self.lengths
        places = self.chunks[:, :3] + firsts[self.chunks[:, 4], None]
        for (start, end, head), kind in zip(places.tolist(), self.chunks[:, 3], strict=True):
            yield start, end, head, self.kinds[kind]


def remember(sentences: Sequence[Sentence], layers: Iterable[str], rare: int) -> Examples:
    """Number a corpus, attenuating the words that it has at most ``rare`` times."""
    tokens = [token for sentence in sentences for token in sentence.tokens]
    vocabularies = {
        layer: vocabulary(map(READERS[layer], tokens), rare if layer == WORD else 0)
        for layer in layers
    }
    counts = Counter((span.label, span.function) for each in sentences for span in each.spans)
    kinds = {kind: number for number, (kind, _) in enumerate(counts.most_common())}
    chunks = []
    for number, sentence in enumerate(track(sentences, "Storing sentences")):
        tags = [token.tag for token in sentence.tokens]
        for span in sentence.spans:
            head = span.start + head_among(span.label, tags[span.start : span.end])
            chunks.append((span.start, span.end, head, kinds[span.label, span.function], number))
    return Examples(
        vocabularies,
        {layer: Numbering(layer, values)(tokens) for layer, values in vocabularies.items()},
        np.array([len(sentence.tokens) for sentence in sentences], np.int32),
        list(kinds),
        np.array(chunks, np.int32),
    )
