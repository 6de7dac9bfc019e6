"""What a pattern can ask of one slot."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

from pysupp.core.records import Node, Token
from pysupp.model.document import Sentence
from pysupp.search import clauses
from pysupp.search.mentions import Mentions
from pysupp.search.rows import Piece
from pysupp.search.spellings import spelling
from pysupp.tagsets import Entry
from sug import terms
from sug.membership import Membership
from sug.patterns import ANY_SLOT
from sug.program import WordClass
from sug.syntax import ANY_WORD, TEXT_FIELDS, Symbol, Test
from sug.terms import ANONYMOUS, Variable
from sug.text import fold

Bindings = frozenset[tuple[str, str]]
"""The value of each variable."""


class WordLookup(NamedTuple):
    """How to get a word's tagset entries and its lemma, which a tree does not hold."""

    entries: Callable[[Token], Iterable[Entry]]
    lemma: Callable[[Token], str]


class SearchedSentence(NamedTuple):
    """A parsed sentence, with the lookup for its language and what its document has mentioned."""

    sentence: Sentence
    lookup: WordLookup
    mentions: Mentions


def head_word(node: Node, sentence: Sentence) -> Token | None:
    """A node's head word, or None for a gap or for a treebank's phrase of several words."""
    if isinstance(node, Piece):
        return Token(node.form, node.lemma, "")
    if node.head is not None and node.start < node.end:
        return sentence.tokens[node.head]
    return sentence.tokens[node.start] if node.end - node.start == 1 else None


class SlotTest:
    """The test that one symbol of a pattern, such as ``np[number=N]``, makes of a slot."""

    def __init__(
        self, symbol: Symbol, is_lexical: bool, agreed: Mapping[str, str], members: Membership
    ) -> None:
        """``agreed`` maps each feature that ``~`` unifies to the variable that holds its value."""
        self._name, self._arguments, self._is_lexical = symbol.name, symbol.arguments, is_lexical
        self._agreed, self._members = agreed, members
        self._classes = [(t, word_class(t)) for t in symbol.tests if isinstance(t.values, tuple)]
        self._variables = [
            (test, test.values.name)
            for test in symbol.tests
            if isinstance(test.values, Variable) and test.values != ANONYMOUS
        ]
        self._takes_pieces = not any(test.negated for test in symbol.tests)
        """A word of a joined token is no way around a test that rules the whole token out."""

    def __call__(
        self, slot: Node, searched: SearchedSentence, bindings: Bindings
    ) -> Bindings | None:
        """The bindings with those that this slot adds, or None if the slot fails the test."""
        for features in self._readings(slot, searched):
            if (found := self._passes(slot, features, searched, bindings)) is not None:
                return found
        return None

    def _readings(self, slot: Node, searched: SearchedSentence) -> Iterable[Mapping[str, str]]:
        """The features of each reading in which the slot has the symbol's category."""
        if isinstance(slot, Piece):
            return self._readings_of_piece(slot, searched) if self._takes_pieces else []
        if self._name == ANY_WORD:  # Also a phrase of one word.
            return [slot.features] if slot.end - slot.start == 1 else []
        if self._name in (slot.category, ANY_SLOT):
            return [slot.features]
        if not self._is_lexical or slot.children or slot.start == slot.end:
            return []
        entries = list(searched.lookup.entries(searched.sentence.tokens[slot.start]))
        if any(entry.category == slot.category for entry in entries):
            return []  # A rule has taken it as something else.
        return [{**e.features, **slot.features} for e in entries if e.category == self._name]

    def _readings_of_piece(
        self, piece: Piece, searched: SearchedSentence
    ) -> Iterable[Mapping[str, str]]:
        """A word of a joined token has no category, but for a capitalized word of a name."""
        if self._name == ANY_WORD:
            return [{}]
        whole = self._readings(piece.whole, searched) if piece.form[0].isupper() else ()
        return [features for features in whole if features.get("type") == "proper"]

    def _passes(
        self,
        slot: Node,
        features: Mapping[str, str],
        searched: SearchedSentence,
        bindings: Bindings,
    ) -> Bindings | None:
        for test, wanted in self._classes:
            values = _values(test.name, slot, features, searched)
            if test.name == "role" and not clauses.FURTHER_ROLES.isdisjoint(wanted.values):
                logical = _values(clauses.ARGUMENT, slot, {}, searched)
                values = [*values, *clauses.FURTHER_ROLES.intersection(logical)]
            elif test.name in ("form", "lemma") and values and not values[0].isascii():
                values = [*values, spelling(values[0])]
            is_member = any(self._members.holds(wanted, value) for value in values)
            if is_member == test.negated:
                return None
        if not (self._variables or self._agreed or self._arguments):
            return bindings
        bound = dict(bindings)
        if self._bind_features(slot, features, searched, bound) and self._bind_arguments(
            slot, bound
        ):
            return frozenset(bound.items())
        return None

    def _bind_features(
        self,
        slot: Node,
        features: Mapping[str, str],
        searched: SearchedSentence,
        bound: dict[str, str],
    ) -> bool:
        """Add the values of the slot's features to ``bound``, and say whether they all unify."""
        for name, variable in self._agreed.items():
            if name in features and bound.setdefault(variable, features[name]) != features[name]:
                return False
        for test, variable in self._variables:
            value = fold(spelling(",".join(_values(test.name, slot, features, searched))))
            if test.negated and value == bound.get(variable, value):
                return False
            if not test.negated and value and bound.setdefault(variable, value) != value:
                return False
        return True

    def _bind_arguments(self, slot: Node, bound: dict[str, str]) -> bool:
        """Add the slot's arguments to ``bound``, and say whether they all unify.

        A symbol without arguments matches any, and an argument left unbound matches any value.
        """
        if self._arguments and len(self._arguments) != len(slot.arguments):
            return False
        for wanted, given in zip(self._arguments, slot.arguments, strict=False):
            if wanted == ANONYMOUS or given == "_":
                continue
            if isinstance(wanted, Variable):
                if bound.setdefault(wanted.name, given) != given:
                    return False
            elif terms.write(wanted).replace(" ", "") != given.replace(" ", ""):
                return False
        return True


def word_class(test: Test) -> WordClass:
    """The values, regular expressions and lists that a test accepts."""
    values = test.values if isinstance(test.values, tuple) else ()
    values = (*values, *map(spelling, values))
    values = values if test.is_exact else tuple(map(fold, values))
    lists = tuple(name.text for name in test.lists)
    return WordClass(test.name, values, test.patterns, lists, test.is_exact, length=1)


def _values(
    name: str, slot: Node, features: Mapping[str, str], searched: SearchedSentence
) -> Sequence[str]:
    """A slot's values for a test: usually one or none, but two for ``Case=Acc,Dat``."""
    if name == "role":
        return [slot.role] if slot.role else []
    if name in features:
        return [features[name]]
    if name in clauses.FEATURES:
        return clauses.values_of(name, slot, searched.sentence, searched.mentions)
    word = head_word(slot, searched.sentence)
    if word is None:
        return []
    if name == "lemma":
        return [searched.lookup.lemma(word)]
    if name in TEXT_FIELDS:
        return [{"form": word.form, "tag": word.tag}.get(name, word.xpos or word.tag)]
    stated = re.search(rf"(?:^|\|){re.escape(name)}=([^|]*)", word.morphology)
    return stated[1].split(",") if stated else []
