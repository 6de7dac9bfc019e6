"""Whether a text is in a class of words. The host asks, so that Prolog never sees a long list."""

import re
from collections.abc import Mapping, Sequence

from sug.program import WordClass
from sug.text import composed, feature_value, fold

IS_MEMBER = "y"
"""The value of a class's feature for a word that is in it."""


def spaced(text: str) -> str:
    """A multiword is the same entry whether spaces or underscores divide it."""
    return " ".join(text.replace("_", " ").split()) or text


def compiled(pattern: str, is_exact: bool) -> re.Pattern[str]:
    return re.compile(pattern, re.DOTALL if is_exact else re.DOTALL | re.IGNORECASE)


class Membership:
    def __init__(
        self,
        lists: Mapping[str, Sequence[str]],
        rows: Mapping[str, Sequence[Mapping[str, str]]] | None = None,
    ) -> None:
        self._lists, self._rows = lists, rows or {}
        self._tables: dict[tuple[str, bool], dict[str, list[Mapping[str, str]]]] = {}
        self._sets: dict[tuple[str, bool], frozenset[str]] = {}

    def holds(self, wanted: WordClass, text: str) -> bool:
        written = composed(text)
        text = written if wanted.is_exact else fold(written)
        return (
            text in wanted.values
            or any(spaced(text) in self._set(name, wanted.is_exact) for name in wanted.lists)
            or any(compiled(x, wanted.is_exact).fullmatch(written) for x in wanted.patterns)
        )

    def value(self, wanted: WordClass, text: str) -> str | None:
        """The class's feature as Prolog text, or None if the word does not have it."""
        if not wanted.columns:
            return IS_MEMBER if self.holds(wanted, text) else None
        entry = spaced(composed(text) if wanted.is_exact else fold(text))
        tables = (self._table(name, wanted.is_exact) for name in wanted.lists if name in self._rows)
        rows = dict.fromkeys(
            ",".join(feature_value(row[x]) if x in row else "[]" for x in wanted.columns)
            for table in tables
            for row in table.get(entry, ())
        )
        return f"[[{'],['.join(rows)}]]" if rows else None

    def _table(self, name: str, is_exact: bool) -> dict[str, list[Mapping[str, str]]]:
        if (name, is_exact) not in self._tables:
            table: dict[str, list[Mapping[str, str]]] = {}
            for entry, row in zip(self._lists[name], self._rows[name], strict=True):
                table.setdefault(entry if is_exact else fold(entry), []).append(row)
            self._tables[name, is_exact] = table
        return self._tables[name, is_exact]

    def _set(self, name: str, is_exact: bool) -> frozenset[str]:
        if (name, is_exact) not in self._sets:
            entries = self._lists[name]
            self._sets[name, is_exact] = frozenset(entries if is_exact else map(fold, entries))
        return self._sets[name, is_exact]
