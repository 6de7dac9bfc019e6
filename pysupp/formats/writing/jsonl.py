"""JSON Lines: one object a sentence, with all that is known of it."""

import io

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from pysupp.core.declarations import USUAL_DECLARATIONS, Declarations
from pysupp.core.people import EntityNote, QuotedWords
from pysupp.core.predicates import Predicate
from pysupp.core.records import Contraction, Link, Node, Span, Token
from pysupp.core.terms import as_json, value_of
from pysupp.formats.common.jsonl import VERSION, deep_tree
from pysupp.model.document import Sentence


class _Record(Struct, gc=False, omit_defaults=True):
    """One line. A field that has its default value is left out."""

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
    predicates: tuple[Predicate, ...] | None = None
    quotes: tuple[QuotedWords, ...] = ()
    entities: tuple[EntityNote, ...] | None = None
    contractions: tuple[Contraction, ...] = ()
    divisions: tuple[tuple[str, str], ...] = ()
    parsed_as: str | None = None
    term: msgspec.Raw | None = None


_encode = msgspec.json.Encoder().encode


def write(sentence: Sentence, tree: str | None = None) -> bytes:
    """Encode a sentence. ``tree`` is the JSON of its root, if that was made without the nodes."""
    text = sentence.parsed_as if (sentence.parsed_as or "").endswith(")") else None
    record = _Record(
        version=VERSION,
        document=sentence.document,
        sentence=sentence.number,
        tokens=sentence.tokens,
        chunks=sentence.spans,
        tree=sentence.root if tree is None else msgspec.Raw(tree),
        links=sentence.links,
        offsets=sentence.offsets,
        conllu=sentence.conllu,
        over_budget=sentence.over_budget,
        language=sentence.language,
        declarations=None if sentence.declarations == USUAL_DECLARATIONS else sentence.declarations,
        underscored=sentence.underscored,
        predicates=sentence.predicates,
        quotes=sentence.quotes,
        entities=sentence.entities,
        contractions=sentence.contractions,
        divisions=sentence.divisions,
        parsed_as=text,
        term=msgspec.Raw(as_json(value_of(text))) if text else None,
    )
    try:
        return _encode(record) + b"\n"
    except RecursionError:
        assert sentence.root is not None
        return _deep_line(record, sentence.root)


def _deep_line(record: _Record, root: Node) -> bytes:
    """The line of a tree too deep for the encoder. It is long, so it is built in place."""
    before, _, after = _encode(replace(record, tree=None)).partition(b'"tree":null')
    line = io.BytesIO()
    line.write(before + b'"tree":')
    line.writelines(deep_tree(root))
    line.write(after + b"\n")
    return line.getvalue()
