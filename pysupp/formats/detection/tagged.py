"""Recognizing words with their tags, in columns or in a line.

Prose has slashes, codes and acronyms too. So a shipped tagset's tags are strong evidence, and those
that merely look like tags are weak: they need more words, and get a warning until there are many.
"""

import re

from pysupp.formats.common.rows import CHUNK_LABEL
from pysupp.formats.detection.sample import Guess, Sample, as_unsure
from pysupp.formats.reading.common.clues import (
    is_code,
    is_lemma_of,
    is_row,
    is_tagged_word,
    share,
    tag_separator,
)
from pysupp.formats.reading.common.roles import header_roles
from pysupp.formats.reading.common.source import MAX_TITLE_LINES, NEWDOC
from pysupp.tagsets.shapes import entries, is_punctuation, is_tag, is_unmistakable

MANY = 20
"""So many words in one pattern, with tags that repeat, are no accident."""

_PENN_LAYOUT = re.compile(r"[\[\]]|={4,}")
_TABBED_ROW = r'(\S++ *+\t\s*+){1,2}"?\w[\w$:-]*"?'
_USUAL_LABEL = r"[BIES]-(NP|VP|PP|ADJP|ADVP|SBAR|PER|LOC|ORG)(-\w+)?"
_CLIPPED = r"[a-z]{2,4}[^\Waeiousy\d_]"  # An abbreviation such as adj or prep.


def word_and_tag(sample: Sample) -> Guess | None:
    words = _words(sample)
    separator = tag_separator(words)
    pairs = [word.rpartition(separator)[::2] for word in words]
    tagged = [pair for w, pair in zip(words, pairs, strict=True) if is_tagged_word(w, separator)]
    known = [tag for _, tag in tagged if is_tag(tag) or tag == "_"]
    if len(set(known)) < 3 and all(_are_acronyms(*pair) for pair in tagged):
        known = []
    if len(known) == 1 and len(tagged) == 1:
        is_plain = len(words) <= (2 if is_unmistakable(known[0]) else 1)
    else:
        is_plain = bool(known) and 2 * len(tagged) > len(words)
        is_plain |= len(known) > 1 and 4 * len(known) >= len(words)
    if is_plain:
        return Guess("wordtag")
    if len(words) < 2 or share(map(all, pairs)) < 3 / 4:
        return None
    tags = [tag for form, tag in pairs if form and "://" not in form and re.match(r"[^\W\d]", tag)]
    if _are_many(tags, len(words)):
        return Guess("wordtag")
    worded = [(form, tag) for form, tag in pairs if re.search(r"\w", form + tag)]
    if not worded or not all(form for form, _ in pairs):
        return None
    if all(is_tag(tag) or (is_code(tag) and not form[1:].isupper()) for form, tag in worded):
        if any(form.islower() for form, _ in worded):
            return Guess("wordtag")
    elif len(set(tags)) < 2 or not (_are_clipped(tags) and len(tags) == len(worded)):
        return None
    if all(form.isupper() for form, _ in worded):
        return None
    return Guess("wordtag", as_unsure("word/TAG"))


def _are_clipped(tags: list[str]) -> bool:
    """Whether these are abbreviations, or the initials of categories with a noun's among them."""
    are_initials = all(len(tag) == 1 and entries(tag) for tag in tags) and "n" in tags
    return are_initials or all(is_tag(tag) or re.fullmatch(_CLIPPED, tag) for tag in tags)


def _words(sample: Sample) -> list[str]:
    return [word for row in sample.rows for word in row if not _PENN_LAYOUT.fullmatch(word)][:300]


def _are_acronyms(form: str, tag: str) -> bool:
    return len(form) > 1 and (form + tag).isalpha() and (form + tag).isupper()


def _may_be_tag(form: str, tag: str) -> bool:
    """A code with a long number in it is the name of a model or of an invoice."""
    is_upper = is_code(tag) and len(tag) > 1 and not re.search(r"^.\d|\d\d", tag)
    return bool(form) and ((is_upper and not form.isupper()) or bool(re.fullmatch(_CLIPPED, tag)))


def _are_many(tags: list[str], words: int) -> bool:
    return len(tags) >= max(MANY, words / 2) and 4 <= len(set(tags)) <= 3 * len(tags) / 4


def chunks(sample: Sample) -> Guess | None:
    if "chunk" in _header(sample):
        return Guess("iob")
    rows = [row for row in sample.rows if 1 < len(row) < 8 and CHUNK_LABEL.fullmatch(row[-1])]
    if not rows or 2 * len(rows) < len(sample.rows):
        return None
    labels = {row[-1] for row in rows}
    tags = [x for row in rows if len(row) <= 5 for x in row[1:-1][:2] if is_tag(x) or x == "_"]
    is_regular = len({len(row) for row in rows}) == 1 or len(rows) > 4
    is_plain = (
        any(map(is_unmistakable, tags))
        or (len(rows[0]) <= 5 and any(re.fullmatch(_USUAL_LABEL, label) for label in labels))
        or (is_regular and len(rows) > 1 and 2 * len(tags) > len(rows))
        or (is_regular and any(f"B-{x[2:]}" in labels for x in labels if re.match(r"I-\D", x)))
        or (len(rows) >= MANY and "O" in labels)
    )
    return Guess("iob") if is_plain else None


def columns(sample: Sample) -> Guess | None:
    rows = sample.rows
    likely = [row for row in rows if is_row(row)]
    is_sure = any(is_unmistakable(cell) for row in likely for cell in row[:3])
    if _header(sample) or (is_sure and 4 * len(likely) >= len(rows)):
        return Guess("tagged")
    is_corpus = any(map(NEWDOC.match, sample.source.sample())) and all(is_tag(x[-1]) for x in rows)
    if 2 * len(likely) > len(rows) and (is_corpus or any(map(_is_plainly_row, likely))):
        return Guess("tagged")
    tabbed = [line.split() for line in sample.lines if re.fullmatch(_TABBED_ROW, line)]
    lemmatized = [row for row in rows if len(row) == 3 and _has_lemma(row)]
    best = max(tabbed, lemmatized, _coded(likely), key=len)
    if len(best) <= max(1, len(rows) / 2):
        return None
    known = {cell for row in best for cell in row[1:3] if is_tag(cell)}
    is_plain = 2 * len(known) > min(len(best), 8) or len(best) >= MANY
    return Guess("tagged", "" if is_plain else as_unsure("words with their tags"))


def _coded(likely: list[list[str]]) -> list[list[str]]:
    """Rows whose only evidence is codes that look like tags, unless a list would look the same.

    Names and headlines begin with a capital. A list of models repeats words and varies its codes.
    """
    is_long = len(likely) >= MANY
    rows = [row for row in likely if is_long or (len(row) <= 3 and _has_tag(row))]
    forms, tags = {row[0] for row in rows}, {row[-1] for row in rows}
    is_regular = len(set(map(len, likely))) == 1 or len(rows) > 4
    is_enough = len(rows) > 2 or all(len(row) == 2 and row[0].isalpha() for row in rows)
    is_text = any(form.islower() for form in forms) and len(forms) >= len(tags) > 1
    return rows if is_regular and is_enough and is_text else []


def _has_tag(row: list[str]) -> bool:
    return any(is_tag(cell) or _may_be_tag(row[0], cell) for cell in row[1:])


def _has_lemma(row: list[str]) -> bool:
    return is_lemma_of(row[0], row[1]) and not is_lemma_of(row[0], row[2])


def _header(sample: Sample) -> list[str]:
    return next(filter(None, map(header_roles, sample.written[: MAX_TITLE_LINES + 1])), [])


def _is_plainly_row(row: list[str]) -> bool:
    """Whether a known tag follows a lemma, or a punctuation mark has its tag."""
    form, tag = row[0], row[min(len(row), 3) - 1]
    if len(row) > 3 and not re.match(r"[01]", row[3]):
        return False
    if not any(map(str.isalnum, form)):
        return form == tag == "." or (tag.isalpha() and is_punctuation(tag))
    has_lemma = len(row) > 2 and (is_lemma_of(form, row[1]) or row[1] == "_")
    return tag == "_" or (has_lemma and is_tag(tag))


def faint_signs(sample: Sample) -> str | None:
    """A format that is too doubtful to choose, but that a user should be told of."""
    words = _words(sample)
    if len(words) > 3 and all(re.fullmatch(r"[^:]+/[^\W\d]\w+|\W+/\W+", word) for word in words):
        return "wordtag"
    rows = sample.rows
    is_narrow = len(rows) > 3 and len({len(row) for row in rows}) == 1 and len(rows[0]) <= 3
    return "tagged" if is_narrow and all(map(is_row, rows)) else None


def unknown_layout(sample: Sample) -> None:
    """Refuse what is full of tags, though no reader can tell which word has which."""
    pieces = re.findall(r"[^\W_]+", " ".join(sample.lines[:20]))[:300]
    if sum(map(is_unmistakable, pieces)) >= max(3, len(pieces) / 5):
        remedy = "Write word/TAG, or columns of form, lemma and tag. For prose, use --from text."
        raise sample.source.error(None, "this is tagged text in an unknown layout", remedy)
