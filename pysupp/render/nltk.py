"""Slot structures and chunks as ``nltk.Tree``, behind the ``to_nltk`` methods."""

from collections.abc import Sequence

from pysupp.core.extras import needs
from pysupp.core.parsed import ParsedSentence
from pysupp.core.records import Node, Token

with needs("nltk"):
    from nltk.tree import Tree


def tree(root: Node, tokens: Sequence[Token]) -> Tree:
    """Each word stands under its category, and empty slots are left out."""
    top = Tree(root.category, [])
    pending = [(root, top)]
    while pending:
        node, built = pending.pop()
        slots = [slot for slot in node.children if slot.start < slot.end]
        built.extend(Tree(slot.category, []) for slot in slots)
        pending += zip(slots, built, strict=True)
        if not slots:
            built.extend(token.form for token in tokens[node.start : node.end])
    return top


def chunk_tree(sentence: ParsedSentence) -> Tree:
    """The flat tree of ``nltk.chunk``, whose leaves are pairs of a form and a tag."""
    words = [(token.form, token.tag) for token in sentence.tokens]
    top, done = Tree("S", []), 0
    for span in sentence.spans:
        top.extend([*words[done : span.start], Tree(span.label, words[span.start : span.end])])
        done = span.end
    top.extend(words[done:])
    return top
