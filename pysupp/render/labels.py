"""The words and colours in which every picture shows nodes and links."""

import html
import re
from collections.abc import Sequence
from zlib import crc32

from pysupp.core.declarations import Declarations
from pysupp.core.parsed import ParsedSentence
from pysupp.core.records import Link, Node, Token

SHOWN_FEATURES = ("gender", "number", "person", "mood", "tense", "case")
OVER_BUDGET = "Over the inference budget: this is what could be kept."

PALETTE = (
    "#1f62c4", "#0b7a85", "#b25708", "#c0304f", "#57606a", "#7547c2", "#3d7a1c", "#a3359b",
    "#7d6a00",
)  # fmt: skip
"""Each is dark enough for small text on white."""

_PHRASE_COLOURS = {"NP": 0, "PP": 2, "S": 4, "REL": 5, "ADJP": 6}
_CHUNK_COLOURS = {"NP": 1, "PP": 2, "VP": 3, "ADJP": 6}
_FREE_COLOURS = range(5, len(PALETTE))

_KINDS = {
    "zero": "omitted subject",
    "noun-ellipsis": "omitted noun",
    "verb-ellipsis": "omitted verb",
}

# XML forbids some of these, and the others would hide or reorder the text around them.
_UNSHOWABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def visible(text: str) -> str:
    """The text with its control characters spelled out, as in ``\\x1b``."""
    return _UNSHOWABLE.sub(lambda found: ascii(found[0])[1:-1], text)


def escaped(*lines: str) -> str:
    """Lines of text as the content of an element or of an attribute, in HTML or in XML."""
    return "&#10;".join(html.escape(visible(line)) for line in lines)


def colour(category: str, declarations: Declarations) -> int:
    """A place in the palette, which is the same for one kind of phrase in every picture."""
    if (label := declarations.phrase_labels.get(category)) in _PHRASE_COLOURS:
        return _PHRASE_COLOURS[label]
    if (label := declarations.chunk_labels.get(category, category.upper())) in _CHUNK_COLOURS:
        return _CHUNK_COLOURS[label]
    return _FREE_COLOURS[crc32(category.encode(errors="replace")) % len(_FREE_COLOURS)]


def form(leaf: Node, tokens: Sequence[Token]) -> str:
    return tokens[leaf.start].form if leaf.start < leaf.end else "∅"


def holds_head(parent: Node, slot: Node) -> bool:
    return parent.head is not None and slot.start <= parent.head < slot.end


def details(node: Node, tokens: Sequence[Token]) -> list[str]:
    """What is known of a node, in lines of ``name: value``."""
    known: list[tuple[str, str | None]] = [("role", node.role)]
    if node.start < node.end and not node.children:
        word = tokens[node.start]
        known += [("lemma", word.lemma), ("tag", word.tag), ("clitics", " ".join(word.clitics))]
    elif node.start < node.end and node.head is not None:
        known.append(("head", tokens[node.head].form))
    known += [*node.features.items(), ("marker", node.marker)]
    return [f"{name}: {value}" for name, value in known if value]


def link_parts(link: Link, sentence: ParsedSentence) -> tuple[str, str, str]:
    """A link's kind, its word and what it stands for. Sentences are counted from 1."""
    kind = _KINDS.get(link.kind, link.kind)
    doubt = f", {link.confidence:.0%} sure" if link.confidence and link.confidence < 1 else ""
    return kind, sentence.tokens[link.token].form, _referent(link, sentence) + doubt


def _referent(link: Link, sentence: ParsedSentence) -> str:
    antecedent = link.antecedent
    if antecedent is None:
        return link.text or "no antecedent"
    is_here = antecedent.sentence == sentence.number and 0 <= antecedent.head < len(sentence.tokens)
    if is_here:
        return link.text or sentence.tokens[antecedent.head].form
    text = link.text or f"word {antecedent.head + 1}"
    return f"{text} (sentence {antecedent.sentence + 1})"
