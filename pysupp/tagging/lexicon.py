"""What a corpus says about words: their labels and lemmas, and what to expect of new ones."""

import re
from collections.abc import Mapping
from itertools import islice

from msgspec import Struct

from pysupp.language.morphology import Morphology
from pysupp.tagging.labels import in_case_of, likeness

LONGEST_SUFFIX = 6
WELL_KNOWN = 8
"""A word seen this often is taken to have shown all its labels."""

NO_MORPHOLOGY = Morphology()

_DIGITS = str.maketrans("012345678", "9" * 9)
_HAS_DIGIT = re.compile(r"\d").search


class Entry(Struct, frozen=True, gc=False, array_like=True):
    """A label that a word has had, with its commonest lemma."""

    label: str
    lemma: str | None
    count: int


Lemmas = Mapping[str, str]
"""The lemma that a form has with each label."""


class Lexicon(Struct, frozen=True, omit_defaults=True, kw_only=True):
    """The words of a corpus. Subclasses relate new forms to lemmas, by rules or by an analyser."""

    words: dict[str, tuple[Entry, ...]]
    """Each form's entries, the commonest first. Only names and the like keep their capitals."""
    labels: dict[str, int]
    """Every label that can be proposed, and how often it occurred, commonest first."""
    suffixes: dict[str, dict[str, int]]
    """By shape and suffix, the labels of rare words with their chances in a hundred."""
    edits: dict[str, dict[str, tuple[int, str]]]
    """By label, then by suffix: how many letters to cut, and what to add, to make a new lemma."""
    capitalized: tuple[str, ...]
    """The labels whose lemmas keep their capitals."""
    morphology: Morphology = NO_MORPHOLOGY
    """The language's morphology, if the corpus has that language's tags. It is not stored."""

    def seen(self, form: str) -> tuple[Entry, ...]:
        """The entries of a form as it is spelt and in lower case, the commonest first."""
        lower = form.lower()
        entries, others = self.words.get(form, ()), self.words.get(lower, ())
        if lower == form or not entries:
            return others
        return tuple(sorted(entries + others, key=lambda entry: -entry.count))

    def guessed(self, form: str) -> dict[str, int]:
        """The chances of each label, going by the form's shape and suffix alone."""
        chances = by_suffix(self.suffixes, form)
        if not form.isalpha() and (sign := self.morphology.paradigms.sign) and shape(form) == ".":
            return {self._in_own_case(sign): 100}
        if is_capitalized(form) and ("_" not in form or form[1:].islower()):
            # Its capital may be that of a sentence or a heading.
            return chances | likeliest(self.guessed(form.lower()), 3)
        return chances

    def closest(self, form: str, tag: str) -> str:
        """The label that best fits a form and a tag that may be short or in another case."""
        labels = [entry.label for entry in self.seen(form)]
        if not any(likeness(label, tag) >= len(tag) for label in labels):
            labels += [*self.inflected_labels(form.lower()), *self.guessed(form)]
        if not any(likeness(label, tag) >= len(tag) for label in labels):
            labels += self.labels
        return max(labels, key=lambda label: likeness(label, tag))

    def lemma(self, form: str, label: str, found: Lemmas | None = None) -> str | None:
        """The lemma of a form that has this label, or None if the corpus had no lemmas.

        ``found`` has the lemmas of an earlier search of the paradigms, which is then not repeated.
        """
        if not self.edits:
            return None
        for entry in self.seen(form):
            if entry.label == label and entry.lemma:
                return entry.lemma
        if label in self.capitalized:
            return self._name_lemma(form, label)
        if form[:1].isdigit():
            return self.morphology.number_lemma(form.lower())
        return (found and found.get(label)) or self._unseen_lemma(form, label, found is None)

    def inflected_labels(self, word: str) -> list[str]:
        """The labels that a lower-case word has as a form of some known lemma, likeliest first."""
        raise NotImplementedError

    def clitics(self, form: str, tag: str) -> tuple[str, ...]:
        """The pronouns attached to a word that has this tag."""
        raise NotImplementedError

    def _unseen_lemma(self, form: str, label: str, must_search: bool) -> str:
        """The lemma of a form that the corpus never has with this label."""
        raise NotImplementedError

    def _name_lemma(self, form: str, label: str) -> str:
        return form

    def _lemma_by_analogy(self, word: str, label: str) -> str:
        """The lemma by analogy with the words of the corpus that end alike."""
        edits = self.edits.get(label, {})
        for at in range(max(0, len(word) - LONGEST_SUFFIX), len(word) + 1):
            if word[at:] in edits:
                cut, ending = edits[word[at:]]
                return word[: len(word) - cut] + ending
        return word

    def _in_own_case(self, tag: str) -> str:
        return in_case_of(next(iter(self.labels)), tag)


def shape(form: str) -> str:
    """A form's kind, as in ``Xx`` for *Eva*, ``9_`` for *3_de_mayo* and ``.`` for a sign."""
    if form.isalpha():
        if form[0].islower():
            return "x"
        return "X" if form.isupper() else "Xx"
    if not any(map(str.isalnum, form)):
        return "."
    start = "x" if form[0].islower() else "Xx"
    if form[0].isdigit():
        start = "9"
    if "_" in form:
        return f"{start}_"
    return f"{start}9" if _HAS_DIGIT(form) else f"{start}-"


def is_capitalized(form: str) -> bool:
    return form[:1] != form[:1].lower()


def likeliest(chances: dict[str, int], count: int) -> dict[str, int]:
    """The first few of a suffix's labels, which are in order of their chances."""
    return dict(islice(chances.items(), count))


def by_suffix(table: dict[str, dict[str, int]], form: str) -> dict[str, int]:
    """Look a form up by the longest of its suffixes that the table has."""
    return table[next(filter(table.__contains__, suffix_keys(form)), "")]


def without_digits(form: str) -> str:
    """The lower case of a form, with every digit a nine."""
    return form.lower() if form.isalpha() else form.lower().translate(_DIGITS)


def suffix_keys(form: str) -> list[str]:
    """The keys into ``Lexicon.suffixes``, longest first. Most multiwords inflect at their head."""
    kind = shape(form)
    word = without_digits(form.partition("_")[0] if kind == "x_" else form)
    word = f"^{word}"[-LONGEST_SUFFIX:]
    return [f"{kind} {word[at:]}" for at in range(len(word) + 1)]
