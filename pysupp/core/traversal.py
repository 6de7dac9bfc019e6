"""Going through a tree and making a new one, without recursion: a parse may be very deep."""

from collections.abc import Callable, Iterator

from pysupp.core.records import Node


def outline(root: Node) -> Iterator[tuple[Node, bool]]:
    """Each node as it opens (True) and, if it has children, again as it closes (False)."""
    stack = [(root, True)]
    while stack:
        node, opens = stack.pop()
        yield node, opens
        if opens and node.children:
            stack.append((node, False))
            stack += ((child, True) for child in reversed(node.children))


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


def written_category(node: Node) -> str:
    """The category as the grammar writes it, with its arguments."""
    return f"{node.category}({', '.join(node.arguments)})" if node.arguments else node.category
