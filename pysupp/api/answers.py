"""Facts, quotations and entities: sentences are resolved for them, unless they have been."""

import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import groupby
from typing import Generic, TypeVar

from msgspec import json, structs

from pysupp.core.errors import SuppWarning
from pysupp.model.document import Sentence
from pysupp.model.facts.extraction import facts_of
from pysupp.model.facts.records import Fact
from pysupp.model.facts.selection import Selection
from pysupp.parsing.pipeline import Pipeline
from pysupp.parsing.report import RunWarnings
from pysupp.resolution.running import loading

Answer = TypeVar("Answer")


@dataclass(frozen=True)
class Finder(Generic[Answer]):
    """The task of finding answers of one kind in sentences, which workers can share."""

    pipeline: Pipeline
    view: Callable[[Iterable[Sentence]], Iterator[Answer]]
    """Reads the answers off resolved sentences."""
    needs_documents = True

    def answers(
        self, sentences: Iterable[Sentence], report: RunWarnings, opening: Sequence[Sentence] = ()
    ) -> Iterator[Answer]:
        return self.view(self._resolved(sentences, report, opening))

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
        """The answers as JSON Lines, which ``decoded`` takes back."""
        return (json.encode(each) + b"\n" for each in self.answers(sentences, report, opening))

    def is_worth_sending(self, sentence: Sentence) -> bool:
        """A saved parse that the shipped resolvers have been through needs no more work."""
        return sentence.predicates is None or sentence.entities is None


def finder(
    pipeline: Pipeline, view: Callable[[Iterable[Sentence]], Iterator[Answer]]
) -> Finder[Answer]:
    """Answers need the shipped resolvers, so they are added to a pipeline that lacks them."""
    resolver = loading.with_shipped(pipeline.resolver, pipeline.front_end)
    return Finder(replace(pipeline, resolver=resolver), view)


def fact_finder(pipeline: Pipeline, selection: Selection) -> Finder[Fact]:
    return finder(pipeline, partial(_selected_facts, selection))


def _selected_facts(selection: Selection, sentences: Iterable[Sentence]) -> Iterator[Fact]:
    return filter(selection, facts_of(sentences))


def decoded(parts: Iterable[bytes], kind: type[Answer]) -> Iterator[Answer]:
    decode = json.Decoder(kind).decode_lines
    return (answer for part in parts for answer in decode(part))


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
    """A parse that was saved by an earlier release is resolved afresh."""
    return structs.replace(sentence, links=()) if sentence.links else sentence
