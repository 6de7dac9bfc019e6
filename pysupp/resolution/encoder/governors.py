"""Attachment by meaning: a biaffine scorer of governors (Dozat and Manning 2017) over units."""

from collections.abc import Sequence
from math import exp
from typing import NamedTuple

import torch
from torch import Tensor, nn

from pysupp.resolution.encoder.features import Bags, FeatureSum, bags, joined
from pysupp.resolution.encoder.projective import best_governors
from pysupp.resolution.record.categories import (
    APPOSITION,
    CONJUNCT,
    MODIFIER,
    OBJECT,
    RESTRICTION,
    SUBJECT,
)
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import VERBAL, Unit, attach

RELATIONS = (MODIFIER, SUBJECT, OBJECT, CONJUNCT, APPOSITION, RESTRICTION)
LONGEST = 150
"""A longer sentence is attached so many units at a time, for the cost is cubic."""

_LEFTWARD = 3  # Only the first relations can hold with a governor that comes later.
_FARTHEST = 10
_WIDTH, _HIDDEN, _ARC, _LABEL = 256, 160, 160, 96


class Row(NamedTuple):
    """What the network is told of one sentence's units."""

    vectors: Tensor
    """For each unit, its head word's vector and the mean of those of all its words."""
    features: Bags


def row(units: Sequence[Unit], words: Tensor) -> Row:
    heads, means = [], []
    for unit in units:
        start = (unit.separators or unit.prepositions or unit.nodes)[0].start
        heads.append(unit.position)
        means.append(words[start : max(unit.core.end, start + 1)].mean(0))
    return Row(torch.cat([words[heads], torch.stack(means)], 1), bags(list(map(_features, units))))


def _features(unit: Unit) -> list[str]:
    return [
        f"shape {unit.shape}",
        f"marker {unit.preposition} {unit.kind}",
        f"before {unit.marks}",
        f"agreement {unit.agreement} {unit.core.features.get('gender')} {unit.kind}",
        f"sort {unit.sort}",
    ]


class GovernorNet(nn.Module):
    """Scores each unit under each governor, from a BiLSTM over the units of a sentence."""

    def __init__(self, size: int) -> None:
        super().__init__()
        self.words, self.features = nn.Linear(2 * size, _WIDTH), FeatureSum(2048, _WIDTH, 0.1)
        self.context = nn.LSTM(
            _WIDTH, _HIDDEN, 2, batch_first=True, bidirectional=True, dropout=0.2
        )
        self.top = nn.Parameter(torch.zeros(2 * _HIDDEN))
        self.roles = nn.Linear(2 * _HIDDEN, 2 * _ARC + 2 * _LABEL)
        self.arc = nn.Linear(_ARC, _ARC + 2 * _FARTHEST + 2)
        self.label = nn.Linear(2 * _LABEL + 1, len(RELATIONS))
        self.dropout = nn.Dropout(0.2)

    def forward(self, rows: Sequence[Row]) -> tuple[Tensor, Tensor, Tensor]:
        """For rows of one length: the score of each unit under the top and then under each unit.

        Then what ``relations`` needs of each as a dependent, and as a governor.
        """
        vectors = torch.cat([own.vectors for own in rows]).float()
        units = self.words(vectors) + self.features(joined([own.features for own in rows]))
        states, _ = self.context(self.dropout(units).view(len(rows), -1, _WIDTH))
        states = torch.cat([self.top.expand(len(rows), 1, -1), states], 1)
        roles = self.dropout(nn.functional.gelu(self.roles(self.dropout(states))))
        below, above, dependent, governor = roles.split([_ARC, _ARC, _LABEL, _LABEL], 2)
        wanted, by_distance = self.arc(below[:, 1:]).split([_ARC, 2 * _FARTHEST + 2], 2)
        places = torch.arange(states.shape[1])
        distances = (places - places[1:, None]).clamp(-_FARTHEST, _FARTHEST) + _FARTHEST
        distances[:, 0] = 2 * _FARTHEST + 1
        scores = wanted @ above.mT + by_distance.gather(2, distances.expand(len(rows), -1, -1))
        scores = scores.masked_fill(places == places[1:, None], -torch.inf)
        return scores, dependent[:, 1:], governor

    def relations(self, dependent: Tensor, governor: Tensor, chosen: Tensor) -> Tensor:
        """The score of each relation between each unit and its chosen governor."""
        above = governor.gather(1, chosen[..., None].expand(-1, -1, _LABEL))
        is_later = chosen > torch.arange(1, chosen.shape[1] + 1)
        return self.label(torch.cat([dependent, dependent * above, is_later[..., None]], 2))


@torch.no_grad()
def parse(net: GovernorNet, record: Record) -> None:
    """Give each unit its governor, or none if it stands at the top of the sentence."""
    units, words = record.units, record.context
    for start in range(0, len(units), LONGEST):
        part = units[start : start + LONGEST]
        scores, dependent, governor = net([row(part, words)])
        odds = scores[0].log_softmax(1)
        chosen = best_governors(odds.numpy())
        labels = net.relations(dependent, governor, torch.tensor([chosen]))[0]
        ranked = labels.argsort(1, descending=True).tolist()
        # Each governor takes its dependents from the nearest outwards.
        for at in sorted(range(len(part)), key=lambda at: abs(chosen[at] - 1 - at)):
            if chosen[at]:
                unit, above = part[at], part[chosen[at] - 1]
                allowed = (RELATIONS[n] for n in ranked[at] if _is_allowed(n, unit, above))
                attach(unit, above, next(allowed))
                unit.confidence = exp(odds[at, chosen[at]])


def _is_allowed(number: int, unit: Unit, governor: Unit) -> bool:
    """A verb has one subject, and a subject has no preposition."""
    if RELATIONS[number] == SUBJECT:
        has_subject = any(other.relation == SUBJECT for other in governor.dependents)
        return governor.kind in VERBAL and not unit.preposition and not has_subject
    return number < _LEFTWARD or governor.position < unit.position
