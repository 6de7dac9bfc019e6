"""Saying why a rule did not match some words."""

from collections import defaultdict
from dataclasses import dataclass

from pysupp.core.records import Token
from pysupp.engine.tracing import Derivation, Failure
from pysupp.model.document import Sentence
from pysupp.tagsets import Entry, Tagset
from pysupp.workbench.bench import Bench, where, words
from sug import syntax, terms
from sug.terms import Variable

MAX_OTHER_MATCHES = 3
MAX_REASONS = 6
MAX_VALUES = 4
_LOOSEST_PRIORITY = 1200
"""Prolog's highest priority of an operator, at which a term needs no parentheses."""


@dataclass(frozen=True)
class Attempt:
    """The matches and failures of a symbol that was tried at ``start`` and should reach ``end``."""

    sentence: Sentence
    tagset: Tagset
    symbol: str
    start: int
    end: int
    matches: list[Derivation]
    failures: list[Failure]

    @property
    def exact(self) -> list[Derivation]:
        """The matches that end where they should."""
        return [match for match in self.matches if match.uses[0].end == self.end]

    @property
    def clashes(self) -> list[Failure]:
        """The failures of unification among the expected words."""
        return [
            failure
            for failure in self.failures
            if failure.position < self.end and failure.wanted
            if failure.step.test or failure.step.is_clash
        ]

    @property
    def furthest(self) -> int:
        """The position of the last failure, up to ``end``."""
        return max(
            (f.position for f in self.failures if f.position <= self.end), default=self.start
        )


def attempt(bench: Bench, sentence: Sentence, symbol: str, start: int, end: int) -> Attempt:
    ((engine, tagset, (tagged,)),) = bench.batches([sentence])
    matches, failures = engine.attempt(tagged, symbol, start, bench.budget)
    return Attempt(tagged, tagset, symbol, start, end, matches, failures)


def why_not(bench: Bench, tried: Attempt) -> list[str]:
    """Lines that say what the symbol matches instead, and what stopped it."""
    sentence, lines = tried.sentence, []
    ends = [match.uses[0].end for match in tried.matches]
    for end in list(dict.fromkeys(ends))[:MAX_OTHER_MATCHES]:
        size = "as far as" if end > tried.end else "only"
        lines.append(f'It matches {size} "{words(sentence, tried.start, end)}".')
    clashes = sorted(tried.clashes, key=lambda failure: -failure.position)
    if clashes:
        lines += ["Agreement fails:", *_reasons(bench, tried, clashes)]
    furthest = tried.furthest
    overshoots = any(end > tried.end for end in ends)
    if overshoots or any(clash.position >= furthest for clash in clashes):
        return lines
    if here := [failure for failure in tried.failures if failure.position == furthest]:
        lines.append(f"The furthest point reached is {_described(tried, furthest)}:")
        lines += _reasons(bench, tried, here)
    return lines


def _reasons(bench: Bench, tried: Attempt, failures: list[Failure]) -> list[str]:
    """One line for each reason, with the words that one rule wanted there put together."""
    reasons: dict[str, str] = {}
    wanted: dict[str, dict[str, None]] = defaultdict(dict)
    for failure in sorted(failures, key=lambda failure: failure.step.test is None):
        rule, element = bench.rule_at(failure.step.place), failure.step.element
        origin = f"{where(rule.place)} {rule.name}"
        if failure.step.test:
            reasons.setdefault(_failed_test(tried, failure, failure.step.test), origin)
        elif failure.step.is_clash:
            form = tried.sentence.tokens[failure.position].form
            reasons.setdefault(f"{form} is {failure.found}, and {failure.wanted} is wanted", origin)
        elif isinstance(element, syntax.Symbol):
            wanted[origin][_name(element)] = None
        elif isinstance(element, syntax.Goal):
            reasons.setdefault(f"{{{terms.write(element.term, _LOOSEST_PRIORITY)}}} fails", origin)
        elif isinstance(element, syntax.Lookahead):
            names = ", ".join(dict.fromkeys(map(_name, syntax.symbols(element))))
            verb = "needs" if element.wanted else "forbids"
            reasons.setdefault(f"the lookahead {verb} {names}", origin)
    for origin, names_wanted in wanted.items():
        reasons.setdefault(f"wants {' or '.join(names_wanted)}", origin)
    lines = [f"  {origin}: {reason}" for reason, origin in reasons.items()]
    others = len(lines) - MAX_REASONS
    return lines if others <= 1 else [*lines[:MAX_REASONS], f"  and {others} more"]


def _failed_test(tried: Attempt, failure: Failure, test: syntax.Test) -> str:
    tokens = tried.sentence.tokens
    token = tokens[failure.position if failure.head is None else failure.head]
    if written := test.written:
        verb = "is ruled out by" if test.negated else "does not fit"
        return f"{written.name}: that of {token.form} {verb} {_alternatives(written)}"
    found = {"lemma": token.lemma, "tag": token.tag}.get(test.name) or failure.found
    fact = f"{token.form} is {found}" if found else f"{token.form} has none"
    if test.term:
        objection = "which is ruled out" if test.negated else f"not {failure.wanted}"
        return f"{test.name}: {fact}, {objection}"
    if not isinstance(test.values, Variable):
        objection = "which is ruled out" if test.negated else f"not {_listed(test.values)}"
        return f"{test.name}: {fact}, {objection}"
    # The value came from the first word of this rule that states it, or else from an earlier one.
    earlier = [
        *tokens[failure.rule_start : failure.position],
        *reversed(tokens[: failure.rule_start]),
    ]
    for other in earlier:
        if any(e.features.get(test.name) == failure.wanted for e in _entries(tried, other)):
            return f"{test.name}: {other.form} is {failure.wanted}, {fact}"
    return f"{test.name}: the phrase is {failure.wanted}, {fact}"


def _entries(tried: Attempt, token: Token) -> list[Entry]:
    return list(tried.tagset.entries(token))


def _described(tried: Attempt, position: int) -> str:
    """The word at a position, with its category and its tag: ``"luna" (noun, NCFS000)``."""
    if position >= len(tried.sentence.tokens):
        return "the end"
    token = tried.sentence.tokens[position]
    if not token.tag:
        return f'"{token.form}"'
    known = [entry.category for entry in _entries(tried, token)[:1]]
    return f'"{token.form}" ({", ".join([*known, token.tag])})'


def _name(symbol: syntax.Symbol) -> str:
    for test in symbol.tests:
        if test.is_of_form and isinstance(test.values, tuple) and not test.negated:
            return f"[{_alternatives(test.written or test)}]"
    if symbol.is_dynamic:
        return terms.write(symbol.arguments[0])
    return "a word" if symbol.is_terminal else symbol.name


def _alternatives(test: syntax.Test) -> str:
    values = test.values if isinstance(test.values, tuple) else ()
    patterns = (f"/{pattern}/" for pattern in test.patterns)
    return _listed((*values, *patterns, *(f"@{name.text}" for name in test.lists)))


def _listed(values: tuple[str, ...]) -> str:
    shown = "|".join(values[:MAX_VALUES])
    return f"{shown}|…" if len(values) > MAX_VALUES else shown
