"""Going through a tree without recursion, for the writers that draw one."""

from collections.abc import Iterator

from pysupp.records import Node


def outline(root: Node) -> Iterator[tuple[Node, bool]]:
    """Each node as it opens (True) and, if it has children, again as it closes (False)."""
    stack = [(root, True)]
    while stack:
        node, opens = stack.pop()
        yield node, opens
        if opens and node.children:
            stack.append((node, False))
            stack += ((child, True) for child in reversed(node.children))


def name(node: Node) -> str:
    """The category as the grammar writes it, with its arguments."""
    return f"{node.category}({', '.join(node.arguments)})" if node.arguments else node.category
