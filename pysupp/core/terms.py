"""The terms that rules build, as Python values and as JSON. A term may be of any depth."""

import json
import math
import re
from collections.abc import Callable, Generator
from dataclasses import dataclass
from typing import Any

from sug import terms
from sug.notation import Notation
from sug.text import quote

_AS_WRITTEN = Notation(has_spaced_signs=False)


@dataclass(frozen=True, slots=True)
class Variable:
    """A variable that a parse left unbound.

    Attributes:
        name: ``_`` if it occurs once in its phrase's arguments, or else a name such as ``A``.
    """

    name: str


@dataclass(frozen=True, slots=True)
class Term:
    """A compound term, such as a formula that rules have built. ``str`` writes it as Prolog.

    Attributes:
        name: The functor, which may be an operator.
        arguments: Each is a ``Term``, a ``Variable``, a number, a list, or a ``str`` for an atom.

    Example:
        >>> formula = Term("loves", ("Ana", Variable("X")))
        >>> print(formula)
        loves('Ana',X)
        >>> match formula:
        ...     case Term("loves", (who, _)):
        ...         print(who)
        Ana
    """

    name: str
    arguments: "tuple[Value, ...]" = ()

    def __str__(self) -> str:
        return _written(self, _as_prolog)


class _String(str):
    """What was in double quotes, and is written so again."""

    __slots__ = ()


Value = Term | Variable | str | int | float | list["Value"]
_Shape = tuple[str, "tuple[Value, ...] | list[Value]", str]
"""How a value is written: what opens it, the values inside, and what closes it."""


def value_of(text: str) -> Value:
    """Read a term as Prolog wrote it. A text that is none, from a saved parse, stays a text."""
    from sug.term_reader import Unreadable, read_term

    try:
        return terms.unwound(_value(read_term(text, _AS_WRITTEN)))
    except Unreadable:
        return text


def as_json(value: Value) -> str:
    return _written(value, _as_json)


def _value(term: terms.Term) -> Generator[Any, Value, Value]:
    inner: list[Value] = []
    match term:
        case terms.Variable(name):
            return Variable(name)
        case terms.Literal(text):
            return _String(terms.spelling(term)) if terms.is_string(term) else _number(text)
        case terms.Compound(name, arguments):
            for argument in arguments:
                inner += [(yield _value(argument))]
            return Term(name, tuple(inner)) if inner else name
        case terms.List(items, tail):
            for item in items:
                inner += [(yield _value(item))]
            rest = inner if tail is None else (yield _value(tail))
            for first in () if tail is None else reversed(inner):
                rest = Term("[|]", (first, rest))
            return rest


def _number(text: str) -> Value:
    if fraction := re.fullmatch(r"(-?\d{1,999})r(\d{1,999})", text):
        return Term("rdiv", tuple(map(int, fraction.groups())))
    try:
        return (
            int(text) if text.lstrip("-").isdigit() else float(re.sub(r"[\d.]+(?=[IN])", "", text))
        )
    except ValueError:  # Python refuses an integer of thousands of digits.
        return text


def _written(whole: Value, shape: Callable[[Value], _Shape]) -> str:
    pieces: list[str] = []

    def write(value: Value) -> Generator[Any, None, None]:
        opening, inner, closing = shape(value)
        pieces.append(opening)
        for number, each in enumerate(inner):
            pieces.append("," if number else "")
            yield write(each)
        pieces.append(closing)

    terms.unwound(write(whole))
    return "".join(pieces)


def _as_prolog(value: Value) -> _Shape:
    match value:
        case Term(name, arguments):
            return (f"{quote(name)}(", arguments, ")") if arguments else (quote(name), (), "")
        case Variable(name):
            return name, (), ""
        case list():
            return "[", value, "]"
        case str():
            return quote(value, '"' if isinstance(value, _String) else "'"), (), ""
        case _:
            return repr(value), (), ""


def _as_json(value: Value) -> _Shape:
    match value:
        case Term(name, arguments):
            return f'{{"name":{_json(name)},"arguments":[', arguments, "]}"
        case Variable(name):
            return f'{{"variable":{_json(name)}}}', (), ""
        case list():
            return "[", value, "]"
        case _String():
            return f'{{"string":{_json(value)}}}', (), ""
        case float() if not math.isfinite(value):
            return _json(repr(value)), (), ""
        case _:
            return _json(value), (), ""


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)
