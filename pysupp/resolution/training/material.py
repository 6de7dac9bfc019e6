"""All that the resolvers learn from: a treebank, our own parses of it, and marked texts."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from msgspec.structs import replace

from pysupp.annotation import marked
from pysupp.annotation.coreference import References
from pysupp.core import progress
from pysupp.core.errors import InputError, SuppError
from pysupp.formats import read_string
from pysupp.language import Language
from pysupp.model.document import Sentence
from pysupp.parsing.assembly import assemble
from pysupp.resolution.record.lexicon import LearnedWords, ResolutionLexicon
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.segmentation import take_apart
from pysupp.resolution.record.units import TOP, attach
from pysupp.resolution.training import annotation, vocabulary
from pysupp.resolution.training.annotation import Syntax
from pysupp.resolution.trees.view import View

_REMEDY = "Give the XML files of AnCora, which mark functions and coreference."

Document = list[Sentence]
Arcs = list[tuple[int, str, float]]
"""The governor, the relation and the confidence of each unit of a sentence."""


class Text(NamedTuple):
    """A document as the grammar parses it, with its answers."""

    sentences: Document
    references: References
    syntax: list[Syntax]
    """The right arcs and functions of each sentence. A marked text has none."""

    def attached(
        self,
        words: ResolutionLexicon,
        model: Callable[[Record], None],
        contexts: Iterable[Any] = (),
    ) -> "AttachedText":
        """The text with the arcs that a model draws, given each sentence's context, if any."""
        arcs, contexts = [], list(contexts) or [None] * len(self.sentences)
        for sentence, context in zip(self.sentences, contexts, strict=True):
            record = Record(sentence, sentence.tree.node, words, context)
            model(record)
            arcs.append(_arcs_of(record))
        return AttachedText(self, words, arcs, contexts)


class AttachedText(NamedTuple):
    """A text with a model's arcs, errors and all. Later steps change a record, so it keeps none."""

    text: Text
    words: ResolutionLexicon
    arcs: list[Arcs]
    contexts: list[Any]

    def records(self) -> Iterator[Record]:
        """A new record of each sentence, with those arcs."""
        for sentence, arcs, context in zip(
            self.text.sentences, self.arcs, self.contexts, strict=True
        ):
            record = Record(sentence, sentence.tree.node, self.words, context)
            pairs = zip(record.units, arcs, strict=True)
            for unit, (governor, relation, confidence) in sorted(
                pairs, key=lambda x: abs(x[0].place - x[1][0])
            ):
                unit.confidence = confidence
                if governor != TOP:
                    attach(unit, record.units[governor], relation)
            yield record

    def changed(self, change: Callable[[Record], None]) -> "AttachedText":
        """The text with the arcs that a further step leaves."""
        arcs = []
        for record in self.records():
            change(record)
            arcs.append(_arcs_of(record))
        return self._replace(arcs=arcs)


def _arcs_of(record: Record) -> Arcs:
    return [(unit.governor, unit.relation, unit.confidence) for unit in record.units]


class Material(NamedTuple):
    """The treebank's texts and then the marked ones, with what they say of single words."""

    words: ResolutionLexicon
    texts: list[Text]


def prepare(
    trees: Iterable[Sentence], marked_files: Iterable[Path], language: Language
) -> Material:
    pipeline = assemble(language.grammar)

    def parsed(sentences: Iterable[Sentence]) -> Document:
        return [replace(s, root=View(s, language).root) for s in pipeline.stream(sentences)]

    own = [
        Text(sentences, references, [])
        for path in marked_files
        for sentences, references in marked.read(path, lambda x: parsed(read_string(x, "text")))
    ]
    gold = _documents(progress.track(trees, "Reading trees"))
    learned = vocabulary.learn(chain(*gold), ResolutionLexicon(language, LearnedWords()))
    words, texts = ResolutionLexicon(language, learned), []
    for document in gold:
        sentences = parsed(replace(tree, root=None) for tree in document)
        syntax = [
            annotation.syntax(tree.tree.node, take_apart(ours.tree.node, ours.tokens, words)[0])
            for tree, ours in zip(document, sentences, strict=True)
        ]
        texts.append(Text(sentences, References.of_trees(document), syntax))
    return Material(words, texts + own)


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
