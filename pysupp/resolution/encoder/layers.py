"""Our own layers over the encoder, and how they are stored."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import tee
from pathlib import Path

import torch
from msgspec import Struct
from torch import Tensor, nn

from pysupp.core.errors import InputError
from pysupp.language import Language
from pysupp.model.document import Sentence
from pysupp.resolution import weights
from pysupp.resolution.anaphora.judge import Judge
from pysupp.resolution.anaphora.plain_rules import PLAIN_JUDGE
from pysupp.resolution.encoder import DEFAULT, governors, pretrained
from pysupp.resolution.encoder.functions import EncoderArguments, FunctionNet, OmissionNet
from pysupp.resolution.encoder.governors import GovernorNet
from pysupp.resolution.encoder.references import AntecedentNet, EncoderJudge
from pysupp.resolution.record.lexicon import LearnedWords
from pysupp.resolution.record.record import Record
from pysupp.storage.files import StrPath
from pysupp.storage.model_files import read_model, write_model

[(KIND, VERSION)] = weights.LAYERS.items()


class About(Struct):
    """What is stored beside the layers' weights."""

    size: int
    """The length of a word's vector."""
    fingerprint: list[float]
    """A few weights of the encoder that the layers were trained on."""
    unit: float = 1.0
    """The score that stands for one unit of log-odds among antecedents, on new text."""
    has_antecedents: bool = True
    """Whether its corpus had coreference to learn from."""


class Layers(nn.Module):
    """A small net for each question that the steps ask."""

    def __init__(self, about: About, words: LearnedWords, version: int = VERSION) -> None:
        super().__init__()
        self.about, self.words = about, words
        self.register_buffer("mean", torch.zeros(about.size))
        self.register_buffer("spread", torch.ones(about.size))
        self.governors = GovernorNet(about.size)
        self.omissions, self.antecedents = OmissionNet(about.size), AntecedentNet(about.size)
        self.functions = FunctionNet(about.size) if version > 1 else None

    def standardized(self, vectors: Tensor) -> Tensor:
        """A few of the encoder's dimensions are a hundred times as large as the rest."""
        return (vectors - self.mean) / self.spread


class EncoderModel:
    """The encoder with our layers, as the ``Model`` that the steps ask."""

    def __init__(self, layers: Layers, encoder: pretrained.Encoder, language: Language) -> None:
        self._layers, self._vectors = layers.eval(), encoder.vectors()
        self.words = layers.words
        lender = weights.lending_weights(language)
        other = lender.judge if lender else None
        self.judge: Judge = other or PLAIN_JUDGE
        if layers.about.has_antecedents:
            self.judge = EncoderJudge(layers.antecedents, layers.about.unit, other)
        classifiers = lender.arguments if lender else None
        self.arguments = EncoderArguments(layers.functions, layers.omissions, classifiers)

    def read(self, sentences: Iterable[Sentence]) -> Iterator[tuple[Sentence, Tensor]]:
        """Each sentence of a document, with its words' vectors."""
        given, ahead = tee(sentences)
        forms = ([token.form for token in sentence.tokens] for sentence in ahead)
        for vectors, sentence in zip(self._vectors.of_document(forms), given, strict=True):
            yield sentence, self._layers.standardized(vectors)

    def attach(self, record: Record) -> None:
        governors.parse(self._layers.governors, record)


@lru_cache(maxsize=2)
def load(path: Path, source: str, language: Language) -> EncoderModel:
    layers, encoder = read(path), pretrained.load(source)
    pairs = zip(layers.about.fingerprint, encoder.fingerprint, strict=False)
    if any(abs(ours - theirs) > 0.01 for ours, theirs in pairs):
        cause = f"this is not the encoder that {path.name} was trained on"
        remedy = f"Name a copy of {DEFAULT}, or train layers for this one."
        raise InputError(source, None, cause, remedy)
    return EncoderModel(layers, encoder, language)


def read(path: StrPath) -> Layers:
    model = read_model(path, weights.LAYERS)
    with torch.random.fork_rng([]):  # New layers draw random weights, and the host must not notice.
        layers = Layers(
            model.data("about", About), model.data("lexicon", LearnedWords), model.version
        )
    stored = {name: model.array(name, *own.shape) for name, own in layers.state_dict().items()}
    layers.load_state_dict({name: torch.tensor(values) for name, values in stored.items()})
    return layers


def write(layers: Layers, path: StrPath) -> None:
    arrays = {name: values.half().numpy() for name, values in layers.state_dict().items()}
    members = {"about": layers.about, "lexicon": weights.storable(layers.words), **arrays}
    write_model(path, KIND, VERSION, members)
