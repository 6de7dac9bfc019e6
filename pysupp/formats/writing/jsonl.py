"""JSON Lines: one object a sentence, with all that is known of it."""

import io

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from pysupp.core.declarations import USUAL, Declarations
from pysupp.core.records import Link, Node, Span, Token
from pysupp.formats.common.jsonl import VERSION, deep_tree
from pysupp.model.document import Sentence


class _Written(Struct, gc=False, omit_defaults=True):
    version: int
    document: str
    sentence: int
    tokens: tuple[Token, ...]
    chunks: tuple[Span, ...]
    tree: Node | msgspec.Raw | None
    links: tuple[Link, ...]
    offsets: tuple[tuple[int, int], ...] = ()
    conllu: tuple[str, ...] = ()
    over_budget: bool = False
    language: str = ""
    declarations: Declarations | None = None
    underscored: tuple[int, ...] = ()


_encode = msgspec.json.Encoder().encode


def write(sentence: Sentence, tree: str | None = None) -> bytes:
    """``tree`` is the JSON of its root, if that was made without the nodes."""
    s, root = sentence, sentence.root if tree is None else msgspec.Raw(tree)
    record = _Written(
        VERSION, s.document, s.number, s.tokens, s.spans, root, s.links,
        s.offsets, s.conllu, s.over_budget, s.language,
        None if s.declarations == USUAL else s.declarations, s.underscored,
    )  # fmt: skip
    try:
        return _encode(record) + b"\n"
    except RecursionError:
        assert s.root is not None
        return _deep_line(record, s.root)


def _deep_line(record: _Written, root: Node) -> bytes:
    """Such a line is long, so it is built in place and never copied."""
    before, _, after = _encode(replace(record, tree=None)).partition(b'"tree":null')
    line = io.BytesIO()
    line.write(before + b'"tree":')
    line.writelines(deep_tree(root))
    line.write(after + b"\n")
    return line.getvalue()
