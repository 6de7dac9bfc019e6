"""TEI, and other XML with an element for each word, as FreeLing and CoreNLP have it."""

import re
from dataclasses import dataclass, field
from operator import attrgetter

from pysupp.core.errors import InputError
from pysupp.core.limits import MAX_SENTENCE_TOKENS
from pysupp.core.records import Token
from pysupp.formats.reading.common.clues import TEI, document_name
from pysupp.formats.reading.common.roles import TAG_ROLES, by_role, roles_of
from pysupp.formats.reading.common.sentence_buffer import Finished, SentenceBuffer
from pysupp.formats.reading.common.source import Results, Source, quoted
from pysupp.formats.reading.common.tokens import token_with_readings
from pysupp.formats.reading.common.written_words import WrittenWord, sentence_of
from pysupp.formats.reading.nested.tei import TeiReader
from pysupp.formats.reading.prose import tei_text
from pysupp.tagsets.shapes import is_tag

_WORDS = frozenset(["w", "pc", "c", "token", "tok", "word"])
_SENTENCES = frozenset(["s", "sentence"])
_BLOCKS = frozenset(
    ["p", "paragraph", "head", "u", "ab", "item", "div", "lg", "l", "cell", "stage"]
)
_DOCUMENTS = frozenset(["tei", "text", "doc", "document"])
_ASIDES = frozenset(
    [
        "morpho", "senses", "constituents", "dependencies", "predicates", "parse",
        "coreference", "coreferences", "semantic_graph", "docid", "docdate",
    ]
)  # fmt: skip
_BREAK = "\0"
"""Stands for the end of a line within a word. XML cannot hold this character."""
_TEXT_SAMPLE = 2**16
_BODY = re.compile(r"<(\w+:)?body[\s>]")
_WORD_TAG = re.compile(r"<(?:\w+:)?(?:w|pc|token|tok|word)[\s>]")
_TAG_OR_NOTE = re.compile(r"<note[\s>](?:[^<]|<(?!/?note))*+|<[^<>]*>")


@dataclass
class _Word:
    """A word's element, while it is open."""

    attributes: dict[str, str]
    text: list[str] = field(default_factory=list)
    readings: list[dict[str, str]] = field(default_factory=list)
    parts: list[Token] = field(default_factory=list)
    """The words inside it, if it is a contraction."""


def read(source: Source) -> Results:
    if _is_tei_prose(source):
        yield from tei_text.read(source)
        return
    reader = _Reader(source)
    yield from reader.results()
    if reader.passed_over and not reader.has_words:
        cause = "this XML has no element for each word, such as <w> or <token>"
        raise source.error(None, cause, "To take its text, use --from html.")
    if reader.passed_over:
        line, text = reader.passed_over
        source.warn(line, f"left out the text that is in no word or sentence, as {quoted(text)}")


def _is_tei_prose(source: Source) -> bool:
    """Whether this is TEI in which few words or none have an element, as its body begins."""

    def body(text: str) -> str:
        return text[found.start() :][:_TEXT_SAMPLE] if (found := _BODY.search(text)) else ""

    if not any(map(TEI.search, source.first_lines())):
        return False
    source.read_further(lambda text: len(body(text)) == _TEXT_SAMPLE)
    text = "".join(source.first_lines())
    sample = body(text) or text.rpartition("teiHeader>")[2][:_TEXT_SAMPLE]
    return 4 * len(_WORD_TAG.findall(sample)) <= len(_TAG_OR_NOTE.sub(" ", sample).split())


class _Reader(TeiReader):
    """Gathers the words' elements into sentences, and passes over headers and parse trees."""

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.has_words = False
        self.passed_over: tuple[int, str] | None = None
        self._tokens: SentenceBuffer[WrittenWord] = SentenceBuffer(source, attrgetter("form"))
        self._path: list[str] = []
        self._words: list[_Word] = []
        self._loose: list[str] = []
        self._aside = self._sentences = self._documents = 0
        """How many elements of each kind are open."""

    def enter(self, name: str, attributes: dict[str, str]) -> None:
        parent = self._path[-1] if self._path else ""
        self._path.append(name)
        if self._aside or name in _ASIDES:
            self._aside += 1
        elif self._is_word(name, parent):
            self._flush_loose()
            self._words.append(_Word(attributes))
        elif self._words:
            if name == "analysis":
                self._words[-1].readings.append(attributes)
            elif name in ("lb", "pb", "cb"):
                self._words[-1].text.append(_BREAK)
        else:
            self._end_sentence_at(name)
            if name in _SENTENCES:
                self._sentences += 1
            elif name in _DOCUMENTS:
                if (named := document_name(attributes)) or not self._documents:
                    self.source.begin_document(named)
                self._documents += 1

    def leave(self, name: str) -> None:
        self._path.pop()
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

    def characters(self, text: str) -> None:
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
        """Add a word, or make it a part of the contraction that holds it."""
        token = _token(word)
        tokens = word.parts or ([token] if token else [])
        if self._words:
            self._words[-1].parts += tokens
        elif tokens:
            self.has_words = True
            self._hold(token.form if token else "", *tokens)

    def _hold(self, form: str, *tokens: Token) -> None:
        self._keep(self._tokens.add(WrittenWord(form, tokens, self.divisions), self.line))

    def _flush_loose(self) -> None:
        """Make tokens of a sentence's text that has no element, as punctuation often has not."""
        text, self._loose = "".join(self._loose), []
        forms = text.split(maxsplit=MAX_SENTENCE_TOKENS)
        if not self._tokens and len(forms) > 1:  # A sentence of plain text.
            self.passed_over = self.passed_over or (self.line, text)
            return
        for form in forms:
            self._hold(form, Token(form, None, ""))

    def _keep(self, finished: Finished[WrittenWord]) -> None:
        for found in finished:
            self.finished.append(
                found if isinstance(found, InputError) else sentence_of(self.source, *found)
            )


def _token(word: _Word) -> Token | None:
    attributes = {name: " ".join(value.split()) for name, value in word.attributes.items()}
    row = by_role(roles_of(attributes), attributes.values())
    text = re.sub(rf"[-¬]? ?{_BREAK} ?", "", " ".join("".join(word.text).split()))
    form = row.get("form") or text or attributes.get("norm")
    if not form:
        return None
    if TAG_ROLES.isdisjoint(row):  # Before TEI had pos, corpora used these.
        older = (attributes.get(name, "").lstrip("#") for name in ("ana", "type", "ctag"))
        row |= by_role(["tag"], filter(is_tag, older))
    return token_with_readings(row | {"form": form}, word.readings)
