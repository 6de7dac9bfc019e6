"""CoNLL-U's relatives: numbered rows, with a blank line after each sentence."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from pysupp.formats.reading.common.roles import roles_of
from pysupp.formats.reading.common.source import Results, Source
from pysupp.formats.reading.tables import token_table
from pysupp.formats.reading.tables.dependencies import SHARED_TASK_FEATURE
from pysupp.formats.reading.tables.splitting import split_row, usual_width
from pysupp.formats.reading.tables.token_table import Layout, inferred_roles

Cells = list[str]

_DECLARED = re.compile(r"#\s*global\.columns\s*=(.*)")


class _Known(NamedTuple):
    layout: Layout
    fits: Callable[[Cells], object]
    """Whether a row that is wide enough is plainly of this layout."""


def _known(roles: str, fits: Callable[[Cells], object], absent: str = "_") -> _Known:
    """A last ``...`` stands for any further columns."""
    names = ["other" if name == "-" else name for name in roles.removesuffix("...").split()]
    return _Known(Layout(names, absent, is_open=roles.endswith("..."), counts=True), fits)


def _is_head(cell: str) -> bool:
    return cell.isdecimal() or cell == "_"


KNOWN = {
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
    declared = next(filter(None, map(_DECLARED.match, source.sample())), None)
    if names := roles_of(declared[1].split()) if declared else source.header:
        return Layout(names) if "form" in names else None
    rows = [row for row in _sample(source) if row[0].isdecimal()]
    for layout, fits in KNOWN.values():
        wide = [row for row in rows if len(row) >= len(layout.roles)]
        if 2 * len(wide) >= len(rows) and any(map(fits, wide[:20])) and rows[0][0] == "1":
            return layout
    return None


def inferred_layout(source: Source) -> Layout | None:
    rows = _sample(source)
    width = usual_width(rows)
    sound = [row for row in rows if len(row) >= width]
    roles = inferred_roles(sound) if 4 * len(sound) >= 3 * len(rows) else []
    return Layout(roles, is_open=True) if roles else None


def _sample(source: Source) -> Sequence[Cells]:
    return [split_row(line) for line in source.sample() if line and not line.startswith("#")]


def _rows(source: Source) -> Iterator[tuple[int, Cells]]:
    has_numbers = all(row[0].isdecimal() for row in _sample(source)[:1])
    for number, line in source.lines():
        if line.isspace():
            yield number, []
        elif line.lstrip().startswith("#" if has_numbers else ("# ", "#begin", "#end")):
            if "newdoc" in line:
                yield number, []
                source.take_newdoc(line)
        else:
            yield number, split_row(line)
