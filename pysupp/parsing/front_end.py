"""All that happens to sentences before a grammar's rules see them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import chain, groupby
from operator import attrgetter
from typing import TYPE_CHECKING

from pysupp.batching import batches, in_runs
from pysupp.document import Sentence
from pysupp.parsing import stacking
from pysupp.parsing.fitting import fitting_tagset, likeliest_tagset
from pysupp.parsing.grammar_stage import GrammarStage
from pysupp.tagsets import Tagset

if TYPE_CHECKING:
    from pysupp.learning import Chunker
    from pysupp.tagging import Tagger

_alternatives = attrgetter("alternatives")


@dataclass(frozen=True)
class FrontEnd:
    tagger: "Tagger | None"
    chunker: "Chunker | None"
    tagset: Tagset | None
    grammar: GrammarStage | None

    def prepared(
        self, sentences: Iterable[Sentence], opening: Sequence[Sentence] = ()
    ) -> Iterator[tuple[Tagset, list[Sentence]]]:
        """Tagged and chunked batches, each with the interface that fits the start of its file.

        ``opening`` is that start, if ``sentences`` come from further on.
        """
        ready: Iterator[list[Sentence]] = map(self._tagged, batches(sentences))
        if self.chunker:
            ready = batches(in_runs(self.chunker.chunk, chain.from_iterable(ready)))
        for _, of_file in groupby(ready, lambda batch: batch[0].file):
            first = next(of_file)
            tagset = self._interface(self._tagged(list(opening)) or first)
            for batch in chain([first], of_file):
                featured = (stacking.with_features(sentence, tagset) for sentence in batch)
                yield tagset, list(featured) if self.chunker else batch

    def tagger_for(self, bare: Sentence) -> "Tagger | None":
        """What should tag a sentence that has no tags, unless nothing needs them."""
        grammar, chunker = self.grammar, self.chunker
        if self.tagger:
            return self.tagger
        if (grammar and grammar.needs_tags(bare)) or (chunker and chunker.needs_tags):
            return _shipped_tagger()
        return None

    def _interface(self, opening: list[Sentence]) -> Tagset:
        if self.grammar:
            return fitting_tagset(opening, self.grammar.compiled, self.tagset)
        return self.tagset or likeliest_tagset(opening)

    def _tagged(self, batch: list[Sentence]) -> list[Sentence]:
        chooses = self.grammar is not None and self.grammar.compiled.program.wants_best_reading
        waiting = [
            position
            for position, sentence in enumerate(batch)
            if _is_bare(sentence) or (chooses and any(map(_alternatives, sentence.tokens)))
        ]
        tagger = self.tagger_for(batch[waiting[0]]) if waiting else None
        if tagger is None:
            return batch
        tagged = dict(zip(waiting, tagger.tag([batch[i] for i in waiting]), strict=True))
        return [tagged.get(position, sentence) for position, sentence in enumerate(batch)]


def _is_bare(sentence: Sentence) -> bool:
    return bool(sentence.tokens) and not any(token.tag for token in sentence.tokens)


@cache
def _shipped_tagger() -> "Tagger":
    from pysupp import tagging

    return tagging.load()
