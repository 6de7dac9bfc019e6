"""The text of a Markdown file, without its fenced code and front matter."""

import re
from collections.abc import Iterator

from markdown_it import MarkdownIt
from markdown_it.token import Token

from pysupp.core.limits import MAX_PARAGRAPH_BYTES
from pysupp.formats.reading.common.source import NEWDOC, Results, Source
from pysupp.formats.reading.prose import running_text
from pysupp.formats.reading.prose.page_text import shown_text

_SECTION = 2**16
_MAX_NESTING = 100
"""The parser drops all that follows a block this deep. A list and its item are two levels."""

_FENCE = re.compile(r"\s*(?:[-*+] +)?(`{3,}+(?!.*`)|~{3,}+)(.*)")
_FOOTNOTE = re.compile(r" {0,3}\[\^[^][\s]+\]:")
_FOOTNOTE_MARK = re.compile(r"\[\^[\w.:-]+\]")
_BRACKETED_SPEAKER = re.compile(r" {0,3}(?=\[[^][]+\]:\s*[^\s/#:.]*\W*$)")
"""A line such as ``[Ana]: Yes.``, which would pass for the address of a link."""
_SETTING = re.compile(r"[a-z_][\w .-]*(:(\s|$)| ?= )")
_MORE_SETTINGS = re.compile(r"[\s#\[\]-]|[\w.-]+:\s")


def read(source: Source) -> Results:
    return running_text.documents(source, _texts(source))


def _texts(source: Source) -> Iterator[tuple[int, str]]:
    parser = MarkdownIt(options_update={"maxNesting": _MAX_NESTING})
    parser.enable(["table", "strikethrough"]).disable("code")  # Prose may be indented.
    for first, lines in _sections(source):
        if lines and NEWDOC.match(lines[0]):
            yield first, lines[0]
            continue
        links: dict[str, object] = {}
        for token in _with_surplus_cells(parser.parse("".join(lines), links), lines, parser):
            line = first + (token.map[0] if token.map else 0)
            if token.nesting > 0 and token.level >= _MAX_NESTING - 1:
                cause = f"blocks nest past the limit of {_MAX_NESTING // 2 - 1} levels of lists"
                raise source.error(line, cause, "Flatten them, or use --from text.")
            if token.type == "fence" and token.content.strip():
                source.leave_out(line, "the fenced code", token.content)
            elif token.type in ("inline", "html_block"):
                for text in (x for x in token.children or () if x.type == "text"):
                    text.content = _FOOTNOTE_MARK.sub("", text.content)
                page = parser.renderer.render([token], parser.options, links)
                yield from shown_text(f"<div>{page}</div>", line, source)


def _with_surplus_cells(
    tokens: list[Token], lines: list[str], parser: MarkdownIt
) -> Iterator[Token]:
    """The tokens, and the cells that the parser drops from a row that is wider than its header."""
    row, cells = 0, 0
    for token in tokens:
        yield token
        if token.type == "tr_open" and token.map:
            row, cells = token.map[0], 0
        elif token.type in ("th_open", "td_open"):
            cells += 1
        elif token.type == "tr_close":
            for cell in re.split(r"(?<!\\)\|", lines[row].lstrip("> \t").removeprefix("|"))[cells:]:
                yield parser.parseInline(cell)[0].copy(map=[row, row + 1])


def _sections(source: Source) -> Iterator[tuple[int, list[str]]]:
    """Runs of whole paragraphs with their first lines, since the parser holds all it is given."""
    held: list[str] = []
    first, size = 1, 0
    for number, line, is_code in _lines(source):
        is_boundary = not is_code and bool(NEWDOC.match(line))
        if is_boundary or (size > _SECTION and line.isspace() and not is_code):
            yield first, held
            held, first, size = [], number, 0
        if is_boundary:
            yield number, [line]
            first += 1
            continue
        held.append(line)
        size += len(line)
        if size > MAX_PARAGRAPH_BYTES:
            cause = f"no blank line comes within the limit of {MAX_PARAGRAPH_BYTES // 2**20} MiB"
            raise source.error(first, cause, "Divide the text into paragraphs, or use --from text.")
    yield first, held


def _lines(source: Source) -> Iterator[tuple[int, str, bool]]:
    """Each line with its number, respelt so that no prose is lost, and whether it is in a fence."""
    skipped, fence = _front_matter_lines(source), ""
    lines = source.lines()
    upcoming = next(lines, None)
    while upcoming:
        (number, line), upcoming = upcoming, next(lines, None)
        mark, info = found.groups() if (found := _FENCE.match(line)) else ("", "")
        is_bare = bool(mark) and not info.strip()
        if fence:
            fence = "" if is_bare and mark.startswith(fence) else fence
        elif number <= skipped or (
            is_bare and mark[0] == "~" and not (upcoming or " ")[-1].strip()
        ):
            line = "\n"  # Tildes before a blank line divide a story's scenes.
        elif mark:
            fence = mark
        elif found := _FOOTNOTE.match(line):
            line = f"- {line[found.end() :].lstrip(' ')}"
        elif found := _BRACKETED_SPEAKER.match(line):
            line = f"\\{line[found.end() :]}"
        yield number, line, bool(fence)


def _front_matter_lines(source: Source) -> int:
    """How many lines of settings in YAML or TOML open the file. Prose between rules is none."""
    opening, *lines = source.first_lines() or [""]
    if opening.strip() in ("---", "+++") and _SETTING.match("".join(lines[:1]).lstrip()):
        for number, line in enumerate(lines, 2):
            if line.strip() in (opening.strip(), "..."):
                return number
            if not (_SETTING.match(line) or _MORE_SETTINGS.match(line)):
                break
    return 0
