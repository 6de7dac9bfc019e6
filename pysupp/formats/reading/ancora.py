"""AnCora's XML, in which a word is an element with a ``wd`` attribute."""

from pysupp.core.records import Token
from pysupp.formats.common.rows import cell
from pysupp.formats.reading.common.source import Results, Source
from pysupp.formats.reading.nested.tree_builder import TreeBuilder
from pysupp.formats.reading.nested.xml_reader import XmlReader

_ARTICLE, _SENTENCE = "article", "sentence"
_NOT_FEATURES = frozenset(["wd", "lem", "pos", "func"])


def read(source: Source) -> Results:
    reader = _Reader(source)
    yield from reader.results()
    if reader.has_text and not reader.has_words:
        cause = "this is not AnCora's XML: no <sentence> holds a word with a wd attribute"
        raise source.error(
            None, cause, "Use --from xml for its words, or --from html for its text."
        )


class _Reader(XmlReader):
    """Builds a tree from each ``<sentence>``, with a node for every element in it."""

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.has_words = self.has_text = False
        self._builder, self._first_line = TreeBuilder(), 0
        self._attributes: list[dict[str, str]] = []
        self._in_article = False

    def text(self, text: str) -> None:
        self.has_text = self.has_text or not text.isspace()

    def start(self, name: str, attributes: dict[str, str]) -> None:
        form = attributes.get("wd", "").strip()
        if name == _SENTENCE and self._attributes and not self._builder.tokens:
            self._attributes.clear()  # What is open is a wrapper, such as a paragraph.
        if not self._attributes:
            if name == _ARTICLE:
                self._in_article = True
                self.source.begin_document()
                return
            # The corpus has a few words and phrases that fell out of their sentences.
            if name != _SENTENCE and not form and not self._in_article:
                return
            self._builder, self._first_line = TreeBuilder(), self.line
        self._builder.open()
        self._attributes.append(attributes)
        if form:
            # Most numbers and dates have no tag but their element's name.
            lemma, tag = attributes.get("lem") or form, attributes.get("pos") or name
            self._builder.add_word(Token(cell(form), cell(lemma), cell(tag)))

    def end(self, name: str) -> None:
        if not self._attributes:
            self._in_article = self._in_article and name != _ARTICLE
            return
        attributes = self._attributes.pop()
        features = {key: value for key, value in attributes.items() if key not in _NOT_FEATURES}
        node = self._builder.close(name, attributes.get("func"), features)
        if not self._attributes and (tokens := self._builder.tokens):
            self.has_words = True
            self.finished.append(self.source.sentence(tokens, self._first_line, root=node))
