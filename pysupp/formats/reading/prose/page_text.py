"""The text that a browser shows of HTML, and of markup that is like it.

turbohtml builds the tree and works out the styles, both as the standards say.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from html import escape

from turbohtml import Comment, Document, Element, Node, Text, parse
from turbohtml.cssom import StyleSheet, computed_style

from pysupp.formats.reading.common.clues import document_name, is_prose
from pysupp.formats.reading.common.source import Source
from pysupp.formats.reading.prose.paragraphs import Paragraphs

_UNSHOWN = re.compile(
    """script|style|template|noscript|noembed|noframes|iframe|video|audio|canvas|datalist|rt|rp
    |teiheader""",
    re.X,
)
_NO_PROSE = {"select": "forms", "textarea": "forms", "math": "formulas", "svg": "drawings"}
"""What a browser shows, but is no part of the text."""
# The last line is for corpora in light markup.
_BLOCK = re.compile(
    """address|article|aside|blockquote|body|button|caption|center|d[dlt]|details|dialog|div|fieldset
    |figcaption|figure|footer|form|h[1-6r]|header|hgroup|legend|li|main|menu|nav|[ou]l|p|pre|search
    |section|summary|table|t[dhr]|xmp|listing|plaintext
    |sp|speaker|stage|lg|item|note|cell""",
    re.X,
)
_PREFORMATTED = ("pre", "xmp", "listing", "plaintext")
_TEXTS = ("doc", "text")
_STRUCK_OR_UNDERLINED = ("s", "u")
"""In a page these are styles. Elsewhere they are a sentence and an utterance."""
_TYPEFACE = re.compile("span|font|[bisu]|em|strong|su[bp]|small|big|mark|ins|del|code|tt|ruby|rb")
"""Two of these side by side may be one word. Two links or labels are not."""
_LONG_HIDDEN_TEXT = 300
"""Hidden text of this many characters may be one that a script unfolds, so it gets a warning."""

_CDATA = re.compile(r"<!\[CDATA\[((?:(?!\]\]>|<!\[CDATA\[|</script|</style).)*+)\]\]>", re.S)
_EMPTY_ELEMENT = re.compile(r"<(?!br\b)([a-z][\w:-]*+)(\s[^<>]*[\s\"']|\s)?/>", re.I)
_HEAD = re.compile(r"(</?)head(?=[\s>])", re.I)
_END = "end of the markup"


def shown_text(markup: str, line: int, source: Source) -> Iterator[tuple[int, str]]:
    """The lines of text in markup that begins at ``line``, with a blank after each paragraph."""
    document = parse(f"{_as_html(markup)}<!--{_END}-->", allow_declarative_shadow_roots=False)
    page = _Page(source, line, _hidden_elements(document))
    page.line += markup[: len(markup) - len(markup.lstrip())].count("\n")
    yield from page.lines(document)
    if not page.shows_its_end:
        source.warn(page.line, "left out the end, as a tag, a comment or a script is never closed")


def _as_html(markup: str) -> str:
    """Respell what XML means and HTML would lose: CDATA, ``<title/>``, ``<head>`` as a heading."""
    markup = _CDATA.sub(lambda found: escape(found[1]), markup)
    markup = _EMPTY_ELEMENT.sub(r"<\1\2></\1>", markup)
    return markup if re.search(r"<html[\s>]", markup, re.I) else _HEAD.sub(r"\1h1", markup)


def _hidden_elements(document: Document) -> set[Element]:
    """The elements that an attribute or one of the page's own styles hides."""
    suspects = document.select("[style*=none i], [style*=hidden i]")
    for sheet in document.select("style"):
        for rule in StyleSheet(sheet.text).rules:
            if rule.style.get("display") == "none" or rule.style.get("visibility") == "hidden":
                with suppress(ValueError):  # A browser also ignores a selector that it cannot read.
                    suspects += document.select(rule.selector_text)
    styles = ((element, computed_style(element)) for element in set(suspects))
    hidden = {x for x, css in styles if css["display"] == "none" or css["visibility"] == "hidden"}
    hidden.update(document.select("[hidden]:not([hidden=until-found i]), dialog:not([open])"))
    # A page that is hidden as a whole is shown by a script, once it has loaded.
    return {element for element in hidden if element.tag not in ("html", "body")}


class _Page:
    """A walk through a page's tree, which collects the shown text."""

    def __init__(self, source: Source, first_line: int, hidden: set[Element]) -> None:
        self._source, self._first_line, self._hidden = source, first_line, hidden
        self.line = first_line
        self.shows_its_end = False
        self._text = Paragraphs()
        self._blocks: list[Element] = []
        self._preformatted = 0
        self._is_page = False
        """Whether it is HTML by its own word, and no corpus in light markup."""

    def lines(self, document: Document) -> Iterator[tuple[int, str]]:
        path: list[tuple[Node, Iterator[Node]]] = [(document, iter(document.children))]
        while path:
            match next(path[-1][1], None):
                case Text(data):
                    self._add(data)
                case Comment(data):
                    self.shows_its_end |= data == _END
                    self.line += data.count("\n")
                case Element() as element if self._enter(element):
                    path.append((element, iter(element.children)))
                    if element.tag == "doc":
                        yield from self._text.take_lines()
                        yield self.line, _newdoc_line(element)
                case None:
                    self._leave(path.pop()[0])
                    yield from self._text.take_lines()

    def _add(self, text: str) -> None:
        keeps_lines = self._preformatted or not self._blocks
        for index, piece in enumerate(text.split("\n") if keeps_lines else [text]):
            if index > 0:
                self._text.new_line()
            self._text.add(piece, self.line + index)
        self.line += text.count("\n")

    def _enter(self, element: Element) -> bool:
        """Note the start of an element, and tell whether its children are to be read."""
        tag, is_written = element.tag, element.source_line is not None
        if element.source_line is not None:
            self.line = self._first_line + element.source_line - 1
        if self._takes_whole(element):
            self.line += element.text.count("\n")
            return False
        self._is_page |= tag == "html" and is_written
        if tag == "br":
            self._text.new_line()
        elif tag in ("l", "lb"):
            self._text.break_line()
        elif tag in _TEXTS:
            self._text.end_paragraph()
        elif self._is_block(element):
            self._text.end_paragraph()
            self._blocks.append(element)
            self._preformatted += tag in _PREFORMATTED
        else:
            self._part_from_twin(element)
        return True

    def _takes_whole(self, element: Element) -> bool:
        """Deal with an element that is left out, or whose text is taken in one piece."""
        tag = element.tag
        if tag in _NO_PROSE:
            shown = element.select("text") if tag == "svg" else [element]
            if text := " ".join(piece for each in shown for piece in each.stripped_strings):
                self._source.leave_out(self.line, f"the text of {_NO_PROSE[tag]}", text)
            self._text.add(" ", self.line)
        elif element in self._hidden:
            if len(text := " ".join(element.text.split())) > _LONG_HIDDEN_TEXT and is_prose(text):
                self._source.leave_out(self.line, "the text that the page hides", text)
        elif tag == "title":
            if self._text.is_open and not self._is_page:  # That of a work, within a sentence.
                self._text.add(parse(element.text).text, self.line)
        elif tag == "sup" and element.text.strip()[:1].isdigit():
            self._text.add_superscript(element.text, self.line)
        else:
            return bool(_UNSHOWN.fullmatch(tag))
        return True

    def _is_block(self, element: Element) -> bool:
        if element.tag in _STRUCK_OR_UNDERLINED:
            return not (self._is_page or self._blocks)
        is_implied_body = element.tag == "body" and element.source_line is None
        return bool(_BLOCK.fullmatch(element.tag)) and not is_implied_body

    def _part_from_twin(self, element: Element) -> None:
        """Keep apart the items of a menu and their like, which only a style sheet sets apart."""
        twin = element.previous_sibling
        if not isinstance(twin, Element) or twin.tag != element.tag:
            return
        is_same_link = element.tag == "a" and twin.attr("href") == element.attr("href")
        if is_same_link or _TYPEFACE.fullmatch(element.tag):
            return
        if next(element.stripped_strings, "")[:1].isupper():
            self._text.end_paragraph()
        else:
            self._text.add(" ", self.line)

    def _leave(self, node: Node) -> None:
        if self._blocks and node == self._blocks[-1]:
            self._preformatted -= self._blocks.pop().tag in _PREFORMATTED
            self._text.end_paragraph()
        elif not isinstance(node, Element) or node.tag in _TEXTS:
            self._text.end_paragraph()


def _newdoc_line(element: Element) -> str:
    name = document_name({name: element.attr(name) or "" for name in element.attrs})
    return f"# newdoc {' '.join(name.split())}\n"
