"""The parser that programs hold: text or sentences in, slot structures out."""

import os
import threading
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, groupby
from typing import TYPE_CHECKING, Any

from pysupp import formats, tagsets
from pysupp.batching import batches
from pysupp.compiling import Compiled, compile_grammar
from pysupp.document import Document, Sentence
from pysupp.engine import BUDGET, Engine
from pysupp.errors import InputError, SuppError, SuppWarning
from pysupp.files import StrPath
from pysupp.fitting import fitting_tagset
from pysupp.tagsets import Tagset, TagsetFile
from sug.problems import suggest

if TYPE_CHECKING:
    from pysupp.tagging import Tagger

DEFAULT_GRAMMAR = "es"
MAX_LISTED_TAGS = 20


def load(
    grammar: StrPath | None = None,
    *,
    tagset: StrPath | Tagset | None = None,
    tagger: "StrPath | Tagger | None" = None,
    start: str | None = None,
    budget: int = BUDGET,
    sandbox: bool = True,
) -> "Parser":
    """A parser for a grammar, given by its name or its path. The default is ``es``.

    ``tagset`` replaces the grammar's own interface, and ``tagger`` the shipped Spanish one, which
    tags text that comes without tags. ``start`` is the symbol to parse from. A sentence may take
    ``budget`` inferences for each word. Without ``sandbox``, the grammar's procedure calls may do
    whatever the user may.
    """
    interface = tagsets.load(tagset) if isinstance(tagset, str | os.PathLike) else tagset
    compiled = compile_grammar(DEFAULT_GRAMMAR if grammar is None else grammar, interface)
    for warning in compiled.program.warnings:
        warnings.warn(warning, SuppWarning, stacklevel=2)
    if isinstance(tagger, str | os.PathLike):
        from pysupp import tagging

        tagger = tagging.load(tagger)
    parser = Parser(
        _Settings(compiled, interface, tagger, _start(compiled, start), budget, sandbox)
    )
    parser._engine(interface or compiled.own_tagset)  # A refused grammar is refused here and now.
    return parser


@dataclass(frozen=True)
class _Settings:
    grammar: Compiled
    tagset: Tagset | None
    tagger: "Tagger | None"
    start: str
    budget: int
    sandbox: bool


class Parser:
    """What ``load`` returns. It can be pickled, and shared between threads."""

    def __init__(self, settings: _Settings) -> None:
        self._settings = settings
        self._engines: dict[object, Engine] = {}
        self._loading = threading.Lock()

    def __reduce__(self) -> tuple[Any, ...]:
        return Parser, (self._settings,)

    def __repr__(self) -> str:
        return f"<Parser {self._settings.grammar.path.name}>"

    def parse(self, text: str, *, format: str | None = None, start: str | None = None) -> Document:
        """Parse a string in any input format: running text, ``word/TAG``, columns and so on."""
        return Document(tuple(self.stream(formats.read_string(text, format), start=start)))

    def stream(
        self, sentences: Iterable[Sentence], *, start: str | None = None
    ) -> Iterator[Sentence]:
        """Parse sentences as they come, in bounded memory. ``pysupp.read`` gives them from files."""
        settings = self._settings
        start = _start(settings.grammar, start or settings.start)
        unknown: set[str] = set()
        over_budget: list[Sentence] = []
        for engine, batch in self._prepared(sentences):
            parsed = engine.parse(batch, start, settings.budget)
            unknown |= engine.unknown_tags(batch)
            over_budget += (s for s in parsed if s.over_budget)
            yield from parsed
        _warn_of(unknown, over_budget)

    def parses(
        self, text: str | Sentence, *, format: str | None = None, start: str | None = None
    ) -> Iterator[Sentence]:
        """Every complete parse of each sentence, in the grammar's order, found as they are taken."""
        settings = self._settings
        start = _start(settings.grammar, start or settings.start)
        sentences = formats.read_string(text, format) if isinstance(text, str) else [text]
        for engine, batch in self._prepared(sentences):
            for sentence in batch:
                yield from engine.parses(sentence, start, settings.budget)

    def _prepared(self, sentences: Iterable[Sentence]) -> Iterator[tuple[Engine, list[Sentence]]]:
        """Tagged batches, each with the engine for the tags of its file."""
        settings = self._settings
        for _, same_file in groupby(map(self._tagged, batches(sentences)), lambda b: b[0].file):
            first = next(same_file)
            engine = self._engine(fitting_tagset(first, settings.grammar, settings.tagset))
            yield from ((engine, batch) for batch in chain([first], same_file))

    def _engine(self, tagset: Tagset) -> Engine:
        settings = self._settings
        is_given = tagset is settings.tagset or tagset is settings.grammar.own_tagset
        key = id(tagset) if is_given else getattr(tagset, "name", None)
        with self._loading:
            if key not in self._engines:
                self._engines[key] = Engine(settings.grammar.program, tagset, settings.sandbox)
            return self._engines[key]

    def _tagged(self, batch: list[Sentence]) -> list[Sentence]:
        bare = [s for s in batch if s.tokens and not s.tokens[0].tag]
        if not bare or not self._needs_tags(bare[0]):
            return batch
        tagged = self._tagger.tag(bare)
        return [next(tagged) if s.tokens and not s.tokens[0].tag else s for s in batch]

    def _needs_tags(self, sentence: Sentence) -> bool:
        """Not if the words can be looked up as they are, in a dictionary or by a Python object."""
        settings, grammar = self._settings, self._settings.grammar
        tagset, program = settings.tagset or grammar.own_tagset, grammar.program
        if settings.tagger:
            return True
        if not isinstance(tagset, TagsetFile):
            return False
        if tagset.language not in (None, "es"):
            cause = "the text has no tags, and the shipped tagger is for Spanish"
            remedy = "Give tagged text, or train a tagger with supp train tagger and use --tagger."
            raise InputError(sentence.file, sentence.line, cause, remedy)
        return bool(program.required or program.observed["tag"]) or not program.has_dictionary

    @cached_property
    def _tagger(self) -> "Tagger":
        from pysupp import tagging

        return self._settings.tagger or tagging.load()


def _start(grammar: Compiled, name: str | None) -> str:
    program = grammar.program
    if name is None or name in program.symbols:
        return name or program.start
    remedy = suggest(name, program.symbols, f"Choose from: {', '.join(sorted(program.symbols))}.")
    raise SuppError(f"{grammar.path} has no rule '{name}' to start from\n  {remedy}")


def _warn_of(unknown: set[str], over_budget: list[Sentence]) -> None:
    if unknown:
        listed = ", ".join(sorted(unknown)[:MAX_LISTED_TAGS])
        more = f" and {len(unknown) - MAX_LISTED_TAGS} more" * (len(unknown) > MAX_LISTED_TAGS)
        message = f"words with unknown tags were left loose: {listed}{more}"
        warnings.warn(message, SuppWarning, stacklevel=3)
    if over_budget:
        first, count = over_budget[0], len(over_budget)
        message = (
            f"{count} sentence{'s' * (count > 1)} ran over the inference budget and got a partial"
            f" parse, the first at {first.file}:{first.line}"
        )
        warnings.warn(message, SuppWarning, stacklevel=3)
