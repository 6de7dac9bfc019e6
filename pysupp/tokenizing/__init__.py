"""Dividing running text into sentences and words, by a language's rules."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import cast

from pysupp.core.errors import InputError
from pysupp.core.records import Offsets, Token
from pysupp.language import Language
from pysupp.storage.files import StrPath
from pysupp.storage.model_files import TAGGER, ModelFile, read_model
from pysupp.tokenizing.joiner import Joiner, JoinerModel
from pysupp.tokenizing.splitter import Splitter
from pysupp.tokenizing.stops import Word
from pysupp.tokenizing.vocabulary import Vocabulary


@dataclass(frozen=True)
class Tokenizer:
    """A splitter of text into words, and what joins some of them, if the language does."""

    splitter: Splitter
    joiner: Joiner | None

    def sentences(self, lines: Iterable[str]) -> Iterator[tuple[tuple[Token, ...], Offsets]]:
        """The untagged tokens of each sentence, and the range of characters that each covers."""
        for words in self.splitter.split(lines):
            if self.joiner:
                _join(words, sorted(self.joiner.joints([word[0] for word in words])))
            yield tuple([Token(w[0], None, "") for w in words]), tuple([w[1:] for w in words])


def load(language: Language, model: StrPath | None = None) -> Tokenizer:
    """A language's tokenizer. It joins words as the corpus of its tagger or of ``model`` does."""
    if model is None or not language.joins:
        return _default_tokenizer(language)
    file = read_model(model, TAGGER)
    if (joining := _joiner_model(file)) is None:
        remedy = "Train one on a corpus that joins multiwords, or leave the model out."
        raise InputError(file.path, None, "this model holds no tokenizer", remedy)
    words = Vocabulary(language, file)
    return Tokenizer(Splitter(language.orthography, words), Joiner(language, joining, words))


@lru_cache(maxsize=8)
def _default_tokenizer(language: Language) -> Tokenizer:
    joiner, words = None, Vocabulary(language)
    if language.orthography.multiwords:
        file = language.tagger_model if language.joins else None
        joiner = Joiner(language, _joiner_model(file) if file else None, words)
    return Tokenizer(Splitter(language.orthography, words), joiner)


def _joiner_model(file: ModelFile) -> JoinerModel | None:
    return file.data("joiner", cast("type[JoinerModel]", JoinerModel | None))


def _join(words: list[Word], joints: Sequence[int]) -> None:
    """Join the word at each of these places, which are in order, to the word before it."""
    for at in reversed(joints):
        (left, start, _), (right, _, end) = words[at - 1 : at + 1]
        words[at - 1 : at + 1] = [(f"{left}_{right}", start, end)]
