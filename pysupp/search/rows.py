"""The rows of slots along which a pattern is matched.

Each phrase gives a row. So do the words of a sentence, in which a joined token such as
``García_Márquez`` lies in pieces, and so does a resolved phrase with its clauses opened.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pysupp.core.parsed import as_written
from pysupp.core.records import LOOSE, WORD, Node
from pysupp.model.document import Sentence

Slots = Sequence[Node]

_BUILT_BY_RESOLVERS = ("S", "ADJP", "ADVP")


class Piece(Node, frozen=True, gc=False, kw_only=True):
    """One word of a joined token. It has that token's range, and no tag."""

    whole: Node
    form: str
    lemma: str
    before: int
    after: int
    """How many of the token's written characters come before the word, and after it."""
    count: int
    """How many words the token has."""


class Extent(NamedTuple):
    """A range of tokens, less some characters of the first and of the last."""

    start: int
    end: int
    before: int = 0
    after: int = 0

    @classmethod
    def of(cls, run: Slots) -> "Extent":
        first, last = run[0], run[-1]
        before = first.before if isinstance(first, Piece) else 0
        return cls(first.start, last.end, before, last.after if isinstance(last, Piece) else 0)

    def written(self, sentence: Sentence) -> str:
        text = as_written(sentence, self.start, self.end)
        return text[self.before : len(text) - self.after]

    def span(self, sentence: Sentence) -> tuple[int, int] | None:
        """Its characters in the document, or None if it has no words or the input no offsets."""
        if not sentence.offsets or self.start == self.end:
            return None

        def cut(at: int, characters: int) -> int:
            """A token with wide spaces in it stays whole, as their places are not known."""
            start, end = sentence.offsets[at]
            is_known = characters and end - start == len(as_written(sentence, at, at + 1))
            return characters if is_known else 0

        first, last = sentence.offsets[self.start][0], sentence.offsets[self.end - 1][1]
        return first + cut(self.start, self.before), last - cut(self.end - 1, self.after)


def slots_of(phrase: Node) -> Slots:
    """The children that hold words, and the gaps that a resolver or a treebank has marked."""
    return [slot for slot in phrase.children if slot.start < slot.end or slot.features]


def opened(slots: Slots, sentence: Sentence) -> Slots | None:
    """A row without the phrases and the gaps that resolvers add, or None if it has none of them."""
    labels = sentence.declarations.phrase_labels
    if all(x.start < x.end and labels.get(x.category) not in _BUILT_BY_RESOLVERS for x in slots):
        return None
    row, stack = [], [*reversed(slots)]
    while stack:
        slot = stack.pop()
        if slot.children and labels.get(slot.category) in _BUILT_BY_RESOLVERS:
            stack += reversed(slot.children)
        elif slot.start < slot.end:
            row.append(slot)
    return row


def words_of(phrase: Node, sentence: Sentence) -> Slots:
    """The words of a phrase, at whatever depth."""
    leaves, nodes = {}, [phrase]
    for node in nodes:
        if node.children:
            nodes += node.children
        elif node.end - node.start == 1:
            leaves[node.start] = node
    row: list[Node] = []
    for at in range(phrase.start, phrase.end):
        leaf, form = leaves.get(at) or Node(LOOSE, at, at + 1, ()), sentence.tokens[at].form
        row += _pieces(leaf, sentence) if "_" in form or " " in form else [leaf]
    return row


def _pieces(leaf: Node, sentence: Sentence) -> Iterator[Node]:
    text = as_written(sentence, leaf.start, leaf.end)
    forms = text.split(" ")
    lemmas = (sentence.tokens[leaf.start].lemma or "").replace("_", " ").split()
    if len(forms) == 1:
        yield leaf
        return
    before = 0
    for form, lemma in zip(forms, lemmas if len(lemmas) == len(forms) else forms, strict=True):
        yield Piece(
            *(WORD, leaf.start, leaf.end, ()),
            whole=leaf,
            form=form,
            lemma=lemma,
            before=before,
            after=len(text) - before - len(form),
            count=len(forms),
        )
        before += len(form) + 1


def readings_at(row: Slots, at: int) -> Sequence[tuple[Node, int]]:
    """The slots that begin at a position, each with the position after it. A whole comes first."""
    if at >= len(row):
        return ()
    slot = row[at]
    if isinstance(slot, Piece) and not slot.before:
        return (slot.whole, at + slot.count), (slot, at + 1)
    return ((slot, at + 1),)


def rejoined(run: Slots) -> Slots:
    """A run with each token in place of its pieces, if it has them all."""
    found, at = [], 0
    while at < len(run):
        slot, at = next(reading for reading in readings_at(run, at) if reading[1] <= len(run))
        found.append(slot)
    return found
