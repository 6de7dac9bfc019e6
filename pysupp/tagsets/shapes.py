"""What can be told of a tag before its tagset is known, as readers and learners must.

The answers come from the shipped interfaces: from their ``[tags]`` and their ``[shapes]``.
"""

import re
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from msgspec import Struct, convert

from pysupp import tagsets
from pysupp.core.records import Token
from pysupp.storage import resources
from pysupp.storage.toml_files import TomlFile
from pysupp.tagsets import UNIVERSAL
from pysupp.tagsets.reading import FORMAT


class Parts(NamedTuple):
    """What a tag says, in three strings: ``ncfs000`` has ``n``, ``nc`` and ``fs``."""

    category: str
    """Tags of one category can share a lemma."""
    short: str
    """Category and type, and a verb's mood."""
    agreement: str
    """Gender and number, or a finite verb's person and number."""


class _Places(Struct):
    """The letters that make up each of the ``Parts``, counted from 1."""

    category: list[int]
    short: list[int]
    agreement: list[int]


class _Shapes(Struct):
    """The ``[shapes]`` table of a tagset's file. ``parole.toml`` explains each key."""

    short: str = ""
    unmistakable: str = ""
    also_words: str = ""
    complete: str = ""
    positional: str = ""
    closed: str = ""
    places: dict[str, _Places] = {}
    synonyms: dict[str, str] = {}
    heads: dict[str, list[str]] = {}


def is_unmistakable(text: str) -> bool:
    """Whether this is a tag with its features, which nothing in prose resembles."""
    return bool(_pattern("unmistakable").fullmatch(text))


def is_tag(text: str) -> bool:
    """Whether this is a tag of a shipped tagset, in any case, and no everyday word."""
    if _pattern("also_words").fullmatch(text) and not text.isupper():
        return False
    return bool(_pattern("short").fullmatch(text)) or is_unmistakable(text)


@lru_cache(maxsize=4096)
def is_universal(tag: str) -> bool:
    return bool(_pattern("short", UNIVERSAL).fullmatch(tag))


def is_complete(tag: str) -> bool:
    """Whether this is a positional tag with every one of its letters."""
    return bool(_pattern("complete").fullmatch(tag))


def closed_class(tags: Iterable[str]) -> list[str]:
    """Pick out the tags whose classes take no new words, if their tagset says which do."""
    return list(filter(_pattern("closed").fullmatch, tags))


def synonym(tag: str) -> str:
    """Respell a lower-case tag of a variant of PAROLE in the usual way, and leave any other."""
    synonyms = (item for shapes in _shapes().values() for item in shapes.synonyms.items())
    return next((usual for older, usual in synonyms if tag.startswith(older)), tag)


def positional_parts(tag: str) -> Parts | None:
    """The parts of a tag in which each letter has a fixed place, or None for any other."""
    if _pattern("positional").fullmatch(tag):
        for shapes in _shapes().values():
            for opening, places in shapes.places.items():
                if re.match(opening, tag):
                    rows = (places.category, places.short, places.agreement)
                    return Parts(*("".join(tag[at - 1 : at] for at in row) for row in rows))
    return None


def head_rank(phrase: str, tag: str) -> tuple[int, bool] | None:
    """A tag's rank among the heads of a kind of phrase, and whether the leftmost such word wins.

    The best rank is 0. A tag that cannot head the phrase gives None.
    """
    knowing = [tagset.name for tagset in tagsets.shipped() if tagset.knows(tag)]
    for name in knowing or _shapes():
        for rank, line in enumerate(_shapes()[name].heads.get(phrase, ())):
            pattern = line.removeprefix("first ")
            if re.fullmatch(pattern, tag, re.IGNORECASE):
                return rank, pattern != line
    return None


@lru_cache(maxsize=4096)
def is_punctuation(tag: str) -> bool:
    categories = {entry.category for entry in entries(tag)}
    is_sign = bool(tag) and not categories and not any(map(str.isalnum, tag))
    return is_sign or "punctuation" in categories


def entries(tag: str, morphology: str = "") -> list[tagsets.Entry]:
    """What a tag means to the first of the shipped interfaces that knows it."""
    word = Token("", None, tag, morphology)
    return next(filter(None, (tagset.own_entries(word) for tagset in tagsets.shipped())), [])


@cache
def _shapes() -> dict[str, _Shapes]:
    """Each shipped tagset's shapes, read without its tags, whose patterns are slow to compile."""
    files = (TomlFile(path, FORMAT) for path in resources.shipped(".toml").values())
    return {file.path.stem: convert(file.data.get("shapes", {}), _Shapes) for file in files}


@cache
def _pattern(key: str, only: str | None = None) -> re.Pattern[str]:
    """One pattern for what a key of ``[shapes]`` matches in any tagset, or ``only`` in one."""
    patterns = (getattr(shapes, key) for name, shapes in _shapes().items() if only in (None, name))
    return re.compile("|".join(filter(None, patterns)), re.IGNORECASE | re.VERBOSE)
