"""XML with an element for each word, as TEI, FreeLing and CoreNLP have it."""

from dataclasses import dataclass, field
from operator import attrgetter

from pysupp.core.limits import MAX_SENTENCE_TOKENS
from pysupp.core.records import Token
from pysupp.formats.reading.common.clues import document_name
from pysupp.formats.reading.common.roles import TAG_ROLES, by_role, roles_of
from pysupp.formats.reading.common.sentence_buffer import Finished, SentenceBuffer, as_sentences
from pysupp.formats.reading.common.source import Results, Source, quoted
from pysupp.formats.reading.common.tokens import token_with_readings
from pysupp.formats.reading.nested.xml_reader import XmlReader
from pysupp.tagsets.shapes import is_tag

_WORDS = frozenset(["w", "pc", "c", "token", "tok", "word"])
_SENTENCES = frozenset(["s", "sentence"])
_BLOCKS = frozenset(["p", "paragraph", "head", "l", "u", "ab", "item", "div"])
_DOCUMENTS = frozenset(["tei", "text", "doc", "document"])
_ASIDES = frozenset(
    [
        "teiheader", "morpho", "senses", "constituents", "dependencies", "predicates", "parse",
        "coreference", "coreferences", "semantic_graph", "docid", "docdate",
    ]
)  # fmt: skip
_NOT_CHOSEN = frozenset(["sic", "orig", "abbr"])
"""Within TEI's ``choice``, these give way to the corrected, regular or expanded words."""


@dataclass
class _Word:
    """A word's element, while it is open."""

    attributes: dict[str, str]
    text: list[str] = field(default_factory=list)
    readings: list[dict[str, str]] = field(default_factory=list)
    has_parts: bool = False


def read(source: Source) -> Results:
    reader = _Reader(source)
    yield from reader.results()
    if reader.passed_over and not reader.has_words:
        cause = "this XML has no element for each word, such as <w> or <token>"
        raise source.error(None, cause, "To take its text, use --from html.")
    if reader.passed_over:
        line, text = reader.passed_over
        source.warn(line, f"left out the text that is in no word or sentence, as {quoted(text)}")


class _Reader(XmlReader):
    """Gathers the words' elements into sentences, and passes over headers and parse trees."""

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.has_words = False
        self.passed_over: tuple[int, str] | None = None
        self._tokens: SentenceBuffer[Token] = SentenceBuffer(source, attrgetter("form"))
        self._path: list[str] = []
        self._words: list[_Word] = []
        self._loose: list[str] = []
        self._aside = self._sentences = self._documents = 0
        """How many elements of each kind are open."""

    def start(self, name: str, attributes: dict[str, str]) -> None:
        name, parent = _local_name(name), self._path[-1] if self._path else ""
        self._path.append(name)
        if self._aside or name in _ASIDES or (parent == "choice" and name in _NOT_CHOSEN):
            self._aside += 1
        elif self._is_word(name, parent):
            self._flush_loose()
            self._words.append(_Word(attributes))
        elif self._words:
            if name == "analysis":
                self._words[-1].readings.append(attributes)
        else:
            self._end_sentence_at(name)
            if name in _SENTENCES:
                self._sentences += 1
            elif name in _DOCUMENTS:
                if (named := document_name(attributes)) or not self._documents:
                    self.source.begin_document(named)
                self._documents += 1

    def end(self, name: str) -> None:
        name = self._path.pop()
        if self._aside:
            self._aside -= 1
        elif self._is_word(name, self._path[-1] if self._path else ""):
            self._add(self._words.pop())
        elif not self._words:
            self._end_sentence_at(name)
            if name in _SENTENCES:
                self._sentences -= 1
            elif name in _DOCUMENTS:
                self._documents -= 1
        if not self._path:
            self._keep(self._tokens.end(marked=False))

    def text(self, text: str) -> None:
        if self._aside:
            return
        if not self._words:
            if self._sentences:
                self._loose.append(text)
            elif not text.isspace():
                self.passed_over = self.passed_over or (self.line, text)
        elif self._path[-2:-1] == ["token"]:  # CoreNLP has an element for each field.
            attributes, name = self._words[-1].attributes, self._path[-1]
            attributes[name] = attributes.get(name, "") + text
        else:
            self._words[-1].text.append(text)

    @staticmethod
    def _is_word(name: str, parent: str) -> bool:
        return name in _WORDS and parent != "token" and (name != "c" or parent != "w")

    def _end_sentence_at(self, name: str) -> None:
        if name in _SENTENCES or name in _DOCUMENTS or (name in _BLOCKS and not self._sentences):
            self._flush_loose()
            self._keep(self._tokens.end(marked=bool(self._sentences)))

    def _add(self, word: _Word) -> None:
        """Add a word's token, unless it is a contraction whose inner words have taken its place."""
        token = None if word.has_parts else _token(word)
        if token and self._words:
            self._words[-1].has_parts = True
        if token:
            self.has_words = True
            self._keep(self._tokens.add(token, self.line))

    def _flush_loose(self) -> None:
        """Make tokens of a sentence's text that has no element, as punctuation often has not."""
        text, self._loose = "".join(self._loose), []
        forms = text.split(maxsplit=MAX_SENTENCE_TOKENS)
        if not self._tokens and len(forms) > 1:  # A sentence of plain text.
            self.passed_over = self.passed_over or (self.line, text)
            return
        for form in forms:
            self._keep(self._tokens.add(Token(form, None, ""), self.line))

    def _keep(self, finished: Finished[Token]) -> None:
        self.finished += as_sentences(self.source, finished)


def _local_name(name: str) -> str:
    return name.rpartition(":")[2].lower()


def _token(word: _Word) -> Token | None:
    attributes = {name: " ".join(value.split()) for name, value in word.attributes.items()}
    row = by_role(roles_of(attributes), attributes.values())
    form = row.get("form") or " ".join("".join(word.text).split()) or attributes.get("norm")
    if not form:
        return None
    if TAG_ROLES.isdisjoint(row):  # Before TEI had pos, corpora used these.
        older = (attributes.get(name, "").lstrip("#") for name in ("ana", "type", "ctag"))
        row |= by_role(["tag"], filter(is_tag, older))
    return token_with_readings(row | {"form": form}, word.readings)
