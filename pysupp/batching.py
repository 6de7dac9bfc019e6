"""Grouping a stream of sentences, since each call to Prolog or to a tagger has a fixed cost."""

import select
import sys
from collections.abc import Iterable, Iterator

from pysupp.document import Sentence
from pysupp.errors import SuppError
from pysupp.formats.source import STDIN

BATCH_TOKENS = 4_000


def batches(sentences: Iterable[Sentence]) -> Iterator[list[Sentence]]:
    """Runs of sentences from one file. None is held back by a slow pipe or by a later fault."""
    batch: list[Sentence] = []
    size = 0
    try:
        for sentence in sentences:
            if batch and sentence.file != batch[0].file:
                yield batch
                batch, size = [], 0
            batch.append(sentence)
            size += len(sentence.tokens)
            paused = sentence.file == STDIN and _input_has_paused()
            if paused or size >= BATCH_TOKENS:
                yield batch
                batch, size = [], 0
                if paused:
                    sys.stdout.flush()  # Whoever feeds us may be waiting for the answer.
    except SuppError:
        if batch:
            yield batch
        raise
    if batch:
        yield batch


def _input_has_paused() -> bool:
    try:
        return not select.select([sys.stdin], [], [], 0)[0]
    except (OSError, ValueError, TypeError):  # Not every stream can be asked.
        return False
