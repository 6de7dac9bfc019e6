"""Writing expanded rules as Prolog clauses.

A rule ``name(Arguments)`` becomes ``name_rule(Arguments, Head, Slots0, Slots, S0, S)``. It reads
the words between ``S0`` and ``S``, puts what it builds between ``Slots0`` and ``Slots``, and gives
back its head word. Tests on a constituent run once it is parsed, so what a rule matches depends on
its arguments alone and never on its caller's features.
"""

from collections import defaultdict
from itertools import count
from pathlib import PurePath

from sug import clauses, meta_rules, sieves
from sug.bodies import RuleClause
from sug.context import Context
from sug.listing import call, clause, predicate
from sug.problems import Place
from sug.syntax import Key, Rule

_ADDED = ("Head", "Slots0", "Slots", "S0", "S")


def origin(place: Place) -> str:
    """A comment that quotes the clause of the grammar in which ``place`` lies."""
    raw = clauses.around(place)
    text = place.source.text[raw.place.offset : raw.place.offset + len(raw.text)] + "."
    file = f"{PurePath(place.source.file).name}:{place.line}"
    lines = (f"% {file}", *(f"%   {line}" for line in text.split("\n")))
    return "\n".join("".join(c if c.isprintable() else " " for c in line) for line in lines)


def emit(rules: list[Rule], context: Context) -> list[str]:
    """A passage of Prolog for each symbol. The tables that they need are left in ``context``."""
    by_key: dict[Key, list[Rule]] = defaultdict(list)
    for rule in rules:
        by_key[rule.head.key].append(rule)
    passages, dead_ends = [], count()
    for (symbol, arity), own in by_key.items():
        wrapper = None
        if symbol in context.recall.longest:
            wrapper = "sug_longest({}, S)"
        elif meta_rules.is_coordination_tail(symbol) and not arity:
            wrapper = f"sug_unless_dead_end({1 << next(dead_ends)}, S0, {{}})"
        passages.append(_passage(context, own, by_key, wrapper))
    return passages


def _passage(
    context: Context, rules: list[Rule], by_key: dict[Key, list[Rule]], wrapper: str | None
) -> str:
    """A symbol's clauses and their auxiliaries. A ``wrapper`` is a goal around all its rules."""
    head, written = rules[0].head, []
    context.begin(head.name)
    name = predicate(head.name)
    arguments = [*(f"A{i}" for i in range(len(head.arguments))), *_ADDED]
    context.remember(name, len(arguments), *context.recall.of_symbol(head.key))
    if wrapper:
        outer, name = name, context.name("case")
        context.remember(name, len(arguments), "slots", "nothing", "none")
        written.append(clause(call(outer, arguments), [wrapper.format(call(name, arguments))]))
    if is_sifted := sieves.is_worth_sifting(rules, context):
        outer, name = name, context.name("case")
        context.remember(name, len(arguments) + 1, "slots", "nothing", "none")
        sifting = f"sug_sifted({sieves.sieve(rules, by_key, context)}, S0, Rule)"
        written.append(clause(call(outer, arguments), [sifting, call(name, ["Rule", *arguments])]))
    for number, rule in enumerate(rules, 1):
        if not meta_rules.is_internal(head.name):
            written.append(origin(rule.head.place))
        own = RuleClause(context, rule)
        written.append(
            own.rule(name, False, number) if is_sifted else own.rule(name, len(rules) > 1)
        )
    return "\n".join(written + context.auxiliary)
