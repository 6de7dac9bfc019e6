"""Lexicalization: which words rules name, and the classes that this divides all words into."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set

from pysupp.core.records import Token
from pysupp.learning.corpus import OUTSIDE, TagFamily, chunk_types, commonest
from pysupp.learning.pruning.rules import WordClass, WordTest
from pysupp.model.document import Sentence
from pysupp.tagsets.shapes import closed_class
from sug.text import fold

Word = tuple[str, TagFamily]
"""A form, and the family of its tag."""

_LEAST_CLOSED_SHARE = 0.15  # Rarer tags may be another tagset's, as CC and DT are PAROLE's too.
_NEW_WORD_RATE = 0.01
_AMBIGUOUS_CHUNKS = ("SBAR", "PP", "VP")
_MIN_AMBIGUOUS = 15
_HIGH_FREQUENCY = 200
_MIN_EXCEPTIONS = 3
_NEARLY_ALWAYS = 0.9


def closed_class_words(corpus: Sequence[Sentence]) -> set[str]:
    """The criterion ``wcc``: the words that have a closed-class tag.

    Unless its tagset says which are closed, a tag is if it hardly ever brings a new word.
    """
    forms: dict[str, Counter[str]] = defaultdict(Counter)
    for token in _tokens(corpus):
        forms[fold(token.tag)][fold(token.form)] += 1
    closed, size = closed_class(forms), sum(len(sentence.tokens) for sentence in corpus)
    if sum(forms[tag].total() for tag in closed) >= _LEAST_CLOSED_SHARE * size:
        return {form for tag in closed for form in forms[tag]}
    return {
        form
        for counts in forms.values()
        if sum(count == 1 for count in counts.values()) < _NEW_WORD_RATE * counts.total()
        for form in counts
    }


def chunk_words(corpus: Sequence[Sentence]) -> set[str]:
    """The criterion ``wch``: common words of SBAR, PP and VP that occur in several chunk types."""
    types: dict[str, Counter[str]] = defaultdict(Counter)
    for token, kind in _typed_tokens(corpus):
        types[fold(token.form)][kind] += 1
    return {
        form
        for form, counts in types.items()
        if len(counts) > 1 and sum(counts[kind] for kind in _AMBIGUOUS_CHUNKS) >= _MIN_AMBIGUOUS
    }


def frequent_words(corpus: Sequence[Sentence]) -> set[str]:
    """The criterion ``whf``: the words of high frequency."""
    counts = Counter(fold(token.form) for token in _tokens(corpus))
    return {form for form, count in counts.items() if count > _HIGH_FREQUENCY}


def exceptions(corpus: Sequence[Sentence], families: Mapping[str, TagFamily]) -> dict[Word, str]:
    """The words whose usual type of chunk is not their tag's, each with its usual type."""
    of_word, of_family = _types(corpus, families)
    return {
        (form, family): commonest(counts)
        for (form, family), counts in of_word.items()
        if counts[commonest(counts)] - counts[commonest(of_family[family])] >= _MIN_EXCEPTIONS
    }


def ordinary_words(corpus: Sequence[Sentence], families: Mapping[str, TagFamily]) -> set[Word]:
    """The open-class words that mostly stand where their tag nearly always does, as nouns in NP."""
    of_word, of_family = _types(corpus, families)
    closed = closed_class_words(corpus)
    usual = {
        family: commonest(types)
        for family, types in of_family.items()
        if types[commonest(types)] >= _NEARLY_ALWAYS * types.total()
    }
    return {
        (form, family)
        for (form, family), types in of_word.items()
        if form.isalpha() and form not in closed and commonest(types) == usual.get(family)
    }


def _types(
    corpus: Sequence[Sentence], families: Mapping[str, TagFamily]
) -> tuple[dict[Word, Counter[str]], dict[TagFamily, Counter[str]]]:
    """How often each word, and each family of tags, stands in each type of chunk."""
    of_word: dict[Word, Counter[str]] = defaultdict(Counter)
    of_family: dict[TagFamily, Counter[str]] = defaultdict(Counter)
    for token, kind in _typed_tokens(corpus):
        of_word[fold(token.form), families[token.tag]][kind] += 1
        of_family[families[token.tag]][kind] += 1
    return of_word, of_family


class WordClasses:
    """Puts each word of a corpus in a class, and numbers the classes.

    A chosen word is a class of its own, exceptions that behave alike share one, and the other
    words of a family of tags make up the last. A word that is ``backing_off`` is in that one too.
    """

    def __init__(
        self,
        corpus: Sequence[Sentence],
        families: Mapping[str, TagFamily],
        chosen: Set[str],
        exceptional: Mapping[Word, str],
        backing_off: Set[Word],
    ) -> None:
        self._families, self._backing_off = families, backing_off
        tags: dict[TagFamily, dict[str, str]] = defaultdict(dict)
        for tag, family in families.items():
            tags[family].setdefault(fold(tag), tag)
        named: dict[TagFamily, dict[str, list[str]]] = {
            family: defaultdict(list) for family in tags
        }
        for form, family in sorted({self._word(token) for token in _tokens(corpus)}):
            if form in chosen:
                named[family][f"is {_spelled(form)}"].append(form)
            elif (kind := exceptional.get((form, family))) is not None:
                named[family]["outside" if kind == OUTSIDE else f"as {kind}"].append(form)

        self.classes: list[WordClass] = []
        self._plain: dict[TagFamily, int] = {}
        self._lexical: dict[Word, int] = {}
        for family in sorted(tags):
            self._add_family(family, WordTest("tag", tuple(tags[family].values())), named[family])

    def numbers(self, sentence: Sentence) -> list[int]:
        """The number of each word's class."""
        words = map(self._word, sentence.tokens)
        return [self._lexical.get((form, family), self._plain[family]) for form, family in words]

    def general_numbers(self, sentence: Sentence) -> list[int]:
        """As ``numbers``, but with its tag's class for each word that backs off."""
        pairs = zip(map(self._word, sentence.tokens), self.numbers(sentence), strict=True)
        return [self._plain[word[1]] if word in self._backing_off else own for word, own in pairs]

    def _word(self, token: Token) -> Word:
        return fold(token.form), self._families[token.tag]

    def _add_family(self, family: TagFamily, tag: WordTest, named: Mapping[str, list[str]]) -> None:
        lexical = (form for forms in named.values() for form in forms)
        others = tuple(sorted(x for x in lexical if (x, family) not in self._backing_off))
        tests = (tag, WordTest("form", others, negated=True)) if others else (tag,)
        self._plain[family] = len(self.classes)
        self.classes.append(WordClass(f"{_spelled(family.stem)} word", tests))
        for name, forms in named.items():
            tests = (tag, WordTest("form", tuple(forms)))
            self._lexical |= {(form, family): len(self.classes) for form in forms}
            self.classes.append(WordClass(f"{_spelled(family.stem)} {name}", tests))


def _spelled(text: str) -> str:
    """Text that can be part of a name: ``comma`` for a comma."""
    return text if any(map(str.isalnum, text)) else unicodedata.name(text[0], "sign")


def _tokens(corpus: Iterable[Sentence]) -> Iterator[Token]:
    return (token for sentence in corpus for token in sentence.tokens)


def _typed_tokens(corpus: Iterable[Sentence]) -> Iterator[tuple[Token, str]]:
    for sentence in corpus:
        yield from zip(sentence.tokens, chunk_types(sentence), strict=True)
