"""NLTK's RegexpParser as a user would set it up: ``regexp_chunker.py FILE.tagged > OUT.jsonl``."""

import sys
from typing import Any

from columns import emit, rows_of
from nltk import RegexpParser

CASCADE = r"""
VP: {<v.*>(<v.[pg].*>|<v.n.*>)*}
NP: {<d.*>*<z|a.*>*<n.*|w|z.*>(<cc|rg>?<a.*>)*}
    {<p[pdin].*>}
PP: {<s.*>}
np: {<NP>(<PP|cc><NP>)*}
"""


def node(tree: Any, start: int, chunks: list[dict[str, Any]]) -> dict[str, Any]:
    end, children = start, []
    for part in tree:
        if isinstance(part, tuple):
            end += 1
            continue
        children.append(node(part, end, chunks))
        end += len(part.leaves())
    span = {"start": start, "end": end}
    if tree.label().isupper():
        chunks.append({"label": tree.label(), **span})
    return {"category": tree.label(), **span, "children": children}


if __name__ == "__main__":
    cascade = RegexpParser(CASCADE, root_label="sentence")
    for rows in rows_of(sys.argv[1]):
        found: list[dict[str, Any]] = []
        root = node(cascade.parse([(row[0], row[2]) for row in rows]), 0, found)
        emit(rows, found, root)
