"""Lists, regular expressions and exact spellings, turned into tests of hidden features.

Each such test defines a class of words, and the host gives every word a feature for each class.
So the rest of the translator, and Prolog, deal only in plain values. A short list of single words
needs no class: its entries are written into the test.
"""

from dataclasses import replace

from sug import syntax
from sug.membership import IS_MEMBER
from sug.program import WordClass
from sug.syntax import XPOS, Choice, Element, Grammar, Symbol, Test
from sug.terms import Variable
from sug.text import fold

MAX_WRITTEN_OUT = 100


class Classes:
    """The word classes that the rules so far have needed."""

    def __init__(self, grammar: Grammar, has_own_xpos: bool) -> None:
        self.found: dict[WordClass, str] = {}
        self._has_own_xpos = has_own_xpos
        self._longest = {
            name: max((entry.count(" ") + 1 for entry in listed.entries), default=1)
            for name, listed in grammar.lists.items()
        }
        self._columns = {name: listed.columns for name, listed in grammar.lists.items()}
        self._short = {
            name: listed.entries
            for name, listed in grammar.lists.items()
            if 0 < len(listed.entries) <= MAX_WRITTEN_OUT
            and self._longest[name] == 1
            and not listed.rows
        }

    def plain(self, symbol: Symbol) -> Element:
        """``symbol`` with plain tests. A terminal takes an entry of several words, if it can."""
        symbol = replace(symbol, tests=tuple(map(self._written_out, symbol.tests)))
        one = self._with_row(symbol, tuple(map(self._plain, symbol.tests)), 1)
        spelt = [test for test in symbol.tests if test.name == "form"]
        if not symbol.is_terminal or len(spelt) != 1 or not spelt[0].lists or spelt[0].negated:
            return one
        (test,) = spelt
        others = tuple(self._plain(other) for other in symbol.tests if other is not test)
        any_form = self._plain(Test("form", (), test.place, patterns=(".*",)))
        later = Symbol(symbol.name, symbol.place, tests=(any_form,), lexical=True)
        longest = max(self._longest.get(name.text, 1) for name in test.lists)
        several = [
            syntax.sequence(
                self._with_row(symbol, (*others, self._member(test, length)), length),
                *[later] * (length - 1),
            )
            for length in range(longest, 1, -1)
        ]
        return Choice((*several, one)) if several else one

    def _written_out(self, test: Test) -> Test:
        is_short = all(name.text in self._short for name in test.lists)
        if test.is_exact or not (test.lists and is_short) or isinstance(test.values, Variable):
            return test
        entries = (entry for name in test.lists for entry in self._short[name.text])
        return replace(test, values=tuple(dict.fromkeys([*test.values, *entries])), lists=())

    def _with_row(self, symbol: Symbol, tests: tuple[Test, ...], length: int) -> Symbol:
        """``symbol`` with new tests, and the columns of the first test whose lists have any."""
        for test in (test for test in symbol.tests if not test.negated):
            lists = tuple(name.text for name in test.lists)
            if columns := tuple(dict.fromkeys(c for x in lists for c in self._columns.get(x, ()))):
                size = length if test.name == "form" else 1
                rows = self._feature(
                    WordClass(test.name, (), (), lists, test.is_exact, size, columns)
                )
                return replace(symbol, tests=tests, rows=rows, columns=columns)
        return replace(symbol, tests=tests)

    def _feature(self, wanted: WordClass) -> str:
        return self.found.setdefault(wanted, f"{wanted.field} class {len(self.found) + 1}")

    def _plain(self, test: Test) -> Test:
        is_of_xpos = test.name == XPOS and not self._has_own_xpos
        return test if test.is_plain and not is_of_xpos else self._member(test, 1)

    def _member(self, test: Test, length: int) -> Test:
        values = test.values if isinstance(test.values, tuple) and length == 1 else ()
        wanted = WordClass(
            field=test.name,
            values=values if test.is_exact else tuple(map(fold, values)),
            patterns=test.patterns if length == 1 else (),
            lists=tuple(name.text for name in test.lists),
            is_exact=test.is_exact,
            length=length,
        )
        return Test(self._feature(wanted), (IS_MEMBER,), test.place, test.negated, written=test)
