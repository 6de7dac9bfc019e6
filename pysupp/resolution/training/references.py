"""Learning when a subject is omitted, and which candidate an anaphor prefers."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain
from math import log
from typing import NamedTuple

from msgspec import structs

from pysupp.annotation.coreference import References
from pysupp.core import progress
from pysupp.model.document import Sentence
from pysupp.resolution.analysis.categories import VERB_GROUP
from pysupp.resolution.analysis.draft import Draft
from pysupp.resolution.analysis.mentions import Clause, Mention
from pysupp.resolution.analysis.words import Words
from pysupp.resolution.anaphora import Anaphora
from pysupp.resolution.anaphora.anaphors import POSSESSIVE, ZERO
from pysupp.resolution.anaphora.discourse import Candidate, Reach
from pysupp.resolution.anaphora.judge import (
    NARROW,
    Answer,
    Judge,
    Question,
    WeightedJudge,
    chances,
    score,
)
from pysupp.resolution.attachment import attached
from pysupp.resolution.attachment.units import Attach
from pysupp.resolution.training.ranking import Choice, fit
from pysupp.resolution.weights import UNIT, Preferences, Weights

ROUNDS = 2
"""Earlier links shape later choices, so each round learns from the links of the one before."""
OMISSION_PENALTY, ANTECEDENT_PENALTY = 8.0, 12.0

_UNITS = range(UNIT, 2 * UNIT, 5)
_SURE = 0.95


class Text(NamedTuple):
    """A document with its answers."""

    sentences: list[Sentence]
    references: References

    def attached(self, words: Words, ways: Iterable[Attach]) -> "Text":
        """With each sentence attached in the next of the ``ways``."""
        pairs = zip(self.sentences, ways, strict=False)
        roots = ((s, attached(s.tree.node, s, words, attach)) for s, attach in pairs)
        return Text([structs.replace(s, root=root) for s, root in roots], self.references)


class Omission(NamedTuple):
    draft: Draft
    clause: Clause
    """As it was when the question was put. Its subject is later set by the answer."""
    features: Sequence[str]
    is_omitted: bool


class Lesson(NamedTuple):
    draft: Draft
    question: Question
    right: list[bool]
    """For each candidate, and then for none."""


def learn_omission(texts: Iterable[Text], words: Words) -> Preferences:
    choices = [
        Choice([x.features, ()], [x.is_omitted, not x.is_omitted], text.references.weight)
        for text in texts
        for x in study(text, words, None, NARROW).omissions
    ]
    return fit(choices, OMISSION_PENALTY)


def learn_antecedents(texts: Sequence[Text], weights: Weights, words: Words) -> Weights:
    """The same weights with preferences among candidates."""
    for done in progress.track(range(ROUNDS), "Learning preferences"):
        choices: list[list[tuple[str, Choice]]] = []
        for text in texts:
            pupil = study(text, words, WeightedJudge(weights) if done else None, NARROW)
            choices.append([_choice(lesson, text.references.weight) for lesson in pupil.lessons])
        weights = replace(weights, antecedents=_by_sort(chain(*choices)))
    return replace(weights, unit=_calibrated_unit(choices))


def study(text: Text, words: Words, judge: Judge | None, reach: Reach) -> "Pupil":
    """Resolve a text by a judge, or else rightly. A draft's context is its sentence's number."""
    pupil = Pupil(text.references, judge, reach)
    anaphora = Anaphora(pupil, words.usage, kinds=(), threshold=0)
    for sentence in text.sentences:
        anaphora(Draft(sentence, sentence.tree.node, words, sentence.number))
    return pupil


class Pupil:
    """A judge that notes each question with its right answer."""

    calibration = 1.0

    def __init__(self, references: References, judge: Judge | None, reach: Reach) -> None:
        self._references, self._judge, self.reach = references, judge, reach
        self.omissions: list[Omission] = []
        self.lessons: list[Lesson] = []

    def omission(self, draft: Draft, clause: Clause, features: Sequence[str]) -> float:
        words = range(clause.verb.start, clause.verb.end)
        is_omitted = any((draft.number, at) in self._references.omitted for at in words)
        self.omissions.append(Omission(draft, structs.replace(clause), features, is_omitted))
        return self._judge.omission(draft, clause, features) if self._judge else is_omitted * _SURE

    def answer(self, draft: Draft, question: Question) -> Answer:
        known, anaphor = self._references, question.anaphor
        wanted = self._of_anaphor(draft.number, anaphor.mention, anaphor.sort)
        right = [not wanted.isdisjoint(self._entities(c)) for c in question.candidates]
        # A treebank marks no pronoun inside a verb, and passes over many a possessive.
        may_be_unmarked = (
            anaphor.sort == POSSESSIVE or anaphor.mention.parent.category == VERB_GROUP
        )
        if known.is_complete or (known.entities and (wanted or not may_be_unmarked)):
            self.lessons.append(Lesson(draft, question, [*right, not any(right)]))
        if self._judge:
            return self._judge.answer(draft, question)
        return Answer([_SURE * x / max(sum(right), 1) for x in right], [()] * len(right))

    def _of_anaphor(self, sentence: int, mention: Mention, sort: str) -> set[str]:
        if sort != ZERO or mention.clause is None:
            return self._references.entities.get((sentence, mention.position), set())
        verb, known = mention.clause.verb, self._references.entities_of_omitted
        return {x for at in range(verb.start, verb.end) for x in known.get((sentence, at), ())}

    def _entities(self, candidate: Candidate) -> set[str]:
        """For an anaphor, what it truly means, whatever it was taken for."""
        referent, known = candidate.referent, self._references.entities
        if candidate.sort and (
            own := self._of_anaphor(candidate.sentence, candidate.mention, candidate.sort)
        ):
            return own
        if referent.parts:
            one, other = (known.get((part.sentence, part.head), ()) for part in referent.parts)
            return {"+".join(sorted([a, b])) for a in one for b in other}
        found = known.get((referent.sentence, referent.head), set())
        if self._references.is_complete:
            return {name for name in found if ("+" in name) == referent.is_coordination}
        return found


def _choice(lesson: Lesson, weight: int) -> tuple[str, Choice]:
    question = lesson.question
    options = [*(tuple(chain(*own)) for own in question.evidence), question.for_none]
    return question.anaphor.sort, Choice(options, lesson.right, weight)


def _by_sort(choices: Iterable[tuple[str, Choice]]) -> dict[str, Preferences]:
    """Each weight is the sum of a part that all sorts of anaphor share and the sort's own."""
    choices = list(choices)
    weights = fit([c for _, c in choices], ANTECEDENT_PENALTY, [sort for sort, _ in choices])
    shared = {"none": 0} | {name: weight for name, weight in weights.items() if "\t" not in name}
    tables = {sort: dict(shared) for sort in sorted({sort for sort, _ in choices})}
    for name, weight in weights.items():
        sort, _, feature = name.rpartition("\t")
        if sort:
            tables[sort][feature] = shared.get(feature, 0) + weight
    return tables


def _calibrated_unit(texts: list[list[tuple[str, Choice]]]) -> int:
    """The unit that makes the chances truest on a fifth of the texts, learned from the rest."""
    tables = _by_sort(chain(*(text for at, text in enumerate(texts) if at % 5)))
    held_out = [
        ([score(tables.get(sort, {}), option) for option in choice.options], choice.right)
        for sort, choice in chain(*texts[::5])
    ]

    def likelihood(unit: int) -> float:
        return sum(
            log(
                sum(p for p, x in zip(chances([s / unit for s in scores]), right, strict=True) if x)
            )
            for scores, right in held_out
        )

    return max(_UNITS, key=likelihood)
