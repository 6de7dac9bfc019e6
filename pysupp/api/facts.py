"""Facts with all that goes before them: sentences are resolved unless they have been already."""

import warnings
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from msgspec import json, structs

from pysupp.core.errors import SuppWarning
from pysupp.model.document import Sentence
from pysupp.model.facts.extraction import facts_of
from pysupp.model.facts.records import Fact
from pysupp.model.facts.selection import Selection
from pysupp.parsing.pipeline import Pipeline
from pysupp.parsing.report import RunWarnings
from pysupp.resolution.running import loading

_decode = json.Decoder(Fact).decode_lines


@dataclass(frozen=True)
class FactFinder:
    """The task of finding the facts of sentences, which workers can share."""

    pipeline: Pipeline
    selection: Selection
    needs_documents = True

    @classmethod
    def of(cls, pipeline: Pipeline, selection: Selection) -> "FactFinder":
        """Facts need the shipped resolvers, so they are added to a pipeline that lacks them."""
        resolver = loading.with_shipped(pipeline.resolver, pipeline.front_end)
        return cls(replace(pipeline, resolver=resolver), selection)

    def facts(
        self, sentences: Iterable[Sentence], report: RunWarnings, opening: Sequence[Sentence] = ()
    ) -> Iterator[Fact]:
        return filter(self.selection, facts_of(self._resolved(sentences, report, opening)))

    def _resolved(
        self, sentences: Iterable[Sentence], report: RunWarnings, opening: Sequence[Sentence]
    ) -> Iterator[Sentence]:
        for is_new, run in groupby(sentences, self.is_worth_sending):
            if is_new:
                yield from self.pipeline.run(map(_unlinked, run), report, opening)
            else:
                yield from run

    def parts(
        self, sentences: Iterable[Sentence], report: RunWarnings, opening: Sequence[Sentence] = ()
    ) -> Iterator[bytes]:
        """The facts as JSON Lines, which ``decoded`` takes back."""
        return (json.encode(fact) + b"\n" for fact in self.facts(sentences, report, opening))

    def is_worth_sending(self, sentence: Sentence) -> bool:
        """A saved parse that has its predicates needs no more work."""
        return sentence.predicates is None


def decoded(parts: Iterable[bytes]) -> Iterator[Fact]:
    return (fact for part in parts for fact in _decode(part))


def warn_if_none(parts: Iterable[bytes], selection: Selection) -> Iterator[bytes]:
    """Pass the facts on, and say so if a filter has kept none, as its likely cause is a slip."""
    is_empty = True
    for part in parts:
        is_empty = is_empty and not part
        yield part
    if is_empty and (selection.verbs or selection.entities):
        remedy = "Name a verb by its infinitive without se, and an entity by whole words."
        warnings.warn(f"no fact passes the filter\n  {remedy}", SuppWarning, stacklevel=2)


def _unlinked(sentence: Sentence) -> Sentence:
    """A parse that was saved without predicates is resolved afresh."""
    return structs.replace(sentence, links=()) if sentence.links else sentence
