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
    (
        re.compile(rf"({categories})(\..*)?"),
        [(re.compile(tags), side) for tags, side in preferences],
    )
    for categories, preferences in (
        (r"(wh)?np|nx|nac|sn|grup\.nom", _NOUN),
        (r"(wh)?adjp|sa|s\.a|grup\.a", _ADJECTIVE),
        (r"vp|s|sq|sinv|sentence|grup\.verb|infinitiu|gerundi", _VERB),
        (r"(wh)?pp|sbar|sp|prep", _PREPOSITION),
        (r"(wh)?advp|sadv|grup\.adv", _ADVERB),
    )
]


def head_among(category: str, tags: Sequence[str]) -> int:
    """The place of the head among these tags. With nothing to go by, it is the last word."""
    return head_child(category, tags, [True] * len(tags))


def head_child(category: str, tags: Sequence[str], are_words: Sequence[bool]) -> int:
    """The same among words and phrases, each phrase given by the tag of its own head.

    Of equally good heads, a word is taken before a phrase, and a phrase before those after it.
    """

    def merit(place: int) -> tuple[int, bool, int]:
        rank, side = _rank(category, tags[place])
        is_word = are_words[place]
        return rank, is_word and rank > 0, place * (side if is_word or rank <= 0 else FIRST)

    return max(range(len(tags)), key=merit) if len(tags) > 1 else 0


@lru_cache(maxsize=1 << 14)
def _rank(category: str, tag: str) -> tuple[int, int]:
    """How well a tag suits the head of a category, and which of equals is taken."""
    category, tag = category.lower(), tag.lower()
    preferences = next((found for name, found in _PREFERENCES if name.fullmatch(category)), [])
    for place, (pattern, side) in enumerate(preferences):
        if pattern.fullmatch(tag):
            return len(preferences) - place, side
    return (-1 if _PUNCTUATION.fullmatch(tag) else 0), LAST
