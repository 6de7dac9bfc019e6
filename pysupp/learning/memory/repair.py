"""The paper's way from votes to chunks: each word takes one code, and rules repair the sequence."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from pysupp.core.records import Span
from pysupp.learning.memory.examples import Examples
from pysupp.learning.memory.metric import Ints
from pysupp.learning.memory.tribl import Tribl


class Code(NamedTuple):
    """A function-chunk code."""

    place: str
    """``O`` outside chunks, ``B`` between two that have one label, and otherwise ``I``."""
    label: str = ""
    is_head: bool = False
    """Whether the word carries its chunk's function. The paper gives the others NOFUNC."""
    function: str | None = None


OUTSIDE = Code("O")


def encode(examples: Examples) -> list[Code]:
    """The code of every word."""
    codes = [OUTSIDE] * int(examples.lengths.sum())
    firsts = {0, *np.cumsum(examples.lengths).tolist()}
    has_functions = any(function for _, function in examples.kinds)
    for start, end, head, (label, function) in examples.each_chunk():
        codes[start:end] = [Code("I", label)] * (end - start)
        codes[head] = Code("I", label, has_functions, function)
        if start not in firsts and codes[start - 1].label == label:
            codes[start] = codes[start]._replace(place="B")
    return codes


def repair(codes: Sequence[Code], priors: Mapping[str, str | None]) -> Iterator[Span]:
    """The chunks of a sentence, however inconsistent its codes are.

    A ``B`` that follows no chunk of its label counts as an ``I``. Of several functions in a chunk
    the rightmost holds, and a chunk with none takes the prior of its label.
    """
    start = 0
    for end, (last, following) in enumerate(pairwise([*codes, OUTSIDE]), 1):
        if following.place == "I" and following.label == last.label:
            continue
        if last != OUTSIDE:
            functions = [code.function for code in codes[start:end] if code.is_head]
            yield Span(last.label, start, end, functions[-1] if functions else priors[last.label])
        start = end


class WordByWord:
    """Decides on each word alone."""

    def __init__(self, examples: Examples) -> None:
        codes = encode(examples)
        # Commonest first, since the first of equal votes wins.
        self._codes = [code for code, _ in Counter(codes).most_common()]
        numbers = {code: number for number, code in enumerate(self._codes)}
        self.classes: Ints = np.array([numbers[code] for code in codes], np.int32)
        self._priors = dict(reversed(examples.kinds))  # Each label's commonest function.

    def spans(self, base: Tribl, queries: Ints, lengths: Ints) -> Iterator[list[Span]]:
        for classes in np.split(base.classify(queries), np.cumsum(lengths)[:-1]):
            yield list(repair([self._codes[number] for number in classes], self._priors))
