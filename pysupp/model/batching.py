"""Grouping a stream of sentences, since each call to Prolog or to a tagger has a fixed cost."""

import sys
from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise

from pysupp.core.errors import SuppError
from pysupp.model.document import Sentence
from pysupp.storage.inputs import STDIN, standard_input_is_idle

BATCH_TOKENS = 4_000


def batches(sentences: Iterable[Sentence]) -> Iterator[list[Sentence]]:
    """Group sentences in batches of about ``BATCH_TOKENS``, each from one file.

    A batch ends early if standard input pauses or the reader fails, so no sentence is held back.
    """
    batch: list[Sentence] = []
    size = 0
    try:
        for sentence in sentences:
            if batch and sentence.file != batch[0].file:
                yield batch
                batch, size = [], 0
            batch.append(sentence)
            size += len(sentence.tokens)
            paused = _is_followed_by_a_pause(sentence)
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


def is_followed_at_once(batch: list[Sentence]) -> bool:
    """Whether a batch ended only because it was full, so the next can be read without a wait."""
    is_full = sum(len(sentence.tokens) for sentence in batch) >= BATCH_TOKENS
    return is_full and not _is_followed_by_a_pause(batch[-1])


def in_runs(
    stage: Callable[[Iterable[Sentence]], Iterable[Sentence]], sentences: Iterable[Sentence]
) -> Iterator[Sentence]:
    """Pass sentences through a stage that reads far ahead, without holding any back.

    The stage's input ends at each pause of standard input and at a reader's error, so it gives up
    what it holds. Then it is started again, or the error is raised.
    """
    stream, faults, has_more = iter(sentences), [], True

    def run() -> Iterator[Sentence]:
        nonlocal has_more
        try:
            for sentence in stream:
                yield sentence
                if _is_followed_by_a_pause(sentence):
                    return
        except SuppError as fault:
            faults.append(fault)
        has_more = False

    while has_more:
        yield from stage(run())
    if faults:
        raise faults[0]


def folds(size: int, count: int) -> list[tuple[int, int]]:
    """Cut ``range(size)`` into ``count`` nearly equal ranges, which keep documents together.

    >>> folds(10, 3)
    [(0, 3), (3, 6), (6, 10)]
    """
    return list(pairwise(size * fold // count for fold in range(count + 1)))


def _is_followed_by_a_pause(sentence: Sentence) -> bool:
    return sentence.file == STDIN and standard_input_is_idle()
