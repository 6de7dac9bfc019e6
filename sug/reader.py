"""Reading a grammar file, with its declarations and the files that it includes."""

import re
from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from sug import clauses, composition, directives, list_files
from sug.notation import STANDARD, Notation
from sug.parser import Directive, Statement, parse, prolog_term
from sug.problems import FaultyGrammar, Place, Problem, Source, suggest
from sug.program import USUAL_PHRASES
from sug.syntax import Clause, Grammar, Name, Rule, WordList
from sug.terms import Compound, Term

FORMAT = 1
"""The version of the language. A grammar that names none is version 1."""

MAX_CHARACTERS = 5_000_000

Include = Callable[[str, Source, tuple[str, ...]], Source]
"""Finds the file that a source names, with one of the suffixes, or raises ``LookupError``."""

# Each declaration with the number of names that it takes (None for any), and an example.
_DECLARATIONS = {
    "format": (1, "1"),
    "language": (1, "es"),
    "tagset": (1, "parole"),
    "start": (1, "sentence"),
    "include": (1, "'common.sug'"),
    "chunk": (2, "'NP', simpleNP"),
    "phrase": (2, "'NP', np"),
    "agreement": (None, "[gender, number]"),
    "shared": (None, "[case]"),
    "list": (None, "colour, [red, 'navy blue']"),
    "extend": (None, "colour, [teal]"),
    "replace": (None, "np"),
    "drop": (None, "np"),
    "before": (None, "np"),
    "after": (None, "np"),
    "local": (None, "np"),
    "additive": (None, "[y, e, ni]"),
    "longest": (None, "chunk"),
    "readings": (1, "best"),
}
_PATH = re.compile(r"\w/|\S\.[^\W\d]\w*$")
_LISTS = ("list", "extend")
_READINGS = ("all", "best")
_PROLOG_DIRECTIVE = re.compile(rf":-\s*(?:{directives.NAMES})\b")


def read(source: Source, include: Include | None = None) -> Grammar:
    """All that can be read of ``source``. The rest is in the grammar's ``problems``."""
    grammar = Grammar()
    _Reader(grammar, include).read(source)
    if grammar.start is None and grammar.definitions:
        heads = [definition.head for definition in grammar.definitions]
        own = [head for head in heads if head.place.source is source]
        first = min(own, key=lambda head: head.place.offset, default=heads[0])
        grammar.start = Name(first.name, first.place)
    return grammar


class _Reader:
    def __init__(self, grammar: Grammar, include: Include | None) -> None:
        self._grammar, self._include = grammar, include
        self._notations: dict[Source, Notation] = defaultdict(lambda: STANDARD)
        self._changes: dict[Source, list[composition.Change]] = defaultdict(list)
        self._lists: dict[Source, list[tuple[Name, WordList]]] = defaultdict(list)
        self._additions: dict[Source, list[tuple[Name, WordList]]] = defaultdict(list)

    def read(self, source: Source) -> None:
        grammar = self._grammar
        grammar.sources.append(source)
        if len(source.text) > MAX_CHARACTERS:
            cause = f"the grammar is longer than {MAX_CHARACTERS:,} characters"
            remedy = "Move large word lists to files: :- list(name, 'words.txt')."
            raise FaultyGrammar(Problem(Place(source, 0), cause, remedy))
        for clause in clauses.split(source, grammar.problems):
            try:
                self._read_clause(clause)
            except FaultyGrammar as fault:
                grammar.problems += fault.problems
                grammar.unreadable.update(re.findall(r"\w+", clause.text))
            except RecursionError:
                problem = Problem(clause.place, "this clause is too long", "Split it in two.")
                grammar.problems.append(problem)
        self._compose(source)
        grammar.operators = self._notations[source].declared

    def _read_clause(self, clause: clauses.RawClause) -> None:
        grammar, source = self._grammar, clause.place.source
        notation = self._notations[source]
        if _PROLOG_DIRECTIVE.match(clause.text):
            term = prolog_term(clause, notation)
            assert isinstance(term, Compound)
            goal = term.arguments[0] if term.name == ":-" else term
            self._notations[source] = directives.obey(goal, clause.place, grammar, notation)
            return
        statement = parse(clause, notation)
        if isinstance(statement, Rule) and statement.category is None:
            grammar.as_prolog[statement.head.place] = partial(_as_prolog, clause, notation)
        self._add(statement)

    def _compose(self, source: Source) -> None:
        """What a file says of the included ones holds wherever it stands among its clauses."""
        grammar, changes = self._grammar, self._changes[source]
        own = {name.text for name, _ in self._lists[source]}
        replaced = {c.name.text for c in changes if c.verb == "replace"} & own & {*grammar.lists}
        for name, listed in self._lists[source]:
            composition.add_list(grammar, name, listed, is_replaced=name.text in replaced)
        for change in changes:
            try:
                if change.name.text not in replaced:
                    composition.apply(grammar, change)
            except FaultyGrammar as fault:
                grammar.problems += fault.problems
        for name, listed in self._additions[source]:
            composition.extend_list(grammar, name, listed)

    def _add(self, statement: Statement) -> None:
        match statement:
            case Directive():
                self._declare(statement)
            case Clause():
                self._grammar.clauses.append(statement)
            case list():
                self._grammar.basic_words += statement
            case tuple():
                self._grammar.dictionary += statement
            case _:
                self._grammar.definitions.append(statement)
                self._grammar.heads.append(statement.head)

    def _declare(self, directive: Directive) -> None:
        _check_shape(directive)
        _check_value(directive)
        grammar, what, names = self._grammar, directive.name.text, list(directive.arguments)
        grammar.declared += ((what, name) for name in (names[:1] if what in _LISTS else names))
        match what:
            case "include":
                self._read_included(names[0])
            case "language" | "tagset" | "start" | "agreement" | "shared" | "additive" | "readings":
                # What the file itself declares wins over what it includes.
                if (
                    getattr(grammar, what) is None
                    or directive.name.place.source is grammar.sources[0]
                ):
                    setattr(grammar, what, names[0] if _DECLARATIONS[what][0] else names)
            case "chunk":
                grammar.chunks.append((names[0].text, names[1]))
            case "phrase":
                grammar.phrases.append((names[0].text, names[1]))
            case "longest":
                grammar.longest += names
            case "list" | "extend":
                lists = self._lists if what == "list" else self._additions
                lists[names[0].place.source].append((names[0], self._word_list(directive)))
            case _ if what in composition.VERBS:
                changes = (composition.Change(what, name, directive.rule) for name in names)
                self._changes[directive.name.place.source] += changes

    def _read_included(self, name: Name) -> None:
        remedy = "Give a shipped grammar's name, or a .sug file's path from this file's folder."
        source = self._open(name, (".sug",), "cannot include", remedy)
        known = next((s for s in self._grammar.sources if s.file == source.file), None)
        self._grammar.includes.setdefault(name.place.source, []).append(known or source)
        self._grammar.included_at[name.place] = known or source
        if known is None:
            self.read(source)
        # Operators reach the file that includes theirs, and never a file that it includes.
        own, theirs = self._notations[name.place.source], self._notations[known or source]
        self._notations[name.place.source] = own.declaring(theirs.declared)

    def _word_list(self, directive: Directive) -> WordList:
        """The entries are given one by one, or are the lines of a file."""
        name, *entries = directive.arguments
        given = entries[0].text if len(entries) == 1 else ""
        is_bare = bool(given) and not directive.has_brackets
        problems, kinds = self._grammar.problems, ", ".join(list_files.SUFFIXES)
        if not (given.lower().endswith(list_files.SUFFIXES) or (is_bare and _PATH.search(given))):
            if is_bare:
                cause = f"'{given}' is taken as an entry, as it names no {kinds} file"
                remedy = "If you mean that, put it in square brackets."
                problems.append(Problem(entries[0].place, cause, remedy, "warning"))
            return list_files.word_list(name, entries)
        remedy = f"Give the path of a {kinds} file from this file's folder, or entries in [ ]."
        source = self._open(entries[0], list_files.SUFFIXES, "cannot read the list", remedy)
        self._grammar.list_files.append(source)
        listed = list_files.read(name, source, problems)
        if not listed.entries:
            cause, remedy = "this file is empty, so no word is in the list", "Add its entries."
            problems.append(Problem(entries[0].place, cause, remedy, "warning"))
        return listed

    def _open(self, name: Name, suffixes: tuple[str, ...], failure: str, remedy: str) -> Source:
        try:
            if self._include is None:
                raise LookupError("this grammar was read on its own")
            return self._include(name.text, name.place.source, suffixes)
        except LookupError as error:
            raise FaultyGrammar(Problem(name.place, f"{failure}: {error}", remedy)) from None


def _as_prolog(clause: clauses.RawClause, notation: Notation) -> Term | None:
    with suppress(FaultyGrammar):
        return prolog_term(clause, notation)
    return None


def _check_value(directive: Directive) -> None:
    """Refuse a first argument that is not among the few that its declaration allows."""
    names = directive.arguments
    match directive.name.text:
        case "format" if names[0].text != str(FORMAT):
            cause = f"this grammar is in format {names[0].text}, and {FORMAT} is the newest known"
            raise FaultyGrammar(Problem(names[0].place, cause, "Upgrade pysupp."))
        case "readings" if names[0].text not in _READINGS:
            cause = f"readings cannot be '{names[0].text}'"
            raise FaultyGrammar(Problem(names[0].place, cause, "Write all or best."))
        case "phrase" if names[0].text not in USUAL_PHRASES:
            cause = f"there is no kind of phrase '{names[0].text}'"
            remedy = f"Choose from: {', '.join(map(repr, USUAL_PHRASES))}."
            raise FaultyGrammar(Problem(names[0].place, cause, remedy))


def _check_shape(directive: Directive) -> None:
    name = directive.name
    if name.text not in _DECLARATIONS:
        remedy = suggest(name.text, _DECLARATIONS, f"Choose from: {', '.join(_DECLARATIONS)}.")
        raise FaultyGrammar(Problem(name.place, f"there is no declaration '{name.text}'", remedy))
    count, example = _DECLARATIONS[name.text]
    if directive.rule and name.text not in ("replace", "drop"):
        cause = f"'{name.text}' takes names, not a rule"
        raise FaultyGrammar(Problem(name.place, cause, f"Write it like :- {name.text}({example})."))
    if name.text in _LISTS and not directive.arguments:
        raise FaultyGrammar(Problem(name.place, "a list needs a name", f"Write list({example})."))
    if count not in (None, len(directive.arguments)):
        cause = f"'{name.text}' takes {count} argument{'s' * (count != 1)}"
        raise FaultyGrammar(Problem(name.place, cause, f"Write it like :- {name.text}({example})."))
