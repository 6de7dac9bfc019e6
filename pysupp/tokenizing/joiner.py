"""Joining words into multiwords, dates and names: *a_través_de*, *3_de_mayo*, *Banco_de_España*.

Tables learned from a corpus propose runs of words to join, and a perceptron accepts some.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from msgspec import Struct

from pysupp.language import Language
from pysupp.language.orthography import Multiwords, plain
from pysupp.language.patterns import either
from pysupp.tokenizing import names
from pysupp.tokenizing.proposals import Proposal, Tables, multiwords
from pysupp.tokenizing.vocabulary import Vocabulary

_ROMAN = re.compile(r"(?=..)X{0,3}(?:IX|IV|V?I{0,3})")


class JoinerModel(Struct, frozen=True):
    """What a tagger's model file holds for the joiner."""

    tables: Tables
    weights: dict[str, int]


class Joiner:
    """Decides which words to join. Without a model, it joins only abbreviations (*EE._UU.*)."""

    def __init__(
        self,
        language: Language,
        model: JoinerModel | None = None,
        vocabulary: Vocabulary | None = None,
    ) -> None:
        self._rules = rules = language.orthography.multiwords or Multiwords()
        self._model, self._morphology, self._vocabulary = model, language.morphology, vocabulary
        self._always = re.compile(rf"(?<!\S)(?:{either(rules.always)})(?!\S)")
        self._abbreviations = [re.compile(pattern) for pattern in rules.abbreviations]
        self._word_classes = {
            w: f"<{name}>" for name, words in rules.classes.items() for w in words
        }
        self.key = lru_cache(maxsize=1 << 16)(self._key)

    def joints(self, forms: Sequence[str]) -> set[int]:
        """The places of the words that belong to the same token as the word before."""
        joints = self._abbreviation_joints(forms)
        if self._model is None:
            return joints
        taken: set[int] = set()
        weight, keys = self._model.weights.get, self.keys(forms)
        joints.update(self._joints_by_pattern(keys))
        for start, end, whole, features, verdict in self.proposals(self._model.tables, forms, keys):
            if verdict is False or not taken.isdisjoint(range(start, end)):
                continue
            if verdict or sum([weight(feature, 0) for feature in features]) > 0:
                joints.update(range(start + 1, end))
                if whole:
                    taken.update(range(start, end))
        return joints

    def keys(self, forms: Sequence[str]) -> list[str]:
        return [*map(self.key, forms), "</s>", "<s>"]  # So keys[-1] stands before the first word.

    def proposals(
        self, tables: Tables, forms: Sequence[str], keys: Sequence[str]
    ) -> Iterator[Proposal]:
        """Runs of words that might be joined. An earlier one has the better claim to its words."""
        capitals = [at for at, x in enumerate(forms) if not x.islower() and names.has_capital(x)]
        has_lower_case = any(map(str.islower, forms)) or not "".join(forms).isupper()
        if has_lower_case:
            yield from names.titles(tables, forms, keys, capitals)
        yield from multiwords(tables, forms, keys)
        if has_lower_case:
            links = names.NameLinks(tables, self._rules.particles, self._class_of)
            yield from links.proposals(forms, keys, capitals)

    def _class_of(self, word: str) -> str:
        """The class (a tag's first two letters) of an unknown word, or "" if it may be a name."""
        if self._vocabulary is None or self._vocabulary.analyser is None:
            return "v" if self._morphology.looks_conjugated(word) else ""
        found = self._vocabulary.analyses(word)
        if not all(analysis.lemma.islower() for analysis in found):
            return ""
        return min((x.tag[:2].lower() for x in found if x.spelling == word), default="")

    def _key(self, form: str) -> str:
        """A word as patterns have it: in lower case, or as a class such as ``<month>``."""
        if form[0].isdigit():
            return "<year>" if len(form) == 4 and form.isdigit() else "<number>"
        word = plain(form).lower()
        return "<roman>" if _ROMAN.fullmatch(form) else self._word_classes.get(word, word)

    def _joints_by_pattern(self, keys: Sequence[str]) -> Iterator[int]:
        """The places of words that continue what the language always joins, such as a date."""
        text = " ".join(keys)
        for match in self._always.finditer(text):
            start = text.count(" ", 0, match.start())
            yield from range(start + 1, start + 1 + match[0].count(" "))

    def _abbreviation_joints(self, forms: Sequence[str]) -> set[int]:
        """The places of words that continue an abbreviation."""
        dotted = {at for at, form in enumerate(forms) if form[-1] == "." and form[0].isalpha()}
        pairs = ((at, forms[at - 1] + forms[at]) for at in dotted if at - 1 in dotted)
        return {
            at for at, pair in pairs if any(rule.fullmatch(pair) for rule in self._abbreviations)
        }
