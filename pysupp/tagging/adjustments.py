"""What a language's ``morphology.toml`` does to a word before a model sees it.

It respells unknown words and narrows candidates. Neither needs the model to be trained again.
"""

import re
from collections.abc import Sequence

from pysupp.language.orthography import plain
from pysupp.language.patterns import either
from pysupp.language.word_rules import Selection
from pysupp.tagging.analysed_lexicon import AnalysedLexicon
from pysupp.tagging.lexicon import Lexicon

Narrowing = tuple[Selection, tuple[str, ...]]
"""A rule that fits a word, and the labels that it leaves where its context holds."""


class Adjustments:
    """The respellings and selections of a lexicon's language."""

    def __init__(self, lexicon: Lexicon) -> None:
        paradigms = lexicon.morphology.paradigms
        self._lexicon = lexicon
        self._respellings = [(re.compile(old), new) for old, new in paradigms.respellings]
        self._selections = [(re.compile(rule.form), rule) for rule in paradigms.selections]
        of_any_word = (rule.form for rule in paradigms.selections if not rule.only_unknown)
        self._may_fit_a_known_word = re.compile(either(of_any_word)).fullmatch

    def spelling(self, form: str) -> str:
        """A form as the lexicon would have it: *amig@s* gives *amigos*."""
        if form in self._lexicon.words:
            return form
        form = plain(form).replace(" ", "_")
        if form.lower() in self._lexicon.words:
            return form
        for pattern, replacement in self._respellings:
            if pattern.search(form) and not self._is_known(form):
                respelt = pattern.sub(replacement, form)
                if respelt and self._is_known(respelt):
                    return respelt
        return form

    def narrowings(self, spelling: str, labels: tuple[str, ...]) -> list[Narrowing]:
        """The selections that would change a word's candidate labels, in the file's order."""
        found: list[Narrowing] = []
        if spelling in self._lexicon.words and not self._may_fit_a_known_word(spelling):
            return found
        for pattern, rule in self._selections:
            left = self._left_by(rule, labels) if pattern.fullmatch(spelling) else ()
            if left not in ((), labels) and self._is_borne_out(rule, spelling):
                found.append((rule, left))
        return found

    def _left_by(self, rule: Selection, labels: Sequence[str]) -> tuple[str, ...]:
        """The labels that a rule allows. If a word has none, a whole tag of the rule's is added."""
        starts = tuple(rule.tags)
        left = tuple([label for label in labels if label.lower().startswith(starts)])
        if left or not rule.is_unconditional:
            return left
        return tuple(label for label in self._lexicon.labels if label.lower() in rule.tags)

    def _is_borne_out(self, rule: Selection, spelling: str) -> bool:
        """Whether the lexicon knows as much, or as little, of a word as the rule asks."""
        if not rule.only_analysed:
            return not (rule.only_unknown and self._is_known(spelling))
        if not isinstance(self._lexicon, AnalysedLexicon):
            return False
        found = self._lexicon.analyser.analyses(spelling.lower())
        tags = [analysis.tag.lower() for analysis in found if analysis.spelling == spelling]
        return any(tag.startswith(tuple(rule.tags)) for tag in tags)

    def _is_known(self, form: str) -> bool:
        lexicon, word = self._lexicon, form.lower()
        if lexicon.seen(form):
            return True
        if "_" in form:  # *De_pronto* is no form of a verb *dar_pronto*.
            return False
        if isinstance(lexicon, AnalysedLexicon):
            return bool(lexicon.analyses(word))
        return bool(lexicon.inflected_labels(word))
