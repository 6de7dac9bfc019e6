"""The Prolog term of a word, which ``prolog/sug_words.pl`` describes, and patterns over it."""

from collections.abc import Mapping
from dataclasses import dataclass

from sug import syntax, terms
from sug.membership import Membership
from sug.program import AGREEMENT, WordClass
from sug.syntax import WORD_FIELDS, Symbol, Test
from sug.terms import Variable
from sug.text import feature_value, fold, quote

SPELLING = "spelling as written"
_FIELDS = ("category of word", "index of word", *WORD_FIELDS, SPELLING)
CATEGORY, INDEX = _FIELDS[:2]
OTHERS = "other features"
ABSENT = "[]"
AS_TAGGED = "from(tags)"


def field_of(test: Test) -> str:
    """The field that a test is about. A variable takes the form as it is written."""
    return SPELLING if test.name == "form" and isinstance(test.values, Variable) else test.name


def constant(field: str, value: str) -> str:
    if field in WORD_FIELDS:
        return quote(fold(value))
    return feature_value(fold(value) if field[:1].isupper() else value)


def stated(symbol: Symbol) -> dict[str, str]:
    """The features that a dictionary entry or a rule's head states, as Prolog text."""
    return {test.name: values_of(test)[0] for test in symbol.tests}


def values_of(test: Test) -> list[str]:
    """What a test compares its field with, as Prolog text."""
    if isinstance(test.values, Variable):
        return [terms.write(test.values)]
    return [terms.write(test.term)] if test.term else [constant(test.name, v) for v in test.values]


@dataclass(frozen=True)
class Layout:
    """The order of the features in one grammar's words."""

    features: tuple[str, ...]
    agreeing: frozenset[str]

    @property
    def fields(self) -> tuple[str, ...]:
        return (*_FIELDS, *self.features, OTHERS)

    def vector(self, values: Mapping[str, str]) -> str:
        return f"f({','.join(values.get(name, '_') for name in (*self.features, OTHERS))})"

    def pattern(self, values: Mapping[str, str]) -> str:
        """A word with these fields, whatever its others."""
        vector = self.vector(values) if values.keys() - set(_FIELDS) else "_"
        return f"word({','.join(values.get(name, '_') for name in _FIELDS)},{vector},_)"

    def entry(self, symbol: Symbol, classes: Mapping[str, WordClass], members: Membership) -> str:
        """A dictionary entry, whose lemma and tag are the word's own unless it gives a lemma."""
        given = stated(symbol) | dict.fromkeys(classes, AS_TAGGED)
        for test in symbol.tests:
            if test.name == "lemma" and isinstance(test.values, tuple):
                given |= {
                    feature: members.value(wanted, test.values[0]) or ABSENT
                    for feature, wanted in classes.items()
                    if wanted.field == "lemma"
                }
        closed = dict.fromkeys({*self.features, OTHERS} - self.agreeing, ABSENT)
        lemma = given.get("lemma", "_")
        return f"entry({terms.write(symbol.term)}, {lemma}, _, {self.vector(closed | given)})"


def layout(symbols: list[Symbol], agreement: tuple[str, ...], further: tuple[str, ...]) -> Layout:
    """A place for each feature that ``symbols`` mention, and for the ``further`` ones."""
    mentioned = {test.name for symbol in symbols for test in symbol.tests}
    mentioned |= {name for s in symbols if s.rows for name in (s.rows, *s.columns)}
    others = sorted({*mentioned, *agreement, *further} - {*AGREEMENT, *WORD_FIELDS})
    return Layout((*AGREEMENT, *others), frozenset({*AGREEMENT, *agreement}))


def observed(rules: list[syntax.Rule], forms: set[str]) -> dict[str, frozenset[str] | None]:
    """For each field, the values that the rules mention, or None if a variable can carry any."""
    values: dict[str, set[str]] = {"form": set(forms), "lemma": set(), "tag": set()}
    captured = set()
    for rule in rules:
        uses = syntax.variables(syntax.sequence(rule.head, rule.body))
        for test in (test for symbol in syntax.symbols(rule.body) for test in symbol.tests):
            if test.name not in values:
                continue
            if not isinstance(test.values, Variable):
                values[test.name].update(map(fold, test.values))
            elif uses.count(test.values.name) > 1:
                captured.add(test.name)
    return {name: None if name in captured else frozenset(found) for name, found in values.items()}
