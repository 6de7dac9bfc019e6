"""Reading a Prolog term by the priorities of its operators.

A grammar may declare operators as it goes, which no table made beforehand could follow. So Lark
only finds where a term lies, and it is read here.
"""

import re
from collections.abc import Generator
from typing import NamedTuple

from sug.notation import LOOSEST, STANDARD, Notation
from sug.terms import Compound, List, Literal, Term, Variable, unwound
from sug.text import CHARACTER, QUOTED_TEXT, quote, unquoted

_TOKEN = re.compile(
    rf"""\s*(?:(?P<number>{CHARACTER}|0x[0-9a-fA-F]+|0o[0-7]+|0b[01]+|[0-9]+r[0-9]+
                |[0-9]+(?:_[0-9]+)*(?:\.[0-9]+(?:Inf|NaN)?)?(?:[eE][-+]?[0-9]+)?)
             | (?P<quoted>{QUOTED_TEXT})
             | (?P<mark>[()\[\]{{}}])
             | (?P<name>\w+|[!;,|]|(?:(?!/\*)[^\w\s()\[\]{{}}!;,|'"`%])+)
             | (?P<stray>\S)
             | (?P<end>\Z))""",
    re.VERBOSE,
)
_SIGNS = re.compile(r"(?:\\\+|[-+\\])+")

_Reading = Generator["_Reading", Term, Term]


class Unreadable(Exception):
    """The text is no term from this offset on."""

    def __init__(self, offset: int) -> None:
        self.offset = offset


class Token(NamedTuple):
    kind: str
    text: str
    start: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def is_variable(self) -> bool:
        return self.kind == "name" and (self.text[0] == "_" or self.text[0].isupper())


def tokens(text: str, start: int = 0, end: int | None = None) -> list[Token]:
    """The tokens of a text that has no comments. The last is of the kind ``end``."""
    found = _TOKEN.finditer(text, start, len(text) if end is None else end)
    return [Token(kind := m.lastgroup or "", m[kind], m.start(kind)) for m in found]


def read_term(
    text: str, notation: Notation = STANDARD, start: int = 0, end: int | None = None
) -> Term:
    """The one term that lies between ``start`` and ``end``, or else ``Unreadable``."""
    return unwound(_Reader(tokens(text, start, end), notation).whole())


class _Reader:
    def __init__(self, found: list[Token], notation: Notation) -> None:
        self._tokens, self._notation = found[::-1], notation

    def whole(self) -> _Reading:
        term = yield self._term(LOOSEST, ())
        self._expect("")
        return term

    def _takes(self, text: str) -> bool:
        return self._tokens[-1].text == text and bool(self._tokens.pop())

    def _expect(self, text: str) -> None:
        if not self._takes(text):
            raise Unreadable(self._tokens[-1].start)

    def _term(self, most: int, stops: tuple[str, ...]) -> _Reading:
        """A term of at most this priority. ``stops`` divide arguments here, and join nothing."""
        left, priority = (yield self._operand(most, stops)), 0
        while (token := self._next_operator()).kind == "name" and token.text not in stops:
            infix = self._notation.operator("infix", token.text)
            postfix = self._notation.operator("postfix", token.text)
            operator = infix if infix and not (postfix and not self._begins_term(-2)) else postfix
            if not operator or operator.priority > most or priority > operator.left:
                break
            self._tokens.pop()
            right = [(yield self._term(operator.right, stops))] if operator is infix else []
            left, priority = Compound(token.text, (left, *right), token.start), operator.priority
        return left

    def _next_operator(self) -> Token:
        """The next token. An operator is cut from a sign that clings to it, as in ``X=-1``."""
        token, operator = self._tokens[-1], self._notation.operator
        if not (operator("infix", token.text) or operator("postfix", token.text)):
            for size in range(min(len(token.text) - 1, 4), 0, -1):
                if operator("infix", token.text[:size]) and _SIGNS.fullmatch(token.text, size):
                    return self._cut(size)
        return token

    def _cut(self, size: int) -> Token:
        kind, text, start = self._tokens.pop()
        self._tokens += [Token(kind, text[size:], start + size), Token(kind, text[:size], start)]
        return self._tokens[-1]

    def _begins_term(self, position: int = -1) -> bool:
        """Whether an operand comes next, so that the operator before it is no mere atom."""
        token, operator = self._tokens[position], self._notation.operator
        if token.kind != "name":
            return token.text not in ("", ")", "]", "}")
        following = self._tokens[position - 1]
        is_functor = token.text not in ",|" and following == ("mark", "(", token.end)
        return is_functor or bool(
            operator("prefix", token.text) or not operator("infix", token.text)
        )

    def _operand(self, most: int, stops: tuple[str, ...]) -> _Reading:
        if self._tokens[-1].text.startswith("\\+\\+"):
            self._cut(2)
        token = self._tokens.pop()
        if token.kind == "number":
            return Literal(token.text, token.start)
        if token.is_variable:
            return Variable(token.text, token.start)
        if token.text in ("(", "[", "{"):
            return (yield self._bracketed(token))
        if token.kind == "quoted" and token.text[0] != "'":
            return self._text(token)
        if token.kind not in ("name", "quoted") or token.text in (",", "|"):
            raise Unreadable(token.start)
        return (yield self._named(token, most, stops))

    def _named(self, token: Token, most: int, stops: tuple[str, ...]) -> _Reading:
        """An atom, a compound term, or a prefix operator with its operand."""
        name = self._unquoted(token) if token.kind == "quoted" else token.text
        following, prefix = self._tokens[-1], self._notation.operator("prefix", token.text)
        is_joined = following.start == token.end
        is_sign = token.text == "-" and (is_joined or self._notation.has_spaced_signs)
        if is_sign and following.kind == "number":
            return Literal(f"-{self._tokens.pop().text}", token.start)
        # SUG allows a space before a word's arguments, and \+(a, b) negates both.
        may_stand_apart = not prefix or (name.isalpha() and prefix not in self._notation.declared)
        is_functor = may_stand_apart or (is_joined and name != "\\+")
        if is_functor and self._takes("("):
            arguments = yield self._items((",",))
            self._expect(")")
            assert isinstance(arguments, List)
            return Compound(name, arguments.items, token.start)
        if prefix and self._begins_term():
            operand = yield self._term(min(prefix.right, most), stops)
            return Compound(name, (operand,), token.start)
        return Compound(name, (), token.start)

    def _items(self, stops: tuple[str, ...]) -> _Reading:
        items = [(yield self._term(LOOSEST, stops))]
        while self._takes(","):
            items.append((yield self._term(LOOSEST, stops)))
        return List(tuple(items))

    def _bracketed(self, opening: Token) -> _Reading:
        closer, at = {"(": ")", "[": "]", "{": "}"}[opening.text], opening.start
        if closer != ")" and self._takes(closer):
            return List((), None, at) if closer == "]" else Compound("{}", (), at)
        term = yield self._items((",", "|")) if closer == "]" else self._term(LOOSEST, ())
        if closer == "]" and isinstance(term, List):
            tail = (yield self._term(LOOSEST, (",", "|"))) if self._takes("|") else None
            term = List(term.items, tail, at)
        self._expect(closer)
        return Compound("{}", (term,), at) if closer == "}" else term

    def _text(self, token: Token) -> Term:
        text, at = self._unquoted(token), token.start
        match "codes" if token.text[0] == "`" else self._notation.double_quotes:
            case "codes":
                return List(tuple(Literal(str(ord(letter)), at) for letter in text), None, at)
            case "chars":
                return List(tuple(Compound(letter, (), at) for letter in text), None, at)
            case "atom":
                return Compound(text, (), at)
            case _:
                return Literal(quote(text, '"'), at)

    def _unquoted(self, token: Token) -> str:
        try:
            return unquoted(token.text)
        except ValueError:
            raise Unreadable(token.start) from None
