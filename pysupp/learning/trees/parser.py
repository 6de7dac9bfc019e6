"""The partial parser: at each place the longest substring that a rule reduces, over and over."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any

from msgspec.structs import replace

from pysupp.core.records import Span, Token
from pysupp.learning.corpus import TagFamily
from pysupp.learning.structures import with_chunks
from pysupp.learning.tag_check import TagCheck
from pysupp.learning.trees.constituents import Constituent, build, slot_structure, words
from pysupp.learning.trees.rules import EDGE, Item, Rule, Subtree
from pysupp.learning.trie import Trie
from pysupp.model.document import Sentence
from sug.text import fold

Traits = tuple[Hashable, ...]
"""What is true of a word: its form, and each family that its tag is in."""

_ANY = None
_REMEMBERED_TAGS = 1 << 12


class TreeRules:
    """A chunker. ``chunks`` give the flat view, and ``trees``, if there are any, the tree."""

    needs_tags = True

    def __init__(self, chunks: Sequence[Rule], trees: Sequence[Rule] = ()) -> None:
        self.chunks, self.trees = tuple(chunks), tuple(trees)
        self._chunks, self._trees = Reducer(self.chunks), Reducer(self.trees)
        self._check = TagCheck(lambda tag: self._chunks.knows(tag) or self._trees.knows(tag))

    def __reduce__(self) -> tuple[Any, ...]:
        return TreeRules, (self.chunks, self.trees)

    def chunk(self, sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        for sentence in map(self._check, sentences):
            top = self._chunks.reduce(sentence.tokens)
            spans = tuple(Span(c.category, c.start, c.end) for c in top if c.category)
            if self.trees:
                root = slot_structure(sentence, self._trees.reduce(sentence.tokens))
                yield replace(sentence, spans=spans, root=root)
            else:
                yield with_chunks(sentence, spans, [c.head for c in top if c.category])


class Reducer:
    """One ordered list of rules, indexed by their substrings.

    ``watch`` is told of each rule that is chosen, with the range of its words.
    """

    def __init__(
        self, rules: Sequence[Rule], watch: Callable[[tuple[Rule, int, int]], None] | None = None
    ) -> None:
        self._watch = watch
        self._trie = Trie((map(_symbol, rule.substring), n) for n, rule in enumerate(rules))
        self._rules = [(frozenset(_conditions(rule)), rule) for rule in rules]
        self._width = max((len(side) for r in rules for side in (r.left, r.right)), default=0)
        self._length = max((len(rule.substring) for rule in rules), default=0)
        self._recursive = any(item.category for rule in rules for item in rule.substring)
        items = {item for rule in rules for item in (*rule.left, *rule.substring, *rule.right)}
        self._families = {_folded(item.tag) for item in items if item.tag}
        self._families_of = lru_cache(_REMEMBERED_TAGS)(self._find_families)

    def knows(self, tag: str) -> bool:
        """Whether any rule asks for this tag, or for a family that it is in."""
        return bool(self._families_of(tag))

    def reduce(self, tokens: Sequence[Token]) -> list[Constituent]:
        """The subtrees and loose words that are left when no rule applies any more."""
        tags = [token.tag for token in tokens]
        traits = [(fold(token.form), *self._families_of(token.tag)) for token in tokens]
        top = fresh = words(len(tokens))
        while fresh:
            top, fresh = self._one_pass(top, set(fresh), traits, tags)
            if not self._recursive:
                break
        return top

    def _one_pass(
        self, top: list[Constituent], fresh: set[Constituent], traits: list[Traits], tags: list[str]
    ) -> tuple[list[Constituent], list[Constituent]]:
        """One pass from left to right: the new top, and what was built for it.

        ``fresh`` is what the last pass built. A substring with none of it has failed before and
        would fail again, because a context is made of words, which never change.
        """
        # A word matches by the families of its tag, which are its traits after the form.
        places = [(c.category,) if c.category else (_ANY, *traits[c.head][1:]) for c in top]
        after: list[Constituent] = []
        built: list[Constituent] = []
        done = tried = 0
        for place, constituent in enumerate(top):
            if constituent not in fresh:
                continue
            for start in range(max(tried, place - self._length + 1), place + 1):
                tried = start + 1
                for end, numbers in self._trie.matches(places, start):
                    if end > place and (subtree := self._choose(numbers, top[start:end], traits)):
                        built += build(top[start:end], subtree, tags)
                        after += (*top[done:start], built[-1])
                        done = tried = end
                        break
                if tried > place:
                    break
        return after + top[done:], built

    def _choose(
        self, numbers: list[int], parts: list[Constituent], traits: list[Traits]
    ) -> Subtree:
        """The subtree of the first rule whose conditions hold."""
        traits_at = {(place, trait) for place, c in enumerate(parts) for trait in traits[c.head]}
        for step in range(self._width):
            before, after = parts[0].start - 1 - step, parts[-1].end + step
            for place, word in ((-1 - step, before), (len(parts) + step, after)):
                for trait in traits[word] if 0 <= word < len(traits) else (EDGE,):
                    traits_at.add((place, trait))
        for number in sorted(numbers):
            conditions, rule = self._rules[number]
            if conditions <= traits_at:
                if len(parts) == 1 and _loops(parts[0], rule.subtree):
                    return ()
                if self._watch:
                    self._watch((rule, parts[0].start, parts[-1].end))
                return rule.subtree
        return ()

    def _find_families(self, tag: str) -> Traits:
        tag = fold(tag)
        prefixes = (TagFamily(tag[:size], is_prefix=True) for size in range(1, len(tag) + 1))
        return tuple(family for family in (TagFamily(tag), *prefixes) if family in self._families)


def _symbol(item: Item) -> Hashable:
    return item.category or (_folded(item.tag) if item.tag else _ANY)


def _conditions(rule: Rule) -> Iterator[tuple[int, Hashable]]:
    for place, item in enumerate((*rule.left, *rule.substring, *rule.right), -len(rule.left)):
        if item.tag:
            yield place, _folded(item.tag)
        if item.form is not None:
            yield place, fold(item.form)


def _folded(family: TagFamily) -> TagFamily:
    return TagFamily(fold(family.stem), family.is_prefix)


def _loops(part: Constituent, subtree: Subtree) -> bool:
    """Whether the words would be put in a kind of phrase that they already make up."""
    categories = {bracket.category for bracket in subtree}
    while part.category not in categories:
        if len(part.children) != 1:
            return False
        part = part.children[0]
    return True
