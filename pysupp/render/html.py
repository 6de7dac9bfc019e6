"""One page that needs nothing else. Its style sheet shows the same markup as boxes or as trees."""

from base64 import b64encode
from collections.abc import Iterator
from hashlib import sha256
from importlib.resources import files
from itertools import takewhile

from pysupp.core.parsed import ParsedSentence, root_of
from pysupp.core.records import Link, Node
from pysupp.core.traversal import outline, written_category
from pysupp.render import labels
from pysupp.render.layout import paddings, text_width

MAX_DEPTH = 48
"""Deeper phrases show only their words, since browsers give up on deeply nested elements."""

SPACE = "<i> </i>"
UNBROKEN_WORDS = 3
WORD_SIZE, LABEL_SIZE = 16, 12

_NARROWEST = 0.8
"""The least part of its guessed width that a text takes."""
_TOO_DEEP = f"Phrases more than {MAX_DEPTH} levels deep are shown as plain words."


def _header() -> bytes:
    folder = files("pysupp.render")
    style, script = ((folder / file).read_text("utf-8") for file in ("page.css", "page.js"))
    style += "".join(f".c{i} {{ --colour: {c}; }}\n" for i, c in enumerate(labels.PALETTE))
    policy = f"default-src 'none'; style-src 'unsafe-inline'; script-src {_digest(script)}"
    return f"""<!DOCTYPE html>
<html>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Slot structures</title>
<style>{style}</style>
<script>{script}</script>
<header lang="en">
<h1>Slot structures</h1>
<p>Point at a phrase or a word for its features, or use <kbd>Tab</kbd> and the arrow keys.</p>
<button id="trees" aria-pressed="false">All as trees</button>
</header>
<div id="card" role="tooltip" lang="en" hidden></div>
<svg id="arrows" aria-hidden="true"><marker id="tip" viewBox="0 0 8 8" refX="6" refY="4" \
markerWidth="5" markerHeight="5" orient="auto"><path d="M0 0L8 4L0 8z"/></marker><g></g></svg>
<main>
""".encode()


def _digest(source: str) -> str:
    return f"'sha256-{b64encode(sha256(source.encode()).digest()).decode()}'"


HEADER = _header()
FOOTER = b"</main>\n</html>\n"


def section(sentence: ParsedSentence) -> bytes:
    """The part of the page that shows one sentence."""
    parts = [
        f"<h2>{labels.escaped(sentence.document)}</h2>\n" if sentence.number == 0 else "",
        f'<section data-number="{sentence.number}"><div class="margin">{sentence.number + 1}',
        '<button aria-pressed="false">tree</button></div>',
        *_structure(sentence),
    ]
    if sentence.over_budget:
        parts.append(f'<p class="note">{labels.OVER_BUDGET}</p>')
    if sentence.links:
        parts += ['<ul class="links">', *(_link(x, sentence) for x in sentence.links), "</ul>"]
    return "".join([*parts, "</section>\n"]).encode()


def _structure(sentence: ParsedSentence) -> Iterator[str]:
    """The sentence's slot structure as nested elements, piece by piece."""
    root, linked = root_of(sentence), {link.token for link in sentence.links}
    entities = _entities(sentence)
    boxes = paddings(root, MAX_DEPTH)
    widths: dict[int, float] = {}
    parents: list[Node] = []
    is_cut = False
    yield '<div class="structure">'
    for node, opens in outline(root):
        if not opens:
            if id(parents.pop()) in boxes:
                yield f"</div>{_label(node)}</div>"
            continue
        parent = parents[-1] if parents else None
        attributes = _attributes(node, parent, sentence, linked)
        if parent and node.start > parent.start and _kind(node) != "empty":
            yield SPACE
        if not node.children:
            if marker := entities.get((node.start, node.end)):
                attributes += f' data-entity="{labels.escaped(marker)}"'
            yield _leaf(node, sentence, attributes, widths.get(id(node)))
            continue
        parents.append(node)
        if id(node) not in boxes:
            is_cut = True
            continue
        if parent:
            above, below = boxes[id(node)]
            attributes += f' style="--above:{above};--below:{below}"'
            widths |= _room_for_label(node, sentence)
        if node.marker and any(slot.role == "conjunct" for slot in node.children):
            heads = (slot.head_position for slot in node.children if slot.role == "conjunct")
            attributes += f' data-marker="{labels.escaped(node.marker)}"'
            attributes += f' data-conjuncts="{" ".join(map(str, heads))}"'
        yield f'<div {attributes}><div class="slots">'
    yield f'</div><p class="note">{_TOO_DEEP}</p>' if is_cut else "</div>"


def _entities(sentence: ParsedSentence) -> dict[tuple[int, int], str]:
    """The marker of each word or gap that heads a mention, by its range, once it is resolved."""
    if not (sentence.links or sentence.entities is not None):
        return {}
    found = {}
    for node in root_of(sentence).walk():
        is_mention = node.category in sentence.declarations.noun_phrases or not node.children
        if node.marker and is_mention:
            head = node.head_position
            found[(head, head + 1) if node.start < node.end else (head, head)] = node.marker
    return found


def _room_for_label(phrase: Node, sentence: ParsedSentence) -> dict[int, float]:
    """The width that a word needs, by its ``id``, so that the label over it fits in its box."""
    shown = [slot for slot in phrase.children if _kind(slot) != "empty"]
    if shown and shown[0].children:  # The label has a line of its own.
        return {}
    words = list(takewhile(lambda slot: not slot.children, shown))
    before = " ".join(labels.form(word, sentence.tokens) for word in words[:-1])
    needed = text_width(f"{written_category(phrase)} {phrase.role or ''}".strip(), LABEL_SIZE)
    missing = needed - _NARROWEST * text_width(before, WORD_SIZE)
    return {id(words[-1]): missing} if words and missing > 0 else {}


def _leaf(node: Node, sentence: ParsedSentence, attributes: str, width: float | None) -> str:
    place = {"word": "at", "gap": "gap"}.get(_kind(node))
    position = f' data-{place}="{node.start}"' if place else ""
    style = f' style="--wide:{width:.0f}"' if width else ""
    form = labels.escaped(labels.form(node, sentence.tokens))
    return f"<div {attributes}{position}{style}>{_label(node)}<span>{form}</span></div>"


def _kind(node: Node) -> str:
    """The classes by which the style sheet lays a node out."""
    if node.children:
        return "phrase short" if node.end - node.start <= UNBROKEN_WORDS else "phrase"
    if node.start < node.end:
        return "word"
    return "gap" if node.features else "empty"  # A slot that a resolver filled has features.


def _attributes(node: Node, parent: Node | None, sentence: ParsedSentence, linked: set[int]) -> str:
    kind = "root" if node.children and not parent else _kind(node)
    classes, tab_index = [kind], -1
    if kind.startswith("phrase"):  # The Tab key stops only at phrases.
        classes.append(f"c{labels.colour(node.category, sentence.declarations)}")
        tab_index = 0
    if kind == "word" and node.start in linked:
        classes.append("linked")
    if parent and labels.holds_head(parent, node):
        classes.append("head")
    details = labels.escaped(*labels.details(node, sentence.tokens))
    return f'class="{" ".join(classes)}" tabindex="{tab_index}" data-facts="{details}"'


def _label(node: Node) -> str:
    role = f" <i>{labels.escaped(node.role)}</i>" if node.role else ""
    return f"<b>{labels.escaped(written_category(node))}{role}</b>"


def _link(link: Link, sentence: ParsedSentence) -> str:
    kind, word, referent = map(labels.escaped, labels.link_parts(link, sentence))
    ends = f'data-from="{link.token}"'
    if link.gap is not None:
        ends += f' data-gap="{link.gap}"'
    if link.marker:
        ends += f' data-marker="{labels.escaped(link.marker)}"'
    if link.antecedent:
        ends += f' data-sentence="{link.antecedent.sentence}" data-head="{link.antecedent.head}"'
    elif link.verb is not None:
        ends += f' data-sentence="{sentence.number}" data-head="{link.verb}"'
    why = labels.escaped(*(f"why: {reason}" for reason in link.why))
    return f'<li {ends} data-facts="{why}" tabindex="0"><b>{kind}</b> {word} → {referent}</li>'
