"""Telling what the columns of a table of words hold, where nothing names them.

A column gets a role only on evidence. One that merely repeats the forms is no lemma, and neither is
the lemma of each word's head. Where two could be the lemmas, the user is asked.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise

from pysupp.formats.reading.common.clues import is_lemma_of, is_tag_of, share
from pysupp.formats.reading.common.roles import OTHER, TAG_ROLES
from pysupp.formats.reading.common.source import Source
from pysupp.formats.reading.common.tokens import LEMPOS, NO_LEMMAS
from pysupp.tagsets.shapes import is_tag, is_universal

Column = Sequence[str]

_DOUBTFUL = "lemma?"
_INTEGER = re.compile(r"([0-9]{1,9})(\.0+)?")  # A data frame may have made a float of it.
_WIDEST = 32
"""The columns whose roles are inferred. A long line of prose may seem to have thousands."""
_MANY_WORDS = 20
"""Among so many words, some have a lemma that is not their form."""

_CELL_TESTS: dict[str, Callable[[str, str], object]] = {
    "upos": lambda _, cell: _is_upos(cell),
    "tag": lambda form, cell: is_tag(cell) or (form == cell and is_tag_of(form, cell)),
    "chunk": lambda _, cell: re.fullmatch(r"[BIES]-[A-Z]*(P|SBAR)", cell),
    "feats": lambda _, cell: re.match(r"\w+=\w|[_-]$", cell),
}
"""For each role that its cells give away, whether a cell may have it, given the row's form."""


def inferred_roles(rows: Sequence[Sequence[str]], *, needs_tags: bool = True) -> list[str]:
    """What the columns hold, by what is in them. Nothing, if it ``needs_tags`` and finds none."""
    columns = list(zip(*rows, strict=False))
    roles = [OTHER] * len(columns)
    del columns[_WIDEST:]
    # The forms come right after the words' numbers, or else first.
    form = next((at + 1 for at, column in enumerate(columns[:-2]) if _counts_up(column)), 0)
    if len(columns) < form + 2 or all(re.match(r"\W*\d", cell) for cell in columns[form]):
        return []
    roles[form] = "form"
    if form > 0:
        roles[form - 1] = "id"
    forms, free = columns[form], dict(list(enumerate(columns))[form + 1 :])
    for role, test in _CELL_TESTS.items():
        fitting = {at: x for at, x in free.items() if share(map(test, forms, x)) > 1 / 2}
        if (at := _own_column(role, fitting, has_upos="upos" in roles)) is not None:
            roles[at] = role
            del free[at]
    if needs_tags and TAG_ROLES.isdisjoint(roles):
        return []
    for at, role in _spelling_roles(forms, free).items():
        roles[at] = role
    return roles


def refuse_doubtful(source: Source, roles: Sequence[str], remedy: str) -> None:
    """Ask the user, if the evidence has left several columns that could hold the lemmas."""
    if doubtful := [str(at) for at, role in enumerate(roles, 1) if role == _DOUBTFUL]:
        cause = f"it is not clear whether column {' or '.join(doubtful)} holds the lemmas"
        raise source.error(None, cause, remedy)


def _own_column(role: str, fitting: Mapping[int, Column], has_upos: bool) -> int | None:
    """Of the columns that fit a role, the first: a later one may tell of the word's head.

    A later column of tags is better only if it spells out the first, as ``NCFS000`` does ``NC``.
    """
    if role == "tag" and has_upos:
        fitting = {at: x for at, x in fitting.items() if not all(map(_may_be_upos, x))}
    if role == "feats":  # A column with nothing in it would fit too.
        fitting = {at: x for at, x in fitting.items() if "=" in "".join(x)}
    if role != "tag" or not fitting:
        return next(iter(fitting), None)
    first = next(iter(fitting.values()))
    fuller = (at for at, x in fitting.items() if share(map(str.startswith, x, first)) > 3 / 4)
    return max(fuller, key=lambda at: sum(map(len, fitting[at])))


def _is_upos(cell: str) -> bool:
    return cell.isupper() and all(map(is_universal, cell.split("|")))


def _may_be_upos(cell: str) -> bool:
    return cell in ("-", "_") or _is_upos(cell)


def _spelling_roles(forms: Column, columns: Mapping[int, Column]) -> dict[int, str]:
    """The roles of the columns that respell the forms: their lemmas, or their usual spelling."""
    suffixed = {at for at, x in columns.items() if share(map(LEMPOS.search, x)) > 3 / 4}
    plain = {
        at: [LEMPOS.sub("", cell) for cell in column] if at in suffixed else column
        for at, column in columns.items()
    }
    likeness = {at: share(map(_is_like, forms, column)) for at, column in plain.items()}
    changes = {at: _changes(forms, column) for at, column in plain.items() if likeness[at] > 1 / 4}
    most = max(changes.values(), default=0)
    if not most and len(forms) >= _MANY_WORDS:
        return dict.fromkeys(changes, "norm")
    # A regular spelling differs from few of the forms, and a lemma from many.
    rivals = [at for at, count in changes.items() if 4 * count >= most]
    roles = {at: "norm" for at in changes if at not in rivals}
    if not rivals:
        return roles
    first = rivals[0] if most else rivals[-1]
    if any(10 * _changes(plain[first], plain[at]) > len(forms) for at in rivals):
        return roles | dict.fromkeys(rivals, _DOUBTFUL)
    return (
        roles | dict.fromkeys(rivals, "norm") | {first: "lempos" if first in suffixed else "lemma"}
    )


def _is_like(form: str, cell: str) -> bool:
    return is_lemma_of(form, cell) or cell in NO_LEMMAS


def _changes(forms: Column, column: Column) -> int:
    """How many cells differ from their forms in more than case. Contractions do not count."""
    return sum(x.lower() != y.lower() for x, y in zip(forms, column, strict=True) if "|" not in y)


def integer(cell: str) -> int:
    """The cell's number, or -1 if it holds none."""
    return int(found[1]) if (found := _INTEGER.fullmatch(cell)) else -1


def _counts_up(column: Column) -> bool:
    numbers = list(map(integer, column))
    steps = sum(before >= 0 and after == before + 1 for before, after in pairwise(numbers))
    return numbers[0] in (0, 1) and 2 * steps >= len(numbers) - 1 and steps > 0
