"""All that the resolvers learn from: a treebank, our own parses of it, and marked texts."""

from collections.abc import Iterable
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace

from pysupp.annotation.coreference import References
from pysupp.core import progress
from pysupp.core.errors import InputError, SuppError
from pysupp.formats import read_string
from pysupp.language import Language
from pysupp.model.document import Sentence
from pysupp.parsing.assembly import assemble
from pysupp.resolution.analysis.view import View
from pysupp.resolution.analysis.words import LearnedWords, Words
from pysupp.resolution.training import marked, vocabulary
from pysupp.resolution.training.references import Text

_REMEDY = "Give the XML files of AnCora, which mark functions and coreference."
Document = list[Sentence]


class Material(NamedTuple):
    """All that is learned from."""

    words: Words
    gold: list[Document]
    parsed: list[Document]
    """The same documents, as the grammar parses them."""
    texts: list[Text]
    """Those and then the marked texts, with their answers."""


def prepare(
    trees: Iterable[Sentence],
    marked_files: Iterable[Path],
    language: Language,
) -> Material:
    pipeline = assemble(language.grammar)

    def viewed(sentences: Iterable[Sentence]) -> Document:
        return [replace(s, root=View(s, language).root) for s in pipeline.stream(sentences)]

    own = [
        x
        for path in marked_files
        for x in marked.read(path, lambda t: viewed(read_string(t, "text")))
    ]
    gold = _documents(progress.track(trees, "Reading trees"))
    parsed = [viewed(replace(s, root=None) for s in document) for document in gold]
    learned = vocabulary.learn(chain(*gold), Words(language, LearnedWords()))
    answered = [*zip(parsed, map(References.of_trees, gold), strict=True), *own]
    texts = [Text(*pair) for pair in answered]
    return Material(Words(language, learned), gold, parsed, texts)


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
