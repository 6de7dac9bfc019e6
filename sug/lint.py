"""Warnings of what is allowed but seldom meant. They are shown only to one who asks."""

from collections import defaultdict
from collections.abc import Iterator

from sug import calls, clauses, syntax
from sug.expand import headed
from sug.graphs import reachable
from sug.problems import Problem, suggest
from sug.syntax import Element, Grammar, Rule, Symbol


def lint(grammar: Grammar) -> list[Problem]:
    found = [*_unused_rules(grammar), *_unused_procedures(grammar), *_idle_agreement(grammar)]
    return [problem for problem in found if problem.place.source is grammar.sources[0]]


def _unused_rules(grammar: Grammar) -> Iterator[Problem]:
    """The rules that the start symbol never reaches."""
    edges: dict[str, set[str]] = defaultdict(set)
    for definition in grammar.definitions:
        inside = syntax.symbols(syntax.body_of(definition))
        edges[definition.head.name] |= {symbol.name for symbol in inside if not symbol.lexical}
    start = grammar.start.text if grammar.start else ""
    indirect = {*calls.passed_names(grammar), *(name for name, _ in calls.list_rules(grammar))}
    reached = reachable({start, *indirect, *grammar.unreadable}, edges)
    for definition in grammar.definitions:
        head = definition.head
        if head.name not in reached:
            reached.add(head.name)
            remedy = f"Use it in a rule that '{start}' reaches, or delete it."
            yield Problem(head.place, f"'{head.name}' is never used", remedy, "warning")


def _unused_procedures(grammar: Grammar) -> Iterator[Problem]:
    """A misspelt meta-rule reads as a Prolog fact that nothing calls."""
    called = syntax.called_names(grammar) | calls.passed_names(grammar)
    for clause in grammar.clauses:
        name = clause.head.name
        if name not in called:
            called.add(name)
            remedy = suggest(
                name, clauses.META_RULES.split("|"), "Call it in braces, or delete it."
            )
            yield Problem(clause.place, f"the procedure '{name}' is never used", remedy, "warning")


def _idle_agreement(grammar: Grammar) -> Iterator[Problem]:
    """``~`` reaches no further than its own rule, not even from a ``-->`` rule to its caller."""
    rules = [(d, headed(d.body)) for d in grammar.definitions if isinstance(d, Rule)]
    with_head = {rule.head.key for rule, body in rules if _heads(body)}
    headless = {rule.head.key for rule, _ in rules} - with_head
    unmarked = {s.key for _, body in rules for s in syntax.symbols(body) if not _takes_part(s)}
    for rule, body in rules:
        name, heads = rule.head.name, _heads(body)
        marked = [symbol for symbol in syntax.symbols(body) if symbol.agrees]
        is_cut_off = rule.category is None and rule.head.key in unmarked
        is_alone = len(marked) == 1 and heads in ([], marked)
        has_own_head = any(not head.agrees for head in heads)
        for symbol in marked:
            cause = f"this ~ cannot make '{symbol.name}' agree with anything"
            if symbol.key in headless:
                yield Problem(symbol.place, cause, f"Give '{symbol.name}' a head.", "warning")
            elif rule.category is None and not has_own_head and (is_cut_off or not heads):
                remedy = f"Give '{name}' a head, and write ~{name} where it is used."
                yield Problem(symbol.place, f"{cause} outside '{name}'", remedy, "warning")
            elif is_alone and rule.category is not None:
                remedy = "Mark with ^ the head that it should agree with."
                yield Problem(symbol.place, cause, remedy, "warning")


def _heads(body: Element) -> list[Symbol]:
    return [symbol for symbol in syntax.symbols(body) if symbol.is_head]


def _takes_part(symbol: Symbol) -> bool:
    return symbol.agrees or symbol.is_head
