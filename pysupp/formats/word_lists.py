"""Sentences that a program holds as lists: of words, of (word, tag) pairs, or of such lists."""

from collections.abc import Iterable, Iterator, Sequence

from pysupp.core.errors import InputError
from pysupp.core.limits import MAX_SENTENCE_TOKENS
from pysupp.core.records import Token
from pysupp.model.document import Sentence

Word = str | tuple[str, str] | Token
Words = Iterable[Word] | Iterable[list[Word]]

_NAME = "<list>"
_REMEDY = "Give words, or (word, tag) tuples, with a list around each of several sentences."


def read(given: Words) -> Iterator[Sentence]:
    if isinstance(given, bytes) or not isinstance(given, Iterable):
        raise TypeError(f"expected text, not {type(given).__name__}; pysupp.read() reads files")
    items = list(given)
    rows = [item for item in items if isinstance(item, list)]
    sentences: Sequence[Sequence[object]] = rows if len(rows) == len(items) else [items]
    for number, words in enumerate(filter(None, sentences)):
        if len(words) > MAX_SENTENCE_TOKENS:
            cause = f"the sentence has over {MAX_SENTENCE_TOKENS:,} words"
            raise InputError(_NAME, number + 1, cause, _REMEDY)
        tokens = tuple(_token(word, number + 1) for word in words)
        yield Sentence(tokens, _NAME, number, _NAME, number + 1)


def _token(word: object, line: int) -> Token:
    match word:
        case Token():
            return word
        case str() if word.strip():
            return Token(word, None, "")
        case tuple((str(form), str(tag))) if form.strip():
            return Token(form, None, tag)
    raise InputError(_NAME, line, f"{word!r} is no word", _REMEDY)
