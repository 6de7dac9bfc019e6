"""How carefully a sentence is written: whether its accents and its capitals can be trusted."""

import re
from collections.abc import Sequence

from pysupp.language.analyser import ACCENTED

CAREFUL = 0
UNACCENTED = 1
"""The sentence has no accents, so it may have lost them."""
UNCASED = 2
"""The sentence's capitals say nothing: it has none, or only capitals, or one on every word."""

_HAS_ACCENT = re.compile(f"[{''.join(sorted(ACCENTED))}\N{COMBINING ACUTE ACCENT}]").search
_SHORTEST_TITLE = 4


def style_of(forms: Sequence[str]) -> int:
    """A sentence's style: ``CAREFUL``, or either or both of ``UNACCENTED`` and ``UNCASED``."""
    text = "".join(forms)
    style = CAREFUL if _HAS_ACCENT(text) else UNACCENTED
    if text.islower() or text.isupper() or _is_title(forms):
        style |= UNCASED
    return style


def _is_title(forms: Sequence[str]) -> bool:
    if any(map(str.islower, forms)):
        return False
    return sum(map(str.isalpha, forms)) >= _SHORTEST_TITLE and "," not in forms
