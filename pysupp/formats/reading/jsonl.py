"""JSON Lines: one object a sentence, with all that is known of it."""

from collections.abc import Iterator

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from pysupp.core.declarations import USUAL_DECLARATIONS, Declarations
from pysupp.core.errors import InputError
from pysupp.core.limits import MAX_SENTENCE_TOKENS
from pysupp.core.people import EntityNote, QuotedWords
from pysupp.core.predicates import Predicate
from pysupp.core.records import Contraction, Link, Node, Span, Token
from pysupp.formats.common.jsonl import VERSION, decode_deep
from pysupp.formats.reading.common.source import Results, Source
from pysupp.model.document import Sentence


class _Record(Struct, gc=False):
    """One line. Other programs may give only the tokens, with no lemmas or as triples."""

    tokens: tuple[Token | tuple[str, str | None, str], ...]
    version: int = VERSION
    document: str | None = None
    sentence: int | None = None
    chunks: tuple[Span, ...] = ()
    tree: Node | None = None
    links: tuple[Link, ...] = ()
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


class _Versioned(Struct):
    """The one field that every version of the format has."""

    version: int = VERSION


_decode = msgspec.json.Decoder(_Record).decode


def read(source: Source) -> Results:
    document, place = None, -1
    for number, line in source.lines():
        if line.isspace() or source.take_newdoc(line):
            continue
        result = _read_line(source, number, line)
        if isinstance(result, InputError):
            yield result
            continue
        record, sentence = result
        if record.document is not None:
            place = place + 1 if record.document == document else 0
            document = record.document
            stated = place if record.sentence is None else record.sentence
            sentence = replace(sentence, document=document, number=stated)
        yield sentence


def _read_line(source: Source, number: int, line: str) -> tuple[_Record, Sentence] | InputError:
    remedy = "Each line must be one object, as supp parse --to jsonl writes it."
    # Decoding takes many times the line's size. Other fields have these marks too, but few.
    if max(line.count('"form"'), line.count('["')) > 4 * MAX_SENTENCE_TOKENS:
        return source.too_long(number)
    try:
        record = _record(line)
    except (msgspec.DecodeError, RecursionError) as error:
        _refuse_newer(source, number, _stated_version(line))
        cause = "it is nested too deeply" if isinstance(error, RecursionError) else error
        return source.error(number, f"the line is not a sentence in JSON: {cause}", remedy)
    _refuse_newer(source, number, record.version)
    if fault := next(_faults(record), None):
        return source.error(number, fault, remedy)
    sentence = source.sentence(
        [token if isinstance(token, Token) else Token(*token) for token in record.tokens],
        number,
        offsets=record.offsets,
        conllu=record.conllu,
        root=record.tree,
        spans=record.chunks,
        links=record.links,
        over_budget=record.over_budget,
        language=record.language,
        declarations=record.declarations or USUAL_DECLARATIONS,
        underscored=record.underscored,
        predicates=record.predicates,
        quotes=record.quotes,
        entities=record.entities,
        contractions=record.contractions,
        divisions=record.divisions,
        parsed_as=record.parsed_as,
    )
    return sentence if isinstance(sentence, InputError) else (record, sentence)


def _record(line: str) -> _Record:
    """Decode a line. A very deep tree and tokens with no lemma take the slower way."""
    try:
        return _decode(line)
    except (RecursionError, msgspec.ValidationError):
        record = decode_deep(line)
    tokens = record.get("tokens")
    for token in tokens if isinstance(tokens, list) else ():
        if isinstance(token, dict):
            token.setdefault("lemma", None)
    return msgspec.convert(record, _Record)


def _stated_version(line: str) -> int:
    try:
        return msgspec.json.decode(line, type=_Versioned).version
    except (msgspec.DecodeError, RecursionError):
        return VERSION


def _refuse_newer(source: Source, number: int, version: int) -> None:
    if version > VERSION:
        cause = f"the format is version {version}, and this release reads up to version {VERSION}"
        raise source.error(number, cause, "Upgrade pysupp.")


def _faults(record: _Record) -> Iterator[str]:
    """What the types allow but later stages could not work with."""
    size = len(record.tokens)
    if not size or not all(t.form if isinstance(t, Token) else t[0] for t in record.tokens):
        yield "the sentence has no tokens, or a token has no form"
    if len(record.offsets) not in (0, size):
        yield "the sentence does not have one pair of offsets for each token"
    if (record.sentence or 0) < 0:
        yield "the sentence's number is negative"
    yield from _faulty_ranges(record)


def _faulty_ranges(record: _Record) -> Iterator[str]:
    size, done = len(record.tokens), 0
    for span in record.chunks:
        if not span.label or not done <= span.start < span.end <= size:
            yield f"the chunk from {span.start} to {span.end} is unlabelled, overlaps or is outside"
        done = span.end
    for node in record.tree.walk() if record.tree else ():
        if not 0 <= node.start <= node.end <= size or not 0 <= (node.head or 0) < size:
            yield f"the node from {node.start} to {node.end} lies outside the sentence"
    if not all(0 <= link.token < size for link in record.links):
        yield "a link starts outside the sentence"
    if not all(_lies_within(predicate, size) for predicate in record.predicates or ()):
        yield "a predicate or its argument lies outside the sentence"
    if not all(0 <= x.start < x.end <= size for x in record.quotes):
        yield "a quotation lies outside the sentence"
    if not all(0 <= x.start < x.end <= size for x in record.contractions):
        yield "a contraction lies outside the sentence"


def _lies_within(predicate: Predicate, size: int) -> bool:
    own = (argument for argument in predicate.arguments if argument.sentence is None)
    return 0 <= predicate.opening <= predicate.start <= predicate.end <= size and all(
        0 <= each.start <= each.end <= size and 0 <= each.head < size for each in own
    )
