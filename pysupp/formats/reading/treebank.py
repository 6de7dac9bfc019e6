"""Bracketed trees, with Penn's ``(TAG form)`` leaves or CESS's ``(tag form lemma)``."""

import re
from collections.abc import Iterator
from functools import lru_cache

from pysupp.core.errors import InputError
from pysupp.core.records import ROOT, Token
from pysupp.formats.reading.common.clues import TREE_NUMBER
from pysupp.formats.reading.common.source import OR_SKIP, BadLine, Results, Source, quoted
from pysupp.formats.reading.nested.tree_builder import TreeBuilder

_ITEM = re.compile(r"[()]|[^\s()]+")
_LABEL = re.compile(r"(.[^-=]*)(.*?)(?:-(\d+))?(?:=(\d+))?(?:-(\d+))?")
_PENN_GAP, _CESS_GAP = "-NONE-", "*0*"


def read(source: Source) -> Results:
    source.skip_heading(
        lambda line, _: not _unnumbered(line).lstrip().startswith(("(", ")", "*x*"))
    )
    tree, failed = None, False
    for number, line in source.lines():
        if not tree and (source.take_newdoc(line) or line.lstrip().startswith(("#", "*x*"))):
            continue
        line = line if tree else _unnumbered(line)
        if failed and not line.startswith("("):  # After a fault, skip to the next tree.
            continue
        failed = False
        try:
            for item in _items(line):
                if tree and tree.is_overrun(item):
                    yield tree.unclosed(source)
                    tree = _Tree(tree.last_opened)
                    tree.feed("(", number)
                tree = tree or _Tree(number)
                if tree.feed(item, number):
                    yield from tree.sentence(source)
                    tree = None
        except BadLine as fault:
            yield source.error(number, *fault.args)
            tree, failed = None, True
    if tree:
        yield tree.unclosed(source)


def _unnumbered(line: str) -> str:
    return TREE_NUMBER.sub("", line, 1)


def _items(line: str) -> Iterator[str]:
    return (found[0] for found in _ITEM.finditer(line))


class _Tree:
    """A tree that is being read."""

    def __init__(self, line: int) -> None:
        self._line = self.last_opened = line
        self._builder = TreeBuilder()
        self._atoms: list[list[str]] = []
        """For each open bracket, its label and its words."""
        self._previous = ""
        self._in_phrase = False
        """Whether the innermost open bracket already holds a constituent."""

    def is_overrun(self, item: str) -> bool:
        """Whether another tree begins, as only a tree's outer bracket may lack a label."""
        return item == self._previous == "(" and len(self._atoms) > 1

    def feed(self, item: str, line: int) -> bool:
        """Take a bracket or a word, and tell whether that completes the tree."""
        self._previous = item
        if item == "(":
            if self._atoms and len(self._atoms[-1]) > 1:
                raise _untagged(self._atoms[-1][1])
            self._builder.open()
            self._atoms.append([])
            self._in_phrase, self.last_opened = False, line
        elif not self._atoms:
            cause = f"{quoted(item)} stands outside any tree"
            raise BadLine(cause, f"Balance the brackets of the tree before it, {OR_SKIP}")
        elif item == ")":
            self._close(self._atoms.pop())
            self._in_phrase = True
        elif self._in_phrase or len(self._atoms[-1]) == 3:
            raise _untagged(item)
        else:
            self._atoms[-1].append(item)
        return not self._atoms

    def _close(self, atoms: list[str]) -> None:
        label, *words = atoms or [""]
        if words and label != _PENN_GAP and words[0] != _CESS_GAP:
            self._builder.add_word(Token(words[0], words[1] if words[1:] else None, label))
            self._last = self._builder.close(label, None, {})
            return
        if not words and not self._in_phrase:
            cause = f"the bracket {quoted(f'({label})')} lacks a tag or a word"
            raise BadLine(cause, f"Write a word as (TAG form), {OR_SKIP}")
        category, role, features = _split_label(label)
        if words:
            features = features | {"gap": words[0]}
        self._last = self._builder.close(category, role, features)

    def sentence(self, source: Source) -> Results:
        root = self._last
        if root.category == ROOT and len(root.children) == 1:
            (root,) = root.children
        if self._builder.tokens:
            yield source.sentence(self._builder.tokens, self._line, root=root)

    def unclosed(self, source: Source) -> InputError:
        cause = "the tree that begins here is never closed"
        return source.error(self._line, cause, f"Add the missing bracket, {OR_SKIP}")


def _untagged(word: str) -> BadLine:
    cause = f"the word {quoted(word)} has no bracket of its own"
    return BadLine(cause, f"Write a word as (TAG form) or (tag form lemma), {OR_SKIP}")


@lru_cache(maxsize=4096)
def _split_label(label: str) -> tuple[str, str | None, dict[str, str]]:
    """``NP-SBJ-1`` as its category, its function and its index."""
    found = _LABEL.fullmatch(label)
    if found is None or label.startswith("-"):
        return label or ROOT, None, {}
    indices = {"index": found[3] or found[5], "parallel": found[4]}
    return found[1], found[2].strip("-") or None, {k: v for k, v in indices.items() if v}
