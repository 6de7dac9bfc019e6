"""Scoring any resolver's links against the coreference of AnCora's trees, or of CorefUD."""

import warnings
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pysupp.annotation import ancora
from pysupp.annotation.constituents import trimmed
from pysupp.annotation.coreference import NOMINAL, References, WordAddress, mention_heads
from pysupp.core.errors import SuppWarning
from pysupp.core.records import Link, Node
from pysupp.core.score import Score
from pysupp.model.document import Sentence
from pysupp.scoring.mistakes import Example, Measure
from pysupp.scoring.references import LINK_ERRORS, MISSED, SPURIOUS, WRONG, ReferenceTally
from pysupp.tagsets import shapes

LINK_KINDS = ("zero", "pronoun")

_CONTEXT_WORDS = 8
_PRONOUN_TYPES = ("personal", "demonstrative", "reflexive")


class _Anaphor(NamedTuple):
    """A gold anaphor. For an omitted subject, ``words`` are those of its verb group."""

    kind: str
    words: range
    entity: str


class LinkTally:
    """Scores links a document at a time, skipping documents that mark no coreference."""

    def __init__(self, examples: int) -> None:
        self._examples = examples
        self._measures = {kind: Measure.empty(LINK_ERRORS) for kind in LINK_KINDS}
        self._document: list[tuple[Sentence, tuple[Link, ...]]] = []
        self._gold_by_number: dict[int, Sentence] = {}
        self._corefud = ReferenceTally(examples)
        self._conllu: list[tuple[Sentence, Sentence]] = []
        self._has_links = self._has_answers = self._has_corefud = False

    def add(self, gold: Sentence, system: Sentence) -> None:
        if gold.number == 0:
            self._score_document()
        if gold.root is not None and ancora.is_ancora_tree(gold.root):
            self._document.append((gold, system.links))
            self._gold_by_number[gold.number] = gold
        elif gold.conllu:
            self._conllu.append((gold, system))
        self._has_links = self._has_links or bool(system.links)

    def measures(self) -> dict[str, Measure]:
        """The measure of each kind of link. There are none unless both sides have links."""
        self._score_document()
        if self._has_links and not (self._has_answers or self._has_corefud):
            message = "links are not scored, as the gold marks no coreference"
            remedy = "Give AnCora's XML, CoNLL-U with Entity=, or a .marked file."
            warnings.warn(f"{message}\n  {remedy}", SuppWarning, stacklevel=3)
        elif self._has_links:
            return self._measures if self._has_answers else self._corefud.measures
        return {}

    def _score_document(self) -> None:
        known = References.of_corefud([gold for gold, _ in self._conllu])
        if known.entities:
            self._has_corefud = True
            self._corefud.add([system for _, system in self._conllu], known)
        self._conllu.clear()
        chains: dict[str, set[WordAddress]] = {}
        for gold in self._gold_by_number.values():
            for entity, head in _full_mentions(gold):
                chains.setdefault(entity, set()).add((gold.number, head))
        if chains:
            self._has_answers = True
            for gold, links in self._document:
                unmatched = self._score_anaphors(gold, links, chains)
                self._score_spurious(gold, unmatched)
        self._document.clear()
        self._gold_by_number.clear()

    def _score_anaphors(
        self, gold: Sentence, links: Sequence[Link], chains: dict[str, set[WordAddress]]
    ) -> list[Link]:
        """Score the sentence's gold anaphors, and return the links that belong to none of them."""
        unmatched = [link for link in links if link.kind in LINK_KINDS and link.antecedent]
        for kind, words, entity in _anaphors(gold):
            link = next((x for x in unmatched if x.kind == kind and x.token in words), None)
            found = _antecedent(link)
            chain = chains.get(entity, set())
            earlier = [mention for mention in chain if mention < (gold.number, words.start)]
            if link and (earlier or found in chain):  # A right cataphor neither helps nor hurts.
                unmatched.remove(link)
            if not earlier:
                continue
            measure = self._measures[kind]
            if found in chain:
                measure.score += Score(right=1, gold=1, found=1)
            elif link:
                measure.score += Score(gold=1, found=1)
                self._note_error(measure, WRONG, gold, words.start, max(earlier), found)
            else:
                measure.score += Score(gold=1)
                self._note_error(measure, MISSED, gold, words.start, max(earlier), None)
        return unmatched

    def _score_spurious(self, gold: Sentence, links: Sequence[Link]) -> None:
        for link in links:
            is_enclitic = link.kind == "pronoun" and _feature(gold, link.token, "mood")
            if not is_enclitic:  # AnCora has no node for one.
                measure = self._measures[link.kind]
                measure.score += Score(found=1)
                self._note_error(measure, SPURIOUS, gold, link.token, None, _antecedent(link))

    def _note_error(
        self,
        measure: Measure,
        error: str,
        gold: Sentence,
        at: int,
        wanted: WordAddress | None,
        found: WordAddress | None,
    ) -> None:
        measure.errors[error] += 1
        if len(measure.examples[error]) < self._examples:
            words = [token.form for token in gold.tokens[max(at - _CONTEXT_WORDS, 0) : at + 1]]
            shown = " ".join([*words[:-1], f"[{words[-1]}]"])
            answers = (f"{shown} → {self._word(address)}" for address in (wanted, found))
            measure.examples[error].append(Example(gold.file, gold.line, *answers))

    def _word(self, address: WordAddress | None) -> str:
        if address is None or address[0] not in self._gold_by_number:
            return "nothing"
        number, position = address
        return self._gold_by_number[number].tokens[position].form


def _antecedent(link: Link | None) -> WordAddress | None:
    return (link.antecedent.sentence, link.antecedent.head) if link and link.antecedent else None


def _full_mentions(gold: Sentence) -> Iterator[tuple[str, int]]:
    """The entity and the head word of each mention that is not a pronoun."""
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
                words = _verb_group(parent)
                if any(_feature(gold, at, "person") == "3" for at in words):
                    yield _Anaphor("zero", words, entity)
            elif len(words) == 1 and _is_pronoun(gold, words[0]):
                is_third = _feature(gold, words[0], "person") == "3"
                if is_third and _feature(gold, words[0], "type") != "reflexive":
                    yield _Anaphor("pronoun", words, entity)


def _verb_group(clause: Node) -> range:
    group = next((slot for slot in clause.children if slot.category == "grup.verb"), None)
    return range(group.start, group.end) if group else range(0)


def _is_pronoun(gold: Sentence, at: int) -> bool:
    entries = shapes.entries(gold.tokens[at].tag)
    return any(
        e.category == "pronoun" and e.features.get("type") in _PRONOUN_TYPES for e in entries
    )


def _feature(gold: Sentence, at: int, name: str) -> str | None:
    return next((entry.features.get(name) for entry in shapes.entries(gold.tokens[at].tag)), None)
