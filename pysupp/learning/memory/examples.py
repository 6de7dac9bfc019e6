"""The training corpus as the learner remembers it: numbers for its words, tags and chunks."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from pysupp.core.progress import track
from pysupp.learning.heads import head_among
from pysupp.learning.memory.features import EDGE, READERS, WORD, Numbering, vocabulary
from pysupp.learning.memory.metric import Ints
from pysupp.model.document import Sentence
from pysupp.storage.model_files import ModelFile

Kind = tuple[str, str | None]
"""A chunk's label and function."""


@dataclass(frozen=True, eq=False)
class Examples:
    """A training corpus as arrays of numbers, which is what a model file stores."""

    vocabularies: Mapping[str, Sequence[str]]
    layers: Mapping[str, Ints]
    """The number of each word's value, with the sentences laid end to end."""
    lengths: Ints
    """The number of words in each sentence."""
    kinds: Sequence[Kind]
    """The kinds of chunk, the commonest first."""
    chunks: Ints
    """A row for each chunk: its start, end and head in its sentence, its kind and its sentence."""

    def each_chunk(self) -> Iterator[tuple[int, int, int, Kind]]:
        """Each chunk's start, end and head among all the words, and its kind."""
        offsets = (np.cumsum(self.lengths) - self.lengths).tolist()
        for start, end, head, kind, sentence in self.chunks.tolist():
            offset = offsets[sentence]
            yield offset + start, offset + end, offset + head, self.kinds[kind]


def read_examples(file: ModelFile, layers: Sequence[str]) -> Examples:
    """The examples of a model file, which is refused if a number in them stands for nothing."""
    vocabularies = file.data("vocabularies", dict[str, list[str]])
    file.require(layers and set(layers) == vocabularies.keys() <= READERS.keys(), "vocabularies")
    lengths, kinds = file.array("lengths", None, kinds="i"), file.data("kinds", list[Kind])
    file.require(len(lengths) and lengths.min() >= 0, "lengths")
    numbers = {name: file.array(name, int(lengths.sum()), kinds="i") for name in layers}
    for name, values in numbers.items():
        file.require(((values > EDGE) & (values <= EDGE + len(vocabularies[name]))).all(), name)
    chunks = file.array("chunks", None, 5, kinds="i")
    start, end, head, kind, sentence = chunks.T
    are_known = (chunks >= 0).all() and ((kind < len(kinds)) & (sentence < len(lengths))).all()
    are_inside = are_known and ((start <= head) & (head < end) & (end <= lengths[sentence])).all()
    file.require(len(chunks) and are_inside, "chunks")
    return Examples(vocabularies, numbers, lengths, kinds, chunks)


def number_corpus(sentences: Sequence[Sentence], layers: Iterable[str], rare: int) -> Examples:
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
        vocabularies=vocabularies,
        layers={name: Numbering(name, values)(tokens) for name, values in vocabularies.items()},
        lengths=np.array([len(sentence.tokens) for sentence in sentences], np.int32),
        kinds=list(kinds),
        chunks=np.array(chunks, np.int32),
    )
