"""The lexicon of a language that has no analyser: its rules of inflection come from the corpus."""

from collections.abc import Iterator

from msgspec import Struct

from pysupp.language.orthography import plain
from pysupp.tagging.labels import VERB, is_verb, parts
from pysupp.tagging.lexicon import LONGEST_SUFFIX, NO_MORPHOLOGY, Entry, Lexicon


class Rule(Struct, frozen=True, gc=False, array_like=True):
    """Where a form has some ending, its lemma may have ``ending`` instead."""

    ending: str
    category: str
    labels: dict[str, int]
    """The labels that the form may then have, and how many words bear each out."""


class Derivation(Struct, frozen=True, gc=False, order=True):
    """A reading of a form as an inflection of a known lemma. The likelier is the greater."""

    regular: bool
    support: int
    """How many words bear the rule out; 0 for a verb with clitics."""
    label: str
    lemma: str
    gender: str = ""


class InducedLexicon(Lexicon, frozen=True, omit_defaults=True, kw_only=True):
    """A lexicon that relates forms to lemmas by rules that replace one ending with another."""

    rules: dict[str, tuple[Rule, ...]]
    """The rules for each ending of a form."""
    lemmas: dict[str, dict[str, str]]
    """By category, each lemma and its gender."""
    stand_ins: dict[str, str]
    """What a rule makes of an irregular verb form (*piensar*), and the true lemma (*pensar*)."""

    def derived(self, word: str) -> list[Derivation]:
        """The readings of a lower-case word as a form of some known lemma, likeliest first."""
        head, joint, rest = word.partition("_")
        found = self._inflections(head, joint + rest)
        if head.endswith(self.morphology.clitic_endings):
            return [*self._with_clitics(head, joint + rest), *found]
        return found

    def inflected_labels(self, word: str) -> list[str]:
        return [found.label for found in self.derived(word)]

    def clitics(self, form: str, tag: str) -> tuple[str, ...]:
        mood = self.morphology.mood_of(tag)
        return self.morphology.clitics(plain(form).lower().partition("_")[0], mood) if mood else ()

    def _inflections(self, head: str, rest: str) -> list[Derivation]:
        """Apply the rules to a word, or to the ``head`` of a multiword that ``rest`` completes."""
        found, weak_stem = [], self.morphology.weak_stem
        for at in range(max(1, len(head) - LONGEST_SUFFIX - 2), len(head) + 1):
            for rule in self.rules.get(head[at:], ()):
                lemmas = self.lemmas.get(rule.category, {})
                made = f"{head[:at]}{rule.ending}{rest}"
                if made in lemmas:
                    lemma = made
                elif rule.category != VERB:
                    continue
                elif made in self.stand_ins:
                    lemma = self.stand_ins[made]
                elif (lemma := f"{weak_stem(head[:at])}{rule.ending}{rest}") not in lemmas:
                    continue
                for label, support in rule.labels.items():
                    found.append(Derivation(lemma == made, support, label, lemma, lemmas[lemma]))
        found.sort(reverse=True)
        return found

    def _with_clitics(self, head: str, rest: str) -> Iterator[Derivation]:
        for host, _ in self.morphology.hosts(head):
            if host in self.morphology.short_hosts and not rest:
                lemma, tag = self.morphology.short_hosts[host]
                yield Derivation(True, 0, self._in_own_case(tag), lemma)
                continue
            readings: list[Entry | Derivation] = [*self.words.get(host + rest, ())]
            for found in readings + self._inflections(host, rest):
                if found.lemma and self.morphology.mood_of(found.label):
                    yield Derivation(True, 0, found.label, found.lemma)

    def _unseen_lemma(self, form: str, label: str, must_search: bool) -> str:
        word = form.lower()
        for derivation in self.derived(word) if must_search else ():
            if derivation.label == label:
                return derivation.lemma
        for entry in self.seen(form):
            if parts(entry.label).short == parts(label).short and entry.lemma:
                return entry.lemma
        if self.morphology is not NO_MORPHOLOGY and is_verb(label):
            return self._new_verb_lemma(word, label) or word
        return self._lemma_by_analogy(word, label) or word

    def _new_verb_lemma(self, word: str, label: str) -> str:
        """A verb loses its clitics, and a multiword inflects at its first word."""
        head, joint, rest = word.partition("_")
        if attached := self.clitics(head, label):
            head = next(host for host, found in self.morphology.hosts(head) if found == attached)
        return self._lemma_by_analogy(head, label) + joint + rest
