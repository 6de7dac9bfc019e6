"""What the tokenizer asks of a tagger's lexicon: whether a capital makes a word a name."""

from collections import Counter
from enum import Enum, auto
from functools import cached_property, lru_cache

from msgspec import Raw, Struct, json

from pysupp.core.records import Token
from pysupp.language import Language
from pysupp.language.analyser import Analyser, Analysis
from pysupp.language.orthography import plain
from pysupp.storage.model_files import ModelFile

_NAME_ODDS = 20  # A word that is a name once in so many uses may well be one.


class Kind(Enum):
    """What a word most likely is, as far as that tells it from a surname."""

    UNKNOWN = auto()
    NAME = auto()
    NOUN = auto()
    """A common noun in the singular."""
    PLURAL = auto()
    ADJECTIVE = auto()
    VERB = auto()
    """One that is no noun too, as *cook* is."""
    OTHER = auto()


class _Analyser(Struct):
    analyser: Analyser | None = None


class _Words(Struct):
    words: dict[str, Raw]
    """Each form's entries, which take far less memory while they are not decoded."""


_entries = json.Decoder(list[tuple[str, str | None, int]]).decode
"""A form's labels with their lemmas and counts, the commonest first."""


class Vocabulary:
    """The words of a language's tagger. Few texts need them, so they are loaded on first use."""

    def __init__(self, language: Language, model: ModelFile | None = None) -> None:
        """Without a ``model``, the language's own is used, if it has one."""
        self._language, self._given = language, model
        self.kind = lru_cache(maxsize=1 << 12)(self._kind)

    @cached_property
    def analyser(self) -> Analyser | None:
        return self._model.data("lexicon", _Analyser).analyser if self._model else None

    def analyses(self, word: str) -> list[Analysis]:
        """The readings that the analyser gives a lower-case word, with or without its accents."""
        if self.analyser is None:
            return []
        analyse = self.analyser.analyses
        return [*analyse(word), *self._language.morphology.further_analyses(word, analyse)]

    def lacks(self, form: str) -> bool:
        """Whether a form is no word, though an analyser would know most short words."""
        return self.analyser is not None and self.kind(form) is Kind.UNKNOWN

    def _kind(self, form: str) -> Kind:
        form = plain(form)
        word = form.lower()
        entries = _entries(self._words.get(word, b"[]"))
        if form != word and _NAME_ODDS * self._names[form] > sum(count for *_, count in entries):
            return Kind.NAME
        labels = [label for label, *_ in entries]
        if form != word or not labels:
            found = self.analyses(word)
            if form != word and not all(analysis.lemma.islower() for analysis in found):
                return Kind.NAME
            found.sort(key=lambda analysis: (analysis.derived, -analysis.frequency))
            labels += [x.tag for x in found if x.spelling == word]
        usual, *others = [*map(self._kind_of_label, labels)] or [Kind.UNKNOWN]
        return Kind.NOUN if usual is Kind.VERB and Kind.NOUN in others else usual

    def _kind_of_label(self, label: str) -> Kind:
        tag, _, morphology = label.partition("\t")
        entries = self._language.tagset.entries(Token("", None, tag, morphology))
        for entry in entries:
            if entry.category == "noun":
                return Kind.PLURAL if entry.features.get("number") == "plural" else Kind.NOUN
            if entry.category == "adjective":
                return Kind.ADJECTIVE
            if entry.category == "verb":
                return Kind.VERB
        return Kind.OTHER if entries else Kind.UNKNOWN

    @cached_property
    def _model(self) -> ModelFile | None:
        return self._given or self._language.tagger_model

    @cached_property
    def _words(self) -> dict[str, Raw]:
        return self._model.data("lexicon", _Words).words if self._model else {}

    @cached_property
    def _names(self) -> Counter[str]:
        """How often each word is a name, or the last word of one."""
        names: Counter[str] = Counter()
        for form, entries in self._words.items():
            if form[0].isupper():
                names[form.rpartition("_")[2]] += sum(count for *_, count in _entries(entries))
        return names
