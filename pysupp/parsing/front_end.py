"""All that happens to sentences before a grammar's rules see them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, groupby
from operator import attrgetter

from msgspec.structs import replace

from pysupp.language import Language
from pysupp.language.streams import in_language
from pysupp.model.batching import batches, in_runs
from pysupp.model.document import Sentence
from pysupp.model.stages import Chunker, Tagger
from pysupp.parsing import chunk_units, language_tagger
from pysupp.parsing.grammar_stage import GrammarStage
from pysupp.parsing.language_detection import warn_if_foreign
from pysupp.parsing.tagset_detection import fitting_tagset, likeliest_tagset
from pysupp.tagsets import Tagset

_alternatives = attrgetter("alternatives")
_place = attrgetter("line", "document", "number")


@dataclass(frozen=True)
class FrontEnd:
    """The stages before the grammar: tagging, chunking and the choice of a tagset interface."""

    tagger: Tagger | None
    chunker: Chunker | None
    tagset: Tagset | None
    grammar: GrammarStage | None
    language: Language
    is_language_named: bool
    """If not, a file whose tags belong to another language is taken to be in that language."""

    def prepared(
        self, sentences: Iterable[Sentence], opening: Sequence[Sentence] = ()
    ) -> Iterator[tuple[Tagset, list[Sentence]]]:
        """Tagged and chunked batches, each with the interface that fits the start of its file.

        ``opening`` is that start, if ``sentences`` come from further on.
        """
        ready: Iterator[list[Sentence]] = map(
            self._tagged, batches(in_language(sentences, self.language))
        )
        if self.chunker:
            ready = batches(in_runs(self.chunker.chunk, chain.from_iterable(ready)))
        for _, of_file in groupby(ready, lambda batch: batch[0].file):
            first = next(of_file)
            tagset = self._interface(self._tagged(list(opening)) or first)
            language = self.language.name
            if not self.is_language_named:
                language = getattr(tagset, "language", None) or language
            elif not opening or _place(opening[0]) == _place(first[0]):  # Only at a file's start.
                warn_if_foreign(first, self.language)
            for batch in chain([first], of_file):
                if self.chunker:
                    batch = [chunk_units.with_features(sentence, tagset) for sentence in batch]
                yield tagset, [replace(sentence, language=language) for sentence in batch]

    def tagger_for(self, bare: Sentence) -> Tagger | None:
        """The tagger for a sentence that has no tags, or None if no stage needs them."""
        if self.tagger:
            return self.tagger
        grammar_needs_tags = self.grammar and self.grammar.needs_tags(bare, self.language)
        if grammar_needs_tags or (self.chunker and self.chunker.needs_tags):
            return language_tagger.load(self.language)
        return None

    def _interface(self, opening: list[Sentence]) -> Tagset:
        if self.grammar:
            return fitting_tagset(opening, self.grammar.compiled, self.tagset)
        return self.tagset or likeliest_tagset(opening)

    def _tagged(self, batch: list[Sentence]) -> list[Sentence]:
        """Tag the bare sentences, and the ambiguous ones if the grammar wants the best reading."""
        wants_best = self.grammar is not None and self.grammar.compiled.program.wants_best_reading
        waiting = [
            position
            for position, sentence in enumerate(batch)
            if _is_bare(sentence) or (wants_best and any(map(_alternatives, sentence.tokens)))
        ]
        tagger = self.tagger_for(batch[waiting[0]]) if waiting else None
        if tagger is None:
            return batch
        tagged = dict(zip(waiting, tagger.tag([batch[i] for i in waiting]), strict=True))
        return [tagged.get(position, sentence) for position, sentence in enumerate(batch)]


def _is_bare(sentence: Sentence) -> bool:
    return bool(sentence.tokens) and not any(token.tag for token in sentence.tokens)
