"""Building a treebank's tree as its brackets or elements open and close."""

from collections.abc import Mapping

from pysupp.core.limits import MAX_SENTENCE_TOKENS, MAX_TREE_DEPTH
from pysupp.core.records import Node, Token
from pysupp.formats.reading.common.source import BadLine, sentence_too_long


class TreeBuilder:
    """Collects a sentence's tokens, and makes a node of each constituent as it closes."""

    def __init__(self) -> None:
        self.tokens: list[Token] = []
        self._open: list[tuple[int, list[Node]]] = []
        """For each open constituent, its first token's position and its children so far."""

    def open(self) -> None:
        if len(self._open) >= MAX_TREE_DEPTH:
            cause = f"the tree is nested deeper than the limit of {MAX_TREE_DEPTH:,} levels"
            raise BadLine(cause, "Look for constituents that are never closed.")
        self._open.append((len(self.tokens), []))

    def add_word(self, token: Token) -> None:
        if len(self.tokens) >= MAX_SENTENCE_TOKENS:
            raise sentence_too_long()
        self.tokens.append(token)

    def close(self, category: str, role: str | None, features: Mapping[str, str]) -> Node:
        start, children = self._open.pop()
        node = Node(
            category, start, len(self.tokens), tuple(children), features=features, role=role
        )
        if self._open:
            self._open[-1][1].append(node)
        return node
