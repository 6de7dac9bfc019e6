"""A grammar set up to be watched as it runs."""

import warnings
from bisect import bisect
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property, partial
from pathlib import Path
from typing import TypedDict, Unpack

from pysupp import language as languages
from pysupp.core.errors import SuppWarning
from pysupp.core.records import text_of
from pysupp.engine import BUDGET
from pysupp.engine.tracing import TracingEngine
from pysupp.model.document import Sentence
from pysupp.model.stages import Tagger
from pysupp.parsing.assembly import front_end_of, interface_of
from pysupp.parsing.compilation import translated
from pysupp.parsing.grammar_files import locate_grammar, read_grammar
from pysupp.parsing.grammar_stage import GrammarStage
from pysupp.storage import resources
from pysupp.storage.files import StrPath
from pysupp.tagsets import Tagset
from sug.problems import Place, Source
from sug.program import Program
from sug.syntax import Symbol
from sug.tracing import Tracer


class GrammarOptions(TypedDict, total=False):
    """The keywords of ``pysupp.load`` that concern a grammar."""

    tagset: StrPath | Tagset | None
    tagger: StrPath | Tagger | None
    start: str | None
    budget: int
    sandbox: bool
    language: languages.Choice | None


class Bench:
    """A grammar with a front end, which can be run both plainly and with tracing.

    With ``notes_failures``, the trace also records what failed. If ``text`` is given, it is read
    in place of the file ``name``, which then need not exist.
    """

    def __init__(
        self,
        name: StrPath | None,
        notes_failures: bool,
        text: str | None = None,
        **settings: Unpack[GrammarOptions],
    ) -> None:
        named = languages.load(choice) if (choice := settings.get("language")) else None
        if name is None:
            path = languages.load(named).grammar
        else:
            path = locate_grammar(name) if text is None else Path(name)
        interface, self._tracer = interface_of(settings.get("tagset")), Tracer(notes_failures)
        self.grammar = read_grammar(path, resources.read_text(path) if text is None else text)
        compiled = translated(self.grammar, interface, named)
        self._traced = partial(translated, self.grammar, interface, named, self._tracer)
        for warning in compiled.program.warnings:
            warnings.warn(warning, SuppWarning, stacklevel=3)
        self.budget, self.steps = settings.get("budget", BUDGET), self._tracer.steps
        sandbox = settings.get("sandbox", True)
        self.stage = GrammarStage(compiled, interface, self.budget, sandbox, on_chunks=False)
        self.start = self.stage.start(settings.get("start"))
        self.front_end = front_end_of(self.stage, interface, named, settings.get("tagger"))
        self._engines: dict[int, TracingEngine] = {}
        self._heads: dict[Source, list[Symbol]] = defaultdict(list)
        for definition in sorted(self.grammar.definitions, key=lambda d: d.head.place.offset):
            self._heads[definition.head.place.source].append(definition.head)

    @cached_property
    def _traced_program(self) -> Program:
        """The program with tracing hooks. ``stage`` has the plain one, which a parser runs."""
        return self._traced().program

    def batches(
        self, sentences: Iterable[Sentence]
    ) -> Iterator[tuple[TracingEngine, Tagset, list[Sentence]]]:
        """Tag the sentences, and yield each batch with the engine and the tagset that fit it."""
        program = self._traced_program
        for tagset, batch in self.front_end.prepared(sentences):
            if id(tagset) not in self._engines:
                self._engines[id(tagset)] = TracingEngine(
                    program, self.steps, tagset, self.stage.sandbox, self.stage.lemmatizer(tagset)
                )
            yield self._engines[id(tagset)], tagset, batch

    def rule_at(self, place: Place) -> Symbol:
        """The head of the rule or meta-rule in which ``place`` lies."""
        heads = self._heads[place.source]
        return heads[bisect(heads, place.offset, key=lambda head: head.place.offset) - 1]


def where(place: Place) -> str:
    return f"{Path(place.source.file).name}:{place.line}"


def words(sentence: Sentence, start: int, end: int) -> str:
    return text_of(sentence.tokens[start:end])


def table(rows: list[tuple[str, ...]], right: int = 0) -> list[str]:
    """Lay rows out in columns. The first ``right`` columns are aligned to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join(
            cell.rjust(width) if i < right else cell.ljust(width)
            for i, (cell, width) in enumerate(zip(row, widths, strict=True))
        ).rstrip()
        for row in rows
    ]
