"""Changes to an immutable tree. They are noted first, and only the paths to them are copied."""

from collections.abc import Mapping

from msgspec.structs import replace

from pysupp.core.records import Node


class Edits:
    """The changes to one tree. Equal nodes may recur in it, so each is known by its ``id``."""

    def __init__(self) -> None:
        self._parents_of_changes: dict[int, Node] = {}
        self._fields: dict[int, dict[str, object]] = {}
        self._before_slot: dict[int, Node] = {}
        self._at_end_of_parent: dict[int, Node] = {}

    def change(self, node: Node, parent: Node, **fields: object) -> None:
        self._fields.setdefault(id(node), {}).update(fields)
        self._parents_of_changes[id(parent)] = parent

    def insert(self, new: Node, before: Node | None, parent: Node) -> None:
        if before is None:
            self._at_end_of_parent[id(parent)] = new
        else:
            self._before_slot[id(before)] = new
        self._parents_of_changes[id(parent)] = parent

    def applied(self, root: Node, parents: Mapping[int, Node]) -> Node:
        """The changed tree. ``parents`` gives each phrase's parent, and lists parents first."""
        if not self._parents_of_changes:
            return root
        for identity in reversed(list(parents)):
            if phrase := self._parents_of_changes.get(identity):
                self.change(phrase, parents[identity], children=self._slots(phrase))
        return replace(root, **self._fields.get(id(root), {}))

    def _slots(self, phrase: Node) -> tuple[Node, ...]:
        slots = []
        for slot in phrase.children:
            if new := self._before_slot.get(id(slot)):
                slots.append(new)
            fields = self._fields.get(id(slot))
            slots.append(replace(slot, **fields) if fields else slot)
        if new := self._at_end_of_parent.get(id(phrase)):
            slots.append(new)
        return tuple(slots)
