"""What the page asks about a grammar and a text that are still being typed."""

import re
import unicodedata
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import islice
from pathlib import Path

from msgspec import Struct, json

from pysupp import formats
from pysupp.api.parser import Parser
from pysupp.core.errors import SuppError, SuppWarning
from pysupp.engine import prolog
from pysupp.engine.tracing import Derivation
from pysupp.model.document import Sentence
from pysupp.parsing import language_tagger
from pysupp.parsing.pipeline import Pipeline
from pysupp.render import svg
from pysupp.resolution.running.loading import for_front_end
from pysupp.resolution.running.options import Options
from pysupp.search import output
from pysupp.workbench.bench import Bench, GrammarOptions
from pysupp.workbench.examples import verdicts
from pysupp.workbench.explanation import derivation, verdict
from sug.problems import Place

MAX_PICTURES, MAX_MATCHES = 20, 200

_PROBLEM = re.compile(r"^(.+):(\d+):(\d+): (error|warning): (.*)\n.*\n *\^\n  (.*)$", re.MULTILINE)

Answer = dict[str, object]


class PageQuestion(Struct, frozen=True):
    """The state of the page that comes with a question. Each topic reads only some fields."""

    grammar: str = ""
    text: str = ""
    resolve: bool = False
    width: int = svg.ROW_WIDTH
    pattern: str = ""
    sentence: int = 0
    start: int = 0
    end: int = 0
    category: str = ""
    characters: tuple[int, int] | None = None
    """In place of the sentence, start and end, a selection in the text."""


class Session:
    """The answerer of questions about one grammar file, whose text comes with each question."""

    def __init__(self, path: Path, settings: GrammarOptions) -> None:
        self._path, self._settings = path, settings
        self._bench = lru_cache(maxsize=2)(self._new_bench)

    def warm_up(self, text: str) -> None:
        """Load what is slow to load, but run none of the grammar's rules."""
        with warnings.catch_warnings(action="ignore"), suppress(SuppError):
            prolog.run(lambda: None)
            language = self._bench(text).front_end.language
            tagger = language_tagger.load(language)
            list(tagger.tag(formats.read_string("a", "text", language=language)))

    def answer(self, topic: str, question: PageQuestion) -> bytes:
        """Answer one of the ``TOPICS`` in JSON, with any errors and warnings that arose."""
        with warnings.catch_warnings(record=True, action="always", category=SuppWarning) as caught:
            try:
                answer = TOPICS[topic](self, question)
            except SuppError as error:
                answer = {"problems": list(self._problems(str(error), "error"))}
            except RecursionError:
                answer = {"error": "This is nested too deeply to show."}
        noticed = dict.fromkeys(str(warning.message) for warning in caught)
        warned = [problem for text in noticed for problem in self._problems(text, "warning")]
        return json.encode({"problems": [], "warnings": warned} | answer)

    def pictures(self, question: PageQuestion) -> Answer:
        program = self._bench(question.grammar).stage.compiled.program
        for message in (*program.warnings, *program.lint):
            warnings.warn(message, SuppWarning, stacklevel=1)
        sentences = self._sentences(question)
        parsed = self._parser(question).stream(sentences[:MAX_PICTURES])
        return {
            "pictures": [svg.live_picture(sentence, question.width) for sentence in parsed],
            "undrawn": max(len(sentences) - MAX_PICTURES, 0),
            "categories": sorted(program.symbols),
        }

    def examples(self, question: PageQuestion) -> Answer:
        found = verdicts(self._bench(question.grammar))
        return {"examples": [{"line": x.place.line, "failure": why} for x, why in found]}

    def matches(self, question: PageQuestion) -> Answer:
        found = self._parser(question).find(question.pattern, self._sentences(question))
        rows = [
            (*output.context(match), list(output.pieces(match)))
            for match in islice(found, MAX_MATCHES + 1)
        ]
        return {"matches": rows[:MAX_MATCHES], "more": len(rows) > MAX_MATCHES}

    def rule(self, question: PageQuestion) -> Answer:
        """The place of the rule that built a phrase."""
        bench, span = self._bench(question.grammar), (question.start, question.end)
        sentence = self._chosen(self._sentences(question), question.sentence, *span)
        for use in derivation(bench, sentence).uses:
            head = bench.rule_at(use.step.place)
            if (use.start, use.end) == span and head.name == question.category:
                return {"rule": self._shown(head.place)}
        return {"rule": None}

    def why(self, question: PageQuestion) -> Answer:
        """Say why the selected words are, or are not, a phrase."""
        bench, sentences = self._bench(question.grammar), self._sentences(question)
        number, start, end = question.sentence, question.start, question.end
        if question.characters:
            number, start, end = _selected(sentences, *question.characters)
        derived = derivation(bench, self._chosen(sentences, number, start, end))
        if question.category:
            symbols = [bench.stage.start(question.category)]
        else:
            symbols = _likely_symbols(bench, derived, start, end)
        lines = verdict(bench, derived, symbols, start, end)
        return {"lines": lines, "selection": {"sentence": number, "start": start, "end": end}}

    def _new_bench(self, text: str) -> Bench:
        text = unicodedata.normalize("NFC", text)
        with warnings.catch_warnings(action="ignore", category=SuppWarning):  # See ``pictures``.
            bench = Bench(self._path, notes_failures=True, text=text, **self._settings)
        bench.stage.engine(bench.stage.tagset)  # What the sandbox refuses is refused now.
        return bench

    def _parser(self, question: PageQuestion) -> Parser:
        bench = self._bench(question.grammar)
        resolver = for_front_end(True, Options(), bench.front_end) if question.resolve else None
        return Parser(Pipeline(bench.front_end, bench.start, resolver))

    def _sentences(self, question: PageQuestion) -> list[Sentence]:
        language = self._bench(question.grammar).front_end.language
        return list(formats.read_string(question.text, language=language))

    def _chosen(self, sentences: list[Sentence], number: int, start: int, end: int) -> Sentence:
        if 0 <= number < len(sentences) and 0 <= start < end <= len(sentences[number].tokens):
            return sentences[number]
        raise SuppError("those words are no longer in the text\n  Select them again.")

    def _problems(self, message: str, severity: str) -> Iterator[Answer]:
        """Split a message into problems. One that lies in this grammar gets a line and a column."""
        found = list(_PROBLEM.finditer(message))
        if not found:
            yield {"severity": severity, "text": message.replace("<string>", "text")}
        for problem in found:
            file, line, column, severity, cause, remedy = problem.groups()
            if file == str(self._path):
                place = {"line": int(line), "column": int(column)}
                yield {"severity": severity, "text": f"{cause}\n  {remedy}", **place}
            else:
                yield {"severity": severity, "text": problem[0]}

    def _shown(self, place: Place) -> Answer:
        """A rule's line if it is in this grammar, or its text if it is in an included one."""
        if place.source.file == str(self._path):
            return {"line": place.line}
        rule = re.match(r"(?s).*?(\.(?=\s)|\Z)", place.source.text[place.offset :])
        return {"text": f"{Path(place.source.file).name}:{place.line}\n{rule and rule[0]}"}


TOPICS: dict[str, Callable[[Session, PageQuestion], Answer]] = {
    method.__name__: method
    for method in (Session.pictures, Session.examples, Session.matches, Session.rule, Session.why)
}


def _likely_symbols(bench: Bench, derived: Derivation, start: int, end: int) -> list[str]:
    """The symbols that were built over these words, or else all declared chunks and phrases."""
    program = bench.stage.compiled.program
    spanning = (use for use in derived.uses if (use.start, use.end) == (start, end))
    built = {bench.rule_at(use.step.place).name for use in spanning} - program.spliced
    declared = [name for name in (*program.chunks, *program.phrases) if name in program.symbols]
    return sorted(built - {bench.start}) or declared or [bench.start]


def _selected(sentences: list[Sentence], first: int, last: int) -> tuple[int, int, int]:
    """The sentence in which a range of characters begins, and the words that it touches there."""
    for number, sentence in enumerate(sentences):
        if touched := [at for at, (a, b) in enumerate(sentence.offsets) if a < last and first < b]:
            return number, touched[0], touched[-1] + 1
    raise SuppError("no word of running text is selected\n  Drag over the words in the picture.")
