"""An index of rules by the sequence of symbols that each matches."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Generic, TypeVar

T = TypeVar("T")


class Trie(Generic[T]):
    """Values stored under sequences of symbols, to find all that match from a given place."""

    __slots__ = ("_branches", "_values")

    def __init__(self, entries: Iterable[tuple[Iterable[Hashable], T]] = ()) -> None:
        self._branches: dict[Hashable, Trie[T]] = {}
        self._values: list[T] = []
        for symbols, value in entries:
            node = self
            for symbol in symbols:
                node = node._branches.get(symbol) or node._branches.setdefault(symbol, Trie())
            node._values.append(value)

    def matches(
        self, places: Sequence[Sequence[Hashable]], start: int
    ) -> list[tuple[int, list[T]]]:
        """Find the matches from ``start``, as pairs of an end and its values, the longest first.

        Each of the ``places`` lists all the symbols that match there. Values that were entered
        under the same symbols keep their order.
        """
        found = []
        nodes = [self]
        for place in range(start, len(places)):
            reached = []
            values: list[T] = []
            for node in nodes:
                for symbol in places[place]:
                    if branch := node._branches.get(symbol):
                        reached.append(branch)
                        values += branch._values
            if not reached:
                break
            if values:
                found.append((place + 1, values))
            nodes = reached
        found.reverse()
        return found
