"""The reading text of TEI: what its editor would have one read, by the guidelines of P5.

A transcription may hold a slip beside its correction, struck words, other witnesses' readings and
notes. ``TeiReader`` passes on the events of the reading text alone, with or without ``<w>``.
"""

from collections import Counter
from dataclasses import dataclass, field
from functools import partial

from pysupp.formats.reading.common.source import Divisions, Source
from pysupp.formats.reading.nested.xml_reader import XmlReader

_NO_TEXT = frozenset(
    [
        "teiheader", "facsimile", "standoff", "fw", "del", "surplus", "metamark", "am", "wit",
        "witdetail", "desc", "index", "interp", "interpgrp", "spangrp", "linkgrp", "fs", "timeline",
        "certainty", "binaryobject", "rt",
    ]
)  # fmt: skip
"""Data about the text, and marks on the page that nobody would read out."""
_BESIDE_TEXT = {
    "note": "the notes",
    "figdesc": "the descriptions of figures",
    "formula": "the formulas",
    "sourcedoc": "the transcription in <sourceDoc>",
}
"""Text that is left out with a warning."""
_ALTERNATIVES = ("choice", "app", "rdggrp")
_PREFERENCE = {"corr": 0, "reg": 0, "expan": 0, "ex": 0, "lem": 0, "sic": 2, "orig": 2, "abbr": 2}
"""Of alternatives, the first with the lowest number is read. Any other element has 1."""
_DIVS = frozenset(["div", *(f"div{depth}" for depth in range(8))])
_LONGEST_TITLE = 100

Event = partial[None]


@dataclass
class _Element:
    """An open element."""

    name: str
    division: tuple[str, str] | None = None
    awaits_title: bool = False
    """Whether it is a division that has only been counted, and has had no text yet."""
    inner_divisions: Counter[str] = field(default_factory=Counter)


@dataclass
class _Held:
    """The events that wait for an element's end: for each alternative, its rank and its events."""

    depth: int
    options: list[tuple[int, list[Event]]]
    title: list[str] | None = None
    """Its text, if the element is the heading that names a division."""


class TeiReader(XmlReader):
    """Streams the reading text. A subclass handles ``enter``, ``leave`` and ``characters``.

    They are given names in lower case and with no prefix. Other XML passes through as it is.
    """

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self._open = [_Element("")]
        self._waiting: list[_Held] = []
        self._dividing: list[_Element] = []
        self._left_out_at = 0
        """The depth of the element that is being left out, or 0."""
        self._left_out_text = ""
        self._deleted_to = ""
        """The id of the element at which a ``delSpan`` ends."""

    def enter(self, name: str, attributes: dict[str, str]) -> None:
        raise NotImplementedError

    def leave(self, name: str) -> None:
        raise NotImplementedError

    def characters(self, text: str) -> None:
        raise NotImplementedError

    @property
    def divisions(self) -> Divisions:
        """The open divisions, and the speaker of the open speech."""
        return tuple(each.division for each in self._dividing if each.division)

    def start(self, name: str, attributes: dict[str, str]) -> None:
        parent, element = self._open[-1], _Element(name.rpartition(":")[2].lower())
        self._open.append(element)
        name = element.name
        self._follow_references(name, attributes)
        if self._left_out_at:
            return
        is_restored = name == "del" and parent.name == "restore"
        if (name in _NO_TEXT and not is_restored) or name in _BESIDE_TEXT:
            self._left_out_at = len(self._open)
            return
        if parent.name in _ALTERNATIVES:
            self._waiting[-1].options.append((_PREFERENCE.get(name, 1), []))
        if name in _ALTERNATIVES:
            self._waiting.append(_Held(len(self._open), []))
            return
        if name == "head" and parent.awaits_title:
            self._waiting.append(_Held(len(self._open), [(0, [])], title=[]))
        self._pass(partial(self.enter, name, attributes))
        self._divide(element, attributes)

    def text(self, text: str) -> None:
        if self._left_out_at:
            self._left_out_text = (self._left_out_text + text).lstrip()[:200]
        elif not self._deleted_to and self._open[-1].name not in _ALTERNATIVES:
            if self._waiting and self._waiting[-1].title is not None:
                self._waiting[-1].title.append(text)
            elif self._dividing and not self._waiting and not text.isspace():
                self._dividing[-1].awaits_title = False
            self._pass(partial(self.characters, text))

    def end(self, name: str) -> None:
        depth, element = len(self._open), self._open.pop()
        if self._left_out_at:
            if depth == self._left_out_at:
                self._end_left_out(element.name)
            return
        if element.name not in _ALTERNATIVES:
            self._pass(partial(self.leave, element.name))
        if self._waiting and self._waiting[-1].depth == depth:
            self._release(self._waiting.pop())
        if element.division:
            self._dividing.pop()
        if depth == 2 and self._deleted_to:
            self.source.warn(
                self.line, f"left out the end, as no '{self._deleted_to}' ends <delSpan>"
            )
            self._deleted_to = ""

    def _pass(self, event: Event) -> None:
        if self._waiting:
            self._waiting[-1].options[-1][1].append(event)
        else:
            event()

    def _release(self, held: _Held) -> None:
        """Pass on the best of the alternatives, or the heading that has now named its division."""
        _, events = min(held.options, key=lambda option: option[0], default=(0, []))
        div = self._open[-1]
        if div.division and (title := " ".join("".join(held.title or ()).split())):
            div.division, div.awaits_title = (div.division[0], title[:_LONGEST_TITLE]), False
        if self._waiting and (outer := self._waiting[-1].title) is not None:
            outer += (x.args[0] for x in events if x.func == self.characters)
        for event in events:
            self._pass(event)

    def _end_left_out(self, name: str) -> None:
        if name in _BESIDE_TEXT and self._left_out_text:
            self.source.leave_out(self.line, _BESIDE_TEXT[name], self._left_out_text)
        self._left_out_at, self._left_out_text = 0, ""

    def _follow_references(self, name: str, attributes: dict[str, str]) -> None:
        """Note the empty elements that point elsewhere: to a deletion's end, or to a file."""
        if attributes.get("xml:id") == self._deleted_to:
            self._deleted_to = ""
        if name == "delspan":
            self._deleted_to = attributes.get("spanTo", "").removeprefix("#")
        elif name == "include" and "href" in attributes and not self._left_out_at:
            self.source.leave_out(self.line, "the files that it includes", attributes["href"])

    def _divide(self, element: _Element, attributes: dict[str, str]) -> None:
        """Name a division by its ``type`` and ``n``. With no ``n``, count it until its heading."""
        if element.name in _DIVS:
            depth = sum(each.name in _DIVS for each in self._dividing) + 1
            kind = attributes.get("type") or ("div" if depth == 1 else f"div{depth}")
            counts = (self._dividing or self._open[:1])[-1].inner_divisions
            counts[kind] += 1
            element.division = kind, attributes.get("n") or str(counts[kind])
            element.awaits_title = not attributes.get("n")
        elif element.name in ("sp", "u") and (who := attributes.get("who")):
            element.division = "speaker", who.replace("#", "")
        elif element.name == "tei":
            self._open[0].inner_divisions.clear()
        if element.division:
            self._dividing.append(element)
