"""The default method: an averaged structured perceptron (Collins 2002) with a margin.

All its arithmetic is in integers, so training gives the same weights on every machine.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache, partial
from itertools import chain
from random import Random
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pysupp.core.progress import track
from pysupp.language.analyser import Inflector
from pysupp.model.batching import folds
from pysupp.storage.model_files import ModelFile
from pysupp.tagging import evidence, known_words
from pysupp.tagging.analysed_lexicon import AnalysedLexicon
from pysupp.tagging.counting import Corpus, build_lexicon, count_words
from pysupp.tagging.features import Batch, has_few_inflections, templates_for
from pysupp.tagging.labels import parts
from pysupp.tagging.lattice import Integers, Lattice
from pysupp.tagging.lexicon import Lexicon
from pysupp.tagging.method import WordType
from pysupp.tagging.styles import CAREFUL, style_of
from pysupp.tagging.variants import variants

_LEAST_STEPS = 50  # A tiny corpus is gone through more often.
_FOLDS = 10
_TINY = 100  # A corpus of fewer sentences is tiny.
_SENTENCES_A_STEP = 32
_MARGIN = 80
_DOUBT = 3 * _MARGIN  # Held out, one word in 13 then has a rival, and half the errors have theirs.
_TABLE_BITS = 21  # And one more for many tags, in a corpus that is doubled by its variants.
_DECISIVE = 1 << 30  # A cost times this outweighs any score.
_WRONG_DETAIL, _WRONG_SHORT_TAG = 1, 3  # What a wrong label costs.
_ABOUT_THE_WORD_ITSELF = re.compile("(?<!style)(?<!slips)(?<!length)@0|seen|root|share")


class _Schedule(NamedTuple):
    """How long training goes on, and how much it leaves out of each step."""

    epochs: int
    dropped: int
    """How many templates in a hundred are left out."""
    blind: int
    """How many steps in a hundred see only the context of each word."""


_USUAL = _Schedule(epochs=10, dropped=10, blind=12)
_FOR_FEW_INFLECTIONS = _Schedule(epochs=20, dropped=30, blind=5)
"""Such a language has more templates, which overlap more."""


@dataclass(frozen=True)
class Perceptron:
    """The method that scores a path by the summed weights of its features."""

    lexicon: Lexicon
    templates: list[str]
    weights: NDArray[np.int8]
    doubt: int
    known: known_words.KnownWords

    @property
    def boundary(self) -> WordType:
        return evidence.boundary(self.lexicon)

    @property
    def knows_styles(self) -> bool:
        return isinstance(self.lexicon, AnalysedLexicon)

    def describe(self, form: str, allowed: Sequence[str] = (), style: int = CAREFUL) -> WordType:
        stored = None if allowed else self.known.get(form, style)
        return stored or evidence.describe(self.lexicon, form, allowed, style)

    def score(self, words: Sequence[WordType]) -> tuple[Lattice, Integers, Integers]:
        batch = Batch(words)
        features = batch.features(self.templates, len(self.weights).bit_length() - 1)
        return batch.lattice, *_scores(batch.lattice, self.weights, *features)

    def members(self) -> dict[str, object]:
        learned = {"templates": self.templates, "weights": self.weights, "doubt": self.doubt}
        return {**learned, **self.known.members()}


def load(model: ModelFile, lexicon: Lexicon) -> Perceptron:
    templates, doubt = model.data("templates", list[str]), model.data("doubt", int)
    weights = model.array("weights", None, kinds="i")
    model.require(len(weights) > 1 and len(weights).bit_count() == 1, "weights")
    model.require(templates, "templates")
    known = known_words.load(model, evidence.boundary(lexicon))
    return Perceptron(lexicon, templates, weights, doubt, known)


@dataclass(frozen=True)
class _Instance:
    """A training sentence with the boundary that ends it, and the cost of each of its nodes."""

    words: list[WordType]
    costs: bytes


def train(corpus: Corpus, lexicon: Lexicon, inflector: Inflector | None) -> Perceptron:
    instances, templates = list(_instances(corpus, lexicon, inflector)), templates_for(lexicon)
    is_large = inflector and not has_few_inflections(lexicon)
    weights = np.zeros(2 ** (_TABLE_BITS + 1 if is_large else _TABLE_BITS), np.int32)
    lag = np.zeros(len(weights), np.int64)  # Each change times its step, to average at the end.
    random = np.random.RandomState(0)  # Unlike the newer generators, its stream never changes.
    schedule = _FOR_FEW_INFLECTIONS if has_few_inflections(lexicon) else _USUAL
    epochs = max(schedule.epochs, _LEAST_STEPS * _SENTENCES_A_STEP // len(instances))
    order = np.concatenate([random.permutation(len(instances)) for _ in range(epochs)])
    starts = range(0, len(order), _SENTENCES_A_STEP)
    for step, start in enumerate(track(starts, "Learning weights")):
        chosen = [instances[at] for at in order[start : start + _SENTENCES_A_STEP]]
        for places, change in _corrections(
            chosen, _with_dropout(templates, schedule, random), weights
        ):
            np.add.at(weights, places, np.int32(change))
            np.add.at(lag, places, change * step)
    summed = weights * np.int64(len(starts)) - lag
    unit = int(abs(summed).max()) // np.iinfo(np.int8).max + 1  # So that each weight fits a byte.
    averaged = ((summed + unit // 2) // unit).astype(np.int8)
    known = known_words.build(lexicon, chain(lexicon.words, (w.form for s in corpus for w in s)))
    return Perceptron(lexicon, templates, averaged, _DOUBT * len(starts) // unit, known)


def _instances(
    corpus: Corpus, lexicon: Lexicon, inflector: Inflector | None
) -> Iterator[_Instance]:
    """Describe each part of the corpus by the lexicon of the rest, as if it were new text."""
    counts = count_words(corpus)
    draw = Random(0).random  # The one method whose stream Python promises to keep.
    homographs = lexicon.homographs() if isinstance(lexicon, AnalysedLexicon) else []
    for start, end in track(folds(len(corpus), _FOLDS), "Studying words"):
        fold = corpus[start:end]
        rest = build_lexicon(counts - count_words(fold) or counts, lexicon.morphology, inflector)
        if inflector:
            fold = [new for old in fold for new in variants(old, inflector, homographs, draw)]
        yield from _described_by(fold, rest)
    if len(corpus) < _TINY:  # Its parts share too few words to teach that a known word is sure.
        yield from _described_by(corpus, lexicon)


def _described_by(sentences: Corpus, lexicon: Lexicon) -> Iterator[_Instance]:
    describe, boundary = cache(partial(evidence.describe, lexicon)), evidence.boundary(lexicon)
    for sentence in sentences:
        forms = [example.form for example in sentence]
        style = style_of(forms)
        words = [describe(form, (), style) for form in forms]
        pairs = zip(words, sentence, strict=True)
        costs = [_costs(word.labels, gold.label) for word, gold in pairs]
        yield _Instance([*words, boundary], b"".join([*costs, b"\0"]))


@lru_cache(maxsize=1 << 16)
def _costs(labels: tuple[str, ...], gold: str) -> bytes:
    def cost(label: str) -> int:
        if label == gold:
            return 0
        return _WRONG_DETAIL if parts(label).short == parts(gold).short else _WRONG_SHORT_TAG

    return bytes(map(cost, labels))


def _corrections(
    instances: Sequence[_Instance], templates: Sequence[str], weights: NDArray[np.int32]
) -> Iterator[tuple[Integers, int]]:
    """The weights to raise and to lower, so that the right path beats the wrong by a margin.

    Where the right label is no candidate, the best of the least costly paths stands in for it.
    """
    boundary = instances[0].words[-1]
    batch = Batch([boundary, *chain.from_iterable(instance.words for instance in instances)])
    lattice = batch.lattice
    costs = np.frombuffer(b"".join([b"\0", *(x.costs for x in instances)]), np.uint8).astype(
        np.int64
    )
    on_nodes, on_edges = batch.features(templates, len(weights).bit_length() - 1)
    nodes, edges = _scores(lattice, weights, on_nodes, on_edges)
    right, wrong = np.zeros((2, len(nodes)), bool)
    right[lattice.best_path(nodes - _DECISIVE * costs, edges)] = True
    wrong[lattice.best_path(nodes + _MARGIN * costs, edges)] = True
    for path, other, change in ((right, wrong, 1), (wrong, right, -1)):
        taken = path[lattice.source] & path[lattice.target]
        shared = other[lattice.source] & other[lattice.target]
        yield on_nodes[:, (path & ~other)[lattice.contested]].ravel(), change
        yield on_edges[:, taken & ~shared].ravel(), change


def _with_dropout(
    templates: Sequence[str], schedule: _Schedule, random: np.random.RandomState
) -> list[str]:
    """Leave some templates out of each step, so that no few carry all the weight.

    Now and then, leave out all that tell what a word usually is. The context must then decide
    alone, as it must when *trabajo*, a noun throughout the corpus, follows *yo*.
    """
    blind, *draws = random.randint(100, size=1 + len(templates), dtype=np.int32).tolist()
    return [
        template
        for template, draw in zip(templates, draws, strict=True)
        if draw >= schedule.dropped
        and not (blind < schedule.blind and _ABOUT_THE_WORD_ITSELF.search(template))
    ]


def _scores(
    lattice: Lattice, weights: NDArray[np.signedinteger], on_nodes: Integers, on_edges: Integers
) -> tuple[Integers, Integers]:
    nodes = np.zeros(len(lattice.word), np.int64)
    nodes[lattice.contested] = weights.take(on_nodes).sum(axis=0, dtype=np.int32)
    return nodes, weights.take(on_edges).sum(axis=0, dtype=np.int32).astype(np.int64)
