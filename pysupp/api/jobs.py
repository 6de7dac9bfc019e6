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
from pysupp.parsing.tagset_detection import SAMPLE

JOB_TOKENS = 24_000
LONGEST_JOB_TOKENS = 300_000


class Job(Struct):
    sentences: list[Sentence]
    opening: list[Sentence]
    """The start of the file, whose tags choose the tagset interface."""


@dataclass(frozen=True)
class LongDocument:
    """A document that must stay whole and is too long to hold. Use it up before the next job."""

    sentences: Iterator[Sentence]
    opening: list[Sentence]


def packed(job: Job) -> bytes:
    """The job as bytes, with each distinct token once: a worker need then hash it only once."""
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
    for _, of_file in groupby(sentences, lambda sentence: sentence.file):
        yield from _jobs_of_file(map(_without_tree, of_file), whole_documents)


def _without_tree(sentence: Sentence) -> Sentence:
    return sentence if sentence.root is None else replace(sentence, root=None)


def _jobs_of_file(sentences: Iterator[Sentence], whole: bool) -> Iterator[Job | LongDocument]:
    opening: list[Sentence] = []
    held: list[Sentence] = []
    size = seen = 0
    try:
        for sentence in sentences:
            if size >= JOB_TOKENS and not (whole and sentence.number):
                yield Job(held, opening)
                held, size = [], 0
            held.append(sentence)
            size += len(sentence.tokens)
            if seen < SAMPLE:
                opening.append(sentence)
                seen += len(sentence.tokens)
            if size > LONGEST_JOB_TOKENS:
                following: list[Sentence] = []
                yield LongDocument(chain(held, _rest_of_document(sentences, following)), opening)
                held, size = following, sum(len(s.tokens) for s in following)
    except SuppError:
        if held:
            yield Job(held, opening)
        raise
    if held:
        yield Job(held, opening)


def _rest_of_document(
    sentences: Iterator[Sentence], following: list[Sentence]
) -> Iterator[Sentence]:
    """The first sentence of the next document is left in ``following``."""
    for sentence in sentences:
        if not sentence.number:
            following.append(sentence)
            return
        yield sentence
