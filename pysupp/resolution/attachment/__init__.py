"""Structural ambiguity: where each phrase hangs, where a clause ends, and what its subject is."""

from msgspec.structs import replace

from pysupp.core.records import RESOLVED, Node
from pysupp.model.document import Sentence
from pysupp.resolution.analysis.words import Words
from pysupp.resolution.attachment.tree_builder import TreeBuilder
from pysupp.resolution.attachment.units import Attach, take_apart


def attached(root: Node, sentence: Sentence, words: Words, parse: Attach) -> Node:
    """The tree of a sentence's view, with clauses and roles."""
    if root.is_resolved:
        return root
    units, closing = take_apart(root, sentence.tokens, words)
    parse(units)
    slots = TreeBuilder(sentence, words).slots(units, closing)
    return replace(root, children=slots, features={**root.features, **RESOLVED})
