"""One line a sentence, with a labelled bracket around each phrase and each loose word."""

from pysupp.core.errors import visible
from pysupp.core.records import LOOSE, Node
from pysupp.core.traversal import outline
from pysupp.model.document import Sentence

_ESCAPES = str.maketrans({"[": "\\[", "]": "\\]", "\\": "\\\\", " ": "_", "\n": "_"})


def write(sentence: Sentence) -> bytes:
    parts = []
    root = sentence.tree.node
    for node, opens in outline(root):
        if node.start == node.end:
            continue
        if node.children:
            parts.append(f" [{_label(node)}" if opens else "]")
        else:
            form = sentence.tokens[node.start].form.translate(_ESCAPES)
            parts.append(f" [{LOOSE} {form}]" if node.category == LOOSE else f" {form}")
    return visible("".join(parts).lstrip() + "\n").encode()


def _label(node: Node) -> str:
    name = node.category.replace(" ", "")
    return f"{name}({','.join(node.arguments)})" if node.arguments else name
