"""Antecedents by meaning, beside the features of the default judge."""

from itertools import chain

import torch
from torch import Tensor, nn

from pysupp.resolution.anaphora.discourse import Reach
from pysupp.resolution.anaphora.judge import Answer, Judge, Question
from pysupp.resolution.anaphora.preferences import Evidence
from pysupp.resolution.drafting.draft import Draft
from pysupp.resolution.encoder.features import Bags, FeatureSum, bags

WIDE = Reach(mentions=60, sentences=6, near=30, most=30)

BLEND = 0.5
"""How much the default judge counts outside stories. Chosen on an eighth of the training part."""
_WIDTH, _HIDDEN, _FEATURES = 192, 160, 32


def anaphor_words(question: Question) -> list[int]:
    """The anaphor's own word, and the verb or the noun that it goes with."""
    mention = question.anaphor.mention
    if mention.host:
        return [mention.position, mention.host.position]
    return [
        mention.position,
        max(mention.clause.verb.end - 1, 0) if mention.clause else mention.position,
    ]


def option_features(question: Question) -> list[list[str]]:
    """The features of each candidate, and then those of having none."""
    sort = f"for {question.anaphor.group}"
    candidates = (
        [sort, f"rank {rank}", *chain(*own)] for rank, own in enumerate(question.evidence)
    )
    return [*candidates, [f"none {sort}", *question.for_none]]


class AntecedentNet(nn.Module):
    """Scores candidates from their features, and from their vectors beside the anaphor's."""

    def __init__(self, size: int) -> None:
        super().__init__()
        self.anaphor, self.candidate = nn.Linear(2 * size, 2 * _WIDTH), nn.Linear(size, _WIDTH)
        self.features = FeatureSum(1 << 14, _FEATURES + 1, 0.2)
        self.score = nn.Sequential(
            nn.Dropout(0.2),
            nn.Linear(5 * _WIDTH + _FEATURES, _HIDDEN),
            nn.GELU(),
            nn.Dropout(0.2),
            nn.Linear(_HIDDEN, 1),
        )
        self.dropout = nn.Dropout(0.3)

    def forward(self, anaphors: Tensor, words: Tensor, options: Tensor, features: Bags) -> Tensor:
        """The score of each option.

        An option is the number of its anaphor, and those of two ``words``: its own, and the head of
        its referent. The option of none has -1 for both.
        """
        pointers = self.anaphor(self.dropout(anaphors.flatten(1).float()))[options[:, 0]]
        known = nn.functional.pad(self.candidate(self.dropout(words.float())), (0, 0, 0, 1))
        own, referent = known[options[:, 1]], known[options[:, 2]]
        one, other = pointers.split(_WIDTH, 1)
        described = self.features(features)
        pair = [one, own, referent, one * own, other * referent, described[:, 1:]]
        return self.score(torch.cat(pair, 1))[:, 0] + described[:, 0]


class EncoderJudge:
    """The judge that weighs meaning. A draft's context must be the vectors of its words."""

    reach, calibration = WIDE, 0.7

    def __init__(self, antecedents: AntecedentNet, unit: float, other: Judge | None = None) -> None:
        """``other`` is the default judge, whose errors are not the net's."""
        self._antecedents, self._unit, self._other = antecedents, unit, other

    @torch.no_grad()
    def answer(self, draft: Draft, question: Question) -> Answer:
        net, candidates = self._antecedents, question.candidates
        anaphor, features = draft.context[anaphor_words(question)][None], option_features(question)
        pairs = (
            (c.context[c.mention.position], c.referent.context[c.referent.head]) for c in candidates
        )
        words = torch.stack(list(chain(*pairs)))
        options = torch.tensor(
            [*((0, 2 * n, 2 * n + 1) for n in range(len(candidates))), (0, -1, -1)]
        )
        scores = net(anaphor, words, options, bags(features))
        odds = scores / self._unit
        if self._other and not question.in_story:
            others = self._other.answer(draft, question).chances
            theirs = torch.tensor([*others, 1 - sum(others)]).clamp(min=1e-6).log()
            odds = (1 - BLEND) * odds + BLEND * theirs
        chances = odds.softmax(0)[:-1]

        without_meaning = net(0 * anaphor, 0 * words, options, bags(features))
        parts = net.features(bags(list(chain(*question.evidence))))[:, 0]
        grounds = [parts.view(-1, len(Evidence._fields)), (scores - without_meaning)[:-1, None]]
        return Answer(chances.tolist(), torch.cat(grounds, 1).tolist())
