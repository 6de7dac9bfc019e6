"""A grammar with its settings, as one stage of a parser."""

import threading
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, fields
from typing import Any

from pysupp.document import Sentence
from pysupp.engine import Engine
from pysupp.errors import InputError, SuppError
from pysupp.parsing import stacking
from pysupp.parsing.compiling import Compiled
from pysupp.records import Token
from pysupp.tagsets import NONE, Tagset, TagsetFile
from sug.problems import suggest

_A_SPANISH_NOUN = Token("casa", "casa", "ncfs000")


@dataclass(frozen=True)
class GrammarStage:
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
        return self.named_tagset or self.compiled.own_tagset

    def start(self, name: str | None) -> str:
        """``name``, if the grammar can start from it, or the grammar's own start symbol."""
        path, symbols = self.compiled.path, self.compiled.program.symbols
        if name is None or name in symbols:
            return name or self.compiled.program.start
        remedy = suggest(name, symbols, f"Choose from: {', '.join(sorted(symbols))}.")
        raise SuppError(f"{path} has no rule '{name}' to start from\n  {remedy}")

    def needs_tags(self, sentence: Sentence) -> bool:
        """Whether the shipped tagger should tag bare words, which may be known as they are."""
        tagset, program = self.tagset, self.compiled.program
        if not isinstance(tagset, TagsetFile):
            return False
        knows_parole = tagset.name in ("ud", NONE) or tagset.entries(_A_SPANISH_NOUN)
        if not knows_parole and (program.required or not program.has_dictionary):
            cause = f"no tags were found, and the shipped tagger does not give '{tagset.name}' tags"
            remedy = "If the text has tags, name its format with --from. If not, use --tagger."
            raise InputError(sentence.file, sentence.line, cause, remedy)
        if program.required or program.observed["tag"]:
            return True
        return bool(tagset.categories) and not program.has_dictionary

    def engine(self, tagset: Tagset) -> Engine:
        """The grammar as loaded for ``tagset``. One that is not its own is a shipped one."""
        program = self.compiled.program
        key = None if tagset is self.tagset else getattr(tagset, "name", None)
        with self._loading:
            if key not in self._engines:
                words = stacking.ChunkTagset(tagset, program.chunks) if self.on_chunks else tagset
                self._engines[key] = Engine(program, words, self.sandbox)
            return self._engines[key]

    def parse(self, batch: Sequence[Sentence], tagset: Tagset, start: str) -> list[Sentence]:
        if not self.on_chunks:
            return self.engine(tagset).parse(batch, start, self.budget)
        parsed = self.engine(tagset).parse(list(map(stacking.as_units, batch)), start, self.budget)
        return list(map(self._grafted, parsed, batch))

    def parses(self, sentence: Sentence, tagset: Tagset, start: str) -> Iterator[Sentence]:
        if not self.on_chunks:
            return self.engine(tagset).parses(sentence, start, self.budget)
        found = self.engine(tagset).parses(stacking.as_units(sentence), start, self.budget)
        return (self._grafted(parsed, sentence) for parsed in found)

    def _grafted(self, parsed: Sentence, chunked: Sentence) -> Sentence:
        phrases = [name for name, label in self.compiled.program.chunks.items() if name != label]
        return stacking.grafted(parsed, chunked, phrases)
