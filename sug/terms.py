"""Prolog terms, as they stand in arguments, procedure calls and plain clauses."""

from collections.abc import Callable, Generator, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, TypeVar

from sug.text import quote, unquoted

T = TypeVar("T")


@dataclass(frozen=True)
class Variable:
    name: str
    offset: int = field(default=0, compare=False, repr=False)
    """Where a term was read, in the text that held it."""


@dataclass(frozen=True)
class Literal:
    """A number or a string, as Prolog text."""

    text: str
    offset: int = field(default=0, compare=False, repr=False)


@dataclass(frozen=True)
class Compound:
    """A compound term or, with no arguments, an atom."""

    name: str
    arguments: tuple["Term", ...] = ()
    offset: int = field(default=0, compare=False, repr=False)


@dataclass(frozen=True)
class List:
    items: tuple["Term", ...]
    tail: "Term | None" = None
    offset: int = field(default=0, compare=False, repr=False)


Term = Variable | Literal | Compound | List
ANONYMOUS = Variable("_")
TRUE = Compound("true")

_INFIX = {
    **dict.fromkeys([";"], 1100),
    **dict.fromkeys(["->", "*->"], 1050),
    **dict.fromkeys([","], 1000),
    **dict.fromkeys(["=", "\\=", "==", "\\==", "is", "<", ">", "=<", ">=", "=:=", "=\\="], 700),
    **dict.fromkeys(["+", "-"], 500),
    **dict.fromkeys(["*", "/", "//"], 400),
}
_ARGUMENT = 999


def write(term: Term, priority: int = _ARGUMENT) -> str:
    """Prolog text for ``term``, in parentheses if it binds more loosely than ``priority``."""
    match term:
        case Variable(name):
            return name if name.isascii() else "V" + name.encode().hex()
        case Literal(text):
            return text
        case List(items, tail):
            return f"[{write_all(items)}{'' if tail is None else '|' + write(tail)}]"
        case Compound("!", ()):
            return "!"
        case Compound(name, (left, right)) if name in _INFIX:
            own = _INFIX[name]
            operator = ", " if name == "," else f" {name} "
            chains = own >= _INFIX[","]
            text = write(left, own - 1) + operator + write(right, own if chains else own - 1)
            return f"({text})" if own > priority else text
        case _:
            return quote(term.name) + (f"({write_all(term.arguments)})" if term.arguments else "")


def write_all(terms: Iterable[Term]) -> str:
    return ", ".join(map(write, terms))


def is_string(term: Term) -> bool:
    return isinstance(term, Literal) and term.text.startswith('"')


def spelling(term: Term) -> str:
    """The text of an atom, a string or a number."""
    if isinstance(term, Literal):
        return unquoted(term.text) if is_string(term) else term.text
    return term.name if isinstance(term, Compound) else write(term)


def unwound(call: Generator[Any, Any, T]) -> T:
    """The result of a generator that yields its recursive calls, and so may go to any depth."""
    stack, result = [call], None
    while True:
        try:
            stack.append(stack[-1].send(result))
            result = None
        except StopIteration as done:
            stack.pop()
            if not stack:
                final: T = done.value
                return final
            result = done.value


def subterms(*terms: Term) -> Iterator[Term]:
    """The terms and all inside them, from left to right."""
    stack = list(reversed(terms))
    while stack:
        term = stack.pop()
        yield term
        if isinstance(term, Compound):
            stack += reversed(term.arguments)
        elif isinstance(term, List):
            stack += reversed(term.items if term.tail is None else (*term.items, term.tail))


def variables(*terms: Term) -> list[str]:
    """The name of each occurrence of a named variable."""
    return [t.name for t in subterms(*terms) if isinstance(t, Variable) and t != ANONYMOUS]


def conjuncts(goal: Term) -> list[Term]:
    match goal:
        case Compound(",", (left, right)):
            return conjuncts(left) + conjuncts(right)
        case _:
            return [goal]


def as_goal(term: Term) -> Term:
    """``term`` with ``;`` for each ``|`` that joins goals, as the sandbox knows only that one."""
    match term:
        case Compound("," | ";" | "|" | "->" | "*->" | "\\+" as name, goals) if goals:
            return Compound(name.replace("|", ";"), tuple(map(as_goal, goals)))
        case _:
            return term


def renamed(term: Term, rename: Callable[[Variable], Variable]) -> Term:
    """``term`` with each variable replaced."""
    match term:
        case Variable():
            return rename(term)
        case Compound(name, arguments):
            return Compound(name, tuple(renamed(a, rename) for a in arguments))
        case List(items, tail):
            return List(tuple(renamed(i, rename) for i in items), tail and renamed(tail, rename))
        case _:
            return term
