"""What the readers of XML share: streaming through Expat, and refusing entities."""

from collections.abc import Iterator
from html.entities import html5
from xml.parsers import expat

from pysupp.core.errors import InputError
from pysupp.core.limits import MAX_PARAGRAPH_BYTES, MAX_TREE_DEPTH
from pysupp.formats.reading.common.source import BadLine, Results, Source
from pysupp.model.document import Sentence

_PIECE = 2**16


class XmlReader:
    """Streams a source through Expat. A subclass handles the events, and fills ``finished``."""

    knows_html_entities = False
    """Whether to read ``&eacute;`` and its like, which older files take from an external DTD."""

    def __init__(self, source: Source) -> None:
        self.source, self.line = source, 0
        self.finished: list[Sentence | InputError] = []
        self._parser: expat.XMLParserType | None = None
        self._held: list[str] = []
        self._depth = 0
        self._since_event = self._fed = 0
        """The characters since the last event, and how many of them Expat has had."""
        self._has_ended = False

    def start(self, name: str, attributes: dict[str, str]) -> None:
        raise NotImplementedError

    def end(self, name: str) -> None:
        raise NotImplementedError

    def text(self, text: str) -> None:
        raise NotImplementedError

    def results(self) -> Results:
        """Yield the sentences as they finish."""
        for _ in self.feed():
            yield from self.finished
            self.finished.clear()

    def feed(self) -> Iterator[None]:
        """Read the source, and pause after each piece. Several documents may follow each other."""
        for number, line in self.source.lines():
            self.line = number
            if self._has_ended and not line.isspace() and not line.lstrip().startswith("<!--"):
                self._parser, self._has_ended = None, False
            if self._parser is None:  # XML allows nothing before its declaration, but editors do.
                line = line.lstrip()
            for start in range(0, len(line), _PIECE):
                self._feed(line[start : start + _PIECE])
                yield
        if self._parser:
            self._feed("", final=True)
        yield

    def _feed(self, text: str, *, final: bool = False) -> None:
        if self._parser is None:
            self._parser = self._new_parser()
        self._since_event += len(text)
        self._held.append(text)
        # Expat reads an unfinished tag again from its start, so a long one is fed in growing steps.
        if not final and _PIECE < self._since_event < 2 * self._fed and ">" not in text:
            return
        text, self._held, self._fed = "".join(self._held), [], self._since_event
        try:
            if self._since_event > MAX_PARAGRAPH_BYTES:
                cause = (
                    f"a tag or a comment runs past the limit of {MAX_PARAGRAPH_BYTES // 2**20} MiB"
                )
                raise BadLine(cause, "Look for a quote or a comment that is never closed.")
            self._parser.Parse(text, final)
        except expat.ExpatError as error:
            cause = f"the XML is not well formed: {expat.ErrorString(error.code)}"
            remedy = "Repair it, or take only its text with --from html."
            raise self.source.error(self.line, cause, remedy) from None
        except BadLine as fault:
            raise self.source.error(self.line, *fault.args) from None

    def _new_parser(self) -> expat.XMLParserType:
        parser = expat.ParserCreate()
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._text
        parser.StartDoctypeDeclHandler = self._doctype
        if self.knows_html_entities:
            parser.UseForeignDTD(True)  # None is read, but an unknown entity is then no fault.
            parser.SkippedEntityHandler = self._entity
        return parser

    def _doctype(self, name: str, system: str | None, public: str | None, internal: int) -> None:
        if internal:
            cause = "the XML has declarations of its own, and entities are never expanded"
            raise BadLine(cause, "Remove the DOCTYPE, and write out the text of its entities.")
        if (system or public) and not self.knows_html_entities:  # Expat would drop them in silence.
            cause = "the XML relies on an external DTD, and entities are never expanded"
            raise BadLine(cause, "Remove the DOCTYPE.")

    def _entity(self, name: str, is_parameter: bool) -> None:
        if f"{name};" not in html5:
            raise BadLine(f"the entity &{name}; is unknown", "Write out its text.")
        self._text(html5[f"{name};"])

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self._depth, self._since_event = self._depth + 1, 0
        self.start(name, attributes)
        if self._depth > 2 * MAX_TREE_DEPTH:
            cause = f"the XML is nested deeper than the limit of {MAX_TREE_DEPTH:,} levels"
            raise BadLine(cause, "Look for elements that are never closed.")

    def _text(self, text: str) -> None:
        self._since_event = 0
        self.text(text)

    def _end(self, name: str) -> None:
        self._depth, self._since_event = self._depth - 1, 0
        self._has_ended = not self._depth
        self.end(name)
