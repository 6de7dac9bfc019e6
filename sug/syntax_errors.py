"""Lark's complaints, put in the words of a grammar writer."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from sug.clauses import RawClause
from sug.problems import FaultyGrammar, Place, Problem

MAX_DEPTH = 40

_CLOSER = {"(": ")", "[": "]", "{": "}", "<<": ">>", "⟨⟨": "⟩⟩", "<#": "#>", "<##": "##>"}
_PROLOG_BRACKET = re.compile(r"[(\[{}\])]")
_BRACKET = re.compile(r"<##|##>|<#|#>|<<|>>|⟨⟨|⟩⟩|[(\[{}\])]")
_ESCAPE_REMEDY = "Add a comma before it, or write a backslash as \\\\."
_PROLOG = ("clause", "term")
_SHAPES = {
    "rule": "A rule is head ++> constituents, with commas between them.",
    "pattern": "A pattern is constituents with commas between them: np, ..., verbGroup.",
    "clause": "A rule is head ++> body, and a Prolog clause is head :- body.",
    "term": "An argument or a goal is a Prolog term.",
    "directive": "A declaration is :- name(value).",
    "coordinated": "Write coordinated(phrase, conjunct).",
    "juxtaposition": "Write juxtaposition(phrase, member).",
    "fusion": "Write fusion(phrase, [rule, rule]).",
    "basicWord": "Write basicWord(category).",
    "isWord": "Write isWord(word, category) or isWord(word, [category, category]).",
}
# Slips that have a remedy of their own, which may repeat the groups of the pattern. In a pattern,
# NUL stands where the parser stopped.
_ITEM = r"[\w']+(?:\([^()]*\))?(?:\[[^][]*\])?|\[[^][]*\]"
_VALUE = r"[\w|']+"
_SLIPS: tuple[tuple[str, Callable[[re.Match[str]], str]], ...] = (
    (
        r"(\w+)\[([^][]*,\s*)?\0([A-Z]\w*)\s*=\s*\??(\w+)|\[([A-Z]\w*)\0=\s*(\w+)",
        lambda m: (
            f"Write {m[1] or 'word'}['{m[3] or m[5]}'={(m[4] or m[6]).lower()}] for a feature as "
            "the treebank has it, or use the tagset's own names, like case=nominative."
        ),
    ),
    (
        rf"(\w+)\0(?:!=|<>|/=|~=|≠)\s*({_VALUE})",
        lambda m: f"Write {m[1]}\\={m[2]}.",
    ),
    (rf"\w\[(?:[^][]*,\s*)?(\w+)\0:\s*({_VALUE})", lambda m: f"Write {m[1]}={m[2]}."),
    (r"(\w+)=\0\?(\w+)", lambda m: f"Write a variable with a capital: {m[1]}={m[2].title()}."),
    (
        rf"(?<![\w\])])\s*\[(\w+)\0(\\?==?)\s*({_VALUE})",
        lambda m: f"Put a category before a test: word[{m[1]}{m[2]}{m[3]}].",
    ),
    (
        r"\w\[([^\]]*,)?\s*\w+\0[],]",
        lambda _: "Write tests as [name=value, name=this|that].",
    ),
    (
        r"\0\?|<<[^<>]*\0>",
        lambda _: "Write an optional constituent as << x >>.",
    ),
    (
        rf"^({_ITEM})\0->\s*({_ITEM})",
        lambda m: f"A rule is head ++> constituents: {m[1]} ++> {m[2]}.",
    ),
    (
        rf"({_ITEM})\0[;|]\s*({_ITEM})",
        lambda m: f"Write alternatives as <# {m[1]}, {m[2]} #>, with a sequence in parentheses.",
    ),
    (r"[\w)>\]]\0[;|]", lambda _: "Write alternatives as <# a, b #>."),
    (
        rf"\b([^\W\d]\w*)\0:\s*({_ITEM})",
        lambda m: f"A label is a variable: write {m[1][0].upper()}{m[1][1:]}:{m[2]}.",
    ),
    (
        r"^(isWord\s*|:-\s*\w+)\(([^()]*,)?\[?\0[A-Z]",
        lambda _: "Put a word that has a capital in quotes.",
    ),
)
_SLIPS_IN_PATTERNS: tuple[tuple[str, Callable[[re.Match[str]], str]], ...] = (
    (
        r"(\w+)\s+(with|containing)\0\s*($|[,)])",
        lambda m: f"Say what to look for inside it: {m[1]} {m[2]} noun.",
    ),
    (r"\0\s*\.\.|\.\.\.\0", lambda _: "Write three dots between commas: np, ..., verbGroup."),
    (
        r"(?:^|,)\0\s*\"([^\"]+)\"",
        lambda m: f"Write words in square brackets: [{', '.join(m[1].lower().split())}].",
    ),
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


@dataclass(frozen=True)
class _Stop:
    """Where in a clause the parser stopped, and what stands around that place."""

    clause: RawClause
    kind: str
    """What was being read: a key of `_SHAPES`, or else a fact that its first word names."""
    offset: int
    at_end: bool
    before: str
    rest: str
    opened: re.Match[str] | None
    """The innermost bracket that is still open."""
    word: str
    """What the parser could not take. It is empty at the end."""

    @property
    def found(self) -> str:
        if self.word:
            return f"'{self.word}'"
        return "the end of the pattern" if self.kind == "pattern" else "the end of the clause"

    @property
    def is_at_closer(self) -> bool:
        return self.word in _CLOSER.values()

    def problem(self, cause: str, remedy: str) -> Problem:
        return Problem(_at(self.clause, self.offset), cause, remedy)


def explain(offset: int, clause: RawClause, start: str) -> Problem:
    """Say what is wrong with a clause, by the first diagnosis that fits."""
    stop = _stop(offset, clause, start)
    for diagnose in (_unbalanced_bracket, _known_slip, _misread_text, _operator, _missing_part):
        if problem := diagnose(stop):
            return problem
    shape = _SHAPES.get(stop.kind) or _SHAPES[clause.text.partition("(")[0].strip()]
    return stop.problem(f"did not expect {stop.found}", shape)


def _stop(offset: int, clause: RawClause, start: str) -> _Stop:
    at_end = offset >= len(clause.text)
    kind = "pattern" if start == "body" else start
    before = clause.outline[:offset].rstrip()
    brackets = _BRACKET if kind in ("rule", "pattern") else _PROLOG_BRACKET
    word = re.match(r"##>|#>|>>|!=|\w+|[-+=:]*>|\S", clause.text[offset:])
    return _Stop(
        clause=clause,
        kind=kind,
        offset=offset,
        at_end=at_end,
        before=before,
        rest=clause.outline[offset:],
        opened=_innermost_open(before, brackets),
        word=word[0] if word else "",
    )


def _unbalanced_bracket(stop: _Stop) -> Problem | None:
    if stop.opened:
        bracket, closer = stop.opened[0], _CLOSER[stop.opened[0]]
        if stop.at_end or (stop.is_at_closer and not stop.rest.startswith(closer)):
            place = _at(stop.clause, stop.opened.start())
            remedy = f"Add '{closer}' before {stop.found}."
            return Problem(place, f"this '{bracket}' is never closed", remedy)
    elif stop.is_at_closer:
        remedy = "Remove it, or add its opening bracket."
        return stop.problem(f"{stop.found} closes nothing", remedy)
    return None


def _known_slip(stop: _Stop) -> Problem | None:
    if stop.kind in _PROLOG:
        return None
    text = stop.clause.text
    around = f"{text[: stop.offset].rstrip()[-200:]}\0{text[stop.offset :][:80]}"
    slips = (*_SLIPS_IN_PATTERNS, *_SLIPS) if stop.kind == "pattern" else _SLIPS
    for pattern, advise in slips:
        if slip := re.search(pattern, around, re.DOTALL):
            return stop.problem(f"did not expect {stop.found}", advise(slip))
    return None


def _misread_text(stop: _Stop) -> Problem | None:
    """Diagnose a quote or a comment that is left open, or a name that was read as a variable."""
    before, rest = stop.before, stop.rest
    if stop.kind in _PROLOG and stop.word in ("'", '"') and rest.startswith("x"):
        return stop.problem("this text is misplaced, or has an unknown escape", _ESCAPE_REMEDY)
    if rest.startswith(("'", '"')):
        return stop.problem("this quote is never closed", "Close it on the same line.")
    if rest.startswith("/*"):
        return stop.problem("this comment is never closed", "Close it with */.")
    is_call = stop.kind not in _PROLOG or rest.startswith("(")
    if (is_call and re.search(r"(?:^|[,>]\s*)[A-Z]\w*$", before)) or (
        not before and rest[:1].isupper()
    ):
        name = re.search(r"\w*$", before)
        remedy = "Begin the name with a small letter, or put it in quotes."
        place = _at(stop.clause, name.start() if name else 0)
        return Problem(place, "a name that begins with a capital is a variable", remedy)
    return None


def _operator(stop: _Stop) -> Problem | None:
    """Diagnose an operator that was never declared, or one that its neighbour's priority bars."""
    sign = re.match(r"[^\w\s()\[\]{},|'\"]+", stop.clause.text[stop.offset :])
    if stop.kind not in _PROLOG or not sign:
        return None
    remedy = f"Declare it above, like :- op(500, xfy, {sign[0]}), or add parentheses."
    return stop.problem(f"'{sign[0]}' is no operator that can stand here", remedy)


def _missing_part(stop: _Stop) -> Problem | None:
    """Diagnose a missing arrow, pair of quotes, constituent or comma."""
    before, rest, found = stop.before, stop.rest, stop.found
    if stop.kind == "rule" and not stop.opened and not re.search(r"\+\+>|-->", before):
        return stop.problem(f"expected '++>' but found {found}", _SHAPES["rule"])
    is_among_words = stop.opened and stop.opened[0] == "[" and stop.kind not in _PROLOG
    if is_among_words and not (stop.at_end or rest[0].isalnum()):
        remedy = "Put punctuation in quotes: [',', 'e-mail']."
        return stop.problem(f"did not expect {found}", remedy)
    wants_constituent = before.endswith((",", "++>", "-->", "<<", "<#"))
    if wants_constituent and (stop.at_end or stop.is_at_closer or rest[0] == ","):
        remedy = "Add one, or remove the comma. Write [] for nothing."
        return stop.problem(f"expected a constituent but found {found}", remedy)
    if re.match(r"[\w\[(<⟨^~{]", rest) and re.search(r"[\w\])>⟩}*+]$", before):
        remedy = "Add a comma, or a full stop if a new clause begins here."
        if stop.kind == "pattern":
            remedy = "Add a comma. Words go in square brackets: [this, that]."
        return stop.problem(f"something is missing before {found}", remedy)
    return None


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
