"""Translating a rule's body: one case for each form of the language."""

from collections import Counter
from dataclasses import dataclass, replace
from pathlib import PurePath

from sug import syntax, terms, words
from sug.context import Context
from sug.listing import THEN, alternatives, call, clause, if_then_else, negation, predicate
from sug.syntax import Element, Goal, Rule, Symbol
from sug.terms import TRUE, Compound
from sug.text import quote

MAX_INLINE_VALUES = 2
"""A test with more values than this looks them up in indexed facts."""

_FAULTLESS = {"=", "\\=", "==", "\\==", "var", "nonvar", "true", "fail"}


@dataclass(frozen=True)
class State:
    """The Prolog terms for the words still to read and the slots still to fill."""

    words: str
    slots: str


class RuleClause:
    """The translation of one rule, or of one repetition in it."""

    def __init__(self, context: Context, rule: Rule) -> None:
        self._context, self._rule = context, rule
        self._taken = set(syntax.variables(syntax.sequence(rule.head, rule.body)))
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

    def rule(self, name: str, has_sisters: bool, number: int | None = None) -> str:
        """Behind a sieve, its ``number`` is its first argument."""
        rule = self._rule
        start, end = self._state(), State(self._fresh("S"), self._fresh("Slots"))
        self._start = start
        inner_end = end if rule.category is None else replace(end, slots="[]")
        goals = self._guard(rule.body, start) if has_sisters else []
        goals += self._goals(rule.body, start, inner_end)
        head, slots = self._head, start.slots
        category = terms.write(rule.category) if rule.category else ""
        if rule.coordinates:
            slots = self._fresh("Conjuncts")
            several = call("sug_coordinate", [start.slots, "sug_additive", head, slots])
            single = f"{start.slots} = [phrase(_, {head}, {slots})]"
            goals.append(if_then_else([(single, []), (None, [several])]))
        if rule.head.tests:
            head = self._fresh("Phrase")
            goals += self._restate(head)
        built = f"[phrase({category}, {head}, {slots})|{end.slots}]" if category else slots
        arguments = [*map(terms.write, rule.head.arguments), head, built, end.slots]
        arguments[:0] = [] if number is None else [str(number)]
        return clause(call(name, [*arguments, start.words, end.words]), goals)

    def _restate(self, phrase: str) -> list[str]:
        """Give the phrase its head's features, but for those that the rule states itself."""
        layout, stated = self._context.layout, words.stated(self._rule.head)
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
            case syntax.Then():
                return self._sequence((element,), at, to)
            case syntax.Choice(branches):
                return [alternatives([self._guarded(branch, at, to) for branch in branches])]
            case syntax.Optional(body):
                absent = _stay(
                    at, replace(to, slots=f"[empty({self._context.empty_name(body)})|{to.slots}]")
                )
                return [alternatives([self._guarded(body, at, to), absent])]
            case syntax.Conditional(conditions, branches):
                tests = [None if c.term == TRUE else ", ".join(_located(c)) for c in conditions]
                bodies = [self._goals(branch, at, to) for branch in branches]
                return [if_then_else(list(zip(tests, bodies, strict=True)))]
            case syntax.Repeat():
                return [self._repeat(element, at, to)]
            case _:
                return self._check(element, at) + _stay(at, to)

    def _sequence(self, items: tuple[Element, ...], at: State, to: State) -> list[str]:
        moving = [i for i, item in enumerate(items) if not syntax.is_check(item)]
        goals, first = [], at
        for i, item in enumerate(items):
            if isinstance(item, syntax.Then):
                goals.append(THEN + item.arrow)
                if self._context.recall.recursion.cycles and item.arrow == "->":
                    goals.append(f"sug_matches:sug_commit({first.slots})")
            elif syntax.is_check(item):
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
                return [call(name, [*map(terms.write, arguments), at.words])]
            case syntax.Goal():
                return _located(element)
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
        openings = self._context.first.guard(element) if self._context.first else None
        if openings is None or (_is_one_unification(lead) and not even_of_a_word):
            return []
        return [f"sug_next({self._context.guard(openings)}, {at.words})"]

    def _repeat(self, loop: syntax.Repeat, at: State, to: State) -> str:
        """A bounded loop has one more argument, the number of rounds that it has made."""
        name, shared = self._context.name("repeat"), list(map(terms.write, loop.shared))
        is_counted = loop.least > 0 or loop.most is not None

        def loop_call(start: State, end: State, rounds: str, given: list[str] = shared) -> str:
            counter = [rounds] if is_counted else []
            return call(name, [*given, *counter, start.slots, end.slots, start.words, end.words])

        own = RuleClause(self._context, self._rule)
        start, middle, end = own._state(), own._state(), State(own._fresh("S"), own._fresh("Slots"))
        made, next_round = own._fresh("Rounds", numbered=True), own._fresh("Rounds")
        goals = [
            *([f"{made} < {loop.most}"] if loop.most is not None else []),
            *own._guarded(loop.body, start, middle),
            *([f"{next_round} is {made} + 1"] if is_counted else []),
            loop_call(middle, end, next_round),
        ]
        stop = loop_call(end, end, made, ["_"] * len(shared))
        self._context.auxiliary += [
            clause(loop_call(start, end, made), goals),
            clause(stop, [f"{made} >= {loop.least}"] if loop.least else []),
        ]
        self._context.remember_loop(name, len(shared) + is_counted + 4, self._rule.head.key, loop)
        guard = [] if loop.least else self._guard(loop.body, at, even_of_a_word=True)
        if not guard:
            return loop_call(at, to, "0")
        return if_then_else([(guard[0], [loop_call(at, to, "0")]), (None, _stay(at, to))])

    def _word(self, symbol: Symbol, at: State, to: State) -> list[str]:
        word = slot = self._head if symbol.is_head else self._fresh("Word")
        read = self._fresh("Word") if symbol.rows else word
        goals = [f"{at.words} = [{read}|{to.words}]"]
        if symbol.is_terminal:
            is_by_form = all(test.is_of_form for test in symbol.tests)
            has_class = any(test.written for test in symbol.tests)
            if has_class or not is_by_form:  # Every entry has the same classes of form.
                goals.append(f"sug_{'first' if is_by_form else 'any'}_entry({read})")
            goals += self._matched(symbol, read, word, {})
            if symbol.is_head and is_by_form and not has_class:
                goals.append(f"sug_first_entry({word})")
            is_named = any(isinstance(t.values, tuple) and not t.negated for t in symbol.tests)
            slot = f"{'terminal' if is_named else 'loose'}({word})"
        else:
            goals += self._matched(symbol, read, word, {words.CATEGORY: terms.write(symbol.term)})
        goals.append(f"{at.slots} = [{slot}|{to.slots}]")
        return goals + ([f"{terms.write(symbol.label)} = {slot}"] if symbol.label else [])

    def _phrase(self, symbol: Symbol, at: State, to: State) -> list[str]:
        head = self._head if symbol.is_head else self._fresh("Word") if symbol.tests else "_"
        read = self._fresh("Word") if symbol.rows else head
        arguments = [*map(terms.write, symbol.arguments), read, at.slots, to.slots]
        if symbol.name == syntax.PUSHBACK:
            pushing = call("sug_push", [arguments[0], self._start.words, at.words, to.words])
            return [pushing, f"{at.slots} = {to.slots}"]
        name = predicate(symbol.name)
        if symbol.name == syntax.CALL:
            name, arguments[0] = "sug_call", f"{{{arguments[0]}}}"
        goals = [call(name, [*arguments, at.words, to.words])]
        goals += self._matched(symbol, read, head, {})
        return goals + ([f"{at.slots} = [{terms.write(symbol.label)}|_]"] if symbol.label else [])

    def _matched(self, symbol: Symbol, read: str, word: str, fields: dict[str, str]) -> list[str]:
        """The tests. In a list with columns, ``word`` is the one ``read`` with a row's features."""
        if not symbol.rows:
            return self._tests(symbol, word, fields)
        layout = self._context.layout
        own = tuple(test for test in symbol.tests if test.name not in symbol.columns)
        later = tuple(test for test in symbol.tests if test.name in symbol.columns)
        rows, *columns = (layout.features.index(x) + 1 for x in (symbol.rows, *symbol.columns))
        return [
            *self._tests(replace(symbol, tests=own), read, fields),
            call("sug_row", [read, str(rows), str(columns), word]),
            *self._tests(replace(symbol, tests=later), word, {}),
        ]

    def _tests(self, symbol: Symbol, word: str, fields: dict[str, str]) -> list[str]:
        """One pattern for all that unification can check, and then goals for the rest."""
        goals = []
        counts = Counter(map(words.field_of, symbol.tests))
        for test in symbol.tests:
            field = words.field_of(test)
            values = words.values_of(test)
            if len(values) == 1 and counts[field] == 1 and not test.negated:
                fields[field] = values[0]
            else:
                held = fields.get(field) or fields.setdefault(field, self._fresh("Value"))
                if test.term and test.negated:
                    goals.append(f"\\+ (nonvar({held}), {held} = {values[0]})")
                else:
                    goals += self._among(held, values, test.negated)
        return [f"{word} = {self._context.layout.pattern(fields)}", *goals] if fields else []

    def _among(self, held: str, values: list[str], negated: bool) -> list[str]:
        if len(values) <= MAX_INLINE_VALUES:
            if negated:
                return [f"{held} \\== {value}" for value in values]
            *others, last = [f"{held} = {value}" for value in values]
            return [f"({' -> true ; '.join([*others, last])})" if others else last]
        goal = f"{self._context.table('set', set(values))}({held})"
        return [f"\\+ (nonvar({held}), {goal})" if negated else f"({goal} -> true)"]


def _located(goal: Goal) -> list[str]:
    """The parts of a goal. One that can raise an error is told its line, unless it has a cut."""
    line = quote(f"{PurePath(goal.place.source.file).name}:{goal.place.line}")

    def written(part: terms.Term) -> str:
        is_bare = _is_faultless(part) or syntax.is_cut(Goal(part, goal.place))
        return terms.write(part) if is_bare else call("sug_goal", [line, terms.write(part)])

    return list(map(written, terms.conjuncts(goal.term)))


def _is_faultless(goal: terms.Term) -> bool:
    match goal:
        case Compound("," | ";" | "->" | "\\+", inner):
            return all(map(_is_faultless, inner))
        case _:
            return isinstance(goal, Compound) and (
                goal.name in _FAULTLESS or goal.name.startswith("sug_")
            )


def _is_one_unification(element: Element | None) -> bool:
    """Whether trying ``element`` costs no more than a guard would."""
    if not isinstance(element, Symbol) or not element.lexical:
        return False
    return not element.is_terminal or all(test.name == "form" for test in element.tests)


def _stay(at: State, to: State) -> list[str]:
    return [f"{to.words} = {at.words}", f"{at.slots} = {to.slots}"]
