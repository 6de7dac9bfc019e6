"""The parser that programs hold: text or sentences in, slot structures out."""

import warnings
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING, BinaryIO

from pysupp import formats
from pysupp.core.declarations import DECLARE_NOUN_PHRASES
from pysupp.core.errors import SuppWarning, unknown_name
from pysupp.formats.reading import lists
from pysupp.language import Language
from pysupp.language.streams import in_language
from pysupp.model.document import Document, Sentence
from pysupp.parsing.pipeline import Pipeline, WrittenParses
from pysupp.parsing.report import Report

if TYPE_CHECKING:
    from pysupp.api.parallel import Task
    from pysupp.search.matches import Match


class Parser:
    """What ``load`` returns. It can be pickled, and shared between threads."""

    def __init__(self, pipeline: Pipeline) -> None:
        self._pipeline = pipeline

    def __repr__(self) -> str:
        grammar = self._pipeline.front_end.grammar
        return f"<Parser {grammar.compiled.path.name if grammar else 'of chunks'}>"

    @property
    def language(self) -> Language:
        """The language by whose rules it divides and tags running text."""
        return self._pipeline.front_end.language

    def parse(
        self, text: str | lists.Words, *, format: str | None = None, start: str | None = None
    ) -> Document:
        """Parse a string in any input format: running text, ``word/TAG``, columns and so on.

        A list of words or of (word, tag) pairs is one sentence, and a list of such lists several.
        """
        sentences = formats.read_string(text, format) if isinstance(text, str) else lists.read(text)
        return Document(tuple(self.stream(sentences, start=start)))

    def stream(
        self, sentences: Iterable[Sentence], *, start: str | None = None
    ) -> Iterator[Sentence]:
        """Parse sentences as they come, in bounded memory. ``pysupp.read`` reads them."""
        yield from self._from(start).stream(sentences)

    def parses(
        self, text: str | Sentence, *, format: str | None = None, start: str | None = None
    ) -> Iterator[Sentence]:
        """Every complete parse of each sentence, unresolved, found as it is asked for."""
        sentences = formats.read_string(text, format) if isinstance(text, str) else [text]
        return self._from(start).complete_parses(sentences)

    def recognize(
        self, sentences: Iterable[Sentence], *, start: str | None = None
    ) -> Iterator[Sentence]:
        """Each sentence with its first complete parse, unresolved, or else with ``root`` None.

        One that is also ``over_budget`` may have a parse that the search did not reach.
        """
        report = Report()
        yield from self._from(start).recognized(sentences, report)
        report.warn()

    def write(
        self, sentences: Iterable[Sentence], format: str, stream: BinaryIO, *, jobs: int = 1
    ) -> None:
        """Parse sentences and write them in order, sharing the work among ``jobs`` processes."""
        stage = self._pipeline.front_end.grammar
        grammar = stage and stage.compiled
        if format == "csv" and grammar and not grammar.declarations.noun_phrases:
            message = (
                f"the table has only chunks, as {grammar.path.name} has no complete noun phrases"
            )
            warnings.warn(f"{message}\n  {DECLARE_NOUN_PHRASES}", SuppWarning, stacklevel=2)
        with self._parts(WrittenParses(self._pipeline, format), sentences, jobs) as parts:
            formats.write_parts(parts, format, stream)

    def find(
        self, pattern: str, text: str | Iterable[Sentence], *, format: str | None = None
    ) -> "Iterator[Match]":
        """Each match of a pattern, which is the body of a rule. No sentence is parsed twice."""
        from pysupp.api.searching import Search

        search, report = Search(self._pipeline, pattern), Report()
        sentences = formats.read_string(text, format) if isinstance(text, str) else text
        checked = search.checked(in_language(sentences, self.language))

        def found() -> "Iterator[Match]":
            yield from search.matches(checked, report)
            report.warn()

        return found()

    def write_matches(
        self,
        pattern: str,
        sentences: Iterable[Sentence],
        format: str,
        stream: BinaryIO,
        *,
        count: bool = False,
        jobs: int = 1,
        width: int = 100,
        colour: bool = False,
    ) -> None:
        """Write the matches, or their ``count`` by lemma, as ``kwic``, ``csv`` or ``jsonl``.

        ``width`` and ``colour`` are those of the concordance.
        """
        from pysupp.api.searching import Search, WrittenSearch
        from pysupp.search import output

        if format not in output.FORMATS:
            raise unknown_name("format for matches", format, output.FORMATS)
        search, style = Search(self._pipeline, pattern), output.Style(format, count, width, colour)
        task = WrittenSearch(search, style, needs_documents=self._pipeline.resolver is not None)
        checked = search.checked(in_language(sentences, self.language))
        with self._parts(task, checked, jobs) as parts:
            stream.writelines(output.gathered(parts, search.labels, style))

    @contextmanager
    def _parts(
        self, task: "Task", sentences: Iterable[Sentence], jobs: int
    ) -> Iterator[Iterator[bytes]]:
        report = Report()
        if jobs <= 1:
            yield task.parts(sentences, report)
        else:
            from pysupp.api import parallel

            sentences = in_language(sentences, self.language)
            with closing(parallel.parts(task, sentences, report, jobs)) as parts:
                yield parts
        report.warn()

    def _from(self, start: str | None) -> Pipeline:
        return self._pipeline if start is None else replace(self._pipeline, start=start)
