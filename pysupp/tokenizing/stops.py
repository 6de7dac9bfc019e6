"""Whether a full stop, or another mark that might end a sentence, does so."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from pysupp.language.orthography import Orthography
from pysupp.language.patterns import abbreviations_pattern, either
from pysupp.tokenizing.vocabulary import Kind, Vocabulary
from sug.text import fold

Word = tuple[str, int, int]
"""A form, and the range of characters that it covers."""

PAUSES = frozenset(",;:")
CLOSING_QUOTES = frozenset("\"'»”’")

_CAREFUL_WRITER = 2
"""A writer who began this many further sentences with a capital begins them all so."""
# A word that is no longer may be an abbreviation that no list has.
_LONGEST_ABBREVIATION, _LONGEST_CAPITALIZED = 2, 4
_USUAL_LABELS = "ABCDEFKXYZ"  # After a noun, another letter is likelier an initial.
_YEAR = re.compile(r"1[5-9]\d\d|20\d\d")


class Stop(NamedTuple):
    """A mark that might end a sentence, and its surroundings."""

    words: Sequence[Word]
    """The sentence so far, up to the first real word or pause after the mark."""
    at: int
    further: Sequence[str]
    """The next few forms after ``words``."""

    @property
    def mark(self) -> str:
        """The mark, or the abbreviation that ends in it."""
        return self.words[self.at][0]

    @property
    def previous(self) -> str:
        return self.words[self.at - 1][0] if self.at else ""

    @property
    def following(self) -> str:
        return self.words[-1][0]

    @property
    def between(self) -> list[str]:
        """The signs between the mark and the following word."""
        return [word[0] for word in self.words[self.at + 1 : -1]]


class StopRules:
    """Decides what a stop does, by a language's lists and by what its tagger knows of words."""

    def __init__(self, rules: Orthography, vocabulary: Vocabulary) -> None:
        self._rules, self._vocabulary = rules, vocabulary
        self._title = re.compile(rf"{abbreviations_pattern(rules.titles, rules.exact_titles)}\.")
        self._attribution = re.compile(either(rules.attributions))

    def abbreviates(self, stop: Stop) -> bool:
        """Whether a full stop before a number belongs to the word before it, as in *Eq. 4*."""
        word, number = stop.previous, stop.following
        if not (stop.mark == "." and number[0].isdigit() and word.isalpha()) or stop.between:
            return False
        if stop.words[stop.at - 1][2] != stop.words[stop.at][1]:
            return False
        is_listed = fold(word) in self._rules.before_numbers
        is_short = len(word) <= _LONGEST_CAPITALIZED and not word.isupper()
        if not (is_listed or (is_short and self._vocabulary.lacks(word))):
            return False
        if is_listed and self._vocabulary.kind(word) is Kind.UNKNOWN:
            return True
        counts = bool(stop.further) and self._vocabulary.kind(stop.further[0]) is Kind.PLURAL
        return not (counts or _YEAR.fullmatch(number))  # He said no. 7 people left.

    def ends_sentence(self, stop: Stop, capitalized: int) -> bool:
        """Whether a sentence ends here. So many before it in its paragraph began with a capital."""
        words, mark = stop.words, stop.mark
        if stop.following in PAUSES or self._title.fullmatch(mark):
            return False
        if mark[0].isalnum():
            return self._ends_at_abbreviation(stop)
        first = next(at for at, word in enumerate(words) if word[0][0].isalnum())
        if first > stop.at or (stop.at == 1 and mark == "." and words[0][0].isdigit()):
            return False  # Nothing has been said yet, or only the number of an item in a list.
        if stop.following[0].islower():
            return _ends_before_lower_case(stop, words[first][0], capitalized)
        return mark == "." or not self._names_the_speaker(stop)

    def _names_the_speaker(self, stop: Stop) -> bool:
        """Whether the narrator goes on after a quotation, as in *"Why?" Tom asked*."""
        if len(stop.between) != 1 or stop.between[0] not in CLOSING_QUOTES:
            return False
        is_closing = stop.words[stop.at][2] == stop.words[stop.at + 1][1]
        rest = " ".join((stop.following, *stop.further))
        return is_closing and bool(self._attribution.match(rest))

    def _ends_at_abbreviation(self, stop: Stop) -> bool:
        """Whether the full stop of an abbreviation or an initial is the sentence's too."""
        following = stop.following
        if "¿" in stop.between or "¡" in stop.between:
            return True
        if not following[0].isupper() or stop.between[-1:] == ["("]:
            return False
        # As in *J. Ruiz*, and not in *a. C.*
        is_initial = len(stop.mark) == 2 and not abbreviation_before(stop.words, stop.at).islower()
        if is_initial:
            return self._ends_at_initial(stop)
        if stop.mark in self._rules.before_names and self._vocabulary.kind(following) is Kind.NAME:
            return following in self._rules.sentence_openers
        return not following.endswith(".")

    def _ends_at_initial(self, stop: Stop) -> bool:
        """Whether a capital letter ends a sentence (*plan B.*), and leads to no surname."""
        if stop.following in self._rules.sentence_openers:
            return True
        if stop.following.endswith("."):
            return bool(self._title.fullmatch(stop.following))
        if fold(stop.previous) in self._rules.lettered:
            return True
        kind = self._vocabulary.kind(stop.following)
        if kind in (Kind.NOUN, Kind.ADJECTIVE):  # Many a surname is one: by J. Weaver.
            is_label = stop.mark[0] in _USUAL_LABELS and stop.previous.islower()
            return is_label and self._vocabulary.kind(stop.previous) is Kind.NOUN
        return stop.at > 0 and kind not in (Kind.NAME, Kind.UNKNOWN)


def _ends_before_lower_case(stop: Stop, first_word: str, capitalized: int) -> bool:
    """Whether a sentence ends though no capital follows."""
    if stop.between and stop.between[0] not in ("¿", "¡"):
        return False  # A dash or a quotation mark: the narrator goes on.
    if first_word.islower():  # The writer does without capitals.
        return stop.mark in (".", "?", "!")
    longest = _LONGEST_ABBREVIATION if stop.previous.islower() else _LONGEST_CAPITALIZED
    return stop.mark == "." and len(stop.previous) > longest and capitalized < _CAREFUL_WRITER


def abbreviation_before(words: Sequence[Word], at: int) -> str:
    """The word before this place if it is an abbreviation, and else the empty string."""
    before = words[at - 1][0] if at else ""
    return before if before.endswith(".") and before[0].isalpha() else ""
