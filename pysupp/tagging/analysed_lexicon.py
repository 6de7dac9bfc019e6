"""The lexicon of a language that has a morphological analyser."""

import re
from collections.abc import Iterator

from msgspec import field
from msgspec.structs import replace

from pysupp.language.analyser import Analyser, Analysis, TaggedWord, may_stand_for, without_marks
from pysupp.language.orthography import plain
from pysupp.tagging.labels import is_verb, parts
from pysupp.tagging.lexicon import Entry, Lexicon

_LIKELY_HOMOGRAPH = re.compile("(?i)vm(?:i|m02)")  # Indicatives, and orders to tú.
_LEAST_USES_OF_A_HOMOGRAPH = 3


class AnalysedLexicon(Lexicon, frozen=True, omit_defaults=True, kw_only=True):
    """A lexicon that relates forms to lemmas by whole paradigms."""

    analyser: Analyser
    spellings: dict[str, tuple[str, ...]] = field(name="twins")
    """The ``words`` that have accents or capitals, filed without them: *rio* gives *río*, *Río*."""
    unaccented_suffixes: dict[str, dict[str, int]]
    """What ``suffixes`` would be, had the corpus lost its accents."""

    def respellings(self, word: str) -> Iterator[tuple[str, Entry]]:
        """The words of the corpus that a lower-case word would be, given accents or capitals."""
        for other in self.spellings.get(without_marks(word), ()):
            if other != word and may_stand_for(word, other.lower()):
                yield from ((other, entry) for entry in self.words[other])

    def analyses(self, word: str) -> list[Analysis]:
        """Analyse a lower-case word by its paradigms. Analyses that add no accent come first."""
        head, joint, rest = word.partition("_")
        analyse = self.analyser.analyses
        found = analyse(head)
        found += self.morphology.further_analyses(head, analyse)
        if joint:  # Of multiwords, only verbs inflect in a way that can be foreseen.
            found = [
                replace(x, lemma=f"{x.lemma}_{rest}", spelling=f"{x.spelling}_{rest}", derived=True)
                for x in found
                if is_verb(x.tag)
            ]
        elif not found:
            return [x for x in self.analyser.after_prefix(word) if x.tag not in self.capitalized]
        if len(found) > 1:
            labels = self.labels
            found.sort(
                key=lambda x: (
                    x.spelling.lower() != word,
                    x.derived or bool(x.clitics),
                    -x.frequency - labels[x.tag].bit_length(),
                )
            )
        return found

    def homographs(self) -> list[TaggedWord]:
        """Verb forms that the corpus knows mostly as other words, such as *trabajo*.

        The commoner a word and its verb are, the more often it is repeated in the list.
        """
        found = []
        for form, (usual, *_) in self.words.items():
            if (
                usual.count < _LEAST_USES_OF_A_HOMOGRAPH
                or is_verb(usual.label)
                or not form.isalpha()
            ):
                continue
            for verb in self.analyser.analyses(form):
                is_usual_verb = verb.listed and verb.frequency and not verb.derived
                if is_usual_verb and verb.spelling == form and _LIKELY_HOMOGRAPH.match(verb.tag):
                    times = (usual.count.bit_length() * verb.frequency) ** 2 // 200 + 1
                    found += [TaggedWord(form, verb.tag.lower(), verb.lemma)] * times
        return found

    def new_verbs(self, word: str) -> list[Analysis]:
        """Analyse a lower-case word as a form of a verb that the analyser lacks."""
        if not word.isalpha():
            return []
        analyse = self.analyser.new_verbs
        return [*self.morphology.further_analyses(word, analyse), *analyse(word)]

    def inflected_labels(self, word: str) -> list[str]:
        return [found.tag for found in self.analyses(word) or self.new_verbs(word)]

    def clitics(self, form: str, tag: str) -> tuple[str, ...]:
        if tag[:1] not in "vV" or (form.isascii() and not self.morphology.mood_of(tag)):
            return ()
        word = plain(form).lower().partition("_")[0]
        if not word.endswith(self.morphology.clitic_endings):
            return ()
        for search in (self.analyses, self.new_verbs):
            for found in search(word):
                if found.tag[:3].lower() == tag[:3].lower():
                    return found.clitics
        return ()

    def _name_lemma(self, form: str, label: str) -> str:
        """A name in capitals or in lower case gets its usual spelling, if it has one."""
        if not (form.islower() or form.isupper()):
            return form
        word = form.lower()
        names = [found.lemma for found in self.analyses(word) if found.tag in self.capitalized]
        names += [e.lemma for _, e in self.respellings(word) if e.label == label and e.lemma]
        return names[0] if names else form

    def _unseen_lemma(self, form: str, label: str, must_search: bool) -> str:
        word, readings = form.lower(), self._readings(form, must_search)
        for tag, lemma in readings:
            if tag == label:
                return lemma
        for tag, lemma in readings:
            if parts(tag).short == parts(label).short:
                return lemma
        if is_verb(label):
            return next((x.lemma for x in self.new_verbs(word) if x.tag == label), word)
        if "_" in word:
            return self._lemma_by_analogy(word, label) or word
        return self.morphology.new_lemma(word, label)

    def _readings(self, form: str, must_search: bool) -> list[tuple[str, str]]:
        """Each label and lemma that a form may have, the most trusted first."""
        word = form.lower()
        analyses = self.analyses(word) if must_search else []
        return [
            *((x.tag, x.lemma) for x in analyses if x.spelling == word),
            *((entry.label, entry.lemma or word) for _, entry in self.respellings(word)),
            *((x.tag, x.lemma) for x in analyses),
            *((entry.label, entry.lemma or word) for entry in self.seen(form)),
        ]
