"""Taking a slot structure apart into units: the pieces that attachment puts together again.

A unit is a simple phrase or a loose word, with what is sure to go with it: the preposition before
it, and a verb's negation and clitics. Punctuation and conjunctions only separate units.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache

from msgspec import Struct
from msgspec.structs import replace

from pysupp.core.records import LOOSE, WORD, Node, Token
from pysupp.resolution.analysis.categories import NESTING, PP, SIMPLE_NP, VERB_GROUP
from pysupp.resolution.analysis.words import Words, is_finite, spelling
from sug.program import USUAL_PHRASES
from sug.text import fold

Nodes = tuple[Node, ...]

# The kinds of unit.
NOUN, VERB, NONFINITE, ADJECTIVE = "noun", "verb", "nonfinite", "adjective"
RELATIVE, SUBORDINATOR, ADVERB, OTHER = "relative", "subordinator", "adverb", "other"
VERBAL = (VERB, NONFINITE)
HEADLESS = "headless"
"""The detail of a determiner that has no noun."""

# Pieces that are no unit by themselves.
_SEPARATOR, _PREPOSITION, _DETERMINER, _PREVERBAL = "separator", "preposition", "determiner", "lead"
_MAY_FOLLOW = {_DETERMINER: (_DETERMINER, NOUN, RELATIVE), _PREVERBAL: (_PREVERBAL, *VERBAL)}

_LONGEST = 16  # A longer run of separators, prepositions or clitics is cut into several units.

_REBUILT = frozenset([*USUAL_PHRASES.values(), NESTING])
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
_KIND_OF_PHRASE = {"common": NOUN, "proper": NOUN, "qualifying": ADJECTIVE}
"""For a phrase that stays whole, by the type of its head."""
_QUOTE = '"'


class Unit(Struct, eq=False, gc=False):
    """Its words, then its features, then what attachment has decided about it so far."""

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
    is_complementizer: bool = False
    sort: str = ""
    """The class of its noun, or the habits of its verb."""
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


Attach = Callable[[Sequence[Unit]], None]
"""Gives each of some units its governor, or none if it stands at the top."""


def take_apart(root: Node, tokens: Sequence[Token], words: Words) -> tuple[list[Unit], Nodes]:
    """A sentence's units, and the separators after the last of them."""
    units: list[Unit] = []
    separators: Nodes = ()
    preposition: Nodes = ()
    waiting: Nodes = ()  # Determiners before their noun, or clitics before their verb.
    awaited = ""
    for kind, node in [*_pieces(root, tokens, words), (_SEPARATOR, root)]:
        if waiting:
            if kind not in _MAY_FOLLOW[awaited] or len(waiting) > _LONGEST:
                alone = NOUN if awaited == _DETERMINER else ADVERB
                units.append(_unit(alone, separators, preposition, waiting, tokens, words))
                separators = preposition = waiting = ()
        elif preposition and kind != NOUN:
            if (
                kind == _SEPARATOR
                and node is not root
                and words.plain(tokens[node.start]) == _QUOTE
            ):
                kind = _PREPOSITION
            if stranded := _stranded(kind, node, separators, preposition, tokens, words):
                units.append(stranded)
                separators = preposition = ()
        if kind == _PREPOSITION:
            preposition += (node,)
        elif kind == _SEPARATOR and (len(separators) < _LONGEST or node is root):
            separators += (node,)
        elif kind in _MAY_FOLLOW:
            waiting, awaited = (*waiting, node), kind
        else:
            units.append(_unit(kind, separators, preposition, (*waiting, node), tokens, words))
            separators = preposition = waiting = ()
    return units, separators[:-1]


def _stranded(
    kind: str,
    node: Node,
    separators: Nodes,
    preposition: Nodes,
    tokens: Sequence[Token],
    words: Words,
) -> Unit | None:
    """The unit of a preposition that governs nothing, or of a contracted one that has no noun."""
    genitive = words.usage.prepositions.genitive
    is_modifier = kind == ADJECTIVE or (
        kind == _PREPOSITION and tokens[node.start].form == genitive
    )
    if is_modifier and preposition[-1].features.get("type") == "contracted":
        noun = Node("noun", node.start, node.start, (), node.start - 1)
        return _unit(NOUN, separators, preposition, (noun,), tokens, words)
    if kind == _SEPARATOR or len(preposition) > _LONGEST:
        return _unit(OTHER, separators, (), preposition, tokens, words)
    return None


def _pieces(root: Node, tokens: Sequence[Token], words: Words) -> list[tuple[str, Node]]:
    """The simple phrases and the words outside them.

    A writer's own phrase stays whole, unless a verb group in it must have its clause.
    """
    pieces, stack = [], [*root.children[::-1]]
    while stack:
        node = stack.pop()
        category, children = node.category, node.children
        if children and category in _REBUILT:
            stack += _slots_of_pp(node)[::-1] if category == PP else children[::-1]
        elif category == "preposition" and node.start < node.end:
            pieces.append((_PREPOSITION, node))
        elif not children:
            if node.start < node.end:
                type, form = node.features.get("type"), tokens[node.start].form
                kind = _kind_of_word(category, type, form, words.usage.interrogatives)
                if kind == ADVERB and _goes_with_negation(tokens, node.start, words):
                    kind = _PREVERBAL
                pieces.append((kind, replace(node, category=WORD) if category == LOOSE else node))
        elif category == SIMPLE_NP:
            is_clitic = (
                node.end - node.start == 1 and spelling(tokens[node.start]) in words.usage.clitics
            )
            pieces.append((_PREVERBAL if is_clitic else NOUN, node))
        elif category == VERB_GROUP:
            pieces.append((VERB if is_finite(node) else NONFINITE, node))
        elif any(inner.category == VERB_GROUP for inner in node.walk()):
            stack += children[::-1]
        else:
            pieces.append((_KIND_OF_PHRASE.get(node.features.get("type", ""), ADVERB), node))
    return pieces


def _goes_with_negation(tokens: Sequence[Token], at: int, words: Words) -> bool:
    usage = words.usage
    is_negated = any(spelling(token) in usage.negation for token in tokens[at + 1 : at + 2])
    return is_negated and spelling(tokens[at]) in usage.before_negation


def _slots_of_pp(phrase: Node) -> Nodes:
    """A grammar may wrap each conjunct in a phrase of its own, which is no more than a layer."""
    if phrase.children[0].category == "preposition":
        return phrase.children
    opens = [bool(s.children) and s.children[0].category == "preposition" for s in phrase.children]
    pairs = zip(phrase.children, opens, strict=True)
    return tuple(
        inner for slot, is_layer in pairs for inner in (slot.children if is_layer else (slot,))
    )


@lru_cache(maxsize=1 << 11)
def _kind_of_word(
    category: str, type: str | None, form: str, interrogatives: frozenset[str]
) -> str:
    if category in _BY_CATEGORY:
        return _BY_CATEGORY[category]
    if fold(form) in interrogatives:
        return SUBORDINATOR
    if type is not None:
        return _BY_TYPE.get(type, OTHER)
    if not any(map(str.isalnum, form)):
        return _SEPARATOR
    return _DETERMINER if category == "determiner" else ADVERB


def _unit(
    kind: str,
    separators: Nodes,
    preposition: Nodes,
    nodes: Nodes,
    tokens: Sequence[Token],
    words: Words,
) -> Unit:
    core = nodes[-1]
    position, sort = core.head_position, ""
    if kind == NOUN:
        word, detail = words.lemma(tokens[position]), _noun_detail(core, preposition)
        sort = words.noun_class(word, core.features)
    elif kind in VERBAL:
        word, detail = words.lemma(tokens[core.end - 1]), _verb_detail(nodes, tokens, words)
        sort = " ".join(words.habits(word))
    elif kind == ADJECTIVE:
        word, detail = words.lemma(tokens[position]), core.features.get("type", "")
    else:
        word, detail = spelling(tokens[position]), ""
        if kind in (RELATIVE, SUBORDINATOR):
            article = spelling(tokens[nodes[0].start]) if nodes[1:] else ""
            usual = words.usage.articles
            detail = (article if article in ("", usual.neuter) else usual.contracted) + word
    before = ""
    for separator in separators:
        before += words.plain(tokens[separator.start])
    if preposition:
        marker, shape = words.plain(tokens[preposition[0].start]), f"+{kind}:{detail}"
    else:
        marker, shape = "", f"{kind}:{detail}"
    number, person = core.features.get("number", "?"), core.features.get("person", "3")
    return Unit(
        kind, separators, preposition, nodes, core, position,
        word, detail, marker, shape, before, before, number if person == "3" else person + number,
        kind == SUBORDINATOR and word == words.usage.complementizer, sort,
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


def _verb_detail(nodes: Nodes, tokens: Sequence[Token], words: Words) -> str:
    """The person or the mood, then what the clitics and the auxiliary say about its arguments."""
    core = nodes[-1]
    detail = core.features.get("person") or core.features.get("mood", "")
    usage = words.usage
    for node in nodes[:-1]:
        clitic = usage.clitics.get(spelling(tokens[node.start]), "")
        detail += clitic + node.features.get("person", "") * (clitic == usage.reflexive)
    if core.end - core.start > 1 and words.lemma(tokens[core.end - 2]) == usage.verbs.equating:
        detail += "passive"
    return detail
