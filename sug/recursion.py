"""Checks that no rule can go round without reading a word.

The walk follows the paths on which nothing is read. It knows which labels are still unbound on
such a path, and so it accepts the paper's start rule, which recurs only if ``var`` shows that some
optional was present or after it has read a loose word.
"""

from collections import defaultdict
from collections.abc import Iterable

from sug import meta_rules, syntax, terms
from sug.problems import Problem
from sug.syntax import Element, Goal, Key, Rule, Symbol
from sug.terms import TRUE, Compound, Variable

Unbound = frozenset[str]
Call = tuple[Key, tuple[bool, ...]]
"""A symbol, with whether each of its arguments is known to be unbound."""


def check(rules: list[Rule]) -> list[Problem]:
    walk = _Walk(rules)
    for rule in rules:
        walk.can_be_empty(rule.head, frozenset())
    for rule in rules:
        for loop in syntax.walk(rule.body):
            if isinstance(loop, syntax.Repeat) and walk.skip(loop.body, frozenset()) is not None:
                remedy = "Make it read at least one word: x* is enough for <<x>>*."
                cause = "this repeats something that can match nothing, so it would never end"
                walk.problems.append(Problem(loop.place, cause, remedy))
    return list(dict.fromkeys(walk.problems))


class _Walk:
    def __init__(self, rules: list[Rule]) -> None:
        self.problems: list[Problem] = []
        self._rules = defaultdict(list)
        for rule in rules:
            self._rules[rule.head.key].append(rule)
        self._empty: dict[Call, bool] = {}
        self._path: list[Call] = []

    def can_be_empty(self, symbol: Symbol, unbound: Unbound) -> bool:
        free = tuple(isinstance(a, Variable) and a.name in unbound for a in symbol.arguments)
        call = (symbol.key, free)
        if call in self._path:
            self._report(symbol, self._path[self._path.index(call) :])
            return False
        if call not in self._empty:
            self._path.append(call)
            ends = [self.skip(rule.body, _on_entry(rule, free)) for rule in self._rules[symbol.key]]
            self._empty[call] = _merge(ends) is not None
            self._path.pop()
        return self._empty[call]

    def skip(self, element: Element, unbound: Unbound) -> Unbound | None:
        """What is still unbound once ``element`` has matched nothing; None if it cannot."""
        match element:
            case Symbol():
                is_empty = not element.lexical and self.can_be_empty(element, unbound)
                return unbound.difference(syntax.variables(element)) if is_empty else None
            case Goal():
                return None if _truth(element, unbound) is False else _after(element, unbound)
            case syntax.Sequence(items):
                for item in items:
                    if (after := self.skip(item, unbound)) is None:
                        return None
                    unbound = after
                return unbound
            case syntax.Choice(branches):
                return _merge([self.skip(branch, unbound) for branch in branches])
            case syntax.Conditional(conditions, branches):
                ends = []
                for condition, branch in zip(conditions, branches, strict=True):
                    ends.append(self.skip(syntax.Sequence((condition, branch)), unbound))
                    if _truth(condition, unbound):
                        break
                return _merge(ends)
            case syntax.Optional(body) | syntax.Repeat(body) | syntax.Lookahead(body):
                return _merge([self.skip(body, unbound), unbound])
            case syntax.Cut():
                return unbound

    def _report(self, symbol: Symbol, cycle: list[Call]) -> None:
        names = [name for (name, _), _ in cycle]
        shown = [name for name in names if not meta_rules.is_internal(name)] or names[0].split()[:1]
        cause = (
            f"left recursion: '{shown[0]}' can reach itself without reading a word"
            f" ({' > '.join([*shown, shown[0]])})"
        )
        remedy = "Begin with another constituent, or repeat what follows: a ++> b, c*."
        self.problems.append(Problem(symbol.place, cause, remedy))


def _on_entry(rule: Rule, free: tuple[bool, ...]) -> Unbound:
    given = (a for a, is_free in zip(rule.head.arguments, free, strict=True) if not is_free)
    return frozenset(syntax.variables(rule.body)).difference(terms.variables(*given))


def _merge(ends: Iterable[Unbound | None]) -> Unbound | None:
    reached = [end for end in ends if end is not None]
    return frozenset.intersection(*reached) if reached else None


def _truth(goal: Goal, unbound: Unbound) -> bool | None:
    """Whether ``goal`` holds, if its ``var`` and ``nonvar`` tests alone settle that."""

    def truth(term: terms.Term) -> bool | None:
        match term:
            case Compound("var" | "nonvar" as test, (Variable(name),)) if name in unbound:
                return test == "var"
            case Compound("\\+", (inner,)):
                return None if (holds := truth(inner)) is None else not holds
            case Compound("," | ";" as operator, (left, right)):
                decisive, first = operator == ";", truth(left)
                return first if first in (None, decisive) else truth(right)
            case _:
                return True if term == TRUE else None

    return truth(goal.term)


def _after(goal: Goal, unbound: Unbound) -> Unbound:
    return unbound if _truth(goal, unbound) else unbound.difference(syntax.variables(goal))
