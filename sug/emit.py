"""Writing expanded rules as Prolog clauses.

A rule ``name(Arguments)`` becomes ``name_rule(Arguments, Head, Slots0, Slots, S0, S)``. It reads
the words between ``S0`` and ``S``, puts what it builds between ``Slots0`` and ``Slots``, and gives
back its head word. Tests on a constituent run once it is parsed, so what a rule matches depends on
its arguments alone and never on its caller's features.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import count
from pathlib import PurePath

from sug import meta_rules, syntax, terms, words
from sug.first import FirstSets, Opening
from sug.listing import alternatives, clause, if_then_else, negation
from sug.problems import Place
from sug.syntax import Element, Key, Rule, Symbol
from sug.terms import ANONYMOUS, TRUE, Compound, Variable
from sug.text import quote

MAX_INLINE_VALUES = 2
"""A test with more values than this looks them up in indexed facts."""


@dataclass(frozen=True)
class State:
    """The Prolog terms for the words still to read and the slots still to fill."""

    words: str
    slots: str


def predicate(name: str) -> str:
    return quote(f"{name}_rule")


def origin(place: Place) -> str:
    """A comment that leads back to the grammar."""
    return f"% {' '.join(PurePath(place.source.file).name.split())}:{place.line}"


def emit(rules: list[Rule], layout: words.Layout, longest: set[str], guarded: bool) -> list[str]:
    """One passage of Prolog for each symbol, with the clauses that only it needs.

    Before them comes the fact that lists the FIRST tables.
    """
    by_key: dict[Key, list[Rule]] = defaultdict(list)
    for rule in rules:
        by_key[rule.head.key].append(rule)
    module = _Module(layout, rules, guarded)
    passages = [module.passage(own, key[0] in longest) for key, own in by_key.items()]
    return [f"sug_grammar(guards, [{', '.join(module.guards)}]).", *passages]


def _call(name: str, arguments: Iterable[str]) -> str:
    return f"{name}({', '.join(arguments)})"


class _Module:
    """What the clauses of one grammar share: its tables of facts, and the names given out."""

    def __init__(self, layout: words.Layout, rules: list[Rule], guarded: bool) -> None:
        self.layout, self.first = layout, FirstSets(rules) if guarded else None
        self._spliced = {rule.head.key: rule.body for rule in reversed(rules) if not rule.category}
        self.auxiliary: list[str] = []
        self.guards: dict[str, None] = {}
        self._dead_ends = count()
        self._owner = ""
        self._counts: Counter[tuple[str, str]] = Counter()
        self._tables: dict[tuple[str, ...], str] = {}

    def passage(self, rules: list[Rule], longest: bool) -> str:
        head = rules[0].head
        self._owner, self.auxiliary = head.name, []
        name = predicate(head.name)
        clauses = []
        if longest or meta_rules.is_coordination_tail(head):
            inner = self.name("case")
            clauses.append(self._wrapper(head, name, inner, longest))
            name = inner
        for rule in rules:
            text = _Clause(self, rule).rule(name, has_sisters=len(rules) > 1)
            clauses.append(f"{origin(rule.head.place)}\n{text}")
        return "\n".join(clauses + self.auxiliary)

    def _wrapper(self, head: Symbol, name: str, inner: str, longest: bool) -> str:
        arguments = [f"A{i}" for i in range(len(head.arguments))]
        arguments += ["Head", "Slots0", "Slots", "S0", "S"]
        goal = _call(inner, arguments)
        if longest:
            goal = f"sug_longest({goal}, S)"
        elif not head.arguments:
            goal = f"sug_unless_dead_end({1 << next(self._dead_ends)}, S0, {goal})"
        return clause(_call(name, arguments), [goal])

    def name(self, kind: str) -> str:
        self._counts[self._owner, kind] += 1
        return quote(f"{self._owner}_{kind}_{self._counts[self._owner, kind]}")

    def table(self, kind: str, rows: Iterable[str]) -> str:
        """The name of a predicate that holds of each row. Equal tables are written once."""
        key = tuple(sorted(rows))
        if key not in self._tables:
            name = self._tables[key] = self.name(kind)
            self.auxiliary += [f"{name}({row})." for row in key] or [f"{name}(_) :- fail."]
        return self._tables[key]

    def empty_name(self, body: Element) -> str:
        """An absent optional is named after its head or else its first category, as the tree
        would have shown it: a ``-->`` rule stands for its body."""
        seen: set[Key] = set()
        while (symbol := _chief(body)) and symbol.key in self._spliced.keys() - seen:
            seen.add(symbol.key)
            body = self._spliced[symbol.key]
        return quote(symbol.name if symbol else syntax.ANY_WORD)

    def guard(self, openings: Iterable[Opening]) -> str:
        name = self.table("first", map(self._opening, openings))
        self.guards[name] = None
        return name

    def _opening(self, opening: Opening) -> str:
        values = {field: words.constant(field, value) for field, value in opening.values}
        if opening.category:
            name, arity = opening.category
            values[words.CATEGORY] = terms.write(Compound(name, (ANONYMOUS,) * arity))
        return self.layout.pattern(values)


class _Clause:
    """The translation of one rule, or of one repetition in it."""

    def __init__(self, module: _Module, rule: Rule) -> None:
        self._module, self._rule = module, rule
        self._uses = Counter(syntax.variables(syntax.sequence(rule.head, rule.body)))
        self._taken = set(self._uses)
        self._head = self._fresh("Head")

    def _fresh(self, stem: str, numbered: bool = False) -> str:
        name, number = f"{stem}0" if numbered else stem, 0
        while name in self._taken:
            number += 1
            name = f"{stem}{number}"
        self._taken.add(name)
        return name

    def _state(self) -> State:
        return State(self._fresh("S", numbered=True), self._fresh("Slots", numbered=True))

    def rule(self, name: str, has_sisters: bool) -> str:
        rule = self._rule
        start, end = self._state(), State(self._fresh("S"), self._fresh("Slots"))
        inner_end = end if rule.category is None else replace(end, slots="[]")
        goals = self._guard(rule.body, start) if has_sisters else []
        goals += self._goals(rule.body, start, inner_end)
        head, slots = self._head, start.slots
        category = terms.write(rule.category) if rule.category else ""
        if rule.coordinates:
            slots = self._fresh("Conjuncts")
            several = _call("sug_coordinate", [start.slots, "sug_additive", head, slots])
            single = f"{start.slots} = [phrase(_, {head}, {slots})]"
            goals.append(if_then_else([(single, []), (None, [several])]))
        if rule.head.tests:
            head = self._fresh("Phrase")
            goals += self._restate(head)
        built = f"[phrase({category}, {head}, {slots})|{end.slots}]" if category else slots
        arguments = [*map(terms.write, rule.head.arguments), head, built, end.slots]
        return clause(_call(name, [*arguments, start.words, end.words]), goals)

    def _restate(self, phrase: str) -> list[str]:
        """Give the phrase its head's features, but for those that the rule states itself."""
        layout, stated = self._module.layout, words.stated(self._rule.head)
        kept = {f: self._fresh("F", numbered=True) for f in layout.fields if f not in stated}
        return [
            f"{self._head} = {layout.pattern(kept)}",
            f"{phrase} = {layout.pattern(kept | stated)}",
        ]

    def _goals(self, element: Element, at: State, to: State) -> list[str]:
        """The goals that match ``element`` and so lead from ``at`` to ``to``."""
        match element:
            case Symbol():
                return (
                    self._word(element, at, to)
                    if element.lexical
                    else self._phrase(element, at, to)
                )
            case syntax.Sequence(items):
                return self._sequence(items, at, to)
            case syntax.Choice(branches):
                return [alternatives([self._guarded(branch, at, to) for branch in branches])]
            case syntax.Optional(body):
                absent = _stay(
                    at, replace(to, slots=f"[empty({self._module.empty_name(body)})|{to.slots}]")
                )
                return [alternatives([self._guarded(body, at, to), absent])]
            case syntax.Conditional(conditions, branches):
                tests = [None if c.term == TRUE else terms.write(c.term, 1000) for c in conditions]
                bodies = [self._goals(branch, at, to) for branch in branches]
                return [if_then_else(list(zip(tests, bodies, strict=True)))]
            case syntax.Repeat():
                return [self._repeat(element, at, to)]
            case _:
                return self._check(element, at) + _stay(at, to)

    def _sequence(self, items: tuple[Element, ...], at: State, to: State) -> list[str]:
        moving = [i for i, item in enumerate(items) if not _is_check(item)]
        goals = []
        for i, item in enumerate(items):
            if _is_check(item):
                goals += self._check(item, at)
            else:
                after = to if i == moving[-1] else self._state()
                goals += self._goals(item, at, after)
                at = after
        return goals if moving else goals + _stay(at, to)

    def _check(self, element: Element, at: State) -> list[str]:
        """The goals for an element that reads no word."""
        match element:
            case syntax.Goal(Compound(name, arguments), sees_words=True):
                return [_call(name, [*map(terms.write, arguments), at.words])]
            case syntax.Goal(term):
                return [terms.write(part) for part in terms.conjuncts(term)]
            case syntax.Lookahead(body, wanted):
                goals = self._goals(body, replace(self._state(), words=at.words), self._state())
                return [negation([negation(goals)] if wanted else goals)]
            case _:
                return ["!"]

    def _guarded(self, element: Element, at: State, to: State) -> list[str]:
        return self._guard(element, at) + self._goals(element, at, to)

    def _guard(self, element: Element, at: State, even_of_a_word: bool = False) -> list[str]:
        """A look at the next word, which spares trying an element that cannot begin with it."""
        lead = next(iter(syntax.items_of(element)), None)
        openings = self._module.first.guard(element) if self._module.first else None
        if openings is None or (isinstance(lead, Symbol) and lead.lexical and not even_of_a_word):
            return []
        return [f"sug_next({self._module.guard(openings)}, {at.words})"]

    def _repeat(self, loop: syntax.Repeat, at: State, to: State) -> str:
        """Variables that occur only inside the loop are new on each round."""
        inside = Counter(syntax.variables(loop))
        shared = [terms.write(Variable(v)) for v in inside if inside[v] < self._uses[v]]
        name = self._module.name("repeat")

        def call(start: State, end: State) -> str:
            return _call(name, [*shared, start.slots, end.slots, start.words, end.words])

        own = _Clause(self._module, self._rule)
        start, middle, end = own._state(), own._state(), State(own._fresh("S"), own._fresh("Slots"))
        goals = [*own._guarded(loop.body, start, middle), call(middle, end)]
        stop = _call(name, [*"_" * len(shared), "Slots", "Slots", "S", "S"])
        self._module.auxiliary += [clause(call(start, end), goals), f"{stop}."]
        guard = self._guard(loop.body, at, even_of_a_word=True)
        return (
            if_then_else([(guard[0], [call(at, to)]), (None, _stay(at, to))])
            if guard
            else call(at, to)
        )

    def _word(self, symbol: Symbol, at: State, to: State) -> list[str]:
        word = slot = self._head if symbol.is_head else self._fresh("Word")
        goals = [f"{at.words} = [{word}|{to.words}]"]
        if symbol.is_terminal:
            asked = {test.name for test in symbol.tests}
            if asked - {"form"}:
                goals.append(f"sug_any_entry({word})")
            goals += self._tests(symbol, word, {})
            if symbol.is_head and asked <= {"form"}:
                goals.append(f"sug_first_entry({word})")
            is_named = any(isinstance(t.values, tuple) and not t.negated for t in symbol.tests)
            slot = f"{'terminal' if is_named else 'loose'}({word})"
        else:
            goals += self._tests(symbol, word, {words.CATEGORY: terms.write(symbol.term)})
        goals.append(f"{at.slots} = [{slot}|{to.slots}]")
        return goals + ([f"{terms.write(symbol.label)} = {slot}"] if symbol.label else [])

    def _phrase(self, symbol: Symbol, at: State, to: State) -> list[str]:
        head = self._head if symbol.is_head else self._fresh("Word") if symbol.tests else "_"
        arguments = [*map(terms.write, symbol.arguments), head, at.slots, to.slots]
        goals = [_call(predicate(symbol.name), [*arguments, at.words, to.words])]
        goals += self._tests(symbol, head, {})
        return goals + ([f"{at.slots} = [{terms.write(symbol.label)}|_]"] if symbol.label else [])

    def _tests(self, symbol: Symbol, word: str, fields: dict[str, str]) -> list[str]:
        """One pattern for all that unification can check, and then goals for the rest."""
        goals = []
        counts = Counter(map(words.field_of, symbol.tests))
        for test in symbol.tests:
            field = words.field_of(test)
            if isinstance(test.values, Variable):
                values = [terms.write(test.values)]
            else:
                values = [words.constant(field, value) for value in test.values]
            if len(values) == 1 and counts[field] == 1 and not test.negated:
                fields[field] = values[0]
            else:
                held = fields.get(field) or fields.setdefault(field, self._fresh("Value"))
                goals += self._among(held, values, test.negated)
        return [f"{word} = {self._module.layout.pattern(fields)}", *goals] if fields else []

    def _among(self, held: str, values: list[str], negated: bool) -> list[str]:
        if len(values) <= MAX_INLINE_VALUES:
            if negated:
                return [f"{held} \\== {value}" for value in values]
            *others, last = [f"{held} = {value}" for value in values]
            return [f"({' -> true ; '.join([*others, last])})" if others else last]
        goal = f"{self._module.table('set', set(values))}({held})"
        return [f"\\+ (nonvar({held}), {goal})" if negated else f"({goal} -> true)"]


def _is_check(element: Element) -> bool:
    return isinstance(element, syntax.Goal | syntax.Cut | syntax.Lookahead)


def _stay(at: State, to: State) -> list[str]:
    return [f"{to.words} = {at.words}", f"{at.slots} = {to.slots}"]


def _chief(body: Element) -> Symbol | None:
    items = (item for item in syntax.items_of(body) if not _is_check(item))
    matched = (symbol for item in items for symbol in syntax.symbols(item))
    return min(matched, key=lambda symbol: (not symbol.is_head, symbol.is_terminal), default=None)
