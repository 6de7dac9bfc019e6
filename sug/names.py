"""Checks that every name in a grammar means something."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

from sug import syntax, terms
from sug.problems import Place, Problem, suggest
from sug.program import AGREEMENT, Vocabulary
from sug.syntax import (
    ANY_WORD,
    CALL,
    TEXT_FIELDS,
    WORD_FIELDS,
    XPOS,
    Element,
    Grammar,
    Name,
    Rule,
    Symbol,
    Test,
)
from sug.terms import Compound, Variable

Arities = Mapping[str, set[int]]

# The first two would run as Prolog loads the grammar, before anything could vet them.
_RESERVED = re.compile(r"(term|goal)_expansion|end_of_file|sug_.*")


def phrase_arities(grammar: Grammar) -> Arities:
    return _arities([definition.head for definition in grammar.definitions])


def word_arities(grammar: Grammar, vocabulary: Vocabulary) -> Arities:
    """The lexical categories. A rule hides a tagset's category of the same name."""
    arities = _arities(declared_words(grammar))
    for name in (vocabulary.categories | {ANY_WORD}) - phrase_arities(grammar).keys():
        arities.setdefault(name, set()).add(0)
    return arities


def spliced(grammar: Grammar) -> set[syntax.Key]:
    """The symbols with a ``-->`` rule, whose constituents go straight into their caller's slots."""
    return {d.head.key for d in grammar.definitions if isinstance(d, Rule) and not d.category}


def declared_words(grammar: Grammar) -> list[Symbol]:
    return grammar.basic_words + [word.entry for word in grammar.dictionary]


def _arities(symbols: list[Symbol]) -> dict[str, set[int]]:
    arities = defaultdict(set)
    for symbol in symbols:
        arities[symbol.name].add(len(symbol.arguments))
    return dict(arities)


@dataclass(frozen=True)
class Scope:
    """What the names in a rule's body can mean."""

    phrases: Arities
    words: Arities
    features: Mapping[str, set[str] | None]
    """Each with its values, or None if they are not known."""
    lists: Collection[str] = ()
    spliced: Collection[syntax.Key] = ()
    excused: Collection[str] = ()
    """The names that may have been defined by a clause that could not be read."""

    @classmethod
    def of(cls, grammar: Grammar, vocabulary: Vocabulary) -> "Scope":
        words = word_arities(grammar, vocabulary)
        features, excused = known_features(grammar, vocabulary), grammar.unreadable - words.keys()
        return cls(
            phrase_arities(grammar), words, features, grammar.lists, spliced(grammar), excused
        )


def check_body(body: Element, scope: Scope) -> Iterator[Problem]:
    yield from _check_heads(body)
    for symbol in syntax.symbols(body):
        if not (symbol.lexical or symbol.is_dynamic or symbol.name in scope.excused):
            yield from _check_call(symbol, scope.phrases, scope.words)
        if symbol.label and symbol.key in scope.spliced and not symbol.lexical:
            cause = f"'{symbol.name}' is a --> rule, so it has no slot structure to label"
            yield Problem(symbol.place, cause, "Define it with ++>, or drop the label.")
        if symbol.label and symbol.is_dynamic:
            cause = "what is known only as the rule runs has no slot structure to label"
            yield Problem(symbol.place, cause, "Call it in a ++> rule, and label that.")
        for test in symbol.tests:
            yield from _check_test(test, scope.features)
            yield from _check_text_test(test, scope)


def check(grammar: Grammar, vocabulary: Vocabulary) -> Iterator[Problem]:
    scope = Scope.of(grammar, vocabulary)
    phrases, words = scope.phrases, scope.words
    if not grammar.definitions and not grammar.unreadable:
        remedy = "Write one, such as: np ++> <<determiner>>, noun."
        yield Problem(Place(grammar.sources[0], 0), "the grammar has no rules", remedy)
    for definition in grammar.definitions:
        yield from check_body(syntax.body_of(definition), scope)
        yield from _check_variable_symbols(definition)
    for symbol in [d.head for d in grammar.definitions] + declared_words(grammar):
        yield from _check_stated_features(symbol, is_entry=symbol.name in words)
    for symbol in declared_words(grammar):
        if symbol.name in phrases or symbol.name == ANY_WORD:
            cause = f"'{symbol.name}' cannot be both a lexical category and a rule or any word"
            yield Problem(symbol.place, cause, "Rename one of them.")
    for name in [*filter(None, [grammar.start]), *(name for _, name in grammar.chunks)]:
        yield from _check_declared(name, grammar, {*phrases, *words})
    for name in [*grammar.longest, *(name for _, name in grammar.phrases)]:
        yield from _check_declared(name, grammar, set(phrases))
    procedures = [(clause.head.name, clause.place) for clause in grammar.clauses]
    for own, place in [*procedures, *((name, place) for name, _, place in grammar.dynamic)]:
        if is_reserved(own, phrases):
            cause = f"the name '{own}' is reserved"
            yield Problem(place, cause, "Give the procedure another name.")


def is_reserved(procedure: str, symbols: Collection[str]) -> bool:
    """Whether Prolog or the translation has its own use for a name. Ours may hold a space."""
    symbol, found, rest = procedure.rpartition("_rule")
    is_of_rule = bool(found) and rest[:1] in ("", " ") and (symbol in symbols or " " in symbol)
    return is_of_rule or bool(_RESERVED.fullmatch(procedure))


def _check_variable_symbols(definition: syntax.Definition) -> Iterator[Problem]:
    """A variable that nothing else mentions could never be bound when it is called."""
    body = syntax.body_of(definition)
    for symbol in syntax.symbols(body):
        if symbol.name == CALL and isinstance(called := symbol.arguments[0], Variable):
            uses = syntax.variables(syntax.sequence(definition.head, body))
            if uses.count(called.name) < 2:
                cause = (
                    "a name that begins with a capital is a variable, and nothing binds this one"
                )
                remedy = "Begin the name with a small letter, or put it in quotes."
                yield Problem(symbol.place, cause, remedy)


def _check_call(symbol: Symbol, phrases: Arities, words: Arities) -> Iterator[Problem]:
    name, count = symbol.key
    arities = phrases.get(name) or words.get(name)
    if arities is None:
        otherwise = f"Write a rule for it, or basicWord({name})."
        remedy = _instead_of_prolog(symbol) or suggest(name, [*phrases, *words], otherwise)
        yield Problem(symbol.place, f"'{name}' is not defined", remedy)
    elif count not in arities and (count or name in phrases):
        least = min(arities)
        wanted = " or ".join(map(str, sorted(arities)))
        cause = f"'{name}' takes {wanted} argument{'s' * (wanted != '1')}, not {count}"
        example = f"{name}({', '.join('_' * least)})" if least else name
        hint = "" if least or name in phrases else f", or test a feature: {name}[number=plural]"
        yield Problem(symbol.place, cause, f"Write {example}{hint}.")


def _instead_of_prolog(symbol: Symbol) -> str | None:
    """What SUG writes for a control predicate of definite clause grammars."""
    match symbol.term:
        case Compound("not", (inner,)):
            return f"Write \\+ {terms.write(inner)}."
        case Compound("opt" | "optional", (inner,)):
            return f"Write << {terms.write(inner)} >>."
        case _:
            return None


def _check_declared(name: Name, grammar: Grammar, known: set[str]) -> Iterator[Problem]:
    if name.text not in known | grammar.unreadable:
        remedy = suggest(name.text, known, "Write a rule for it.")
        yield Problem(name.place, f"'{name.text}' is not defined", remedy)


def known_features(grammar: Grammar, vocabulary: Vocabulary) -> dict[str, set[str] | None]:
    """Each feature that something can state, with its values, or None if they are not known."""
    known: dict[str, set[str] | None] = dict.fromkeys([*WORD_FIELDS, *AGREEMENT])
    known |= {name.text: None for name in [*(grammar.agreement or ()), *(grammar.shared or ())]}
    known |= {name: set(values) or None for name, values in vocabulary.features.items()}
    known |= {name: None for listed in grammar.lists.values() for name in listed.columns}
    for symbol in [d.head for d in grammar.definitions] + declared_words(grammar):
        for test in symbol.tests:
            values = known.get(test.name, set())
            is_open = values is None or isinstance(test.values, Variable) or test.term
            known[test.name] = None if is_open else {*values, *test.values}  # type: ignore[misc]
    return known


def _check_test(test: Test, features: Mapping[str, set[str] | None]) -> Iterator[Problem]:
    if test.name not in features:
        if test.name == XPOS or test.name[:1].isupper():  # These come straight from the input.
            return
        remedy = suggest(test.name, features, f"Choose from: {', '.join(sorted(features))}.")
        yield Problem(test.place, f"there is no feature '{test.name}'", remedy)
    elif (values := features[test.name]) and not isinstance(test.values, Variable):
        for value in sorted(set(test.values) - values):
            remedy = suggest(value, values, f"Choose from: {', '.join(sorted(values))}.")
            yield Problem(test.place, f"{test.name} is never '{value}'", remedy, "warning")


def _check_text_test(test: Test, scope: Scope) -> Iterator[Problem]:
    needs_values = test.is_exact or (test.name == XPOS and XPOS not in scope.features)
    if isinstance(test.values, Variable) and needs_values:
        remedy = f"Put a word that has a capital in quotes: '{test.values.name}'."
        yield Problem(test.place, "this test cannot bind a variable", remedy)
    elif test.term and test.name in TEXT_FIELDS:
        cause = f"the {test.name} is a text, and this is a term"
        yield Problem(test.place, cause, "Put punctuation in quotes: 'e-mail'.")
    elif not test.is_plain and test.name not in TEXT_FIELDS:
        cause = f"only {', '.join(TEXT_FIELDS)} take ==, a list or a regular expression"
        yield Problem(test.place, cause, f"Write {test.name}=this|that.")
    for name in test.lists:
        if name.text not in scope.lists and name.text not in scope.excused:
            remedy = suggest(name.text, scope.lists, f"Declare it: :- list({name.text}, [a, b]).")
            yield Problem(name.place, f"there is no list '{name.text}'", remedy)


def _check_stated_features(symbol: Symbol, is_entry: bool) -> Iterator[Problem]:
    for test in symbol.tests:
        is_several = isinstance(test.values, tuple) and len(test.values) > 1
        if test.negated or is_several or not test.is_plain:
            remedy = f"Write {test.name}=value."
            yield Problem(test.place, "a feature is stated here, not tested", remedy)
        elif test.name in WORD_FIELDS and not (is_entry and test.name == "lemma"):
            yield Problem(test.place, f"the {test.name} comes from the text", "Remove it.")


def _check_heads(element: Element) -> Iterator[Problem]:
    """No path through a body may pass two heads."""

    def heads(part: Element) -> list[Symbol]:
        return [symbol for symbol in syntax.symbols(part) if symbol.is_head]

    for inner in syntax.walk(element):
        if isinstance(inner, syntax.Sequence):
            for second, *_ in [found for found in map(heads, inner.items) if found][1:]:
                yield Problem(second.place, "the phrase has a head already", "Keep one ^.")
        elif isinstance(inner, syntax.Lookahead) or (
            isinstance(inner, syntax.Repeat) and not inner.least
        ):
            for head in heads(inner):
                cause = "a head cannot be repeated or looked ahead to"
                yield Problem(head.place, cause, "Write it apart, as in noun*, ^noun.")
