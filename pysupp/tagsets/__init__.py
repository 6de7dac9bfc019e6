"""Tagset interfaces: from a tagger's tags to the categories and features of a grammar."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from itertools import islice, product
from pathlib import Path
from typing import Protocol

from pysupp.core.records import Token
from pysupp.storage import resources
from pysupp.storage.files import StrPath
from pysupp.tagsets.reading import FALLBACK, ONLY, Definition, Line, read

UNIVERSAL = "ud"
"""The interface whose tags serve every language."""
NONE = "none"
"""What a grammar names as its tagset when it tests raw tags or has its own dictionary."""

_MAX_REMEMBERED = 20_000
MAX_COMBINATIONS = 64
"""The most combinations of feature values that a word gets. No real word comes near it."""


@dataclass(frozen=True)
class Entry:
    """One thing that a word can be to a grammar.

    Attributes:
        category: The name by which rules ask for it, such as ``noun``.
        features: The value of each feature that it states, such as ``number``.
    """

    category: str
    features: Mapping[str, str] = field(default_factory=dict)


class Tagset(Protocol):
    """A tagset interface. Any object with these members will do."""

    @property
    def categories(self) -> Collection[str]:
        """Every category that an entry can have."""

    @property
    def features(self) -> Mapping[str, Collection[str]]:
        """Every feature, with its values; with none if they are not to be checked."""

    def entries(self, token: Token) -> Iterable[Entry]:
        """Say what a word can be.

        Args:
            token: A tagged word.

        Returns:
            Its entries, in order of preference. There are none if its tag is unknown.

        Example:
            >>> from pysupp import Token
            >>> class Plurals:
            ...     categories, features = {"noun"}, {"number": {"plural"}}
            ...
            ...     def entries(self, token):
            ...         return [Entry("noun", {"number": "plural"})] if token.tag == "NNS" else []
            >>> Plurals().entries(Token("owls", "owl", "NNS"))
            [Entry(category='noun', features={'number': 'plural'})]
        """


class TagsetFile:
    """An interface read from TOML. Its entries depend on a word's tags alone."""

    def __init__(self, name: str, definition: Definition) -> None:
        self.name, self.language, self.paths = name, definition.language, definition.paths
        self.path = self.paths[0] if self.paths else None
        self.falls_back = definition.upos == FALLBACK
        self._layers, self._reads_xpos = definition.layers, definition.upos != ONLY
        self._known: dict[tuple[str, str], list[Entry]] = {}
        lines = [line for layer in self._layers for line in layer]
        self._tested = {name for line in lines for name, _ in line.conditions}
        self.categories = {category for line in lines for category in line.categories}
        self.features: dict[str, set[str]] = {}
        for line in lines:
            for feature, values in line.features.items():
                self.features.setdefault(feature, set()).update(values)

    def entries(self, token: Token) -> list[Entry]:
        own = self.own_entries(token)
        if not self.falls_back or (own and not token.xpos) or not token.tag:
            return own
        universal = _shipped(UNIVERSAL).own_entries(token)
        if not own:
            return universal
        # UPOS may also tell what this tagset has no category for, such as the parts of a name.
        more = dict.fromkeys(e.category for e in universal if e.category not in self.categories)
        return own + [Entry(category, own[0].features) for category in more]

    def own_entries(self, token: Token) -> list[Entry]:
        """The entries that this tagset's own lines give a word, without falling back on UPOS."""
        tries_xpos = token.xpos and self._reads_xpos
        found = self._look_up(token.xpos, token.morphology) if tries_xpos else []
        return found or self._look_up(token.tag, token.morphology)

    def knows(self, tag: str) -> bool:
        return bool(self._look_up(tag, ""))

    def _look_up(self, tag: str, morphology: str) -> list[Entry]:
        found = self._known.get((tag, morphology))
        if found is None:
            readings = self._single_valued(morphology)
            found = _fullest([entry for stated in readings for entry in self._match(tag, stated)])
            if len(self._known) < _MAX_REMEMBERED:
                self._known[tag, morphology] = found
        return found

    def _single_valued(self, morphology: str) -> Iterator[dict[str, str]]:
        """Each way to give a word's features one value each: ``Case=Dat,Gen`` has two."""
        pairs = (pair.partition("=") for pair in morphology.lower().split("|"))
        return _combinations({name: x.split(",") for name, _, x in pairs if name in self._tested})

    def _match(self, tag: str, stated: Mapping[str, str]) -> Iterator[Entry]:
        """Categories come from the last file that gives the word any; features, from all files."""
        classifying: list[Line] = []
        shared: dict[str, tuple[str, ...]] = {}
        for layer in self._layers:
            lines = [line for line in layer if line.matches(tag, stated)]
            classifying = [line for line in lines if line.categories] or classifying
            for line in lines:
                if not line.is_alternative:
                    shared.update(line.features)
        for line in classifying:
            features = {**shared, **line.features} if line.is_alternative else shared
            for chosen in _combinations(features):
                yield from (Entry(category, chosen) for category in line.categories)


def _fullest(entries: list[Entry]) -> list[Entry]:
    """Drop repeated entries, and any that only says less than another: it would agree with all."""
    distinct = {(e.category, frozenset(e.features.items())): e for e in entries}
    return [
        entry
        for (category, features), entry in distinct.items()
        if not any(category == other and features < more for other, more in distinct)
    ]


def _combinations(features: Mapping[str, Iterable[str]]) -> Iterator[dict[str, str]]:
    for values in islice(product(*features.values()), MAX_COMBINATIONS):
        yield dict(zip(features, values, strict=True))


def load(name: StrPath, beside: Path | None = None) -> TagsetFile:
    """A shipped interface by its name, or a file by its path."""
    if name == NONE:
        return TagsetFile(NONE, Definition())
    path = resources.locate(name, ".toml", beside)
    return TagsetFile(path.stem, read(path))


@cache
def shipped() -> tuple[TagsetFile, ...]:
    return tuple(map(_shipped, resources.shipped(".toml")))


@cache
def _shipped(name: str) -> TagsetFile:
    return load(name)
