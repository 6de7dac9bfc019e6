"""What the readers of XML share: streaming through Expat, and refusing entities."""

from xml.parsers import expat

from pysupp.core.errors import InputError
from pysupp.core.limits import MAX_PARAGRAPH_BYTES, MAX_TREE_DEPTH
from pysupp.formats.reading.common.source import BadLine, Results, Source
from pysupp.model.document import Sentence

_PIECE = 2**16


class XmlReader:
    """Streams a source through Expat. A subclass handles the events, and fills ``finished``."""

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
        """Yield the sentences as they finish. Several XML documents may follow each other."""
        for number, line in self.source.lines():
            self.line = number
            if self._has_ended and not line.isspace() and not line.lstrip().startswith("<!--"):
                self._parser, self._has_ended = None, False
            if self._parser is None:  # XML allows nothing before its declaration, but editors do.
                line = line.lstrip()
            for start in range(0, len(line), _PIECE):
                self._feed(line[start : start + _PIECE])
                yield from self.finished
                self.finished.clear()
        if self._parser:
            self._feed("", final=True)
        yield from self.finished

    def _feed(self, text: str, *, final: bool = False) -> None:
        if self._parser is None:
            self._parser = expat.ParserCreate()
            self._parser.StartElementHandler = self._start
            self._parser.EndElementHandler = self._end
            self._parser.CharacterDataHandler = self._text
            self._parser.StartDoctypeDeclHandler = _refuse_entities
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


def _refuse_entities(name: str, system: str | None, public: str | None, internal: int) -> None:
    if internal:
        cause = "the XML has declarations of its own, and entities are never expanded"
        raise BadLine(cause, "Remove the DOCTYPE, and write out the text of its entities.")
    if system or public:  # Expat would drop the entities of an unread DTD in silence.
        cause = "the XML relies on an external DTD, and entities are never expanded"
        raise BadLine(cause, "Remove the DOCTYPE.")
