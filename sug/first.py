"""FIRST sets: the words with which a piece of a rule can begin."""

from collections import defaultdict
from dataclasses import dataclass

from sug import graphs, syntax
from sug.syntax import CALL, PUSHBACK, Element, Key, Rule, Symbol


@dataclass(frozen=True)
class Opening:
    """A kind of word: one of this category (None is any) that has these values."""

    category: Key | None = None
    values: tuple[tuple[str, str], ...] = ()


ANYTHING = Opening()


@dataclass(frozen=True)
class First:
    openings: frozenset[Opening] = frozenset()
    can_be_empty: bool = False

    def __or__(self, other: "First") -> "First":
        return First(self.openings | other.openings, self.can_be_empty or other.can_be_empty)


EMPTY = First(can_be_empty=True)
UNKNOWN = First(frozenset({ANYTHING}), can_be_empty=True)


class FirstSets:
    def __init__(self, rules: list[Rule]) -> None:
        self._of_phrase = {rule.head.key: First() for rule in rules}
        self._of_phrase |= dict.fromkeys([(CALL, 1), (PUSHBACK, 1)], UNKNOWN)
        by_key = defaultdict(list)
        for rule in rules:
            by_key[rule.head.key].append(rule)
        for component in graphs.components(syntax.calls(rules)):
            before: list[First] = []
            while before != (before := [self._of_phrase[key] for key in component]):
                for rule in (rule for key in component for rule in by_key[key]):
                    self._of_phrase[rule.head.key] |= self.of(rule.body)

    def of(self, element: Element) -> First:
        match element:
            case Symbol():
                return _of_word(element) if element.lexical else self._of_phrase[element.key]
            case syntax.Sequence(items):
                first = EMPTY
                for item in items:
                    first = First(first.openings) | (self.demanded(item) or self.of(item))
                    if not first.can_be_empty:
                        break
                return first
            case syntax.Choice(branches) | syntax.Conditional(_, branches):
                first = First()
                for branch in branches:
                    first |= self.of(branch)
                return first
            case syntax.Optional(body) | syntax.Repeat(body):
                return self.of(body) | EMPTY
            case _:
                return EMPTY

    def demanded(self, element: Element) -> First | None:
        """What a lookahead requires of the next word, which says more than what follows it."""
        if isinstance(element, syntax.Lookahead) and element.wanted:
            first = self.of(element.body)
            if not first.can_be_empty and ANYTHING not in first.openings:
                return first
        return None

    def guard(self, element: Element) -> frozenset[Opening] | None:
        """The openings without which ``element`` can be skipped unseen, if there are such."""
        first = self.of(element)
        if first.can_be_empty or ANYTHING in first.openings or self.cuts_early(element):
            return None
        return first.openings

    def cuts_early(self, element: Element) -> bool:
        """Whether a cut can come before the first word, and so matter even if no word fits."""
        match element:
            case syntax.Sequence(items):
                for item in items:
                    if self.cuts_early(item):
                        return True
                    if not self.of(item).can_be_empty:
                        break
                return False
            case syntax.Repeat() | syntax.Lookahead():
                return False
            case syntax.Then():
                return True
            case _:
                return syntax.is_cut(element) or any(map(self.cuts_early, syntax.parts(element)))


def _of_word(word: Symbol) -> First:
    """An opening for each value of the word's widest test, with those that allow only one."""
    category = None if word.is_terminal else word.key
    own = (t for t in word.tests if not (t.negated or t.term or t.name in word.columns))
    tests = {t.name: t.values for t in own if isinstance(t.values, tuple)}
    if not tests:
        return First(frozenset({Opening(category)}))
    widest = max(tests, key=lambda name: len(tests[name]))
    fixed = tuple((name, v[0]) for name, v in tests.items() if name != widest and len(v) == 1)
    return First(frozenset(Opening(category, (*fixed, (widest, v))) for v in tests[widest]))
