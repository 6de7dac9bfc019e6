"""All that the resolvers learn from: a corpus, our own parses of it, and marked texts."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from msgspec.structs import replace

from pysupp.annotation import marked
from pysupp.annotation.ancora import is_ancora_tree
from pysupp.annotation.coreference import References
from pysupp.core import progress
from pysupp.core.errors import InputError, SuppError
from pysupp.core.parsed import by_document
from pysupp.core.records import Token
from pysupp.formats import read_string
from pysupp.formats.common.conllu import HEAD, word_rows
from pysupp.formats.common.rows import ABSENT
from pysupp.language import Language
from pysupp.model.document import Sentence
from pysupp.parsing.assembly import assemble
from pysupp.resolution.record.lexicon import LearnedWords, ResolutionLexicon
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.segmentation import take_apart
from pysupp.resolution.record.units import TOP, attach
from pysupp.resolution.training import annotation, dependencies, vocabulary
from pysupp.resolution.training.annotation import Syntax
from pysupp.resolution.training.retagging import retagged
from pysupp.resolution.trees.view import View
from pysupp.treebanks import checked_tree

_REMEDY = "Give a treebank in CoNLL-U or AnCora's XML. Coreference may come in CoNLL-2012."
_FEWEST_TEXTS = 20

Document = list[Sentence]
Arcs = list[tuple[int, str, float]]
"""The governor, the relation and the confidence of each unit of a sentence."""


class Text(NamedTuple):
    """A document as the grammar parses it, with its answers."""

    sentences: Document
    references: References
    syntax: list[Syntax]
    """The right arcs and functions of each sentence. A text with no trees has none."""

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
    corpus: Iterable[Sentence], marked_files: Iterable[Path], language: Language
) -> Material:
    pipeline = assemble(language.grammar, language=language)

    def parsed(sentences: Iterable[Sentence]) -> Document:
        return [replace(s, root=View(s, language).root) for s in pipeline.stream(sentences)]

    own = [
        Text(sentences, references, [])
        for path in marked_files
        for sentences, references in marked.read(path, lambda x: parsed(read_string(x, "text")))
    ]
    gold = _documents(progress.track(corpus, "Reading the corpus"))
    plain_words = ResolutionLexicon(language, LearnedWords())
    counts, texts = vocabulary.Vocabulary(plain_words), []
    tagged = list(zip(gold, _tagged(gold, language), strict=True))
    for document, bare in progress.track(tagged, "Parsing the corpus"):
        sentences = parsed(bare)
        read = _of_ancora if document[0].root else _of_conllu
        texts.append(read(document, sentences, counts))
    if not any(text.syntax for text in texts):
        raise SuppError(f"the corpus has no trees to learn from\n  {_REMEDY}")
    return Material(ResolutionLexicon(language, counts.learned()), texts + own)


def _tagged(gold: list[Document], language: Language) -> list[Document]:
    """The documents as the grammar is to get them. CoNLL-U takes a tagger's tags for its own."""
    found = [[_as_tagged(sentence, language) for sentence in own] for own in gold]
    places = [at for at, own in enumerate(found) if own[0].conllu and own[0].tokens[0].tag]
    own_tags = (x for at in places for s in found[at][:1] for x in s.tokens)
    if language.tagger_model and all(language.tagset.knows(token.tag) for token in own_tags):
        for at, own in zip(places, retagged([found[at] for at in places], language), strict=True):
            found[at] = own
    return found


def _as_tagged(gold: Sentence, language: Language) -> Sentence:
    """A sentence with no analysis but its tags: its XPOS, if the language's tagger gives those."""
    tokens = gold.tokens
    if all(language.tagset.knows(token.xpos) for token in tokens):
        tokens = tuple(Token(token.form, token.lemma, token.xpos) for token in tokens)
    return replace(gold, tokens=tokens, root=None, spans=())


def _of_ancora(trees: Document, sentences: Document, counts: vocabulary.Vocabulary) -> Text:
    syntax = []
    for tree, ours in zip(trees, sentences, strict=True):
        if tree.root is None or not is_ancora_tree(tree.root):
            raise InputError(tree.file, tree.line, "this tree is not one of AnCora's", _REMEDY)
        counts.add_constituents(tree)
        units, _ = take_apart(ours.tree.node, ours.tokens, counts.words)
        syntax.append(annotation.syntax(tree.root, units))
    return Text(sentences, References.of_trees(trees), syntax)


def _of_conllu(given: Document, sentences: Document, counts: vocabulary.Vocabulary) -> Text:
    """A document of CoNLL-U or CoNLL-2012, with trees, coreference or both."""
    references, syntax = References.of_corefud(sentences), []
    counts.add_chains(sentences, references)
    has_trees = any(row[HEAD] != ABSENT for row in word_rows(given[0]))
    if not (has_trees or references.entities):
        raise InputError(given[0].file, given[0].line, "the sentence has no tree", _REMEDY)
    for gold, ours in zip(given, sentences, strict=True) if has_trees else ():
        tree = dependencies.Dependencies(gold.tokens, checked_tree(gold).arcs)
        record = Record(ours, ours.tree.node, counts.words)
        counts.add_dependencies(tree, record)
        syntax.append(dependencies.syntax(tree, record))
        references.omitted |= {
            (ours.number, x) for x in dependencies.omitted_subjects(tree, record)
        }
    return Text(sentences, references, syntax)


def _documents(corpus: Iterable[Sentence]) -> list[Document]:
    """A corpus that marks hardly any documents is cut up, so that parts can be held out."""
    documents = [list(document) for document in by_document(corpus)]
    has_chains = any("Entity=" in x for own in documents for s in own for x in s.conllu)
    if len(documents) < _FEWEST_TEXTS and not has_chains:
        size = max(sum(map(len, documents)) // _FEWEST_TEXTS, 1)
        documents = [
            own if own[0].root else own[at : at + size]
            for own in documents
            for at in range(0, 1 if own[0].root else len(own), size)
        ]
    return [[replace(s, number=at) for at, s in enumerate(own)] for own in documents]
