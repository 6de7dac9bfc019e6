"""Where rules and Prolog call each other by more than a rule's name.

A body may call what is known only as it runs, or a procedure that reads the list of words: that
becomes the symbol ``CALL``. A goal may run a rule on a list of its own, by ``phrase/2``: that rule
gets a second translation, which is Prolog's own.
"""

from collections import defaultdict
from dataclasses import replace

from sug import graphs, names, syntax, terms
from sug.problems import Problem
from sug.program import Vocabulary
from sug.syntax import CALL, Definition, Element, Goal, Grammar, Key, Rule, Symbol
from sug.terms import Compound, List, Term, Variable

_PHRASE = {"phrase", "call_dcg"}
_LIBRARY_NONTERMINALS = {
    "dcg/basics": """alpha_to_lower atom blank blanks blanks_to_nl csym csymf digit digits eol eos
        float integer nonblank nonblanks number prolog_symbol prolog_var_name remainder string
        string_without white whites xdigit xdigits xinteger""",
    "dcg/high_order": "foreach optional sequence",
}


def resolved(grammar: Grammar, vocabulary: Vocabulary) -> Grammar:
    """The grammar with ``call(p, X)`` as ``p(X)``, and with ``CALL`` where that cannot be known."""
    known = {*names.phrase_arities(grammar), *names.word_arities(grammar, vocabulary)}
    rules = {definition.head.key for definition in grammar.definitions}
    procedures = {(name, arity - 2) for name, arity in syntax.procedure_keys(grammar)} - rules
    imported = {x for name in grammar.libraries for x in _LIBRARY_NONTERMINALS[name].split()}

    def resolve(symbol: Symbol) -> Symbol:
        is_procedure = symbol.key in procedures or symbol.name in imported - known
        if symbol.lexical or (symbol.name in known and not is_procedure):
            return symbol
        if is_procedure and not _is_declared_word(symbol, grammar, vocabulary):
            return replace(symbol, name=CALL, arguments=(symbol.term,))
        match symbol.term:
            case Compound("call" | "phrase", (Compound(name, given), *more)) if name.isidentifier():
                return resolve(replace(symbol, name=name, arguments=(*given, *more)))
            case Compound("call", (_, *_)) | Compound("phrase", (_,)):
                return replace(symbol, name=CALL, arguments=(symbol.term,))
        return symbol

    return replace(
        grammar,
        definitions=[
            _with_late_vetting(syntax.with_symbols(d, resolve)) for d in grammar.definitions
        ],
    )


def _with_late_vetting(definition: Definition) -> Definition:
    """In ``test(P) --> {call(P, x)}``, only the caller knows what the sandbox has to vet."""
    given = set(terms.variables(*definition.head.arguments))

    def calls_argument(goal: Term) -> bool:
        match goal:
            case Compound("call" | "phrase" | "\\+" | "once", (called, *_)):
                return calls_argument(called)
            case _:
                return isinstance(goal, Variable) and goal.name in given

    def divided(element: Element) -> Element:
        if not isinstance(element, Goal):
            return syntax.with_parts(element, divided)
        parts = terms.conjuncts(element.term)
        goals = (
            Goal(
                Compound("sug_vetted", (Compound("{}", (x,)),)), element.place, is_vetted_late=True
            )
            if calls_argument(x)
            else Goal(x, element.place)
            for x in parts
        )
        return syntax.sequence(*goals) if any(map(calls_argument, parts)) else element

    if not (isinstance(definition, Rule) and given):
        return definition
    return replace(definition, body=divided(definition.body))


def _is_declared_word(symbol: Symbol, grammar: Grammar, vocabulary: Vocabulary) -> bool:
    return symbol.name in names.word_arities(grammar, vocabulary)


def is_dynamic(grammar: Grammar) -> bool:
    """Whether any rule has a call or a pushback, which no analysis can see through."""
    bodies = map(syntax.body_of, grammar.definitions)
    return any(symbol.is_dynamic for body in bodies for symbol in syntax.symbols(body)) or any(
        goal.is_vetted_late for goal in syntax.procedure_calls(grammar)
    )


def passed_names(grammar: Grammar) -> set[str]:
    """The names in the grammar's terms, any of which a dynamic call may be given."""
    if not is_dynamic(grammar):
        return set()
    wholes = (syntax.sequence(d.head, syntax.body_of(d)) for d in grammar.definitions)
    held = [term for whole in wholes for term in syntax.terms_in(whole)]
    held += (part for clause in grammar.clauses for part in (clause.head, clause.body))
    return {term.name for term in terms.subterms(*held) if isinstance(term, Compound)}


def uses_phrase(grammar: Grammar) -> bool:
    return bool(grammar.libraries) or not _PHRASE.isdisjoint(syntax.called_names(grammar))


def list_rules(grammar: Grammar) -> dict[Key, list[Term]]:
    """The rules that Prolog may run on lists, as Prolog reads them."""
    defined, by_key = syntax.procedure_keys(grammar), defaultdict(list)
    for definition in grammar.definitions:
        by_key[definition.head.key].append(definition.head.place)
    called = {(x.name, len(x.arguments) - 2) for x in syntax.called_terms(grammar)}
    mentioned = syntax.called_names(grammar) | passed_names(grammar) if uses_phrase(grammar) else ()
    pending = [key for key in by_key if key in called or key[0] in mentioned]
    found: dict[Key, list[Term]] = {}
    seen = {(name, arity - 2) for name, arity in defined}
    while pending:
        if (key := pending.pop()) not in seen:
            seen.add(key)
            readings = [grammar.as_prolog.get(place, lambda: None)() for place in by_key[key]]
            if all(reading and _is_plain(reading) for reading in readings):
                found[key] = list(filter(None, readings))
                inside = {x.name for x in terms.subterms(*found[key]) if isinstance(x, Compound)}
                pending += (other for other in by_key if other[0] in inside)
    return found


def _is_plain(rule: Term) -> bool:
    """``[a|b]`` is a choice of words in SUG, and an error in Prolog."""
    tails = (x.tail for x in terms.subterms(rule) if isinstance(x, List))
    return not any(isinstance(tail, Compound | terms.Literal) for tail in tails)


def only_on_lists(grammar: Grammar, on_lists: dict[Key, list[Term]]) -> set[str]:
    """The symbols that goals use and the start symbol does not, which so never see a word."""
    calls: dict[str, set[str]] = defaultdict(set)
    for definition in grammar.definitions if on_lists else ():
        calls[definition.head.name] |= {s.name for s in syntax.symbols(syntax.body_of(definition))}
    reached = graphs.reachable([grammar.start.text] if grammar.start else [], calls)
    return {name for name, _ in on_lists} - reached


def check(grammar: Grammar, on_lists: dict[Key, list[Term]]) -> list[Problem]:
    """Refuse ``phrase/2`` on a rule that needs tagged words, and ``table`` on a procedure."""
    rules, problems = {d.head.key for d in grammar.definitions}, []
    own = {(name, arity - 2) for name, arity in syntax.procedure_keys(grammar)}
    goals = [(goal.term, goal.place) for goal in syntax.procedure_calls(grammar)]
    for goal, place in [*goals, *((clause.body, clause.place) for clause in grammar.clauses)]:
        for term in terms.subterms(goal):
            match term:
                case Compound("phrase", (Compound(name, given), _, *_)) if (
                    name,
                    len(given),
                ) in rules - on_lists.keys() - own:
                    cause = f"phrase/2 cannot run '{name}', which has more than Prolog's own forms"
                    problems.append(Problem(place, cause, "Call it in a rule's body instead."))
    for name, arity, place in grammar.tabled:
        if (name, arity - 2) not in rules:
            cause = f"only a rule can be tabled, and {name}/{arity} is none"
            problems.append(Problem(place, cause, "Remove it, and keep a list of what was tried."))
    return problems
