"""A trained model: chunking a stream of sentences with it, and its file."""

import warnings
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import islice

import numpy as np
from msgspec.structs import replace

from pysupp.core.errors import InputError, SuppWarning
from pysupp.learning.memory.classifier import Classifier
from pysupp.learning.memory.design import Design
from pysupp.learning.memory.examples import Examples, read_examples
from pysupp.learning.memory.features import TAG
from pysupp.learning.memory.metric import UNSEEN, Ints
from pysupp.learning.memory.own_tagger import OwnTagger
from pysupp.learning.structures import with_chunks
from pysupp.model.document import Sentence
from pysupp.storage.files import StrPath
from pysupp.storage.model_files import read_model, write_model

KIND = "memory"
VERSION = 1

_BATCH = 1000  # Sentences. The more words are searched for together, the less each costs.
_TAGS_SHOWN = 8
_FEWEST_FOREIGN_TAGS = 3  # Fewer are slips, even in a text so short that they are most of it.
_TAG_REMEDY = (
    "Tag the text as the training corpus was tagged. "
    "For untagged text, train with `--train-tagger` or `--input words`."
)


class MemoryChunker:
    """Chunks a sentence as the most similar passages of the training corpus were chunked."""

    def __init__(self, design: Design, examples: Examples, tagger: OwnTagger | None) -> None:
        self._design, self._examples, self._tagger = design, examples, tagger

    def __reduce__(self) -> tuple[object, ...]:
        return MemoryChunker, (self._design, self._examples, self._tagger)

    @property
    def needs_tags(self) -> bool:
        return TAG in self._examples.layers and self._tagger is None

    def chunk(self, sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        """Yield each sentence with its chunks. An untagged one is tagged too, if the model can."""
        unknown: dict[str, None] = {}
        stream = iter(sentences)
        while batch := list(islice(stream, _BATCH)):
            read = list(self._tagger.retag(batch)) if self._tagger else batch
            layers = self._classifier.number([token for each in read for token in each.tokens])
            if self.needs_tags:
                unknown |= self._unknown_tags(batch, layers[TAG])
            lengths = np.array([len(sentence.tokens) for sentence in batch])
            found = self._classifier.spans(layers, lengths)
            for given, sentence, spans in zip(batch, read, found, strict=True):
                is_tagged = any(token.tag for token in given.tokens)
                chunked = with_chunks(sentence, spans)
                yield replace(chunked, tokens=given.tokens) if is_tagged else chunked
        if unknown:
            message = f"the chunker's training corpus lacks these tags: {_first_few(unknown)}"
            warnings.warn(message, SuppWarning, stacklevel=2)

    def save(self, path: StrPath) -> None:
        """Write the model for `load`. It holds the training text, less its rare words."""
        examples = self._examples
        members = {
            "design": self._design,
            "vocabularies": examples.vocabularies,
            **examples.layers,
            "lengths": examples.lengths,
            "kinds": examples.kinds,
            "chunks": examples.chunks,
            "tagger": np.frombuffer(self._tagger.content if self._tagger else b"", np.uint8),
        }
        write_model(path, KIND, VERSION, members)

    @cached_property
    def _classifier(self) -> Classifier:
        return Classifier(self._design, self._examples)

    def _unknown_tags(self, batch: Sequence[Sentence], numbers: Ints) -> dict[str, None]:
        """List the tags that are like none in training. Refuse untagged text and other tagsets."""
        for sentence in batch:
            if sentence.tokens and not any(token.tag for token in sentence.tokens):
                raise _fault(sentence, "this sentence has no tags, and the chunker needs them")
        tags = [token.tag for sentence in batch for token in sentence.tokens]
        unseen = np.flatnonzero(numbers == UNSEEN)
        unknown = dict.fromkeys(tags[place] for place in unseen if tags[place])
        if 2 * len(unseen) > len(tags) and len(unknown) >= _FEWEST_FOREIGN_TAGS:
            known = _first_few(self._examples.vocabularies[TAG])
            raise _fault(
                batch[0], f"the tags are {_first_few(unknown)}, but the chunker knows {known}"
            )
        return unknown


def load(path: StrPath) -> MemoryChunker:
    """Open a memory-based model.

    Args:
        path: A file that `train` or ``supp train memory`` wrote.

    Returns:
        A chunker.

    Example:
        >>> from pysupp.formats import read_string
        >>> from pysupp.learning import memory
        >>> _ = memory.train(read_string("The DT B-NP\\nowl NN I-NP", "iob"), "my.model")
        >>> [sentence] = memory.load("my.model").chunk(read_string("A/DT hen/NN"))
        >>> [chunk.text for chunk in sentence.chunks]
        ['A hen']
    """
    file = read_model(path, {KIND: VERSION})
    design = file.data("design", Design)
    examples = read_examples(file, [layer.name for layer in design.layers])
    tagger = file.array("tagger").tobytes()
    return MemoryChunker(design, examples, OwnTagger(tagger) if tagger else None)


def _fault(sentence: Sentence, cause: str) -> InputError:
    return InputError(sentence.file or "<text>", sentence.line, cause, _TAG_REMEDY)


def _first_few(tags: Iterable[str]) -> str:
    shown = list(islice(tags, _TAGS_SHOWN + 1))
    return " ".join(shown[:_TAGS_SHOWN]) + (" and more" if shown[_TAGS_SHOWN:] else "")
