"""A grammar as it is being typed: its faults, and where each of its names stands."""

import re
import warnings
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from pysupp.core.errors import SuppError, SuppWarning
from pysupp.parsing.compilation import translated, vocabulary_of
from pysupp.parsing.grammar_files import read_grammar
from pysupp.workbench.bench import Bench
from pysupp.workbench.diagnostics import Diagnostic, diagnostics
from pysupp.workbench.examples import verdicts
from sug import clauses, names, syntax
from sug.problems import Place, Source
from sug.program import Vocabulary
from sug.syntax import Grammar, Name, Symbol
from sug.term_reader import tokens

RULE, CATEGORY, LIST, PROCEDURE, FEATURE, VALUE, FILE = (
    "rule", "category", "list", "procedure", "feature", "value", "file",
)  # fmt: skip

_NAME = re.compile(r"'[^'\n]*'|\w+|\S")
_IN_TESTS = re.compile(r"(?:[\w')]\[)(?:[^][]*,)?\s*(?:([\w']+)\s*\\?==?[^][,]*|[\w']*)\Z")
_COMMENTS = re.compile(r"(?:[ \t]*%(?!-{3}).*\n)*\Z")


class Mention(NamedTuple):
    """A name at a place. A file that is included is a mention too, of the kind ``FILE``."""

    kind: str
    name: str
    place: Place
    is_definition: bool = False

    @property
    def length(self) -> int:
        found = _NAME.match(self.place.source.text, self.place.offset)
        return len(found[0]) if found else 0


class Draft:
    """One state of a grammar's text. Nothing here runs a rule, so nothing here can loop."""

    def __init__(self, path: Path, text: str) -> None:
        self.path, self.text, self._fault = path, text, None
        try:
            self._grammar = read_grammar(path, text)
        except SuppError as error:
            self._grammar, self._fault = Grammar([Source(str(path), text)]), error
        self.source = self._grammar.sources[0]

    @cached_property
    def diagnostics(self) -> list[Diagnostic]:
        """What ``supp check`` finds, but for the sandbox's refusals."""
        try:
            if self._fault:
                raise self._fault
            program = translated(self._grammar, None, None).program
        except SuppError as error:
            return list(diagnostics(error, str(self.path)))
        warned = (*program.warnings, *program.lint)
        return [found for text in warned for found in diagnostics(text, str(self.path))]

    def mention_at(self, offset: int) -> Mention | None:
        own = (each for each in self.mentions if each.place.source is self.source)
        return next((x for x in own if 0 <= offset - x.place.offset <= x.length), None)

    def like(self, mention: Mention) -> list[Mention]:
        """Every mention of the same thing, in this file and in those that it includes."""
        return [each for each in self.mentions if each[:2] == mention[:2]]

    def described(self, mention: Mention) -> list[str]:
        """Each definition as it is written, with the comments and the examples above it."""
        passages = []
        for place in (each.place for each in self.like(mention) if each.is_definition):
            clause = clauses.around(place)
            text, start = place.source.text, clause.place.offset
            above = text[max(start - 3000, 0) : start].rstrip(" \t")
            comments = _COMMENTS.search(above)
            passages.append(f"{comments[0] if comments else ''}{text[start:][: len(clause.text)]}.")
        return passages

    def values_of(self, feature: str) -> list[str]:
        return sorted(self._features.get(feature) or ())

    def completions(self, offset: int) -> list[tuple[str, str]]:
        """The kind and the name of each thing that could be typed here."""
        before = self.text[max(offset - 500, 0) : offset]
        if re.search(r"@\w*\Z", before):
            return [(LIST, name) for name in sorted(self._grammar.lists)]
        if tests := _IN_TESTS.search(before):
            if tests[1]:
                return [(VALUE, value) for value in self.values_of(tests[1].strip("'"))]
            return [(FEATURE, name) for name in sorted(self._features)]
        if before.rfind("{") > before.rfind("}"):
            return [(PROCEDURE, name) for name in sorted(self._procedures)]
        rules = sorted({head.name for head in self._grammar.heads} | self._rules)
        return [*((RULE, x) for x in rules), *((CATEGORY, x) for x in sorted(self._categories))]

    @cached_property
    def mentions(self) -> list[Mention]:
        found = [*self._in_rules(), *self._in_declarations(), *self._in_prolog()]
        unique = {mention.place: mention for mention in reversed(found)}
        order = self._grammar.sources.index
        return sorted(unique.values(), key=lambda x: (order(x.place.source), x.place.offset))

    @cached_property
    def _vocabulary(self) -> Vocabulary:
        return vocabulary_of(self._grammar)

    @cached_property
    def _rules(self) -> set[str]:
        return set(names.phrase_arities(self._grammar))

    @cached_property
    def _categories(self) -> set[str]:
        return set(names.word_arities(self._grammar, self._vocabulary))

    @cached_property
    def _features(self) -> dict[str, set[str] | None]:
        return names.known_features(self._grammar, self._vocabulary)

    @cached_property
    def _procedures(self) -> set[str]:
        return {clause.head.name for clause in self._grammar.clauses}

    def _symbol(self, name: str, place: Place, is_definition: bool = False) -> Mention:
        is_procedure = name in self._procedures and name not in self._rules
        kind = CATEGORY if name in self._categories else PROCEDURE if is_procedure else RULE
        return Mention(kind, name, place, is_definition)

    def _in_rules(self) -> Iterator[Mention]:
        grammar = self._grammar
        defined = [*(d.head for d in grammar.definitions), *names.declared_words(grammar)]
        used = [s for d in grammar.definitions for s in syntax.symbols(syntax.body_of(d))]
        for symbols in (defined, used):
            for symbol in symbols:
                yield from self._in_symbol(symbol, is_definition=symbols is defined)

    def _in_symbol(self, symbol: Symbol, is_definition: bool) -> Iterator[Mention]:
        if not (symbol.is_terminal or symbol.is_dynamic):
            yield self._symbol(symbol.name, symbol.place, is_definition)
        for test in symbol.tests:
            if not symbol.is_terminal:
                yield Mention(FEATURE, test.name, test.place)
            for name in test.lists:  # Its place is that of the @.
                yield Mention(LIST, name.text, Place(name.place.source, name.place.offset + 1))

    def _in_declarations(self) -> Iterator[Mention]:
        grammar = self._grammar
        for name, listed in grammar.lists.items():
            yield Mention(LIST, name, listed.place, is_definition=True)
        for what, given in grammar.declared:
            if what == "include":
                yield from self._included(given)
            elif given.text in grammar.lists and what in ("extend", "replace"):
                yield Mention(LIST, given.text, given.place)
            elif given.text in self._rules | self._categories:
                yield self._symbol(given.text, given.place)

    def _included(self, name: Name) -> Iterator[Mention]:
        if source := self._grammar.included_at.get(name.place):
            yield Mention(FILE, source.file, name.place)

    def _in_prolog(self) -> Iterator[Mention]:
        """The procedures, where they are defined and wherever a goal or a clause names them."""
        grammar = self._grammar
        for clause in grammar.clauses:
            yield Mention(PROCEDURE, clause.head.name, clause.place, is_definition=True)
        places = [goal.place for goal in syntax.procedure_calls(grammar)]
        places += (clause.place for clause in grammar.clauses)
        for raw in dict.fromkeys(map(clauses.around, places)):
            for token in tokens(raw.text):
                if token.text in self._procedures:
                    place = Place(raw.place.source, raw.place.offset + token.start)
                    yield Mention(PROCEDURE, token.text, place)


def run_time_faults(path: Path, text: str) -> list[Diagnostic]:
    """The sandbox's refusals and the failing examples. This runs the rules, which may not end."""
    try:
        with warnings.catch_warnings(action="ignore", category=SuppWarning):
            bench = Bench(path, notes_failures=True, text=text)
            bench.stage.engine(bench.stage.tagset)
            found = verdicts(bench, included=True)
    except SuppError as error:
        return list(diagnostics(error, str(path)))
    return [Diagnostic.at(example.place, "error", why) for example, why in found if why]
