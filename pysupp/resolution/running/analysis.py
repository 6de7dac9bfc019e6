"""From parsed sentences to the drafts on which resolvers work."""

import warnings
from collections.abc import Iterable, Iterator

from pysupp import language as languages
from pysupp.core.declarations import chunk_remedy
from pysupp.core.errors import SuppWarning
from pysupp.language import RESOLVER_MODEL, Language
from pysupp.model.document import Sentence
from pysupp.resolution import weights
from pysupp.resolution.drafting.draft import Draft, History
from pysupp.resolution.record.lexicon import LearnedWords, ResolutionLexicon
from pysupp.resolution.record.record import Record
from pysupp.resolution.steps import Steps
from pysupp.resolution.trees.view import View

_NO_MODEL = (
    "{} has no {}, so a resolver sees only the phrases and the roles that the grammar gives\n"
    "  To have clauses, subjects and objects, train one with: supp train resolver"
)


def drafts(sentences: Iterable[Sentence], chosen: Language | None) -> Iterator[Draft]:
    """The drafts of one document. If the language has weights, a flat parse is attached first."""
    history, steps, has_warned = History(), None, False
    for sentence in sentences:
        language = chosen or languages.of_text(sentence.language)
        model = weights.of_language(language) if language.file(RESOLVER_MODEL) else None
        words = ResolutionLexicon(language, model.words if model else LearnedWords())
        view = View(sentence, language)
        is_flat = not view.root.is_resolved and is_whole_sentence(sentence)
        if model and is_flat and not obstacle(sentence, view, language):
            steps = steps or Steps(model.arguments, fills_ellipsis=False, history=history)
            record = Record(sentence, view.root, words)
            model.attach(record)
            yield steps.draft(record, view.root, view)
        else:
            if is_flat and not model and not has_warned:
                warnings.warn(_NO_MODEL.format(language, RESOLVER_MODEL), SuppWarning, stacklevel=2)
                has_warned = True
            yield Draft(sentence, view.root, words, None, history, view.restored)


def obstacle(sentence: Sentence, view: View, language: Language) -> str | None:
    """What keeps a sentence from being attached and resolved."""
    if sentence.root is None:
        return "the sentence has not been parsed"
    if sentence.language not in ("", language.name):
        return f"the resolvers are for {language}, and the text is '{sentence.language}'"
    if "NP" not in sentence.declarations.chunk_labels.values():
        return f"the grammar has no NP chunks\n  {chunk_remedy('NP')}"
    if not any("type" in node.features for node in view.root.walk()) and _has_words(view):
        return (
            "no word has a type\n  Have the tagset state type, gender, number, person and mood,"
            f" with the values of '{language.tagset.name}'."
        )
    return None


def is_whole_sentence(sentence: Sentence) -> bool:
    """A parse that was asked to be one phrase stays that phrase."""
    category, declared = sentence.tree.category, sentence.declarations
    is_clause = declared.phrase_labels.get(category, "S") == "S"
    return is_clause and declared.chunk_labels.get(category) not in ("NP", "VP", "PP")


def _has_words(view: View) -> bool:
    """Whether it has several words of the categories that should have a type."""
    return sum(node.category in ("noun", "verb", "determiner") for node in view.root.walk()) > 1
