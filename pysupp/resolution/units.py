"""Taking a slot structure apart into units: the pieces that attachment puts together again.

A unit is a simple phrase or a loose word, with what is sure to go with it: the preposition before
it, and a verb's negation and clitics. Punctuation and conjunctions only separate units.
"""

from collections.abc import Sequence
from functools import lru_cache

from msgspec import Struct
from msgspec.structs import replace

from pysupp.records import LOOSE, Node, Token
from pysupp.resolution.words import CLITICS, INTERROGATIVES, is_finite, lemma, spelling
from sug.text import fold

Nodes = tuple[Node, ...]

# The kinds of unit.
NOUN, VERB, NONFINITE, ADJECTIVE = "noun", "verb", "nonfinite", "adjective"
RELATIVE, SUBORDINATOR, ADVERB, OTHER = "relative", "subordinator", "adverb", "other"
VERBAL = (VERB, NONFINITE)
WORD = "word"
"""The category that a loose word takes inside a phrase."""
HEADLESS = "headless"
"""The detail of a determiner that has no noun."""

# Pieces that are no unit by themselves.
_SEPARATOR, _PREPOSITION, _DETERMINER, _PREVERBAL = "separator", "preposition", "determiner", "lead"
_MAY_FOLLOW = {_DETERMINER: (_DETERMINER, NOUN, RELATIVE), _PREVERBAL: (_PREVERBAL, *VERBAL)}

_LONGEST = 16  # A longer run of separators, prepositions or clitics is cut into several units.

_REBUILT = frozenset(
    [
        "np",
        "pp",
        "relative",
        "apposition",
        "adjectivePhrase",
        "adverbPhrase",
        "parenthesis",
        "clause",
    ]
)
_BY_CATEGORY = {"preposition": _PREPOSITION, "noun": NOUN, "numeral": NOUN, "verb": ADJECTIVE}
_BY_TYPE = {
    "coordinating": _SEPARATOR,
    "subordinating": SUBORDINATOR,
    "relative": RELATIVE,
    "contracted": _PREPOSITION,
    **dict.fromkeys(["qualifying", "participial", "ordinal"], ADJECTIVE),
    **dict.fromkeys(["article", "demonstrative", "indefinite", "possessive"], _DETERMINER),
    **dict.fromkeys(["negative", "reflexive"], _PREVERBAL),
    "numeral": _DETERMINER,
}
_QUOTES = frozenset("\"«»“”'‘’")
_PLAIN = {"del": "de", "al": "a", "e": "y", "u": "o", "—": "-", "–": "-", "[": "(", "]": ")"}
_PLAIN |= dict.fromkeys(_QUOTES, '"')


class Unit(Struct, eq=False, gc=False):
    """Its words, then its traits, then what attachment has decided about it so far."""

    kind: str
    separators: Nodes
    preposition: Nodes
    nodes: Nodes
    core: Node
    """The simple phrase or word that heads it, and the last of its nodes."""
    position: int
    word: str = ""
    detail: str = ""
    marker: str = ""
    """Its preposition."""
    shape: str = ""
    before: str = ""
    """Its separators."""
    edge: str = ""
    """Those of its first dependent, or else its own."""
    number: str = "?"
    """With the person before it, unless that is the third."""
    ahead: str = ""
    """The way to the next finite verb."""
    following: str = ""
    """What the next unit is like."""
    relation: str = ""
    """To its governor, if it has one. It does not point to it, so that units form no cycles."""
    left: "list[Unit]" = []
    """The dependents before it, the nearest first."""
    right: "list[Unit]" = []
    opener: str = ""
    """The conjunction or relative pronoun among its dependents, after a letter for its sort."""
    arguments: str = ""
    standing: str = ""
    """Its edge, its opener and its relation together."""
    latest: str = ""
    """What its last dependent is like."""
    origin: str = ""
    """What the highest unit above it is like."""
    verb: str = ""
    """The nearest one above it."""


def take_apart(root: Node, tokens: Sequence[Token]) -> tuple[list[Unit], Nodes]:
    """A sentence's units, and the separators after the last of them."""
    units: list[Unit] = []
    separators: Nodes = ()
    preposition: Nodes = ()
    waiting: Nodes = ()  # Determiners before their noun, or clitics before their verb.
    awaited = ""
    for kind, node in [*_pieces(root, tokens), (_SEPARATOR, root)]:
        if waiting:
            if kind not in _MAY_FOLLOW[awaited] or len(waiting) > _LONGEST:
                alone = NOUN if awaited == _DETERMINER else ADVERB
                units.append(_unit(alone, separators, preposition, waiting, tokens))
                separators = preposition = waiting = ()
        elif preposition and kind != NOUN:
            if kind == _SEPARATOR and node is not root and tokens[node.start].form in _QUOTES:
                kind = _PREPOSITION
            if stranded := _stranded(kind, node, separators, preposition, tokens):
                units.append(stranded)
                separators = preposition = ()
        if kind == _PREPOSITION:
            preposition += (node,)
        elif kind == _SEPARATOR and (len(separators) < _LONGEST or node is root):
            separators += (node,)
        elif kind in _MAY_FOLLOW:
            waiting, awaited = (*waiting, node), kind
        else:
            units.append(_unit(kind, separators, preposition, (*waiting, node), tokens))
            separators = preposition = waiting = ()
    return units, separators[:-1]


def _stranded(
    kind: str, node: Node, separators: Nodes, preposition: Nodes, tokens: Sequence[Token]
) -> Unit | None:
    """The unit of a preposition that governs nothing, or of *del* or *al* that has no noun."""
    is_modifier = kind == ADJECTIVE or (kind == _PREPOSITION and tokens[node.start].form == "de")
    if is_modifier and preposition[-1].features.get("type") == "contracted":
        noun = Node("noun", node.start, node.start, (), node.start - 1)
        return _unit(NOUN, separators, preposition, (noun,), tokens)
    if kind == _SEPARATOR or len(preposition) > _LONGEST:
        return _unit(OTHER, separators, (), preposition, tokens)
    return None


def _pieces(root: Node, tokens: Sequence[Token]) -> list[tuple[str, Node]]:
    """The simple phrases and the words outside them. A phrase of unknown category stays whole."""
    pieces, stack = [], [*root.children[::-1]]
    while stack:
        node = stack.pop()
        category, children = node.category, node.children
        if children and category in _REBUILT:
            stack += children[::-1]
        elif category == "preposition" and node.start < node.end:
            pieces.append((_PREPOSITION, node))
        elif not children:
            if node.start < node.end:
                kind = _kind_of_word(category, node.features.get("type"), tokens[node.start].form)
                pieces.append((kind, replace(node, category=WORD) if category == LOOSE else node))
        elif category == "simpleNP":
            is_clitic = node.end - node.start == 1 and spelling(tokens[node.start]) in CLITICS
            pieces.append((_PREVERBAL if is_clitic else NOUN, node))
        elif category == "verbGroup":
            pieces.append((VERB if is_finite(node) else NONFINITE, node))
        else:
            pieces.append((ADVERB, node))
    return pieces


@lru_cache(maxsize=1 << 11)
def _kind_of_word(category: str, type: str | None, form: str) -> str:
    if category in _BY_CATEGORY:
        return _BY_CATEGORY[category]
    if fold(form) in INTERROGATIVES:
        return SUBORDINATOR
    if type is not None:
        return _BY_TYPE.get(type, OTHER)
    if not any(map(str.isalnum, form)):
        return _SEPARATOR
    return _DETERMINER if category == "determiner" else ADVERB


def plain(token: Token) -> str:
    """A preposition, conjunction or punctuation mark in one of its spellings."""
    return _PLAIN.get(word := token.form.lower(), word)


def _unit(
    kind: str, separators: Nodes, preposition: Nodes, nodes: Nodes, tokens: Sequence[Token]
) -> Unit:
    core = nodes[-1]
    position = core.start if core.head is None else core.head
    if kind == NOUN:
        word, detail = lemma(tokens[position]), _noun_detail(core, preposition)
    elif kind in VERBAL:
        word, detail = lemma(tokens[core.end - 1]), _verb_detail(nodes, tokens)
    elif kind == ADJECTIVE:
        word, detail = lemma(tokens[position]), core.features.get("type", "")
    else:
        word, detail = spelling(tokens[position]), ""
        if kind in (RELATIVE, SUBORDINATOR):
            article = spelling(tokens[nodes[0].start]) if nodes[1:] else ""
            detail = f"{article if article in ('', 'lo') else 'el'}{word}"
    before = ""
    for separator in separators:
        before += plain(tokens[separator.start])
    if preposition:
        marker, shape = plain(tokens[preposition[0].start]), f"+{kind}:{detail}"
    else:
        marker, shape = "", f"{kind}:{detail}"
    number, person = core.features.get("number", "?"), core.features.get("person", "3")
    return Unit(
        kind, separators, preposition, nodes, core, position,
        word, detail, marker, shape, before, before, number if person == "3" else person + number,
    )  # fmt: skip


def _noun_detail(core: Node, preposition: Nodes) -> str:
    """The types of its determiner and of its head."""
    if not core.children:
        return HEADLESS
    first = core.children[0]
    if first.start < first.end and first.start != core.head:
        determiner = first.features.get("type", "")
    else:
        determiner = "article" if preposition and preposition[0].features else ""
    return f"{determiner}-{core.features.get('type', '')}"


def _verb_detail(nodes: Nodes, tokens: Sequence[Token]) -> str:
    """The person or the mood, then what the clitics and the auxiliary say about its arguments."""
    core = nodes[-1]
    detail = core.features.get("person") or core.features.get("mood", "")
    for node in nodes[:-1]:
        if (clitic := spelling(tokens[node.start])) == "se":
            detail += f"se{node.features.get('person', '')}"
        elif clitic in CLITICS:
            detail += "lo" if clitic[:2] in ("lo", "la") else "le"
    if core.end - core.start > 1 and lemma(tokens[core.end - 2]) == "ser":
        detail += "passive"
    return detail
