"""Rules that report on themselves, through the hooks of ``prolog/sug_tracing.pl``.

Traced rules accept what the plain ones accept. They also record which rules built a parse, count
their inferences and, if asked, note each place where they fail.
"""

from dataclasses import dataclass, replace
from itertools import takewhile

from sug import meta_rules, syntax, terms, words
from sug.problems import Place
from sug.syntax import NOTHING, Element, Goal, Lookahead, Rule, Symbol, Test, sequence
from sug.terms import ANONYMOUS, TRUE, Compound, Literal, Term, Variable


@dataclass(frozen=True)
class Step:
    """What a hook's number stands for: a whole rule, or something that a rule tries."""

    place: Place
    element: Element | None = None
    test: Test | None = None
    ends_rule: bool = False
    is_clash: bool = False
    """Whether the words were there, and only the arguments would not unify."""


class Tracer:
    def __init__(self, notes_failures: bool) -> None:
        self.notes_failures = notes_failures
        self.steps: list[Step] = []

    def traced(self, rule: Rule) -> list[Rule]:
        return [*self._head_clash(rule), self._with_hooks(rule)]

    def _head_clash(self, rule: Rule) -> list[Rule]:
        """A rule that fails, and notes it if ``rule`` has the next words but other arguments."""
        items = syntax.items_of(rule.body)
        leading = list(takewhile(lambda item: isinstance(item, Symbol) and item.lexical, items))
        head = rule.head
        if not (self.notes_failures and head.arguments and leading) or meta_rules.is_internal(
            head.name
        ):
            return []
        given = replace(head, arguments=self._fresh(head), tests=())
        differ = Goal(Compound("\\=", (given.term, head.term)), head.place)
        failure = self._failure(
            Step(head.place, head, is_clash=True), ANONYMOUS, head.term, given.term
        )
        listening = Goal(Compound("sug_listening"), head.place)
        return [Rule(given, sequence(listening, differ, *leading, failure), None)]

    def _word_clash(self, word: Symbol) -> Element:
        """Note it if the next word has the category, but only with other arguments."""
        if not word.arguments:
            return NOTHING
        found = replace(word, arguments=self._fresh(word))
        failure = self._failure(
            Step(word.place, word, is_clash=True), ANONYMOUS, found.term, word.term
        )
        listening = Goal(Compound("sug_listening"), word.place)
        return Lookahead(sequence(listening, Lookahead(word, False), found, failure), wanted=False)

    def _fresh(self, symbol: Symbol) -> tuple[Variable, ...]:
        return tuple(
            Variable(f"Other__{len(self.steps)}_{i}") for i in range(len(symbol.arguments))
        )

    def _with_hooks(self, rule: Rule) -> Rule:
        place, body = rule.head.place, self._element(rule.body)
        if meta_rules.is_internal(rule.head.name) and not meta_rules.is_fused(rule):
            return replace(rule, body=body)
        # A fused rule says which of its members matched, at the end of each branch.
        leave = (
            NOTHING
            if meta_rules.is_fused(rule)
            else self._hook("leave", Step(place, ends_rule=True))
        )
        return replace(rule, body=sequence(self._hook("enter", Step(place)), body, leave))

    def _hook(self, name: str, step: Step, *arguments: Term) -> Goal:
        self.steps.append(step)
        term = Compound(f"sug_{name}", (Literal(str(len(self.steps) - 1)), *arguments))
        return Goal(term, step.place, sees_words=True)

    def _element(self, element: Element) -> Element:
        match element:
            case Symbol(name=syntax.PUSHBACK):
                return element
            case Symbol():
                count = self._hook("count", Step(element.place))
                return sequence(count, self._symbol(element) if self.notes_failures else element)
            case Goal() if meta_rules.names_member(element):
                return sequence(element, self._hook("leave", Step(element.place, ends_rule=True)))
            case Goal() if not syntax.is_cut(element):
                metered = self._hook("metered", Step(element.place), element.term)
                return sequence(self._probe(element, element), metered)
            case Lookahead(body) if _has_place(body):
                muted = sequence(Goal(Compound("sug_mute"), _place(body)), self._element(body))
                traced = replace(element, body=muted)
                return sequence(self._probe(traced, element), traced)
            case _:
                return syntax.with_parts(element, self._element)

    def _probe(self, attempt: Element, written: Element) -> Element:
        """Note a failure if ``attempt`` is about to fail. The probe itself always succeeds."""
        if not self.notes_failures:
            return NOTHING
        step = Step(_place(written), written)
        listening = Goal(Compound("sug_listening"), step.place)
        failure = self._failure(step, ANONYMOUS, ANONYMOUS, ANONYMOUS)
        return Lookahead(sequence(listening, Lookahead(attempt, False), failure), wanted=False)

    def _failure(self, step: Step, index: Term, found: Term, wanted: Term) -> Element:
        return sequence(
            self._hook("failed", step, index, found, wanted), Goal(Compound("fail"), step.place)
        )

    def _symbol(self, symbol: Symbol) -> Element:
        """Match first and test afterwards, one feature at a time, to see which test fails."""
        forms = tuple(test for test in symbol.tests if test.is_of_form)
        others = [test for test in symbol.tests if not test.is_of_form]
        bare = replace(symbol, tests=forms, is_head=False, label=None)
        probe = (
            sequence(self._probe(bare, bare), self._word_clash(bare)) if symbol.lexical else NOTHING
        )
        if not others:
            return sequence(probe, symbol)
        stem = f"Found__{len(self.steps)}_"
        index = Variable(f"{stem}index")
        found = [Variable(f"{stem}{i}") for i in range(len(others))]
        taking = (
            Test(test.name, value, test.place) for test, value in zip(others, found, strict=True)
        )
        match = replace(symbol, tests=(*forms, *taking, Test(words.INDEX, index, symbol.place)))
        checks = []
        for test, value in zip(others, found, strict=True):
            wanted = test.values if isinstance(test.values, Variable) else test.term or ANONYMOUS
            failure = self._failure(Step(symbol.place, symbol, test), index, value, wanted)
            conditions = (Goal(_holds(test, value), test.place), Goal(TRUE, test.place))
            checks.append(syntax.Conditional(conditions, (NOTHING, failure)))
        return sequence(probe, match, *checks)


def _holds(test: Test, value: Variable) -> Term:
    if isinstance(test.values, Variable):
        return Compound("\\==" if test.negated else "=", (value, test.values))
    allowed = terms.List(tuple(map(Literal, words.values_of(test))))
    among = Compound("memberchk", (value, allowed))
    if not test.negated:
        return among
    return Compound("\\+", (Compound(",", (Compound("nonvar", (value,)), among)),))


def _has_place(element: Element) -> bool:
    return any(isinstance(inner, Symbol | Goal) for inner in syntax.walk(element))


def _place(element: Element) -> Place:
    return next(inner.place for inner in syntax.walk(element) if isinstance(inner, Symbol | Goal))
