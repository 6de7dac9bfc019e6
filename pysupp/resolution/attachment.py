"""Structural ambiguity: where each phrase hangs, where a clause ends, and what its subject is."""

from msgspec.structs import replace

from pysupp.document import Sentence
from pysupp.records import ROOT, Node
from pysupp.resolution import flat
from pysupp.resolution.building import Builder
from pysupp.resolution.gapping import parse_with_gaps
from pysupp.resolution.units import take_apart
from pysupp.resolution.weights import Weights
from pysupp.resolution.words import spelling

ATTACHED = {"attachment": "resolved"}
"""The features of a root whose tree need not be attached again."""
FUNCTION_WORDS = ("determiner", "preposition", "pronoun")
CONVINCED = 8
"""A document is in Spanish, or is not, once its function words say so by this margin."""


def is_attached(root: Node) -> bool:
    return ATTACHED.items() <= root.features.items()


class Attachment:
    """Attaches the sentences of one document, but not those of another language or tree shape."""

    def __init__(self, weights: Weights) -> None:
        self._weights, self._spanishness = weights, 0

    def __call__(self, sentence: Sentence) -> Sentence:
        root, tokens = sentence.root, sentence.tokens
        if root is None or root.category != ROOT or is_attached(root):
            return sentence
        if flat.is_flat(root):
            root = flat.with_features(root, tokens)
        if abs(self._spanishness) < CONVINCED:
            self._spanishness += self._vote(root, sentence)
        if self._spanishness < 0 or not any(slot.features for slot in root.children):
            return sentence
        units, closing = take_apart(root, tokens)
        units = parse_with_gaps(units, self._weights.moves)
        slots = Builder(tokens, sentence.number).slots(units, closing)
        features = {**root.features, **ATTACHED}
        return replace(sentence, root=replace(root, children=slots, features=features))

    def _vote(self, root: Node, sentence: Sentence) -> int:
        leaves = (n for n in root.walk() if n.category in FUNCTION_WORDS and n.start < n.end)
        words = (spelling(sentence.tokens[leaf.start]) for leaf in leaves)
        known = self._weights.lexicon.function_words
        return sum(1 if word in known else -1 for word in words if word.isalpha())
