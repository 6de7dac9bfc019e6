"""Cutting a file into clauses, so that a fault in one does not hide those in the next."""

import re
from bisect import bisect
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from sug.problems import Place, Problem, Source
from sug.text import CHARACTER, QUOTED_TEXT

META_RULES = "coordinated|juxtaposition|fusion|basicWord|isWord"

_PIECE = re.compile(
    rf"""(?P<comment>%[^\n]*|/\*.*?\*/)
      | (?P<text>\b{CHARACTER} | {QUOTED_TEXT}
          | (?<=[=|\[,])\s*/(?!\*|\s*[,)\]])(?:\\.|[^/\\\n])+/(?=\s*[]|,])  # A regular expression
          | =\.\.)""",
    re.VERBOSE | re.DOTALL,
)
_HEAD = r"\w+[ \t]*(?:\([^\n]*?\)[ \t]*)?(?:\[[^\n]*?\])?\s*(?:\+\+>|-->)"
_BOUNDARY = re.compile(
    rf"(?P<stop>(?<!\.)\.(?=\s|\Z))"
    rf"|^(?=[ \t]*(?:{_HEAD}|(?:{META_RULES})\s*\()|:-[ \t]*\w+\(.*\)\.)",
    re.MULTILINE,
)


@dataclass(frozen=True)
class RawClause:
    place: Place
    text: str
    """The clause with spaces for its comments."""
    outline: str
    """The text with letters in place of what is quoted, so that only punctuation of SUG is left."""


def split(source: Source, problems: list[Problem]) -> Iterator[RawClause]:
    """The clauses of ``source``. A line that starts a rule also ends the clause before it."""
    text, outline = _text_and_outline(source)
    ends = [(m.start(), m.end(), bool(m["stop"])) for m in _BOUNDARY.finditer(outline)]
    start = 0
    for end, following, has_stop in [*ends, (len(text), len(text), False)]:
        piece = text[start:end]
        first, last = end - len(piece.lstrip()), start + len(piece.rstrip())
        if first < last:
            if not has_stop and outline.startswith(":-", end) and not _is_rule(outline[first:last]):
                continue  # The neck of a Prolog clause, on a line of its own.
            if not has_stop:
                remedy = "Add '.' here. The clause is read as if it were there."
                problems.append(
                    Problem(Place(source, last), "a full stop is missing", remedy, "warning")
                )
            yield RawClause(Place(source, first), text[first:last], outline[first:last])
        start = following


def around(place: Place) -> RawClause:
    """The clause in which a place lies."""
    found = _all(place.source)
    return found[bisect(found, place.offset, key=lambda clause: clause.place.offset) - 1]


@lru_cache(maxsize=8)
def _all(source: Source) -> list[RawClause]:
    return list(split(source, []))


def whole(source: Source) -> RawClause:
    """All of ``source`` as one piece, such as a rule's body or a term that stands alone."""
    return RawClause(Place(source, 0), *_text_and_outline(source))


def _text_and_outline(source: Source) -> tuple[str, str]:
    text = _PIECE.sub(lambda m: " " * len(m[0]) if m["comment"] else m[0], source.text)
    return text, _PIECE.sub(lambda m: "x" * len(m[0]), text)


def kind(clause: RawClause) -> str:
    """The start symbol of ``sug.lark`` that reads ``clause``, or else ``clause`` for Prolog."""
    if clause.text.startswith(":-"):
        return "directive"
    if _is_rule(clause.outline):
        return "rule"
    return "meta_rule" if re.match(rf"(?:{META_RULES})\s*\(", clause.text) else "clause"


def _is_rule(outline: str) -> bool:
    """Whether there is an arrow, or something after the head that was meant to be one."""
    return bool(
        re.search(r"\+\+>|-->", outline) or re.match(r"[^:]*(?:[-+=]>|→)|\w+\s*::=", outline)
    )
