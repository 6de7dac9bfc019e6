"""Learning the shipped resolvers' weights from AnCora. The same corpus gives the same bytes."""

from collections.abc import Iterable, Sequence

from msgspec.structs import replace

import pysupp
from pysupp import progress
from pysupp.document import Sentence
from pysupp.errors import InputError, SuppError
from pysupp.files import StrPath
from pysupp.resolution import transitions, weights
from pysupp.resolution.attachment import Attachment
from pysupp.resolution.training import annotation, perceptron, references
from pysupp.resolution.units import take_apart
from pysupp.resolution.weights import Lexicon, Weights

PASSES, REHEARSAL_PASSES = 13, 2
_REMEDY = "Give the XML files of AnCora, which mark functions and coreference."

Document = list[Sentence]


def train(trees: Iterable[Sentence], output: StrPath) -> None:
    """Learn from sentences read from AnCora's XML, and write the model."""
    gold = _documents(progress.track(trees, "Reading trees"))
    parser = pysupp.load("es")
    parsed = [list(parser.stream(replace(s, root=None) for s in document)) for document in gold]
    lexicon = annotation.lexicon(sentence for document in gold for sentence in document)
    attached = _rehearsed(gold, parsed, lexicon)
    answers = list(zip(attached, map(annotation.References, gold), strict=True))
    moves = _moves(gold, parsed, PASSES, "Learning attachment")
    weights.write(references.learn(answers, Weights(lexicon, moves)), output)


def _documents(trees: Iterable[Sentence]) -> list[Document]:
    documents: list[Document] = []
    for sentence in trees:
        if sentence.root is None:
            raise InputError(sentence.file, sentence.line, "the sentence has no tree", _REMEDY)
        if sentence.number == 0 or not documents:
            documents.append([])
        documents[-1].append(replace(sentence, number=len(documents[-1])))
    nodes = (node for document in documents for s in document for node in s.tree.node.walk())
    if not any(node.category == "sn" and "entity" in node.features for node in nodes):
        raise SuppError(f"the corpus has no coreference to learn from\n  {_REMEDY}")
    return documents


def _rehearsed(gold: list[Document], parsed: list[Document], lexicon: Lexicon) -> list[Document]:
    """Each document attached by weights from the other half, so with the errors of new text."""
    halves = [
        Weights(lexicon, _moves(gold[half::2], parsed[half::2], REHEARSAL_PASSES, "Rehearsing"))
        for half in (1, 0)
    ]
    return [list(map(Attachment(halves[i % 2]), document)) for i, document in enumerate(parsed)]


def _moves(
    gold: Sequence[Document], parsed: Sequence[Document], passes: int, what: str
) -> transitions.Moves:
    examples = [
        (sentence, annotation.arcs(tree.tree.node, take_apart(sentence.tree.node, tree.tokens)[0]))
        for trees, sentences in zip(gold, parsed, strict=True)
        for tree, sentence in zip(trees, sentences, strict=True)
    ]
    return perceptron.learn(examples, passes, what)
