"""Giving words their tags and lemmas. Importing this is cheap: NumPy comes with the first model."""

import warnings
from collections.abc import Collection, Iterable
from functools import lru_cache

from msgspec.structs import replace

from pysupp.core.errors import SuppWarning
from pysupp.core.records import Token
from pysupp.language import Choice
from pysupp.language import load as load_language
from pysupp.model.document import Sentence
from pysupp.model.stages import Tagger
from pysupp.storage.files import StrPath
from pysupp.tagsets.shapes import synonym

__all__ = ["Tagger", "guess_lemma", "load", "train", "untagged"]


def load(
    model: StrPath | None = None,
    *,
    dictionary: StrPath | None = None,
    alternatives: int = 0,
    language: Choice | None = None,
) -> Tagger:
    """A model that ``train`` wrote, or else the tagger of a ``language``, by default Spanish.

    A word that comes with readings gets one of them, and so does a word in the ``dictionary``.
    An uncertain word keeps up to ``alternatives`` further readings, the likeliest first.
    The tagger is picklable and thread-safe.
    """
    from pysupp.tagging import hmm, perceptron, stored
    from pysupp.tagging.dictionary import Dictionary, read_dictionary
    from pysupp.tagging.model import ModelTagger

    wanted = None if model and language is None else load_language(language)
    found = stored.read(model, wanted) if model else stored.of_language(load_language(wanted))
    if wanted and found.language and found.language.name != wanted.name:
        message = f"{model} was trained for {found.language}, but the text is taken for {wanted}"
        warnings.warn(message, SuppWarning, stacklevel=2)
    file = found.file
    method = (hmm if file.data("method", str) == "hmm" else perceptron).load(file, found.lexicon)
    entries = file.data("dictionary", Dictionary)
    if dictionary is not None:
        entries |= read_dictionary(dictionary)
    return ModelTagger(method, entries, alternatives, wanted or found.language)


def train(
    sentences: Iterable[Sentence],
    output: StrPath,
    *,
    method: str = "perceptron",
    specialize: str | Collection[str] | None = None,
    size: int | None = None,
    dictionary: StrPath | None = None,
    language: Choice | None = None,
) -> Tagger:
    """Learn from tagged sentences, write the model to ``output``, and return its tagger.

    The method ``hmm`` gives states of their own to the words in ``specialize``, or to the first
    ``size`` (50) words by the criterion it names: ``closed`` (the default), ``frequent``,
    ``errors`` or ``none``. A ``dictionary`` is stored in the model. A ``language`` adds its
    paradigms, and from CoNLL-U its tagset chooses between UPOS and XPOS.
    """
    from pysupp.tagging import training

    named = None if language is None else load_language(language)
    settings = training.Settings(method, specialize, size, dictionary)
    training.train(sentences, output, settings, named)
    return load(output, language=named)


def untagged(sentence: Sentence) -> Sentence:
    """A sentence with only its forms left in its tokens, so that a tagger starts afresh."""
    return replace(sentence, tokens=tuple(Token(t.form, None, "") for t in sentence.tokens))


@lru_cache(maxsize=1 << 16)
def guess_lemma(form: str, tag: str, *, language: Choice | None = None) -> str:
    """The lemma of a word that has this tag, which may be short, in any case.

    The default ``language`` is Spanish, with PAROLE tags.
    """
    from pysupp.language.orthography import plain
    from pysupp.tagging import stored

    lexicon, form = stored.of_language(load_language(language)).lexicon, plain(form)
    return lexicon.lemma(form, lexicon.closest(form, synonym(tag.lower()))) or form
