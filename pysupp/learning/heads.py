"""Choosing a phrase's head word from tags alone, as the shipped tagset interfaces rank them."""

import re
from collections.abc import Sequence
from functools import lru_cache

from pysupp.tagsets import shapes

# The labels that treebanks give each kind of phrase.
_KINDS = {
    "noun": r"(wh)?np|nx|nac|sn|grup\.nom",
    "adjective": r"(wh)?adjp|sa|s\.a|grup\.a",
    "verb": r"vp|s|sq|sinv|sentence|grup\.verb|infinitiu|gerundi",
    "preposition": r"(wh)?pp|sbar|sp|prep",
    "adverb": r"(wh)?advp|sadv|grup\.adv",
}
# A tag that a tagset lists among the heads has a rank between the first two of these.
_BEST, _UNLISTED, _PUNCTUATION = 100, 0, -1


def head_among(category: str, tags: Sequence[str]) -> int:
    """The place of the head among these tags. With nothing to go by, it is the last word."""
    return head_child(category, tags, [True] * len(tags))


def head_child(category: str, tags: Sequence[str], are_words: Sequence[bool]) -> int:
    """The place of the head among words and phrases. A phrase is given by its own head's tag.

    Of equally good heads, a word is taken before a phrase, and a phrase before those after it.
    """

    def merit(place: int) -> tuple[int, bool, int]:
        rank, takes_first = _rank(category, tags[place])
        if rank <= _UNLISTED:
            return rank, False, place
        if not are_words[place]:
            return rank, False, -place
        return rank, True, -place if takes_first else place

    return max(range(len(tags)), key=merit) if len(tags) > 1 else 0


@lru_cache(maxsize=1 << 14)
def _rank(category: str, tag: str) -> tuple[int, bool]:
    """How well a tag suits the head of a category, and whether the first of equals is taken."""
    for kind, labels in _KINDS.items():
        is_of_kind = re.fullmatch(rf"({labels})(\..*)?", category, re.IGNORECASE)
        if is_of_kind and (found := shapes.head_rank(kind, tag)):
            rank, takes_first = found
            return _BEST - rank, takes_first
    is_sign = shapes.is_punctuation(tag) or (tag and not any(map(str.isalnum, tag)))
    return (_PUNCTUATION if is_sign else _UNLISTED), False
