"""A grammar with its settings, as one stage of a parser."""

import threading
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, fields
from functools import partial
from typing import Any

from msgspec.structs import replace

from pysupp import language as languages
from pysupp.core.errors import SuppError
from pysupp.engine import Engine
from pysupp.engine.questions import Parsing
from pysupp.engine.word_table import Lemmatizer
from pysupp.language import Language
from pysupp.model.document import Sentence
from pysupp.parsing import chunk_units, language_tagger
from pysupp.parsing.compilation import Compiled
from pysupp.tagsets import Tagset, TagsetFile
from sug.starts import start_term


@dataclass(frozen=True)
class GrammarStage:
    """A compiled grammar with its options, and an engine for each tagset interface that it meets.

    With ``on_chunks``, it parses a chunker's chunks, each of which stands as one word.
    """

    compiled: Compiled
    named_tagset: Tagset | None
    budget: int
    sandbox: bool
    on_chunks: bool
    _engines: dict[object, Engine] = field(default_factory=dict, init=False)
    _loading: threading.Lock = field(default_factory=threading.Lock, init=False)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), tuple(getattr(self, f.name) for f in fields(self) if f.init)

    @property
    def tagset(self) -> Tagset:
        return self.named_tagset or self.compiled.written_for.tagset

    def start(self, name: str | None) -> str:
        """Return ``name`` if the grammar has such a symbol, or for None its own start symbol."""
        if name is None:
            return self.compiled.program.start
        try:
            start_term(name, self.compiled.program)
        except LookupError as error:
            cause, remedy = error.args
            raise SuppError(f"{self.compiled.path} has {cause} to start from\n  {remedy}") from None
        return name

    def needs_tags(self, sentence: Sentence, language: Language) -> bool:
        """Whether bare words need the language's tagger. Raise an error if that one will not do."""
        tagset, program = self.tagset, self.compiled.program
        if not isinstance(tagset, TagsetFile):
            return False
        needs_entries = program.required or (tagset.categories and not program.has_dictionary)
        fields = {wanted.field for wanted in program.classes.values()}
        tests_tags = program.observed["tag"] or fields & {"tag", "xpos"}
        if needs_entries or (tests_tags and not program.has_dictionary):
            language_tagger.check_suits(language, tagset, sentence)
        return bool(needs_entries or tests_tags)

    def lemmatizer(self, tagset: Tagset) -> Lemmatizer | None:
        """A function that guesses missing lemmas, if the tags are the language's own."""
        language = languages.load(self.compiled.written_for.language)
        if language.manifest.guess_lemmas and getattr(tagset, "language", None) == language.name:
            return partial(language_tagger.guess_lemma, language)
        return None

    def engine(self, tagset: Tagset) -> Engine:
        """The grammar as loaded for ``tagset``, which is its own interface or a shipped one."""
        program = self.compiled.program
        key = None if tagset is self.tagset else getattr(tagset, "name", None)
        with self._loading:
            if key not in self._engines:
                words = (
                    chunk_units.ChunkTagset(tagset, program.chunks) if self.on_chunks else tagset
                )
                self._engines[key] = Engine(program, words, self.sandbox, self.lemmatizer(tagset))
            return self._engines[key]

    def begin(self, batch: Sequence[Sentence], tagset: Tagset, start: str) -> Parsing:
        """Start to parse a batch. Pass each of the results through ``finished``."""
        given = list(map(chunk_units.as_units, batch)) if self.on_chunks else batch
        return self.engine(tagset).begin(given, start, self.budget)

    def recognize(self, batch: Sequence[Sentence], tagset: Tagset, start: str) -> list[Sentence]:
        """Each sentence with its first complete parse, or else with no ``root``."""
        given = list(map(chunk_units.as_units, batch)) if self.on_chunks else batch
        found = self.engine(tagset).recognize(given, start, self.budget)
        return [
            self.finished(parsed, sentence) if parsed.root else parsed
            for parsed, sentence in zip(found, batch, strict=True)
        ]

    def parses(self, sentence: Sentence, tagset: Tagset, start: str) -> Iterator[Sentence]:
        given = chunk_units.as_units(sentence) if self.on_chunks else sentence
        found = self.engine(tagset).parses(given, start, self.budget)
        return (self.finished(parsed, sentence) for parsed in found)

    def finished(self, parsed: Sentence, given: Sentence) -> Sentence:
        """Put the chunks of ``given`` back into its parse, if the grammar builds on chunks."""
        if not self.on_chunks:
            return parsed
        phrases = [name for name, label in self.compiled.program.chunks.items() if name != label]
        grafted = chunk_units.grafted(parsed, given, phrases)
        return replace(grafted, declarations=parsed.declarations, parsed_as=parsed.parsed_as)
