"""The stages in their order: front end, grammar, resolvers."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import starmap
from typing import TypeVar

from pysupp import formats
from pysupp.core.errors import SuppError
from pysupp.engine.questions import Parsing
from pysupp.formats.writing import jsonl
from pysupp.model.batching import is_followed_at_once
from pysupp.model.document import Sentence
from pysupp.model.stages import Resolver, resolve
from pysupp.parsing.front_end import FrontEnd
from pysupp.parsing.grammar_stage import GrammarStage
from pysupp.parsing.report import RunWarnings

T = TypeVar("T")
BATCHES_AHEAD = 2
"""How many batches Prolog may be ahead of the caller."""


@dataclass(frozen=True)
class Pipeline:
    """All the stages of a parser.

    A method's ``report`` gathers what to warn of. ``opening`` is the start of the sentences' file,
    if they come from further on: its tags choose the tagset interface.
    """

    front_end: FrontEnd
    start: str | None
    resolver: Resolver | None = None

    def stream(self, sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        """Run every stage, and warn at the end of what went wrong on the way."""
        report = RunWarnings()
        yield from self.run(sentences, report)
        report.warn()

    def run(
        self, sentences: Iterable[Sentence], report: RunWarnings, opening: Sequence[Sentence] = ()
    ) -> Iterator[Sentence]:
        """Each sentence with its first parse, resolved."""
        return self.resolved(self.parsed(sentences, report, opening))

    def parsed(
        self, sentences: Iterable[Sentence], report: RunWarnings, opening: Sequence[Sentence] = ()
    ) -> Iterator[Sentence]:
        """Each sentence with its first parse, unresolved."""
        grammar = self.front_end.grammar
        if grammar is None:
            for _, batch in self.front_end.prepared(sentences, opening):
                yield from batch
            return
        for batch, parsed in self._parsed_ahead(
            grammar, Parsing.sentences, sentences, report, opening
        ):
            report.add(parsed)
            yield from map(grammar.finished, parsed, batch)

    def json_lines(
        self, sentences: Iterable[Sentence], report: RunWarnings, opening: Sequence[Sentence] = ()
    ) -> Iterator[bytes]:
        """The results of ``run`` as JSON Lines. No tree is built unless a later stage needs it."""
        grammar = self.front_end.grammar
        if grammar is None or grammar.on_chunks or self.resolver:
            yield from map(jsonl.write, self.run(sentences, report, opening))
            return
        for _, parsed in self._parsed_ahead(grammar, Parsing.as_json, sentences, report, opening):
            report.add(sentence for sentence, _ in parsed)
            yield b"".join(starmap(jsonl.write, parsed))

    def resolved(self, parsed: Iterator[Sentence]) -> Iterator[Sentence]:
        if self.resolver is None:
            return parsed
        return resolve(parsed, self.resolver)

    def complete_parses(self, sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        grammar = self.front_end.grammar
        for tagset, batch in self.front_end.prepared(sentences):
            if grammar is None:
                yield from batch
                continue
            for sentence in batch:
                yield from grammar.parses(sentence, tagset, grammar.start(self.start))

    def recognized(self, sentences: Iterable[Sentence], report: RunWarnings) -> Iterator[Sentence]:
        """Each sentence with its first complete parse, or with no ``root`` if it has none."""
        grammar = self.front_end.grammar
        if grammar is None:
            raise SuppError("a chunker accepts every sentence\n  Name a grammar too.")
        for tagset, batch in self.front_end.prepared(sentences):
            found = grammar.recognize(batch, tagset, grammar.start(self.start))
            report.unknown_tags |= grammar.engine(tagset).unknown_tags(batch)
            yield from found

    def _parsed_ahead(
        self,
        grammar: GrammarStage,
        result: Callable[[Parsing], T],
        sentences: Iterable[Sentence],
        report: RunWarnings,
        opening: Sequence[Sentence],
    ) -> Iterator[tuple[list[Sentence], T]]:
        """Each batch with its ``result``. Prolog works on later ones while the caller uses it."""
        waiting: deque[tuple[list[Sentence], Parsing]] = deque()

        def done(leaving: int) -> Iterator[tuple[list[Sentence], T]]:
            """Wait for the oldest batches, until only ``leaving`` are still with Prolog."""
            while len(waiting) > leaving:
                batch, parsing = waiting.popleft()
                yield batch, result(parsing)

        batches = self.front_end.prepared(sentences, opening)
        try:
            while True:
                try:
                    tagset, batch = next(batches)
                    waiting.append((batch, grammar.begin(batch, tagset, grammar.start(self.start))))
                except StopIteration:
                    break
                except SuppError:  # What was read before the fault still comes out.
                    yield from done(0)
                    raise
                report.unknown_tags |= grammar.engine(tagset).unknown_tags(batch)
                yield from done(BATCHES_AHEAD if is_followed_at_once(batch) else 0)
            yield from done(0)
        finally:
            for _, parsing in waiting:
                parsing.abandon()


@dataclass(frozen=True)
class WrittenParses:
    """The task of parsing sentences and writing them in a format, which workers can share."""

    pipeline: Pipeline
    format: str

    @property
    def needs_documents(self) -> bool:
        return self.pipeline.resolver is not None

    def parts(
        self, sentences: Iterable[Sentence], report: RunWarnings, opening: Sequence[Sentence] = ()
    ) -> Iterator[bytes]:
        if self.format == "jsonl":
            return self.pipeline.json_lines(sentences, report, opening)
        return map(formats.writer(self.format).write, self.pipeline.run(sentences, report, opening))

    def is_worth_sending(self, sentence: Sentence) -> bool:
        return True
