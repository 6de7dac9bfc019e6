"""Saying why a search has found nothing."""

import unicodedata
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import replace

from msgspec import Struct

from pysupp.core.parsed import spaced
from pysupp.core.records import Token
from pysupp.search.automaton import Automaton
from pysupp.search.slots import SearchedSentence, WordLookup
from sug import patterns
from sug.patterns import ANY_SLOT, Part
from sug.problems import Problem
from sug.syntax import ANY_WORD, Symbol
from sug.terms import Variable
from sug.text import fold, quote


class Absences(Struct, tag=True):
    """What some sentences without a match lack, as plain data that a worker can send."""

    remedies: dict[int, str]
    """By its place among the required symbols, each that matches nothing. It may have a remedy."""


class Witness:
    """Watches which parts of a pattern match anything on their own, until the whole does."""

    def __init__(self, pattern: Part, compiled: Callable[[Part], Automaton]) -> None:
        self._symbols = patterns.required(pattern)
        self._absent = {at: compiled(_alone(symbol)) for at, symbol in enumerate(self._symbols)}
        self._words: set[Token] = set()
        self._lookup: WordLookup | None = None
        self._has_match = False

    def note(self, searched: SearchedSentence, has_match: bool) -> None:
        self._has_match |= has_match
        if self._absent and not self._has_match:
            self._absent = {n: x for n, x in self._absent.items() if not any(x.matches(searched))}
            self._words.update(searched.sentence.tokens)
        self._lookup = searched.lookup

    def absences(self) -> Absences | None:
        """None if there was a match, or no sentence."""
        if self._has_match or self._lookup is None:
            return None
        lemma = self._lookup.lemma
        words = sorted({(fold(x.form), fold(lemma(x))) for x in self._words if self._absent})
        return Absences({n: next(_remedies(self._symbols[n], words), "") for n in self._absent})


def reason(pattern: Part, lexical: Collection[str], found: Iterable[Absences]) -> str | None:
    """Why nothing matches, from what each run of the sentences lacks, if that can be known."""
    lacks = [each.remedies for each in found]
    if not lacks:
        return "nothing matches, as the input has no sentences"
    required = patterns.required(pattern)
    for number, symbol in enumerate(required):
        if all(number in each for each in lacks):
            kind = "word" if symbol.name == ANY_WORD else "slot" if symbol.name == ANY_SLOT else ""
            what = f"no {kind or symbol.name}{' like this' if symbol.tests else ''}"
            remedy = max(each[number] for each in lacks) or "Loosen this part, or leave it out."
            cause = f"nothing matches, as the text has {what}"
            return str(Problem(symbol.place, cause, remedy, "warning"))
    if len(required) < 2:
        return None
    cause = "nothing matches: each part that the pattern needs occurs, but never in this way"
    if patterns.is_of_words(pattern, lexical):
        return f"{cause}\n  To allow other words between them, write: [this], ..., [that]."
    remedy = "A phrase matches only beside the other slots of its parent, and _ is such a slot."
    return f"{cause}\n  {remedy} Look inside one with 'containing', or write [_] for any word."


def _alone(symbol: Symbol) -> Symbol:
    """A symbol without the tests that tie it to others."""
    tests = tuple(test for test in symbol.tests if not isinstance(test.values, Variable))
    return replace(symbol, tests=tests, agrees=False)


def _remedies(symbol: Symbol, words: list[tuple[str, str]]) -> Iterator[str]:
    """Advice for a value that the text has with other accents, or as a lemma and not as a form."""
    for test in symbol.tests:
        if test.name not in ("form", "lemma") or isinstance(test.values, Variable) or test.negated:
            continue
        for value in map(fold, test.values):
            bare = unaccented(value)
            for form, lemma in words:
                own, other = (form, lemma) if test.name == "form" else (lemma, form)
                if value == other != own:
                    yield f"Write {symbol.name}[lemma={_written(lemma)}] for all its forms."
                for word in spaced(own).split():
                    if word != value and unaccented(word) == bare:
                        yield f"Did you mean '{word}'?"


def _written(word: str) -> str:
    return word if word.isalpha() else quote(word)


def unaccented(text: str) -> str:
    if text.isascii():
        return text
    return "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
