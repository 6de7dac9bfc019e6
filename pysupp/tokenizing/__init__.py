"""Dividing running text into sentences and words, by a language's rules."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache, partial
from typing import cast

from msgspec import Struct

from pysupp.core.errors import InputError
from pysupp.core.records import Offsets, Token
from pysupp.language import Language
from pysupp.language.analyser import Analyser
from pysupp.storage.files import StrPath
from pysupp.storage.model_files import TAGGER, ModelFile, read_model
from pysupp.tokenizing.joiner import Joiner, JoinerModel
from pysupp.tokenizing.splitter import Splitter, Word


class _Lexicon(Struct):
    """All that the joiner needs of a tagger's lexicon."""

    analyser: Analyser | None = None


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
    if _joiner_model(file) is None:
        remedy = "Train one on a corpus that joins multiwords, or leave the model out."
        raise InputError(file.path, None, "this model holds no tokenizer", remedy)
    return Tokenizer(Splitter(language.orthography), _joiner(language, file))


@lru_cache(maxsize=8)
def _default_tokenizer(language: Language) -> Tokenizer:
    joiner = None
    if language.orthography.multiwords:
        file = language.tagger_model if language.joins else None
        joiner = _joiner(language, file) if file else Joiner(language)
    return Tokenizer(Splitter(language.orthography), joiner)


def _joiner(language: Language, file: ModelFile) -> Joiner:
    return Joiner(language, _joiner_model(file), cache(partial(_analyser, file)))


def _analyser(file: ModelFile) -> Analyser | None:
    return file.data("lexicon", _Lexicon).analyser


def _joiner_model(file: ModelFile) -> JoinerModel | None:
    return file.data("joiner", cast("type[JoinerModel]", JoinerModel | None))


def _join(words: list[Word], joints: Sequence[int]) -> None:
    """Join the word at each of these places, which are in order, to the word before it."""
    for at in reversed(joints):
        (left, start, _), (right, _, end) = words[at - 1 : at + 1]
        words[at - 1 : at + 1] = [(f"{left}_{right}", start, end)]
