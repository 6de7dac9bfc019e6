"""Extracting candidates: what became of every substring, at every level of every tree."""

from array import array
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from pysupp.core.progress import track
from pysupp.learning.corpus import TagFamily
from pysupp.learning.trees.c45 import Ints
from pysupp.learning.trees.constituents import Constituent, build, phrases, words
from pysupp.learning.trees.rules import EDGE, Bracket, Item, Subtree
from pysupp.learning.trie import Trie
from pysupp.model.document import Sentence
from sug.text import fold

Symbol = str | TagFamily
"""A phrase's category, or the family of a word's tag."""

Condition = tuple[int, Item]
"""What is asked of the word or head at a place, counted from the start of the substring."""

SUBTREE, _FIRST_WORD, _LAST_WORD, _HEADS = range(4)
"""The columns of a group's table. The heads go on to the end of the row."""


@dataclass(frozen=True)
class Extraction:
    """The options that decide which candidates are extracted."""

    brackets: Callable[[Sentence], Subtree]
    max_length: int
    min_count: int
    depth_one: bool
    shadowed: bool
    """Whether a substring counts as negative evidence where a longer phrase begins."""


@dataclass
class Group:
    """The candidates for one substring, and each case of it in the corpus."""

    substring: tuple[Symbol, ...]
    subtrees: dict[Subtree, int] = field(default_factory=lambda: {(): 0})
    """The number of each subtree that was seen over the substring. The null structure has 0."""
    rows: "array[int]" = field(default_factory=lambda: array("i"))
    """For each case: its subtree, its first and last word, and the head of each item."""

    def table(self) -> Ints:
        return np.array(self.rows, np.intp).reshape(-1, _HEADS + len(self.substring))


class CorpusWords:
    """The corpus's words end to end, with ``width`` edges around each sentence.

    Each word is a row of three numbered traits: the family of its tag, its tag and its form.
    """

    def __init__(self, corpus: Sequence[Sentence], families: Mapping[str, TagFamily], width: int):
        self.families, self.width = families, width
        spelling: dict[str, TagFamily] = {}
        numbers = {Item(EDGE): 0}
        rows: list[tuple[int, ...]] = [(0, 0, 0)] * width
        self.offsets = []
        for sentence in corpus:
            self.offsets.append(len(rows))
            for token in sentence.tokens:
                tag = spelling.setdefault(fold(token.tag), TagFamily(token.tag))
                traits = Item(families[token.tag]), Item(tag), Item(form=fold(token.form))
                rows.append(tuple(numbers.setdefault(trait, len(numbers)) for trait in traits))
            rows += [(0, 0, 0)] * width
        self._traits = list(numbers)
        self._rows = np.array(rows, np.intp)

    def cases(self, group: Group) -> tuple[Ints, Ints, list[Condition]]:
        """The group's cases for C4.5, each value's attribute, and what each value means.

        The attributes go from the general to the particular, so that a tie goes to the general.
        """
        table, size = group.table(), len(group.substring)
        positions = {size + step: table[:, _LAST_WORD] + 1 + step for step in range(self.width)}
        positions |= {-1 - step: table[:, _FIRST_WORD] - 1 - step for step in range(self.width)}
        positions |= {place: table[:, _HEADS + place] for place in range(size)}
        places = list(positions)
        traits = self._rows[np.stack(list(positions.values()), axis=1)]
        traits = traits.transpose(0, 2, 1).reshape(len(table), -1)
        values, cases = np.unique(
            traits + len(self._traits) * np.arange(traits.shape[1]), return_inverse=True
        )
        attributes, numbers = np.divmod(values, len(self._traits))
        meanings = [
            (places[attribute % len(places)], self._traits[number])
            for attribute, number in zip(attributes.tolist(), numbers.tolist(), strict=True)
        ]
        return cases.reshape(traits.shape), attributes, meanings


@dataclass(frozen=True, slots=True)
class _Level:
    """A sentence with its phrases up to one level reduced."""

    number: int
    items: list[Constituent]
    symbols: tuple[Symbol, ...]
    subtrees: dict[tuple[int, int], Subtree]
    """For each range of items that is a phrase, and that no lower level has."""


def extract(corpus: Sequence[Sentence], text: CorpusWords, extraction: Extraction) -> list[Group]:
    """A group for each substring that is a phrase often enough."""
    counts = Counter(
        level.symbols[start:end]
        for sentence in track(corpus, "Extracting candidates")
        for level in _levels(sentence, text.families, extraction)
        for start, end in level.subtrees
    )
    groups = [
        Group(substring)
        for substring, count in counts.most_common()
        if count >= extraction.min_count
    ]
    trie = Trie((group.substring, group) for group in groups)
    for sentence, offset in zip(track(corpus, "Gathering evidence"), text.offsets, strict=True):
        for level in _levels(sentence, text.families, extraction):
            _gather(level, trie, offset, extraction)
    return groups


def _gather(level: _Level, trie: Trie[Group], offset: int, extraction: Extraction) -> None:
    """Record a case for each substring that holds an item of this level.

    The other substrings were met at a lower level.
    """
    items, places = level.items, [(symbol,) for symbol in level.symbols]
    heads = [offset + item.head for item in items]
    tried = 0
    for fresh in (place for place, item in enumerate(items) if item.level == level.number):
        for start in range(max(tried, fresh - extraction.max_length + 1), fresh + 1):
            for end, (group,) in trie.matches(places, start):
                if end <= fresh:
                    break
                subtree = level.subtrees.get((start, end), ())
                kind = group.subtrees.setdefault(subtree, len(group.subtrees))
                first, last = offset + items[start].start, offset + items[end - 1].end - 1
                group.rows.extend((kind, first, last, *heads[start:end]))
                if subtree and not extraction.shadowed:
                    break
        tried = fresh + 1


def _levels(
    sentence: Sentence, families: Mapping[str, TagFamily], extraction: Extraction
) -> Iterator[_Level]:
    """The sentence at each level of its tree, from the words up."""
    tags = [token.tag for token in sentence.tokens]
    items = words(len(tags))
    above = list(phrases(build(items, extraction.brackets(sentence), tags)))
    for number in range(1 + max((phrase.level for phrase in above), default=0)):
        reduced = {phrase.start: phrase for phrase in above if phrase.level == number}
        above = [phrase for phrase in above if phrase.level > number]
        items = list(_replaced(items, reduced))
        symbols = tuple(item.category or families[tags[item.head]] for item in items)
        wanted = [p for p in above if p.level == number + 1] if extraction.depth_one else above
        yield _Level(number, items, symbols, _subtrees(items, wanted, extraction.max_length))


def _replaced(items: list[Constituent], by: Mapping[int, Constituent]) -> Iterator[Constituent]:
    """The items, with each phrase of ``by`` (keyed by its start) in place of those it covers."""
    done = 0
    for item in items:
        if item.start >= done:
            yield (item := by.get(item.start, item))
            done = item.end


def _subtrees(
    items: list[Constituent], above: list[Constituent], max_length: int
) -> dict[tuple[int, int], Subtree]:
    """The subtree over each range of items that one of the phrases ``above`` covers.

    Each such phrase holds an item of the newest level, so no lower level had the same range.
    """
    place = {item.start: number for number, item in enumerate(items)} | {items[-1].end: len(items)}
    ranges = [(phrase.category or "", place[phrase.start], place[phrase.end]) for phrase in above]
    subtrees: dict[tuple[int, int], Subtree] = {}
    for first, (_, start, end) in enumerate(ranges):
        if end - start <= max_length and (start, end) not in subtrees:
            last = first
            while last < len(ranges) and ranges[last][1] < end:
                last += 1
            inside = ranges[first:last]
            subtrees[start, end] = tuple(Bracket(c, a - start, b - start) for c, a, b in inside)
    return subtrees
