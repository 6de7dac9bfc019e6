"""Recognizing words with their tags, in columns or in a line.

Prose has slashes, codes and acronyms too. So a shipped tagset's tags are strong evidence, and those
that merely look like tags are weak: they need more words, and get a warning until there are many.
"""

import re

from pysupp.formats.common.rows import CHUNK_LABEL
from pysupp.formats.detection.sample import Guess, Sample, weak_evidence
from pysupp.formats.reading.common.clues import (
    is_code,
    is_lemma_of,
    is_row,
    is_tagged_word,
    share,
    tag_separator,
)
from pysupp.formats.reading.common.source import NEWDOC
from pysupp.tagsets.shapes import entries, is_punctuation, is_tag, is_unmistakable

MANY = 20
"""So many words in one pattern, with tags that repeat, are no accident."""

_PENN_LAYOUT = re.compile(r"[\[\]]|={4,}")
_TABBED_ROW = r'(\S++ *+\t\s*+){1,2}"?\w[\w$:-]*"?'
_USUAL_LABEL = r"[BIES]-(NP|VP|PP|ADJP|ADVP|SBAR|PER|LOC|ORG)(-\w+)?"
_ABBREVIATION = r"[a-z]{2,4}[^\Waeiousy\d_]"  # Such as adj or prep.


def word_and_tag(sample: Sample) -> Guess | None:
    """``word/TAG``, with any of its separators."""
    words = _words(sample)
    separator = tag_separator(words)
    tagged = [_split(word, separator) for word in words if is_tagged_word(word, separator)]
    if _has_enough_known_tags(tagged, len(words)):
        return Guess("wordtag")
    pairs = [_split(word, separator) for word in words]
    if len(pairs) < 2 or share(form and tag for form, tag in pairs) < 3 / 4:
        return None
    tags = [tag for form, tag in pairs if _may_be_tagged(form, tag)]
    return Guess("wordtag") if _are_many(tags, len(words)) else _few_unknown_tags(pairs, tags)


def _split(word: str, separator: str) -> tuple[str, str]:
    form, _, tag = word.rpartition(separator)
    return form, tag


def _may_be_tagged(form: str, tag: str) -> bool:
    return bool(form and "://" not in form and re.match(r"[^\W\d]", tag))


def _has_enough_known_tags(tagged: list[tuple[str, str]], words: int) -> bool:
    """Whether the tags of shipped tagsets settle the matter, in a sample of so many ``words``."""
    known = [tag for _, tag in tagged if is_tag(tag) or tag == "_"]
    if not known or (len(set(known)) < 3 and all(_are_acronyms(*pair) for pair in tagged)):
        return False
    if len(tagged) == 1:
        return words <= (2 if is_unmistakable(known[0]) else 1)
    return 2 * len(tagged) > words or (len(known) > 1 and 4 * len(known) >= words)


def _few_unknown_tags(pairs: list[tuple[str, str]], tags: list[str]) -> Guess | None:
    """The guess for a short text in which every word has something that looks like a tag."""
    worded = [(form, tag) for form, tag in pairs if re.search(r"\w", form + tag)]
    forms = [form for form, _ in worded]
    if all(map(str.isupper, forms)) or not all(form for form, _ in pairs):
        return None
    are_codes = all(_has_tag_or_code(*pair) for pair in worded)
    if are_codes and any(map(str.islower, forms)):
        return Guess("wordtag")
    if are_codes or (len(tags) == len(worded) and _are_abbreviations(tags)):
        return Guess("wordtag", weak_evidence("word/TAG"))
    return None


def _has_tag_or_code(form: str, tag: str) -> bool:
    return is_tag(tag) or (is_code(tag) and not form[1:].isupper())


def _are_abbreviations(tags: list[str]) -> bool:
    """Whether the tags vary, and are like ``adj``, or are initials with ``n`` among them."""
    if len(set(tags)) < 2:
        return False
    are_initials = all(len(tag) == 1 and entries(tag) for tag in tags) and "n" in tags
    return are_initials or all(is_tag(tag) or re.fullmatch(_ABBREVIATION, tag) for tag in tags)


def _words(sample: Sample) -> list[str]:
    return [word for row in sample.rows for word in row if not _PENN_LAYOUT.fullmatch(word)][:300]


def _are_acronyms(form: str, tag: str) -> bool:
    return len(form) > 1 and (form + tag).isalpha() and (form + tag).isupper()


def _may_be_tag(form: str, tag: str) -> bool:
    """Whether a code or an abbreviation could be a tag, unlike the number of an invoice."""
    is_upper = is_code(tag) and len(tag) > 1 and not re.search(r"^.\d|\d\d", tag)
    return bool(form) and (
        (is_upper and not form.isupper()) or bool(re.fullmatch(_ABBREVIATION, tag))
    )


def _are_many(tags: list[str], words: int) -> bool:
    """Whether so many words have tags, and those repeat so often, that it is no accident."""
    return len(tags) >= max(MANY, words / 2) and 4 <= len(set(tags)) <= 3 * len(tags) / 4


def chunks(sample: Sample) -> Guess | None:
    """Rows that end in a chunk label."""
    if "chunk" in sample.header:
        return Guess("iob")
    rows = [row for row in sample.rows if 1 < len(row) < 8 and CHUNK_LABEL.fullmatch(row[-1])]
    if not rows or 2 * len(rows) < len(sample.rows):
        return None
    return Guess("iob") if _has_tags_before_labels(rows) or _has_chunk_labels(rows) else None


def _has_tags_before_labels(rows: list[list[str]]) -> bool:
    tags = [x for row in rows if len(row) <= 5 for x in row[1:-1][:2] if is_tag(x) or x == "_"]
    are_most = len(rows) > 1 and 2 * len(tags) > len(rows)
    return any(map(is_unmistakable, tags)) or (are_most and _is_regular(rows))


def _has_chunk_labels(rows: list[list[str]]) -> bool:
    """Whether the last cells are well-known labels, or behave as labels do."""
    labels = {row[-1] for row in rows}
    if len(rows[0]) <= 5 and any(re.fullmatch(_USUAL_LABEL, label) for label in labels):
        return True
    continues_chunk = any(f"B-{x[2:]}" in labels for x in labels if re.match(r"I-\D", x))
    return (continues_chunk and _is_regular(rows)) or (len(rows) >= MANY and "O" in labels)


def _is_regular(rows: list[list[str]]) -> bool:
    """Whether the rows have one width, or are enough to make up for an odd one."""
    return len(set(map(len, rows))) == 1 or len(rows) > 4


def columns(sample: Sample) -> Guess | None:
    """Rows of a word and its tag, perhaps with a lemma."""
    rows = sample.rows
    likely = [row for row in rows if is_row(row)]
    if sample.header or _is_surely_tagged(sample, likely):
        return Guess("tagged")
    tabbed = [line.split() for line in sample.lines if re.fullmatch(_TABBED_ROW, line)]
    lemmatized = list(filter(_has_lemma, rows))
    best = max(tabbed, lemmatized, _rows_with_codes(likely), key=len)
    if len(best) <= max(1, len(rows) / 2):
        return None
    known = {cell for row in best for cell in row[1:3] if is_tag(cell)}
    is_sure = 2 * len(known) > min(len(best), 8) or len(best) >= MANY
    return Guess("tagged", "" if is_sure else weak_evidence("words with their tags"))


def _is_surely_tagged(sample: Sample, likely: list[list[str]]) -> bool:
    """Whether enough of the sample's rows are ``likely`` ones, and something leaves no doubt."""
    rows = sample.rows
    has_sure_tag = any(is_unmistakable(cell) for row in likely for cell in row[:3])
    if has_sure_tag and 4 * len(likely) >= len(rows):
        return True
    is_corpus = any(map(NEWDOC.match, sample.source.sample())) and all(is_tag(x[-1]) for x in rows)
    return 2 * len(likely) > len(rows) and (is_corpus or any(map(_is_plainly_row, likely)))


def _rows_with_codes(likely: list[list[str]]) -> list[list[str]]:
    """Rows whose only evidence is codes that look like tags, unless a list would look the same.

    Names and headlines begin with a capital. A list of models repeats words and varies its codes.
    """
    is_long = len(likely) >= MANY
    rows = [row for row in likely if is_long or (len(row) <= 3 and _has_tag(row))]
    forms, tags = {row[0] for row in rows}, {row[-1] for row in rows}
    is_regular = len(set(map(len, likely))) == 1 or len(rows) > 4
    is_enough = len(rows) > 2 or all(len(row) == 2 and row[0].isalpha() for row in rows)
    is_text = any(map(str.islower, forms)) and len(forms) >= len(tags) > 1
    return rows if is_regular and is_enough and is_text else []


def _has_tag(row: list[str]) -> bool:
    return any(is_tag(cell) or _may_be_tag(row[0], cell) for cell in row[1:])


def _has_lemma(row: list[str]) -> bool:
    return len(row) == 3 and is_lemma_of(row[0], row[1]) and not is_lemma_of(row[0], row[2])


def _is_plainly_row(row: list[str]) -> bool:
    """Whether a known tag follows a lemma, or a punctuation mark has its tag."""
    form, tag = row[0], row[min(len(row), 3) - 1]
    if len(row) > 3 and not re.match(r"[01]", row[3]):
        return False
    if not any(map(str.isalnum, form)):
        return (form, tag) == (".", ".") or (tag.isalpha() and is_punctuation(tag))
    has_lemma = len(row) > 2 and (is_lemma_of(form, row[1]) or row[1] == "_")
    return tag == "_" or (has_lemma and is_tag(tag))


def doubtful_format(sample: Sample) -> str | None:
    """A format that is too doubtful to choose, but that a user should be told of."""
    words = _words(sample)
    if len(words) > 3 and all(re.fullmatch(r"[^:]+/[^\W\d]\w+|\W+/\W+", word) for word in words):
        return "wordtag"
    rows = sample.rows
    is_narrow = len(rows) > 3 and len({len(row) for row in rows}) == 1 and len(rows[0]) <= 3
    return "tagged" if is_narrow and all(map(is_row, rows)) else None


def refuse_unknown_layout(sample: Sample) -> None:
    """Refuse what is full of tags, though no reader can tell which word has which."""
    pieces = re.findall(r"[^\W_]+", " ".join(sample.lines[:20]))[:300]
    if sum(map(is_unmistakable, pieces)) >= max(3, len(pieces) / 5):
        remedy = "Write word/TAG, or columns of form, lemma and tag. For prose, use --from text."
        raise sample.source.error(None, "this is tagged text in an unknown layout", remedy)
