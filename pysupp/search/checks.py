"""Saying what is wrong with a pattern, and why it cannot match."""

import warnings
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

from pysupp.core.errors import GrammarError, SuppWarning
from pysupp.core.records import LOOSE, ROOT
from pysupp.model.document import Sentence
from pysupp.search import clauses
from pysupp.tagsets import Tagset
from sug import names, patterns, slips, syntax, terms
from sug.patterns import ANY_SLOT, Part
from sug.problems import Place, Problem, suggest
from sug.program import USUAL_PHRASES, Program, Vocabulary
from sug.syntax import ANY_WORD, WORD_FIELDS, Repeat, Symbol, Test
from sug.terms import Variable

MAX_STEPS = 5_000
_RESOLVED_ROLES = {"subject", "object"}
_ROLES = {*_RESOLVED_ROLES, *clauses.FURTHER_ROLES, "conjunct"}


@dataclass(frozen=True)
class KnownNames:
    """What the names in a pattern can mean under one grammar."""

    phrases: frozenset[str]
    resolved: frozenset[str]
    """The categories that only the resolvers build."""
    words: frozenset[str]
    spliced: frozenset[str]
    """The names of ``-->`` rules, which build no phrase."""
    features: Mapping[str, set[str] | None]
    """Each feature's values, or None if it may have any."""
    resolved_features: frozenset[str]
    """The features that only the resolvers find."""
    lists: frozenset[str]

    @classmethod
    def of(cls, program: Program, tagset: Tagset, others: Iterable[str]) -> "KnownNames":
        """Gather a grammar's names. ``others`` are further phrases, such as a chunker's."""
        phrases = (program.symbols - program.spliced) | {ROOT, LOOSE, *others}
        own = program.phrases.values()
        resolved = {name for label, name in USUAL_PHRASES.items() if label not in own} - phrases
        features: dict[str, set[str] | None] = dict.fromkeys([*WORD_FIELDS, *program.features])
        features |= {name: set(values) or None for name, values in tagset.features.items()}
        for name in program.classes:
            del features[name]
        return cls(
            phrases=phrases,
            resolved=frozenset(resolved),
            words=(program.categories | set(tagset.categories)) - phrases,
            spliced=program.spliced - resolved,
            features=clauses.FEATURES | features | {"role": _ROLES},
            resolved_features=frozenset(clauses.FEATURES.keys() - features.keys()),
            lists=frozenset(program.lists),
        )

    def unknown(self, pattern: Part) -> list[Symbol]:
        known = {*self.phrases, *self.resolved, *self.words, ANY_SLOT, ANY_WORD}
        return [symbol for symbol in patterns.symbols(pattern) if symbol.name not in known]


def check_form(pattern: Part, known: KnownNames) -> None:
    """Report the faults that a pattern has whatever trees are searched."""
    symbols = patterns.symbols(pattern)
    features: dict[str, set[str] | None] = {t.name: None for s in symbols for t in s.tests}
    problems = [*_problems_of_tests(symbols, features, known), *_too_large(pattern)]
    vocabulary = Vocabulary(
        features={name: frozenset(x or ()) for name, x in known.features.items()}
    )
    categories = {*known.phrases, *known.words}
    problems += slips.of_body(syntax.Sequence(tuple(map(_joined, symbols))), categories, vocabulary)
    for symbol in symbols:
        if any(terms.variables(x) and not isinstance(x, Variable) for x in symbol.arguments):
            remedy = "Write a variable for the whole argument."
            problems.append(Problem(symbol.place, "an argument holds a variable", remedy))
    _report(problems)


def check_names(pattern: Part, known: KnownNames) -> None:
    """Report the categories, features and values that the grammar's trees cannot have."""
    problems = [_undefined(symbol, known, ()) for symbol in known.unknown(pattern)]
    _report([*problems, *_problems_of_tests(patterns.symbols(pattern), known.features, known)])


class NamesInTrees:
    """Collects the names in saved trees, which may be any, to check a pattern against them."""

    def __init__(self, pattern: Part, known: KnownNames) -> None:
        self._pattern, self._known = pattern, known
        symbols = patterns.symbols(pattern)
        self._categories = {s.name for s in symbols} - {*known.words, ANY_SLOT, ANY_WORD}
        self._features = {t.name for s in symbols for t in s.tests} - known.features.keys()
        self._roles = {x for test in _role_tests(pattern) for x in _constants(test)} - _ROLES
        self._seen_categories: set[str] = set()
        self._seen_features: set[str] = set()
        self._seen_roles: set[str] = set()

    def note(self, sentence: Sentence) -> None:
        if (
            self._categories <= self._seen_categories
            and self._features <= self._seen_features
            and self._roles <= self._seen_roles
        ):
            return
        for node in sentence.tree.node.walk():
            self._seen_categories.add(node.category)
            self._seen_features.update(node.features)
            self._seen_roles.add(node.role or "")

    def report(self, is_foreign: bool) -> None:
        """Report the pattern's names that no tree had.

        ``is_foreign`` says that some of the trees were not built by the grammar.
        """
        known, symbols = self._known, patterns.symbols(self._pattern)
        lacking = [s for s in known.unknown(self._pattern) if s.name not in self._seen_categories]
        problems = [_undefined(symbol, known, self._seen_categories) for symbol in lacking]
        unseen = self._categories - self._seen_categories
        for symbol in symbols:
            if is_foreign and symbol.name in unseen and symbol not in lacking:
                otherwise = "Write them anew with supp parse."
                remedy = suggest(symbol.name, self._seen_categories, otherwise)
                cause = f"the trees that were read have no '{symbol.name}'"
                problems.append(Problem(symbol.place, cause, remedy, "warning"))
        features = {**dict.fromkeys(self._seen_features), **known.features}
        features["role"] = _ROLES | (self._seen_roles - {""})
        _report([*problems, *_problems_of_tests(symbols, features, known)])


def warn_if_unresolved(
    pattern: Part, known: KnownNames, sentences: Iterable[Sentence]
) -> Iterator[Sentence]:
    """Pass sentences on, and warn once if the pattern asks for what only the resolvers add."""
    of_trees, of_facts = _asked_of_resolvers(pattern, known)
    has_warned = False
    for sentence in sentences:
        is_resolved = sentence.root and sentence.root.is_resolved
        lacking = [] if is_resolved else of_trees
        if sentence.predicates is None:  # An earlier release may have resolved it.
            lacking = lacking or of_facts
        if lacking and not has_warned:
            (place, what), has_warned = lacking[0], True
            cause = f"only the resolvers find {what}, and {sentence.file} is not resolved"
            _report([Problem(place, cause, "Add --resolve, or load(resolve=True).", "warning")])
        yield sentence


def needs_resolvers(pattern: Part, known: KnownNames) -> bool:
    return any(_asked_of_resolvers(pattern, known))


def is_about_clauses(pattern: Part, known: KnownNames) -> bool:
    """Whether the pattern asks for a clause or a role, so that a match must keep to its clause."""
    tests = (test for symbol in patterns.symbols(pattern) for test in symbol.tests)
    of_trees, _ = _asked_of_resolvers(pattern, known)
    return bool(of_trees) or any(test.name in ("role", clauses.ARGUMENT) for test in tests)


def _asked_of_resolvers(
    pattern: Part, known: KnownNames
) -> tuple[list[tuple[Place, str]], list[tuple[Place, str]]]:
    """What a pattern asks that only a resolved tree has, and what only the facts have."""
    symbols = patterns.symbols(pattern)
    roles = [(test.place, role) for test in _role_tests(pattern) for role in _constants(test)]
    of_trees = [(x.place, f"'{x.name}'") for x in symbols if x.name in known.resolved]
    of_trees += [(at, f"the role '{role}'") for at, role in roles if role in _RESOLVED_ROLES]
    tests = (test for symbol in symbols for test in symbol.tests)
    of_facts = [(x.place, f"'{x.name}'") for x in tests if x.name in known.resolved_features]
    of_facts += [(at, f"the role '{role}'") for at, role in roles if role in clauses.FURTHER_ROLES]
    return of_trees, of_facts


def _role_tests(pattern: Part) -> list[Test]:
    return [test for s in patterns.symbols(pattern) for test in s.tests if test.name == "role"]


def _joined(symbol: Symbol) -> Symbol:
    """A symbol with underscores for the spaces in its forms. In a pattern both are right."""
    tests = (
        replace(test, values=tuple(value.replace(" ", "_") for value in _constants(test)))
        if test.name == "form" and _constants(test) and symbol.name == ANY_WORD
        else test
        for test in symbol.tests
    )
    return replace(symbol, tests=tuple(tests))


def _constants(test: Test) -> tuple[str, ...]:
    return test.values if isinstance(test.values, tuple) else ()


def _undefined(symbol: Symbol, known: KnownNames, seen: Iterable[str]) -> Problem:
    if symbol.name in known.spliced:
        cause = f"'{symbol.name}' is a --> rule, so it builds no phrase to find"
        return Problem(symbol.place, cause, "Write its body here, or define it with ++>.")
    choices = {*known.phrases, *known.resolved, *known.words, *seen}
    otherwise = (
        f"Write [{symbol.name}] for that word, or choose from: {', '.join(sorted(choices))}."
    )
    remedy = suggest(symbol.name, choices, otherwise)
    if remedy != otherwise:
        remedy += f" For the word, write [{symbol.name}]."
    return Problem(symbol.place, f"there is no category '{symbol.name}'", remedy)


def _problems_of_tests(
    symbols: Iterable[Symbol], features: Mapping[str, set[str] | None], known: KnownNames
) -> Iterator[Problem]:
    scope = names.Scope({}, {}, features, known.lists)
    for symbol in symbols:
        yield from names.check_body(replace(symbol, lexical=True), scope)


def _too_large(pattern: Part) -> Iterator[Problem]:
    """Refuse a repetition with too many rounds, as the automaton has steps for each of them."""

    def rounds(repeat: Repeat) -> int:
        inner = [rounds(x) for x in patterns.walk(repeat.body) if isinstance(x, Repeat)]
        return (repeat.most or repeat.least + 1) * max(inner, default=1)

    for part in patterns.walk(pattern):
        if isinstance(part, Repeat) and rounds(part) > MAX_STEPS:
            yield Problem(part.place, "this allows too many rounds", "Write * or + for any number.")
            return


def _report(problems: Iterable[Problem]) -> None:
    """Raise the errors, or if there are none warn of the other problems."""
    found = sorted(dict.fromkeys(problems), key=lambda problem: problem.place.offset)
    if errors := [problem for problem in found if problem.severity == "error"]:
        raise GrammarError("\n".join(map(str, errors)))
    for problem in found:
        warnings.warn(str(problem), SuppWarning, stacklevel=2)
