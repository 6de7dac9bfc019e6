"""The text form of tree rules, which ``docs/learned-rules.md`` describes."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from pysupp.core.errors import InputError
from pysupp.learning.corpus import TagFamily
from pysupp.learning.trees.parser import TreeRules
from pysupp.learning.trees.rules import EDGE, Bracket, Item, Rule, Subtree
from pysupp.parsing.grammar_files import END_MARK, END_NOTICE, check_whole
from pysupp.storage import resources
from pysupp.storage.files import StrPath

FORMAT = "format tree-rules"
VERSION = 1

_OPENING = f"""\
{FORMAT} {VERSION}

% Rules learned by `supp train trees`. Add, change or delete any of them.
%
%   left context | substring | right context -> subtree
%
% At each place the longest substring is tried first, and its first rule that fits decides.
% If that says none, a shorter one is tried. A subtree's numbers are the items of the substring.
%   NN a tag   NN* a tag that begins so   * any word   the/DT that word   <edge> no word
%   [NP] a phrase   [NP:share/*] a phrase with that head word
{END_NOTICE}
"""
_SECTIONS = ("chunks", "trees")
_EDGE, _ARROW, _NULL = "<edge>", "->", "none"
_EXAMPLE = "Write a rule like: | DT NN* | VB* -> (NP 1 2)"

_SPECIAL = re.compile(r"[\\/*|%\[\]()<>\s]")
_ESCAPE = re.compile(r"\\(?:u([0-9a-f]{4})|(.))")
_TEXT = r"(?:\\.|[^\\/*\[\]])+"
_WORD = re.compile(rf"(?:(?P<form>{_TEXT})/)?(?:\*|(?P<tag>{_TEXT})(?P<prefix>\*)?)")
_PHRASE = re.compile(r"\[(?P<category>(?:\\.|[^\\:\[\]])+)(?::(?P<head>.+))?\]")
_PIECE = re.compile(r"%.*|[|()]|->|(?:\\.|(?!->)[^\s|()%])+")


class _Fault(Exception):
    """A fault in a line of a rule file. Its arguments are the cause and the remedy."""


def rules_text(model: TreeRules) -> str:
    lines = [_OPENING.rstrip()]
    for name, rules in zip(_SECTIONS, (model.chunks, model.trees), strict=True):
        if rules:
            lines += ["", f"section {name}", "", *map(_rule_text, rules)]
    return "\n".join([*lines, "", END_MARK, ""])


def load(path: StrPath) -> TreeRules:
    """Open a file of rules with contexts, which may have been edited or written by hand.

    Args:
        path: The rule file.

    Returns:
        A chunker. If the file has a section ``trees``, it builds nested phrases too.

    Example:
        >>> from pysupp.formats import read_string
        >>> _ = Path("my.rules").write_text("format tree-rules 1\\n| DT NN* | VBD -> (NP 1 2)")
        >>> [sentence] = load("my.rules").chunk(read_string("The/DT owls/NNS slept/VBD"))
        >>> [chunk.text for chunk in sentence.chunks]
        ['The owls']
    """
    sections: dict[str, list[Rule]] = {name: [] for name in _SECTIONS}
    rules, text = None, resources.read_text(Path(path))
    check_whole(path, text)
    for number, line in enumerate(text.split("\n"), 1):
        pieces = _PIECE.findall(line)
        note = pieces.pop()[1:].strip() if pieces and pieces[-1][0] == "%" else ""
        try:
            if pieces and rules is None:
                _check_format(pieces)
                rules = sections[_SECTIONS[0]]
            elif pieces[:1] == ["section"] and _ARROW not in pieces:
                rules = sections[_section(" ".join(pieces[1:]))]
            elif pieces and rules is not None:
                rules.append(replace(_rule(pieces, note), line=number))
        except _Fault as fault:
            raise InputError(str(path), number, *fault.args) from None
    if not any(sections.values()):
        raise InputError(str(path), None, "the file has no rules", _EXAMPLE)
    return TreeRules(**sections)


# Writing


def _rule_text(rule: Rule) -> str:
    sides = (" ".join(map(_item_text, side)) for side in (rule.left, rule.substring, rule.right))
    subtree = _subtree_text(rule.subtree, len(rule.substring)) if rule.subtree else _NULL
    note = f"  % {rule.note}" if rule.note else ""
    return f"{' | '.join(sides).strip()} {_ARROW} {subtree}{note}"


def _item_text(item: Item) -> str:
    if item.tag == EDGE:
        return _EDGE
    word = _escaped(item.tag.stem) if item.tag else ""
    if item.tag is None or item.tag.is_prefix:
        word += "*"
    if item.form is not None:
        word = f"{_escaped(item.form)}/{word}"
    if item.category is None:
        return word
    category = _escaped(item.category).replace(":", "\\:")
    return f"[{category}]" if word == "*" else f"[{category}:{word}]"


def _subtree_text(subtree: Subtree, size: int) -> str:
    items = []
    for place in range(size):
        opening = "".join(f"({_escaped(b.category)} " for b in subtree if b.start == place)
        closing = "".join(")" for b in subtree if b.end == place + 1)
        items.append(f"{opening}{place + 1}{closing}")
    return " ".join(items)


def _escaped(text: str) -> str:
    return _SPECIAL.sub(lambda m: f"\\u{ord(m[0]):04x}" if m[0].isspace() else f"\\{m[0]}", text)


# Reading


def _check_format(pieces: list[str]) -> None:
    *name, version = pieces
    if " ".join(name) != FORMAT or not re.fullmatch("[1-9][0-9]{0,8}", version):
        raise _Fault("the file does not say its format", f"Begin it with: {FORMAT} {VERSION}")
    if int(version) > VERSION:
        cause = f"the rules are in format {version}, and {VERSION} is the newest known"
        raise _Fault(cause, "Upgrade pysupp, or train the rules again.")


def _section(name: str) -> str:
    if name not in _SECTIONS:
        raise _Fault(f"there is no section '{name}'", f"Choose from: {', '.join(_SECTIONS)}.")
    return name


def _rule(pieces: list[str], note: str) -> Rule:
    marks = [place for place, piece in enumerate(pieces) if piece in ("|", _ARROW)]
    if [pieces[place] for place in marks] != ["|", "|", _ARROW]:
        raise _Fault("a rule needs two bars and then an arrow", _EXAMPLE)
    first_bar, second_bar, arrow = marks
    left = tuple(map(_item, pieces[:first_bar]))
    substring = tuple(map(_item, pieces[first_bar + 1 : second_bar]))
    right = tuple(map(_item, pieces[second_bar + 1 : arrow]))
    if not substring or Item(EDGE) in substring:
        raise _Fault("the substring must be one or more words or phrases", _EXAMPLE)
    if any(item.category for item in left + right):
        raise _Fault("a context is made of words, not phrases", "Name the word next to the bar.")
    subtree = _subtree(tuple(pieces[arrow + 1 :]), len(substring))
    return Rule(left, substring, right, subtree, note)


@lru_cache(maxsize=1 << 14)
def _item(text: str) -> Item:
    if text == _EDGE:
        return Item(EDGE)
    phrase = _PHRASE.fullmatch(text)
    word = _WORD.fullmatch((phrase["head"] or "*") if phrase else text)
    if word is None or text in "()":
        remedy = "Write TAG, word/TAG or [phrase], with \\ before any of \\ / * | % [ ] ( ) < >."
        raise _Fault(f"cannot read the item '{text}'", remedy)
    return Item(
        TagFamily(_unescaped(word["tag"]), bool(word["prefix"])) if word["tag"] else None,
        word["form"] and _unescaped(word["form"]),
        _unescaped(phrase["category"]) if phrase else None,
    )


@lru_cache(maxsize=1 << 14)
def _subtree(pieces: Sequence[str], size: int) -> Subtree:
    if pieces == (_NULL,):
        return ()
    subtree = tuple(bracket for _, bracket in sorted(_brackets(pieces)))
    if not subtree or (subtree[0].start, subtree[0].end) != (0, size) or pieces[-1] != ")":
        numbers = " ".join(str(number + 1) for number in range(size))
        items = "items" if size > 1 else "item"
        cause = f"the subtree must be one phrase over the substring's {size} {items}"
        raise _Fault(cause, f"Write (LABEL {numbers}), or {_NULL}.")
    return subtree


def _brackets(pieces: Sequence[str]) -> Iterator[tuple[int, Bracket]]:
    """Yield each bracket as it closes, with the place of its ``(`` among the pieces."""
    opened: list[tuple[int, str, int]] = []
    count = 0
    rest = enumerate(pieces)
    for place, piece in rest:
        if piece == "(" and (label := next(rest, (0, ")"))[1]) not in "()":
            opened.append((place, _unescaped(label), count))
        elif piece == ")" and opened and opened[-1][2] < count:
            order, category, start = opened.pop()
            yield order, Bracket(category, start, count)
        elif piece == str(count + 1) and opened:
            count += 1
        else:
            remedy = "Number the items in order, in labelled brackets: (NP 1 (ADJP 2) 3)."
            raise _Fault(f"'{piece}' is out of place in the subtree", remedy)
        if not opened and place < len(pieces) - 1:
            raise _Fault("the subtree goes on after its last bracket", "Put it all in one phrase.")
    if opened:
        raise _Fault(f"the bracket of '{opened[-1][1]}' is never closed", "Add a ).")


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda m: chr(int(m[1], 16)) if m[1] else m[2], text)
