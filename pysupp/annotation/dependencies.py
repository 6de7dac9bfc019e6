"""Chunks and phrases from Universal Dependencies, by the rule in ``docs/evaluation.md``."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from pysupp.annotation.constituents import Range, trimmed
from pysupp.core.records import ROOT, Node, Span, Token

_NOUNS = {"NOUN", "PROPN", "PRON"}
_ARGUMENTS = {"nsubj", "obj", "iobj", "obl", "nmod", "appos"}
_PIECES = {"compound", "flat", "fixed", "goeswith"}
_MODIFIERS = {"det", "amod", "nummod", "clf", *_PIECES}
_INSIDE_MODIFIERS = {"advmod", "conj", "cc", *_MODIFIERS}
_OF_THE_CLAUSE = {"case", "mark", "cc", "cop", "aux", "nsubj", "csubj", "expl", "advcl"}
_OF_THE_CLAUSE |= {"parataxis", "discourse", "vocative", "dislocated", "orphan"}
_OF_A_PREDICATE = {"obj", "iobj", "obl", "advmod", "ccomp", "xcomp"}
_NEUTRAL = re.compile(r"PronType=[\w,]*Rel|Reflex=Yes")


def is_neutral(token: Token) -> bool:
    """Whether a word is a relative or reflexive pronoun, which is no chunk."""
    return token.tag == "PRON" and bool(_NEUTRAL.search(token.morphology))


class Tree:
    """One sentence's dependencies, and the phrases that a partial parser should find in it.

    ``heads`` count from 0, and a root has -1. Heads that form no tree raise ``ValueError``.
    """

    def __init__(
        self, tokens: Sequence[Token], heads: Sequence[int], relations: Sequence[str]
    ) -> None:
        self._tokens, self._heads, self._subtyped = tokens, heads, relations
        self._tags = [token.tag.upper() for token in tokens]
        self._relations = [relation.partition(":")[0] for relation in relations]
        self._children: list[list[int]] = [[] for _ in range(len(tokens) + 1)]
        for word, head in enumerate(heads):
            self._children[head].append(word)  # The roots are the children of -1.
        self._heads_first = list(self._below(self._children[-1]))
        if len(self._heads_first) < len(tokens):
            raise ValueError("its heads go round in a circle")
        self._noun_of = self._find_nouns()

    @property
    def arcs(self) -> list[tuple[int, str]]:
        """Each word's head, and its relation with any subtype."""
        return list(zip(self._heads, self._subtyped, strict=True))

    def chunks(self) -> tuple[Span, ...]:
        found = [
            Span("NP", *self._simple_np(noun), self._subtyped[noun])
            for noun in self._heads_of_phrases()
            if not is_neutral(self._tokens[noun])
        ]
        taken = {word for span in found for word in range(span.start, span.end)}
        free = (None if word in taken else self._group(word) for word in range(len(self._tags)))
        start = 0
        for group, run in groupby(free):
            end = start + len(list(run))
            if group:
                label, head = group
                found.append(Span(label, start, end, self._subtyped[head]))
            start = end
        return tuple(sorted((s for s in found if s.start < s.end), key=lambda span: span.start))

    def root(self, chunks: Sequence[Span]) -> Node:
        """A tree of the noun phrases, the prepositional phrases and the verb groups."""
        phrases = {(s.start, s.end): s.label for s in chunks if s.label != "PP"}
        prepositions = {s.end: s.start for s in chunks if s.label == "PP"}
        for noun in self._heads_of_phrases():
            start, end = self._complete_np(noun)
            if start < end and (end - start > 1 or not is_neutral(self._tokens[noun])):
                phrases[start, end] = "NP"
                if start in prepositions and self._heads[prepositions[start]] == noun:
                    phrases[prepositions[start], end] = "PP"
        return _nested(phrases, self._tags)

    def _find_nouns(self) -> list[int | None]:
        """For each word, the head of the simple noun phrase that it may be part of."""
        owners: list[int | None] = [None] * (len(self._tags) + 1)  # The last is for the head -1.
        for word in self._heads_first:
            head, relation = self._heads[word], self._relations[word]
            inside = _MODIFIERS if owners[head] == head else _INSIDE_MODIFIERS
            is_possessive = self._subtyped[word] == "nmod:poss" and not self._children[word]
            if owners[head] is not None and (relation in inside or is_possessive):
                owners[word] = owners[head]
            elif self._is_nominal(word, owners[head] == head):
                owners[word] = word
        return owners

    def _is_nominal(self, word: int, depends_on_a_noun: bool) -> bool:
        tag, relation = self._tags[word], self._relations[word]
        if tag in _NOUNS:
            return relation not in ("fixed", "goeswith")
        stands_for_one = tag in ("NUM", "SYM", "X", "DET") or (
            tag == "ADJ" and self._has_dependent(word, "det")
        )
        return stands_for_one and (
            relation in _ARGUMENTS or (relation == "conj" and depends_on_a_noun)
        )

    def _heads_of_phrases(self) -> Iterator[int]:
        return (word for word, owner in enumerate(self._noun_of) if owner == word)

    def _simple_np(self, noun: int) -> Range:
        def belongs(word: int) -> bool:
            if self._relations[word] != "punct":
                return self._noun_of[word] == noun
            is_closing = word > noun and self._tokens[word].form != "-"
            return self._noun_of[self._heads[word]] == noun and not is_closing

        return self._stretch(noun, belongs)

    def _complete_np(self, noun: int) -> Range:
        is_predicate = self._has_dependent(noun, "cop") or self._has_dependent(noun, "nsubj")

        def is_part(child: int) -> bool:
            relation = self._relations[child]
            if relation == "conj":
                return self._noun_of[child] == child and not self._has_dependent(child, "cop")
            return relation not in _OF_THE_CLAUSE and not (
                is_predicate and relation in _OF_A_PREDICATE
            )

        parts = list(filter(is_part, self._children[noun]))
        return self._stretch(noun, set(self._below(parts)).__contains__)

    def _group(self, word: int) -> tuple[str, int] | None:
        """The label and the head of the verb group or the preposition that a word is part of."""
        tag, relation, head = self._tags[word], self._relations[word], self._heads[word]
        if relation == "fixed" and head >= 0 and self._tags[head] == "ADP":
            return "PP", head
        if tag == "ADP" and relation in ("case", "mark"):
            return "PP", word
        if relation in ("aux", "cop"):
            return "VP", head
        return ("VP", word) if tag in ("VERB", "AUX") else None

    def _stretch(self, head: int, belongs: Callable[[int], bool]) -> Range:
        """The unbroken stretch of words around ``head``, less the punctuation at its edges."""
        start, end = head, head + 1
        while start > 0 and belongs(start - 1):
            start -= 1
        while end < len(self._tags) and belongs(end):
            end += 1
        return trimmed(self._tokens, start, end)

    def _has_dependent(self, word: int, relation: str) -> bool:
        return any(self._relations[child] == relation for child in self._children[word])

    def _below(self, words: list[int]) -> Iterator[int]:
        """The words and all that depend on them, heads first."""
        pending = list(words)
        while pending:
            yield (word := pending.pop())
            pending += self._children[word]


def _nested(phrases: dict[Range, str], tags: Sequence[str]) -> Node:
    """Build a tree from labelled ranges that do not cross."""
    waiting = sorted(phrases, key=lambda span: (span[1], -span[0]), reverse=True)
    built: list[Node] = []
    for position, tag in enumerate(tags):
        built.append(Node(tag, position, position + 1, ()))
        while waiting and waiting[-1][1] == position + 1:
            start, end = waiting.pop()
            first = len(built)
            while first and built[first - 1].start >= start:
                first -= 1
            if built[first:]:
                inside = tuple(built[first:])
                built[first:] = [Node(phrases[start, end], inside[0].start, end, inside)]
    return Node(ROOT, 0, len(tags), tuple(built))
