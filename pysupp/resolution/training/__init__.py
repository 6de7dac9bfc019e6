"""Learning the shipped resolvers' weights from a corpus. The same corpus gives the same bytes."""

import warnings
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from pysupp.core.errors import SuppWarning
from pysupp.language import Language
from pysupp.model.document import Sentence
from pysupp.parsing.compilation import cache_folder
from pysupp.resolution import encoder, weights
from pysupp.resolution.attachment.review import Options, review
from pysupp.resolution.attachment.transitions import Moves
from pysupp.resolution.record.functions import OF_CLITICS, OF_PHRASES
from pysupp.resolution.record.lexicon import ResolutionLexicon
from pysupp.resolution.record.units import Unit
from pysupp.resolution.training import perceptron, references
from pysupp.resolution.training.annotation import Arcs
from pysupp.resolution.training.functions import OMITTED, cases_of, examples
from pysupp.resolution.training.material import AttachedText, Material, Text, prepare
from pysupp.resolution.training.ranking import Choice, fit, fit_classifier
from pysupp.resolution.weights import Weights
from pysupp.storage.files import StrPath

PASSES, REHEARSAL_PASSES = 13, 5
_SMALL = 3_000  # Sentences.
REVIEW_PENALTY, PHRASE_PENALTY, CLITIC_PENALTY, OMISSION_PENALTY = 10.0, 4.0, 3.0, 4.0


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
        from pysupp.resolution.training import encoder_layers

        frozen = pretrained.load(encoder_source)
        material = prepare(trees, marked_files, language)
        cache = cache_folder() / "vectors"
        layers.write(encoder_layers.train(material, frozen, cache, has_links(material)), output)
    else:
        material = prepare(trees, marked_files, language)
        moves = _moves(material.texts, material.words, PASSES, "Learning attachment")
        texts = rehearsed(material)
        learned = learn_review(texts, Weights(material.words.learned, moves))
        texts = [text.changed(learned.review) for text in texts]
        learned = learn_arguments(texts, learned)
        if has_links(material):
            learned = references.learn_antecedents(texts, learned)
        weights.write(learned, output)


def has_links(material: Material) -> bool:
    """Whether any text marks coreference. If none does, say what will stand in for it."""
    found = any(text.references.entities for text in material.texts)
    if not found:
        message = (
            "the corpus marks no coreference, so plain rules of agreement and salience will link"
            " pronouns\n  To learn links, add CoNLL-U with Entity=, CoNLL-2012 or marked text."
        )
        warnings.warn(message, SuppWarning, stacklevel=4)
    return found


def rehearsed(material: Material) -> list[AttachedText]:
    """The texts with the errors of new text: each is attached by weights that never saw it.

    Half of a large corpus learns nearly as well as the whole. A small one needs more parts.
    """
    words, texts = material
    parts = 2 if sum(len(text.syntax) for text in texts) > _SMALL else 5
    models = []
    for part in range(parts):
        others = [text for at, text in enumerate(texts) if at % parts != part]
        models.append(Weights(words.learned, _moves(others, words, REHEARSAL_PASSES, "Rehearsing")))
    return [text.attached(words, models[at % parts].attach) for at, text in enumerate(texts)]


def learn_review(texts: Sequence[AttachedText], learned: Weights) -> Weights:
    """Add the preferences among the governors of PPs and relative clauses."""
    choices: list[Choice] = []

    def note(arcs: Arcs, unit: Unit, options: Options) -> list[float]:
        right = [unit.place in arcs and arcs[unit.place].governor == x.place for x in options]
        if any(right):
            choices.append(Choice(list(options.values()), right))
        return [float(above.place == unit.governor) for above in options]

    for text in texts:
        for record, syntax in zip(text.records(), text.text.syntax, strict=False):
            review(record, partial(note, syntax.arcs))
    return replace(learned, governors=fit(choices, REVIEW_PENALTY))


def learn_arguments(texts: Sequence[AttachedText], learned: Weights) -> Weights:
    """Add the models of ``arguments``. The later two learn from the first one's errors."""
    cases = [cases_of(text, None).phrases for text in texts if text.text.syntax]
    learned = replace(
        learned, phrases=fit_classifier(list(examples(cases)), OF_PHRASES, PHRASE_PENALTY)
    )
    cases = [cases_of(text, learned.arguments).clitics for text in texts]
    learned = replace(
        learned, clitics=fit_classifier(list(examples(cases)), OF_CLITICS, CLITIC_PENALTY)
    )
    choices = [
        Choice([features, ()], [label == OMITTED, label != OMITTED], weight)
        for features, label, weight in examples(
            cases_of(x, learned.arguments).omissions for x in texts
        )
    ]
    return replace(learned, omission=fit(choices, OMISSION_PENALTY))


def _moves(texts: Sequence[Text], words: ResolutionLexicon, passes: int, what: str) -> Moves:
    examples = [
        (sentence, syntax.arcs)
        for text in texts
        for sentence, syntax in zip(text.sentences, text.syntax, strict=False)
    ]
    return perceptron.learn(examples, words, passes, what)
