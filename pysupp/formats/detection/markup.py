"""Recognizing JSON, tags, brackets and other markup.

Patterns are compiled only when a cheap test calls for them, which keeps start-up short.
"""

import re

from pysupp.formats.detection.sample import Guess, Sample
from pysupp.formats.reading.common.clues import (
    CUE_TIMES,
    STRUCTURE,
    TEI,
    TREE_NUMBER,
    has_html,
    is_code,
    is_row,
    share,
)
from pysupp.formats.reading.common.source import MAX_TITLE_LINES
from pysupp.tagsets.shapes import is_tag, is_unmistakable

_STRING = r'"(?:[^"\\\n]|\\.)*"'
_JSON = rf"""(\[\s*)*\{{\s*{_STRING}\s*: | (\[\s*)+{_STRING}\s*(,\s*["n]|\]\s*[],]|\]$)
    | \[\s*"[^\n]{{1900}} | \[\s*\]$"""
_OUR_TOKENS = rf""""tokens"\s*:\s*\[\s*
    (\] | \[\s*{_STRING}\s*,\s*({_STRING}|null)\s*,\s*" | \{{(?=[^{{}}]*"form")(?=[^{{}}]*"tag"))"""
_TREE = r"(\(\s*+[^\s()]*+\s*+)+\((?P<tag>[^\s()]+)[ \t]+[^()\n]+\)|(\([^\s()]*+\s*+){4}"
_MARKDOWN_SUFFIXES = (".md", ".markdown")
_MARKDOWN = r"""
      ^(```|~~~)\w*$ | ^\#{2,6}\ \S | ^\#\ (\S.*\n|[A-Z].*)\n.     # A fence or a heading.
    | \[[^][\n]+\]\([^\s()./\#]*[./\#][^\s()]+[ )]                # A link.
    | (?<![\w*])(\*\*|__(?!\w+__))[^\W_][^*\n]{0,200}(?<=\S)(\*\*|__)(?![\w*])
    | ^\|?\ ?:?-{3,}:?\ ?\|                                       # The rule of a table.
"""


def json(sample: Sample) -> Guess | None:
    for start in range(min(2, len(sample.lines))):
        line, opening = sample.lines[start], "\n".join(sample.lines[start : start + 4])
        if line[0] in "[{" and re.match(_JSON, opening, re.X):
            return Guess("jsonl" if _is_ours(line) and not sample.source.column else "json")
    return Guess("json") if sample.source.suffix in (".json", ".jsonl") else None


def _is_ours(line: str) -> bool:
    """Whether a line of JSON is a sentence as ``--to jsonl`` writes it."""
    if not line.startswith("{") or '"sentences"' in line or '"ctag"' in line:
        return False
    is_versioned = '"tokens"' in line and re.search(r'"version"\s*:\s*\d', line)
    return bool(is_versioned or re.search(_OUR_TOKENS, line, re.X))


def tags(sample: Sample) -> Guess | None:
    """XML, HTML and vertical files."""
    if sample.source.suffix in _MARKDOWN_SUFFIXES and any("<" in line for line in sample.lines):
        return Guess("markdown")
    if _is_vertical(sample.lines):
        return Guess("vertical")
    first = sample.lines[0]
    if not first.startswith("<") or not re.match(r"<([?!]|[a-zA-Z][\w:.-]*(\s|/?>|$))", first):
        return None
    start = "".join(line[:100_000] for line in sample.source.first_lines()[:2000])
    if format := _format_by_elements(start):
        return Guess(format)
    if has_html(start) or re.match(r"<(doc\s|s>)", first):
        return Guess("html")
    is_xml = re.match(r"<[?!]", first) or re.search(r"</[\w:.-]+>", start)
    return Guess("xml") if is_xml else None


def _format_by_elements(start: str) -> str | None:
    """The format that some element or attribute in the start of a file gives away."""
    if re.search(r"<(!doctype\s+)?html[\s>]", start, re.I):
        return "html"
    if re.search(r"\swd\s*=", start):
        return "ancora"
    if TEI.search(start) or re.search(r"<(\w+:)?(w|token|tok|word)[\s>]", start):
        return "xml"
    if re.search(r"<sentence[\s>/]|^\s*<article>\s*$", start):
        return "xml" if re.search(r">\s*[^<\s]", start) else "ancora"
    return None


def _is_vertical(lines: list[str]) -> bool:
    """Whether lines that are a single tag stand among lines of one word each."""
    others = [line for line in lines if line[0] != "<" or not STRUCTURE.fullmatch(line)]
    if len(others) == len(lines) or not others or any(re.search(r"</\w", x) for x in others):
        return False
    if any(re.match(r"<(!doctype|html)", line, re.I) for line in lines):
        return False
    if share(map(_is_row_of_word, others)) > 1 / 2:
        return True
    has_sentences = any(re.match(r"</?(s|sentence|text|doc)[\s>]", line) for line in lines)
    return has_sentences and all(len(line.split()) == 1 for line in others)


def _is_row_of_word(line: str) -> bool:
    cells = line.split()
    has_tabs = re.fullmatch(r"\S+(\t[^\t]*)+", line)
    return bool(has_tabs) or is_row(cells) or any(map(is_unmistakable, cells[1:8]))


def subtitles(sample: Sample) -> Guess | None:
    is_timed = any("-->" in line and CUE_TIMES.match(line) for line in sample.lines[:6])
    return Guess("srt") if is_timed or sample.lines[0].startswith("WEBVTT") else None


def trees(sample: Sample) -> Guess | None:
    """Bracketed trees. A bracket within a bracket is not enough, as prose has those too."""
    lines = [TREE_NUMBER.sub("", line) for line in sample.lines if not line.startswith("#")]
    for start, line in enumerate(lines[: MAX_TITLE_LINES + 1]):
        opening = "\n".join(lines[start : start + 30])
        if line.startswith("(") and (found := re.match(_TREE, opening)):
            tag = found["tag"]
            if not tag or is_tag(tag) or is_code(tag) or len(re.findall(r"\)\s*[()]", opening)) > 2:
                return Guess("treebank")
    return None


def formatted_text(sample: Sample) -> Guess | None:
    """Markdown, and prose with HTML in it."""
    suffix, text = sample.source.suffix, "\n".join(sample.source.sample())
    if suffix in _MARKDOWN_SUFFIXES or re.search(_MARKDOWN, text, re.X | re.M):
        return Guess("markdown")
    return Guess("html") if suffix in (".html", ".htm") or has_html(text) else None


def format_of_comments(sample: Sample) -> str:
    """The format of a file that has nothing but what would be comments and a header."""
    if any(
        re.match(r"#\s*(sent_id|text|global\.columns)\s*=", line) for line in sample.commented_lines
    ):
        return "conllu"
    if sample.source.suffix in _MARKDOWN_SUFFIXES:
        return "markdown"
    return (
        "tagged"
        if all("\t" in line or "*x*" in line for line in sample.commented_lines)
        else "text"
    )
