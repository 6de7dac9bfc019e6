"""Chains and omitted subjects in CoNLL-U, as CorefUD writes them (Nedoluzhko et al. 2022).

A sentence is written before the next is read, so every noun phrase is a mention, as in the corpora
that have singletons.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from pysupp.formats.common.conllu import COLUMNS, DEPREL, DEPS, FORM, HEAD, ID, MISC, UPOS
from pysupp.formats.common.rows import ABSENT
from pysupp.model.chains import ChainMention, mentions
from pysupp.model.document import Sentence

HEADER = "# global.Entity = eid-etype-head-other"
_OMITTED = "Omitted=Yes"
"""Marks our empty nodes, so that resolving the output again does not double them."""

_COREFERENCE_ITEMS = ("Entity=", "SplitAnte=", "Bridge=")
_FIRST_DOCUMENT = "d1."
_ENTITY = re.compile(rb"(?<=[\t|])Entity=\S+$|^" + re.escape(HEADER.encode()) + b"$", re.MULTILINE)
_SENTENCE_ID = re.compile(rb"^(# sent_id = .*)-(\d+)$", re.MULTILINE)

Row = list[str]


class TokenRows(NamedTuple):
    """The rows of a token's words, and the one among them that takes its arc."""

    rows: list[Row]
    head: Row


def annotated(lines: Sequence[str], words: Sequence[bool], sentence: Sentence) -> list[str]:
    """The lines with the sentence's mentions in place of any others. ``words`` marks its tokens."""
    kept = [
        (_cleared(line.split("\t")), is_word)
        for line, is_word in zip(lines, words, strict=True)
        if not line.startswith("#") and _OMITTED not in line.rpartition("\t")[2]
    ]
    rows = [row for row, _ in kept]
    mark_mentions(rows, [TokenRows([row], row) for row, is_word in kept if is_word], sentence)
    comments = [x for x in lines if x.startswith("#") and not x.startswith("# global.Entity")]
    return [*with_header(comments, sentence), *map("\t".join, rows)]


def with_header(comments: list[str], sentence: Sentence) -> list[str]:
    """A sentence's comments, with the one that explains ``Entity=`` if it opens a document."""
    at = 1 if comments and comments[0].startswith("# newdoc") else 0
    return [*comments[:at], HEADER, *comments[at:]] if sentence.number == 0 else comments


def mark_mentions(rows: list[Row], tokens: Sequence[TokenRows], sentence: Sentence) -> None:
    """Bracket the mentions in MISC, from ``(d1.X1--2``, whose head is second, to ``d1.X1)``.

    The format allows one mention of a span. Of two clitics in one row, the first has it.
    """
    found = [(marker, _rows_of(x, rows, tokens, sentence)) for marker, x in mentions(sentence)]
    nodes = [row for row in rows if "-" not in row[ID]]
    places = {id(row): place for place, row in enumerate(nodes)}
    spans: dict[tuple[int, int], tuple[str, int]] = {}
    for marker, edges in found:
        first, head, last = (places[id(row)] for row in edges)
        spans.setdefault((first, -last), (marker, head))
    opening: defaultdict[int, list[str]] = defaultdict(list)
    closing: defaultdict[int, list[str]] = defaultdict(list)
    for (first, negated), (marker, head) in sorted(spans.items()):
        name = _FIRST_DOCUMENT + re.sub(r"\W", "_", marker)
        bracket = f"({name}--{head - first + 1}"
        opening[first].append(f"{bracket})" if first == -negated else bracket)
        if first < -negated:
            closing[-negated].insert(0, f"{name})")
    for place in {*opening, *closing}:
        _add_to_misc(nodes[place], f"Entity={''.join([*opening[place], *closing[place]])}")


def _rows_of(
    mention: ChainMention, rows: list[Row], tokens: Sequence[TokenRows], sentence: Sentence
) -> tuple[Row, Row, Row]:
    """The first row of a mention, its head and its last."""
    if mention.start == mention.end:
        gap = _empty_node(rows, tokens, mention, _content_word(mention.head, tokens, sentence))
        return gap, gap, gap
    first, own = tokens[mention.start].rows[0], tokens[mention.head]
    if clitic := next((row for row in own.rows[1:] if row[FORM] == mention.clitic), None):
        return clitic, clitic, clitic
    for article in tokens[mention.start - 1].rows[1:][-1:] if mention.start else ():
        first = article if article[UPOS] == "DET" else first  # That of a contraction.
    return first, own.head, tokens[mention.end - 1].rows[-1]


def _content_word(verb: int, tokens: Sequence[TokenRows], sentence: Sentence) -> str:
    """The ID of the word that a verb group's subject hangs from: no auxiliary, and no copula."""
    row = tokens[verb].head
    if row[HEAD] != ABSENT:
        return row[HEAD] if row[DEPREL].startswith(("aux", "cop")) else row[ID]
    for predicate in sentence.predicates or ():
        if predicate.start <= verb < predicate.end:
            attributes = (x.head for x in predicate.arguments if x.relation == "attr")
            return tokens[next(attributes, predicate.end - 1)].head[ID]
    return row[ID]


def numbered(parts: Iterable[bytes]) -> Iterator[bytes]:
    """Give each document's entities and sentences names of their own, as a file of several must."""
    document, namesakes = 0, Counter[bytes]()

    def renumbered(found: re.Match[bytes]) -> bytes:
        if found[2] == b"1":
            namesakes[found[1]] += 1
        count = namesakes[found[1]]
        return b"%s.%d-%s" % (found[1], count, found[2]) if count > 1 else found[0]

    def renamed(found: re.Match[bytes]) -> bytes:
        nonlocal document
        if found[0].startswith(b"#"):  # The header, with which each document begins.
            document += 1
        return found[0].replace(_FIRST_DOCUMENT.encode(), b"d%d." % document)

    for part in parts:
        has_entities = _FIRST_DOCUMENT.encode() in part or b"global" in part
        yield _SENTENCE_ID.sub(renumbered, _ENTITY.sub(renamed, part) if has_entities else part)


def _cleared(row: Row) -> Row:
    """A row without earlier coreference. Its head is copied to DEPS, as empty nodes need that."""
    row[MISC] = (
        "|".join(x for x in row[MISC].split("|") if not x.startswith(_COREFERENCE_ITEMS)) or ABSENT
    )
    if row[DEPS] == ABSENT and row[HEAD] != ABSENT:
        row[DEPS] = f"{row[HEAD]}:{row[DEPREL]}"
    return row


def _empty_node(rows: list[Row], tokens: Sequence[TokenRows], gap: ChainMention, verb: str) -> Row:
    """The row of an omitted subject: the input's own, or a new one after the word before it."""
    group = {verb, *(x.head[ID] for x in tokens if x.head[HEAD] == verb and x.head[UPOS] == "AUX")}
    for row in (row for row in rows if "." in row[ID] and _OMITTED not in row[MISC]):
        if any(row[DEPS].startswith(f"{head}:nsubj") for head in group):
            return row
    word = tokens[gap.start - 1].rows[-1][ID] if gap.start else "0"
    before = [at for at, row in enumerate(rows) if row[ID].partition(".")[0] == word]
    number = sum("." in rows[at][ID] for at in before) + 1
    row = [ABSENT] * COLUMNS
    row[ID], row[UPOS], row[MISC] = f"{word}.{number}", "PRON", _OMITTED
    row[DEPS] = f"{verb}:nsubj"
    rows.insert(before[-1] + 1 if before else 0, row)
    return row


def _add_to_misc(row: Row, item: str) -> None:
    row[MISC] = item if row[MISC] == ABSENT else f"{row[MISC]}|{item}"
