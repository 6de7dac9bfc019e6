"""What a corpus shows of joined words, and the runs of words that this suggests joining."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from msgspec import Struct, field


class Tables(Struct, frozen=True):
    """What a corpus shows of multiwords and names. Words are filed by ``Joiner.key``."""

    multiwords: dict[str, str]
    """Patterns, each with a grade for how often it is joined. Their prefixes have an empty one."""
    links: dict[str, int]
    """What may stand between two capitalized words of a name, such as ``de_la``."""
    uses: dict[str, str] = field(name="usage")
    """For each word, two letters of its usual tag, then a letter for each place it had in names."""
    names: dict[str, str] = {}
    """By the keys of each name, its usual tag, which may tell a person from a place."""
    openers: dict[str, str] = {}
    """By a word's key, the usual tag of the longer names that it begins."""


class Proposal(NamedTuple):
    """A run of words that might be joined, and the features by which the perceptron judges it."""

    start: int
    end: int
    whole: bool
    """Whether it is to be a whole token, or only one link in a name."""
    features: Sequence[str]
    verdict: bool | None = None
    """A rule's decision, which overrides the weights where a corpus of news cannot teach them."""


def multiwords(tables: Tables, forms: Sequence[str], keys: Sequence[str]) -> Iterator[Proposal]:
    """Propose each run of words that matches a known multiword."""
    for start, end, pattern in matches(tables.multiwords, keys):
        grade, before, after = tables.multiwords[pattern], keys[start - 1], keys[end]
        case = "".join("X" if form[0].isupper() else "x" for form in forms[start:end][-2:])
        next_class = tables.uses.get(after, "")[:2]
        features = (
            *("m", f"m {grade}", f"m {pattern}", f"m< {pattern} {before}", f"m> {pattern} {after}"),
            *(f"mc {case} {start == 0}", f"mu {keys[end - 1]} {next_class}"),
            *(f"mn {pattern} {next_class}", f"mp {pattern} {tables.uses.get(before, '')[:2]}"),
        )
        yield Proposal(start, end, True, features)


def matches(patterns: dict[str, str], keys: Sequence[str]) -> Iterator[tuple[int, int, str]]:
    """Where the patterns occur, from left to right and the longest first."""
    pairs = map("_".join, pairwise(keys))
    for start, pattern in [(at, pair) for at, pair in enumerate(pairs) if pair in patterns]:
        found, end = [], start + 2
        while pattern in patterns:
            if patterns[pattern]:
                found.append((start, end, pattern))
            pattern, end = f"{pattern}_{keys[end]}", end + 1
        yield from reversed(found)
