"""Giving each phrase of a verb its function."""

from collections.abc import Set

from pysupp.resolution.arguments.constraints import possible_functions
from pysupp.resolution.arguments.features import FrameFeatures
from pysupp.resolution.arguments.model import ArgumentModel, Chances, Features
from pysupp.resolution.record.categories import CONJUNCT, MODIFIER, OBJECT, SUBJECT
from pysupp.resolution.record.frames import Frame
from pysupp.resolution.record.functions import ADVMOD, AGENT, ATTRIBUTE, IOBJ, NONE, NSUBJ, OBJ
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import (
    ADVERB,
    AUXILIARY,
    OTHER,
    RELATIVE,
    SUBORDINATOR,
    VERBAL,
    Unit,
)

ROLES_IN_TREE = {NSUBJ: SUBJECT, OBJ: OBJECT, ATTRIBUTE: OBJECT}
"""The roles that the tree shows. Any other function is a modifier there."""
_SINGLE = frozenset([NSUBJ, OBJ, IOBJ, ATTRIBUTE, AGENT])
"""A verb has at most one phrase with each of these functions."""
_LEAST_CHANCE = 1e-4
_FOR_NONE = 0.5
"""A dropped phrase is lost in silence and a kept one shows its doubt, so "none" counts half."""


def label_phrases(
    record: Record, frame: Frame, describe: FrameFeatures, model: ArgumentModel
) -> None:
    """Choose the functions of a verb's phrases, the surest first."""
    for unit in frame.verb.dependents:
        if unit.kind == ADVERB and not unit.function:
            unit.function = ADVMOD
    phrases: dict[Unit, Features] = {
        unit: describe.of_phrase(unit)
        for unit in frame.verb.dependents
        if _may_be_argument(record, unit)
    }
    if phrases:
        _choose(record, frame, phrases, model)
    if not record.usage.drops_subjects and (place := _adverb_as_attribute(record, frame)):
        give_function(place, ATTRIBUTE)


def _adverb_as_attribute(record: Record, frame: Frame) -> Unit | None:
    """In *she was upstairs*, the adverb is all that the copula says."""
    subject = frame.phrase(NSUBJ)
    if not record.is_a(frame, "linking") or frame.phrase(ATTRIBUTE):
        return None
    if subject and subject.place > frame.verb.place:  # There is a cat upstairs.
        return None
    adverbs = (x for x in reversed(frame.verb.right) if x.function == ADVMOD and not x.marks)
    return next((x for x in adverbs if x.lemma not in record.grammar.negation.adverbs), None)


def _choose(
    record: Record, frame: Frame, phrases: dict[Unit, Features], model: ArgumentModel
) -> None:
    answers = zip(phrases, model.of_phrases(record, frame, phrases), strict=True)
    options = [(unit, within(x, possible_functions(record, frame, unit))) for unit, x in answers]
    options.sort(key=lambda option: -max(option[1].values()))
    taken: dict[str, Unit] = {}
    for unit, chances in options:
        free = (name for name in chances if name not in taken or _may_share(unit, taken[name]))
        weighed = {name: chances[name] * (_FOR_NONE if name == NONE else 1) for name in free}
        function = max(weighed, key=weighed.__getitem__, default=NONE)
        if function in _SINGLE:
            taken[function] = unit
        give_function(unit, function)
        unit.confidence *= chances.get(function, 0)


def within(chances: Chances, possible: Set[str]) -> Chances:
    """The chances of the possible functions, given that the others are ruled out."""
    kept = {name: max(chances.get(name, 0), _LEAST_CHANCE) for name in sorted(possible)}
    total = sum(kept.values())
    return {name: chance / total for name, chance in kept.items()}


def give_function(unit: Unit, function: str) -> None:
    """Set a phrase's function, and with it the role that it will have in the tree."""
    unit.function, unit.relation = function, ROLES_IN_TREE.get(function, MODIFIER)


def _may_be_argument(record: Record, unit: Unit) -> bool:
    if unit.function or unit.relation == CONJUNCT:
        return False
    if unit.kind == SUBORDINATOR:
        return unit.lemma in record.usage.interrogatives or unit.compared is not None
    return unit.kind not in (ADVERB, AUXILIARY, OTHER)


def _may_share(one: Unit, other: Unit) -> bool:
    """In *el libro que quiere leer*, both *que* and *leer* count as objects of *quiere*."""
    kinds = {one.kind, other.kind}
    return not kinds.isdisjoint(VERBAL) and not kinds.isdisjoint([RELATIVE, SUBORDINATOR])
