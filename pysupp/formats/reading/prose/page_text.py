"""Extracting the text from HTML and from similar markup."""

import re
from collections.abc import Iterator
from html.parser import HTMLParser

from pysupp.core.limits import MAX_RECORD_BYTES
from pysupp.formats.reading.common.clues import document_name
from pysupp.formats.reading.common.source import Source, quoted
from pysupp.formats.reading.prose.running_text import Lines

_UNSHOWN = re.compile("script|style|title|template|noscript|svg|math|select|rt|rp|teiheader")
# The last line is for TEI and for corpora in light markup.
_BLOCK = re.compile(
    """address|article|aside|blockquote|body|button|caption|center|d[dlt]|details|div|fieldset
    |figcaption|figure|footer|form|h[1-6r]|header|html|legend|li|main|nav|[ou]l|p|pre|section
    |summary|table|t[dhr]
    |doc|text|head|s|u|sp|speaker|stage|lg|item|note|cell""",
    re.X,
)
_STRUCK_OR_UNDERLINED = ("s", "u")
"""In HTML these are styles. Elsewhere they are a sentence and an utterance."""
_PIECE = 2**16
_TAG_WORDS = 50_000


def shown_text(blocks: Lines, source: Source) -> Iterator[tuple[int, str]]:
    """The text that a browser would show, with a blank line after each paragraph."""
    page, held, size = None, [], 0
    for number, block in blocks:
        page = page or _Page(number)
        for start in range(0, len(block), _PIECE):
            held.append(block[start : start + _PIECE])
            size += len(held[-1])
            # An unfinished tag is read again from its start, so a long one is fed in growing steps.
            if len(page.rawdata) < max(size, _PIECE):
                page.feed("".join(held))
                held, size = [], 0
                yield from page.take_lines()
            if len(page.rawdata) + size > MAX_RECORD_BYTES or (
                not size and page.has_oversized_tag()
            ):
                cause = "a tag or a script runs past the limit of its size"
                raise source.error(page.line, cause, "Close it, or remove it.")
    if page:
        page.feed("".join(held))
        if page.hiding:
            source.warn(page.line, f"left out the end, as <{page.hiding}> is never closed")
        elif page.rawdata.startswith("<"):
            source.warn(page.line, f"left out {quoted(page.rawdata)}, which is never closed")
        else:
            page.close()
        page.break_line()
        yield from page.take_lines()


class _Page(HTMLParser):
    """A parser that collects the shown text as numbered lines."""

    def __init__(self, first_line: int) -> None:
        super().__init__()
        self._first_line = first_line
        self._lines: list[tuple[int, str]] = []
        self._pieces: list[str] = []
        self._pieces_line = first_line
        self.hiding: str | None = None
        """The open element whose content is not shown, if there is one."""
        self._open = {"paragraph": 0, "pre": 0, "html": 0}
        """How many elements of each kind are open."""

    @property
    def line(self) -> int:
        return self._first_line + self.getpos()[0] - 1

    def has_oversized_tag(self) -> bool:
        """Whether an unfinished tag has so many words that reading it would take much memory."""
        is_tag = not self.hiding and re.match("<[a-zA-Z]", self.rawdata)
        return bool(is_tag) and len(self.rawdata.split(maxsplit=_TAG_WORDS)) > _TAG_WORDS

    def take_lines(self) -> list[tuple[int, str]]:
        done, self._lines = self._lines, []
        return done

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if self.hiding:
            return
        # Outside the head of a page, a title is that of a work, within a sentence.
        if _UNSHOWN.fullmatch(tag) and not (tag == "title" and self._open["paragraph"]):
            self.hiding = tag
        elif tag in ("br", "l", "lb"):
            self.break_line(even_if_empty=tag == "br")
        self._pass_tag(tag, +1)
        if tag == "doc":
            name = document_name({name: value or "" for name, value in attrs})
            self._lines.append((self.line, f"# newdoc {' '.join(name.split())}\n"))

    def handle_endtag(self, tag: str) -> None:
        if self.hiding:
            if tag == self.hiding:
                self.hiding = None
        else:
            self._pass_tag(tag, -1)

    def handle_data(self, data: str) -> None:
        if self.hiding:
            return
        keeps_lines = self._open["pre"] or not self._open["paragraph"]
        for index, piece in enumerate(data.split("\n") if keeps_lines else [data]):
            if index > 0:
                self.break_line(even_if_empty=True)
            if not self._pieces:
                self._pieces_line = self.line + index + piece[: -len(piece.lstrip())].count("\n")
            self._pieces.append(piece)

    def parse_marked_section(self, i: int, report: int = 1) -> int:
        """Take CDATA as text, and skip any other ``<![...>``, on which the base class may fail."""
        if self.rawdata.startswith("<![CDATA[", i):
            end = self.rawdata.find("]]>", i)
            if end >= 0:
                self.handle_data(self.rawdata[i + len("<![CDATA[") : end])
            return end + 3 if end >= 0 else -1
        return self.rawdata.find(">", i) + 1 or -1

    def break_line(self, *, even_if_empty: bool = False) -> None:
        line = re.sub(r"\s+", " ", "".join(self._pieces)).strip()
        if line or even_if_empty:
            self._lines.append((self._pieces_line, f"{line}\n"))
        self._pieces.clear()

    def _pass_tag(self, tag: str, step: int) -> None:
        """End the paragraph if the tag is a block's. ``step`` is 1 as it opens, -1 as it closes."""
        is_style = tag in _STRUCK_OR_UNDERLINED and (self._open["html"] or self._open["paragraph"])
        if is_style or not _BLOCK.fullmatch(tag):
            return
        self.break_line()
        self._lines.append((self.line, "\n"))
        if tag not in ("doc", "text", "head"):
            kind = tag if tag in self._open else "paragraph"
            self._open[kind] = max(self._open[kind] + step, 0)
