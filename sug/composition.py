"""How a file's rules meet those of the files that it includes."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from pathlib import PurePath

from sug import graphs, syntax
from sug.problems import FaultyGrammar, Problem, Source, suggest
from sug.syntax import Choice, Definition, Grammar, Name, Rule, Symbol, Test, WordList

VERBS = ("replace", "drop", "before", "after", "local")


@dataclass(frozen=True)
class Change:
    verb: str
    name: Name
    rule: Rule | None = None
    """The one included rule that is meant, if not all those of the symbol."""


def included_by(grammar: Grammar, source: Source) -> set[Source]:
    return graphs.reachable([source], grammar.includes) - {source}


def apply(grammar: Grammar, change: Change) -> None:
    """Make a change, once the file that declares it has been read."""
    name, source = change.name.text, change.name.place.source
    included, definitions = included_by(grammar, source), grammar.definitions
    grammar.composed.add(name)
    named = [d for d in definitions if d.head.name == name]
    own = [d for d in named if d.head.place.source is source]
    theirs = [d for d in named if d.head.place.source in included]
    _check(grammar, change, included, own, theirs)
    if change.verb == "local":
        _set_apart(grammar, name, included, theirs)
        return
    meant = [d for d in theirs if change.rule is None or _are_alike(grammar, change.rule, d)]
    if not meant:  # A category of the tagset, which the file's own rules hide in any case.
        return
    anchor = meant[-1] if change.verb == "after" else meant[0]
    moved = [] if change.verb == "drop" else own
    new = {"before": [*moved, anchor], "after": [anchor, *moved]}.get(change.verb, moved)
    gone = {*map(id, moved), *map(id, meant if change.verb in ("replace", "drop") else ())}
    if change.verb == "drop" and len(meant) == len(named):
        new = [_never(d) for d in {d.head.key: d for d in meant}.values()]
    grammar.definitions = [
        kept for d in definitions for kept in (new if d is anchor else [] if id(d) in gone else [d])
    ]


def add_list(grammar: Grammar, name: Name, listed: WordList, is_replaced: bool) -> None:
    """Unless it is replaced, an included list of this name stays that of the included rules."""
    known = None if is_replaced else grammar.lists.get(name.text)
    if known and known.place.source in (included := included_by(grammar, name.place.source)):
        new_name = _free_name(known.place.source, name.text, grammar.lists)
        grammar.lists[new_name] = known

        def test(old: Test) -> Test:
            lists = (replace(x, text=new_name) if x == name else x for x in old.lists)
            return replace(old, lists=tuple(lists)) if old.place.source in included else old

        def symbol(old: Symbol) -> Symbol:
            return replace(old, tests=tuple(map(test, old.tests)))

        grammar.definitions = [syntax.with_symbols(d, symbol) for d in grammar.definitions]
        cause = f"{_file(known.place.source)} has a list '{name.text}' too, which its rules keep"
        remedy = f"Rename yours. To change theirs, declare extend, or :- replace({name.text})."
        grammar.problems.append(Problem(name.place, cause, remedy, "warning"))
    elif known:
        cause = f"there is a list '{name.text}' already, at {known.place}"
        remedy = f"Rename it, or add to that one with :- extend({name.text}, [...])."
        grammar.problems.append(Problem(name.place, cause, remedy))
    grammar.lists[name.text] = listed


def extend_list(grammar: Grammar, name: Name, more: WordList) -> None:
    if (known := grammar.lists.get(name.text)) is None:
        remedy = suggest(name.text, grammar.lists, f"Declare it: :- list({name.text}, [a, b]).")
        grammar.problems.append(Problem(name.place, f"there is no list '{name.text}'", remedy))
        return
    rows = [row for part in (known, more) for row in part.rows or [{}] * len(part.entries)]
    entries = known.entries + more.entries
    grammar.lists[name.text] = WordList(known.place, entries, tuple(rows) if any(rows) else ())


def clashes(grammar: Grammar, categories: Collection[str]) -> Iterator[Problem]:
    """The rules that change another file's symbol, with no declaration that says so."""
    heads: dict[str, dict[Source, Symbol]] = defaultdict(dict)
    for head in (d.head for d in grammar.definitions if d.head.name not in grammar.composed):
        heads[head.name].setdefault(head.place.source, head)
    for name, by_source in heads.items():
        first, *others = sorted(by_source, key=grammar.sources.index)
        below = included_by(grammar, first) if others or name in categories else set()
        apart = f"To keep yours apart, write :- local({name})."
        if others and others[0] in below:
            cause = f"'{name}' is a symbol of {_file(others[0])} too, so this rule changes it"
            remedy = f"{apart} If you mean it, declare before, after or replace."
        elif others:
            cause = f"'{name}' is a symbol of {_file(others[0])} too, so their rules are joined"
            remedy = f"Rename one. If you mean it, write :- after({name}) where you include both."
        elif name in categories and name in _mentioned(grammar, below):
            cause = f"this rule hides the category '{name}' from the included rules too"
            remedy = f"{apart} If you mean it, write :- replace({name})."
        else:
            continue
        yield Problem(by_source[first].place, cause, remedy, "warning")


def _check(
    grammar: Grammar,
    change: Change,
    included: set[Source],
    own: list[Definition],
    theirs: list[Definition],
) -> None:
    name, place = change.name.text, change.name.place
    known = {d.head.name for d in grammar.definitions if d.head.place.source in included}
    if change.verb in ("replace", "local"):
        known |= _mentioned(grammar, included)
    if name not in known:
        remedy = suggest(name, known, "Include the grammar that has it, or remove this line.")
        raise FaultyGrammar(Problem(place, f"no included grammar has a rule for '{name}'", remedy))
    if change.rule and not any(_are_alike(grammar, change.rule, d) for d in theirs):
        lines = ", ".join(f"{_file(d.head.place.source)}:{d.head.place.line}" for d in theirs)
        cause = f"no included rule for '{name}' is written like this"
        raise FaultyGrammar(Problem(place, cause, f"Copy the whole of one: see {lines}."))
    if not own and change.verb in ("replace", "before", "local") and name not in grammar.unreadable:
        remedy = f"Write one. To have none at all, write :- drop({name})."
        raise FaultyGrammar(Problem(place, f"this file has no rule for '{name}'", remedy))


def _are_alike(grammar: Grammar, copy: Definition, original: Definition) -> bool:
    """Whether two rules are written alike, or would be with the entries in place of each list."""

    def test(old: Test) -> Test:
        if not isinstance(old.values, tuple) or any(x.text not in grammar.lists for x in old.lists):
            return old
        entries = (entry for name in old.lists for entry in grammar.lists[name.text].entries)
        return replace(old, values=(*old.values, *entries), lists=())

    def symbol(old: Symbol) -> Symbol:
        return replace(old, tests=tuple(map(test, old.tests)))

    return syntax.with_symbols(copy, symbol) == syntax.with_symbols(original, symbol)


def _never(definition: Definition) -> Rule:
    """A rule that matches nothing, so that what calls a dropped symbol still has a meaning."""
    head = replace(definition.head, tests=())
    return Rule(
        head, Choice(()), definition.category if isinstance(definition, Rule) else head.term
    )


def _set_apart(
    grammar: Grammar, name: str, included: set[Source], theirs: list[Definition]
) -> None:
    """The included symbol takes its file's name as a prefix. A category stays a category."""
    taken = {d.head.name for d in grammar.definitions}
    new_name = _free_name(theirs[0].head.place.source, name, taken) if theirs else name

    def symbol(old: Symbol) -> Symbol:
        if old.name != name or old.lexical or old.place.source not in included:
            return old
        return replace(old, name=new_name) if theirs else replace(old, lexical=True)

    def declared(old: Name) -> Name:
        is_meant = theirs and old.text == name and old.place.source in included
        return Name(new_name, old.place) if is_meant else old

    grammar.definitions = [syntax.with_symbols(d, symbol) for d in grammar.definitions]
    grammar.start = grammar.start and declared(grammar.start)
    grammar.chunks = [(label, declared(old)) for label, old in grammar.chunks]
    grammar.phrases = [(label, declared(old)) for label, old in grammar.phrases]
    grammar.longest = list(map(declared, grammar.longest))


def _free_name(source: Source, name: str, taken: Collection[str]) -> str:
    new_name = re.sub(r"\W", "_", PurePath(source.file).stem) + f"_{name}"
    while new_name in taken:
        new_name += "_"
    return new_name


def _mentioned(grammar: Grammar, sources: set[Source]) -> set[str]:
    bodies = (syntax.body_of(d) for d in grammar.definitions if d.head.place.source in sources)
    return {symbol.name for body in bodies for symbol in syntax.symbols(body)}


def _file(source: Source) -> str:
    return PurePath(source.file).name
