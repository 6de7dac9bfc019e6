"""Noticing that a file is in another language than its grammar."""

import warnings
from collections.abc import Sequence
from itertools import islice

from pysupp import language as languages
from pysupp.core.errors import SuppWarning
from pysupp.language import Language
from pysupp.model.document import Sentence

SAMPLE_WORDS = 300
SMALLEST_SHARE = 0.05
"""The other language's common words must be this share of the sample, and twice the expected's."""


FEWEST_WORDS = 10
"""A user's language may be akin to a shipped one, and so share a few of its common words."""


def warn_if_foreign(
    opening: Sequence[Sentence], expected: Language, done: str = "parsed", option: str = "grammar"
) -> None:
    """Warn if a file's first words seem to be in another language, and name the option to use."""
    forms = [t.form.lower() for t in islice((t for s in opening for t in s.tokens), SAMPLE_WORDS)]
    if other := likelier_language(forms, expected):
        message = (
            f"{opening[0].file} seems to be in {other}, but is {done} as {expected}\n"
            f"  If it is, use --{option} {other.name}."
        )
        warnings.warn(message, SuppWarning, stacklevel=2)


def likelier_language(forms: Sequence[str], expected: Language) -> Language | None:
    """A shipped language whose common words far outnumber those of the expected one."""

    def count(language: Language) -> int:
        return sum(map(language.manifest.common_words.__contains__, forms))

    best = max(languages.shipped().values(), key=count)
    if best.name == expected.name or not expected.manifest.common_words:
        return None
    threshold = max(2 * count(expected), SMALLEST_SHARE * len(forms))
    if expected.name not in languages.shipped():
        threshold = max(threshold, FEWEST_WORDS)
    return best if count(best) > threshold else None
