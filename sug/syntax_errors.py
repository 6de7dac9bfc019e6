"""Lark's complaints, put in the words of a grammar writer."""

import re

from lark import UnexpectedInput, UnexpectedToken

from sug import clauses
from sug.clauses import RawClause
from sug.problems import FaultyGrammar, Place, Problem

MAX_DEPTH = 40

_CLOSER = {"(": ")", "[": "]", "{": "}", "<<": ">>", "⟨⟨": "⟩⟩", "<#": "#>", "<##": "##>"}
_PROLOG_BRACKET = re.compile(r"[(\[{}\])]")
_BRACKET = re.compile(r"<##|##>|<#|#>|<<|>>|⟨⟨|⟩⟩|[(\[{}\])]")
_SHAPES = {
    "rule": "A rule is head ++> constituents, with commas between them.",
    "clause": "A rule is head ++> body, and a Prolog clause is head :- body.",
    "directive": "A declaration is :- name(value).",
    "coordinated": "Write coordinated(phrase, conjunct).",
    "juxtaposition": "Write juxtaposition(phrase, member).",
    "fusion": "Write fusion(phrase, [rule, rule]).",
    "basicWord": "Write basicWord(category).",
    "isWord": "Write isWord(word, category) or isWord(word, [category, category]).",
}
# Slips that have a remedy of their own. In a pattern, NUL stands where the parser stopped.
_SLIPS = (
    (r"\w\[([^\]]*,)?\s*\w+\0[],]", "Write tests as [name=value, name=this|that]."),
    (r'(\+\+>|-->|,)\0".*"', "Write a word in square brackets: [word]."),
    (r"\0\?|<<[^<>]*\0>", "Write an optional constituent as << x >>."),
    (r"\w\0[;|]", "Write alternatives as <# a, b #>."),
    (r"^(isWord\s*|:-\s*\w+)\(([^()]*,)?\0[A-Z]", "Put a word that has a capital in quotes."),
)


def check_depth(clause: RawClause) -> None:
    """Refuse brackets so deep that the later passes would run out of stack."""
    depth = 0
    for bracket in _BRACKET.finditer(clause.outline):
        depth += 1 if bracket[0] in _CLOSER else -1
        if depth > MAX_DEPTH:
            cause = f"brackets are nested more than {MAX_DEPTH} deep"
            remedy = "Move the inner part to a rule of its own."
            raise FaultyGrammar(Problem(_at(clause, bracket.start()), cause, remedy))


def explain(error: UnexpectedInput, clause: RawClause) -> Problem:
    at_end = isinstance(error, UnexpectedToken) and error.token.type == "$END"
    offset = len(clause.text) if at_end else error.pos_in_stream or 0
    before, rest = clause.outline[:offset].rstrip(), clause.outline[offset:]
    here, kind = _at(clause, offset), clauses.kind(clause)
    opened = _innermost_open(before, _BRACKET if kind == "rule" else _PROLOG_BRACKET)
    inside = opened[0] if opened else ""
    word = re.match(r"##>|#>|>>|\w+|[-+=:]*>|\S", clause.text[offset:])
    found = f"'{word[0]}'" if word else "the end of the clause"
    closes = bool(word and word[0] in _CLOSER.values())

    if opened and (at_end or (closes and not rest.startswith(_CLOSER[inside]))):
        remedy = f"Add '{_CLOSER[inside]}' before {found}."
        return Problem(_at(clause, opened.start()), f"this '{inside}' is never closed", remedy)
    if closes and not opened:
        return Problem(here, f"{found} closes nothing", "Remove it, or add its opening bracket.")
    for pattern, remedy in _SLIPS:
        if kind != "clause" and re.search(pattern, f"{before[-80:]}\0{clause.text[offset:][:80]}"):
            return Problem(here, f"did not expect {found}", remedy)
    if rest.startswith(("'", '"')):
        return Problem(here, "this quote is never closed", "Close it on the same line.")
    if rest.startswith("/*"):
        return Problem(here, "this comment is never closed", "Close it with */.")
    if re.search(r"(?:^|[,>]\s*)[A-Z]\w*$", before) or (not before and rest[0].isupper()):
        name = re.search(r"\w*$", before)
        remedy = "Begin the name with a small letter, or put it in quotes."
        place = _at(clause, name.start() if name else 0)
        return Problem(place, "a name that begins with a capital is a variable", remedy)
    if kind == "rule" and not opened and not re.search(r"\+\+>|-->", before):
        return Problem(here, f"expected '++>' but found {found}", _SHAPES["rule"])
    if inside == "[" and kind != "clause" and not (at_end or rest[0].isalnum()):
        return Problem(
            here, f"did not expect {found}", "Put punctuation in quotes: [',', 'e-mail']."
        )
    if before.endswith((",", "++>", "-->", "<<", "<#")) and (at_end or closes or rest[0] == ","):
        remedy = "Add one, or remove the comma. Write [] for nothing."
        return Problem(here, f"expected a constituent but found {found}", remedy)
    if re.match(r"[\w\[(<⟨^~{]", rest) and re.search(r"[\w\])>⟩}*+]$", before):
        remedy = "Add a comma, or a full stop if a new clause begins here."
        return Problem(here, f"something is missing before {found}", remedy)
    shape = _SHAPES.get(kind) or _SHAPES[clause.text.partition("(")[0].strip()]
    return Problem(here, f"did not expect {found}", shape)


def _at(clause: RawClause, offset: int) -> Place:
    return Place(clause.place.source, clause.place.offset + offset)


def _innermost_open(outline: str, brackets: re.Pattern[str]) -> re.Match[str] | None:
    stack = []
    for bracket in brackets.finditer(outline):
        if bracket[0] in _CLOSER:
            stack.append(bracket)
        elif stack and _CLOSER[stack[-1][0]] == bracket[0]:
            stack.pop()
    return stack[-1] if stack else None
