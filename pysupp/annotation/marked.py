"""Running text in which references are marked, such as ``Ana{1} entró. Sonrió[1].``"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path

from msgspec.structs import replace

from pysupp.annotation.coreference import References
from pysupp.core.errors import InputError
from pysupp.model.document import Sentence
from pysupp.storage import resources

SUFFIX = ".marked"
WEIGHT = 3
"""Such texts are few, and are there for what the treebank lacks, so each counts several times."""

_TEXT = re.compile(r"(?:^(?!%).*\S.*\n?)+", re.MULTILINE)
_MARK = re.compile(r"(?<=\S)(?:\{([\d+,]+)\}|\[([\d+]+)\])|\\(?=[{\[%])(.)")
"""A mention's mark, an omitted subject's, or a backslash before a character that is plain text."""
_NEEDS_ESCAPE = re.compile(r"[{\[]|^%")


def escaped(text: str) -> str:
    """Text in which nothing can be taken for a mark or a comment."""
    return _NEEDS_ESCAPE.sub(r"\\\g<0>", text)


def read(
    path: Path, parse: Callable[[str], list[Sentence]]
) -> Iterator[tuple[list[Sentence], References]]:
    """Each text as it is parsed, with what its marks say."""
    content, lines_before, counted = resources.read_text(path), 0, 0
    for found in _TEXT.finditer(content):
        plain, mentions, omitted = _unmarked(found[0])
        rest = _MARK.sub("", found[0])
        if "{" in rest:
            line = content.count("\n", 0, found.start()) + rest.count("\n", 0, rest.find("{")) + 1
            remedy = "Write it straight after its word, like Ana{1} or Sonrió[1]."
            raise InputError(str(path), line, "this mark cannot be read", remedy)
        lines_before += content.count("\n", counted, found.start())
        counted, known = found.start(), References(is_complete=True, weight=WEIGHT)
        sentences = [replace(x, file=str(path), line=x.line + lines_before) for x in parse(plain)]
        for sentence in sentences:
            for position, (start, end) in enumerate(sentence.offsets):
                place, edges = (sentence.number, position), range(start + 1, end + 1)
                if entities := {name for at in edges for name in mentions.get(at, ())}:
                    known.entities[place] = entities
                if entities := {name for at in edges for name in omitted.get(at, ())}:
                    known.omitted.add(place)
                    known.entities_of_omitted[place] = entities
        yield sentences, known


def _unmarked(marked: str) -> tuple[str, dict[int, list[str]], dict[int, list[str]]]:
    """The text, and the entities of its mentions and omitted subjects by where their words end."""
    mentions: dict[int, list[str]] = defaultdict(list)
    omitted: dict[int, list[str]] = defaultdict(list)
    removed = 0
    for mark in _MARK.finditer(marked):
        if mark[3]:
            removed += 1
            continue
        table = mentions if mark[1] else omitted
        table[mark.start() - removed] += (mark[1] or mark[2]).split(",")
        removed += len(mark[0])
    return _MARK.sub(lambda mark: mark[3] or "", marked), mentions, omitted
