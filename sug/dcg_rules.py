"""A rule that is written in Prolog's syntax alone, such as one with pushback, as a syntax tree."""

from collections.abc import Callable

from sug import syntax, terms
from sug.problems import Place
from sug.syntax import CALL, PUSHBACK, Choice, Element, Rule, Symbol, Test, Then
from sug.terms import ANONYMOUS, Compound, List, Literal, Term, Variable

Locate = Callable[[Term], Place]

_CONTROL = {",", ";", "|", "->", "*->", "\\+", "!", "{}", ":", ":-", "?-", "-->", "=>", "?=>"}


class NoRule(Exception):
    """The term is not one that Prolog would take as a grammar rule."""


def can_be_defined(head: Term) -> bool:
    """Whether a term may be the head of a rule or of a clause."""
    return isinstance(head, Compound) and head.name not in _CONTROL


def rule(head: Term, body: Term, locate: Locate) -> Rule:
    pushed: list[Element] = []
    if isinstance(head, Compound) and head.name == "," and len(head.arguments) == 2:
        head, words = head.arguments
        if not (isinstance(words, List) or terms.is_string(words)):
            raise NoRule
        pushed.append(Symbol(PUSHBACK, locate(words), (words,)))
    return Rule(_symbol(head, locate), syntax.sequence(element(body, locate), *pushed), None)


def element(body: Term, locate: Locate) -> Element:
    """One case for each form of a body."""
    match body:
        case Compound(",", (_, _)):
            return syntax.sequence(*(element(part, locate) for part in terms.conjuncts(body)))
        case Compound(";" | "|" | "->" | "*->", (_, _)):
            return Choice(tuple(_branches(body, locate)))
        case Compound("\\+", (inner,)):
            return syntax.Lookahead(element(inner, locate), wanted=False)
        case Compound("!", ()) | Compound("{}", (Compound("!", ()),)):
            return syntax.Cut()
        case Compound("{}", (goal,)):
            return syntax.Goal(terms.as_goal(goal), locate(body))
        case Compound("{}", ()) | Literal('""'):
            return syntax.NOTHING
        case List(items, None) if all(map(_is_word, items)):
            return syntax.sequence(*(_terminal(item, locate) for item in items))
        case _ if isinstance(body, List | Variable) or terms.is_string(body):
            return Symbol(CALL, locate(body), (body,))
        case _:
            return _symbol(body, locate)


def _branches(body: Term, locate: Locate) -> list[Element]:
    match body:
        case Compound(";" | "|", (Compound(";" | "|", (_, _)) as inner, right)):
            return [element(inner, locate), *_branches(right, locate)]
        case Compound(";" | "|", (left, right)):
            return [*_branches(left, locate), *_branches(right, locate)]
        case Compound("->" | "*->" as arrow, (condition, then)):
            parts = element(condition, locate), Then(arrow), element(then, locate)
            return [syntax.sequence(*parts)]
        case _:
            return [element(body, locate)]


def _symbol(term: Term, locate: Locate) -> Symbol:
    if not (isinstance(term, Compound) and can_be_defined(term)):
        raise NoRule
    return Symbol(term.name, locate(term), term.arguments)


def _is_word(item: Term) -> bool:
    return not (isinstance(item, List) or (isinstance(item, Compound) and item.arguments))


def _terminal(item: Term, locate: Locate) -> Symbol:
    place = locate(item)
    values = item if isinstance(item, Variable) else (terms.spelling(item),)
    tests = () if item == ANONYMOUS else (Test("form", values, place),)
    return Symbol(syntax.ANY_WORD, place, tests=tests, lexical=True)
