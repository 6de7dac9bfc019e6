"""Tests of what a piece of text looks like: a tag, a lemma, a tagged row, prose or markup.

Detection weighs them to tell a format, and readers to tell which column is which.
"""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence

from pysupp.formats.common.rows import ABSENT
from pysupp.tagsets.shapes import is_tag, is_unmistakable

STRUCTURE = re.compile(r"<(?P<closes>/)?(?P<name>[^\W\d][\w:.-]*)(\s[^\t]*)?/?>|<[?!].*>")
"""A line of a vertical file that is a tag, and no word."""
TEI = re.compile(r"<(\w+:)?(TEI|teiCorpus)([\s>.]|$)")
DOCSTART = re.compile(r"\s*-DOCSTART-(\s|$)")
TREE_NUMBER = re.compile(r"^\s*[\w-]{0,30}\d[.):]?\s*(?=\()")
CUE_TIMES = re.compile(r"\s*[\d:]{4,12}[.,]\d+\s*-->\s*\d")
SENSES = re.compile(r"-|\d{8}-[a-z]\S*")
"""FreeLing's column of WordNet senses."""

_HTML = (
    r"</(p|div|span|a|b|i|u|em|strong|font|h[1-6]|li|td|body)\s*>|<br\s*/?>|<(img|a|p|div) +\w+="
    r"|^\s*<p>|&(amp|nbsp|quot|[lr]aquo|[a-z](acute|tilde|uml|grave|circ|cedil)|#x?[\da-f]+);"
)
_TWO_WORDS = re.compile(r"[^\W\d_]\S{0,30}\s+\S{0,30}[^\W\d_]")
_CODE = re.compile(r"[A-Z]-?[A-Z][\w$+|:.-]*(?<![.:])|[A-Z]\d*|[A-Za-z]+\d\w*")
_SIGNS = frozenset([*".,:()$#", "``", "''"])
"""Punctuation marks that serve as tags."""
_SENTENCE_END = re.compile(r"""([.!?…]["'»”)]*|\}|\)\s*\)|\S/\S+\s+\S+/\S+)\s*$""")


def share(answers: Iterable[object]) -> float:
    """The fraction of the answers that are true, from 0 to 1."""
    truths = [bool(answer) for answer in answers]
    return sum(truths) / max(len(truths), 1)


def is_tag_of(form: str, text: str) -> bool:
    """Whether this could be the tag of the form, in a tagset that we may not know."""
    if text in _SIGNS:
        return not any(map(str.isalnum, form))
    return text == ABSENT or is_tag(text) or (not form.isupper() and is_code(text))


def is_code(text: str) -> bool:
    """Whether this is spelt as tags often are, like ``NOUN``, ``V`` or ``nc00``."""
    return bool(_CODE.fullmatch(text))


def is_lemma_of(form: str, text: str) -> bool:
    """Whether this looks like the form's lemma. Irregular words do not."""
    form, text = (unicodedata.normalize("NFD", word[:3].lower())[:3] for word in (form, text))
    return form == text


def is_row(cells: Sequence[str]) -> bool:
    """Whether the cells look like a word followed by its analysis."""
    if len(cells) > 3 and not (is_lemma_of(*cells[:2]) or any(map(_is_analysis, cells[3:5]))):
        return False
    tagged = any(is_tag_of(cells[0], cell) for cell in cells[1:3])
    return tagged or (len(cells) > 1 and is_unmistakable(cells[0]))


def _is_analysis(cell: str) -> bool:
    """Whether a cell after the tag is a probability, a feature, a label, a sense or a tag."""
    return bool(
        re.fullmatch(r"[\d.,e-]*\d|[A-Z]\w+=.*|O|[BI]-.*", cell) or SENSES.fullmatch(cell)
    ) or is_tag(cell)


def is_hash_row(cells: Sequence[str]) -> bool:
    """Whether a line that starts with ``#`` is the row of that token."""
    if len(cells) < 2:
        return False
    return cells[1] in ("#", "_") or (len(cells) <= 4 and any(map(is_tag, cells[1:3])))


def is_tagged_word(text: str, separator: str = "/") -> bool:
    form, _, tag = text.rpartition(separator)
    return bool(form) and (is_unmistakable(tag) if "://" in form else is_tag_of(form, tag))


def tag_separator(words: Sequence[str]) -> str:
    """What joins these words to their tags: a slash, a bar, or as in Stanford's tagger, ``_``."""
    return max("/_|", key=lambda mark: sum(mark in word[1:] for word in words))


def has_html(text: str) -> bool:
    return ("<" in text or "&" in text) and bool(re.search(_HTML, text, re.I))


def document_name(attributes: Mapping[str, str]) -> str:
    """The name that an element such as ``<doc>`` gives its document, if any."""
    names = (attributes.get(key) for key in ("id", "xml:id", "name", "title", "file"))
    return next(filter(None, names), "")


def may_end_sentence(line: str) -> bool:
    return not line.startswith("#") and bool(_SENTENCE_END.search(line[-200:]))


def is_prose(cell: str) -> bool:
    """Whether a cell holds several words."""
    return bool(_TWO_WORDS.search(cell[:200]))
