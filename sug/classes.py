"""Lists, regular expressions and exact spellings, turned into tests of hidden features.

Each such test defines a class of words, and the host gives every word a feature for each class.
So the rest of the translator, and Prolog, deal only in plain values.
"""

from dataclasses import replace

from sug import syntax
from sug.membership import IS_MEMBER
from sug.program import WordClass
from sug.syntax import XPOS, Choice, Element, Grammar, Symbol, Test
from sug.text import fold


class Classes:
    """The word classes that the rules so far have needed."""

    def __init__(self, grammar: Grammar, has_own_xpos: bool) -> None:
        self.found: dict[WordClass, str] = {}
        self._has_own_xpos = has_own_xpos
        self._longest = {
            name: max((entry.count(" ") + 1 for entry in listed.entries), default=1)
            for name, listed in grammar.lists.items()
        }

    def plain(self, symbol: Symbol) -> Element:
        """``symbol`` with plain tests. A terminal takes an entry of several words, if it can."""
        one = replace(symbol, tests=tuple(map(self._plain, symbol.tests)))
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
                replace(symbol, tests=(*others, self._member(test, length))),
                *[later] * (length - 1),
            )
            for length in range(longest, 1, -1)
        ]
        return Choice((*several, one)) if several else one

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
        feature = self.found.setdefault(wanted, f"{test.name} class {len(self.found) + 1}")
        return Test(feature, (IS_MEMBER,), test.place, test.negated, written=test)
