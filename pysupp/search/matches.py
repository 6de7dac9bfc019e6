"""What a search finds: matches, and what their labels captured."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from msgspec import Struct

from pysupp.core.records import Link, Node, text_of
from pysupp.model.document import Sentence
from pysupp.search.automaton import Automaton
from pysupp.search.slots import SearchedSentence, head_word

_REMEMBERED_SENTENCES = 500
"""How far back an antecedent's lemma is known. Further back, its text stands in."""

# These tie a word to another, or a phrase to a fuller one. They fill nothing.
_LINKS_WITHOUT_REFERENT = ("description", "interrogative")
_GAP_OF_LINK = {"zero": "subject", "noun-ellipsis": "noun", "verb-ellipsis": "verb"}


class Capture(Struct, frozen=True, gc=False):
    """The slots that a label matched. A gap has no words."""

    start: int
    end: int
    text: str
    lemma: str | None
    """The lemmas of the slots' head words, with spaces between them."""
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
    """The key for counting: a lemma for each label, or without labels all its lemmas joined."""

    @property
    def text(self) -> str:
        return text_of(self.sentence.tokens[self.start : self.end])

    def __repr__(self) -> str:
        return f"<Match {self.text!r}>"


def matches(
    automaton: Automaton, labels: Sequence[str], sentences: Iterable[SearchedSentence]
) -> Iterator[Match]:
    """Find the matches of each sentence: from left to right, and at one place the longer first."""
    earlier: dict[int, SearchedSentence] = {}
    for searched in sentences:
        sentence = searched.sentence
        if sentence.number == 0:
            earlier.clear()
        earlier[sentence.number] = SearchedSentence(Sentence(sentence.tokens), searched.lookup)
        earlier.pop(sentence.number - _REMEMBERED_SENTENCES, None)
        found: dict[tuple[object, ...], Match] = {}
        for slots, captured in automaton.matches(sentence.tree.node, searched):
            start, end, runs = slots[0].start, slots[-1].end, dict(captured)
            captures = {x: _capture(runs[x], searched, earlier) for x in labels if x in runs}
            lemmas = _lemmas(labels, captures, searched, start, end)
            key = (start, end, *((x, c.start, c.end) for x, c in captures.items()))
            found.setdefault(key, Match(sentence, start, end, captures, lemmas))
        yield from sorted(found.values(), key=lambda match: (match.start, -match.end))


def _lemmas(
    labels: Sequence[str],
    captures: Mapping[str, Capture],
    searched: SearchedSentence,
    start: int,
    end: int,
) -> tuple[str, ...]:
    if not labels:
        return (" ".join(map(searched.lookup.lemma, searched.sentence.tokens[start:end])),)
    return tuple(
        (c.referent_lemma or c.lemma or "") if (c := captures.get(x)) else "" for x in labels
    )


def _capture(
    slots: Sequence[Node], searched: SearchedSentence, earlier: Mapping[int, SearchedSentence]
) -> Capture:
    start, end = slots[0].start, slots[-1].end
    text = text_of(searched.sentence.tokens[start:end])
    lemma = " ".join(filter(None, (_lemma(slot, searched) for slot in slots))) or None
    link = _link(slots[0], searched.sentence) if len(slots) == 1 else None
    if link is None:
        return Capture(start, end, text, lemma)
    return Capture(
        start,
        end,
        text,
        lemma,
        referent=link.text,
        referent_lemma=_referent_lemma(slots[0], link, earlier),
        confidence=link.confidence,
    )


def _referent_lemma(slot: Node, link: Link, earlier: Mapping[int, SearchedSentence]) -> str | None:
    """The lemma of the antecedent's head word, or else the slot's own, or else the link's text."""
    is_split = "+" in (link.marker or "")  # "They" for Ana and Eva has no one head word.
    if link.antecedent and not is_split:
        there = earlier.get(link.antecedent.sentence)
        if there and link.antecedent.head < len(there.sentence.tokens):
            return there.lookup.lemma(there.sentence.tokens[link.antecedent.head])
    return slot.features.get("lemma") or link.text


def _lemma(slot: Node, searched: SearchedSentence) -> str:
    if word := head_word(slot, searched.sentence):
        return searched.lookup.lemma(word)
    words = searched.sentence.tokens[slot.start : slot.end]
    return slot.features.get("lemma") or " ".join(map(searched.lookup.lemma, words))


def _link(slot: Node, sentence: Sentence) -> Link | None:
    """The link that says what this slot stands for."""
    for link in sentence.links:
        if link.text and link.kind not in _LINKS_WITHOUT_REFERENT and _fills(link, slot, sentence):
            return link
    return None


def _fills(link: Link, slot: Node, sentence: Sentence) -> bool:
    if slot.start == slot.end:
        gap = _GAP_OF_LINK.get(link.kind)
        return link.gap == slot.start and gap in (None, _kind_of_gap(slot, sentence))
    is_enclitic = link.kind in ("pronoun", "reflexive") and "mood" in slot.features
    is_of_word = link.gap is None or link.kind == "noun-ellipsis"
    return link.token == slot.head_position and is_of_word and not is_enclitic


def _kind_of_gap(slot: Node, sentence: Sentence) -> str:
    if sentence.declarations.chunk_labels.get(slot.category) == "VP" or "mood" in slot.features:
        return "verb"
    return "noun" if "lemma" in slot.features else "subject"
