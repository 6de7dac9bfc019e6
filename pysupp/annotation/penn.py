"""Chunks from Penn Treebank trees, by the conventions of Tjong Kim Sang and Buchholz (2000).

Each word belongs to the phrase above it, unless that phrase melts into its own parent, as an
adjective phrase does before a noun. A chunk is a run of words that belong to one phrase.
"""

from collections.abc import Sequence
from itertools import groupby

from pysupp.annotation.constituents import Constituent, HeadRules, climbable
from pysupp.core.records import Node, Span, Token
from pysupp.tagsets.shapes import is_punctuation

_VERBS = frozenset(["VB", "VBD", "VBG", "VBN", "VBP", "VBZ", "MD", "TO"])
_NOUNS = frozenset(["NN", "NNS", "NNP", "NNPS", "PRP", "CD", "NX"])
_ADJECTIVES = frozenset(["JJ", "JJR", "JJS"])
_ADVERBS = frozenset(["RB", "RBR", "RBS"])
_STRAYS = _ADVERBS | {"DT"}
_OTHER_WORDS = {"CC", "DT", "EX", "IN", "POS", "PRP$", "RP", "UH", "WDT", "WP", "WRB", "$"}
_TAGS = _VERBS | _NOUNS | _ADJECTIVES | _ADVERBS | _OTHER_WORDS

_CHUNK_TYPES = {"NP", "VP", "PP", "ADJP", "ADVP", "SBAR", "PRT", "CONJP", "INTJ", "LST"}
_SAME_TYPE = {"WHNP": "NP", "WHPP": "PP", "WHADJP": "ADJP", "WHADVP": "ADVP"}
_INSIDE_NOUN_PHRASES = ("QP", "NX", "NAC", "NML")
_MODIFIERS = ("ADJP", "ADVP", "UCP")
_CLAUSE_HEADS = ({"VP"}, {"S", "SINV", "SQ"})
_HEADS: HeadRules = {
    "NP": (_NOUNS, {"NP"}),
    "VP": ({"VP"},),
    "PP": ({"IN", "TO", "VBG", "VBN"}, {"PP"}),
    "ADJP": (_ADJECTIVES, {"ADJP"}),
    "ADVP": (_ADVERBS, {"ADVP"}),
    "SBAR": ({"IN"}, {"S"}, {"SBAR"}),
    "S": _CLAUSE_HEADS,
    "SINV": _CLAUSE_HEADS,
    "SQ": _CLAUSE_HEADS,
}


def has_penn_tags(tokens: Sequence[Token]) -> bool:
    """Whether at least two thirds of the words have a tag of the Penn Treebank."""
    tags = [token.tag for token in tokens if not is_punctuation(token.tag)]
    return 3 * sum(tag in _TAGS for tag in tags) >= 2 * len(tags)


def label_of(node: Node) -> str:
    category = node.category.partition("|")[0]
    return _SAME_TYPE.get(category, category)


def chunks(root: Node, tokens: Sequence[Token]) -> tuple[Span, ...]:
    spans = []
    for owner, group in groupby(_owned_words(climbable(root, label_of)), lambda pair: pair[0]):
        label = "NP" if owner.label in _INSIDE_NOUN_PHRASES else owner.label
        if label in _CHUNK_TYPES and (run := _core(owner, [word for _, word in group])):
            spans.append(Span(label, run[0].start, run[-1].end, owner.function(_HEADS)))
    return tuple(spans)


def _owned_words(root: Constituent) -> list[tuple[Constituent, Constituent]]:
    """Pairs of an owner and a word, in word order. The owner is the phrase whose chunk it joins."""
    owners, words = {root: root}, []
    for child in root.walk():
        parent = child.parent
        if parent is None or child.is_empty:
            continue
        if child.label == "POS" and parent.parent and child.end < parent.parent.end:
            words.append((owners[parent.parent], child))  # [NP Eva] ['s dog]
        elif child.is_word:
            words.append((owners[parent], child))
        else:
            owners[child] = owners[parent] if _melts(child, parent, owners[parent]) else child
    return words


def _melts(child: Constituent, parent: Constituent, owner: Constituent) -> bool:
    """Whether a phrase's words belong to the same chunk as its parent's."""
    if child.label in _INSIDE_NOUN_PHRASES:
        return owner.label in ("NP", "ADJP", "ADVP", *_INSIDE_NOUN_PHRASES)
    if owner.label != "VP" and child.label not in _MODIFIERS:
        return False
    before = [c.label for c in parent.children[: child.place] if not c.is_empty]
    after = [c.label for c in parent.children[child.place + 1 :] if not c.is_empty]
    if owner.label == "VP":
        return _joins_verb_group(child, before, after)
    if owner.label == "NP":
        follows_head = "NP" in before or not _NOUNS.isdisjoint(before)
        return parent.label in _MODIFIERS or not follows_head or not _NOUNS.isdisjoint(after)
    return owner.label in _MODIFIERS and not (_ADJECTIVES | _ADVERBS | _VERBS).isdisjoint(after)


def _joins_verb_group(child: Constituent, before: list[str], after: list[str]) -> bool:
    """Whether a phrase continues a verb group, as ``to go`` does in ``may soon want to go``.

    An adverb does if a verb follows it. ``before`` and ``after`` are the labels of its sisters.
    """
    if child.label == "ADVP":
        return not _VERBS.isdisjoint(after) or ("VP" in after and "VP" not in before)
    if not all(label in _VERBS or label in _ADVERBS or label == "ADVP" for label in before):
        return False
    if child.label == "S":
        first = next((c.label for c in child.children if not c.is_empty), "")
        return first == "VP" and bool(before) and before[-1] in _VERBS
    return child.label == "VP"


def _core(owner: Constituent, words: list[Constituent]) -> list[Constituent]:
    """A run of words without the punctuation, conjunctions and stray words that stay outside."""
    if owner.label == "CONJP":
        return words
    inner = [i for i, w in enumerate(words) if w.label != "CC" and not is_punctuation(w.label)]
    heads = inner
    if owner.label == "VP" or (owner.label == "NP" and "NP" in (c.label for c in owner.children)):
        heads = [i for i in inner if words[i].label not in _STRAYS]
    return words[inner[0] : heads[-1] + 1] if heads else []
