"""From words to instances: attenuation, numbered values, and the window around each word."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence

import numpy as np

from pysupp.core.records import Token
from pysupp.learning.memory.metric import UNSEEN, Ints
from sug.text import composed

WORD, TAG, ENDING, CATEGORY = "word", "tag", "ending", "category"
"""The layers: what an instance may record of each word in its window."""

EDGE = 0
"""The value of a place beyond either end of the sentence. A layer's other values count from 1."""

READERS: Mapping[str, Callable[[Token], str]] = {
    WORD: lambda token: composed(token.form),
    TAG: lambda token: token.tag.lower(),
    CATEGORY: lambda token: token.tag[:2].lower(),
    ENDING: lambda token: composed(token.form)[-3:].lower(),
}


def attenuate(word: str) -> str:
    """Reduce a rare word to its shape or its ending (Eisner 1996)."""
    if word[:1].isupper():
        return "MORPH-CAP"
    if word[-1:].isdigit():
        return "MORPH-NUM"
    return f"MORPH-{word[-2:]}" if len(word) >= 6 else "MORPH-SHORT"


def vocabulary(values: Iterable[str], rare: int = 0) -> list[str]:
    """The values, commonest first, with those seen at most ``rare`` times attenuated."""
    kept: Counter[str] = Counter()
    for value, count in Counter(values).items():
        kept[value if count > rare else attenuate(value)] += count
    return [value for value, _ in kept.most_common()]


class Numbering:
    """Numbers a layer's values. A value that training never saw takes a similar value's number."""

    def __init__(self, layer: str, values: Sequence[str]) -> None:
        self._layer = layer
        self._numbers = {value: number for number, value in enumerate(values, EDGE + 1)}

    def __call__(self, tokens: Iterable[Token]) -> Ints:
        values = list(map(READERS[self._layer], tokens))
        numbers = {value: self._numbers.get(value) or self._similar(value) for value in set(values)}
        return np.array([numbers[value] for value in values], np.int32)

    def _similar(self, value: str) -> int:
        if self._layer == WORD:
            return self._numbers.get(attenuate(value), UNSEEN)
        if self._layer == TAG:
            # A positional tag goes from general to particular, and taggers differ in the detail.
            for size in range(len(value), 1, -1):
                for tag, number in self._numbers.items():
                    if tag.startswith(value[:size]):
                        return number
        return UNSEEN


def windows(values: Ints, lengths: Ints, offsets: Iterable[int]) -> Ints:
    """A row for each word of the sentences: the values at these offsets from it."""
    ends = np.cumsum(lengths)
    first, end = np.repeat(ends - lengths, lengths), np.repeat(ends, lengths)
    places = np.arange(len(values))[:, None] + np.array(list(offsets), np.int64)
    inside = (first[:, None] <= places) & (places < end[:, None])
    return np.where(inside, values.take(places, mode="clip"), EDGE)
