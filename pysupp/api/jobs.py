"""Cutting a stream of sentences into pieces that can be parsed apart with the same result."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, count, groupby

from msgspec import Struct, msgpack
from msgspec.structs import replace

from pysupp.core.errors import SuppError
from pysupp.core.records import Token
from pysupp.model.document import Sentence
from pysupp.parsing.tagset_detection import SAMPLE_WORDS

JOB_TOKENS = 24_000
LONGEST_JOB_TOKENS = 300_000


class Job(Struct):
    """Consecutive sentences of one file, for one worker to parse."""

    sentences: list[Sentence]
    opening: list[Sentence]
    """The start of the file, whose tags choose the tagset interface."""


@dataclass(frozen=True)
class LongDocument:
    """A document that must stay whole but is too long for a job, so the main process parses it.

    Its sentences come straight from the input: read them all before asking for the next job.
    """

    sentences: Iterator[Sentence]
    opening: list[Sentence]


def packed(job: Job) -> bytes:
    """Encode a job with each distinct token once, so that a worker hashes it only once."""
    numbers: dict[Token, int] = defaultdict(count().__next__)
    words = [list(map(numbers.__getitem__, sentence.tokens)) for sentence in job.sentences]
    bare = [replace(sentence, tokens=()) for sentence in job.sentences]
    return msgpack.encode((list(numbers), words, Job(bare, job.opening)))


def unpacked(data: bytes) -> Job:
    tokens, words, job = msgpack.decode(data, type=tuple[list[Token], list[list[int]], Job])
    sentences = [
        replace(sentence, tokens=tuple(map(tokens.__getitem__, own)))
        for sentence, own in zip(job.sentences, words, strict=True)
    ]
    return Job(sentences, job.opening)


def jobs_of(sentences: Iterable[Sentence], whole_documents: bool) -> Iterator[Job | LongDocument]:
    """Cut sentences into jobs. With ``whole_documents``, a cut falls only between documents."""
    for _, of_file in groupby(sentences, lambda sentence: sentence.file):
        yield from _jobs_of_file(map(_without_tree, of_file), whole_documents)


def _without_tree(sentence: Sentence) -> Sentence:
    return sentence if sentence.root is None else replace(sentence, root=None)


def _jobs_of_file(
    sentences: Iterator[Sentence], whole_documents: bool
) -> Iterator[Job | LongDocument]:
    opening: list[Sentence] = []
    held: list[Sentence] = []
    size = opening_size = 0
    try:
        for sentence in sentences:
            may_cut = sentence.number == 0 or not whole_documents
            if may_cut and size >= JOB_TOKENS:
                yield Job(held, opening)
                held, size = [], 0
            held.append(sentence)
            size += len(sentence.tokens)
            if opening_size < SAMPLE_WORDS:
                opening.append(sentence)
                opening_size += len(sentence.tokens)
            if size > LONGEST_JOB_TOKENS:
                following: list[Sentence] = []
                yield LongDocument(chain(held, _rest_of_document(sentences, following)), opening)
                held, size = following, sum(len(s.tokens) for s in following)
    except SuppError:  # What was read before the fault still comes out.
        if held:
            yield Job(held, opening)
        raise
    if held:
        yield Job(held, opening)


def _rest_of_document(
    sentences: Iterator[Sentence], following: list[Sentence]
) -> Iterator[Sentence]:
    """Yield up to the document's end, and leave the next one's first sentence in ``following``."""
    for sentence in sentences:
        if sentence.number == 0:
            following.append(sentence)
            return
        yield sentence
