"""CoNLL-U's relatives: numbered rows, with a blank line after each sentence."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from pysupp.formats.reading.common.roles import OTHER, declared_roles
from pysupp.formats.reading.common.source import Results, Source
from pysupp.formats.reading.tables import token_table
from pysupp.formats.reading.tables.column_roles import inferred_roles
from pysupp.formats.reading.tables.dependencies import SHARED_TASK_FEATURE
from pysupp.formats.reading.tables.splitting import split_row, usual_width
from pysupp.formats.reading.tables.token_table import Layout

Cells = list[str]

_DECLARED = re.compile(r"#\s*global\.columns\s*=(.*)")


class _KnownLayout(NamedTuple):
    """The columns that some tool or shared task writes."""

    layout: Layout
    fits: Callable[[Cells], object]
    """Whether a row that is wide enough is plainly of this layout."""


def _known(roles: str, fits: Callable[[Cells], object], absent: str = "_") -> _KnownLayout:
    """Make a layout from its roles. ``-`` is an unused column, and ``...`` any further ones."""
    names = [OTHER if name == "-" else name for name in roles.removesuffix("...").split()]
    return _KnownLayout(
        Layout(names, absent, is_open=roles.endswith("..."), is_numbered=True), fits
    )


def _is_head(cell: str) -> bool:
    return cell.isdecimal() or cell == "_"


_KNOWN_LAYOUTS = {
    "FreeLing": _known(
        "id form lemma tag - - - - - head deprel ...",
        lambda row: row[5].startswith("pos=") or row[5:8] == ["-"] * 3,
        absent="-",
    ),
    # Each gold column has a predicted one after it, which serves where the gold one is empty.
    "CoNLL-2009": _known(
        "id form lemma lemma pos pos feats feats head head deprel deprel ...",
        lambda row: _is_head(row[8]) and _is_head(row[9]),
    ),
    "CoNLL-X": _known(
        "id form lemma upos tag feats head deprel ...",
        lambda row: _is_head(row[6]) and (len(row) == 8 or SHARED_TASK_FEATURE.search(row[5])),
    ),
    "CoreNLP": _known(
        "id form lemma tag - head deprel",
        lambda row: len(row) == 7 and _is_head(row[5]) and not row[6].isdecimal(),
    ),
}


def read(source: Source) -> Results:
    source.skip_heading(lambda line, _: not any(map(str.isdecimal, line.split()[:3])))
    layout = described_layout(source) or inferred_layout(source)
    if layout is None and any(source.sample()):
        remedy = "Add a header row, such as: id form lemma tag"
        raise source.error(None, "it is not clear which column holds the tags", remedy)
    if layout:
        yield from token_table.read(source, layout, _rows(source))


def described_layout(source: Source) -> Layout | None:
    """The layout that a header states, or that of a known tool."""
    declared = declared_roles(_DECLARED, source.sample())
    if roles := source.header if declared is None else declared:
        return Layout(roles) if "form" in roles else None
    rows = [row for row in _sample(source) if row[0].isdecimal()]
    for layout, fits in _KNOWN_LAYOUTS.values():
        wide = [row for row in rows if len(row) >= len(layout.roles)]
        if 2 * len(wide) >= len(rows) and any(map(fits, wide[:20])) and rows[0][0] == "1":
            return layout
    return None


def inferred_layout(source: Source) -> Layout | None:
    """The layout that the cells themselves suggest, if most rows are wide enough for it."""
    rows = _sample(source)
    width = usual_width(rows)
    sound = [row for row in rows if len(row) >= width]
    roles = inferred_roles(sound) if 4 * len(sound) >= 3 * len(rows) else []
    return Layout(roles, is_open=True) if roles else None


def _sample(source: Source) -> Sequence[Cells]:
    return [split_row(line) for line in source.sample() if line and not line.startswith("#")]


def _rows(source: Source) -> Iterator[tuple[int, Cells]]:
    has_numbers = all(row[0].isdecimal() for row in _sample(source)[:1])
    # Where rows begin with their word, that word may be a hashtag.
    comment_marks = "#" if has_numbers else ("# ", "#begin", "#end")
    for number, line in source.lines():
        if line.isspace():
            yield number, []
        elif line.lstrip().startswith(comment_marks):
            if "newdoc" in line:
                yield number, []
                source.take_newdoc(line)
        else:
            yield number, split_row(line)
