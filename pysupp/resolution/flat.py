"""Giving a learned chunker's flat phrases the categories and features that a grammar would."""

from functools import cache, lru_cache

from msgspec.structs import replace

from pysupp import tagsets
from pysupp.records import Node, Token
from pysupp.resolution.words import head_of
from pysupp.tagsets import Entry, TagsetFile

_CATEGORIES = {"np": "simpleNP", "vp": "verbGroup", "pp": "pp"}


def is_flat(root: Node) -> bool:
    """Whether the tree is only chunks and words, and says nothing of their features."""
    return not any(
        slot.features or any(word.children or word.features for word in slot.children)
        for slot in root.children
    )


def with_features(root: Node, tokens: tuple[Token, ...]) -> Node:
    """The same tree, as far as the shipped tagset interfaces know its tags."""
    return replace(root, children=tuple(_slot(slot, tokens) for slot in root.children))


def _slot(node: Node, tokens: tuple[Token, ...]) -> Node:
    if node.start == node.end:
        return node
    if not node.children:
        entry = _entry(tokens[node.start])
        return replace(node, category=entry.category, features=entry.features) if entry else node
    words = tuple(_slot(word, tokens) for word in node.children)
    category = _CATEGORIES.get(node.category, node.category)
    verbs = [word for word in words if word.category == "verb" and category == "verbGroup"]
    head = (verbs or [word for word in words if word.end > head_of(node)] or words)[0]
    stated = words[0].features if words[0].category == "determiner" else {}
    features = {k: stated[k] for k in ("gender", "number") if k in stated} | dict(head.features)
    return Node(category, node.start, node.end, words, head.start, features, node.marker)


def _entry(token: Token) -> Entry | None:
    return _look_up(token.tag, token.morphology)


@lru_cache(maxsize=4096)
def _look_up(tag: str, morphology: str) -> Entry | None:
    word = Token("", None, tag, morphology)
    return next((entry for tagset in _interfaces() for entry in tagset.entries(word)), None)


@cache
def _interfaces() -> tuple[TagsetFile, ...]:
    return tagsets.load("ud"), tagsets.load("parole")
