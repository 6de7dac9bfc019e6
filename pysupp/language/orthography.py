"""How a language's text divides into sentences and words: its ``tokenizer.toml``.

The Spanish and the English files explain each key.
"""

import re
import unicodedata

from msgspec import Struct
from msgspec.structs import asdict, force_setattr

from pysupp.language.patterns import check_patterns
from pysupp.storage.toml_files import ExactWordList, WordList
from sug.text import composed

STEM = "+"

_PLAIN_PUNCTUATION = dict.fromkeys("«»“”„", '"') | dict.fromkeys(("—", "–", "―", "--"), "-")
_PLAIN_PUNCTUATION |= {"…": "...", "‘": "'", "’": "'", "[": "(", "]": ")", "{": "(", "}": ")"}
_PLAIN_PUNCTUATION |= dict.fromkeys(("-LRB-", "-LCB-", "-LSB-"), "(")
_PLAIN_PUNCTUATION |= dict.fromkeys(("-RRB-", "-RCB-", "-RSB-"), ")")
_PLAIN_LETTERS = str.maketrans(
    {ligature: unicodedata.normalize("NFKC", ligature) for ligature in "ﬀﬁﬂﬃﬄﬅﬆ"}
    | dict.fromkeys("\xad\u200b\u200c\u200d\u2060\ufeff", "")
    | {"’": "'"}
)
_UNUSUAL = re.compile(r"[^\0-\xac\xae-\xff]")  # The rest of Latin-1 is composed, and plain.


class Multiwords(Struct, frozen=True, forbid_unknown_fields=True):
    """The ``[multiwords]`` table: what a language says about joining words."""

    abbreviations: list[str] = []
    classes: dict[str, WordList] = {}
    contracted: dict[str, str] = {}
    particles: WordList = WordList()
    fixed: WordList = WordList()
    always: list[str] = []

    def __post_init__(self) -> None:
        _part_at_commas(self)
        check_patterns([*self.abbreviations, *self.always])


class Orthography(Struct, frozen=True, forbid_unknown_fields=True):
    """The contents of ``tokenizer.toml``."""

    titles: WordList = WordList()
    abbreviations: WordList = WordList()
    exact_titles: ExactWordList = ExactWordList()
    exact_abbreviations: ExactWordList = ExactWordList()
    sentence_openers: ExactWordList = ExactWordList()
    before_names: ExactWordList = ExactWordList()
    lettered: WordList = WordList()
    before_numbers: WordList = WordList()
    attributions: list[str] = []
    connectives: WordList = WordList()
    whole: list[str] = []
    cuts: list[str] = []
    contractions: dict[str, str] = {}
    clitics: dict[str, str] = {}
    """For an ending, the words that it stands for. A ``+`` is the rest of the written word."""
    multiwords: Multiwords | None = None
    """Present if the language joins words with underscores."""

    def __post_init__(self) -> None:
        _part_at_commas(self)
        check_patterns([*self.whole, *self.cuts, *self.attributions])
        for word, parts in self.contractions.items():
            if not parts.split():
                raise ValueError(f"the contraction '{word}' has no words")
        for ending, parts in self.clitics.items():
            if not ending or not parts.startswith(STEM):
                raise ValueError(f"the words of the ending '{ending}' must begin with {STEM}")


def plain(form: str) -> str:
    """A form as a corpus would spell it: composed, with no ligatures, in typewriter signs."""
    if form.isascii() or not _UNUSUAL.search(form):
        return _PLAIN_PUNCTUATION.get(form, form)
    return _PLAIN_PUNCTUATION.get(form) or composed(form.translate(_PLAIN_LETTERS)) or form


def _part_at_commas(table: Struct) -> None:
    """Let a table's lists of words be written with commas or semicolons: ``"pág, sr"``."""
    for key, words in asdict(table).items():
        if isinstance(words, WordList | ExactWordList):
            parted = (part for word in words for part in re.findall("[^,;]+", word) or [word])
            force_setattr(table, key, type(words)(parted))
