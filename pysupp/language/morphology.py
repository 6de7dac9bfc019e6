"""How a language's words inflect: its ``morphology.toml``, and room for what cannot be data."""

import re
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path

from msgspec import Struct

from pysupp.core.records import Token
from pysupp.language.analyser import Analysis, Inflector
from pysupp.language.orthography import plain
from pysupp.language.patterns import check_replacements
from pysupp.language.word_rules import Homograph, Selection
from pysupp.storage.toml_files import WordList
from sug.text import fold

_SLOT = re.compile(r"\{(\w+)\}")
_FEATURE = re.compile(r"\w+=\w+")
NO_FORM = "-"
UPOS = "upos"
"""The feature that gives a listed word a universal tag other than that of its category."""

Paradigm = dict[str, str]
"""For each tag, which may have a slot in braces, its forms in the order of the slot's values."""


class Paradigms(Struct, frozen=True, forbid_unknown_fields=True):
    """The contents of ``morphology.toml``. The Spanish file explains each key."""

    sign: str = ""
    verb_endings: WordList = WordList()
    slots: dict[str, str] = {}
    endings: dict[str, Paradigm] = {}
    words: dict[str, Paradigm] = {}
    invariable: dict[str, WordList] = {}
    hosts: dict[str, Paradigm] = {}
    respellings: tuple[tuple[str, str], ...] = ()
    selections: tuple[Selection, ...] = ()
    homographs: tuple[Homograph, ...] = ()
    features: dict[str, dict[str, str]] = {}
    """By a tag or a category, and then by some words: the features that their tag leaves out."""

    def __post_init__(self) -> None:
        check_replacements(self.respellings)
        for table in (self.endings, self.words, self.hosts):
            list(self.rows(table))  # A faulty table fails now, while its file can be named.
        for written in (x for table in self.features.values() for x in table.values()):
            if not all(_FEATURE.fullmatch(pair) for pair in written.split()):
                raise ValueError(f"'{written}' should be features, like number=plural")

    def rows(self, table: dict[str, Paradigm]) -> Iterator[tuple[str, str, str]]:
        """Each form of a table, with its lemma and its tag."""
        for lemma, paradigm in table.items():
            for pattern, forms in paradigm.items():
                tags = self._tags(pattern)
                if len(tags) != len(forms.split()):
                    raise ValueError(f"'{forms}' should be {len(tags)} forms, or - for none")
                for tag, variants in zip(tags, forms.split(), strict=True):
                    yield from ((f, lemma, tag) for f in variants.split("/") if f != NO_FORM)

    def _tags(self, pattern: str) -> list[str]:
        slot = _SLOT.search(pattern)
        if slot is None:
            return [pattern]
        if slot[1] not in self.slots:
            raise ValueError(f"'{slot[0]}' is not listed under [slots]")
        return [pattern.replace(slot[0], value) for value in self.slots[slot[1]].split()]


class Morphology:
    """What data alone can tell of a language's words. Its own code adds the rest in a subclass."""

    clitic_endings: tuple[str, ...] = ()

    def __init__(self, paradigms: Paradigms | None = None) -> None:
        self.paradigms = paradigms = paradigms or Paradigms()
        self.short_hosts = {
            form: (lemma, tag) for form, lemma, tag in paradigms.rows(paradigms.hosts)
        }
        self._verb_endings = tuple(paradigms.verb_endings)
        self._features: dict[tuple[str, str], dict[str, str]] = {}
        for key, table in paradigms.features.items():
            for words, written in table.items():
                stated = dict(pair.split("=") for pair in written.split())
                for word in words.split():
                    self._features.setdefault((fold(key), fold(word)), {}).update(stated)

    def own_features(self, token: Token, category: str) -> Mapping[str, str]:
        """What is listed for a word beyond its tag, such as the gender of *she*."""
        if not self._features:
            return {}
        word, tag = fold(plain(token.form)), fold(token.xpos or token.tag)
        return self._features.get((fold(category), word), {}) | self._features.get((tag, word), {})

    def regular_endings(self) -> Iterator[tuple[str, str, str]]:
        """Each ending, with the ending of its lemma and its tag."""
        return self.paradigms.rows(self.paradigms.endings)

    def listed_words(self) -> Iterator[tuple[str, str, str]]:
        """Words of closed classes, each as a form, a lemma and a tag."""
        yield from self.paradigms.rows(self.paradigms.words)
        for tag, forms in self.paradigms.invariable.items():
            yield from ((form, form, tag) for form in sorted(forms))

    def inflector(self, folder: Path) -> Inflector | None:
        """Load the maker of whole paradigms from a language's folder, if the language has one."""
        return None

    def further_analyses(
        self, word: str, analyse: Callable[[str], list[Analysis]]
    ) -> Iterator[Analysis]:
        """Analyse a lower-case word as one that ``analyse`` knows, plus clitics or a suffix."""
        return iter(())

    def new_lemma(self, word: str, tag: str) -> str:
        """Guess the lemma of a word that the analyser lacks, and that is no verb."""
        return word

    def looks_conjugated(self, word: str) -> bool:
        return word.endswith(self._verb_endings)

    def hosts(self, word: str) -> Iterator[tuple[str, tuple[str, ...]]]:
        """Each way to read a lower-case word as a verb form and its clitics, most clitics first."""
        return iter(())

    def clitics(self, word: str, mood: str) -> tuple[str, ...]:
        """The pronouns attached to a lower-case verb form of this mood."""
        return ()

    def mood_of(self, tag: str) -> str:
        """The mood of a verb with this tag, if it is one that takes clitics."""
        return ""

    def weak_stem(self, stem: str) -> str:
        """A verb's stem as its lemma has it."""
        return stem

    def number_lemma(self, word: str) -> str:
        """The lemma of a word that starts with a digit."""
        return word

    def plural(self, noun: str) -> str:
        return noun
