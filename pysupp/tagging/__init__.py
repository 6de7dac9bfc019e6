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
    """Load a model that ``train`` wrote, or else the tagger of a language.

    Args:
        model: The model's file. Without one, the language's own tagger is loaded.
        dictionary: A file in FreeLing's format. A word that it lists gets one of its readings.
        alternatives: How many further readings an uncertain word keeps, the likeliest first.
        language: A name or a folder. The default is the model's language, or else Spanish.

    Returns:
        A picklable, thread-safe tagger. A word that comes with readings gets one of them.

    Example:
        >>> from pysupp import formats, tagging
        >>> [sentence] = tagging.load().tag(formats.read_string("Los gatos duermen."))
        >>> [token.lemma for token in sentence.tokens]
        ['el', 'gato', 'dormir', '.']
    """
    from pysupp.tagging import hmm, perceptron, stored
    from pysupp.tagging.dictionary import Dictionary, read_dictionary
    from pysupp.tagging.model import ModelTagger

    wanted = load_language(language) if language is not None or not model else None
    found = stored.read(model, wanted) if model else stored.of_language(load_language(wanted))
    if wanted and found.language and found.language.name != wanted.name:
        message = f"{model} was trained for {found.language}, but the text is taken for {wanted}"
        warnings.warn(message, SuppWarning, stacklevel=2)
    file = found.file
    load_method = hmm.load if file.data("method", str) == "hmm" else perceptron.load
    method = load_method(file, found.lexicon)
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
    """Learn a tagger from tagged sentences, and write its model.

    Args:
        sentences: The corpus. Its lemmas and CoNLL-U features are learned too, if it has them.
        output: The file to write.
        method: ``perceptron`` or ``hmm``.
        specialize: For ``hmm``, the words that get states of their own, or the criterion that
            chooses them: ``closed`` (the default), ``frequent``, ``errors`` or ``none``.
        size: How many words the criterion chooses; 50 by default.
        dictionary: A file in FreeLing's format, to be stored in the model.
        language: A name or a folder. It adds its paradigms, and from CoNLL-U its tagset chooses
            between UPOS and XPOS.

    Returns:
        The new model's tagger.

    Example:
        >>> from pysupp import formats, tagging
        >>> corpus = formats.read_string("Owls/NNS hunt/VBP ./.", "wordtag")
        >>> tagger = tagging.train(corpus, "owls.model", method="hmm")
        >>> [sentence] = tagger.tag(formats.read_string("Owls hunt", "words"))
        >>> [token.tag for token in sentence.tokens]
        ['NNS', 'VBP']
    """
    from pysupp.tagging import training

    named = None if language is None else load_language(language)
    training.train(
        sentences,
        output,
        named,
        method=method,
        specialize=specialize,
        size=size,
        dictionary=dictionary,
    )
    return load(output, language=named)


def untagged(sentence: Sentence) -> Sentence:
    """Strip a sentence's tokens down to their forms, so that a tagger starts afresh.

    Args:
        sentence: Any sentence.

    Returns:
        A copy whose tokens have no tags, lemmas or further readings.

    Example:
        >>> from pysupp import formats, tagging
        >>> [sentence] = formats.read_string("Owls/NNS hunt/VBP", "wordtag")
        >>> [(token.form, token.tag) for token in tagging.untagged(sentence).tokens]
        [('Owls', ''), ('hunt', '')]
    """
    return replace(sentence, tokens=tuple(Token(t.form, None, "") for t in sentence.tokens))


@lru_cache(maxsize=1 << 16)
def guess_lemma(form: str, tag: str, *, language: Choice | None = None) -> str:
    """Find the lemma of a word whose tag is known.

    Args:
        form: The word.
        tag: Its tag, which may be short, in any letter case.
        language: A name or a folder. The default is Spanish, with PAROLE tags.

    Returns:
        The lemma, or the form if the language's tagger learned no lemmas.

    Example:
        >>> guess_lemma("vino", "VMI"), guess_lemma("vino", "NC")
        ('venir', 'vino')
    """
    from pysupp.language.orthography import plain
    from pysupp.tagging import stored

    lexicon, form = stored.of_language(load_language(language)).lexicon, plain(form)
    return lexicon.lemma(form, lexicon.closest(form, synonym(tag.lower()))) or form
