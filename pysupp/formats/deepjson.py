"""JSON for trees that are nested too deeply for a recursive encoder or decoder."""

import re
from typing import Any

import msgspec
from msgspec.structs import replace

from pysupp.records import Node

_NO_CHILDREN = b'"children":[]'
_STRING_OR_BRACE = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[{}]')


def encode(root: Node) -> bytes:
    """The same bytes as ``msgspec.json.encode`` gives for a tree that it can manage."""
    parts: list[bytes] = []
    stack: list[Node | bytes] = [root]
    while stack:
        item = stack.pop()
        if isinstance(item, bytes):
            parts.append(item)
            continue
        before, _, after = msgspec.json.encode(replace(item, children=())).partition(_NO_CHILDREN)
        parts.append(before + b'"children":[')
        stack.append(b"]" + after)
        for position, child in enumerate(reversed(item.children)):
            stack += (b",", child) if position else (child,)
    return b"".join(parts)


def decode(text: str) -> Any:
    """Decode each object alone, innermost first, and make nodes of those that have children."""
    stack: list[tuple[list[str], list[Any]]] = [([], [])]
    done = 0
    for found in _STRING_OR_BRACE.finditer(text):
        if found[0] == "{" or (found[0] == "}" and len(stack) > 1):
            stack[-1][0].append(text[done : found.start()])
            done = found.end()
            if found[0] == "{":
                stack.append(([], []))
            else:
                pieces, inner = stack.pop()
                stack[-1][1].append(_object("{}".join(pieces), inner))
    pieces, outermost = stack[0]
    if len(stack) > 1 or len(outermost) != 1 or (pieces[0] + text[done:]).strip():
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
