"""An indented tree for a person to read. ``^`` marks a phrase's head word."""

from pysupp.core.errors import visible
from pysupp.core.records import Node
from pysupp.core.traversal import outline, written_category
from pysupp.model.document import Sentence
from pysupp.render.labels import SHOWN_FEATURES, link_parts

MAX_INDENT = 60
"""Deeper levels are not indented further, so that the text stays in proportion to the tree."""


def write(sentence: Sentence) -> bytes:
    lines = [sentence.text]
    if sentence.over_budget:
        lines.append("(over the inference budget: this is what could be kept)")
    parents: list[Node] = []
    margins = [""]
    for node, opens in outline(sentence.tree.node):
        if not opens:
            parents.pop()
            margins.pop()
            continue
        parent = parents[-1] if parents else None
        branch, below = _branch(node, parent)
        lines.append(margins[-1] + branch + _label(node, parent, sentence))
        if node.children:
            parents.append(node)
            margins.append(margins[-1] + below if len(parents) <= MAX_INDENT else margins[-1])
    for link in sentence.links:
        kind, word, referent = link_parts(link, sentence)
        lines += [f"{kind}: {word} → {referent}", *(f"  {reason}" for reason in link.why)]
    return visible("\n".join(lines) + "\n\n").encode()


def _branch(node: Node, parent: Node | None) -> tuple[str, str]:
    """The line that leads to a node, and what it adds to the margin of the node's children."""
    if parent is None:
        return "", ""
    return ("└─ ", "   ") if node is parent.children[-1] else ("├─ ", "│  ")


def _label(node: Node, parent: Node | None, sentence: Sentence) -> str:
    label = written_category(node) + (f" as {node.role}" if node.role else "")
    if node.start == node.end:
        understood = node.features.get("lemma")
        return f"{label} ∅ ({understood})" if understood else f"{label} ∅"
    if not node.children:
        mark = "^" if parent is not None and parent.head == node.start else ""
        return f"{label} {mark}{sentence.tokens[node.start].form}"
    shown = [node.features[feature] for feature in SHOWN_FEATURES if feature in node.features]
    return f"{label} [{', '.join(shown)}]" if shown else label
