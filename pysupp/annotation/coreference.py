"""What AnCora's trees, or the brackets of CorefUD, say about omitted subjects and coreference."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from pysupp.annotation.ancora import NEVER_HEADS, NOMINAL_WORDS
from pysupp.annotation.constituents import is_word
from pysupp.core.records import Node
from pysupp.model.document import Sentence

WordAddress = tuple[int, int]
"""A sentence's number and a position in it."""

NOMINAL = frozenset(["sn", "grup.nom"])

_ID, _HEAD, _DEPS = 0, 6, 8
_BRACKET = re.compile(r"(\(?)([^-()\[]+)(?:-([a-z]+))?[^()]*(\)?)")


@dataclass
class References:
    """One document's omitted subjects, and the entity of each word that mentions one."""

    omitted: set[WordAddress] = field(default_factory=set)
    """At least one word of each verb group whose subject is omitted."""
    entities: dict[WordAddress, set[str]] = field(default_factory=dict)
    """The entities of which each head word is a mention."""
    entities_of_omitted: dict[WordAddress, set[str]] = field(default_factory=dict)
    """The entity of each omitted subject, under the words of its verb group."""
    is_complete: bool = False
    """Whether every anaphor is marked, and a group of entities has a name such as ``1+2``."""
    weight: int = 1
    """How many times each of the document's examples counts in training."""
    types: dict[str, str] = field(default_factory=dict)
    """What each entity is, such as ``person`` or ``place``, where the corpus says."""
    marks_all_kinds: bool = True
    """False if some kinds of entity go unmarked, as things do in a corpus of characters."""

    @classmethod
    def of_trees(cls, document: Sequence[Sentence]) -> "References":
        found = cls()
        for number, sentence in enumerate(document):
            for node in sentence.tree.node.walk():
                if entity := node.features.get("entity"):
                    for head in mention_heads(node):
                        found.entities.setdefault((number, head), set()).add(entity)
                found._note_omitted(number, node)
        return found

    @classmethod
    def of_corefud(cls, document: Sequence[Sentence]) -> "References":
        """Read ``Entity=`` in CoNLL-U. An empty node counts as its governor's omitted subject.

        Where the rows have no tree, a mention's head is taken from the sentence's own parse.
        """
        found = cls()
        for number, sentence in enumerate(document):
            rows = [line.split("\t") for line in sentence.conllu if not line.startswith("#")]
            rows = [row for row in rows if "-" not in row[_ID]]
            places = {row[_ID]: at for at, row in enumerate(x for x in rows if x[_ID].isdigit())}
            for entity, type, span in _bracketed(rows):
                inside = {row[_ID] for row in span}
                head = next((row for row in span if row[_HEAD] not in inside), span[0])
                if head[_HEAD] == "_" and head[_ID] in places:
                    start = places[head[_ID]]
                    head = span[_head_in_parse(sentence, start, start + len(span)) - start]
                    found.marks_all_kinds = False
                if type:
                    found.types[entity] = type
                if head[_ID] in places:
                    found.entities.setdefault((number, places[head[_ID]]), set()).add(entity)
                elif (verb := places.get(head[_DEPS].partition(":")[0])) is not None:
                    found.omitted.add((number, verb))
                    found.entities_of_omitted.setdefault((number, verb), set()).add(entity)
        return found

    def _note_omitted(self, number: int, clause: Node) -> None:
        for slot in clause.children:
            if slot.role == "suj" and "elliptic" in slot.features:
                verbs = (verb for verb in clause.children if verb.category == "grup.verb")
                words = [(number, at) for verb in verbs for at in range(verb.start, verb.end)]
                self.omitted.update(words)
                if entity := slot.features.get("entity"):
                    self.entities_of_omitted |= {word: {entity} for word in words}


def _head_in_parse(sentence: Sentence, start: int, end: int) -> int:
    """The head of the widest noun phrase that opens these words, or else the last of them."""
    categories = sentence.declarations.noun_phrases
    phrases = (x for x in sentence.tree.node.walk() if x.category in categories and x.children)
    heads = (x.head_position for x in phrases if x.start <= start <= x.head_position < end)
    return next(heads, end - 1)


def _bracketed(rows: list[list[str]]) -> Iterator[tuple[str, str, list[list[str]]]]:
    """Each mention as its entity, its type and its rows, with an empty node only if it is one."""
    opened: dict[str, list[tuple[int, str]]] = {}
    for at, row in enumerate(rows):
        items = (x.removeprefix("Entity=") for x in row[-1].split("|") if x.startswith("Entity="))
        for opens, entity, type, closes in _BRACKET.findall(next(items, "")):
            if opens:
                opened.setdefault(entity, []).append((at, type))
            if closes and opened.get(entity):
                first, type_at_start = opened[entity].pop()
                span = rows[first : at + 1]
                yield entity, type_at_start, [x for x in span if x[_ID].isdigit()] or span


def mention_heads(mention: Node) -> Iterator[int]:
    """The head of a noun phrase, of each conjunct and of each apposition; or a word itself."""
    if is_word(mention):
        yield mention.start
    stack = [mention] if mention.category in NOMINAL else []
    while stack:
        phrase = stack.pop()
        stack += (child for child in phrase.children if child.category in NOMINAL)
        words = [c for c in phrase.children if is_word(c) and c.category not in NEVER_HEADS]
        if words and phrase.category == "grup.nom":
            yield next((w for w in words if w.category in NOMINAL_WORDS), words[0]).start
