"""The version of our JSON Lines, and trees too deep for a recursive encoder or decoder."""

import re
from collections.abc import Iterator
from typing import Any

import msgspec
from msgspec.structs import replace

from pysupp.core.records import Node
from pysupp.core.traversal import outline

VERSION = 1

_NO_CHILDREN = b'"children":[]'
_STRING_OR_BRACE = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[{}]')


def deep_tree(root: Node) -> Iterator[bytes]:
    """Encode a tree piece by piece, as ``msgspec.json.encode`` would if it were less deep."""
    follows_sibling = False
    for node, opens in outline(root):
        before, _, after = msgspec.json.encode(replace(node, children=())).partition(_NO_CHILDREN)
        if opens:
            separator = b"," if follows_sibling else b""
            yield separator + before + b'"children":['
        follows_sibling = not (opens and node.children)
        if follows_sibling:
            yield b"]" + after


def decode_deep(text: str) -> Any:
    """Decode each object alone, innermost first, and make nodes of those that have children."""
    # For each open object: the pieces of its own text, and the objects that stood between them.
    stack: list[tuple[list[str], list[Any]]] = [([], [])]
    done = 0
    for found in _STRING_OR_BRACE.finditer(text):
        if found[0] == "{" or (found[0] == "}" and len(stack) > 1):
            stack[-1][0].append(text[done : found.start()])
            done = found.end()
            if found[0] == "{":
                stack.append(([], []))
            else:
                texts, inner = stack.pop()
                stack[-1][1].append(_object("{}".join(texts), inner))
    texts, outermost = stack[0]
    if len(stack) > 1 or len(outermost) != 1 or (texts[0] + text[done:]).strip():
        raise msgspec.DecodeError("JSON is malformed: the line is not one object")
    return outermost[0]


def _object(members: str, inner: list[Any]) -> Any:
    """An object from its text, in which each ``{}`` stands for the next of ``inner``."""
    waiting = iter(inner)

    def filled(value: Any) -> Any:
        if isinstance(value, list):
            return [filled(item) for item in value]
        return next(waiting) if isinstance(value, dict) else value

    fields = {key: filled(value) for key, value in msgspec.json.decode(f"{{{members}}}").items()}
    return msgspec.convert(fields, Node) if isinstance(fields.get("children"), list) else fields
