"""What a grammar calls its chunks and phrases. Each parsed sentence carries it.

Resolvers, tables, pictures and scores ask here, and so work whatever the categories are called.
"""

from collections.abc import Mapping
from functools import cached_property
from operator import itemgetter

from msgspec import Struct

from sug.program import USUAL_CHUNKS, USUAL_PHRASES, Program

Labelled = tuple[tuple[str, str], ...]
"""Pairs of a label and a category, in the order of the labels."""


class Declarations(Struct, frozen=True, omit_defaults=True, dict=True, cache_hash=True):
    chunks: Labelled
    phrases: Labelled
    """All but a complete noun phrase have their usual name if the grammar has none for them."""
    nesting: tuple[str, ...] = ()
    """The further categories whose phrases can hold another of their own."""
    additive: tuple[str, ...] = ()
    """The conjunctions that make a plural, if the grammar has its own."""

    @classmethod
    def of(cls, program: Program) -> "Declarations":
        usual = {
            category: label
            for label, category in USUAL_PHRASES.items()
            if label not in ("NP", *program.phrases.values()) and category not in program.chunks
        }
        phrases = usual | dict(program.phrases)
        nesting = tuple(sorted(program.nesting - phrases.keys()))
        return cls(_by_label(program.chunks), _by_label(phrases), nesting, program.additive)

    @cached_property
    def chunk_labels(self) -> dict[str, str]:
        return {category: label for label, category in self.chunks}

    @cached_property
    def phrase_labels(self) -> dict[str, str]:
        return {category: label for label, category in self.phrases}

    @cached_property
    def noun_phrases(self) -> frozenset[str]:
        """The categories of complete noun phrases."""
        return frozenset(category for label, category in self.phrases if label == "NP")


def _by_label(labels: Mapping[str, str]) -> Labelled:
    return tuple(sorted(((label, name) for name, label in labels.items()), key=itemgetter(0)))


USUAL = Declarations(tuple(sorted(USUAL_CHUNKS.items())), tuple(sorted(USUAL_PHRASES.items())))
"""Those of a sentence that no grammar has parsed, or that was saved without any."""

USUAL_LABELS = frozenset([*USUAL_CHUNKS, *USUAL_PHRASES])

DECLARE_NOUN_PHRASES = "Declare their category in the grammar, like :- phrase('NP', np)."


def declare_chunks(label: str) -> str:
    return (
        f"Declare their category in the grammar, like :- chunk('{label}', {USUAL_CHUNKS[label]})."
    )
