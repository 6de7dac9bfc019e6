"""Making a new tree from an old one, without recursion."""

from collections.abc import Callable

from pysupp.formats.outline import outline
from pysupp.records import Node


def rebuild(root: Node, build: Callable[[Node, tuple[Node, ...]], Node]) -> Node:
    """Apply ``build`` to each node and its rebuilt children, children first."""
    levels: list[list[Node]] = [[]]
    for node, opens in outline(root):
        if opens and node.children:
            levels.append([])
        else:
            children = () if opens else tuple(levels.pop())
            levels[-1].append(build(node, children))
    return levels[0][0]
