"""Where a Spanish word is stressed, when that is written, and the plural, which hangs on it."""

import re

# A strong vowel with the weak ones that join it, or else weak vowels alone.
_NUCLEUS = re.compile(r"[iuü]*([aeo])(?:h?[iu](?![aeo]))?|[iuü]*([iu])")
_ACCENT = re.compile("[áéíóú]")
_WITHOUT_ACCENTS = str.maketrans("áéíóú", "aeiou")
_WITH_ACCENTS = str.maketrans("aeiou", "áéíóú")
# Plurals whose singular likely ends in a consonant (papeles), and not in e (bases).
_PLURAL_IN_ES = re.compile(r"(?:[aeiou][lrny]|[aeiu]d|[ai]c|[eu][cs]|ís|[íú])es$")
_TAKES_ES = ("l", "r", "n", "d", "j", "y", "ch")


def unaccented(word: str) -> str:
    return word.translate(_WITHOUT_ACCENTS)


def is_stressed_last(word: str) -> bool:
    """Whether the stress falls on the last syllable."""
    return not _NUCLEUS.search(word, stress(word) + 1)


def stress(word: str) -> int:
    """The place of the stressed vowel, or -1 if there is no vowel."""
    if written := _ACCENT.search(word):
        return written.start()
    vowels = [found.start(found.lastindex or 0) for found in _NUCLEUS.finditer(word)]
    if len(vowels) > 1 and word[-1] in "aeiouns":
        return vowels[-2]
    return vowels[-1] if vowels else -1


def stressed_at(word: str, at: int) -> str:
    """A word spelt so that its stress falls at this place."""
    bare = unaccented(word)
    if at < 0 or stress(bare) == at:
        return bare
    return bare[:at] + bare[at].translate(_WITH_ACCENTS) + bare[at + 1 :]


def with_suffix(word: str, suffix: str) -> str:
    """Add a suffix and keep the stress: *joven* gives *jóvenes*, and *canción* *canciones*."""
    return stressed_at(word + suffix, stress(word))


def with_prefix(prefix: str, word: str) -> str:
    """Add a prefix and keep the stress: *ten* gives *detén*."""
    return stressed_at(prefix + word, len(prefix) + stress(word)) if prefix else word


def plurals(word: str) -> list[str]:
    """A word's plurals, the usual one first: *rubíes*, *rubís*. *Crisis* is its own plural."""
    if word.endswith(("s", "x")):
        return [with_suffix(word, "es") if is_stressed_last(word) else word]
    if word.endswith("z"):
        return [stressed_at(f"{word[:-1]}ces", stress(word))]
    if word.endswith(("í", "ú")):
        return [f"{word}es", f"{word}s"]
    return [with_suffix(word, "es") if word.endswith(_TAKES_ES) else f"{word}s"]


def singular(word: str) -> str:
    """A word that has this plural, or else the word itself."""
    if not word.endswith("s"):
        return word
    if _PLURAL_IN_ES.search(word):
        stem = f"{word[:-3]}z" if word.endswith("ces") else word[:-2]
        if word in plurals(shorter := stressed_at(stem, stress(word))):
            return shorter
    return word[:-1] if word in plurals(word[:-1]) else word
