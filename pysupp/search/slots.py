"""What a pattern can ask of one slot."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

from pysupp.core.records import Node, Token
from pysupp.model.document import Sentence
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


class WordFacts(NamedTuple):
    """What is known of a sentence's words beyond its tree."""

    entries: Callable[[Token], Iterable[Entry]]
    lemma: Callable[[Token], str]


class Scene(NamedTuple):
    sentence: Sentence
    facts: WordFacts


def slots_of(phrase: Node) -> Sequence[Node]:
    """Those that hold words, and the gaps that a resolver or a treebank has marked."""
    return [slot for slot in phrase.children if slot.start < slot.end or slot.features]


def head_word(node: Node, sentence: Sentence) -> Token | None:
    """A gap has none, and nor has a treebank's phrase of several words."""
    if node.head is not None and node.start < node.end:
        return sentence.tokens[node.head]
    return sentence.tokens[node.start] if node.end - node.start == 1 else None


class SlotTest:
    """One symbol of a pattern."""

    def __init__(
        self, symbol: Symbol, is_lexical: bool, agreed: Mapping[str, str], members: Membership
    ) -> None:
        """``agreed`` has the variable of each feature in which it must agree."""
        self._name, self._arguments, self._is_lexical = symbol.name, symbol.arguments, is_lexical
        self._agreed, self._members = agreed, members
        self._classes = [(t, word_class(t)) for t in symbol.tests if isinstance(t.values, tuple)]
        self._variables = [
            (test, test.values.name)
            for test in symbol.tests
            if isinstance(test.values, Variable) and test.values != ANONYMOUS
        ]

    def __call__(self, slot: Node, scene: Scene, bindings: Bindings) -> Bindings | None:
        """The bindings with which the slot passes, if it does."""
        for features in self._readings(slot, scene):
            if (found := self._passes(slot, features, scene, bindings)) is not None:
                return found
        return None

    def _readings(self, slot: Node, scene: Scene) -> Iterable[Mapping[str, str]]:
        """The features that the slot may have as one of this category."""
        if self._name == ANY_WORD:  # Also a phrase of one word.
            return [slot.features] if slot.end - slot.start == 1 else []
        if self._name in (slot.category, ANY_SLOT):
            return [slot.features]
        if not self._is_lexical or slot.children or slot.start == slot.end:
            return []
        entries = list(scene.facts.entries(scene.sentence.tokens[slot.start]))
        if any(entry.category == slot.category for entry in entries):
            return []  # A rule has taken it as something else.
        return [{**e.features, **slot.features} for e in entries if e.category == self._name]

    def _passes(
        self, slot: Node, features: Mapping[str, str], scene: Scene, bindings: Bindings
    ) -> Bindings | None:
        for test, wanted in self._classes:
            values = _values(test.name, slot, features, scene)
            if any(self._members.holds(wanted, value) for value in values) == test.negated:
                return None
        if not (self._variables or self._agreed or self._arguments):
            return bindings
        bound = dict(bindings)
        for name, variable in self._agreed.items():
            if name in features and bound.setdefault(variable, features[name]) != features[name]:
                return None
        for test, variable in self._variables:
            value = fold(",".join(_values(test.name, slot, features, scene)))
            if test.negated and value == bound.get(variable, value):
                return None
            if not test.negated and value and bound.setdefault(variable, value) != value:
                return None
        return frozenset(bound.items()) if self._has_arguments(slot, bound) else None

    def _has_arguments(self, slot: Node, bound: dict[str, str]) -> bool:
        """A bare name matches whatever the arguments, and so does an argument left unbound."""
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
    values = test.values if isinstance(test.values, tuple) else ()
    values = values if test.is_exact else tuple(map(fold, values))
    lists = tuple(name.text for name in test.lists)
    return WordClass(test.name, values, test.patterns, lists, test.is_exact, 1)


def _values(name: str, slot: Node, features: Mapping[str, str], scene: Scene) -> Sequence[str]:
    """Nothing if it is unstated, and several only for a feature such as ``Case=Acc,Dat``."""
    if name == "role":
        return [slot.role] if slot.role else []
    if name in features:
        return [features[name]]
    word = head_word(slot, scene.sentence)
    if word is None:
        return []
    if name in TEXT_FIELDS:
        if name == "lemma":
            return [scene.facts.lemma(word)]
        return [{"form": word.form, "tag": word.tag}.get(name, word.xpos or word.tag)]
    stated = re.search(rf"(?:^|\|){re.escape(name)}=([^|]*)", word.morphology)
    return stated[1].split(",") if stated else []
