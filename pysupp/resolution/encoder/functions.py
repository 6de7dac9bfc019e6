"""Functions and omitted subjects by meaning, beside the features of the default model."""

from dataclasses import dataclass

import torch
from torch import Tensor, nn

from pysupp.resolution.arguments.model import PLAIN_RULES, ArgumentModel, Chances, Features
from pysupp.resolution.arguments.telling_words import clitic_words, omission_words, phrase_words
from pysupp.resolution.encoder.features import Bags, FeatureSum, bags
from pysupp.resolution.record.frames import Clitic, Frame
from pysupp.resolution.record.functions import OF_CLITICS, OF_PHRASES
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import Unit

BLEND = 0.35
"""How much the default classifiers count. Chosen on an eighth of the training part."""
LABELS = tuple(dict.fromkeys([*OF_PHRASES, *OF_CLITICS]))

_WIDTH = 80


class FunctionNet(nn.Module):
    """Scores the functions of a phrase or a clitic, from its features and three words' vectors."""

    def __init__(self, size: int) -> None:
        super().__init__()
        self.words, self.features = nn.Linear(size, _WIDTH), FeatureSum(1 << 15, len(LABELS), 0.2)
        self.score = nn.Sequential(
            nn.Dropout(0.2),
            nn.Linear(5 * _WIDTH + len(LABELS), 256),
            nn.GELU(),
            nn.Dropout(0.2),
            nn.Linear(256, len(LABELS)),
        )

    def forward(self, words: Tensor, features: Bags) -> Tensor:
        vectors = self.words(nn.functional.dropout(words.float(), 0.2, self.training))
        verb, first, head = vectors.unbind(1)
        described = self.features(features)
        together = torch.cat([verb, first, head, verb * first, verb * head, described], 1)
        return self.score(together) + described


class OmissionNet(nn.Module):
    """Scores a verb's having an omitted subject, from its features and four words' vectors."""

    def __init__(self, size: int) -> None:
        super().__init__()
        self.words, self.features = nn.Linear(4 * size, 128), FeatureSum(4096, 128, 0.3)
        self.score = nn.Sequential(nn.GELU(), nn.Dropout(0.3), nn.Linear(128, 1))

    def forward(self, words: Tensor, features: Bags) -> Tensor:
        """The log-odds that each subject is omitted."""
        words = nn.functional.dropout(words.flatten(1).float(), 0.3, self.training)
        return self.score(self.words(words) + self.features(features))[:, 0]


@dataclass(frozen=True)
class EncoderArguments:
    """The ``ArgumentModel`` that weighs meaning. A record's context must be its words' vectors."""

    functions: FunctionNet | None
    omissions: OmissionNet
    classifiers: ArgumentModel | None
    """The default model, whose errors are not the net's. Layers of version 1 have no net."""

    def of_phrases(
        self, record: Record, frame: Frame, phrases: dict[Unit, Features]
    ) -> list[Chances]:
        others = (self.classifiers or PLAIN_RULES).of_phrases(record, frame, phrases)
        if self.functions is None:
            return others
        words = [phrase_words(record, frame, unit) for unit in phrases]
        own = _chances(self.functions, record, words, list(phrases.values()))
        return list(map(_blended, own, others)) if self.classifiers else own

    def of_clitic(
        self, record: Record, frame: Frame, clitic: Clitic, features: Features
    ) -> Chances:
        other = (self.classifiers or PLAIN_RULES).of_clitic(record, frame, clitic, features)
        if self.functions is None:
            return other
        [own] = _chances(self.functions, record, [clitic_words(frame, clitic)], [features])
        return _blended(own, other) if self.classifiers else own

    @torch.no_grad()
    def omission(self, record: Record, frame: Frame, features: Features) -> float:
        words = record.context[omission_words(frame)]
        return float(self.omissions(words[None], bags([features])).sigmoid())


def _blended(own: Chances, other: Chances) -> Chances:
    """A weighted geometric mean of the net's chances and the classifier's, not yet normalized."""
    return {name: own[name] ** (1 - BLEND) * chance**BLEND for name, chance in other.items()}


def _chances(
    net: FunctionNet, record: Record, words: list[list[int]], features: list[Features]
) -> list[Chances]:
    with torch.no_grad():
        scores = net(record.context[torch.tensor(words)], bags(features))
    return [dict(zip(LABELS, row, strict=True)) for row in scores.softmax(1).tolist()]
