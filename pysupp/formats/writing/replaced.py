"""One sentence a line, with noun phrases in place of its third-person pronouns and gaps.

A doubtful pronoun stays. So do the first and second persons, as their verbs would not agree.
"""

from pysupp import language
from pysupp.core.errors import visible
from pysupp.core.parsed import is_address, root_of, spaced, written_words
from pysupp.core.predicates import RECIPIENT
from pysupp.core.records import Link
from pysupp.formats.writing.filled import as_owner
from pysupp.model.document import Sentence
from pysupp.model.facts.records import DOUBTFUL


def write(sentence: Sentence) -> bytes:
    text = _Rewriting(sentence)
    for link in sentence.links:
        if link.text and (link.confidence is None or link.confidence >= DOUBTFUL):
            text.replace(link, spaced(link.text))
    return visible(f"{text}\n").encode()


class _Rewriting:
    """The words of a sentence, with what has been put before and after each."""

    def __init__(self, sentence: Sentence) -> None:
        self._sentence, size = sentence, len(sentence.tokens)
        self._usage = language.of_text(sentence.language).usage
        written = written_words(sentence, 0, size)
        self._words = [word.lstrip() for word in written]
        self._spaces = [" " if word.startswith(" ") else "" for word in written]
        self._before, self._after = [""] * (size + 1), [""] * size
        self._opening = next((at for at, word in enumerate(self._words) if word[:1].isalnum()), 0)
        self._is_capitalized = self._words[self._opening][0].isupper()

    def replace(self, link: Link, text: str) -> None:
        word = link.clitic or self._words[link.token].lower()
        if link.kind == "zero" and link.gap is not None:
            self._before[link.gap] += f"{text} "
        elif link.kind == "possessive" and self._usage.genitive_mark:
            self._words[link.token] = as_owner(text, self._sentence)
        elif link.kind == "possessive":
            self._replace_possessive(link.token, text)
        elif link.kind == "pronoun" and word in self._usage.clitics:
            self._replace_clitic(link, word, text)
        elif link.kind == "pronoun" and self._words[link.token]:
            self._words[link.token] = text

    def _replace_possessive(self, at: int, text: str) -> None:
        """*Su casa* becomes *la casa de Ana*."""
        for phrase in root_of(self._sentence).walk():
            if phrase.start == at < phrase.head_position and not phrase.children[0].children:
                agreement = f"{phrase.features.get('gender')} {phrase.features.get('number')}"
                if article := self._usage.articles.by_agreement.get(agreement):
                    self._words[at] = article
                    self._after[phrase.end - 1] += f" {as_owner(text, self._sentence)}"
                return

    def _replace_clitic(self, link: Link, clitic: str, text: str) -> None:
        """The phrase goes after the verb. A clitic that only doubles a phrase is no argument."""
        at, token = link.token, self._sentence.tokens[link.token]
        if link.clitic and token.form.lower() != f"{token.lemma}{clitic}":
            return  # Without its pronoun, the verb would be spelt otherwise.
        for verb in self._sentence.predicates or ():
            for each in verb.arguments:
                if (each.head, each.clitic) == (at, clitic) and not each.is_understood:
                    self._words[at] = self._words[at][: -len(clitic)]
                    is_marked = each.role == RECIPIENT or self._is_person(link)
                    self._after[verb.end - 1] += (
                        f" {self._with_dative(text) if is_marked else text}"
                    )

    def _is_person(self, link: Link) -> bool:
        notes = self._sentence.entities or ()
        return any(note.marker == link.marker and note.kind == "person" for note in notes)

    def _with_dative(self, text: str) -> str:
        return f"{self._usage.prepositions.dative} {text}"

    def __str__(self) -> str:
        parts, first = [], self._opening
        if self._before[first]:  # The verb or the clitic no longer opens the sentence.
            self._words[first] = self._words[first].lower()
        for at, word in enumerate(self._words):
            parts.append(f"{self._spaces[at]}{self._before[at]}{word}{self._after[at]}")
        head, rest = "".join(parts[:first]), " ".join("".join(parts[first:]).split())
        for fused, preposition in self._usage.spellings.items():
            if fused in self._usage.articles.definite:  # "A el" becomes "al".
                rest = rest.replace(
                    f" {preposition} {self._usage.articles.contracted} ", f" {fused} "
                )
        space = " " if head and parts[first].startswith(" ") else ""
        takes_capital = self._is_capitalized and not is_address(rest.partition(" ")[0])
        return head + space + (rest[:1].upper() + rest[1:] if takes_capital else rest)
