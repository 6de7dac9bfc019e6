"""Scoring any resolver's links against the coreference of AnCora's trees."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from pysupp.annotation import ancora
from pysupp.annotation.constituents import trimmed
from pysupp.annotation.coreference import NOMINAL, Place, mention_heads
from pysupp.core.records import Link, Node
from pysupp.core.score import Score
from pysupp.model.document import Sentence
from pysupp.scoring.mistakes import Example
from pysupp.tagsets import shapes

KINDS = ("zero", "pronoun")
ERRORS = WRONG, MISSED, SPURIOUS = ("wrong", "missed", "spurious")

_CONTEXT_WORDS = 8
_POINTING = ("personal", "demonstrative", "reflexive")


@dataclass(slots=True)
class LinkMeasure:
    """The score for one kind of link, with the count and first examples of each kind of error."""

    score: Score = field(default_factory=Score)
    errors: dict[str, int] = field(default_factory=lambda: dict.fromkeys(ERRORS, 0))
    examples: dict[str, list[Example]] = field(default_factory=lambda: {k: [] for k in ERRORS})


class _Anaphor(NamedTuple):
    kind: str
    words: range
    entity: str


class LinkTally:
    """It holds one document at a time. One that marks no coreference is not scored."""

    def __init__(self, examples: int) -> None:
        self._examples, self._measures = examples, {kind: LinkMeasure() for kind in KINDS}
        self._document: list[tuple[Sentence, tuple[Link, ...]]] = []
        self._has_links = self._has_answers = False

    def add(self, gold: Sentence, system: Sentence) -> None:
        if gold.number == 0:
            self._score_document()
        if gold.root is not None and ancora.fits(gold.root):
            self._document.append((gold, system.links))
            self._has_links = self._has_links or bool(system.links)

    def measures(self) -> dict[str, LinkMeasure]:
        """Nothing, unless the system made links and the gold has some."""
        self._score_document()
        return self._measures if self._has_links and self._has_answers else {}

    def _score_document(self) -> None:
        document, self._document = self._document, []
        sentences = {gold.number: gold for gold, _ in document}
        chains: dict[str, set[Place]] = {}
        for gold in sentences.values():
            for entity, head in _full_mentions(gold):
                chains.setdefault(entity, set()).add((gold.number, head))
        for gold, links in document if chains else ():
            self._has_answers = True
            self._score_sentence(gold, links, chains, sentences)

    def _score_sentence(
        self,
        gold: Sentence,
        links: Sequence[Link],
        chains: dict[str, set[Place]],
        sentences: dict[int, Sentence],
    ) -> None:
        def named(place: Place | None) -> str:
            there = sentences.get(place[0]) if place else None
            return there.tokens[place[1]].form if there and place else "nothing"

        def note(kind: str, error: str, at: int, wanted: Place | None, found: Place | None) -> None:
            measure = self._measures[kind]
            measure.errors[error] += 1
            if len(measure.examples[error]) < self._examples:
                words = [token.form for token in gold.tokens[max(at - _CONTEXT_WORDS, 0) : at + 1]]
                shown = " ".join([*words[:-1], f"[{words[-1]}]"])
                answers = (f"{shown} → {named(place)}" for place in (wanted, found))
                measure.examples[error].append(Example(gold.file, gold.line, *answers))

        left = [link for link in links if link.kind in KINDS and link.antecedent]
        for kind, words, entity in _anaphors(gold):
            link = next((x for x in left if x.kind == kind and x.token in words), None)
            chain, found = chains.get(entity, set()), _antecedent(link) if link else None
            earlier = [place for place in chain if place < (gold.number, words.start)]
            if link and (earlier or found in chain):  # A right cataphor neither helps nor hurts.
                left.remove(link)
            if earlier:
                self._measures[kind].score += Score(right=found in chain, gold=1, found=bool(link))
                if found not in chain:
                    note(kind, WRONG if link else MISSED, words.start, max(earlier), found)
        for link in left:
            is_enclitic = link.kind == "pronoun" and _feature(gold, link.token, "mood")
            if not is_enclitic:  # AnCora has no node for one.
                self._measures[link.kind].score += Score(right=0, gold=0, found=1)
                note(link.kind, SPURIOUS, link.token, None, _antecedent(link))


def _antecedent(link: Link) -> Place | None:
    return (link.antecedent.sentence, link.antecedent.head) if link.antecedent else None


def _full_mentions(gold: Sentence) -> Iterator[tuple[str, int]]:
    for node in gold.tree.node.walk():
        if node.category in NOMINAL and (entity := node.features.get("entity")):
            for head in mention_heads(node):
                if not _is_pronoun(gold, head):
                    yield entity, head


def _anaphors(gold: Sentence) -> Iterator[_Anaphor]:
    """The omitted subjects and the separate pronouns of the third person."""
    for parent in gold.tree.node.walk():
        for phrase in (slot for slot in parent.children if slot.category == "sn"):
            entity = phrase.features.get("entity", "")
            words = range(*trimmed(gold.tokens, phrase.start, phrase.end))
            if "elliptic" in phrase.features and phrase.role == "suj":
                words = _verb(parent)
                if any(_feature(gold, at, "person") == "3" for at in words):
                    yield _Anaphor("zero", words, entity)
            elif len(words) == 1 and _is_pronoun(gold, words[0]):
                is_third = _feature(gold, words[0], "person") == "3"
                if is_third and _feature(gold, words[0], "type") != "reflexive":
                    yield _Anaphor("pronoun", words, entity)


def _verb(clause: Node) -> range:
    group = next((slot for slot in clause.children if slot.category == "grup.verb"), None)
    return range(group.start, group.end) if group else range(0)


def _is_pronoun(gold: Sentence, at: int) -> bool:
    entries = shapes.entries(gold.tokens[at].tag)
    return any(e.category == "pronoun" and e.features.get("type") in _POINTING for e in entries)


def _feature(gold: Sentence, at: int, name: str) -> str | None:
    return next((entry.features.get(name) for entry in shapes.entries(gold.tokens[at].tag)), None)
