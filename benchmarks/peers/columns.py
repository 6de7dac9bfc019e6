"""Input and output for the peers, which must not lean on pysupp."""

import json
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from typing import Any


def rows_of(path: str) -> Iterator[list[list[str]]]:
    with Path(path).open(encoding="utf-8") as lines:
        for is_blank, block in groupby(lines, str.isspace):
            if not is_blank:
                yield [line.split() for line in block if not line.startswith("# newdoc")]


def emit(rows: list[list[str]], chunks: list[dict[str, Any]], tree: object = None) -> None:
    tokens = [{"form": form, "lemma": lemma, "tag": tag} for form, lemma, tag in rows]
    print(json.dumps({"tokens": tokens, "chunks": chunks, "tree": tree}, ensure_ascii=False))
