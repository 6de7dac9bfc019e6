"""TEI that is not divided into words, as running text."""

import re
from collections.abc import Iterator
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from pysupp.formats.reading.common.clues import document_name
from pysupp.formats.reading.common.source import Divisions, Results, Source
from pysupp.formats.reading.nested.tei import TeiReader
from pysupp.formats.reading.prose import running_text
from pysupp.formats.reading.prose.paragraphs import Paragraphs

_BLOCK = re.compile(
    r"""tei(\.2)?|text|front|body|back|div\d?|p|ab|s|head|lg|sp|speaker|u|list|item|row|cell
    |cast(list|group|item)|titlepage|titlepart|doc(title|edition|imprint)|byline|dateline|opener
    |closer|salute|signed|trailer|argument|epigraph|postscript|addrline|listbibl|biblstruct|entry
    |person|place|org|event|set|line""",
    re.X,
)
_INSERTS = ("stage", "figure")
"""These may stand in the middle of a sentence, so they are read after its paragraph."""
_BREAKS = ("lb", "pb", "cb", "gb", "milestone")
_BLANKS = ("gap", "space", "pause", "vocal", "kinesic", "incident")
_FIELD = re.compile("role|roledesc|actor|docauthor|docdate|author|publisher|pubplace|bibl|label")
"""Straight after another element, one of these begins a line, or in prose a word."""
_PROSE = frozenset(["p", "l", "s", "u", "ab"])
_WORDS = re.compile("w|(fore|sur|role|add|gen|pers|place|org)?name|namelink|settlement|country")
"""Two of these side by side are two words."""
_HYPHENS = "-‐¬⸗\N{SOFT HYPHEN}"
_DIVIDED = re.compile(rf"[^\W\d][{_HYPHENS}]\s*$")


class _Place(NamedTuple):
    """What some lines of text belong to."""

    documents: int
    """How many documents have begun within the file."""
    document: str
    divisions: Divisions


class _Line(NamedTuple):
    place: _Place
    number: int
    text: str


def read(source: Source) -> Results:
    documents = offset = 0

    def counted(lines: Iterator[_Line]) -> Iterator[tuple[int, str]]:
        nonlocal offset
        for line in lines:
            offset += len(line.text)
            yield line.number, line.text

    for place, lines in groupby(_Reader(source).lines(), attrgetter("place")):
        if place.documents != documents:
            source.begin_document(place.document)
            documents, offset = place.documents, 0
        source.divisions = place.divisions
        yield from running_text.sentences(source, counted(lines), offset)


class _Reader(TeiReader):
    """Gathers the reading text into paragraphs."""

    knows_html_entities = True

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self._finished: list[_Line] = []
        self._texts = [Paragraphs()]
        """The main text, and that of each open insert."""
        self._inserted: list[tuple[int, str]] = []
        self._path = [""]
        self._documents, self._document = 0, ""
        self._last_closed = ""
        """The element that has just ended, if no text has come since."""
        self._is_in_word = self._is_raised = False

    def lines(self) -> Iterator[_Line]:
        for _ in self.feed():
            yield from self._finished
            self._finished.clear()

    def enter(self, name: str, attributes: dict[str, str]) -> None:
        text, parent = self._texts[-1], self._path[-1]
        self._path.append(name)
        self._is_raised = name == "hi" and "sup" in attributes.get("rend", "")
        if name == "w" and (tag := attributes.get("pos") or attributes.get("msd")):
            self.source.leave_out(self.line, "the tags, as few of the words have one", tag)
        is_field = bool(self._last_closed and _FIELD.fullmatch(name))
        is_word = _WORDS.fullmatch(name) and _WORDS.fullmatch(self._last_closed)
        if _BLOCK.fullmatch(name) or (is_field and _PROSE.isdisjoint(self._path)):
            self._end_paragraph()
            if (parent, name) in (("teicorpus", "tei"), ("group", "text")) or self._is_anew(name):
                self._documents, self._document = self._documents + 1, document_name(attributes)
        elif name in _INSERTS:
            self._texts.append(Paragraphs())
        elif name == "l":
            text.break_line()
        elif name in _BREAKS:
            self._break(attributes.get("break", "" if name == "milestone" else "maybe"))
        elif name in _BLANKS or is_field or is_word:
            text.add(" ", self.line)

    def _break(self, ends_word: str) -> None:
        """Pass the end of a line or a page. Unless it is said to end a word, a hyphen denies it."""
        text = self._texts[-1]
        if ends_word == "no" or (ends_word == "maybe" and _DIVIDED.search(text.end)):
            text.trim()
            self._is_in_word = True
        elif ends_word:
            text.add(" ", self.line)

    def _is_anew(self, name: str) -> bool:
        """Whether this is the root of a further file that was joined to the first."""
        return name == "tei" and len(self._path) == 2 and self._last_closed == "tei"

    def characters(self, text: str) -> None:
        paragraphs = self._texts[-1]
        if not text.isspace():
            self._last_closed = ""
        if self._is_in_word:
            text = text.lstrip()
            self._is_in_word = not text
            if text[:1].islower():
                paragraphs.trim(_HYPHENS)
        if self._is_raised:
            paragraphs.add_superscript(text, self.line)
        else:
            paragraphs.add(text, self.line)

    def leave(self, name: str) -> None:
        self._path.pop()
        self._is_raised = False
        if name not in _BREAKS:
            self._last_closed = name
        if _BLOCK.fullmatch(name):
            self._end_paragraph()
        elif name in _INSERTS:
            self._end_paragraph()
            self._texts.pop()
            self._texts[-1].add(" ", self.line)
            if not self._texts[-1].is_open:
                self._end_paragraph()

    def _end_paragraph(self) -> None:
        self._texts[-1].end_paragraph()
        self._is_in_word = False
        lines = self._texts[-1].take_lines()
        if len(self._texts) > 1:
            self._inserted += lines
        elif lines or self._inserted:
            place = _Place(self._documents, self._document, self.divisions)
            self._finished += (_Line(place, *line) for line in [*lines, *self._inserted])
            self._inserted.clear()
