"""Finding the symbols that can reach themselves without reading a word.

The walk follows the paths on which nothing is read. It knows which labels are still unbound on
such a path, and so it sees no left recursion in the paper's start rule, which recurs only if
``var`` shows that some optional was present or after it has read a loose word.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from sug import graphs, meta_rules, syntax, terms
from sug.problems import Problem
from sug.syntax import Element, Goal, Key, Loop, Rule, Symbol
from sug.terms import TRUE, Compound, Variable

Unbound = frozenset[str]
Call = tuple[Key, tuple[bool, ...]]
"""A symbol, with whether each of its arguments is known to be unbound."""


@dataclass
class LeftRecursion:
    cycles: dict[Key, int] = field(default_factory=dict)
    """Each left-recursive symbol, with a number that it shares with those that it begins with."""
    loops: set[Loop] = field(default_factory=set)
    """The repetitions that such a cycle passes through."""
    problems: list[Problem] = field(default_factory=list)


@dataclass(frozen=True)
class _Corner:
    """A symbol with which a rule can begin, and the elements that it lies in."""

    caller: Call
    called: Call
    symbol: Symbol
    within: tuple[Element, ...]


def analyse(rules: list[Rule]) -> LeftRecursion:
    walk, found = _Walk(rules), LeftRecursion()
    by_call: dict[Call, list[Call]] = defaultdict(list)
    by_key: dict[Key, list[Key]] = defaultdict(list)
    corners: dict[Key, list[_Corner]] = defaultdict(list)
    for corner in walk.corners:
        by_call[corner.caller].append(corner.called)
        by_key[corner.caller[0]].append(corner.called[0])
        corners[corner.caller[0]].append(corner)
    recursive = {key for cycle in graphs.cycles(by_call) for key, _ in cycle}
    for number, cycle in enumerate(c for c in graphs.cycles(by_key) if recursive.intersection(c)):
        members = dict.fromkeys(cycle, number)
        inner = [c for key in cycle for c in corners[key] if c.symbol.key in members]
        found.cycles |= members
        found.problems += _faults(inner, {key: walk.rules[key] for key in cycle})
        for corner in inner:
            loops = (element for element in corner.within if isinstance(element, syntax.Repeat))
            found.loops |= {Loop(corner.caller[0], loop.place) for loop in loops}
    for loop in (element for rule in rules for element in syntax.walk(rule.body)):
        if isinstance(loop, syntax.Repeat) and walk.can_be_empty(loop.body):
            remedy = "Make it read at least one word: x* is enough for <<x>>*."
            cause = "this repeats something that can match nothing, so it would never end"
            found.problems.append(Problem(loop.place, cause, remedy))
    return found


def _faults(corners: list[_Corner], rules: dict[Key, list[Rule]]) -> Iterator[Problem]:
    """What makes one cycle of left recursion meaningless."""
    for corner in corners:
        name = _written_name(corner.symbol)
        if any(isinstance(element, syntax.Lookahead) for element in corner.within):
            cause = f"left recursion in a lookahead: whether '{name}' is here depends on itself"
            yield Problem(corner.symbol.place, cause, "Look ahead to another constituent.")
        elif corner.caller == corner.called and meta_rules.is_coordination_tail(
            corner.caller[0][0]
        ):
            cause = f"the conjuncts of '{name}' and what joins them can all match nothing"
            yield Problem(corner.symbol.place, cause, "Make one of them read a word.")
    endless = set(rules)
    while ended := {k for k in endless if any(_can_end(rule.body, endless) for rule in rules[k])}:
        endless -= ended
    stuck = [c.symbol for c in corners if {c.caller[0], c.symbol.key} <= endless]
    if stuck:
        last = max(stuck, key=lambda s: (not meta_rules.is_internal(s.name), s.place.offset))
        name = _written_name(last)
        cause = f"left recursion with no way out: every '{name}' needs another '{name}'"
        yield Problem(last.place, cause, f"Add a rule for '{name}' that does not.")


def _written_name(symbol: Symbol) -> str:
    return symbol.name.partition(" ")[0]


def _can_end(element: Element, endless: set[Key]) -> bool:
    match element:
        case Symbol():
            return element.lexical or element.key not in endless
        case syntax.Sequence(items):
            return all(_can_end(item, endless) for item in items)
        case syntax.Choice(branches) | syntax.Conditional(_, branches):
            return not branches or any(_can_end(branch, endless) for branch in branches)
        case _:
            return True


class _Walk:
    """Which calls can match nothing, as a least fixed point, and which begin with which."""

    def __init__(self, rules: list[Rule]) -> None:
        self.rules: dict[Key, list[Rule]] = defaultdict(list)
        for rule in rules:
            self.rules[rule.head.key].append(rule)
        self._empty: dict[Call, bool] = {(key, (False,) * key[1]): False for key in self.rules}
        self._pending = dict.fromkeys(self._empty)
        self._callers: dict[Call, dict[Call, None]] = defaultdict(dict)
        self._corners: dict[Call, list[_Corner]] = {}
        self._caller: Call | None = None
        self._within: tuple[Element, ...] = ()
        self._settle()
        self.corners = [corner for found in self._corners.values() for corner in found]

    def can_be_empty(self, element: Element) -> bool:
        while self.skip(element, frozenset()) is None:
            if not self._pending:
                return False
            self._settle()
        return True

    def _settle(self) -> None:
        while self._pending:
            key, free = self._caller = call = self._pending.popitem()[0]
            self._corners[call] = []
            ends = [self.skip(rule.body, _on_entry(rule, free)) for rule in self.rules[key]]
            if _merge(ends) is not None and not self._empty[call]:
                self._empty[call] = True
                self._pending |= self._callers[call]
        self._caller = None

    def _is_empty(self, symbol: Symbol, unbound: Unbound) -> bool:
        free = tuple(isinstance(a, Variable) and a.name in unbound for a in symbol.arguments)
        call = (symbol.key, free)
        if call not in self._empty:
            self._empty[call], self._pending[call] = False, None
        if self._caller:
            self._callers[call][self._caller] = None
            self._corners[self._caller].append(_Corner(self._caller, call, symbol, self._within))
        return self._empty[call]

    def skip(self, element: Element, unbound: Unbound) -> Unbound | None:
        """What is still unbound once ``element`` has matched nothing; None if it cannot."""
        match element:
            case Symbol():
                is_empty = not element.lexical and self._is_empty(element, unbound)
                return unbound.difference(syntax.variables(element)) if is_empty else None
            case Goal():
                return None if _truth(element, unbound) is False else _after(element, unbound)
            case syntax.Sequence(items):
                return self._skip_sequence(items, unbound)
            case syntax.Choice(branches):
                return _merge([self.skip(branch, unbound) for branch in branches])
            case syntax.Conditional(conditions, branches):
                return self._skip_cases(zip(conditions, branches, strict=True), unbound)
            case syntax.Optional(body) | syntax.Repeat(body) | syntax.Lookahead(body):
                self._within += (element,)
                after = self.skip(body, unbound)
                self._within = self._within[:-1]
                return _merge([after, unbound])
            case syntax.Cut() | syntax.Then():
                return unbound

    def _skip_sequence(self, items: Iterable[Element], unbound: Unbound) -> Unbound | None:
        for item in items:
            if (after := self.skip(item, unbound)) is None:
                return None
            unbound = after
        return unbound

    def _skip_cases(
        self, cases: Iterable[tuple[Goal, Element]], unbound: Unbound
    ) -> Unbound | None:
        """Skip any case of a conditional, up to the first whose condition surely holds."""
        ends = []
        for condition, branch in cases:
            ends.append(self._skip_sequence((condition, branch), unbound))
            if _truth(condition, unbound):
                break
        return _merge(ends)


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
