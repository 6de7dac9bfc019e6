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
    """The categories that a grammar declares as chunks and as phrases, with their labels.

    ``:- chunk('NP', simpleNP).`` gives ``chunks`` the pair ``("NP", "simpleNP")``.
    """

    chunks: Labelled
    phrases: Labelled
    """A label that the grammar does not declare keeps its usual category, except for ``NP``."""
    nesting: tuple[str, ...] = ()
    """The categories outside ``phrases`` that can hold a phrase of the same category."""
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
        """The label of each category that is a chunk."""
        return {category: label for label, category in self.chunks}

    @cached_property
    def phrase_labels(self) -> dict[str, str]:
        """The label of each category that is a declared phrase."""
        return {category: label for label, category in self.phrases}

    @cached_property
    def noun_phrases(self) -> frozenset[str]:
        """The categories of complete noun phrases."""
        return frozenset(category for label, category in self.phrases if label == "NP")


def _by_label(labels: Mapping[str, str]) -> Labelled:
    return tuple(sorted(((label, name) for name, label in labels.items()), key=itemgetter(0)))


USUAL_DECLARATIONS = Declarations(
    tuple(sorted(USUAL_CHUNKS.items())), tuple(sorted(USUAL_PHRASES.items()))
)
"""The declarations of a sentence that no grammar has parsed, or that was saved without any."""

USUAL_LABELS = frozenset([*USUAL_CHUNKS, *USUAL_PHRASES])

DECLARE_NOUN_PHRASES = "Declare their category in the grammar, like :- phrase('NP', np)."


def chunk_remedy(label: str) -> str:
    """The remedy to print when a grammar declares no chunks with this label."""
    return (
        f"Declare their category in the grammar, like :- chunk('{label}', {USUAL_CHUNKS[label]})."
    )
