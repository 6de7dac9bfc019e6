"""Chains and omitted subjects in CoNLL-U, as CorefUD writes them (Nedoluzhko et al. 2022).

A sentence is written before the next is read, so every noun phrase is a mention, as in the corpora
that have singletons.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from pysupp.formats.common.conllu import COLUMNS, DEPREL, DEPS, HEAD, ID, MISC, UPOS
from pysupp.formats.common.rows import ABSENT
from pysupp.model.chains import ChainMention, mentions
from pysupp.model.document import Sentence

HEADER = "# global.Entity = eid-etype-head-other"
_OMITTED = "Omitted=Yes"
"""Marks our empty nodes, so that resolving the output again does not double them."""

_COREFERENCE_ITEMS = ("Entity=", "SplitAnte=", "Bridge=")
_FIRST_DOCUMENT = "d1."
_ENTITY = re.compile(rb"(?<=[\t|])Entity=\S+$|^" + re.escape(HEADER.encode()) + b"$", re.MULTILINE)

Row = list[str]


def annotated(lines: Sequence[str], words: Sequence[bool], sentence: Sentence) -> list[str]:
    """The lines with the sentence's mentions in place of any others. ``words`` marks its tokens."""
    kept = [
        (_cleared(line.split("\t")), is_word)
        for line, is_word in zip(lines, words, strict=True)
        if not line.startswith("#") and _OMITTED not in line.rpartition("\t")[2]
    ]
    rows, tokens = [row for row, _ in kept], [row for row, is_word in kept if is_word]
    _mark_mentions(rows, tokens, sentence)
    return [*_comments(lines, sentence), *map("\t".join, rows)]


def _comments(lines: Sequence[str], sentence: Sentence) -> list[str]:
    comments = [x for x in lines if x.startswith("#") and not x.startswith("# global.Entity")]
    if sentence.number == 0:
        has_newdoc = bool(comments) and comments[0].startswith("# newdoc")
        comments.insert(1 if has_newdoc else 0, HEADER)
    return comments


def _mark_mentions(rows: list[Row], tokens: Sequence[Row], sentence: Sentence) -> None:
    """Bracket the mentions in MISC, from ``(d1.X1--2``, whose head is second, to ``d1.X1)``."""
    found = mentions(sentence)
    gaps = {m: _insert_empty_node(rows, tokens, m) for _, m in found if m.start == m.end}
    nodes = [row for row in rows if "-" not in row[ID]]
    places = {id(row): place for place, row in enumerate(nodes)}
    opening: defaultdict[int, list[str]] = defaultdict(list)
    closing: defaultdict[int, list[str]] = defaultdict(list)
    for marker, mention in found:
        if mention in gaps:
            first = head = last = places[id(gaps[mention])]
        else:
            edges = (mention.start, mention.head, mention.end - 1)
            first, head, last = (places[id(tokens[at])] for at in edges)
        name = _FIRST_DOCUMENT + re.sub(r"\W", "_", marker)
        bracket = f"({name}--{head - first + 1}"
        opening[first].append(f"{bracket})" if first == last else bracket)
        if first < last:
            closing[last].insert(0, f"{name})")
    for place in {*opening, *closing}:
        _add_to_misc(nodes[place], f"Entity={''.join([*opening[place], *closing[place]])}")


def numbered(parts: Iterable[bytes]) -> Iterator[bytes]:
    """Give each document's entities names of their own, as a file of several must."""
    document = 0

    def renamed(found: re.Match[bytes]) -> bytes:
        nonlocal document
        if found[0].startswith(b"#"):  # The header, with which each document begins.
            document += 1
        return found[0].replace(_FIRST_DOCUMENT.encode(), b"d%d." % document)

    for part in parts:
        has_entities = _FIRST_DOCUMENT.encode() in part or b"global" in part
        yield _ENTITY.sub(renamed, part) if has_entities else part


def _cleared(row: Row) -> Row:
    """A row without earlier coreference. Its head is copied to DEPS, as empty nodes need that."""
    row[MISC] = (
        "|".join(x for x in row[MISC].split("|") if not x.startswith(_COREFERENCE_ITEMS)) or ABSENT
    )
    if row[DEPS] == ABSENT and row[HEAD] != ABSENT:
        row[DEPS] = f"{row[HEAD]}:{row[DEPREL]}"
    return row


def _insert_empty_node(rows: list[Row], tokens: Sequence[Row], gap: ChainMention) -> Row:
    """Add the row of an omitted subject, after the word before it and that word's empty nodes."""
    word = tokens[gap.start - 1][ID] if gap.start else "0"
    before = [at for at, row in enumerate(rows) if row[ID].partition(".")[0] == word]
    number = sum("." in rows[at][ID] for at in before) + 1
    row = [ABSENT] * COLUMNS
    row[ID], row[UPOS], row[MISC] = f"{word}.{number}", "PRON", _OMITTED
    row[DEPS] = f"{tokens[gap.head][ID]}:nsubj"
    rows.insert(before[-1] + 1 if before else 0, row)
    return row


def _add_to_misc(row: Row, item: str) -> None:
    row[MISC] = item if row[MISC] == ABSENT else f"{row[MISC]}|{item}"
