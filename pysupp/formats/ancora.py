"""AnCora's XML, in which a word is an element with a ``wd`` attribute."""

from xml.parsers import expat

from pysupp.document import Sentence
from pysupp.errors import InputError
from pysupp.formats.shapes import cell
from pysupp.formats.source import BadLine, Results, Source
from pysupp.formats.trees import TreeBuilder
from pysupp.records import Token

_ARTICLE, _SENTENCE = "article", "sentence"
_NOT_FEATURES = frozenset(["wd", "lem", "pos", "func"])
_PIECE = 2**16


def read(source: Source) -> Results:
    reader = _Reader(source)
    for number, line in source.lines():
        for start in range(0, len(line), _PIECE):
            reader.feed(line[start : start + _PIECE], number)
            yield from reader.finished
            reader.finished.clear()
    reader.finish()
    yield from reader.finished


class _Reader:
    def __init__(self, source: Source) -> None:
        self.finished: list[Sentence | InputError] = []
        self._source, self._line, self._first_line = source, 0, 0
        self._builder = TreeBuilder()
        self._attributes: list[dict[str, str]] = []
        self._in_article = self._has_words = self._has_text = False
        self._parser = expat.ParserCreate()
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.CharacterDataHandler = self._text
        self._parser.StartDoctypeDeclHandler = self._doctype

    def feed(self, text: str, line: int, *, final: bool = False) -> None:
        if not self._line:  # XML allows nothing before its declaration, but editors do.
            text = text.lstrip()
        if not text and not final:
            return
        self._line = line
        try:
            self._parser.Parse(text, final)
        except expat.ExpatError as error:
            cause = f"the XML is not well formed: {expat.ErrorString(error.code)}"
            raise self._source.error(line, cause, "Repair it in an XML editor.") from None
        except BadLine as fault:
            raise self._source.error(line, *fault.args) from None

    def finish(self) -> None:
        if self._line:
            self.feed("", self._line, final=True)
        if self._has_text and not self._has_words:
            cause = "this is not AnCora's XML: no <sentence> holds a word with a wd attribute"
            raise self._source.error(None, cause, "Extract its text and give that.")

    def _doctype(self, name: str, system: str | None, public: str | None, internal: int) -> None:
        if internal:
            cause = "the XML has declarations of its own, and entities are never expanded"
            raise BadLine(cause, "Remove the DOCTYPE, and write out the text of its entities.")
        if system or public:  # Expat would drop the entities of an unread DTD in silence.
            cause = "the XML relies on an external DTD, and entities are never expanded"
            raise BadLine(cause, "Remove the DOCTYPE.")

    def _text(self, text: str) -> None:
        self._has_text = self._has_text or not text.isspace()

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        form = attributes.get("wd", "").strip()
        if name == _SENTENCE and self._attributes and not self._builder.tokens:
            self._attributes.clear()  # What is open is a wrapper, such as a paragraph.
        if not self._attributes:
            if name == _ARTICLE:
                self._in_article = True
                self._source.begins_document("# newdoc")
                return
            # The corpus has a few words and phrases that fell out of their sentences.
            if name != _SENTENCE and not form and not self._in_article:
                return
            self._builder, self._first_line = TreeBuilder(), self._line
        self._builder.open()
        self._attributes.append(attributes)
        if form:
            # Most numbers and dates have no tag but their element's name.
            lemma, tag = attributes.get("lem") or form, attributes.get("pos") or name
            self._builder.add_word(Token(cell(form), cell(lemma), cell(tag)))

    def _end(self, name: str) -> None:
        if not self._attributes:
            self._in_article = self._in_article and name != _ARTICLE
            return
        attributes = self._attributes.pop()
        features = {key: value for key, value in attributes.items() if key not in _NOT_FEATURES}
        node = self._builder.close(name, attributes.get("func"), features)
        if not self._attributes and (tokens := self._builder.tokens):
            self._has_words = True
            self.finished.append(self._source.sentence(tokens, self._first_line, root=node))
