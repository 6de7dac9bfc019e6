"""Sentences of words as they were written, of which a contraction stands for several tokens."""

from collections.abc import Sequence
from typing import NamedTuple

from pysupp.core.errors import InputError
from pysupp.core.records import Contraction, Token
from pysupp.formats.reading.common.source import Divisions, Source
from pysupp.model.document import Sentence


class WrittenWord(NamedTuple):
    """A word of the text, such as *del*, with its tokens, such as *de* and *el*."""

    form: str
    tokens: tuple[Token, ...]
    divisions: Divisions = ()


def sentence_of(source: Source, words: Sequence[WrittenWord], line: int) -> Sentence | InputError:
    """The next sentence. It lies in the divisions that hold both its first word and its last."""
    tokens: list[Token] = []
    contractions = []
    for word in words:
        if len(word.tokens) > 1 and word.form:
            contractions.append(Contraction(len(tokens), len(tokens) + len(word.tokens), word.form))
        tokens += word.tokens
    divisions = tuple(each for each in words[0].divisions if each in words[-1].divisions)
    return source.sentence(tokens, line, contractions=tuple(contractions), divisions=divisions)
