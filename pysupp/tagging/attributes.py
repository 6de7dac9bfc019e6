"""What the default tagger knows of a word and its candidates, as numbers.

Stored weights rely on these numbers. The last row of each list needs a language with an analyser.
"""

from functools import lru_cache
from zlib import crc32

from pysupp.tagging.labels import parts

WORD_ATTRIBUTES = (
    *("form", "shape", "suffix2", "suffix3", "suffix4", "lemma"),
    *("usual", "usual_short", "usual_agreement", "classes", "initial"),
    *("readings", "is_uncased", "has_accent", "is_slip"),
)
CANDIDATE_ATTRIBUTES = (
    *("label", "short", "agreement", "seen", "derived", "guessed"),
    *("change", "root", "share"),
)
GRADES = [0, *(1 + (chance * chance // 16).bit_length() for chance in range(1, 101))]
"""Each chance in a hundred, on a coarse logarithmic scale."""


def familiarity(count: int, total: int) -> int:
    """Pack into one number how often a word was seen, and how seldom with one of its labels."""
    rarity = min((total**2 // count**2).bit_length(), 12) if count else 0
    return 32 * min(total.bit_length(), 6) + rarity


def spelling_hashes(word: str, shape: str, lemma: str) -> list[int]:
    return [*map(crc32, map(str.encode, (word, shape, word[-2:], word[-3:], word[-4:], lemma)))]


@lru_cache(maxsize=4096)
def class_hashes(attested: tuple[str, ...], usual: str, seen: bool) -> tuple[int, int]:
    """Hash a word's ambiguity class, and the initial of its usual tag."""
    classes = " ".join(sorted({parts(label).short for label in attested}))
    return crc32(classes.encode(), seen), crc32(parts(usual).short[:1].encode())


@lru_cache(maxsize=4096)
def label_hashes(label: str) -> tuple[int, int, int]:
    """Hash a label, its short tag, and its category with its agreement."""
    category, short, agreement = parts(label)
    return crc32(label.encode()), crc32(short.encode()), crc32(f"{category} {agreement}".encode())
