"""Telling a file's format from its first lines.

Each recognizer weighs the evidence for some formats, and those with the plainest marks come first.
Three rules hold throughout. What is plainly a table or markup never passes as prose, even if it is
damaged or cannot be read. A guess that would discard words needs strong evidence. And a guess that
may be wrong comes with a warning, which says how to choose otherwise.
"""

import re
from itertools import pairwise

from pysupp.formats.detection import markup, refusals, tables, tagged
from pysupp.formats.detection.sample import Guess, Sample
from pysupp.formats.reading.common.source import Source

_RECOGNIZERS = (
    tables.conll2012,
    markup.json,
    markup.tags,
    markup.subtitles,
    markup.trees,
    refusals.refuse_unreadable,
    tables.plain_table,
    tables.numbered_rows,
    tagged.word_and_tag,
    tagged.chunks,
    tagged.columns,
    tables.other_table,
    markup.formatted_text,
    tagged.refuse_unknown_layout,
)
_GLUED_PUNCTUATION = re.compile(r"\w[,;?!](\s|$)")


def detect(source: Source) -> str:
    """The name of a source's format. A doubtful guess comes with a warning."""
    sample = Sample.of(source)
    guesses = (recognize(sample) for recognize in _RECOGNIZERS if sample.lines)
    format, doubt = next(filter(None, guesses), None) or _prose(sample)
    if doubt:
        source.warn(None, doubt)
    return format


def _prose(sample: Sample) -> Guess:
    """The guess for a file that no recognizer claimed."""
    lines = sample.lines
    if not lines:
        return Guess(markup.format_of_comments(sample))
    if _is_tokenized(lines):
        return Guess("words")
    if other := tagged.doubtful_format(sample):
        return Guess("text", f"read as running text\n  If it has tags, use --from {other}.")
    if _is_unpunctuated(sample):
        doubt = "read as running text, so a sentence may run on from line to line"
        return Guess("text", f"{doubt}\n  If each is a sentence, use --from lines.")
    return Guess("text")


def _is_tokenized(lines: list[str]) -> bool:
    """Whether most lines end in a full stop that stands apart, and hardly any mark is glued."""
    ended = sum(line.endswith((" .", " ?", " !")) for line in lines)
    glued = sum(bool(_GLUED_PUNCTUATION.search(line)) for line in lines)
    return len(lines) > 1 and ended >= 0.75 * len(lines) and glued <= len(lines) // 20


def _is_unpunctuated(sample: Sample) -> bool:
    """Whether most lines end with no punctuation, and yet the next begins with a capital."""
    pairs = pairwise(sample.source.sample())
    breaks = sum(line[-1:].isalnum() and after[:1].isupper() for line, after in pairs)
    is_short = len(sample.lines) == 2 and all(len(x) > 2 and x[-1].isalnum() for x in sample.rows)
    fewest = 1 if is_short else 2
    return breaks >= max(fewest, 0.6 * (len(sample.lines) - 1))
