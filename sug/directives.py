"""Prolog's own directives, as far as the file of a definite clause grammar needs them."""

from dataclasses import replace

from sug import terms
from sug.notation import FIXITIES, LOOSEST, Notation, Operator
from sug.problems import FaultyGrammar, Place, Problem
from sug.syntax import Grammar, Predicate
from sug.terms import Compound, List, Literal, Term

NAMES = (
    "op|module|use_module|ensure_loaded|set_prolog_flag|dynamic|discontiguous|table|multifile"
    "|meta_predicate|style_check|encoding"
)
NONTERMINAL_LIBRARIES = ("dcg/basics", "dcg/high_order")
"""These must be named, as in Prolog. The other libraries load when they are called."""

_QUOTES = ("string", "codes", "chars", "atom")


def obey(directive: Term, place: Place, grammar: Grammar, notation: Notation) -> Notation:
    """Note in ``grammar`` what a directive declares, and return the notation from then on."""
    match directive:
        case Compound(",", (first, second)):
            return obey(second, place, grammar, obey(first, place, grammar, notation))
        case Compound("op", _):
            return notation.declaring(_operators(directive, place))
        case Compound("module", (_, List(exports))):
            declared = (x for x in exports if isinstance(x, Compound) and x.name == "op")
            return notation.declaring(op for x in declared for op in _operators(x, place))
        case Compound("set_prolog_flag", (Compound("double_quotes"), Compound(meaning))) if (
            meaning in _QUOTES
        ):
            return replace(notation, double_quotes=meaning)
        case Compound("use_module" | "ensure_loaded", (Compound("library", (name,)), *_)):
            library = terms.write(name).replace(" ", "").strip("'")
            grammar.libraries += [library] if library in NONTERMINAL_LIBRARIES else []
        case Compound("dynamic", (listed,)):
            grammar.dynamic += _predicates(listed, place)
        case Compound("table", (listed,)):
            grammar.tabled += _predicates(listed, place)
        case _:
            _check_is_needless(directive, place)
    return notation


def _check_is_needless(directive: Term, place: Place) -> None:
    match directive:
        case Compound(
            "discontiguous" | "multifile" | "meta_predicate" | "style_check" | "encoding"
        ):
            return
        case Compound("use_module" | "ensure_loaded"):
            cause = "a grammar can load only libraries"
            remedy = "Name the file with .sug, and write :- include('that.sug')."
        case _:
            cause = "a grammar cannot run this directive, as all grammars share one Prolog"
            remedy = "Remove it. Of the flags, only double_quotes can be set."
    raise FaultyGrammar(Problem(place, cause, remedy))


def _operators(declaration: Compound, place: Place) -> list[Operator]:
    match declaration.arguments:
        case (Literal(priority), Compound(type, ()), names) if (
            priority.isdigit() and int(priority[:5]) <= LOOSEST and type in FIXITIES
        ):
            listed = names.items if isinstance(names, List) else (names,)
            atoms = [x.name for x in listed if isinstance(x, Compound) and not x.arguments]
            if len(atoms) == len(listed) and "," not in atoms:
                return [Operator(int(priority), type, name) for name in atoms]
    remedy = (
        f"Write it like :- op(500, xfy, &), with 0 to {LOOSEST} and one of {', '.join(FIXITIES)}."
    )
    raise FaultyGrammar(Problem(place, "this declares no operator", remedy))


def _predicates(listed: Term, place: Place) -> list[Predicate]:
    found = []
    for item in listed.items if isinstance(listed, List) else terms.conjuncts(listed):
        match item:
            case Compound("/" | "//" as sign, (Compound(name, ()), Literal(count))) if (
                count.isdigit() and len(count) < 3
            ):
                found.append(Predicate(name, int(count) + 2 * (sign == "//"), place))
            case _:
                remedy = "Write each as name/2, or as name//0 for a rule."
                raise FaultyGrammar(Problem(place, "this names no predicate", remedy))
    return found
