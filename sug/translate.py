"""The row of passes, from a grammar that has been read to a Prolog module."""

from collections import defaultdict

from sug import (
    calls,
    composition,
    emit,
    expand,
    meta_rules,
    names,
    recall,
    recursion,
    roles,
    syntax,
    terms,
    words,
)
from sug.classes import Classes
from sug.context import Context
from sug.first import FirstSets
from sug.follow import follow_sets
from sug.lint import lint
from sug.listing import clause
from sug.membership import Membership
from sug.preamble import preamble
from sug.problems import FaultyGrammar, Place, Problem
from sug.program import Procedure, Program, Vocabulary, WordClass
from sug.slips import slips
from sug.syntax import Grammar, Rule
from sug.terms import TRUE, Compound, Variable
from sug.text import fold, quote
from sug.tracing import Tracer

ACCESSORS = {("category", 2), ("feature", 3), ("slots", 2), ("words", 2)}
"""What ``prolog/sug_slots.pl`` offers to procedure calls."""

_PURE = {("var", 1), ("nonvar", 1), ("true", 0), (",", 2), (";", 2), ("\\+", 1)}


def translate(grammar: Grammar, vocabulary: Vocabulary, tracer: Tracer | None = None) -> Program:
    """Check and translate ``grammar``. ``FaultyGrammar`` lists every problem that was found."""
    grammar = calls.resolved(grammar, vocabulary)
    on_lists = calls.list_rules(grammar)
    problems = [*grammar.problems, *names.check(grammar, vocabulary)]
    problems += slips(grammar, vocabulary, calls.only_on_lists(grammar, on_lists))
    problems += calls.check(grammar, on_lists)
    problems += composition.clashes(grammar, vocabulary.categories)
    classes = Classes(grammar, syntax.XPOS in names.known_features(grammar, vocabulary))
    try:
        rules = expand.expand(grammar, vocabulary, classes)
        left = recursion.analyse(rules)
        problems += left.problems
        if all(problem.severity == "warning" for problem in problems):
            found = {feature: wanted for wanted, feature in classes.found.items()}
            warnings = _in_order(grammar, problems)
            return _program(grammar, vocabulary, rules, found, left, warnings, tracer)
    except RecursionError:
        cause = "the rules of a fusion have too long a beginning in common"
        problems.append(Problem(Place(grammar.sources[0], 0), cause, "Make it a rule of its own."))
    raise FaultyGrammar(*_in_order(grammar, problems))


def _in_order(grammar: Grammar, problems: list[Problem]) -> list[Problem]:
    files = grammar.sources + grammar.list_files

    def position(problem: Problem) -> tuple[int, int]:
        return files.index(problem.place.source), problem.place.offset

    return sorted(dict.fromkeys(problems), key=position)


def _program(
    grammar: Grammar,
    vocabulary: Vocabulary,
    rules: list[Rule],
    classes: dict[str, WordClass],
    left: recursion.LeftRecursion,
    warnings: list[Problem],
    tracer: Tracer | None,
) -> Program:
    assert grammar.start is not None  # A grammar with no rules is an error.
    start = grammar.start.text
    declared = names.declared_words(grammar)
    mentioned = [s for rule in rules for s in syntax.symbols(syntax.sequence(rule.head, rule.body))]
    accessors = _accessors(grammar)
    further = tuple(vocabulary.features) if accessors else ()
    agreeing = (*expand.agreement_features(grammar), *(n.text for n in grammar.shared or ()))
    layout = words.layout(mentioned + declared, agreeing, further)
    lists = {name: listed.entries for name, listed in grammar.lists.items()}
    rows = {name: listed.rows for name, listed in grammar.lists.items() if listed.rows}
    own_additive = tuple(fold(name.text) for name in grammar.additive or ())
    additive = own_additive or vocabulary.additive
    forms = {*additive, *(word.form for word in grammar.dictionary)}
    observed = words.observed(rules, set(map(fold, forms)))
    is_dynamic = calls.is_dynamic(grammar)
    observed |= {"form": None} if is_dynamic else {}
    lexical = names.word_arities(grammar, vocabulary)
    passed = sorted(calls.passed_names(grammar) & lexical.keys())
    flat = roles.flattened(rules, start)
    top_level = [n for n in roles.top_level(rules, start, flat) if not meta_rules.is_internal(n)]
    chunks = roles.chunks(grammar, top_level or [start])
    phrases = names.phrase_arities(grammar)
    facts = {
        "start": quote(start),
        "features": _atoms(list(layout.features)),
        "agreeing": _atoms(sorted(layout.agreeing)),
        "flattened": _atoms(sorted(flat)),
        "salvaged": _atoms([n for n in dict.fromkeys([*top_level, *chunks]) if n in phrases]),
        "searches": "[remembering]" if left.cycles else "[plain, remembering]",
        "traced": _truth(tracer),
        "dynamic_calls": _truth(is_dynamic),
        "categories": _atoms(passed),
        "uses_phrase": _truth(calls.uses_phrase(grammar)),
        "builds_terms": _truth(_builds_terms(grammar)),
    }
    is_guarded = not (tracer and tracer.notes_failures)  # A guard would hide the reason.
    context = _context(grammar, rules, layout, left, is_guarded)
    clauses = emit.emit(
        [x for rule in rules for x in tracer.traced(rule)] if tracer else rules, context
    )
    facts["guards"] = f"[{', '.join(context.guards)}]"
    modules = [*["sug_tracing"] * bool(tracer), *["sug_calls"] * is_dynamic]
    passages = [
        preamble(grammar.sources[0].file, layout, accessors, modules),
        *clauses,
        *_plain_clauses(grammar),
        *_list_rules(grammar),
        "%----- Tables",
        "\n".join(f"sug_grammar({name}, {value})." for name, value in facts.items()),
        _symbols(phrases, names.spliced(grammar)),
        "\n".join(context.remembered),
        "\n".join(f"sug_additive({quote(fold(form))})." for form in additive),
        _dictionary(grammar, layout, classes, Membership(lists, rows)),
        *context.tables,
    ]
    written = (s for d in grammar.definitions for s in syntax.symbols(syntax.body_of(d)))
    return Program(
        prolog="\n\n".join(passages) + "\n",
        start=start,
        symbols=frozenset(phrases),
        arities={name: frozenset(found) for name, found in phrases.items()},
        operators=grammar.operators,
        spliced=frozenset(phrases) - {rule.head.name for rule in rules if rule.category},
        chunks=chunks,
        phrases=roles.phrases(grammar, chunks),
        nesting=roles.nesting(grammar),
        additive=own_additive,
        categories=frozenset(s.name for s in mentioned if s.lexical and not s.is_terminal)
        | set(passed),
        required=frozenset(s.name for s in written if s.lexical or s.name not in phrases)
        - {*(s.name for s in declared), syntax.ANY_WORD, syntax.CALL, syntax.PUSHBACK},
        features=layout.features,
        agreement=tuple(expand.agreement_features(grammar)),
        agreeing=layout.agreeing,
        observed=dict.fromkeys(observed) if accessors else observed,
        classes=classes,
        lists=lists,
        rows=rows,
        has_dictionary=bool(grammar.dictionary),
        wants_best_reading=grammar.readings is not None and grammar.readings.text == "best",
        procedures=tuple(_procedures(grammar)),
        warnings=tuple(map(str, warnings)),
        lint=tuple(map(str, _in_order(grammar, lint(grammar)))),
    )


def _context(
    grammar: Grammar,
    rules: list[Rule],
    layout: words.Layout,
    left: recursion.LeftRecursion,
    is_guarded: bool,
) -> Context:
    assert grammar.start is not None
    longest = {name.text for name in grammar.longest}
    first = FirstSets(rules) if is_guarded else None
    remembered = recall.Recall(
        start=grammar.start.text,
        longest=longest,
        recursion=left,
        follows=follow_sets(rules, first, longest)
        if first and not calls.is_dynamic(grammar)
        else {},
        spliced={rule.head.key for rule in rules if rule.category is None},
        whole=recall.inspected(grammar, rules),
        stateful=recall.stateful(grammar, rules),
    )
    return Context(layout, rules, first, remembered, {x for x, _ in syntax.procedure_keys(grammar)})


def _atoms(texts: list[str]) -> str:
    return f"[{', '.join(map(quote, texts))}]"


def _truth(value: object) -> str:
    return "true" if value else "false"


def _builds_terms(grammar: Grammar) -> bool:
    """Whether an argument or a feature could hold a term, and so one of any size."""
    wholes = [syntax.sequence(d.head, syntax.body_of(d)) for d in grammar.definitions]
    return any(map(syntax.terms_in, [*wholes, *names.declared_words(grammar)]))


def _symbols(phrases: names.Arities, spliced: set[syntax.Key]) -> str:
    facts = []
    for name, arities in phrases.items():
        for arity in sorted(arities):
            arguments = tuple(Variable(f"A{number}") for number in range(arity))
            pair = Compound(name, arguments), Compound(f"{name}_rule", arguments)
            shape = "slots" if (name, arity) in spliced else "phrase"
            facts.append(f"sug_symbol({quote(name)}, {terms.write_all(pair)}, {shape}).")
    return "\n".join(facts)


def _dictionary(
    grammar: Grammar, layout: words.Layout, classes: dict[str, WordClass], members: Membership
) -> str:
    facts = [
        f"sug_entry({quote(fold(w.form))}, {layout.entry(w.entry, classes, members)})."
        for w in grammar.dictionary
    ]
    return "\n".join(facts) or "sug_entry(_, _) :- fail."


def _accessors(grammar: Grammar) -> list[str]:
    mentioned = syntax.called_names(grammar)
    own = syntax.procedure_keys(grammar)
    return [f"{name}/{arity}" for name, arity in sorted(ACCESSORS - own) if name in mentioned]


def _plain_clauses(grammar: Grammar) -> list[str]:
    by_predicate = defaultdict(list)
    for own in grammar.clauses:
        goals = [] if own.body == TRUE else list(map(terms.write, terms.conjuncts(own.body)))
        text = f"{emit.origin(own.place)}\n{clause(terms.write(own.head), goals)}"
        by_predicate[own.head.name, len(own.head.arguments)].append(text)
    dynamic = (f":- dynamic({quote(name)}/{arity})." for name, arity, _ in grammar.dynamic)
    return [*dynamic, *("\n".join(clauses) for clauses in by_predicate.values())]


def _list_rules(grammar: Grammar) -> list[str]:
    """The rules that goals may run, and then the libraries, to which they need not give way."""
    symbols = names.phrase_arities(grammar)
    passages = [
        "\n".join(f"{terms.write(rule)}." for rule in rules)
        for (name, arity), rules in calls.list_rules(grammar).items()
        if not names.is_reserved(name, symbols)
        and ((name, arity + 2) not in ACCESSORS or calls.uses_phrase(grammar))
    ]
    return [*passages, *(f":- use_module(library({name}))." for name in grammar.libraries)]


def _procedures(grammar: Grammar) -> list[Procedure]:
    """Each goal that does more than test a label, and each plain clause."""
    found = [
        (goal.term, goal.place, "")
        for goal in syntax.procedure_calls(grammar)
        if not (_is_pure(goal.term) or goal.is_vetted_late)
    ]
    found += [(own.body, own.place, terms.write(own.head)) for own in grammar.clauses]
    return [Procedure(terms.write(t), head, str(place), place.excerpt) for t, place, head in found]


def _is_pure(goal: terms.Term) -> bool:
    if not isinstance(goal, Compound) or (goal.name, len(goal.arguments)) not in _PURE:
        return False
    return goal.name in ("var", "nonvar") or all(map(_is_pure, goal.arguments))
