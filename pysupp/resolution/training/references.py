"""Learning which candidate an anaphor prefers."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain
from math import log
from typing import NamedTuple

from pysupp.annotation.coreference import References
from pysupp.core import progress
from pysupp.resolution.anaphora.anaphors import POSSESSIVE, ZERO
from pysupp.resolution.anaphora.discourse import Candidate, Reach
from pysupp.resolution.anaphora.judge import (
    NARROW,
    Answer,
    Judge,
    Preferences,
    Question,
    score,
)
from pysupp.resolution.anaphora.resolver import Anaphora
from pysupp.resolution.arguments.classifier import UNIT, softmax
from pysupp.resolution.arguments.model import ArgumentModel
from pysupp.resolution.drafting.draft import Draft, History
from pysupp.resolution.drafting.mentions import Mention
from pysupp.resolution.record.categories import VERB_GROUP
from pysupp.resolution.steps import Steps
from pysupp.resolution.training.material import AttachedText
from pysupp.resolution.training.ranking import Choice, fit
from pysupp.resolution.weights import Weights

ROUNDS = 2
"""Earlier links shape later choices, so each round learns from the links of the one before."""
ANTECEDENT_PENALTY = 12.0

_UNITS = range(UNIT, 2 * UNIT, 5)
_SURE = 0.95


class Lesson(NamedTuple):
    """A question that an anaphor raised, with its right answer."""

    draft: Draft
    question: Question
    right: list[bool]
    """For each candidate, and then for none."""


def learn_antecedents(texts: Sequence[AttachedText], weights: Weights) -> Weights:
    """Add the preferences among candidates."""
    texts = [text for text in texts if text.text.references.entities]
    for done in progress.track(range(ROUNDS), "Learning preferences"):
        choices: list[list[tuple[str, Choice]]] = []
        for text in texts:
            lessons = lessons_of(text, weights.arguments, weights.judge if done else None, NARROW)
            choices.append([_choice(lesson, text.text.references.weight) for lesson in lessons])
        weights = replace(weights, antecedents=_by_sort(chain(*choices)))
    return replace(weights, unit=_calibrated_unit(choices))


def lessons_of(
    text: AttachedText, arguments: ArgumentModel, judge: Judge | None, reach: Reach
) -> list[Lesson]:
    """Resolve a text by a judge, or else rightly, and note each question that is asked."""
    pupil = _Pupil(text.text.references, judge, reach)
    steps = Steps(arguments, fills_ellipsis=False, history=History())
    anaphora = Anaphora(pupil, text.words.usage, kinds=(), threshold=0)
    for record in text.records():
        anaphora.resolve(steps.draft(record, record.sentence.tree.node), record)
    return pupil.lessons


class _Pupil:
    """A judge that notes each question with its right answer."""

    calibration = 1.0

    def __init__(self, references: References, judge: Judge | None, reach: Reach) -> None:
        self._references, self._judge, self.reach = references, judge, reach
        self.lessons: list[Lesson] = []

    def answer(self, draft: Draft, question: Question) -> Answer:
        known, anaphor = self._references, question.anaphor
        wanted = self._of_anaphor(draft.number, anaphor.mention, anaphor.sort)
        right = [not wanted.isdisjoint(self._entities(c)) for c in question.candidates]
        # A treebank marks no pronoun inside a verb, and passes over many a possessive.
        may_be_unmarked = (
            (anaphor.sort == POSSESSIVE and not anaphor.stands_for)
            or anaphor.mention.parent.category == VERB_GROUP
            or not known.marks_all_kinds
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
    return question.anaphor.group, Choice(options, lesson.right, weight)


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
                sum(p for p, x in zip(softmax([s / unit for s in scores]), right, strict=True) if x)
            )
            for scores, right in held_out
        )

    return max(_UNITS, key=likelihood)
