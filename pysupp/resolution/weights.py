"""What the default resolvers have learned, and how it is stored."""

import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

from msgspec import structs

from pysupp import language as languages
from pysupp.language import RESOLVER_MODEL, Language
from pysupp.model.document import Sentence
from pysupp.resolution.anaphora.judge import Judge, Preferences, WeightedJudge, score
from pysupp.resolution.anaphora.plain_rules import PLAIN_JUDGE
from pysupp.resolution.arguments.classifier import UNIT, Classifier, softmax
from pysupp.resolution.arguments.model import WeightedArguments
from pysupp.resolution.attachment.review import Options, review
from pysupp.resolution.attachment.transitions import Moves
from pysupp.resolution.record.lanes import LANE_BITS
from pysupp.resolution.record.lexicon import LearnedWords
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import Unit
from pysupp.storage.files import StrPath
from pysupp.storage.model_files import read_model, write_model

KIND, VERSION = "resolver", 3
"""Each version adds to the one before: 2 has ``unit``, and 3 ``governors`` and the classifiers."""
LAYERS = {"encoder-layers": 2}
"""The kind and version of the model that the encoder needs in its place."""

_EMPTY: dict[str, int] = {}


@dataclass(frozen=True, repr=False)
class Weights:
    """The default ``Model``."""

    words: LearnedWords
    moves: Moves
    governors: Preferences = field(default_factory=dict)
    """What makes one governor of a PP or a relative clause likelier than another."""
    phrases: Classifier | None = None
    clitics: Classifier | None = None
    omission: Preferences = field(default_factory=dict)
    """For and against a verb's having an omitted subject."""
    antecedents: dict[str, Preferences] = field(default_factory=dict)
    """For each sort of anaphor, what makes a candidate its antecedent. If none, rules do."""
    unit: int = UNIT
    """The weight among those that stands for one unit of log-odds, on new text."""

    @cached_property
    def arguments(self) -> WeightedArguments:
        return WeightedArguments(self.phrases, self.clitics, self.omission)

    @cached_property
    def judge(self) -> Judge:
        return WeightedJudge(self.antecedents, self.unit) if self.antecedents else PLAIN_JUDGE

    def read(self, sentences: Iterable[Sentence]) -> Iterator[tuple[Sentence, None]]:
        return ((sentence, None) for sentence in sentences)

    def attach(self, record: Record) -> None:
        self.moves.parse(record.units)
        self.review(record)

    def review(self, record: Record) -> None:
        if self.governors:
            review(record, self._rank)

    def _rank(self, _: Unit, options: Options) -> list[float]:
        return softmax([score(self.governors, own) / UNIT for own in options.values()])


def read(path: StrPath, language: Language) -> Weights:
    """Open a model. One that has no classifiers takes those of the shipped language, if any."""
    model = read_model(path, {KIND: VERSION})
    moves, antecedents = (
        model.data("moves", Moves),
        model.data("antecedents", dict[str, Preferences]),
    )
    tables = {key: list(map(_interned, view)) for key, view in moves.tables.items()}
    found = Weights(
        words=model.data("lexicon", LearnedWords),
        moves=structs.replace(moves, tables=tables),
        omission=model.data("omission", Preferences),
        antecedents=antecedents,
        unit=model.data("unit", int) if model.version > 1 else UNIT,
    )
    model.require(found.unit > 0, "unit")
    if model.version < 3:
        lender = lending_weights(language, path)
        return replace(found, phrases=lender.phrases, clitics=lender.clitics) if lender else found
    phrases, clitics = (model.data(name, Classifier) for name in ("phrases", "clitics"))
    for name, classifier in (("phrases", phrases), ("clitics", clitics)):
        widest = max(map(int.bit_length, classifier.weights.values()), default=0)
        model.require(widest <= LANE_BITS * len(classifier.labels), name)
    return replace(
        found, governors=model.data("governors", Preferences), phrases=phrases, clitics=clitics
    )


def lending_weights(language: Language, borrower: StrPath = "") -> Weights | None:
    """The weights of the shipped language of this name, for a step that an older model lacks."""
    shipped = languages.shipped().get(language.name)
    path = shipped and shipped.file(RESOLVER_MODEL)
    return of_language(shipped) if path and path != borrower else None


def _interned(table: dict[str, int]) -> dict[str, int]:
    """With equal keys as one object, more of the weights stay in the processor's cache."""
    return dict(zip(map(sys.intern, table), table.values(), strict=True)) if table else _EMPTY


@lru_cache(maxsize=4)
def of_language(language: Language) -> Weights:
    return read(language.file(RESOLVER_MODEL) or RESOLVER_MODEL, language)


def write(weights: Weights, path: StrPath) -> None:
    names = ("moves", "governors", "phrases", "clitics", "omission", "antecedents", "unit")
    members = {name: getattr(weights, name) for name in names}
    write_model(path, KIND, VERSION, {"lexicon": storable(weights.words), **members})


def storable(words: LearnedWords) -> dict[str, object]:
    """The learned words with their sets in order, so that equal models have equal bytes."""
    found = structs.asdict(words).items()
    return {name: sorted(x) if isinstance(x, frozenset) else x for name, x in found}
