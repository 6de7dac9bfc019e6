"""Learning the shipped resolvers' weights from AnCora. The same corpus gives the same bytes."""

from collections.abc import Iterable, Sequence
from itertools import chain, repeat
from pathlib import Path

from pysupp.language import Language
from pysupp.model.document import Sentence
from pysupp.parsing.compilation import cache_folder
from pysupp.resolution import encoder, weights
from pysupp.resolution.analysis.words import Words
from pysupp.resolution.attachment.transitions import Moves
from pysupp.resolution.attachment.units import take_apart
from pysupp.resolution.training import annotation, perceptron, references
from pysupp.resolution.training.material import Document, Material, prepare
from pysupp.resolution.training.references import Text
from pysupp.resolution.weights import Weights
from pysupp.storage.files import StrPath

PASSES, REHEARSAL_PASSES = 13, (2, 5)


def train(
    trees: Iterable[Sentence],
    marked_files: Iterable[Path],
    output: StrPath,
    language: Language,
    encoder_source: str,
) -> None:
    """Write a model of weights, or one of layers if an encoder is named."""
    if encoder_source:
        encoder.check_installed()
        from pysupp.resolution.encoder import layers, pretrained
        from pysupp.resolution.training import encoder as encoder_training

        frozen = pretrained.load(encoder_source)
        material = prepare(trees, marked_files, language)
        layers.write(encoder_training.train(material, frozen, cache_folder() / "vectors"), output)
    else:
        words, gold, parsed, _ = material = prepare(trees, marked_files, language)
        moves = _moves(gold, parsed, words, PASSES, "Learning attachment")
        rehearsals = [_rehearsed(material, passes) for passes in REHEARSAL_PASSES]
        final = (text.attached(words, repeat(moves.parse)) for text in material.texts)
        # Omission turns on attachment's errors, so it sees each text with three sets of them.
        omission = references.learn_omission(chain(*rehearsals, final), words)
        learned = Weights(words.learned, moves, omission)
        weights.write(references.learn_antecedents(rehearsals[-1], learned, words), output)


def _rehearsed(material: Material, passes: int) -> list[Text]:
    """The texts with the errors of new text: each is attached by weights from the other half."""
    words, gold, parsed, texts = material
    halves = [
        _moves(gold[half::2], parsed[half::2], words, passes, "Rehearsing") for half in (1, 0)
    ]
    return [text.attached(words, repeat(halves[at % 2].parse)) for at, text in enumerate(texts)]


def _moves(
    gold: Sequence[Document], parsed: Sequence[Document], words: Words, passes: int, what: str
) -> Moves:
    examples = []
    for tree, sentence in zip(chain(*gold), chain(*parsed), strict=True):
        units, _ = take_apart(sentence.tree.node, sentence.tokens, words)
        examples.append((sentence, annotation.arcs(tree.tree.node, units)))
    return perceptron.learn(examples, words, passes, what)
