"""What a search finds: matches, and what their labels captured."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from msgspec import Struct

from pysupp.core.records import Link, Node, text_of
from pysupp.model.document import Sentence
from pysupp.search.automaton import Automaton
from pysupp.search.slots import Scene, head_word

REMEMBERED = 500
"""The sentences within which an antecedent's lemma is known. Further back, its text stands in."""

# These tie a word to another, or a phrase to a fuller one. They fill nothing.
_UNFILLING = ("description", "interrogative")
_GAPS = {"zero": "subject", "noun-ellipsis": "noun", "verb-ellipsis": "verb"}


class Capture(Struct, frozen=True, gc=False):
    """The slots that a label matched. A gap has no words."""

    start: int
    end: int
    text: str
    lemma: str | None
    """That of the head word of each slot."""
    referent: str | None = None
    """The text that a pronoun or a gap stands for."""
    referent_lemma: str | None = None
    confidence: float | None = None
    """The chance that the referent is right."""


@dataclass(frozen=True, slots=True, repr=False)
class Match:
    """Adjacent slots of one phrase. A label that matched nothing is not among the captures."""

    sentence: Sentence
    start: int
    end: int
    captures: Mapping[str, Capture]
    lemmas: tuple[str, ...]
    """What it is counted by: a lemma for each label, or else the lemmas of its words as one."""

    @property
    def text(self) -> str:
        return text_of(self.sentence.tokens[self.start : self.end])

    def __repr__(self) -> str:
        return f"<Match {self.text!r}>"


def matches(
    automaton: Automaton, labels: Sequence[str], scenes: Iterable[Scene]
) -> Iterator[Match]:
    """Those of each sentence from left to right, the longer first."""
    earlier: dict[int, Scene] = {}
    for scene in scenes:
        sentence = scene.sentence
        if sentence.number == 0:
            earlier.clear()
        earlier[sentence.number] = Scene(Sentence(sentence.tokens), scene.facts)
        earlier.pop(sentence.number - REMEMBERED, None)
        found: dict[tuple[object, ...], Match] = {}
        for slots, captured in automaton.matches(sentence.tree.node, scene):
            start, end, runs = slots[0].start, slots[-1].end, dict(captured)
            captures = {x: _capture(runs[x], scene, earlier) for x in labels if x in runs}
            lemmas = _lemmas(labels, captures, scene, start, end)
            key = (start, end, *((x, c.start, c.end) for x, c in captures.items()))
            found.setdefault(key, Match(sentence, start, end, captures, lemmas))
        yield from sorted(found.values(), key=lambda match: (match.start, -match.end))


def _lemmas(
    labels: Sequence[str], captures: Mapping[str, Capture], scene: Scene, start: int, end: int
) -> tuple[str, ...]:
    if not labels:
        return (" ".join(map(scene.facts.lemma, scene.sentence.tokens[start:end])),)
    return tuple(
        (c.referent_lemma or c.lemma or "") if (c := captures.get(x)) else "" for x in labels
    )


def _capture(slots: Sequence[Node], scene: Scene, earlier: Mapping[int, Scene]) -> Capture:
    start, end = slots[0].start, slots[-1].end
    text = text_of(scene.sentence.tokens[start:end])
    lemma = " ".join(filter(None, (_lemma(slot, scene) for slot in slots))) or None
    link = _link(slots[0], scene.sentence) if len(slots) == 1 else None
    if link is None:
        return Capture(start, end, text, lemma)
    its_lemma = slots[0].features.get("lemma") or link.text
    if link.antecedent and (there := earlier.get(link.antecedent.sentence)):
        is_split = "+" in (link.marker or "")
        for word in () if is_split else there.sentence.tokens[link.antecedent.head :][:1]:
            its_lemma = there.facts.lemma(word)
    return Capture(start, end, text, lemma, link.text, its_lemma, link.confidence)


def _lemma(slot: Node, scene: Scene) -> str:
    if word := head_word(slot, scene.sentence):
        return scene.facts.lemma(word)
    words = scene.sentence.tokens[slot.start : slot.end]
    return slot.features.get("lemma") or " ".join(map(scene.facts.lemma, words))


def _link(slot: Node, sentence: Sentence) -> Link | None:
    """The one that says what this slot stands for."""
    for link in sentence.links:
        if not link.text or link.kind in _UNFILLING:
            continue
        if slot.start == slot.end:
            if link.gap == slot.start and _GAPS.get(link.kind) in (None, _gap(slot, sentence)):
                return link
        elif link.token == slot.head_position and (
            link.gap is None or link.kind == "noun-ellipsis"
        ):
            is_enclitic = link.kind in ("pronoun", "reflexive") and "mood" in slot.features
            if not is_enclitic:
                return link
    return None


def _gap(slot: Node, sentence: Sentence) -> str:
    is_verb = (
        sentence.declarations.chunk_labels.get(slot.category) == "VP" or "mood" in slot.features
    )
    return "verb" if is_verb else "noun" if "lemma" in slot.features else "subject"
