"""Rules of the form ``left context | substring | right context → subtree``."""

from dataclasses import dataclass, field
from typing import NamedTuple

from pysupp.learning.corpus import TagFamily

EDGE = TagFamily("")
"""The tag of what lies beyond either end of the sentence."""


class Bracket(NamedTuple):
    """A phrase over a range of a substring's items."""

    category: str
    start: int
    end: int


Subtree = tuple[Bracket, ...]
"""Parents first. With no brackets it is the null structure: the substring is not a phrase."""


class Item(NamedTuple):
    """What a rule asks of a word or, given a ``category``, of a phrase and its head word."""

    tag: TagFamily | None = None
    form: str | None = None
    category: str | None = None


@dataclass(frozen=True, slots=True)
class Rule:
    """Build ``subtree`` over the ``substring`` where it stands between ``left`` and ``right``."""

    left: tuple[Item, ...]
    substring: tuple[Item, ...]
    right: tuple[Item, ...]
    subtree: Subtree
    note: str = field(default="", compare=False)
    line: int = field(default=0, compare=False)
    """The line of its file, if it was read from one."""
