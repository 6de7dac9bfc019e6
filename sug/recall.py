"""What a search that remembers may keep of each symbol. ``prolog/sug_memory.pl`` is that search.

Of two matches with the same end, arguments and head word, it keeps only the first: their
``outline``. That is unsound where something looks inside a match, which is then kept ``whole``,
and where a goal depends on more than the words, so that ``nothing`` can be kept.
"""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

from sug import graphs, meta_rules, roles, syntax
from sug.follow import Follow
from sug.recursion import LeftRecursion
from sug.syntax import Grammar, Key, Loop, Rule

_HAS_STATE = re.compile(
    r"(assert|retract|record|random|read|get_(time|char|code)|nb_|b_).*|flag|gensym|statistics"
)


@dataclass(frozen=True)
class Recall:
    """Each method gives the last three arguments of a ``sug_remember/4`` fact."""

    start: str
    longest: set[str]
    recursion: LeftRecursion
    follows: Mapping[Loop, Follow]
    spliced: set[Key]
    whole: set[Key]
    stateful: set[Key]

    def of_symbol(self, key: Key) -> tuple[str, str, str]:
        name, cycle = key[0], self.recursion.cycles.get(key)
        shape = "slots" if key in self.spliced else "phrase"
        if meta_rules.is_conjunct(name):
            return shape, "nothing", "none"
        if meta_rules.is_coordination_tail(name):
            return "conjuncts", self._detail(key) if cycle is None else "nothing", "none"
        if cycle is None:
            return shape, self._detail(key), "none"
        wanted = "longest" if name in self.longest else "all"
        return shape, "whole" if key in self.whole else "outline", f"cycle({cycle}, {wanted})"

    def of_loop(self, owner: Key, loop: syntax.Repeat) -> tuple[Follow | None, str]:
        """A repetition's FOLLOW set, if that can be of use, and the detail."""
        follow = self.follows.get(Loop(owner, loop.place))
        if follow and self.start in follow.enders:
            follow = None
        has_one_match = syntax.items_of(loop.body)[-1:] == (syntax.Cut(),) and not follow
        if has_one_match or Loop(owner, loop.place) in self.recursion.loops:
            return None, "nothing"
        is_joint = meta_rules.is_coordination_tail(owner[0]) and owner not in self.stateful
        return follow, "whole" if is_joint else self._detail(owner)

    def _detail(self, key: Key) -> str:
        return "nothing" if key in self.stateful else "whole" if key in self.whole else "outline"


def inspected(grammar: Grammar, rules: list[Rule]) -> set[Key]:
    """The symbols inside what ``slots/2`` may be given, or inside a conjunction."""
    opens_labels = "slots" in syntax.called_names(grammar)
    parsed: dict[Key, set[Key]] = defaultdict(set)
    roots = set()
    for rule in rules:
        parsed[rule.head.key] |= {s.key for s in roles.parsed_symbols(rule.body) if not s.lexical}
        roots |= {s.key for s in syntax.symbols(rule.body) if s.label and opens_labels}
        if meta_rules.is_coordination_tail(rule.head.name):
            roots |= {key for key in parsed[rule.head.key] if not meta_rules.is_internal(key[0])}
    inside = graphs.reachable(roots, parsed)
    return set(parsed) if (syntax.CALL, 1) in inside else inside


def stateful(grammar: Grammar, rules: list[Rule]) -> set[Key]:
    """The symbols that reach a goal, if any goal of the grammar reads or changes a state."""
    if not any(map(_HAS_STATE.fullmatch, syntax.called_names(grammar))):
        return set()
    with_goals = (
        rule.head.key
        for rule in rules
        if any(isinstance(element, syntax.Goal) for element in syntax.walk(rule.body))
    )
    return graphs.reachable(
        [*with_goals, (syntax.CALL, 1)], graphs.reversed_edges(syntax.calls(rules))
    )
