"""The text of a Markdown file, without its fenced code and front matter."""

from collections.abc import Iterator

from markdown_it import MarkdownIt

from pysupp.core.limits import MAX_PARAGRAPH_BYTES
from pysupp.formats.reading.common.source import NEWDOC, Results, Source
from pysupp.formats.reading.prose import running_text
from pysupp.formats.reading.prose.page_text import shown_text

_SECTION = 2**16
_FENCES = ("```", "~~~")


def read(source: Source) -> Results:
    return running_text.documents(source, _texts(source))


def _texts(source: Source) -> Iterator[tuple[int, str]]:
    # In prose, an indented paragraph is no code.
    parser = MarkdownIt().enable(["table", "strikethrough"]).disable("code")
    for first, section in _sections(source):
        if NEWDOC.match(section):
            yield first, section
            continue
        links: dict[str, object] = {}
        for token in parser.parse(section, links):
            if token.type in ("inline", "html_block"):
                page = parser.renderer.render([token], parser.options, links)
                line = first + (token.map[0] if token.map else 0)
                yield from shown_text([(line, f"<p>{page}</p>")], source)


def _sections(source: Source) -> Iterator[tuple[int, str]]:
    """Runs of whole paragraphs with their first lines, since the parser holds all it is given."""
    held: list[str] = []
    first, size, fence = 1, 0, ""
    for number, line in _without_front_matter(source):
        mark = line.lstrip()[:3]
        if mark == fence:
            fence = ""
        elif not fence and _opens_fence(line):
            fence = mark
        is_boundary = not fence and bool(NEWDOC.match(line))
        if is_boundary or (size > _SECTION and line.isspace() and not fence):
            yield first, "".join(held)
            held, first, size = [], number, 0
        if is_boundary:
            yield number, line
            first += 1
            continue
        held.append(line)
        size += len(line)
        if size > MAX_PARAGRAPH_BYTES:
            cause = f"no blank line comes within the limit of {MAX_PARAGRAPH_BYTES // 2**20} MiB"
            raise source.error(first, cause, "Divide the text into paragraphs, or use --from text.")
    yield first, "".join(held)


def _opens_fence(line: str) -> bool:
    return line.lstrip().startswith(_FENCES) and "`" not in line.strip().lstrip("`")


def _without_front_matter(source: Source) -> Iterator[tuple[int, str]]:
    start = [line.strip() for line in source.first_lines()]
    has_matter = start[:1] == ["---"] and "---" in start[2:] and ":" in start[1]
    end = start.index("---", 2) + 1 if has_matter else 0
    return ((number, line if number > end else "\n") for number, line in source.lines())
