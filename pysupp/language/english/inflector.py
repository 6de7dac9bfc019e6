"""English lexemes and their forms, from ``lexicon.toml``, for the training of a tagger."""

import re
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from pathlib import Path

from msgspec import Struct

from pysupp.language.analyser import Draw, Form, Inflection, Lexeme, TaggedWord, factored
from pysupp.language.data_files import language_file
from pysupp.language.english.rephrasing import Rephraser
from pysupp.language.patterns import check_replacements
from pysupp.storage.toml_files import ExactWordList, WordList

LEXICON = "lexicon.toml"

_VERB, _NOUN, _ADJECTIVE, _ADVERB, _NAME = "VB", "NN", "JJ", "RB", "NNP"
_AUXILIARIES = ("be", "have")  # No paradigm makes their forms, all of which any corpus has.
_LONGEST_GRADED = 8  # A longer adjective takes *more* and *most*.


class WordClass(Struct, frozen=True, forbid_unknown_fields=True):
    """The verbs, the nouns or the adjectives of ``lexicon.toml``."""

    regular: WordList = WordList()
    irregular: dict[str, str] = {}
    prefixed: WordList = WordList()
    endings: dict[str, str] = {}

    def __post_init__(self) -> None:
        for lemma in sorted(self.prefixed):
            if not lemma.endswith(tuple(self.irregular)):
                raise ValueError(f"'{lemma}' does not end in an irregular word")

    def lemmas(self) -> list[str]:
        return sorted({*self.regular, *self.irregular, *self.prefixed})

    def irregular_forms(self, lemma: str) -> list[list[str]]:
        """The spellings of each of a lemma's irregular forms, if it has any."""
        is_irregular = lemma in self.irregular or lemma in self.prefixed
        table = self.irregular if is_irregular else self.endings
        at = next((at for at in range(len(lemma)) if lemma[at:] in table), None)
        if at is None:
            return []
        return [[lemma[:at] + x for x in form.split("/")] for form in table[lemma[at:]].split()]


class Lexicon(Struct, frozen=True, forbid_unknown_fields=True):
    """The contents of ``lexicon.toml``. The English file explains each key."""

    prefixes: WordList = WordList()
    names: ExactWordList = ExactWordList()
    adverbs: WordList = WordList()
    spelling: list[tuple[str, str]] = []
    verbs: WordClass = WordClass()
    nouns: WordClass = WordClass()
    adjectives: WordClass = WordClass()

    def __post_init__(self) -> None:
        check_replacements(self.spelling)
        for words, size in ((self.verbs, 2), (self.nouns, 1), (self.adjectives, 2)):
            for forms in (*words.irregular.values(), *words.endings.values()):
                if len(forms.split()) != size:
                    raise ValueError(
                        f"'{forms}' should be {'two forms' if size > 1 else 'one form'}"
                    )


class EnglishInflector:
    """The ``Inflector`` of English, for Penn tags."""

    imitates_typing = False  # Its treebanks have hasty text of their own.

    def __init__(self, lexicon: Lexicon) -> None:
        self.prefixes = tuple(sorted(lexicon.prefixes))
        self._lexicon = lexicon
        self._spelling = [(re.compile(pattern), new) for pattern, new in lexicon.spelling]
        self._forms = cache(self._inflect)
        self._rephraser = Rephraser(
            self._inflected, sorted(lexicon.names), lexicon.nouns.lemmas(), lexicon.verbs.lemmas()
        )

    def listed(self) -> list[Lexeme]:
        lexicon = self._lexicon
        classes = {_VERB: lexicon.verbs, _NOUN: lexicon.nouns, _ADJECTIVE: lexicon.adjectives}
        return [
            *(Lexeme(lemma, kind) for kind, words in classes.items() for lemma in words.lemmas()),
            *(Lexeme(adverb, _ADVERB) for adverb in sorted(lexicon.adverbs)),
            *(Lexeme(name, _NAME) for name in sorted(lexicon.names)),
        ]

    def lexeme(self, word: TaggedWord) -> Lexeme | None:
        lemma, tag = word.lemma or "", word.label.upper()
        kind = tag[:2]
        if kind not in (_VERB, _NOUN, _ADJECTIVE, _ADVERB) or lemma in _AUXILIARIES:
            return None
        if not (lemma.isalpha() and lemma.islower()):
            return None
        return Lexeme(lemma, kind) if word.form in self._inflected(lemma, tag) else None

    def inflections(self, lexeme: Lexeme) -> Sequence[Inflection]:
        return [factored(self._forms(lexeme))]

    def rephrased(
        self, sentence: Sequence[TaggedWord], homographs: Sequence[TaggedWord], draw: Draw
    ) -> Iterator[list[TaggedWord]]:
        return self._rephraser.rephrased(sentence, draw)

    def _inflected(self, lemma: str, tag: str) -> list[str]:
        """The forms that a lemma has with a tag, the usual one first."""
        return [form.text for form in self._forms(Lexeme(lemma, tag[:2])) if form.tag == tag]

    def _inflect(self, lexeme: Lexeme) -> list[Form]:
        lemma, kind = lexeme
        table = {kind: [lemma]}
        if kind == _VERB:
            past = self._lexicon.verbs.irregular_forms(lemma) or [self._spelt(lemma, "ed")] * 2
            table |= {"VBP": [lemma], "VBZ": self._spelt(lemma, "s")}
            table |= {"VBD": past[0], "VBN": past[1], "VBG": self._spelt(lemma, "ing")}
        elif kind == _NOUN:
            [table["NNS"]] = self._lexicon.nouns.irregular_forms(lemma) or [self._spelt(lemma, "s")]
        elif kind == _ADJECTIVE and len(lemma) <= _LONGEST_GRADED:
            regular = [self._spelt(lemma, "er"), self._spelt(lemma, "est")]
            table["JJR"], table["JJS"] = self._lexicon.adjectives.irregular_forms(lemma) or regular
        return [Form(text, tag, lemma) for tag, texts in table.items() for text in texts]

    def _spelt(self, lemma: str, ending: str) -> list[str]:
        """The spellings of a lemma with a regular ending."""
        joined = f"{lemma}+{ending}"
        for pattern, replacements in self._spelling:
            if pattern.search(joined):
                return [pattern.sub(new, joined) for new in replacements.split("/")]
        return [lemma + ending]


@lru_cache(maxsize=2)
def load(folder: Path) -> EnglishInflector | None:
    """Read the lexicon of a language's folder. Without one there is no inflector."""
    path = folder / LEXICON
    return EnglishInflector(language_file(path).read_as(Lexicon)) if path.is_file() else None
