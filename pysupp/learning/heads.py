"""Choosing a phrase's head word from tags alone, for the EAGLES, Penn and UD families."""

import re
from collections.abc import Sequence
from functools import lru_cache

FIRST, LAST = -1, 1

# English compounds end in their head, and Romance ones begin with it.
_NOUN = [
    ("nn.*", LAST),
    ("(?!num$)n.*", FIRST),
    ("propn", FIRST),
    (r"prp|wp|wdt|ex|pron|p[pdinrtex0].{2,}(?<!unct)|p[pdinrtex0]", LAST),
    ("cd|num|w|z.*", LAST),
]
_VERB = [("v.*", LAST), ("aux|md", LAST)]
_PREPOSITION = [("in|to|adp|sconj|cs|sp.*", LAST)]
_ADJECTIVE = [("jj.*|adj|a[qo].*", LAST), *_VERB]
_ADVERB = [("w?rb.*|adv|r[gn]", LAST)]
_PUNCTUATION = re.compile(r"\W+|-[lr].b-|punct|f(?!w$).{0,2}")

_PREFERENCES = [
    (re.compile(categories), [(re.compile(tags), side) for tags, side in preferences])
    for categories, preferences in (
        (r"(wh)?np|nx|nac|sn|grup\.nom", _NOUN),
        (r"vp|s|sq|sinv|sentence|grup\.verb|infinitiu|gerundi", _VERB),
        (r"(wh)?pp|sbar|sp|prep", _PREPOSITION),
        (r"(wh)?adjp|sa|s\.a|grup\.a", _ADJECTIVE),
        (r"(wh)?advp|sadv|grup\.adv", _ADVERB),
    )
]


def head_among(category: str, tags: Sequence[str]) -> int:
    """The place of the head among these tags. With nothing to go by, it is the last word."""
    if len(tags) == 1:
        return 0
    ranks = [_rank(category, tag) for tag in tags]
    return max(range(len(tags)), key=lambda i: (ranks[i][0], ranks[i][1] * i))


@lru_cache(maxsize=1 << 14)
def _rank(category: str, tag: str) -> tuple[int, int]:
    """How well a tag suits the head of a category, and which of equals is taken."""
    category, tag = category.lower(), tag.lower()
    preferences = next((found for name, found in _PREFERENCES if name.fullmatch(category)), [])
    for place, (pattern, side) in enumerate(preferences):
        if pattern.fullmatch(tag):
            return len(preferences) - place, side
    return (-1 if _PUNCTUATION.fullmatch(tag) else 0), LAST
