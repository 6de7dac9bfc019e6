"""From tokens to instances, and from their neighbours' votes to chunks."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from pysupp.core.records import Span, Token
from pysupp.learning.memory.best_path import BestPath
from pysupp.learning.memory.design import Design
from pysupp.learning.memory.examples import Examples
from pysupp.learning.memory.features import TAG, WORD, Numbering, windows
from pysupp.learning.memory.metric import UNSEEN, Ints, class_counts, learn_metric
from pysupp.learning.memory.repair import WordByWord
from pysupp.learning.memory.tribl import Split, Tribl


class Classifier:
    """The instance base, its metric and its decoder. They are quick to build, so none is stored."""

    def __init__(self, design: Design, examples: Examples) -> None:
        self._design = design
        self._numberings = {name: Numbering(name, v) for name, v in examples.vocabularies.items()}
        self._decoder = BestPath(examples) if design.best_path else WordByWord(examples)
        self._usual_tags = None
        if {WORD, TAG} <= examples.layers.keys():
            counts = class_counts(examples.layers[WORD], examples.layers[TAG])
            self._usual_tags = np.where(counts.any(axis=1), counts.argmax(axis=1), UNSEEN)
        emphasis: list[float] = []
        splits = []
        for layer in design.layers:
            splits.append(Split(len(emphasis) + layer.reach, layer.least))
            emphasis += [layer.emphasis] * (2 * layer.reach + 1)
        instances = self.instances(examples.layers, examples.lengths)
        classes = self._decoder.classes
        metric = learn_metric(instances, classes, emphasis)
        self.base = Tribl(instances, classes, metric, splits, design.k)

    def number(self, tokens: Sequence[Token]) -> dict[str, Ints]:
        """Each layer's numbers for these tokens."""
        return {name: numbering(tokens) for name, numbering in self._numberings.items()}

    def instances(self, layers: Mapping[str, Ints], lengths: Ints) -> Ints:
        """A row for each word: the window of each layer, side by side."""
        return np.hstack(
            [
                windows(layers[layer.name], lengths, range(-layer.reach, layer.reach + 1))
                for layer in self._design.layers
            ]
        )

    def spans(self, layers: Mapping[str, Ints], lengths: Ints) -> Iterator[list[Span]]:
        """The chunks of each sentence. A word with an unseen tag is read with its usual one."""
        if self._usual_tags is not None:
            usual = self._usual_tags[layers[WORD]]
            layers = {**layers, TAG: np.where(layers[TAG] == UNSEEN, usual, layers[TAG])}
        return self._decoder.spans(self.base, self.instances(layers, lengths), lengths)
