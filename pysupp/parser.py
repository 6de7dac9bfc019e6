"""The parser that programs hold: text or sentences in, slot structures out."""

import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import chain, groupby
from typing import TYPE_CHECKING

from pysupp import formats, stacking
from pysupp.batching import batches
from pysupp.document import Document, Sentence
from pysupp.errors import SuppWarning
from pysupp.fitting import fitting_tagset, likeliest_tagset
from pysupp.grammar_stage import GrammarStage
from pysupp.tagsets import Tagset

if TYPE_CHECKING:
    from pysupp.learning import Chunker
    from pysupp.resolution import Resolver
    from pysupp.tagging import Tagger

MAX_LISTED_TAGS = 20


@dataclass(frozen=True, repr=False, eq=False)
class Parser:
    """What ``load`` returns. It can be pickled, and shared between threads."""

    _tagger: "Tagger | None"
    _chunker: "Chunker | None"
    _tagset: Tagset | None
    _grammar: GrammarStage | None
    _start: str | None
    _resolver: "Resolver | None"

    def __repr__(self) -> str:
        return f"<Parser {self._grammar.compiled.path.name if self._grammar else 'of chunks'}>"

    def parse(self, text: str, *, format: str | None = None, start: str | None = None) -> Document:
        """Parse a string in any input format: running text, ``word/TAG``, columns and so on."""
        return Document(tuple(self.stream(formats.read_string(text, format), start=start)))

    def stream(
        self, sentences: Iterable[Sentence], *, start: str | None = None
    ) -> Iterator[Sentence]:
        """Parse sentences as they come, in bounded memory. ``pysupp.read`` reads them."""
        return self._resolved(self._first_parses(sentences, start))

    def parses(
        self, text: str | Sentence, *, format: str | None = None, start: str | None = None
    ) -> Iterator[Sentence]:
        """Every complete parse of each sentence, unresolved, found as it is asked for."""
        sentences = formats.read_string(text, format) if isinstance(text, str) else [text]
        grammar = self._grammar
        for tagset, batch in self._prepared(sentences):
            if grammar is None or tagset is None:
                yield from batch
                continue
            for sentence in batch:
                yield from grammar.parses(sentence, tagset, grammar.start(start or self._start))

    def _first_parses(self, sentences: Iterable[Sentence], start: str | None) -> Iterator[Sentence]:
        grammar, report = self._grammar, _Report()
        for tagset, batch in self._prepared(sentences):
            if grammar is not None and tagset is not None:
                batch = grammar.parse(batch, tagset, grammar.start(start or self._start))
                report.add(batch, grammar.engine(tagset).unknown_tags(batch))
            yield from batch
        report.warn()

    def _resolved(self, sentences: Iterator[Sentence]) -> Iterator[Sentence]:
        if self._resolver is None:
            return sentences
        from pysupp.resolution import resolve

        return resolve(sentences, self._resolver)

    def _prepared(
        self, sentences: Iterable[Sentence]
    ) -> Iterator[tuple[Tagset | None, list[Sentence]]]:
        """Batches that are ready for the grammar, each with the interface for its file's tags."""
        for _, of_file in groupby(map(self._tagged, batches(sentences)), lambda b: b[0].file):
            first = next(of_file)
            if self._grammar:
                tagset: Tagset | None = fitting_tagset(first, self._grammar.compiled, self._tagset)
            else:
                tagset = self._tagset or likeliest_tagset(first)
            yield from ((tagset, self._chunked(batch, tagset)) for batch in chain([first], of_file))

    def _tagged(self, batch: list[Sentence]) -> list[Sentence]:
        bare = list(filter(_is_bare, batch))
        if not bare or not self._needs_tags(bare[0]):
            return batch
        tagged = iter((self._tagger or _shipped_tagger()).tag(bare))
        return [next(tagged) if _is_bare(sentence) else sentence for sentence in batch]

    def _needs_tags(self, sentence: Sentence) -> bool:
        grammar, chunker = self._grammar, self._chunker
        return bool(
            self._tagger
            or (grammar and grammar.needs_tags(sentence))
            or (chunker and chunker.needs_tags)
        )

    def _chunked(self, batch: list[Sentence], tagset: Tagset | None) -> list[Sentence]:
        if self._chunker is None:
            return batch
        chunked = self._chunker.chunk(batch)
        return [stacking.with_features(s, tagset) if tagset else s for s in chunked]


def _is_bare(sentence: Sentence) -> bool:
    return bool(sentence.tokens) and not any(token.tag for token in sentence.tokens)


@cache
def _shipped_tagger() -> "Tagger":
    from pysupp import tagging

    return tagging.load()


class _Report:
    """What a run should warn of, once, when it ends."""

    def __init__(self) -> None:
        self._unknown: set[str] = set()
        self._over_budget, self._first_place = 0, ""

    def add(self, parsed: list[Sentence], unknown_tags: set[str]) -> None:
        self._unknown |= unknown_tags
        for sentence in parsed:
            if sentence.over_budget:
                self._over_budget += 1
                self._first_place = self._first_place or f"{sentence.file}:{sentence.line}"

    def warn(self) -> None:
        if self._unknown:
            listed = ", ".join(sorted(self._unknown)[:MAX_LISTED_TAGS])
            others = len(self._unknown) - MAX_LISTED_TAGS
            more = f" and {others} more" if others > 0 else ""
            message = f"words with unknown tags were left loose: {listed}{more}"
            warnings.warn(message, SuppWarning, stacklevel=3)
        if count := self._over_budget:
            message = (
                f"{count} sentence{'s' * (count > 1)} ran over the inference budget and got a"
                f" partial parse, the first at {self._first_place}"
            )
            warnings.warn(message, SuppWarning, stacklevel=3)
