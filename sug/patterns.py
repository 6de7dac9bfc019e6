"""Patterns: the body of a rule, read in order to search slot structures.

A pattern adds ``_`` for any slot, ``...`` to skip slots, and ``with`` and ``containing`` to look
inside a phrase. A label may stand before any part of it.
"""

import unicodedata
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from functools import cache
from importlib.resources import files
from typing import Any

from lark import Lark, Token, v_args

from sug import clauses, cql, syntax
from sug.parser import Builder, parsed
from sug.problems import FaultyGrammar, Place, Problem, Source
from sug.syntax import ANY_WORD, Choice, Element, Repeat, Sequence, Symbol, Test

ANY_SLOT = "_"


@dataclass(frozen=True)
class Skip:
    """Any slots, as few as possible."""


@dataclass(frozen=True)
class Labelled:
    label: str
    body: "Part"


@dataclass(frozen=True)
class Inside:
    """A slot that matches ``phrase``, among whose own slots ``body`` matches."""

    phrase: "Part"
    body: "Part"
    is_deep: bool
    """Whether the slots of any phrase within it will do."""


Part = Element | Skip | Labelled | Inside
"""The elements of a rule hold parts here, wherever they would hold elements."""


def read(text: str) -> Part:
    """The syntax tree of a pattern, or else ``FaultyGrammar``."""
    source = Source("pattern", unicodedata.normalize("NFC", text))
    try:
        return _read(source)
    except FaultyGrammar:
        if not (meant := cql.as_pattern(source.text)) or not _is_pattern(meant):
            raise
        cause = "this is CQL, and a pattern is written in SUG"
        raise FaultyGrammar(Problem(Place(source, 0), cause, f"Write {meant}")) from None


def _read(source: Source) -> Part:
    whole = clauses.whole(source)
    if whole.outline.rstrip().endswith(".") and not whole.outline.rstrip().endswith(".."):
        whole = replace(whole, text=whole.text.rstrip()[:-1], outline=whole.outline.rstrip()[:-1])
    if not whole.text.strip():
        cause, remedy = "the pattern is empty", "Write the body of a rule, such as: np, verbGroup."
        if source.text.lstrip().startswith("%"):
            cause, remedy = f"{cause}, as % begins a comment", "Write ['%'] for that sign."
        raise FaultyGrammar(Problem(Place(source, 0), cause, remedy))
    pattern: Part = parsed(whole, "body", _lark(), _PatternBuilder(whole.place))
    return pattern


def _is_pattern(text: str) -> bool:
    try:
        _read(Source("pattern", text))
    except FaultyGrammar:
        return False
    return True


def walk(part: Part, *, into_phrases: bool = True) -> Iterator[Part]:
    yield part
    match part:
        case Inside(phrase, body):
            inner: tuple[Part, ...] = (phrase, body) if into_phrases else (phrase,)
        case Labelled(_, body):
            inner = (body,)
        case Skip():
            inner = ()
        case _:
            inner = syntax.parts(part)
    for each in inner:
        yield from walk(each, into_phrases=into_phrases)


def symbols(part: Part, *, into_phrases: bool = True) -> list[Symbol]:
    return [each for each in walk(part, into_phrases=into_phrases) if isinstance(each, Symbol)]


def labels(part: Part) -> tuple[str, ...]:
    return tuple(dict.fromkeys(each.label for each in walk(part) if isinstance(each, Labelled)))


def required(part: Part) -> list[Symbol]:
    """The symbols that every match must have, in their order."""
    match part:
        case Symbol():
            return [part]
        case Inside(phrase, body):
            return required(phrase) + required(body)
        case Labelled(_, body) | syntax.Lookahead(body, wanted=True):
            return required(body)
        case Repeat(body, least=least) if least:
            return required(body)
        case Sequence(items):
            return [symbol for item in items for symbol in required(item)]
        case _:
            return []


def is_of_words(part: Part, lexical: Collection[str]) -> bool:
    """Whether it names words and ``lexical`` categories alone, and so asks nothing of phrases."""
    names = {symbol.name for symbol in symbols(part)}
    has_inside = any(isinstance(each, Inside) for each in walk(part))
    return bool(names) and names <= {ANY_WORD, *lexical} and not has_inside


def agreeing(body: Part) -> list[Symbol]:
    """The symbols marked ``~`` and their head, which is found as in a rule."""
    own = symbols(body, into_phrases=False)
    marked = [symbol for symbol in own if symbol.agrees]
    heads = [symbol for symbol in own if symbol.is_head] or _unmarked_heads(body)
    return marked and marked + heads


def _unmarked_heads(part: Part) -> list[Symbol]:
    match part:
        case Symbol(agrees=False):
            return [part]
        case Labelled(_, body) | Inside(body):
            return _unmarked_heads(body)
        case Repeat(body, least=least) if least:
            return _unmarked_heads(body)
        case Choice(branches):
            return [head for branch in branches for head in _unmarked_heads(branch)]
        case Sequence(items):
            return next(filter(None, map(_unmarked_heads, items)), [])
        case _:
            return []


def is_one_slot(part: Part) -> bool:
    match part:
        case Labelled(_, body):
            return is_one_slot(body)
        case Choice(branches):
            return all(map(is_one_slot, branches))
        case _:
            return isinstance(part, Symbol | Inside)


@cache
def _lark() -> Lark:
    text = "\n".join(
        files("sug").joinpath(x).read_text("utf-8") for x in ("sug.lark", "pattern.lark")
    )
    return Lark(text, parser="lalr", start="body")


@v_args(inline=True)
class _PatternBuilder(Builder):
    def skip(self) -> Part:
        return Skip()

    def any_slot(self, sign: Token, tests: tuple[Test, ...] | None) -> Part:
        return Symbol(ANY_SLOT, self._place(sign), tests=tests or ())

    def searched(self, phrase: Part, word: Token, body: Part) -> Part:
        if not is_one_slot(phrase):
            raise self._fault(word, f"'{word}' must follow one phrase", f"Write np {word} noun.")
        return Inside(phrase, body, is_deep=word == "containing")

    def with_label(self, label: Token, element: Any) -> Any:
        return Labelled(str(label), element)

    def with_mark(self, mark: Token, element: Any) -> Any:
        match element:
            case Labelled(_, body):
                return replace(element, body=self.with_mark(mark, body))
            case Inside(phrase):
                return replace(element, phrase=self.with_mark(mark, phrase))
            case _:
                return super().with_mark(mark, element)

    def one_or_more(self, body: Any, plus: Token) -> Any:
        return _label_outside(super().one_or_more(body, plus))

    def zero_or_more(self, body: Any, star: Token) -> Any:
        return _label_outside(super().zero_or_more(body, star))

    def bounded(self, body: Any, bounds: Token) -> Any:
        return _label_outside(super().bounded(body, bounds))

    def not_ahead(self, body: Any) -> Any:
        return self._unlabelled(super().not_ahead(body))

    def ahead(self, body: Any) -> Any:
        return self._unlabelled(super().ahead(body))

    def cut(self) -> Element:
        remedy = "Remove it: a search takes the first way in which the pattern matches."
        raise FaultyGrammar(self._at("!", "a pattern needs no cut", remedy))

    def goal(self, brace: Token, term: object) -> Element:
        raise self._fault(brace, "a pattern cannot run Prolog", _USE_TESTS)

    def case(self, opening: Token, test: object, body: object) -> Any:
        raise self._fault(opening, "a pattern cannot run Prolog", _USE_TESTS)

    def _unlabelled(self, lookahead: Element) -> Element:
        for label in labels(lookahead)[:1]:
            remedy = "Remove the label, or look inside a phrase: clause with X:np with Y:pp."
            raise FaultyGrammar(self._at(f"{label}:", "a lookahead captures nothing", remedy))
        return lookahead

    def _at(self, text: str, cause: str, remedy: str) -> Problem:
        """Lark keeps no place for punctuation, so it is looked for."""
        source = self._start.source
        offset = clauses.whole(source).outline.find(text)
        return Problem(Place(source, max(offset, 0)), cause, remedy)


_USE_TESTS = "Write a test such as np[number=plural], or put the rule in a grammar."


def _label_outside(repeat: Any) -> Any:
    """``A:adjective+`` captures all its rounds."""
    if isinstance(repeat.body, Labelled):
        return Labelled(repeat.body.label, replace(repeat, body=repeat.body.body))
    return repeat
