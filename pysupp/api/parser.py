"""The parser that programs hold: text or sentences in, slot structures out."""

import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING, BinaryIO, TypeVar, overload

from pysupp import formats
from pysupp.core.declarations import DECLARE_NOUN_PHRASES
from pysupp.core.errors import SuppWarning, unknown_name
from pysupp.formats import word_lists
from pysupp.formats.writing import document_ends
from pysupp.language import Language
from pysupp.language.streams import in_language
from pysupp.model.document import Document, Sentence
from pysupp.model.entities import EntitySummary, entities_of
from pysupp.model.facts.collection import Facts
from pysupp.model.facts.records import Fact
from pysupp.model.facts.selection import Names, Selection
from pysupp.model.quotes import Quote, quotes_of
from pysupp.parsing.pipeline import Pipeline, WrittenParses
from pysupp.parsing.report import RunWarnings

if TYPE_CHECKING:
    from pysupp.api.parallel import Task
    from pysupp.search.matches import Match

Answer = TypeVar("Answer")


class Parser:
    """A grammar or a chunker with the stages around it, as ``load`` returns it.

    It can be pickled, and shared between threads.
    """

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
        self, text: str | word_lists.Words, *, format: str | None = None, start: str | None = None
    ) -> Document:
        """Parse a text that is in memory.

        Args:
            text: A string in any input format: running text, ``word/TAG``, columns and so on.
                Or one sentence as a list of words or of (word, tag) pairs, or a list of such lists.
            format: The name of the string's format. By default it is detected.
            start: The symbol to parse from, in place of the parser's own.

        Returns:
            The sentences, each with its first parse. That is partial if it has no complete one.

        Example:
            >>> import pysupp
            >>> document = pysupp.load("es").parse([("Eva", "NP00000"), ("canta", "VMIP3S0")])
            >>> document[0].chunks
            (<Chunk NP 'Eva'>, <Chunk VP 'canta'>)
        """
        sentences = (
            formats.read_string(text, format) if isinstance(text, str) else word_lists.read(text)
        )
        return Document(tuple(self.stream(sentences, start=start)))

    def stream(
        self, sentences: Iterable[Sentence], *, start: str | None = None
    ) -> Iterator[Sentence]:
        """Parse sentences as they come, in bounded memory.

        Args:
            sentences: Sentences from ``pysupp.read``, or from anywhere else.
            start: The symbol to parse from, in place of the parser's own.

        Yields:
            Each sentence with its first parse, in order.

        Example:
            >>> import pysupp
            >>> sentences = pysupp.formats.read_string("Eva/NP00000 canta/VMIP3S0")
            >>> [len(sentence.chunks) for sentence in pysupp.load("es").stream(sentences)]
            [2]
        """
        yield from self._starting_at(start).stream(sentences)

    def parses(
        self, text: str | Sentence, *, format: str | None = None, start: str | None = None
    ) -> Iterator[Sentence]:
        """Find every complete parse of each sentence, one at a time. No resolver is run.

        Args:
            text: A string in any input format, or one sentence.
            format: The name of the string's format. By default it is detected.
            start: The symbol to parse from, in place of the parser's own.

        Yields:
            A sentence once for each complete parse that it has.

        Example:
            >>> import pathlib, pysupp
            >>> _ = pathlib.Path("pair.sug").write_text("pair ++> <<noun>>, <<noun>>.")
            >>> for parse in pysupp.load("pair.sug").parses("sol/NCMS000"):
            ...     print([slot.text for slot in parse.tree.slots])
            ['sol', '']
            ['', 'sol']
        """
        sentences = formats.read_string(text, format) if isinstance(text, str) else [text]
        return self._starting_at(start).complete_parses(sentences)

    def recognize(
        self, sentences: Iterable[Sentence], *, start: str | None = None
    ) -> Iterator[Sentence]:
        """Tell which sentences the grammar accepts whole. No resolver is run.

        Args:
            sentences: The sentences to try.
            start: The symbol to parse from, in place of the parser's own.

        Yields:
            Each sentence with its first complete parse, or else with ``root`` None. If it is then
            also ``over_budget``, it may have a parse that the search did not reach.

        Example:
            >>> import pysupp
            >>> sentences = pysupp.formats.read_string("la/DA0FS0 luna/NCFS000\\ncanta/VMIP3S0")
            >>> [s.root is not None for s in pysupp.load("es").recognize(sentences, start="np")]
            [True, False]
        """
        report = RunWarnings()
        yield from self._starting_at(start).recognized(sentences, report)
        report.warn()

    def write(
        self, sentences: Iterable[Sentence], format: str, stream: BinaryIO, *, jobs: int = 1
    ) -> None:
        """Parse sentences and write them in order.

        Args:
            sentences: The sentences to parse.
            format: The name of an output format, one of ``pysupp.formats.WRITERS``.
            stream: A file that is open for writing bytes.
            jobs: How many processes share the work. The output does not depend on it.

        Example:
            >>> import io, pysupp
            >>> sentences, stream = pysupp.formats.read_string("Eva/NP00000"), io.BytesIO()
            >>> pysupp.load("es").write(sentences, "brackets", stream)
            >>> print(stream.getvalue().decode().strip())
            [sentence [np [simpleNP Eva]]]
        """
        stage = self._pipeline.front_end.grammar
        grammar = stage and stage.compiled
        if format == "csv" and grammar and not grammar.declarations.noun_phrases:
            message = (
                f"the table has only chunks, as {grammar.path.name} has no complete noun phrases"
            )
            warnings.warn(f"{message}\n  {DECLARE_NOUN_PHRASES}", SuppWarning, stacklevel=2)
        sentences = document_ends.warning_if_lost(sentences, format)
        with self._parts(WrittenParses(self._pipeline, format), sentences, jobs) as parts:
            formats.write_parts(parts, format, stream)

    def find(
        self, pattern: str, text: str | Iterable[Sentence], *, format: str | None = None
    ) -> "Iterator[Match]":
        """Search a text for a pattern of phrases. A saved parse is not parsed again.

        Args:
            pattern: The body of a SUG rule. A label, like ``Who:`` in ``Who:np``, captures a slot.
            text: A string in any input format, or sentences.
            format: The name of the string's format. By default it is detected.

        Yields:
            Each match, with its ``sentence``, ``start``, ``end``, ``text``, ``captures``, its words
            as they were ``written``, and their ``span`` of characters.

        Example:
            >>> import pysupp
            >>> [match] = pysupp.load("es").find("Who:np, verbGroup", "Eva/NP00000 canta/VMIP3S0")
            >>> match.text, match.captures["Who"].text
            ('Eva canta', 'Eva')
        """
        from pysupp.api.searching import Search

        search, report = Search(self._pipeline, pattern), RunWarnings()
        sentences = formats.read_string(text, format) if isinstance(text, str) else text
        checked = search.checked(in_language(sentences, self.language))

        def found() -> "Iterator[Match]":
            yield from (hit.match() for _, hits in search.hits(checked, report) for hit in hits)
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
        sort: str | None = None,
        context: int | None = None,
        by: Sequence[str] = (),
        per_million: bool = False,
        log_dice: bool = False,
    ) -> None:
        """Search sentences for a pattern of phrases, and write the matches as ``supp find`` does.

        Args:
            pattern: The pattern, as for ``find``.
            sentences: The sentences to search.
            format: ``kwic`` for a concordance, ``csv`` or ``jsonl``.
            stream: A file that is open for writing bytes.
            count: Whether to write how often each lemma was captured, in place of the matches.
            jobs: How many processes share the work.
            width: The width of a concordance, in characters.
            colour: Whether a concordance has a terminal's colours.
            sort: ``match``, ``left`` or ``right``. By default matches come in the text's order.
            context: How many tokens to show on each side, whatever the ``width``.
            by: ``document``, or names of the corpus's divisions. Each part is counted apart.
            per_million: Whether to count, and to give the frequency in a million words too.
            log_dice: Whether to count the pairs that two labels capture, and rank them by logDice.

        Example:
            >>> import io, pysupp
            >>> sentences = pysupp.formats.read_string("sol/NCMS000 y/CC sol/NCMS000")
            >>> stream = io.BytesIO()
            >>> pysupp.load("es").write_matches("N:noun", sentences, "kwic", stream, count=True)
            >>> stream.getvalue().decode().split()
            ['count', 'N', '2', 'sol']
        """
        from pysupp.api.searching import Search, WrittenSearch
        from pysupp.search import counting, output

        search = Search(self._pipeline, pattern)
        style = output.Style(
            format=format,
            labels=search.labels,
            counting=counting.Counting.of(count, by, per_million, log_dice),
            sort=sort,
            context=context,
            width=width,
            is_coloured=colour,
        )
        task = WrittenSearch(search, style, needs_documents=self._pipeline.resolver is not None)
        checked = search.checked(in_language(sentences, self.language))
        with self._parts(task, checked, jobs) as parts:
            stream.writelines(output.joined(parts, style, search.reason))

    @overload
    def facts(
        self, text: str, *, format: str | None = None, verb: Names = None, entity: Names = None
    ) -> Facts: ...
    @overload
    def facts(
        self, text: Iterable[Sentence], *, verb: Names = None, entity: Names = None
    ) -> Iterator[Fact]: ...
    def facts(
        self,
        text: str | Iterable[Sentence],
        *,
        format: str | None = None,
        verb: Names = None,
        entity: Names = None,
    ) -> Facts | Iterator[Fact]:
        """Find who did what to whom. The text is resolved, unless it is a saved resolved parse.

        Args:
            text: A string in any input format, or sentences.
            format: The name of the string's format. By default it is detected.
            verb: Keep only the facts of this lemma, or of any of these.
            entity: Keep only the facts of a participant that has these words in its name.

        Returns:
            For a string, its ``Facts``. For sentences, each ``Fact`` as it is found.

        Example:
            >>> import pysupp
            >>> print(pysupp.load("es").facts("Ana compró un libro. No pudo leerlo."))
            Ana compró un libro
            (negated, modal) [Ana] no pudo leerlo [un libro]
        """
        from pysupp.api.answers import fact_finder

        finder, report = fact_finder(self._pipeline, Selection.of(verb, entity)), RunWarnings()
        sentences = formats.read_string(text, format) if isinstance(text, str) else text

        def found() -> Iterator[Fact]:
            yield from finder.answers(in_language(sentences, self.language), report)
            report.warn()

        return Facts(found()) if isinstance(text, str) else found()

    def write_facts(
        self,
        sentences: Iterable[Sentence],
        format: str,
        stream: BinaryIO,
        *,
        verb: Names = None,
        entity: Names = None,
        count_by: Sequence[str] = (),
        jobs: int = 1,
    ) -> None:
        """Find the facts of sentences, and write them as ``supp facts`` does.

        Args:
            sentences: The sentences to read.
            format: ``text``, ``csv``, ``jsonl`` or ``prolog``.
            stream: A file that is open for writing bytes.
            verb: As for ``facts``.
            entity: As for ``facts``.
            count_by: ``verb``, ``document`` or roles, whose combinations are counted instead.
            jobs: How many processes share the work. The output does not depend on it.

        Example:
            >>> import io, pysupp
            >>> sentences, stream = pysupp.formats.read_string("Eva ríe. Luis ríe."), io.BytesIO()
            >>> pysupp.load("es").write_facts(sentences, "text", stream, count_by=["verb"])
            >>> stream.getvalue().decode().split()
            ['count', 'verb', 'status', '2', 'reír', 'asserted']
        """
        from pysupp.api.answers import decoded, fact_finder, warn_if_none
        from pysupp.formats.answers import facts

        facts.check(format, count_by)
        selection = Selection.of(verb, entity)
        finder = fact_finder(self._pipeline, selection)
        with self._parts(finder, in_language(sentences, self.language), jobs) as found:
            parts = warn_if_none(found, selection)
            if count_by:
                stream.writelines(facts.counts(decoded(parts, Fact), count_by, format))
            elif format == "jsonl":
                stream.writelines(parts)
            else:
                stream.writelines(facts.WRITERS[format](decoded(parts, Fact)))

    def write_quotes(
        self, sentences: Iterable[Sentence], format: str, stream: BinaryIO, *, jobs: int = 1
    ) -> None:
        """Find who says what to whom, and write it as ``supp quotes`` does.

        Args:
            sentences: The sentences to read. They are resolved, unless they have been.
            format: ``text``, ``csv`` or ``jsonl``.
            stream: A file that is open for writing bytes.
            jobs: How many processes share the work.

        Example:
            >>> import io, pysupp
            >>> sentences, stream = pysupp.formats.read_string("—Ven —dijo Eva."), io.BytesIO()
            >>> pysupp.load("es").write_quotes(sentences, "text", stream)
            >>> stream.getvalue().decode()
            'Eva: Ven\\n'
        """
        from pysupp.formats.answers.quotes import WRITERS

        stream.writelines(self._written(sentences, quotes_of, Quote, WRITERS, format, jobs))

    def write_entities(
        self, sentences: Iterable[Sentence], format: str, stream: BinaryIO, *, jobs: int = 1
    ) -> None:
        """Find each document's people and names, and write them as ``supp entities`` does.

        Args:
            sentences: The sentences to read. They are resolved, unless they have been.
            format: ``text``, ``csv``, ``jsonl``, ``graphml`` or ``cast``.
            stream: A file that is open for writing bytes.
            jobs: How many processes share the work.

        Example:
            >>> import io, pysupp
            >>> sentences, stream = pysupp.formats.read_string("Eva entró. Sonrió."), io.BytesIO()
            >>> pysupp.load("es").write_entities(sentences, "text", stream)
            >>> stream.getvalue().decode().splitlines()[1].split()[:4]
            ['2', 'Eva', 'person', 'feminine']
        """
        from pysupp.formats.answers.entities import WRITERS

        written = self._written(sentences, entities_of, EntitySummary, WRITERS, format, jobs)
        stream.writelines(written)

    def _written(
        self,
        sentences: Iterable[Sentence],
        view: Callable[[Iterable[Sentence]], Iterator[Answer]],
        kind: type[Answer],
        writers: Mapping[str, Callable[[Iterable[Answer]], Iterator[bytes]]],
        format: str,
        jobs: int,
    ) -> Iterator[bytes]:
        """The answers of one kind, by one of their writers or as JSON Lines."""
        from pysupp.api.answers import decoded, finder

        if format != "jsonl" and format not in writers:
            raise unknown_name("output format", format, [*writers, "jsonl"])
        task = finder(self._pipeline, view)
        with self._parts(task, in_language(sentences, self.language), jobs) as parts:
            yield from parts if format == "jsonl" else writers[format](decoded(parts, kind))

    @contextmanager
    def _parts(
        self, task: "Task", sentences: Iterable[Sentence], jobs: int
    ) -> Iterator[Iterator[bytes]]:
        """Give a task's output in pieces, from this process or from workers, and then warn."""
        report = RunWarnings()
        if jobs <= 1:
            yield task.parts(sentences, report)
        else:
            from pysupp.api import parallel

            sentences = in_language(sentences, self.language)
            with closing(parallel.parts(task, sentences, report, jobs)) as parts:
                yield parts
        report.warn()

    def _starting_at(self, start: str | None) -> Pipeline:
        return self._pipeline if start is None else replace(self._pipeline, start=start)
