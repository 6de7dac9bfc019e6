"""Spanish lexemes and their forms, for the training of a tagger."""

from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from pathlib import Path

from pysupp.language.analyser import Draw, Form, Inflection, Lexeme, TaggedWord, factored
from pysupp.language.data_files import language_file
from pysupp.language.morphology import Morphology
from pysupp.language.spanish import declension
from pysupp.language.spanish.conjugation import Conjugator, Verbs, is_infinitive
from pysupp.language.spanish.declension import Nominals
from pysupp.language.spanish.rephrasing import Rephraser

VERBS, NOMINALS = "verbs.toml", "nominals.toml"

_VERB, _CLOSED = "verb", "word of a closed class"
_KINDS_BY_TAG = {
    "v": [_VERB],
    "ncm": ["masculine noun"],
    "ncf": ["feminine noun", "feminine of a noun"],
    "ncc": ["common noun"],
    "aq0m": ["gendered adjective", "participle"],
    "aq0f": ["gendered adjective", "participle"],
    "aq0c": ["common adjective"],
}


class SpanishInflector:
    """The ``Inflector`` of Spanish: its conjugation, its declension and its rephrasing."""

    imitates_typing = True

    def __init__(self, morphology: Morphology, verbs: Verbs, nominals: Nominals) -> None:
        self.prefixes = tuple(sorted(nominals.prefixes))
        self._conjugator = Conjugator(verbs, morphology.paradigms)
        self._closed: dict[str, list[Form]] = {}
        for form, lemma, tag in morphology.listed_words():
            self._closed.setdefault(lemma, []).append(Form(form, tag, lemma))
        self._listed = [
            *(Lexeme(lemma, _VERB) for lemma in self._conjugator.listed()),
            *nominals.lexemes(),
            *(Lexeme(lemma, _CLOSED) for lemma in self._closed),
        ]
        self._inflections, self._lexeme = cache(self._inflect), cache(self._find_lexeme)
        self._rephraser = Rephraser(self._conjugated, self._conjugator.listed(), verbs.stative)

    def listed(self) -> list[Lexeme]:
        return self._listed

    def lexeme(self, word: TaggedWord) -> Lexeme | None:
        return self._lexeme(word)

    def inflections(self, lexeme: Lexeme) -> Sequence[Inflection]:
        return self._inflections(lexeme)

    def rephrased(
        self, sentence: Sequence[TaggedWord], homographs: Sequence[TaggedWord], draw: Draw
    ) -> Iterator[list[TaggedWord]]:
        return self._rephraser.rephrased(sentence, homographs, draw)

    def _inflect(self, lexeme: Lexeme) -> list[Inflection]:
        if lexeme.kind == _VERB:
            return [self._conjugator.inflection(lexeme.lemma)]
        if lexeme.kind == _CLOSED:
            return [factored(self._closed[lexeme.lemma])]
        return declension.inflections(lexeme)

    def _find_lexeme(self, word: TaggedWord) -> Lexeme | None:
        form, tag, lemma = word.form, word.label.lower(), word.lemma or ""
        can_inflect = is_infinitive(lemma) if tag[0] == "v" else lemma.isalpha() and lemma.islower()
        if not can_inflect:
            return None
        kinds = next((kinds for start, kinds in _KINDS_BY_TAG.items() if tag.startswith(start)), [])
        if kinds == [_VERB] and form.startswith(lemma):  # It may have pronouns attached.
            return Lexeme(lemma, _VERB)
        lexemes = (Lexeme(lemma, kind) for kind in kinds)
        return next((lexeme for lexeme in lexemes if form in self._forms(lexeme, tag)), None)

    def _conjugated(self, lemma: str, tag: str) -> list[str]:
        return self._forms(Lexeme(lemma, _VERB), tag) if is_infinitive(lemma) else []

    def _forms(self, lexeme: Lexeme, tag: str) -> list[str]:
        return [
            stem + ending.text
            for stem, endings in self.inflections(lexeme)
            for ending in endings
            if ending.tag == tag
        ]


@lru_cache(maxsize=2)
def load(morphology: Morphology, folder: Path) -> SpanishInflector | None:
    """Read the verbs and nominals of a language's folder. Without verbs there is no inflector."""
    if not (folder / VERBS).is_file():
        return None
    verbs, nominals = language_file(folder / VERBS).read_as(Verbs), Nominals()
    if (folder / NOMINALS).is_file():
        nominals = language_file(folder / NOMINALS).read_as(Nominals)
    return SpanishInflector(morphology, verbs, nominals)
