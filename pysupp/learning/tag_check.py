"""Telling a user whose text does not have the tags that learned rules match."""

import warnings
from collections.abc import Callable

from pysupp.core.errors import InputError, SuppWarning
from pysupp.model.document import Sentence

_ENOUGH_WORDS = 4


class TagCheck:
    """Refuses untagged text, and warns once of a sentence that seems to have another tagset."""

    def __init__(self, is_known: Callable[[str], object]) -> None:
        self._is_known = is_known
        self._has_warned = False

    def __call__(self, sentence: Sentence) -> Sentence:
        tokens = sentence.tokens
        if tokens and not tokens[0].tag:
            remedy = "Give tagged text, or tag it first with `supp tag`."
            raise InputError(sentence.file, sentence.line, "these rules need tagged words", remedy)
        if not self._has_warned and not any(self._is_known(token.tag) for token in tokens):
            tags = [token.tag for token in tokens if token.form.isalpha()]
            if len(tags) >= _ENOUGH_WORDS:
                self._has_warned = True
                message = (
                    f"no rule knows any tag at {sentence.file}:{sentence.line}"
                    f" ({', '.join(dict.fromkeys(tags[:_ENOUGH_WORDS]))}, ...)\n"
                    "  Give text with the tags of the training corpus, or a --tagger trained on it."
                )
                warnings.warn(message, SuppWarning, stacklevel=2)
        return sentence
