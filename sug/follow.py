"""FOLLOW sets: the words before which a repetition can usefully stop."""

from collections import defaultdict
from dataclasses import dataclass

from sug import graphs, syntax
from sug.first import ANYTHING, EMPTY, First, FirstSets, Opening
from sug.syntax import Element, Key, Loop, Rule, Symbol

_COMMITTED = First(frozenset({ANYTHING}))
"""What follows where a choice is made for good: there, even a stop that leads nowhere counts."""


@dataclass(frozen=True)
class Follow:
    openings: frozenset[Opening]
    enders: frozenset[str]
    """The symbols that can end with the repetition. Anything may follow the one that starts."""


def follow_sets(rules: list[Rule], first: FirstSets, longest: set[str]) -> dict[Loop, Follow]:
    """The FOLLOW set of each repetition, leaving out those that anything can follow."""
    walk = _Walk(first)
    for rule in rules:
        walk.visit(rule.body, _COMMITTED if rule.head.name in longest else EMPTY, rule.head.key)
    found = {}
    for loop in walk.loops:
        reached = graphs.reachable([loop], walk.ends)
        following = frozenset(opening for node in reached for opening in walk.openings[node])
        if ANYTHING not in following:
            enders = frozenset(node[0] for node in reached if not isinstance(node, Loop))
            found[loop] = Follow(following, enders)
    return found


class _Walk:
    """Notes what follows each symbol and repetition within its rule, and which rules it can end."""

    def __init__(self, first: FirstSets) -> None:
        self._first = first
        self.openings: dict[Key | Loop, set[Opening]] = defaultdict(set)
        self.ends: dict[Key | Loop, set[Key | Loop]] = defaultdict(set)
        self.loops: list[Loop] = []

    def visit(self, element: Element, after: First, owner: Key) -> None:
        match element:
            case Symbol(lexical=False):
                self._note(element.key, after, owner)
            case syntax.Sequence(items):
                for item in reversed(items):
                    self.visit(item, after, owner)
                    after = self._before(item, after)
            case syntax.Repeat(body):
                self.loops.append(Loop(owner, element.place))
                self._note(self.loops[-1], after, owner)
                self.visit(body, self._before(body, after) | after, owner)
            case syntax.Lookahead(body):
                self.visit(body, _COMMITTED, owner)
            case _:
                for part in syntax.parts(element):
                    self.visit(part, after, owner)

    def _note(self, node: Key | Loop, after: First, owner: Key) -> None:
        self.openings[node] |= after.openings
        self.ends[node] |= {owner} if after.can_be_empty else set()

    def _before(self, element: Element, after: First) -> First:
        """What can come next just before ``element``, given what can come ``after`` it."""
        if self._first.cuts_early(element):
            return _COMMITTED
        own = self._first.demanded(element) or self._first.of(element)
        return First(own.openings) | after if own.can_be_empty else own
