"""Training our layers on the frozen encoder's vectors, which are computed once and kept on disk."""

import random
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial
from itertools import accumulate, chain
from pathlib import Path
from typing import NamedTuple, TypeVar

import torch
from torch import Tensor, nn
from torch.nn.functional import binary_cross_entropy_with_logits, cross_entropy
from torch.nn.utils.rnn import pad_sequence

from pysupp.core import progress
from pysupp.resolution.attachment.units import take_apart
from pysupp.resolution.encoder import governors
from pysupp.resolution.encoder.features import Bags, bags, joined
from pysupp.resolution.encoder.governors import RELATIONS, GovernorNet, Row
from pysupp.resolution.encoder.layers import About, Layers
from pysupp.resolution.encoder.pretrained import Encoder
from pysupp.resolution.encoder.references import (
    WIDE,
    AntecedentNet,
    OmissionNet,
    anaphor_words,
    omission_words,
    option_features,
)
from pysupp.resolution.training import annotation
from pysupp.resolution.training.material import Material
from pysupp.resolution.training.references import Lesson, study

T = TypeVar("T")

GOVERNOR_EPOCHS, OMISSION_EPOCHS, ANTECEDENT_EPOCHS = 8, 2, 3
_UNITS_A_STEP, _OMISSIONS_A_STEP, _ANAPHORS_A_STEP = 320, 64, 32
_HELD_OUT = 12  # One text in so many shows how far the antecedents' scores can be trusted.
_IGNORED = -100


class Vectors(NamedTuple):
    """Those of all the words, and the row at which each sentence of each text starts."""

    words: Tensor
    starts: list[list[int]]


class _Tree(NamedTuple):
    row: Row
    governors: Tensor
    relations: Tensor


class _Omission(NamedTuple):
    words: list[int]
    features: Bags
    is_omitted: bool


class _Anaphor(NamedTuple):
    words: list[int]
    options: Tensor
    """For each candidate, the rows of its word and of its referent's head."""
    features: Bags
    right: Tensor


def train(material: Material, encoder: Encoder, cache: Path) -> Layers:
    with torch.random.fork_rng([]):
        torch.manual_seed(0)
        layers, vectors = encode(material, encoder, cache)
        learn_governors(layers.governors, material, vectors)
        learn_references(layers, material, vectors)
    return layers


def encode(material: Material, encoder: Encoder, cache: Path) -> tuple[Layers, Vectors]:
    """New layers, and the vectors as they standardize them."""
    read = encoder.vectors(cache).of_document
    texts = [
        [rows.half() for rows in read([t.form for t in s.tokens] for s in text.sentences)]
        for text in progress.track(material.texts, "Encoding texts")
    ]
    words = torch.cat(list(chain(*texts)))
    layers = Layers(About(words.shape[1], encoder.fingerprint), material.words.learned)
    layers.spread[:], layers.mean[:] = torch.std_mean(words[::7].float(), 0)
    for part in words.split(1 << 14):
        part[:] = layers.standardized(part.float())
    starts = accumulate((len(rows) for rows in chain(*texts)), initial=0)
    return layers, Vectors(words, [[next(starts) for _ in text] for text in texts])


def learn_governors(net: GovernorNet, material: Material, vectors: Vectors) -> None:
    by_length: defaultdict[int, list[_Tree]] = defaultdict(list)
    sentences = zip(
        chain(*material.gold), chain(*material.parsed), chain(*vectors.starts), strict=False
    )
    for tree, sentence, start in sentences:
        units, _ = take_apart(sentence.tree.node, sentence.tokens, material.words)
        if 0 < len(units) <= governors.LONGEST:
            arcs = annotation.arcs(tree.tree.node, units)
            found = [arcs.get(at, (-1, "")) for at in range(len(units))]
            above = torch.tensor([place + 1 for place, _ in found])
            relations = torch.tensor([RELATIONS.index(x) if x else _IGNORED for _, x in found])
            row = governors.row(units, vectors.words[start : start + len(sentence.tokens)])
            by_length[len(units)].append(_Tree(row, above, relations))

    def loss(batch: Sequence[_Tree]) -> Tensor:
        scores, dependent, governor = net([tree.row for tree in batch])
        above = torch.stack([tree.governors for tree in batch])
        labels = net.relations(dependent, governor, above).flatten(0, 1)
        relations = torch.cat([tree.relations for tree in batch])
        total = cross_entropy(scores.flatten(0, 1), above.flatten(), reduction="sum")
        return (total + cross_entropy(labels, relations, reduction="sum")) / _UNITS_A_STEP

    groups = [(trees, max(1, _UNITS_A_STEP // size)) for size, trees in sorted(by_length.items())]
    _fit(net, groups, loss, GOVERNOR_EPOCHS, 2e-3, "Learning attachment")


def learn_references(layers: Layers, material: Material, vectors: Vectors) -> None:
    omissions: list[_Omission] = []
    anaphors: list[_Anaphor] = []
    held_out: list[_Anaphor] = []
    layers.governors.train()  # With dropout, it makes errors on these texts too.
    texts = progress.track(material.texts, "Attaching texts")
    for number, (given, starts) in enumerate(zip(texts, vectors.starts, strict=True)):
        ways = (partial(governors.parse, layers.governors, vectors.words[at:]) for at in starts)
        text = given.attached(material.words, ways)
        pupil, times = study(text, material.words, None, WIDE), text.references.weight
        for draft, clause, features, is_omitted in pupil.omissions:
            words = [starts[draft.number] + at for at in omission_words(draft, clause)]
            omissions += [_Omission(words, bags([features]), is_omitted)] * times
        own = [_anaphor(lesson, starts) for lesson in pupil.lessons]
        (anaphors if (number + 1) % _HELD_OUT else held_out).extend(own * times)
    layers.governors.eval()
    _learn_omissions(layers.omissions, omissions, vectors.words)

    def loss(batch: Sequence[_Anaphor], unit: float = 1) -> Tensor:
        return _antecedent_loss(layers.antecedents, batch, vectors.words, unit)

    groups = [(anaphors, _ANAPHORS_A_STEP)]
    _fit(layers.antecedents, groups, loss, ANTECEDENT_EPOCHS, 1e-3, "Learning antecedents")
    if held_out:
        with torch.no_grad():
            units = (tenths / 10 for tenths in range(10, 26, 2))
            layers.about.unit = min(units, key=lambda unit: float(loss(held_out, unit)))


def _learn_omissions(net: OmissionNet, omissions: list[_Omission], words: Tensor) -> None:
    def loss(batch: Sequence[_Omission]) -> Tensor:
        scores = net(
            words[torch.tensor([x.words for x in batch])], joined([x.features for x in batch])
        )
        return binary_cross_entropy_with_logits(
            scores, torch.tensor([float(x.is_omitted) for x in batch])
        )

    _fit(net, [(omissions, _OMISSIONS_A_STEP)], loss, OMISSION_EPOCHS, 1e-3, "Learning omission")


def _anaphor(lesson: Lesson, starts: Sequence[int]) -> _Anaphor:
    draft, question, right = lesson
    options = [
        (starts[c.sentence] + c.mention.position, starts[c.referent.sentence] + c.referent.head)
        for c in question.candidates
    ]
    words = [starts[draft.number] + at for at in anaphor_words(question)]
    features = bags(option_features(question))
    return _Anaphor(words, torch.tensor([*options, (-1, -1)]), features, torch.tensor(right))


def _antecedent_loss(
    net: AntecedentNet, batch: Sequence[_Anaphor], words: Tensor, unit: float
) -> Tensor:
    """How unlikely it finds the right options, taken together."""
    sizes = [len(anaphor.options) for anaphor in batch]
    rows, places = torch.cat([anaphor.options for anaphor in batch]).unique(return_inverse=True)
    owners = torch.arange(len(batch)).repeat_interleave(torch.tensor(sizes))
    options = torch.cat([owners[:, None], places - 1], 1)  # The first row is the -1 of none.
    pointers = words[torch.tensor([anaphor.words for anaphor in batch])]
    scores = net(pointers, words[rows[1:]], options, joined([x.features for x in batch])) / unit
    table = pad_sequence(scores.split(sizes), batch_first=True, padding_value=-torch.inf)
    right = pad_sequence([anaphor.right for anaphor in batch], batch_first=True)
    return (table.logsumexp(1) - table.masked_fill(~right, -torch.inf).logsumexp(1)).mean()


def _fit(
    net: nn.Module,
    groups: Sequence[tuple[list[T], int]],
    loss: Callable[[Sequence[T]], Tensor],
    epochs: int,
    rate: float,
    what: str,
) -> None:
    """Each group of examples comes with the size of its batches."""
    chance, batches = random.Random(0), []
    for _ in range(epochs):
        epoch = []
        for examples, size in groups:
            chance.shuffle(examples)
            epoch += [examples[at : at + size] for at in range(0, len(examples), size)]
        batches += chance.sample(epoch, len(epoch))
    optimizer = torch.optim.AdamW(
        net.parameters(), rate, (0.9, 0.98), weight_decay=0.05, fused=True
    )
    net.train()
    for step, batch in enumerate(progress.track(batches, what)):
        done = (step + 1) / len(batches)
        optimizer.param_groups[0]["lr"] = rate * min(20 * done, 1.05 - done)
        optimizer.zero_grad()
        loss(batch).backward()
        nn.utils.clip_grad_norm_(net.parameters(), 2)
        optimizer.step()
    net.eval()
