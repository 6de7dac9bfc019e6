"""What the shipped resolvers have learned, and how it is stored."""

import sys
from dataclasses import dataclass, field, fields
from functools import cached_property, lru_cache

from msgspec import structs

from pysupp.language import RESOLVER_MODEL, Language
from pysupp.resolution.analysis.words import LearnedWords
from pysupp.resolution.attachment.transitions import Moves
from pysupp.storage.files import StrPath
from pysupp.storage.model_files import read_model, write_model

KIND, VERSION = "resolver", 2
"""Version 2 adds to the features and the words of version 1, so both are read alike."""

LAYERS = {"encoder-layers": 1}
"""The kind and version of the model that the encoder needs in its place."""

Preferences = dict[str, int]
"""A weight for each feature."""
UNIT = 100
"""The weight that stands for one unit of log-odds."""

_EMPTY: dict[str, int] = {}


@dataclass(frozen=True, repr=False)
class Weights:
    words: LearnedWords
    moves: Moves
    omission: Preferences = field(default_factory=dict)
    """For and against a verb's having an omitted subject."""
    antecedents: dict[str, Preferences] = field(default_factory=dict)
    """For each sort of anaphor, what makes a candidate its antecedent."""
    unit: int = UNIT
    """What stands for one unit among those, on text that they were not learned from."""

    @cached_property
    def weighs_none(self) -> bool:
        """Whether it knows what speaks for no antecedent. A model of version 1 does not."""
        return any("none" in table for table in self.antecedents.values())


def read(path: StrPath) -> Weights:
    model = read_model(path, {KIND: VERSION})
    moves = model.data("moves", Moves)
    return Weights(
        model.data("lexicon", LearnedWords),
        Moves(moves.sure, {key: list(map(_shared, view)) for key, view in moves.tables.items()}),
        model.data("omission", Preferences),
        {sort: _shared(t) for sort, t in model.data("antecedents", dict[str, Preferences]).items()},
        model.data("unit", int) if model.version > 1 else UNIT,
    )


def _shared(table: dict[str, int]) -> dict[str, int]:
    """With equal keys as one object, more of the weights stay in the processor's cache."""
    return dict(zip(map(sys.intern, table), table.values(), strict=True)) if table else _EMPTY


@lru_cache(maxsize=4)
def of_language(language: Language) -> Weights:
    return read(language.file(RESOLVER_MODEL) or RESOLVER_MODEL)


def write(weights: Weights, path: StrPath) -> None:
    members = {f.name: getattr(weights, f.name) for f in fields(weights) if f.name != "words"}
    write_model(path, KIND, VERSION, {"lexicon": storable(weights.words), **members})


def storable(words: LearnedWords) -> dict[str, object]:
    """With its sets in order."""
    found = structs.asdict(words).items()
    return {name: sorted(x) if isinstance(x, frozenset) else x for name, x in found}
