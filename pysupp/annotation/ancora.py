"""Simple noun phrases, verb groups and prepositions in the trees of AnCora and CESS-ESP."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from pysupp.annotation.constituents import (
    Constituent,
    HeadRules,
    Range,
    climbable,
    is_word,
    trimmed,
)
from pysupp.core.records import Node, Span, Token

PARTICIPLE_CLAUSE = "S.participle"
VERB_GROUPS = frozenset(["grup.verb", "infinitiu", "gerundi"])
NEUTRAL = frozenset(["relatiu", "morfema.pronominal", "morfema.verbal"])
"""Relative pronouns and the uses of *se*, which a parser may take for noun phrases or not."""

# A word's label is the letter of its part of speech: a adjective, c conjunction, d determiner,
# f punctuation, n noun, p pronoun, r adverb, s preposition, v verb, w date, z number.
NOMINAL_WORDS = frozenset("npwz")
NEVER_HEADS = frozenset("fcs")
_WORDS_AFTER_HEAD = frozenset("npwzad")
_NOT_PREMODIFIERS = frozenset(["grup.nom", "sp", "sn", "grup.verb"])
_END_MODIFIERS = frozenset(["f", "sp", "sn", "S", "relatiu"])
_CLAUSE_HEADS = (
    VERB_GROUPS, {"participi"}, {"S", PARTICIPLE_CLAUSE}, {"sn", "sa", "s.a", "sp", "sadv"},
)  # fmt: skip
_ADJECTIVE_HEADS = ({"grup.a"}, {"sa", "s.a"})
HEADS: HeadRules = {
    "sentence": _CLAUSE_HEADS,
    "S": _CLAUSE_HEADS,
    PARTICIPLE_CLAUSE: _CLAUSE_HEADS,
    "sn": ({"grup.nom"}, {"sn"}),
    "grup.nom": (NOMINAL_WORDS, {"grup.nom"}, set("adrv"), {"s.a"}, {"sn"}),
    "prep": ({"s"},),
    "sp": ({"prep"}, {"s"}, {"sp"}, {"sn", "S", "sa", "s.a", "sadv", "relatiu"}),
    "sa": _ADJECTIVE_HEADS,
    "s.a": _ADJECTIVE_HEADS,
    "sadv": ({"grup.adv"}, {"sadv"}),
    "grup.a": ({"a"}, {"grup.a"}),
}

# CESS adds agreement, coordination, clause types and classes of names to AnCora's labels.
_CESS_LABELS = (
    (r"S\.NF\.P.*", PARTICIPLE_CLAUSE),
    (r"S([.*].*)?", "S"),
    (r"sn[a-z]?(\..*)?", "sn"),
    (r"coord(\..*)?|conj\.subord.*", "conj"),
    (r"morf\.pron.*", "morfema.pronominal"),
    (r"espec(\..*)?", "spec"),
    (r"(grup\.\w+|morfema\.\w+|s\.a|\w+)\..*", r"\1"),
)
_TELLTALE_LABEL = re.compile(r"(grup|infinitiu|gerundi|interjeccio|neg)\b")


def is_ancora_tree(root: Node) -> bool:
    """Whether a tree has the labels of AnCora or CESS-ESP."""
    return any(_TELLTALE_LABEL.match(node.category) for node in root.walk() if node.children)


def label_of(node: Node) -> str:
    """A node's label in AnCora's terms."""
    if is_word(node):
        return node.category[:1].lower()
    if node.features.get("clausetype") == "participle":
        return PARTICIPLE_CLAUSE
    return _plain_label(node.category)


@lru_cache(maxsize=4096)
def _plain_label(category: str) -> str:
    if category in ("s.a", *NEUTRAL) or re.fullmatch(r"grup\.\w+", category):
        return category
    matches = ((re.fullmatch(pattern, category), plain) for pattern, plain in _CESS_LABELS)
    return next((found.expand(plain) for found, plain in matches if found), category)


class Tree:
    """One sentence's tree, and the phrases that a partial parser should find in it."""

    def __init__(self, root: Node, tokens: Sequence[Token]) -> None:
        self._root, self._tokens = climbable(root, label_of), tokens

    def chunks(self) -> tuple[Span, ...]:
        """The chunks in order. Where they overlap, a VP wins over an NP, and an NP over a PP."""
        spans, free = [], [True] * len(self._tokens)
        for label, head, (start, end) in self._candidates():
            if start < end and all(free[start:end]):
                free[start:end] = [False] * (end - start)
                spans.append(Span(label, start, end, _function(head)))
        return tuple(sorted(spans, key=lambda span: span.start))

    def outermost(self, labels: Iterable[str]) -> list[Range]:
        ranges = map(self._trimmed, self._root.outermost(frozenset(labels)))
        return [(start, end) for start, end in ranges if start < end]

    def prepositions(self) -> list[Range]:
        """The prepositions that govern a noun phrase, and not a clause or an adverb."""
        found = []
        for phrase in self._root.walk():
            if phrase.label == "sp" and any(child.label == "sn" for child in phrase.children):
                found += [self._trimmed(c) for c in phrase.children if c.label == "prep"][:1]
        return [(start, end) for start, end in found if start < end]

    def _candidates(self) -> Iterator[tuple[str, Constituent, Range]]:
        """Each possible chunk's label, head and range, in order of priority."""
        for group in self._root.outermost(VERB_GROUPS):
            yield "VP", group, self._trimmed(group)
        constituents = list(self._root.walk())
        for group in constituents:
            if group.label == "grup.nom" and (head := _head_word(group)):
                yield "NP", head, trimmed(self._tokens, _start_of(head), self._end_of(group, head))
        for word in constituents:
            if word.is_word and self._part_of_speech(word.start) == "s":
                yield "PP", word, (word.start, word.start + 1)

    def _end_of(self, group: Constituent, head: Constituent) -> int:
        """Where a simple NP ends: after the names, adjectives and participles next to its head."""
        end = head.end
        for sister in group.children[head.place + 1 :]:
            if sister.is_word and sister.label in _WORDS_AFTER_HEAD:
                end = sister.end
            elif sister.label in ("s.a", PARTICIPLE_CLAUSE):
                stops = (c for c in sister.outermost(_END_MODIFIERS) if not c.is_empty)
                stop = next((c.start for c in stops), sister.end)
                words = range(sister.start, stop)
                end = max((i + 1 for i in words if self._part_of_speech(i) in "av"), default=end)
            else:
                break
            if end < sister.end:
                break
        return end

    def _part_of_speech(self, position: int) -> str:
        return self._tokens[position].tag[:1].lower()

    def _trimmed(self, constituent: Constituent) -> Range:
        return trimmed(self._tokens, constituent.start, constituent.end)


def _head_word(group: Constituent) -> Constituent | None:
    words = [c for c in group.children if c.is_word and c.label not in NEVER_HEADS]
    nominal = [word for word in words if word.label in NOMINAL_WORDS]
    return next(iter(nominal or words), None)


def _start_of(head: Constituent) -> int:
    """Where a simple NP starts: at its premodifiers, back to another phrase or conjunct."""
    start, below = head.start, head
    while below.label != "sn" and (above := below.parent) and above.label in ("grup.nom", "sn"):
        for place in reversed(range(below.place)):
            sister = above.children[place]
            if sister.label == "conj" or any(sister.outermost(_NOT_PREMODIFIERS)):
                return start
            start = sister.start
        below = above
    return start


def _function(head: Constituent) -> str | None:
    """A chunk's function in AnCora's spelling. CESS writes ``CD.Q`` for a kind of ``cd``."""
    return (head.function(HEADS) or "").partition(".")[0].lower() or None
