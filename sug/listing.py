"""Laying out Prolog goals as SWI-Prolog's own listings do. A goal may span several lines."""

from collections.abc import Iterable
from textwrap import indent

from sug.text import quote

Goals = list[str]
THEN = "\0"
"""Among the goals of a branch, this and an arrow divide the condition from the rest."""
_STEP = "    "


def predicate(symbol: str) -> str:
    return quote(f"{symbol}_rule")


def call(name: str, arguments: Iterable[str]) -> str:
    return f"{name}({', '.join(arguments)})"


def clause(head: str, goals: Goals) -> str:
    return f"{head} :-\n{indent(_conjunction(goals), _STEP)}." if goals else f"{head}."


def alternatives(branches: list[Goals]) -> str:
    parts: list[tuple[str, Goals]] = []
    for branch in branches:
        parts.append((";", []))
        for goal in branch:
            if goal.startswith(THEN):
                parts.append((goal.removeprefix(THEN), []))
            else:
                parts[-1][1].append(goal)
    if not branches:
        return "fail"
    # With no else of its own, it would take that of a choice around it.
    return _block([*parts, (";", ["fail"])] if parts[-1][0] != ";" else parts)


def if_then_else(cases: list[tuple[str | None, Goals]]) -> str:
    """The first case whose condition holds. None always holds."""
    parts: list[tuple[str, Goals]] = []
    for condition, goals in cases:
        if condition is None:
            return _block([*parts, (";", goals)])
        parts += [(";", [condition]), ("->", goals)]
    return _block([*parts, (";", ["fail"])])


def negation(goals: Goals) -> str:
    return "\\+ " + _block([("", goals)]).replace("\n", "\n   ")


def _conjunction(goals: Goals) -> str:
    return ",\n".join(goals) or "true"


def _block(parts: list[tuple[str, Goals]]) -> str:
    lines = [
        (operator if number else "(").ljust(len(_STEP))
        + indent(_conjunction(goals), _STEP).lstrip()
        for number, (operator, goals) in enumerate(parts)
    ]
    return "\n".join([*lines, ")"])
