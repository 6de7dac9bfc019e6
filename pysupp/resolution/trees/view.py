"""The one view through which the resolvers see a parse, whatever grammar or chunker made it.

In the view, phrases have the names in ``categories``, a chunk is a flat row of words, and every
word has its features. ``restored`` gives the grammar its own names and chunks back.
"""

from bisect import bisect_left
from functools import cache

from msgspec.structs import replace

from pysupp import tagsets
from pysupp.annotation import ancora
from pysupp.core.declarations import USUAL_DECLARATIONS, Declarations
from pysupp.core.records import LOOSE, WORD, Node, Span
from pysupp.core.traversal import rebuild
from pysupp.language import Language
from pysupp.language.morphology import UPOS
from pysupp.model.document import Sentence
from pysupp.resolution.record.categories import NESTING, PP, SIMPLE_NP, VERB_GROUP
from sug.program import USUAL_PHRASES

_CHUNKS = {"NP": SIMPLE_NP, "VP": VERB_GROUP}
_TYPES = {"ADJP": "qualifying", "SBAR": "subordinating"}
"""The type that an adjective phrase or a subordinator has as a chunk, whatever its head."""
_ADJECTIVE_TYPES = ("qualifying", "participial", "ordinal")


class View:
    def __init__(self, sentence: Sentence, language: Language) -> None:
        self._sentence, self._language = sentence, language
        self._declared = sentence.declarations
        self._originals: dict[tuple[str, int, int], Node] = {}
        """By category and extent, the grammar's own node for each that the view has changed."""
        self.root = root = sentence.tree.node
        self._morphology = language.morphology
        self._is_as_parsed = _is_usual(sentence, root) and not self._morphology.paradigms.features
        if not self._is_as_parsed:
            self._chunks = _nodes_of_chunks(sentence, root)
            self._prepositions = {
                at for s in sentence.spans if s.label == "PP" for at in range(s.start, s.end)
            }
            self._names = _usual_names(self._declared)
            self._all_nest = self._declared == USUAL_DECLARATIONS and ancora.is_ancora_tree(root)
            slots = tuple(rebuild(slot, self._seen) for slot in root.children)
            self.root = replace(root, children=tuple(map(self._grouped, slots)))

    def restored(self, root: Node) -> Node:
        """A tree that was made from the view's, in the grammar's own categories."""
        if self._is_as_parsed:
            return root
        return replace(root, children=tuple(rebuild(slot, self._own) for slot in root.children))

    def _seen(self, node: Node, children: tuple[Node, ...]) -> Node:
        if node.start == node.end:
            return replace(node, category=self._names.get(node.category, node.category))
        seen = replace(node, children=children) if children else self._word(node)
        if span := self._chunks.get(id(node)):
            return self._chunk(node, seen, span)
        if not children:
            return seen
        if type := _TYPES.get(self._declared.chunk_labels.get(node.category, "")):
            seen = replace(seen, features={**seen.features, "type": type})
        elif len(children) == 1:
            seen = replace(seen, features={**seen.features, **children[0].features})
        category = NESTING if self._all_nest else self._names.get(node.category, node.category)
        return self._noted(replace(seen, category=category), node)

    def _word(self, word: Node) -> Node:
        """With the features that are listed for it, and those of its tag if it has none."""
        seen, token = word, self._sentence.tokens[word.start]
        category = word.category
        if not word.features or category in (WORD, LOOSE):
            interfaces = (self._language.tagset, _universal())
            if entry := next((e for tagset in interfaces for e in tagset.entries(token)), None):
                category = entry.category
                own = category if word.category == WORD else word.category
                seen = replace(word, category=own, features=word.features or entry.features)
        if listed := self._morphology.own_features(token, category):
            stated = {name: value for name, value in listed.items() if name != UPOS}
            seen = replace(seen, features={**seen.features, **stated})
        if word.start in self._prepositions:
            seen = replace(seen, category="preposition")
        return seen if seen is word else self._noted(seen, word)

    def _chunk(self, original: Node, node: Node, span: Span) -> Node:
        """A chunk's node. If it holds more than the chunk, the rest comes to stand beside it."""
        slots = node.children or (replace(node, role=None),)
        before = tuple(s for s in slots if s.start < s.end <= span.start)
        after = tuple(s for s in slots if span.end <= s.start < s.end)
        own = tuple(s for s in slots if span.start <= s.start and s.end <= span.end)
        chunk = _flattened(replace(node, start=span.start, end=span.end, children=own), span.label)
        if self._declared.chunk_labels.get(original.category) == span.label:
            inside = (s for s in original.children if span.start <= s.start and s.end <= span.end)
            self._noted(
                chunk, replace(original, start=span.start, end=span.end, children=(*inside,))
            )
        if before or after:
            return replace(node, category=NESTING, children=(*before, chunk, *after))
        return chunk

    def _grouped(self, slot: Node) -> Node:
        """A verb that the grammar left loose is a verb group all the same."""
        if slot.children or slot.features.get("mood") in (None, "participle"):
            return slot
        word = replace(slot, category=WORD if slot.category == LOOSE else slot.category, role=None)
        return Node(VERB_GROUP, slot.start, slot.end, (word,), slot.start, slot.features)

    def _noted(self, seen: Node, original: Node) -> Node:
        self._originals[seen.category, seen.start, seen.end] = original
        return seen

    def _own(self, node: Node, children: tuple[Node, ...]) -> Node:
        original = self._originals.get((node.category, node.start, node.end))
        if original is None:
            names = _own_names(self._declared)
            return replace(
                node, category=names.get(node.category, node.category), children=children
            )
        is_chunk = original.category in self._declared.chunk_labels
        if is_chunk and (children or original.children) and not _has_slots_of(node, original):
            return replace(original, role=node.role, marker=node.marker or original.marker)
        return replace(
            node, category=original.category, children=children, arguments=original.arguments
        )


def _is_usual(sentence: Sentence, root: Node) -> bool:
    """Whether the tree is already as the view would have it. Its first chunk tells."""
    span = next((span for span in sentence.spans if span.label in _CHUNKS), None)
    if sentence.declarations != USUAL_DECLARATIONS or span is None:
        return sentence.declarations == USUAL_DECLARATIONS and any(
            slot.features for slot in root.children
        )
    node = root
    while node.children and node.category != _CHUNKS[span.label]:
        node = next(slot for slot in node.children if slot.end > span.start)
    return bool(node.children and node.features)


def _nodes_of_chunks(sentence: Sentence, root: Node) -> dict[int, Span]:
    """By a node's identity, its chunk: the lowest of a declared category, or of the same words."""
    spans = [span for span in sentence.spans if span.label in _CHUNKS]
    starts, labels = [span.start for span in spans], sentence.declarations.chunk_labels
    declared: dict[Span, Node] = {}
    coinciding: dict[Span, Node] = {}
    for node in root.walk():
        first = bisect_left(starts, node.start)
        if node is root or first == len(spans) or (span := spans[first]).end > node.end:
            continue
        if labels.get(node.category) == span.label:
            declared[span] = node
        elif node.children and (node.start, node.end) == (span.start, span.end):
            coinciding[span] = node
    return {id(node): span for span, node in (coinciding | declared).items()}


def _flattened(chunk: Node, label: str) -> Node:
    """A chunk as a row of words, of the kind that its head word makes it."""
    slots = [slot for slot in chunk.walk() if not slot.children]
    words = [slot for slot in slots if slot.start < slot.end]
    head = next((word for word in words if word.end > chunk.head_position), words[-1])
    verb = next((word for word in words if "mood" in word.features), None)
    if label == "VP" or (verb is words[0] and head is verb):
        head = verb or head
        return replace(
            chunk, category=VERB_GROUP, children=(*words,), head=head.start, features=head.features
        )
    if len(words) == 1 and head.features.get("type") in ("relative", *_ADJECTIVE_TYPES):
        return replace(head, role=chunk.role)
    determiner = words[0].features if words[0].category == "determiner" else {}
    features = {name: determiner[name] for name in ("gender", "number") if name in determiner}
    features |= {**head.features, **chunk.features}
    if "type" in head.features:  # The language's list may know better than the tag.
        features["type"] = head.features["type"]
    return replace(
        chunk, category=SIMPLE_NP, children=(*slots,), head=head.start, features=features
    )


def _has_slots_of(node: Node, original: Node) -> bool:
    """Whether the view kept a chunk's slots, so that what resolvers did to them can stand."""
    is_flat = bool(original.children) and not any(slot.children for slot in original.children)
    return is_flat and len(node.children) >= len(original.children)


@cache
def _usual_names(declared: Declarations) -> dict[str, str]:
    names = dict.fromkeys(declared.nesting, NESTING)
    names |= {
        name: _CHUNKS.get(label, PP) for label, name in declared.chunks if label in ("VP", "PP")
    }
    return names | {name: USUAL_PHRASES[label] for label, name in declared.phrases}


@cache
def _own_names(declared: Declarations) -> dict[str, str]:
    """The first category that the grammar declares for each."""
    names = {_CHUNKS[label]: name for label, name in declared.chunks[::-1] if label in _CHUNKS}
    return names | {USUAL_PHRASES[label]: name for label, name in declared.phrases[::-1]}


@cache
def _universal() -> tagsets.TagsetFile:
    return tagsets.load(tagsets.UNIVERSAL)
