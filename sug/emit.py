"""Writing expanded rules as Prolog clauses.

A rule ``name(Arguments)`` becomes ``name_rule(Arguments, Head, Slots0, Slots, S0, S)``. It reads
the words between ``S0`` and ``S``, puts what it builds between ``Slots0`` and ``Slots``, and gives
back its head word. Tests on a constituent run once it is parsed, so what a rule matches depends on
its arguments alone and never on its caller's features.
"""

from collections import defaultdict
from itertools import count
from pathlib import PurePath

from sug import meta_rules
from sug.bodies import RuleClause
from sug.context import Context
from sug.listing import call, clause, predicate
from sug.problems import Place
from sug.syntax import Key, Rule
from sug.words import Layout


def origin(place: Place) -> str:
    """A comment that leads back to the grammar."""
    return f"% {' '.join(PurePath(place.source.file).name.split())}:{place.line}"


def emit(rules: list[Rule], layout: Layout, longest: set[str], guarded: bool) -> list[str]:
    """The fact that lists the FIRST tables, and then a passage of Prolog for each symbol."""
    by_key: dict[Key, list[Rule]] = defaultdict(list)
    for rule in rules:
        by_key[rule.head.key].append(rule)
    context, dead_ends = Context(layout, rules, guarded), count()
    passages = []
    for (symbol, arity), own in by_key.items():
        context.begin(symbol)
        wrapper = None
        if symbol in longest:
            wrapper = "sug_longest({}, S)"
        elif meta_rules.is_coordination_tail(symbol) and not arity:
            wrapper = f"sug_unless_dead_end({1 << next(dead_ends)}, S0, {{}})"
        passages.append(_passage(context, own, wrapper))
    return [f"sug_grammar(guards, [{', '.join(context.guards)}]).", *passages]


def _passage(context: Context, rules: list[Rule], wrapper: str | None) -> str:
    """A symbol's clauses and their auxiliaries. A ``wrapper`` is a goal around all its rules."""
    head, clauses = rules[0].head, []
    name = predicate(head.name)
    if wrapper:
        arguments = [*(f"A{i}" for i in range(len(head.arguments))), "Head, Slots0, Slots, S0, S"]
        outer, name = name, context.name("case")
        clauses.append(clause(call(outer, arguments), [wrapper.format(call(name, arguments))]))
    for rule in rules:
        text = RuleClause(context, rule).rule(name, has_sisters=len(rules) > 1)
        clauses.append(f"{origin(rule.head.place)}\n{text}")
    return "\n".join(clauses + context.auxiliary)
