"""A small interpreter of SUG, written from docs/sug.md. It shares no code with the translator.

It runs the grammars of sug_model.py. A term is a lower-case string or a Variable.
"""

import re
from collections import Counter
from typing import NamedTuple

from sug_model import (
    ABSENT,
    AGREEING,
    DICTIONARY,
    FEATURES,
    LISTS,
    Rule,
    Symbol,
    Test,
    explicit,
    variables,
)

FUEL = 1500
"""The steps that one sentence may take."""


class Variable:
    pass


class State(NamedTuple):
    at: int
    bindings: dict
    slots: tuple = ()
    head: dict | None = None
    is_unordered: bool = False
    """Whether it was one of several matches whose order the language leaves open."""


class Unspecified(Exception):
    """The language leaves the result open, or it would take too long to find."""


class Cut(Exception):
    """Backtracking has come back to a cut."""


def value_of(term, bindings):
    while isinstance(term, Variable) and term in bindings:
        term = bindings[term]
    return term


def unified(left, right, bindings):
    left, right = value_of(left, bindings), value_of(right, bindings)
    if isinstance(left, Variable):
        return bindings if left is right else bindings | {left: right}
    if isinstance(right, Variable):
        return bindings | {right: left}
    return bindings if left == right else None


class Interpreter:
    def __init__(self, grammar):
        self.grammar = grammar
        self.rules = {
            name: [explicit(rule) if isinstance(rule, Rule) else (rule, None) for rule in rules]
            for name, rules in grammar.rules.items()
        }

    def parse(self, forms):
        """The complete parses, the first parse even if partial, and whether order is settled."""
        self.forms, self.fuel, self.depths = forms, FUEL, Counter()
        found = [s for s in self.phrase("n0", (), State(0, {})) if s.at == len(forms)]
        trees = [shape(state.slots[0], state.bindings) for state in found]
        is_ordered = not any(state.is_unordered for state in found)
        return trees, trees[0] if trees else self.scanned(), is_ordered

    def scanned(self):
        at, slots = 0, []
        while at < len(self.forms):
            state = next((s for s in self.phrase("n0", (), State(at, {})) if s.at > at), None)
            state = state or next(self.word(Symbol("word"), State(at, {})))
            if state.is_unordered:
                return None
            at = state.at
            slots.append(shape(state.slots[0], state.bindings))
        return "sentence", (), None, {}, None, slots

    def phrase(self, name, arguments, state):
        """States with the symbol's own slots and head."""
        start = State(state.at, state.bindings)
        matches = self.by_rules(name, arguments, start)
        if name in self.grammar.left_recursive:
            # Each round reads a word, so there are no more rounds than words.
            self.depths[name, start.at] += 1
            is_too_deep = self.depths[name, start.at] > len(self.forms) - start.at + 2
            matches = [] if is_too_deep else sorted(matches, key=lambda s: -s.at)
            self.depths[name, start.at] -= 1
            ends = Counter(match.at for match in matches)
            return [m._replace(is_unordered=m.is_unordered or ends[m.at] > 1) for m in matches]
        if name in self.grammar.longest:
            best = sorted(matches, key=lambda s: -s.at)[:1]
            return [self.committed(match) for match in best]
        return matches

    def committed(self, state):
        if state.is_unordered:
            raise Unspecified
        return state

    def by_rules(self, name, arguments, start):
        for rule, uses in self.rules[name]:
            if not isinstance(rule, Rule):
                kind, *members = rule
                meta_rule = self.fusion if kind == "fusion" else self.coordination
                yield from meta_rule(name, kind, members, start)
                continue
            scope, bindings = {name: Variable() for name in uses}, start.bindings
            for given, own in zip(arguments, rule.arguments, strict=True):
                bindings = unified(given, self.term(own, scope), bindings)
            if bindings is None:
                continue
            try:
                for state in self.match(rule.body, State(start.at, bindings), scope, uses):
                    head = state.head or {f: Variable() for f in (*FEATURES, "lemma")}
                    head = head | {t.name: t.values[0] for t in rule.stated}
                    whole = ("phrase", name, arguments, head, None, state.slots)
                    slots = state.slots if rule.arrow == "-->" else (whole,)
                    yield state._replace(slots=slots, head=head)
            except Cut:
                return

    def fusion(self, name, _, members, start):
        found = [state for member in members for state in self.symbol(member, start, {})]
        for state in found:
            whole = ("phrase", name, (), state.head, None, state.slots)
            yield state._replace(slots=(whole,), is_unordered=state.is_unordered or len(found) > 1)

    def coordination(self, name, kind, members, start):
        (member,) = members
        scope = {f"Shared_{feature}": Variable() for feature in self.grammar.shared}
        tests = tuple(Test(feature, "=", f"Shared_{feature}") for feature in self.grammar.shared)
        member = member._replace(tests=member.tests + tests)
        joints = [[",", "y"], [",", "o"], ["y"], ["o"], [","]] if kind == "coordinated" else [[","]]

        def conjuncts(state, may_end):
            for one in self.symbol(member, state._replace(slots=()), scope):
                for joint in joints:
                    if self.forms[one.at : one.at + len(joint)] == joint:
                        words = [self.entries(one.at + i)[0] for i in range(len(joint))]
                        closes = joint != [","] or kind == "juxtaposition"
                        for rest, end in conjuncts(one._replace(at=one.at + len(joint)), closes):
                            yield [one, *words, *rest], end
                if may_end:
                    yield [one], one

        for found, end in conjuncts(start, True):
            head, slots = found[0].head, found[0].slots
            if len(found) > 1:
                head, slots = self.coordinated(name, member, found, end.bindings)
            yield end._replace(slots=(("phrase", name, (), head, None, slots),), head=head)

    def coordinated(self, name, member, found, bindings):
        heads = [one.head for one in found if isinstance(one, State)]
        if not all("at" in head for head in heads):
            raise Unspecified
        head = dict(heads[0])
        for feature, strong in (("gender", "masculine"), ("number", "plural")):
            values = {value_of(each[feature], bindings) for each in heads}
            alike = values.pop() if len(values) == 1 else None
            head[feature] = alike or (strong if strong in values else Variable())
        forms = [one["form"] for one in found if isinstance(one, dict)]
        if "y" in forms and not isinstance(head["number"], Variable):
            head["number"] = "plural"
        first_rule = self.grammar.rules[member.name][0]

        def slot(one):
            if isinstance(one, dict):
                return "word", "word", (), one, None, ()
            if isinstance(first_rule, Rule) and first_rule.arrow == "-->":
                return "phrase", name, (), one.head, "conjunct", one.slots
            return (*one.slots[0][:4], "conjunct", one.slots[0][5])

        return head, tuple(map(slot, found))

    def term(self, written, scope):
        return Variable() if written == "_" else scope.get(written, written)

    def spend_fuel(self):
        self.fuel -= 1
        if self.fuel < 0:
            raise Unspecified

    def match(self, element, state, scope, uses):
        self.spend_fuel()
        match element:
            case Symbol():
                yield from self.match_symbol(element, state, scope)
            case "sequence", *items:
                yield from self.match_sequence(items, state, scope, uses)
            case "choice", *branches:
                yield from self.match_choice(branches, state, scope, uses)
            case "optional", body:
                yield from self.match(body, state, scope, uses)
                yield state._replace(slots=(*state.slots, ("empty",)))
            case "conditional", label, if_absent, otherwise:
                is_absent = isinstance(value_of(scope[label], state.bindings), Variable)
                yield from self.match(if_absent if is_absent else otherwise, state, scope, uses)
            case "repeat", least, most, body:
                yield from self.match_repeat(least, most, body, state, scope, uses)
            case "ahead", is_wanted, body:
                yield from self.match_ahead(is_wanted, body, state, scope, uses)
            case ("cut",):
                yield self.committed(state)
                raise Cut
            case "goal", name, left, right:
                yield from self.match_goal(name, self.term(left, scope), right, state)

    def match_symbol(self, symbol, state, scope):
        for after in self.symbol(symbol, state, scope):
            head = after.head if "^" in symbol.mark else state.head
            yield after._replace(slots=state.slots + after.slots, head=head)

    def match_sequence(self, items, state, scope, uses):
        if not items:
            yield state
            return
        for after in self.match(items[0], state, scope, uses):
            yield from self.match(("sequence", *items[1:]), after, scope, uses)

    def match_choice(self, branches, state, scope, uses):
        for branch in branches:
            yield from self.match(branch, state, scope, uses)

    def match_repeat(self, least, most, body, state, scope, uses):
        own = {n: Variable() for n, times in variables(body).items() if times == uses[n]}
        later = ("repeat", max(least - 1, 0), most and most - 1, body)
        try:
            for after in () if most == 0 else self.match(body, state, scope | own, uses):
                yield from self.match(later, after, scope, uses)
        except Cut:
            return
        if not least:
            yield state

    def match_ahead(self, is_wanted, body, state, scope, uses):
        try:
            is_there = next(self.match(body, state, scope, uses), None) is not None
        except Cut:
            is_there = False
        if is_there == is_wanted:
            yield state

    def match_goal(self, name, term, constant, state):
        bindings = self.goal(name, term, constant, state.bindings)
        if bindings is not None:
            yield state._replace(bindings=bindings)

    def goal(self, name, term, constant, bindings):
        value = value_of(term, bindings)
        if name == "=":
            return unified(term, constant, bindings)
        if name == "\\==":
            return bindings if value != constant else None
        if isinstance(value, Variable):
            return None
        if name == "feature":
            if "at" not in value[3]:
                raise Unspecified
            return unified(value[3]["number"], constant, bindings)
        size = len(value[5]) if name == "slots" else width(value)
        return bindings if size == constant else None

    def symbol(self, symbol, state, scope):
        if symbol.name in self.rules:
            arguments = tuple(self.term(argument, scope) for argument in symbol.arguments)
            matches, tests = self.phrase(symbol.name, arguments, state), symbol.tests
        else:
            matches = self.word(symbol, state)
            tests = [t for t in symbol.tests if symbol.name != "word" or t.name != "form"]
        for match in matches:
            bindings = match.bindings
            for test in tests:
                if bindings is not None:
                    bindings = self.tested(test, match.head, scope, bindings)
            if bindings is not None and symbol.label:
                bindings = bindings | {scope[symbol.label]: match.slots[0]}
            if bindings is not None:
                is_unordered = state.is_unordered or match.is_unordered
                yield match._replace(bindings=bindings, is_unordered=is_unordered)

    def word(self, symbol, state):
        at = state.at
        if at == len(self.forms):
            return
        lengths, entries = [1], self.entries(at)
        if symbol.name != "word":
            entries = [entry for entry in entries if entry["category"] == symbol.name]
        elif all(test.name == "form" for test in symbol.tests):
            entries = entries[:1]
        for test in (t for t in symbol.tests if symbol.name == "word" and t.name == "form"):
            several = [3, 2] if "@forms" in test.values and "\\" not in test.operator else []
            listed = Test("form", test.operator, ("@forms",))
            lengths = [
                size
                for size in several
                if at + size <= len(self.forms) and fits(listed, " ".join(self.forms[at:][:size]))
            ] + [1] * fits(test, self.forms[at])
        for size in lengths:
            for entry in entries:
                words = [entry, *(self.entries(at + i)[0] for i in range(1, size))]
                slots = tuple(("word", symbol.name, (), word, None, ()) for word in words)
                yield State(at + size, state.bindings, slots, entry)

    def entries(self, at):
        form = self.forms[at]
        return [
            {"at": at, "category": category, "form": form, "lemma": form, "kind": ABSENT}
            | {name: Variable() for name in AGREEING}
            | stated
            for category, stated in DICTIONARY[form.lower()] or [("word", {})]
        ]

    def tested(self, test, head, scope, bindings):
        if test.name in ("form", "lemma"):
            if "at" not in head:
                raise Unspecified
            return bindings if fits(test, head[test.name]) else None
        value = value_of(head[test.name], bindings)
        if isinstance(test.values, str):
            return unified(value, scope[test.values], bindings)
        if test.operator == "\\=":
            return None if value in test.values else bindings
        wanted = value if value in test.values else test.values[0]
        return unified(value, wanted, bindings)


def fits(test, text):
    fold = str if test.operator.endswith("==") else str.lower
    flags = 0 if test.operator.endswith("==") else re.IGNORECASE
    is_among = any(
        fold(text) in map(fold, LISTS[value[1:]])
        if value[0] == "@"
        else re.fullmatch(value[1:-1], text, flags)
        if value[0] == "/"
        else fold(text) == fold(value)
        for value in test.values
    )
    return is_among != test.operator.startswith("\\")


def width(slot):
    return 0 if slot[0] == "empty" else 1 if slot[0] == "word" else sum(map(width, slot[5]))


def shape(slot, bindings):
    """Category, arguments, head position, features, role and slots."""
    if slot[0] == "empty":
        return "empty"
    _, category, arguments, head, role, slots = slot
    values = {name: value_of(head[name], bindings) for name in FEATURES}
    features = {name: value for name, value in values.items() if isinstance(value, str) and value}
    shown = tuple(
        a if isinstance(a, str) else "_" for a in (value_of(t, bindings) for t in arguments)
    )
    return category, shown, head.get("at"), features, role, [shape(s, bindings) for s in slots]
