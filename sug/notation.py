"""The operators, and the meaning of double quotes, under which a grammar's terms are read."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

FIXITIES = {
    **dict.fromkeys(["xfx", "xfy", "yfx"], "infix"),
    **dict.fromkeys(["fx", "fy"], "prefix"),
    **dict.fromkeys(["xf", "yf"], "postfix"),
}
LOOSEST = 1200


class Operator(NamedTuple):
    """The arguments of ``op/3``. A priority of 0 takes the operator away."""

    priority: int
    type: str
    name: str

    @property
    def left(self) -> int:
        """The highest priority that its left operand may have."""
        return self.priority - self.type.startswith("x")

    @property
    def right(self) -> int:
        return self.priority - self.type.endswith("x")


# SWI-Prolog's table, except that ** may be chained.
_STANDARD = (
    (1200, "xfx", ":- --> =>"),
    (1200, "fx", ":- ?-"),
    (1150, "fx", "dynamic discontiguous initialization meta_predicate module_transparent"),
    (1150, "fx", "multifile public table thread_initialization thread_local volatile"),
    (1105, "xfy", "|"),
    (1100, "xfy", ";"),
    (1050, "xfy", "-> *->"),
    (1000, "xfy", ","),
    (900, "fy", "\\+"),
    (800, "xfx", ":="),
    (700, "xfx", "= \\= == \\== =@= \\=@= =.. =:= =\\= < > =< >= @< @> @=< @>= >:< :< is as"),
    (600, "xfy", ":"),
    (500, "yfx", "+ - /\\ \\/"),
    (400, "yfx", "* / // << >> mod rem div rdiv xor"),
    (200, "xfy", "^ **"),
    (200, "fy", "- + \\"),
    (1, "fx", "$"),
)


@dataclass(frozen=True)
class Notation:
    """Prolog's standard notation, as one file's directives have changed it so far."""

    declared: tuple[Operator, ...] = ()
    double_quotes: str = "string"
    has_spaced_signs: bool = True
    """Whether ``- 1`` is a number, as in a grammar. Prolog writes ``-(1)`` that way."""

    def declaring(self, operators: Iterable[Operator]) -> "Notation":
        return replace(self, declared=(*self.declared, *operators))

    def operator(self, fixity: str, name: str) -> Operator | None:
        found = self._table.get((fixity, name))
        return found if found and found.priority else None

    @cached_property
    def _table(self) -> dict[tuple[str, str], Operator]:
        standard = (Operator(p, type, x) for p, type, names in _STANDARD for x in names.split())
        return {(FIXITIES[op.type], op.name): op for op in (*standard, *self.declared)}


STANDARD = Notation()
