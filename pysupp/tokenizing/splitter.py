"""Running text into sentences of single words, each with its place in the text."""

import re
from collections.abc import Iterable, Iterator
from itertools import accumulate, pairwise

from pysupp.language.orthography import STEM, Orthography
from pysupp.tokenizing.layout import marked_lines
from sug.text import fold

Word = tuple[str, int, int]
"""A form, and the range of characters that it covers."""

LONGEST_SENTENCE = 1000
"""Text with no punctuation is cut after this many words, which bounds memory."""

_LETTER = r"[^\W\d_]"
_CAPITAL = "[A-ZÀ-ÖØ-ÞΑ-ΩА-Я]"
_PART = r"[\w\u0300-\u036f\xad]++(?:[\u200b-\u200d\u2060\ufeff]++[\w\u0300-\u036f\xad]++)*+"
_PICTURE_MARKS = r"[\ufe0f\u20e3\U0001f3fb-\U0001f3ff]*"
_NEVER = "(?!)"
_SPACE = re.compile(r"\s")
_SHORTEST_HEADING = 3
_CAREFUL_WRITER = 2
"""A writer who began this many further sentences with a capital begins them all so."""
# A word that is no longer may be an abbreviation that no list has.
_LONGEST_ABBREVIATION, _LONGEST_CAPITALIZED = 2, 4
_STOPS = frozenset(".?!…")
_OPENERS = frozenset("¿¡([{«“‘")
_CLOSERS = frozenset(")]}»”’")
_PAUSES = frozenset(",;:")


class Splitter:
    """Divides text into words by one regular expression, and into sentences by rules."""

    def __init__(self, rules: Orthography) -> None:
        self._openers, self._connectives = rules.sentence_openers, rules.connectives
        self._contractions = {fold(word): x.split() for word, x in rules.contractions.items()}
        self._clitics = {fold(ending): x.removeprefix(STEM) for ending, x in rules.clitics.items()}
        self._endings = tuple(sorted(self._clitics, key=len, reverse=True))
        self._cuts = re.compile(_either(rules.cuts)) if rules.cuts else None
        self._title = re.compile(rf"{_abbreviations_pattern(rules.titles, rules.exact_titles)}\.")
        abbreviation = _abbreviations_pattern(
            rules.titles | rules.abbreviations, rules.exact_titles | rules.exact_abbreviations
        )
        self._word = re.compile(
            rf"""
              {_LETTER}++(?=[ ,\n)]) | [,"()]                    # Most words, so tried first.
            | (?:https?://|www\.)[^\s<>"«»“”]*[\w/]
            | \w[\w.+-]{{0,63}}@\w[\w-]*(?:\.[\w-]+)+
            | (?P<whole>(?-x:{_either(rules.whole)}))
            | (?:{_LETTER}\.){{2,}}(?![ºª])                      # Initials with no spaces.
            | {abbreviation}\.(?![.a-z])
            | {_CAPITAL}\.(?![.\w])
            | (?P<compound> [@\#]?{_PART} (?: [-'’`/+&·]{_PART}  # well-known, d'Artagnan, km/h
                              | (?<=\d)[,:](?=\d){_PART}         # 1,5 and 12:30
                              | \.(?=[\da-zºª]){_PART}           # 1.250, 3.º and example.org
                            )* %? )
            | °[CF]\b | \.{{2,}} | -{{2,}}
            | [\U0001f1e6-\U0001f1ff]{{2}}                       # A flag.
            | [^\s\ufeff\u200b]{_PICTURE_MARKS}(?:\u200d\S{_PICTURE_MARKS})*
            """,
            re.VERBOSE,
        )

    def split(self, lines: Iterable[str]) -> Iterator[list[Word]]:
        """The sentences of a text. The end of a line ends one only where the layout says so."""
        words: list[Word] = []
        stop = None  # The last word that might end the sentence, until a real word settles it.
        offset = 0
        capitalized = 0  # How many of the paragraph's sentences, past the first, have a capital.
        for line, is_last in marked_lines(lines, self._connectives):
            for word in self._words(line, offset):
                form = word[0]
                words.append(word)
                if stop is not None and (form[0].isalnum() or form in _PAUSES):
                    if self._ends_sentence(words, stop, capitalized):
                        if form[0].isupper():
                            capitalized += 1
                        cut = _past_closers(words, stop)
                        yield from self._split_off_heading(_with_full_stop(words[:cut], stop))
                        words = words[cut:]
                    stop = None
                if form[-1] in _STOPS:
                    stop = len(words) - 1
                if len(words) >= LONGEST_SENTENCE:
                    yield words
                    words, stop = [], None
            if words and is_last:
                yield from self._split_off_heading(_with_full_stop(words, stop))
                words, stop, capitalized = [], None, 0
            offset += len(line)

    def _split_off_heading(self, words: list[Word]) -> Iterator[list[Word]]:
        """Part a heading in capitals from a sentence that follows it on the same line."""
        cut = next((at for at, word in enumerate(words) if word[0] != word[0].upper()), 0)
        is_heading = cut >= _SHORTEST_HEADING and words[cut - 1][0].isalpha()
        if is_heading and words[cut][0] in self._openers:
            yield words[:cut]
            words = words[cut:]
        yield words

    def _words(self, line: str, offset: int) -> Iterator[Word]:
        divides = self._cuts or self._contractions or self._clitics
        for match in self._word.finditer(line):
            form, (start, end) = match[0], match.span()
            if match.lastgroup == "whole":
                form = _SPACE.sub("_", form)
            if divides and form:
                for piece, at in self._pieces(form) if match["compound"] else [(form, 0)]:
                    yield from self._expanded(piece, offset + start + at)
            elif form:  # A language's own pattern may match nothing.
                yield form, offset + start, offset + end

    def _pieces(self, form: str) -> list[tuple[str, int]]:
        """A word cut before and after each match of the language's patterns."""
        stem = len(form) - len(self._ending(form))  # A hyphen before a clitic is no place to cut.
        found = self._cuts.finditer(form, 0, stem) if self._cuts else ()
        edges = sorted({0, len(form), *(edge for match in found for edge in match.span())})
        return [(form[start:end], start) for start, end in pairwise(edges)]

    def _ending(self, form: str) -> str:
        """The longest ending with clitics that a word has after a stem, if any."""
        if not self._endings or not (word := fold(form)[1:]).endswith(self._endings):
            return ""
        return next(filter(word.endswith, self._endings))

    def _expanded(self, form: str, start: int) -> Iterator[Word]:
        """A contraction's words. If they do not spell it, each covers the whole of it."""
        parts = self._contractions.get(fold(form))
        if parts is None and (ending := self._ending(form)):
            parts = (fold(form).removesuffix(ending) + self._clitics[ending]).split()
        if parts is None:
            yield form, start, start + len(form)
        elif "".join(parts) == form.lower():
            for first, last in pairwise(accumulate(map(len, parts), initial=0)):
                yield form[first:last], start + first, start + last
        else:
            if form[0].isupper():
                in_capitals = len(form) > 1 and form.isupper()
                parts = [*map(str.upper, parts)] if in_capitals else [parts[0].title(), *parts[1:]]
            yield from ((part, start, start + len(form)) for part in parts)

    def _ends_sentence(self, words: list[Word], stop: int, capitalized: int) -> bool:
        """Whether the sentence ends at ``stop``, given that the last of ``words`` follows it."""
        mark, following = words[stop][0], words[-1][0]
        if following in _PAUSES or self._title.fullmatch(mark):
            return False
        if mark[0].isalnum():
            return self._ends_at_abbreviation(words, stop)
        first = next(at for at, word in enumerate(words) if word[0][0].isalnum())
        if first > stop or (stop == 1 and mark == "." and words[0][0].isdigit()):
            return False  # Nothing has been said yet, or only the number of an item in a list.
        return not following[0].islower() or _ends_before_lower_case(
            words, first, stop, capitalized
        )

    def _ends_at_abbreviation(self, words: list[Word], stop: int) -> bool:
        """Whether the full stop of an abbreviation or an initial is the sentence's too."""
        abbreviation, following = words[stop][0], words[-1][0]
        if any(word[0] in ("¿", "¡") for word in words[stop:]):
            return True
        is_initial = len(abbreviation) == 2 and not _abbreviation_before(words, stop).islower()
        if is_initial:  # As in *J. Ruiz*, and not in *a. C.*
            return following in self._openers
        return following[0].isupper() and not following.endswith(".") and words[-2][0] != "("


def _ends_before_lower_case(words: list[Word], first: int, stop: int, capitalized: int) -> bool:
    """Whether a sentence ends though no capital follows. Its first real word is at ``first``."""
    mark = words[stop][0]
    if stop < len(words) - 2 and words[stop + 1][0] not in ("¿", "¡"):
        return False  # A dash or a quotation mark: the narrator goes on.
    if words[first][0].islower():  # The writer does without capitals.
        return mark in (".", "?", "!")
    last = words[stop - 1][0]
    longest = _LONGEST_ABBREVIATION if last.islower() else _LONGEST_CAPITALIZED
    return mark == "." and len(last) > longest and capitalized < _CAREFUL_WRITER


def _either(patterns: Iterable[str]) -> str:
    return "|".join(f"(?:{pattern})" for pattern in patterns) or _NEVER


def _abbreviations_pattern(in_any_case: Iterable[str], exact: Iterable[str]) -> str:
    """A pattern for abbreviations, which a list may give with or without their full stop."""

    def pattern(words: Iterable[str]) -> str:
        longest_first = sorted((word.removesuffix(".") for word in words), key=len, reverse=True)
        return "|".join(map(re.escape, filter(None, longest_first))) or _NEVER

    return f"(?:(?i:{pattern(in_any_case)})|{pattern(exact)})"


def _past_closers(words: list[Word], stop: int) -> int:
    """Where the next sentence starts: brackets and quotation marks stay with what they close."""
    cut = stop + 1
    while cut < len(words) - 1:
        form, start, end = words[cut]
        leans_back = start == words[cut - 1][2] and end != words[cut + 1][1]
        if form in _OPENERS or not (form in _CLOSERS or leans_back):
            break
        cut += 1
    return cut


def _with_full_stop(words: list[Word], stop: int | None) -> list[Word]:
    """Part a last word from its full stop (*etc.*), unless it has others (*U. S.*)."""
    if stop is None:
        return words
    form, start, end = words[stop]
    if not form[:-1].isalpha() or _abbreviation_before(words, stop):
        return words
    return [*words[:stop], (form[:-1], start, end - 1), (".", end - 1, end), *words[stop + 1 :]]


def _abbreviation_before(words: list[Word], at: int) -> str:
    """The word before this place if it is an abbreviation, and else the empty string."""
    before = words[at - 1][0] if at else ""
    return before if before.endswith(".") and before[0].isalpha() else ""
