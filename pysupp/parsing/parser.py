"""The parser that programs hold: text or sentences in, slot structures out."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import BinaryIO

from pysupp import formats
from pysupp.document import Document, Sentence
from pysupp.parsing.pipeline import Pipeline
from pysupp.parsing.report import Report


class Parser:
    """What ``load`` returns. It can be pickled, and shared between threads."""

    def __init__(self, pipeline: Pipeline) -> None:
        self._pipeline = pipeline

    def __repr__(self) -> str:
        grammar = self._pipeline.front_end.grammar
        return f"<Parser {grammar.compiled.path.name if grammar else 'of chunks'}>"

    def parse(self, text: str, *, format: str | None = None, start: str | None = None) -> Document:
        """Parse a string in any input format: running text, ``word/TAG``, columns and so on."""
        return Document(tuple(self.stream(formats.read_string(text, format), start=start)))

    def stream(
        self, sentences: Iterable[Sentence], *, start: str | None = None
    ) -> Iterator[Sentence]:
        """Parse sentences as they come, in bounded memory. ``pysupp.read`` reads them."""
        report = Report()
        yield from self._from(start).run(sentences, report)
        report.warn()

    def parses(
        self, text: str | Sentence, *, format: str | None = None, start: str | None = None
    ) -> Iterator[Sentence]:
        """Every complete parse of each sentence, unresolved, found as it is asked for."""
        sentences = formats.read_string(text, format) if isinstance(text, str) else [text]
        return self._from(start).complete_parses(sentences)

    def write(
        self, sentences: Iterable[Sentence], format: str, stream: BinaryIO, *, jobs: int = 1
    ) -> None:
        """Parse sentences and write them in order, sharing the work among ``jobs`` processes."""
        if jobs <= 1:
            formats.write(self.stream(sentences), format, stream)
        else:
            from pysupp.parsing import parallel

            parallel.write(self._pipeline, sentences, format, stream, jobs)

    def _from(self, start: str | None) -> Pipeline:
        return self._pipeline if start is None else replace(self._pipeline, start=start)
