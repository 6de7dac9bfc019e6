"""Training our layers on the frozen encoder's vectors, which are computed once and kept on disk."""

import random
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import accumulate, chain
from pathlib import Path
from typing import NamedTuple, TypeVar

import torch
from torch import Tensor, nn
from torch.nn.functional import binary_cross_entropy_with_logits, cross_entropy
from torch.nn.utils.rnn import pad_sequence

from pysupp.core import progress
from pysupp.resolution.arguments.model import ArgumentModel
from pysupp.resolution.encoder import governors
from pysupp.resolution.encoder.features import Bags, bags, joined
from pysupp.resolution.encoder.functions import LABELS, EncoderArguments
from pysupp.resolution.encoder.governors import RELATIONS, GovernorNet, Row
from pysupp.resolution.encoder.layers import About, Layers
from pysupp.resolution.encoder.pretrained import Encoder
from pysupp.resolution.encoder.references import (
    WIDE,
    AntecedentNet,
    anaphor_words,
    option_features,
)
from pysupp.resolution.record.segmentation import take_apart
from pysupp.resolution.record.units import TOP
from pysupp.resolution.training.functions import OMITTED, Case, cases_of
from pysupp.resolution.training.material import AttachedText, Material
from pysupp.resolution.training.references import Lesson, lessons_of

T = TypeVar("T")

GOVERNOR_EPOCHS, FUNCTION_EPOCHS, OMISSION_EPOCHS, ANTECEDENT_EPOCHS = 8, 4, 2, 3
_UNITS_A_STEP, _CASES_A_STEP, _ANAPHORS_A_STEP = 320, 64, 32
_HELD_OUT = 12  # One text in so many shows how far the antecedents' scores can be trusted.
_IGNORED = -100


class Vectors(NamedTuple):
    """The vectors of all the words, and the row at which each sentence of each text starts."""

    words: Tensor
    starts: list[list[int]]


class _Tree(NamedTuple):
    row: Row
    governors: Tensor
    relations: Tensor


class _Case(NamedTuple):
    words: list[int]
    """The rows of the words that tell most."""
    features: Bags
    label: str


class _Anaphor(NamedTuple):
    words: list[int]
    options: Tensor
    """For each candidate, the rows of its word and of its referent's head."""
    features: Bags
    right: Tensor


def train(material: Material, encoder: Encoder, cache: Path, has_links: bool) -> Layers:
    with torch.random.fork_rng([]):
        torch.manual_seed(0)
        layers, vectors = encode(material, encoder, cache)
        learn_governors(layers.governors, material, vectors)
        texts = attached(layers.governors, material, vectors)
        arguments = learn_arguments(layers, texts, vectors)
        layers.about.has_antecedents = has_links
        if has_links:
            learn_antecedents(layers, texts, arguments, vectors)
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
    sentences = (
        each
        for text, starts in zip(material.texts, vectors.starts, strict=True)
        for each in zip(text.syntax, text.sentences, starts, strict=False)
    )
    for (arcs, _), sentence, start in sentences:
        units, _ = take_apart(sentence.tree.node, sentence.tokens, material.words)
        if 0 < len(units) <= governors.LONGEST:
            found = [arcs[at][:2] if at in arcs else (TOP, "") for at in range(len(units))]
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


def attached(net: GovernorNet, material: Material, vectors: Vectors) -> list[AttachedText]:
    """The texts as the net attaches them. With dropout, it makes errors on these texts too."""
    net.train()
    texts = [
        text.attached(
            material.words, partial(governors.parse, net), (vectors.words[at:] for at in starts)
        )
        for text, starts in zip(
            progress.track(material.texts, "Attaching texts"), vectors.starts, strict=True
        )
    ]
    net.eval()
    return texts


def learn_arguments(layers: Layers, texts: list[AttachedText], vectors: Vectors) -> ArgumentModel:
    """Train the nets of functions and of omission. The second learns from the first's errors."""
    functions, omissions = layers.functions, layers.omissions
    assert functions is not None
    model = EncoderArguments(functions, omissions, None)

    def inputs(batch: Sequence[_Case]) -> tuple[Tensor, Bags]:
        words = vectors.words[torch.tensor([case.words for case in batch])]
        return words, joined([case.features for case in batch])

    def function_loss(batch: Sequence[_Case]) -> Tensor:
        right = torch.tensor([LABELS.index(case.label) for case in batch])
        return cross_entropy(functions(*inputs(batch)), right)

    def omission_loss(batch: Sequence[_Case]) -> Tensor:
        right = torch.tensor([float(case.label == OMITTED) for case in batch])
        return binary_cross_entropy_with_logits(omissions(*inputs(batch)), right)

    asked = (cases_of(text, None) for text in texts)
    cases = _numbered((own.phrases + own.clitics for own in asked), vectors)
    _fit(
        functions, [(cases, _CASES_A_STEP)], function_loss, FUNCTION_EPOCHS, 2e-3, "Learning roles"
    )
    cases = _numbered((cases_of(text, model).omissions for text in texts), vectors)
    _fit(
        omissions,
        [(cases, _CASES_A_STEP)],
        omission_loss,
        OMISSION_EPOCHS,
        1e-3,
        "Learning omission",
    )
    return model


def _numbered(texts: Iterable[list[Case]], vectors: Vectors) -> list[_Case]:
    found: list[_Case] = []
    for cases, starts in zip(texts, vectors.starts, strict=True):
        for (features, label, weight), sentence, words in cases:
            rows = [starts[sentence] + at for at in words]
            found += [_Case(rows, bags([features]), label)] * weight
    return found


def learn_antecedents(
    layers: Layers, texts: list[AttachedText], arguments: ArgumentModel, vectors: Vectors
) -> None:
    anaphors: list[_Anaphor] = []
    held_out: list[_Anaphor] = []
    for number, text in enumerate(progress.track(texts, "Resolving texts")):
        lessons = lessons_of(text, arguments, None, WIDE)
        own = [_anaphor(lesson, vectors.starts[number]) for lesson in lessons]
        (anaphors if (number + 1) % _HELD_OUT else held_out).extend(
            own * text.text.references.weight
        )

    def loss(batch: Sequence[_Anaphor], unit: float = 1) -> Tensor:
        return _antecedent_loss(layers.antecedents, batch, vectors.words, unit)

    groups = [(anaphors, _ANAPHORS_A_STEP)]
    _fit(layers.antecedents, groups, loss, ANTECEDENT_EPOCHS, 1e-3, "Learning antecedents")
    if held_out:
        with torch.no_grad():
            units = (tenths / 10 for tenths in range(10, 26, 2))
            layers.about.unit = min(units, key=lambda unit: float(loss(held_out, unit)))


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
