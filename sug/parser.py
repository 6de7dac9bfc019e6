"""From the text of one clause to its syntax tree, by way of Lark."""

import re
import warnings
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, reduce
from importlib.resources import files
from typing import Any

from lark import Lark, Token, Transformer, UnexpectedInput, UnexpectedToken, v_args
from lark.exceptions import VisitError

from sug import clauses, dcg_rules, syntax, terms
from sug.clauses import RawClause
from sug.notation import STANDARD, Notation
from sug.problems import FaultyGrammar, Place, Problem
from sug.syntax import CALL, Element, Name, Symbol, Test
from sug.syntax_errors import check_depth, explain
from sug.term_reader import Unreadable, read_term
from sug.terms import ANONYMOUS, TRUE, Compound, Term, Variable
from sug.text import unquoted

MAX_BOUND_DIGITS = 6


@dataclass(frozen=True)
class Directive:
    name: Name
    arguments: tuple[Name, ...]
    rule: syntax.Rule | None = None
    """A whole rule that is the argument. ``arguments`` then has the name of its head."""
    has_brackets: bool = False


Statement = (
    syntax.Definition
    | syntax.Clause
    | Directive
    | list[Symbol]
    | tuple[syntax.DictionaryEntry, ...]
)


@cache
def _lark() -> Lark:
    text = "\n".join(files("sug").joinpath(x).read_text("utf-8") for x in ("sug.lark", "dcg.lark"))
    return Lark(text, parser="lalr", start=["rule", "meta_rule", "directive"])


def parse(clause: RawClause, notation: Notation) -> Statement:
    """Read one clause as SUG or, failing that, as Prolog. Or else raise ``FaultyGrammar``."""
    kind = clauses.kind(clause)
    if kind == "clause":
        return _prolog_statement(clause, notation)
    try:
        statement: Statement = parsed(clause, kind, _lark(), Builder(clause.place, notation))
    except FaultyGrammar:
        if kind == "rule":
            with suppress(FaultyGrammar):
                return _prolog_statement(clause, notation)
        raise
    return statement


def prolog_term(clause: RawClause, notation: Notation) -> Term:
    """Read a whole clause as one term."""
    check_depth(clause)
    try:
        return read_term(clause.text, notation)
    except Unreadable as stop:
        raise FaultyGrammar(explain(stop.offset, clause, "clause")) from None


def _prolog_statement(clause: RawClause, notation: Notation) -> Statement:
    def locate(term: Term) -> Place:
        return Place(clause.place.source, clause.place.offset + term.offset)

    match prolog_term(clause, notation):
        case Compound("-->", (head, body)):
            with suppress(dcg_rules.NoRule):
                return dcg_rules.rule(head, body, locate)
        case Compound(":-", (Compound() as head, body)) if dcg_rules.can_be_defined(head):
            return syntax.Clause(head, terms.as_goal(body), clause.place)
        case Compound() as head if dcg_rules.can_be_defined(head):
            return syntax.Clause(head, TRUE, clause.place)
    remedy = "Write a rule as head ++> body, or a Prolog clause as head :- body."
    raise FaultyGrammar(Problem(clause.place, "this is neither a rule nor a clause", remedy))


def parsed(clause: RawClause, start: str, lark: Lark, builder: "Builder") -> Any:
    check_depth(clause)
    builder.clause = clause
    try:
        return builder.transform(lark.parse(clause.text, start=start))
    except UnexpectedInput as error:
        at_end = isinstance(error, UnexpectedToken) and error.token.type == "$END"
        offset = len(clause.text) if at_end else error.pos_in_stream or 0
        raise FaultyGrammar(explain(offset, clause, start)) from None
    except VisitError as error:
        raise error.orig_exc from None


@v_args(inline=True)
class Builder(Transformer[Token, Statement]):
    """One method for each name in ``sug.lark`` and ``dcg.lark``."""

    clause: RawClause

    def __init__(self, start: Place, notation: Notation = STANDARD) -> None:
        super().__init__(visit_tokens=False)
        self._start, self._notation = start, notation

    def _place(self, token: Token) -> Place:
        return Place(self._start.source, self._start.offset + (token.start_pos or 0))

    def _fault(self, token: Token, cause: str, remedy: str) -> FaultyGrammar:
        return FaultyGrammar(Problem(self._place(token), cause, remedy))

    def _text(self, token: Token) -> str:
        """What a name, number or quoted text says."""
        try:
            return unquoted(token) if token.type in ("QUOTED", "STRING") else str(token)
        except ValueError as escape:
            cause, remedy = f"'{escape}' is no escape", "Write a backslash as \\\\."
            raise self._fault(token, cause, remedy) from None

    def _term(self, first: Token, last: Token) -> Term:
        """The term that runs from one token to another."""
        return self._read(self.clause.text, first.start_pos or 0, last.end_pos)

    def _read(self, text: str, start: int, end: int | None) -> Term:
        try:
            return read_term(text, self._notation, start, end)
        except Unreadable as stop:
            raise FaultyGrammar(explain(stop.offset, self.clause, "term")) from None

    def _annotated(self, element: Element, token: Token, **changes: Any) -> Element:
        """``element`` with a mark or a label on the one constituent that it matches."""
        match element:
            case Symbol():
                return replace(element, **changes)
            case syntax.Choice(branches):
                return syntax.Choice(tuple(self._annotated(b, token, **changes) for b in branches))
            case syntax.Optional(body):
                return syntax.Optional(self._annotated(body, token, **changes))
            case _:
                cause = f"'{token}' must stand before a single constituent"
                raise self._fault(token, cause, "Move it inside, or make the group a rule.")

    # Rules

    def rule(self, head: Symbol, arrow: Token, body: Element) -> syntax.Rule:
        return syntax.Rule(head, body, head.term if arrow == "++>" else None)

    def body(self, *elements: Element) -> Element:
        return syntax.sequence(*elements)

    def branches(self, *branches: Element) -> Element:
        """As in Prolog, ``(a -> b) ; c`` is ``a -> b ; c``."""
        is_plain = len(branches) == 1 and not _has_arrow(branches[0])
        return (
            branches[0] if is_plain else syntax.Choice(tuple(_lone_arrow(b) or b for b in branches))
        )

    def elements(self, *elements: Element) -> Element:
        """In ``(a -> b), [] ; c``, the arrow stays apart from ``c``."""
        whole = syntax.sequence(*elements)
        return syntax.Choice((whole,)) if len(elements) > 1 and _lone_arrow(whole) else whole

    def branch(self, first: Element, arrow: Token | None, then: Element | None) -> Element:
        if then is None:
            return first
        return syntax.sequence(first, syntax.Then(str(arrow)), self.branches(then))

    def variable_symbol(self, name: Token) -> Element:
        return Symbol(CALL, self._place(name), (Variable(str(name)),))

    def string_symbol(self, string: Token) -> Element:
        """Among words, a string is text unless the grammar has asked for characters or atoms."""
        notation = STANDARD if self._notation.double_quotes == "codes" else self._notation
        self._text(string)
        return dcg_rules.element(read_term(string, notation), lambda _: self._place(string))

    def zero_or_more(self, body: Element, star: Token) -> Element:
        return syntax.Repeat(body, self._place(star))

    def one_or_more(self, body: Element, plus: Token) -> Element:
        return self._repeat(body, plus, 1, None)

    def bounded(self, body: Element, bounds: Token) -> Element:
        low, comma, high = (part.strip() for part in bounds[1:-1].partition(","))
        if len(low) > MAX_BOUND_DIGITS or len(high) > MAX_BOUND_DIGITS:
            raise self._fault(bounds, "no sentence is that long", "Write * or + for any number.")
        least = int(low or 0)
        most = int(high) if high else None if comma else least
        if most is not None and most < max(least, 1):
            remedy = "Write the least and then the most, like {1,3}."
            raise self._fault(bounds, f"{bounds} allows no round", remedy)
        return self._repeat(body, bounds, least, most)

    def _repeat(self, body: Element, sign: Token, least: int, most: int | None) -> Element:
        if least and any(map(syntax.is_cut, syntax.walk(body))):
            remedy = "Write the rounds that are required apart: x, (x, !)*."
            raise self._fault(sign, f"'!' cannot stand inside '{sign}'", remedy)
        return syntax.Repeat(body, self._place(sign), least, most)

    def not_ahead(self, body: Element) -> Element:
        return syntax.Lookahead(body, wanted=False)

    def ahead(self, body: Element) -> Element:
        return syntax.Lookahead(body, wanted=True)

    def cut(self) -> Element:
        return syntax.Cut()

    def braces(self, *pieces: Token) -> Element:
        held = self._term(pieces[0], pieces[-1])
        assert isinstance(held, Compound)
        goal = terms.as_goal(held.arguments[0]) if held.arguments else None
        return self.goal(pieces[0], goal) if goal else syntax.NOTHING

    def goal(self, brace: Token, term: Term) -> Element:
        return syntax.Cut() if term == Compound("!") else syntax.Goal(term, self._place(brace))

    def with_mark(self, mark: Token, element: Element) -> Element:
        return self._annotated(element, mark, **{"is_head" if mark == "^" else "agrees": True})

    def with_label(self, label: Token, element: Element) -> Element:
        return self._annotated(element, label, label=Variable(str(label)))

    def terminals(self, *words: Symbol | None) -> Element:
        return syntax.sequence(*filter(None, words))

    def optional(self, body: Element) -> Element:
        return syntax.Optional(body)

    def choice(self, *branches: Element) -> Element:
        return syntax.Choice(branches)

    def conditional(self, *cases: tuple[syntax.Goal, Element]) -> Element:
        return syntax.Conditional(*zip(*cases, strict=True))

    def case(self, opening: Token, test: Term, body: Element) -> tuple[syntax.Goal, Element]:
        if isinstance(test, Compound) and test.name == "{}" and test.arguments:
            test = test.arguments[0]
        condition = syntax.Goal(TRUE if test == ANONYMOUS else test, self._place(opening))
        is_nothing = body == Symbol(CALL, condition.place, (ANONYMOUS,))
        return condition, syntax.NOTHING if is_nothing else body

    def symbol(
        self, name: Token, arguments: tuple[Term, ...] | None, tests: tuple[Test, ...] | None
    ) -> Symbol:
        return Symbol(self._text(name), self._place(name), arguments or (), tests or ())

    def parameters(self, *pieces: Token) -> tuple[Term, ...]:
        """The bracket is read as the arguments of a name, which stands in the place before it."""
        start = (pieces[0].start_pos or 0) - 1
        text = f"{' ' * start}f{self.clause.text[start + 1 : pieces[-1].end_pos]}"
        held = self._read(text, start, len(text))
        assert isinstance(held, Compound)
        return held.arguments

    def term_value(self, *pieces: Token) -> Term:
        return self._term(pieces[0], pieces[-1])

    condition = term_value

    def test(self, name: Token, operator: Token, value: Token | tuple[Token, ...] | Term) -> Test:
        if isinstance(value, Token | tuple):
            test = self._test(self._text(name), value, self._place(name))
        else:
            test = Test(self._text(name), (), self._place(name), term=value)
        return replace(test, negated=operator.startswith("\\"), is_exact=operator.endswith("=="))

    def terminal(self, value: Token | tuple[Token, ...]) -> Symbol:
        place = self._place(value if isinstance(value, Token) else value[0])
        tests = () if value == "_" else (self._test("form", value, place),)
        return Symbol(syntax.ANY_WORD, place, tests=tests, lexical=True)

    def _test(self, name: str, value: Token | tuple[Token, ...], place: Place) -> Test:
        if isinstance(value, Token):
            return Test(name, Variable(str(value)), place)
        return Test(
            name,
            tuple(self._text(v) for v in value if v.type not in ("PATTERN", "LIST")),
            place,
            patterns=tuple(self._pattern(v) for v in value if v.type == "PATTERN"),
            lists=tuple(Name(v[1:], self._place(v)) for v in value if v.type == "LIST"),
        )

    def _pattern(self, token: Token) -> str:
        try:
            with warnings.catch_warnings(action="error"):  # [[:alpha:]] is only warned of.
                return re.compile(token[1:-1]).pattern
        except (re.error, OverflowError, Warning) as error:
            remedy = "Write it as for Python's re, with \\ before a special character."
            raise self._fault(token, f"this is no regular expression: {error}", remedy) from None

    def _tuple(self, *children: object) -> tuple[object, ...]:
        return children

    tests = values = symbols = _tuple

    # Meta-rules and declarations

    def coordinated(self, head: Symbol, conjunct: Symbol, conjunction: Element | None) -> Statement:
        return syntax.Coordination(head, conjunct, True, conjunction)

    def juxtaposition(self, head: Symbol, conjunct: Symbol) -> Statement:
        return syntax.Coordination(head, conjunct, False)

    def fusion(self, head: Symbol, members: tuple[Symbol, ...]) -> Statement:
        return syntax.Fusion(head, members)

    def basic_word(self, categories: tuple[Symbol, ...]) -> Statement:
        return list(categories)

    def is_word(self, form: Token, entries: tuple[Symbol, ...]) -> Statement:
        return tuple(syntax.DictionaryEntry(self._text(form), entry) for entry in entries)

    def directive(self, name: Token, *lists: tuple[Name, ...]) -> Statement:
        names = reduce(tuple.__add__, lists)
        return Directive(
            Name(str(name), self._place(name)), names, None, "[" in self.clause.outline
        )

    def rule_directive(self, name: Token, rule: syntax.Rule) -> Statement:
        symbol = Name(rule.head.name, rule.head.place)
        return Directive(Name(str(name), self._place(name)), (symbol,), rule)

    def names(self, *tokens: Token | None) -> tuple[Name, ...]:
        return tuple(Name(self._text(token), self._place(token)) for token in tokens if token)

    def group(self, *pieces: Token) -> Token:
        """Brackets with all that they hold, as one token."""
        return Token("PROLOG", "", pieces[0].start_pos, end_pos=pieces[-1].end_pos)


def _lone_arrow(element: Element) -> Element | None:
    """The one branch of ``(a -> b)``."""
    match element:
        case syntax.Choice((branch,)) if _has_arrow(branch):
            return branch
    return None


def _has_arrow(branch: Element) -> bool:
    return any(isinstance(item, syntax.Then) for item in syntax.items_of(branch))
