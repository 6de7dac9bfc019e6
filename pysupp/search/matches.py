"""What a search finds: matches, and what their labels captured."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from msgspec import Struct

from pysupp.core.predicates import OBJECT
from pysupp.core.records import Link, Node, text_of
from pysupp.model.document import Sentence
from pysupp.search.automaton import Automaton
from pysupp.search.mentions import conjuncts
from pysupp.search.rows import Extent, Piece, Slots, rejoined
from pysupp.search.slots import SearchedSentence, head_word

# These tie a word to another, or a phrase to a fuller one. They fill nothing.
_LINKS_WITHOUT_REFERENT = ("description", "interrogative")
_GAP_OF_LINK = {"zero": "subject", "noun-ellipsis": "noun", "verb-ellipsis": "verb"}


class Capture(Struct, frozen=True, gc=False):
    """The slots that a label matched. A gap has no words.

    Attributes:
        start: The position of its first token.
        end: The position after its last token.
        text: The forms of its tokens.
        lemma: The lemmas of the slots' head words, with spaces between them.
        referent: The text that a pronoun or a gap stands for.
        referent_lemma: The lemma of that text's head word.
        confidence: The chance that the referent is right.
        written: Its words as the text had them.
        span: The characters of ``written`` in the document, if the input has offsets.
    """

    start: int
    end: int
    text: str
    lemma: str | None
    referent: str | None = None
    referent_lemma: str | None = None
    confidence: float | None = None
    written: str = ""
    span: tuple[int, int] | None = None


@dataclass(frozen=True, slots=True, repr=False)
class Match:
    """Adjacent slots or words that a pattern matched.

    Attributes:
        sentence: The sentence in which they lie.
        start: The position of the first token.
        end: The position after the last token.
        captures: A ``Capture`` for each label that matched anything.
        lemmas: The lemmas that each label counts for, or without labels all its lemmas joined.
        written: Its words as the text had them. Of a joined token, only those that matched.
        span: The characters of ``written`` in the document, if the input has offsets.
    """

    sentence: Sentence
    start: int
    end: int
    captures: Mapping[str, Capture]
    lemmas: tuple[str, ...]
    written: str
    span: tuple[int, int] | None

    @property
    def text(self) -> str:
        """The forms of its tokens."""
        return text_of(self.sentence.tokens[self.start : self.end])

    def __repr__(self) -> str:
        return f"<Match {self.text!r}>"


class Term(NamedTuple):
    """One thing that a match or a capture counts for."""

    lemma: str
    extent: Extent | None
    """Its words, or None for a label that matched nothing."""
    is_several_words: bool = False


class Hit(NamedTuple):
    """A match as the automaton found it: its slots, and those of each label, in their order."""

    searched: SearchedSentence
    slots: Slots
    runs: Mapping[str, Slots]
    """A label that matched nothing has no slots."""

    @property
    def extent(self) -> Extent:
        return Extent.of(self.slots)

    def match(self) -> Match:
        sentence, extent = self.searched.sentence, self.extent
        return Match(
            sentence=sentence,
            start=extent.start,
            end=extent.end,
            captures={x: _capture(run, self.searched) for x, run in self.runs.items() if run},
            lemmas=tuple("; ".join(term.lemma for term in terms) for terms in self.terms()),
            written=extent.written(sentence),
            span=extent.span(sentence),
        )

    def terms(self) -> list[list[Term]]:
        """What each label counts for, or without labels the whole match."""
        if self.runs:
            return [_terms(run, self.searched) for run in self.runs.values()]
        tokens, lemma = self.searched.sentence.tokens, self.searched.lookup.lemma
        lemmas: list[str] = []
        for slot in self.slots:
            if isinstance(slot, Piece):
                lemmas.append(slot.lemma)
            else:
                lemmas += map(lemma, tokens[slot.start : slot.end])
        return [[Term(" ".join(lemmas), self.extent, is_several_words=len(lemmas) > 1)]]


def hits(automaton: Automaton, labels: Sequence[str], searched: SearchedSentence) -> list[Hit]:
    """A sentence's matches, each once: from left to right, and at one place the longer first."""
    found: dict[tuple[Extent | None, ...], Hit] = {}
    for slots, captured in automaton.matches(searched):
        runs = {label: rejoined(dict(captured).get(label, ())) for label in labels}
        key = tuple(Extent.of(run) if run else None for run in (slots, *runs.values()))
        found.setdefault(key, Hit(searched, rejoined(slots), runs))
    return sorted(found.values(), key=_order)


def _order(hit: Hit) -> tuple[int, ...]:
    start, end, before, after = hit.extent
    return start, before, -end, after


def _terms(run: Slots, searched: SearchedSentence) -> list[Term]:
    """A term for each conjunct, and for each member of what a pronoun or a gap stands for."""
    if not run:
        return [Term("", None)]
    if len(run) > 1:
        return [Term(_lemmas(run, searched), Extent.of(run), is_several_words=True)]
    terms = []
    for slot in conjuncts(_past_preposition(run[0], searched.sentence)):
        link = _link(slot, searched.sentence)
        members = searched.mentions.members(link.marker) if link else []
        own = (link and _referent_lemma(slot, link, searched)) or _lemma(slot, searched)
        terms += [Term(lemma, Extent.of([slot])) for lemma in members or [own]]
    return terms


def _past_preposition(slot: Node, sentence: Sentence) -> Node:
    """An object counts for its noun phrase, though it have a preposition, as in *vio a Eva*."""
    labels = sentence.declarations.phrase_labels
    if slot.role == OBJECT and labels.get(slot.category) == "PP":
        return next((x for x in slot.children if labels.get(x.category) == "NP"), slot)
    return slot


def _capture(run: Slots, searched: SearchedSentence) -> Capture:
    sentence, extent = searched.sentence, Extent.of(run)
    link = _link(run[0], sentence) if len(run) == 1 else None
    return Capture(
        start=extent.start,
        end=extent.end,
        text=text_of(sentence.tokens[extent.start : extent.end]),
        lemma=_lemmas(run, searched) or None,
        referent=link.text if link else None,
        referent_lemma=_referent_lemma(run[0], link, searched) if link else None,
        confidence=link.confidence if link else None,
        written=extent.written(sentence),
        span=extent.span(sentence),
    )


def _referent_lemma(slot: Node, link: Link, searched: SearchedSentence) -> str | None:
    """The lemma of the antecedent's head word, or else the slot's own, or else the link's text."""
    is_split = "+" in (link.marker or "")  # "They" for Ana and Eva has no one head word.
    head = searched.mentions.lemma_at(link.antecedent) if link.antecedent else None
    return head if head and not is_split else slot.features.get("lemma") or link.text


def _lemmas(run: Slots, searched: SearchedSentence) -> str:
    return " ".join(filter(None, (_lemma(slot, searched) for slot in run)))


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
