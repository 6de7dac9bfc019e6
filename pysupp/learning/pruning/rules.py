"""Flat rules, and the matcher that takes the longest of them at each word."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain
from typing import Any

from pysupp.core.records import Span, Token
from pysupp.learning.structures import with_chunks
from pysupp.learning.tag_check import TagCheck
from pysupp.learning.trie import Trie
from pysupp.model.document import Sentence
from sug.text import fold

_REMEMBERED_WORDS = 1 << 16


@dataclass(frozen=True, slots=True)
class WordTest:
    """A test that a word's ``tag`` or ``form`` is one of the values or, if ``negated``, none."""

    field: str
    values: tuple[str, ...]
    negated: bool = False


@dataclass(frozen=True, slots=True)
class WordClass:
    """The words that pass all the tests."""

    name: str
    tests: tuple[WordTest, ...]


@dataclass(frozen=True, slots=True)
class Rule:
    """A chunk's label, the class of each of its words, and the place of its head among them."""

    label: str
    pattern: tuple[WordClass, ...]
    head: int | None = None
    benefit: int | None = None
    """The rule's score in the last round of pruning, if it had one."""


class Matcher:
    """A chunker that applies the longest rule, and of equally long ones the first."""

    needs_tags = True

    def __init__(self, rules: Sequence[Rule]) -> None:
        self.rules = tuple(rules)
        numbers: dict[tuple[WordTest, ...], int] = {}
        self._trie = Trie(
            ([numbers.setdefault(word.tests, len(numbers)) for word in rule.pattern], place)
            for place, rule in enumerate(self.rules)
        )
        self._classes = [
            [(test.field, frozenset(map(fold, test.values)), test.negated) for test in tests]
            for tests in numbers
        ]
        named: dict[str, set[str]] = {"form": set(), "tag": set()}
        for field, values, _ in chain(*self._classes):
            named[field] |= values
        self._forms, tags = named["form"], named["tag"]
        self._check = TagCheck(lambda tag: not tags or fold(tag) in tags)
        self._classes_of = lru_cache(_REMEMBERED_WORDS)(self._classify)

    def __reduce__(self) -> tuple[Any, ...]:
        return Matcher, (self.rules,)

    def chunk(self, sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        for sentence in map(self._check, sentences):
            found = list(self._matches(sentence.tokens))
            spans = [Span(rule.label, start, end) for rule, start, end in found]
            heads = [None if rule.head is None else start + rule.head for rule, start, _ in found]
            yield with_chunks(sentence, spans, heads)

    def _matches(self, tokens: Sequence[Token]) -> Iterator[tuple[Rule, int, int]]:
        places = [self._classes_of_token(token) for token in tokens]
        start = 0
        while start < len(places):
            if matches := self._trie.matches(places, start):
                end, rules = matches[0]
                yield self.rules[min(rules)], start, end
                start = end
            else:
                start += 1

    def _classes_of_token(self, token: Token) -> tuple[int, ...]:
        """The numbers of the word classes that a token is in, by any of its readings."""
        form = fold(token.form)
        known = form if form in self._forms else None
        classes = self._classes_of(known, token.tag)
        for reading in token.alternatives:
            classes = tuple({*classes, *self._classes_of(known, reading.tag)})
        return classes

    def _classify(self, form: str | None, tag: str) -> tuple[int, ...]:
        word = {"form": form, "tag": fold(tag)}
        return tuple(
            number
            for number, tests in enumerate(self._classes)
            if all((word[field] in values) != negated for field, values, negated in tests)
        )
