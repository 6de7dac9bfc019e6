"""What the page asks about a grammar and a text that are still being typed."""

import re
import unicodedata
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from msgspec import Struct, json

from pysupp import formats
from pysupp.api.searching import Search
from pysupp.core.errors import GrammarError, SuppError, SuppWarning
from pysupp.core.parsed import by_document, written_words
from pysupp.core.predicates import CLAUSE
from pysupp.engine import prolog
from pysupp.model.document import Sentence
from pysupp.model.facts.extraction import facts_of
from pysupp.model.facts.records import Fact
from pysupp.parsing import language_tagger
from pysupp.parsing.pipeline import Pipeline
from pysupp.parsing.report import RunWarnings
from pysupp.playground.explaining import Explainer
from pysupp.playground.messages import for_page, messages
from pysupp.playground.watching import Watcher
from pysupp.render import svg
from pysupp.resolution.running.loading import for_front_end
from pysupp.resolution.running.options import Options
from pysupp.search.concordance import Line
from pysupp.workbench.bench import Bench, GrammarOptions, where
from pysupp.workbench.examples import verdicts

MAX_PICTURES, MAX_MATCHES = 20, 200

_EXAMPLE_SIGN = re.compile(r"^(\s*%)[+-]")

Answer = dict[str, object]


class PageQuestion(Struct, frozen=True):
    """The state of the page that comes with a question. Each topic reads only some fields."""

    grammar: str = ""
    text: str = ""
    format: str = ""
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

    def __init__(self, path: Path, settings: GrammarOptions, watcher: Watcher) -> None:
        self._path, self._settings, self._watcher = path, settings, watcher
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
        if self._watcher.notices_change():
            self._bench.cache_clear()
        with warnings.catch_warnings(record=True, action="always", category=SuppWarning) as caught:
            try:
                answer = TOPICS[topic](self, question)
            except SuppError as error:
                answer = {"problems": messages(str(error), "error", self._path)}
            except RecursionError:
                answer = {"error": "This is nested too deeply to show."}
        noticed = dict.fromkeys(str(warning.message) for warning in caught)
        warned = [each for text in noticed for each in messages(text, "warning", self._path)]
        return json.encode({"problems": [], "warnings": warned} | answer)

    def changes(self, _: PageQuestion) -> Answer:
        """When a file that the grammar reads was last seen to have changed."""
        return {"changed": self._watcher.last_change}

    def pictures(self, question: PageQuestion) -> Answer:
        program = self._bench(question.grammar).stage.compiled.program
        for message in (*program.warnings, *program.lint):
            warnings.warn(message, SuppWarning, stacklevel=1)
        sentences = self._sentences(question)
        parsed = self._shown(question, sentences)
        return {
            "pictures": list(_pictures(parsed, question.width)),
            "sentences": len(sentences),
            "categories": sorted(program.symbols - program.spliced),
        }

    def examples(self, question: PageQuestion) -> Answer:
        """The verdict on each example. One that cannot be read fails, and the others still run."""
        bench, lines = self._bench(question.grammar), question.grammar.split("\n")
        malformed: dict[int, str] = {}
        try:
            found = verdicts(bench)
        except GrammarError as error:
            faults = messages(str(error), "error", self._path)
            if not all(x.line and _EXAMPLE_SIGN.match(lines[x.line - 1]) for x in faults):
                raise
            malformed = {fault.line: fault.text for fault in faults}
            for line in malformed:
                lines[line - 1] = _EXAMPLE_SIGN.sub(r"\1 ", lines[line - 1])
            found = verdicts(self._bench("\n".join(lines)))
        examples = [{"line": line, "failure": why} for line, why in malformed.items()]
        for example, why in found:
            is_here = example.place.source.file == str(self._path)
            failure = why if is_here or not why else f"{where(example.place)}: {why}"
            examples.append(
                {"line": example.place.line if is_here else 0, "failure": for_page(failure)}
            )
        return {"examples": examples}

    def matches(self, question: PageQuestion) -> Answer:
        """The first matches, each with its sentence's place in the text, and how many there are."""
        search, report = Search(self._pipeline(question), question.pattern), RunWarnings()
        witness, found = search.witness(), []
        checked = search.checked(self._sentences(question))
        for place, (searched, hits) in enumerate(search.hits(checked, report)):
            witness.note(searched, bool(hits))
            found += [(place, hit) for hit in hits]
        rows = [
            {
                "place": (place, hit.extent.start, hit.extent.end),
                "line": Line.of(hit.match(), hit.extent),
            }
            for place, hit in found[:MAX_MATCHES]
        ]
        if (absences := witness.absences()) and (reason := search.reason([absences])):
            warnings.warn(reason, SuppWarning, stacklevel=1)
        return {"matches": rows, "count": len(found)}

    def rule(self, question: PageQuestion) -> Answer:
        """The rules that built a phrase."""
        span = (question.start, question.end)
        explainer = self._explainer(question, question.sentence, *span)
        lines, rules = explainer.origin(question.category, *span)
        return {"lines": lines, "rules": rules}

    def why(self, question: PageQuestion) -> Answer:
        """Say why the selected words are, or are not, a phrase."""
        number, start, end = question.sentence, question.start, question.end
        if question.characters:
            number, start, end = _selected(self._sentences(question), *question.characters)
        lines = self._explainer(question, number, start, end).why(question.category, start, end)
        return {"lines": lines, "selection": {"sentence": number, "start": start, "end": end}}

    def _new_bench(self, text: str) -> Bench:
        text = unicodedata.normalize("NFC", text)
        with warnings.catch_warnings(action="ignore", category=SuppWarning):  # See ``pictures``.
            bench = Bench(self._path, notes_failures=True, text=text, **self._settings)
        bench.stage.engine(bench.stage.tagset)  # What the sandbox refuses is refused now.
        return bench

    def _pipeline(self, question: PageQuestion) -> Pipeline:
        bench = self._bench(question.grammar)
        resolver = for_front_end(True, Options(), bench.front_end) if question.resolve else None
        return Pipeline(bench.front_end, bench.start, resolver)

    def _sentences(self, question: PageQuestion) -> list[Sentence]:
        language = self._bench(question.grammar).front_end.language
        return list(formats.read_string(question.text, question.format or None, language=language))

    def _shown(
        self, question: PageQuestion, sentences: list[Sentence], least: int = 0
    ) -> list[Sentence]:
        """The sentences as they are drawn, and further ones up to ``least`` in all."""
        return list(self._pipeline(question).stream(sentences[: max(MAX_PICTURES, least)]))

    def _explainer(self, question: PageQuestion, number: int, start: int, end: int) -> Explainer:
        bench, sentences = self._bench(question.grammar), self._sentences(question)
        if not (0 <= number < len(sentences) and 0 <= start < end <= len(sentences[number].tokens)):
            raise SuppError("those words are no longer in the text\n  Select them again.")
        shown = self._shown(question, sentences, number + 1)[number]
        return Explainer(bench, sentences[number], shown)


TOPICS: dict[str, Callable[[Session, PageQuestion], Answer]] = {
    name: getattr(Session, name)
    for name in ("changes", "pictures", "examples", "matches", "rule", "why")
}


def _pictures(sentences: list[Sentence], width: int) -> Iterator[Answer]:
    """Each sentence's words and tree, with its notes and its facts."""
    first = 0
    for document in map(list, by_document(sentences)):
        facts = list(facts_of(document))
        for sentence in document:
            own = (fact for fact in facts if fact.sentence == sentence.number)
            yield {
                "words": written_words(sentence, 0, len(sentence.tokens)),
                "image": svg.live_picture(sentence, width),
                "notes": svg.notes_of(sentence),
                "facts": [{"text": str(x), "places": list(_places(x, first))} for x in own],
            }
        first += len(document)


def _places(fact: Fact, first: int) -> Iterator[tuple[int, int, int]]:
    """The sentence and the range of a fact's words. Its document begins at ``first``."""
    yield first + fact.sentence, *fact.predicate.tokens
    for argument in fact.arguments:
        if argument.tokens and argument.role != CLAUSE:
            yield first + fact.sentence, *argument.tokens
        if referent := argument.referent:
            yield first + referent.sentence, referent.token, referent.token + 1


def _selected(sentences: list[Sentence], first: int, last: int) -> tuple[int, int, int]:
    """The sentence in which a range of characters begins, and the words that it touches there."""
    for number, sentence in enumerate(sentences):
        if touched := [at for at, (a, b) in enumerate(sentence.offsets) if a < last and first < b]:
            return number, touched[0], touched[-1] + 1
    raise SuppError("no word of running text is selected\n  Drag over the words in the picture.")
