"""Running text into sentences of single words, each with its place in the text."""

import re
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import accumulate, islice, pairwise

from pysupp.language.orthography import STEM, Orthography
from pysupp.language.patterns import abbreviations_pattern, either
from pysupp.tokenizing.layout import marked_lines
from pysupp.tokenizing.stops import (
    CLOSING_QUOTES,
    PAUSES,
    Stop,
    StopRules,
    Word,
    abbreviation_before,
)
from pysupp.tokenizing.vocabulary import Vocabulary
from sug.text import fold

LONGEST_SENTENCE = 1000
"""Text with no punctuation is cut after this many words, which bounds memory."""

_LETTER = r"[^\W\d_ʼ]"  # Unicode takes that apostrophe for a letter.
_CAPITAL = "[A-ZÀ-ÖØ-ÞΑ-ΩА-Я]"
_PART = r"[\w\u0300-\u036f\xad]++(?:[\u200b-\u200d\u2060\ufeff]++[\w\u0300-\u036f\xad]++)*+"
_PICTURE_MARKS = r"[\ufe0f\u20e3\U0001f3fb-\U0001f3ff]*"
_NOTE_NUMBERS = r"\d{1,3}(?:[,–-]\d{1,3})*"
_NOTE = re.compile(rf"(?:\[[\w,–-]{{1,20}}\])+|{_NOTE_NUMBERS}|[⁰¹²³⁴-⁹]+")
"""The mark of a footnote, without its spaces."""
_SPACE = re.compile(r"\s")
_SHORTEST_HEADING = 3
_LOOKAHEAD = 5  # Words.
_LONGEST_NOTE = 12  # Words.
_STOPS = frozenset(".?!…")
_DASHES = frozenset(("—", "--", "–"))
_OPENERS = frozenset("¿¡([{«“‘")
_CLOSERS = frozenset(")]}»”’")


class _Passage:
    """The words up to where the layout ends a sentence, with a look at those to come."""

    def __init__(self, words: Iterator[Word]) -> None:
        self._words, self._waiting = words, deque[Word]()

    def __iter__(self) -> Iterator[Word]:
        for word in self._words:
            yield word
            while self._waiting:
                yield self._waiting.popleft()

    def ahead(self, count: int) -> list[Word]:
        self._waiting += islice(self._words, max(count - len(self._waiting), 0))
        return list(islice(self._waiting, count))


class Splitter:
    """Divides text into words by one regular expression, and into sentences by rules."""

    def __init__(self, rules: Orthography, vocabulary: Vocabulary) -> None:
        self._openers, self._connectives = rules.sentence_openers, rules.connectives
        self._stops = StopRules(rules, vocabulary)
        self._contractions = {fold(word): x.split() for word, x in rules.contractions.items()}
        self._clitics = {fold(ending): x.removeprefix(STEM) for ending, x in rules.clitics.items()}
        self._endings = tuple(sorted(self._clitics, key=len, reverse=True))
        self._cuts = re.compile(either(rules.cuts)) if rules.cuts else None
        abbreviation = abbreviations_pattern(
            rules.titles | rules.abbreviations, rules.exact_titles | rules.exact_abbreviations
        )
        self._word = re.compile(
            rf"""
              {_LETTER}++(?=[ ,\n)]) | [,"()]                    # Most words, so tried first.
            | (?:https?://|www\.)[^\s<>"«»“”]*[\w/]
            | \w[\w.+-]{{0,63}}@\w[\w-]*(?:\.[\w-]+)+
            | (?P<whole>(?-x:{either(rules.whole, 1)}))
            | (?:{_LETTER}\.){{2,}}(?![ºª])                      # Initials with no spaces.
            | {abbreviation}\.(?![.a-z])
            | {_CAPITAL}\.(?![.\w])
            | {_LETTER}{{3,}}+(?=\.{_NOTE_NUMBERS}(?:\s+[^\sa-zß-ÿ\d]|\s*$))  # Before a footnote.
            | (?P<compound> [@\#]?{_PART} (?: [-'’`´′/+&·]{_PART}  # well-known, d'Artagnan, km/h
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
        marked = marked_lines(lines, self._connectives)
        offset = 0

        def passage(line: str, is_last: bool) -> Iterator[Word]:
            nonlocal offset
            while True:
                yield from self._words(line, offset)
                offset += len(line)
                if is_last:
                    return
                line, is_last = next(marked)

        for first in marked:
            for words in self._sentences(_Passage(passage(*first))):
                yield from self._split_off_heading(words)

    def _sentences(self, passage: _Passage) -> Iterator[list[Word]]:
        words: list[Word] = []
        stop = None  # The last word that might end the sentence, until a real word settles it.
        note_end = 0  # The offset at which the latest footnote's mark ends.
        capitalized = 0  # How many of the passage's sentences, past the first, have a capital.
        for word in passage:
            form = word[0]
            words.append(word)
            if stop is not None and word[1] >= note_end and (form[0].isalnum() or form in PAUSES):
                found = Stop(words, stop, [x[0] for x in passage.ahead(_LOOKAHEAD)])
                if self._stops.abbreviates(found):
                    words[stop - 1 : -1] = [(f"{found.previous}.", words[-3][1], words[-2][2])]
                elif self._stops.ends_sentence(found, capitalized):
                    capitalized += form[0].isupper()
                    cut = _past_closers(words, stop, note_end)
                    yield _with_full_stop(words[:cut], stop)
                    words = words[cut:]
                stop = None
            if form[-1] in _STOPS:
                stop, note_end = len(words) - 1, _end_of_note(word, passage)
            elif form in CLOSING_QUOTES and stop is None and _breaks_off(words, passage):
                stop = len(words) - 2
            if len(words) >= LONGEST_SENTENCE:
                yield words
                words, stop = [], None
        if words:
            yield _with_full_stop(words, stop)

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


def _end_of_note(stop: Word, passage: _Passage) -> int:
    """Where the mark of a footnote ends, if one leans on a stop: *fast.[2]*, *fever.12*. Else 0."""
    ahead = passage.ahead(1)
    if not ahead or ahead[0][1] != stop[2]:
        return 0
    text, end = "", 0
    for before, word in pairwise([stop, *passage.ahead(_LONGEST_NOTE)]):
        if word[1] != before[2] and text.count("[") == text.count("]"):
            break
        if text or word[0] not in CLOSING_QUOTES | _CLOSERS:
            text += word[0]
        if _NOTE.fullmatch(text):
            end = word[2]
    return end


def _breaks_off(words: list[Word], passage: _Passage) -> bool:
    """Whether the last word, a quotation mark, closes speech that ends in a dash: *"I was—"*."""
    if len(words) < 2 or words[-2][0] not in _DASHES or words[-2][2] != words[-1][1]:
        return False
    return all(following[1] > words[-1][2] for following in passage.ahead(1))


def _past_closers(words: list[Word], stop: int, note_end: int) -> int:
    """Where the next sentence starts: brackets and quotation marks stay with what they close."""
    cut = stop + 1
    while words[cut][1] < note_end:
        cut += 1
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
    if not form[:-1].isalpha() or abbreviation_before(words, stop):
        return words
    return [*words[:stop], (form[:-1], start, end - 1), (".", end - 1, end), *words[stop + 1 :]]
