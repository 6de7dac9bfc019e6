"""Giving words their tags and lemmas. Importing this is cheap: NumPy comes with the first model."""

from collections.abc import Collection, Iterable, Iterator
from functools import lru_cache
from typing import Protocol, runtime_checkable

from msgspec.structs import replace

from pysupp.document import Sentence
from pysupp.files import StrPath
from pysupp.records import Token

__all__ = ["Tagger", "guess_lemma", "load", "train", "untagged"]

_ARTICLES = {"td": "da", "ti": "di"}  # LEXESP's older tags.


@runtime_checkable
class Tagger(Protocol):
    """Anything that can stand between a reader and a parser."""

    def tag(self, sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        """The same sentences in the same order, with a tag on every token."""


def load(
    model: StrPath | None = None, *, dictionary: StrPath | None = None, alternatives: int = 0
) -> Tagger:
    """The shipped Spanish tagger, or one that ``train`` wrote. It is picklable and thread-safe.

    A word that comes with readings gets one of them, and so does a word in the ``dictionary``.
    An uncertain word keeps up to ``alternatives`` further readings, the likeliest first.
    """
    from pysupp.tagging import hmm, perceptron, stored
    from pysupp.tagging.dictionary import Dictionary, read_dictionary
    from pysupp.tagging.lexicon import Lexicon
    from pysupp.tagging.model import ModelTagger

    file = stored.shipped_model() if model is None else stored.open_model(model)
    lexicon = stored.shipped_lexicon() if model is None else file.data("lexicon", Lexicon)
    method = (hmm if file.data("method", str) == "hmm" else perceptron).load(file, lexicon)
    entries = file.data("dictionary", Dictionary)
    if dictionary is not None:
        entries |= read_dictionary(dictionary)
    return ModelTagger(method, entries, alternatives)


def train(
    sentences: Iterable[Sentence],
    output: StrPath,
    *,
    method: str = "perceptron",
    specialize: str | Collection[str] | None = None,
    size: int | None = None,
    dictionary: StrPath | None = None,
) -> Tagger:
    """Learn from tagged sentences, write the model to ``output``, and return its tagger.

    The method ``hmm`` gives states of their own to the words in ``specialize``, or to the first
    ``size`` (50) words by the criterion it names: ``closed`` (the default), ``frequent``,
    ``errors`` or ``none``. A ``dictionary`` is stored in the model.
    """
    from pysupp.tagging import training

    training.train(sentences, output, method, specialize, size, dictionary)
    return load(output)


def untagged(sentence: Sentence) -> Sentence:
    """A sentence with only its forms left in its tokens, so that a tagger starts afresh."""
    return replace(sentence, tokens=tuple(Token(t.form, None, "") for t in sentence.tokens))


@lru_cache(maxsize=1 << 16)
def guess_lemma(form: str, tag: str) -> str:
    """The lemma of a Spanish word that has this PAROLE tag, which may be short, in any case."""
    from pysupp.tagging import spanish, stored

    lexicon, form, tag = stored.shipped_lexicon(), spanish.plain(form), tag.lower()
    label = lexicon.closest(form, _ARTICLES.get(tag[:2], tag))
    return lexicon.lemma(form, label) or form
