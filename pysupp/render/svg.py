"""Drawing slot structures as trees in SVG."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from tempfile import SpooledTemporaryFile, gettempdir

from msgspec.structs import replace

from pysupp.core.declarations import Declarations
from pysupp.core.parsed import ParsedSentence, root_of
from pysupp.core.records import Node, Token
from pysupp.core.traversal import written_category
from pysupp.render import labels
from pysupp.render.labels import SHOWN_FEATURES
from pysupp.render.layout import Place, lay_out, text_width
from pysupp.storage.files import writing_to

ROW_WIDTH = 1000
"""A wider tree goes on in further rows, and breaks between the slots of its root."""

MARGIN, GAP, LEVEL, WORD_DROP, LINE = 14, 12, 52, 30, 18
WORD_SIZE, PHRASE_SIZE, CATEGORY_SIZE, FEATURE_SIZE, NOTE_SIZE = 15, 13, 11, 10, 12
INK, GREY, PALE = "#1c2128", "#636c76", "#b4bcc6"
SPOOLED_BYTES = 2**22

_ABBREVIATIONS = {
    "masculine": "masc", "feminine": "fem", "neuter": "neut", "singular": "sg", "plural": "pl",
    "indicative": "ind", "subjunctive": "sbjv", "imperative": "imp", "infinitive": "inf",
    "participle": "ptcp", "gerund": "ger", "present": "pres", "imperfect": "ipfv", "future": "fut",
    "conditional": "cond", "nominative": "nom", "accusative": "acc", "dative": "dat",
    "genitive": "gen", "oblique": "obl",
}  # fmt: skip
_CONTINUED = "… "
_SIZE = re.compile(rb'width="(\d+)" height="(\d+)"')


def image(sentence: ParsedSentence) -> str:
    """A whole image of one sentence, on one line."""
    root, notes = root_of(sentence), notes_of(sentence)
    return f"{picture(root, sentence.tokens, sentence.declarations, notes)}\n"


def live_picture(sentence: ParsedSentence, row_width: int) -> str:
    """An image of one sentence, with each node's category and range as data for a script.

    It keeps within ``row_width`` by dividing the phrases that are wider, and has no notes.
    """
    tokens = sentence.tokens
    rows = _rows(root_of(sentence), tokens, row_width - 2 * MARGIN, divides_phrases=True)
    return _drawn_rows(rows, tokens, sentence.declarations, (), _data_attributes)


def notes_of(sentence: ParsedSentence) -> list[str]:
    """The lines that stand below a tree: its links, and whether it is whole."""
    links = (labels.link_parts(link, sentence) for link in sentence.links)
    notes = [f"{kind}: {word} → {referent}" for kind, word, referent in links]
    return [*notes, labels.OVER_BUDGET] if sentence.over_budget else notes


def _data_attributes(node: Node) -> str:
    category = labels.escaped(node.category.removeprefix(_CONTINUED))
    word = ' data-word=""' if node.start < node.end and not node.children else ""
    return f' data-category="{category}" data-start="{node.start}" data-end="{node.end}"{word}'


def stacked(written: Iterable[bytes]) -> Iterator[bytes]:
    """Join the results of ``image`` into one. They wait on disk until its size is known."""
    width = height = 0
    with SpooledTemporaryFile(SPOOLED_BYTES) as body:
        for picture in (line for piece in written for line in piece.splitlines(keepends=True)):
            [(its_width, its_height)] = _SIZE.findall(picture, 0, picture.index(b">"))
            with writing_to(f"the temporary folder {gettempdir()}"):
                body.write(picture.replace(b"<svg", b'<svg y="%d"' % height, 1))
            width, height = max(width, int(its_width)), height + int(its_height)
        body.seek(0)
        yield f"{_opening(width or MARGIN, height or MARGIN)}\n".encode()
        yield from body
        yield b"</svg>\n"


def picture(
    root: Node, tokens: Sequence[Token], declarations: Declarations, notes: Sequence[str] = ()
) -> str:
    """An image of any slot structure, with lines of notes below it."""
    rows = _rows(root, tokens, ROW_WIDTH, divides_phrases=False)
    return _drawn_rows(rows, tokens, declarations, notes, lambda _: "")


def _drawn_rows(
    rows: Iterable[Node],
    tokens: Sequence[Token],
    declarations: Declarations,
    notes: Sequence[str],
    attributes: Callable[[Node], str],
) -> str:
    parts: list[str] = []
    width = max((text_width(labels.visible(note), NOTE_SIZE) for note in notes), default=0)
    top = 0
    for row in rows:
        places = lay_out(row, lambda node: _label_width(node, tokens))
        top += MARGIN + PHRASE_SIZE
        baseline = top + places[-1].depth * LEVEL + WORD_DROP
        for place in places:
            shapes = _drawn(place, tokens, declarations, top, baseline)
            parts.append(f"<g{attributes(place.node)}>{shapes}</g>")
        width, top = max(width, places[0].width), baseline + MARGIN
    for note in notes:
        style = f'font-size="{NOTE_SIZE}" fill="{GREY}" text-anchor="start"'
        parts.append(_text(note, MARGIN + GAP / 2, top + NOTE_SIZE, style))
        top += LINE
    opening = _opening(round(width) + 2 * MARGIN, top + MARGIN // 2)
    font = 'font-family="Helvetica, Arial, sans-serif" text-anchor="middle"'
    return f"{opening}<g {font}>{''.join(parts)}</g></svg>"


def _opening(width: int, height: int) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
        f' viewBox="0 0 {width} {height}"><rect width="{width}" height="{height}" fill="#fff"/>'
    )


def _rows(root: Node, tokens: Sequence[Token], width: int, divides_phrases: bool) -> list[Node]:
    """The root once for each row, with the slots or the parts of slots that fit there."""

    def laid_out(node: Node) -> Place:
        return lay_out(node, lambda each: _label_width(each, tokens))[0]

    slots: list[Place] = []
    for slot in laid_out(root).slots:
        if divides_phrases and slot.slots and slot.width > width:
            slots += map(laid_out, _rows(slot.node, tokens, width, divides_phrases))
        else:
            slots.append(slot)
    rows: list[list[Node]] = [[]]
    used = 0.0
    for slot in slots:
        is_punctuation = not slot.slots and not labels.form(slot.node, tokens)[:1].isalnum()
        may_overhang = is_punctuation and used < width and not divides_phrases
        if used and used + slot.width > width and not may_overhang:
            rows.append([])
            used = 0
        rows[-1].append(slot.node)
        used += slot.width
    first, *others = (replace(root, children=tuple(row)) for row in rows)
    return [first, *(replace(row, category=_CONTINUED + root.category) for row in others)]


def _label_width(node: Node, tokens: Sequence[Token]) -> float:
    if node.children:
        texts = [(written_category(node), PHRASE_SIZE * 1.1), (_summary(node), FEATURE_SIZE)]
    else:
        texts = [
            (written_category(node), CATEGORY_SIZE * 0.95),
            (labels.form(node, tokens), WORD_SIZE),
        ]
    return GAP + max(text_width(labels.visible(text), size) for text, size in texts)


def _summary(phrase: Node) -> str:
    """The line under a phrase's name: its role and its main features."""
    values = [phrase.features[shown] for shown in SHOWN_FEATURES if shown in phrase.features]
    return " ".join(
        filter(None, [phrase.role, *(_ABBREVIATIONS.get(value, value) for value in values)])
    )


def _drawn(
    place: Place, tokens: Sequence[Token], declarations: Declarations, top: int, baseline: int
) -> str:
    node, x, y = place.node, MARGIN + place.x, top + place.depth * LEVEL
    shapes = (
        _phrase(place, declarations, x, y) if node.children else _leaf(node, tokens, x, y, baseline)
    )
    title = labels.escaped(written_category(node), *labels.details(node, tokens))
    return f"<title>{title}</title>{''.join(shapes)}"


def _phrase(place: Place, declarations: Declarations, x: float, y: int) -> Iterator[str]:
    """A phrase's labels and its branches, of which the one that leads to the head is thick."""
    node, summary = place.node, _summary(place.node)
    colour = labels.PALETTE[labels.colour(node.category.removeprefix(_CONTINUED), declarations)]
    colour = GREY if node.head is None else colour
    yield _text(
        written_category(node),
        x,
        y,
        f'font-size="{PHRASE_SIZE}" font-weight="bold" fill="{colour}"',
    )
    below = y + LEVEL - PHRASE_SIZE
    if summary:
        y += FEATURE_SIZE + 3
        yield _text(summary, x, y, f'font-size="{FEATURE_SIZE}" fill="{GREY}"')
    for slot in place.slots:
        style = f'stroke="{PALE}"'
        if labels.holds_head(node, slot.node):
            style = f'stroke="{colour}" stroke-width="2" stroke-linecap="round"'
        yield f'<path d="M{x:.0f} {y + 6}L{MARGIN + slot.x:.0f} {below}" {style}/>'


def _leaf(node: Node, tokens: Sequence[Token], x: float, y: int, baseline: int) -> Iterator[str]:
    yield _text(written_category(node), x, y, f'font-size="{CATEGORY_SIZE}" fill="{GREY}"')
    drop = f"M{x:.0f} {y + 6}V{baseline - WORD_SIZE}"
    yield f'<path d="{drop}" stroke="{PALE}" stroke-dasharray="2 3"/>'
    ink = INK if node.start < node.end else GREY
    yield _text(labels.form(node, tokens), x, baseline, f'font-size="{WORD_SIZE}" fill="{ink}"')


def _text(text: str, x: float, y: int, style: str) -> str:
    return f'<text x="{x:.0f}" y="{y}" {style}>{labels.escaped(text)}</text>'
