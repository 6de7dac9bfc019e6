"""Refining a group's candidates into ordered rules, verifying them, and merging the rest."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import and_
from typing import NamedTuple

import numpy as np

from pysupp.learning.trees.c45 import Grower, Ints, leaves
from pysupp.learning.trees.evidence import SUBTREE, Condition, CorpusWords, Group, Symbol
from pysupp.learning.trees.rules import Item, Rule, Subtree

FOLDS = 10

_NULL = 0
"""The class of the null structure."""

_DOUBT = 0.3
"""Added to the right and the wrong cases of a rule, so that a few right ones prove little."""


@dataclass(frozen=True)
class Refinement:
    """The options that decide how a group's candidates become rules."""

    grow: Grower
    by_rule: bool
    """Whether each rule is verified alone, rather than the group as a whole."""
    underspecify: bool


class DraftRule(NamedTuple):
    """A rule of a group, with its contexts and heads still given as conditions."""

    conditions: tuple[Condition, ...]
    subtree: Subtree
    note: str = ""


class RuleBlock(NamedTuple):
    """Rules that stand or fall together, and what is tried in their place if they fall."""

    conditions: tuple[Condition, ...]
    error: float
    """A percentage, estimated by cross-validation."""
    drafts: Sequence[DraftRule]
    fallback: Sequence["RuleBlock"] = ()


@dataclass(frozen=True)
class RefinedGroup:
    """All that is learned of a group, from which the rules for any threshold θ follow."""

    substring: tuple[Symbol, ...]
    blocks: Sequence[RuleBlock]

    def rules(self, theta: float, underspecify: bool = True) -> list[Rule]:
        drafts = _without_redundant(list(_verified(self.blocks, theta, underspecify)))
        return [_rule(self.substring, draft) for draft in drafts]


def refine(group: Group, text: CorpusWords, refinement: Refinement) -> RefinedGroup:
    """Grow a decision tree on a group's cases, and estimate the error of its rules."""
    classes, subtrees = group.table()[:, SUBTREE], list(group.subtrees)
    if (classes == classes[0]).all():
        error = _error(0, len(classes), refinement)
        draft = DraftRule((), subtrees[classes[0]], _note(len(classes), error))
        return RefinedGroup(group.substring, [RuleBlock((), error, [draft])])
    learner = _Learner(*text.cases(group), refinement)
    blocks = learner.blocks(np.arange(len(classes)), classes, subtrees, ())
    return RefinedGroup(group.substring, list(blocks))


def intersect(subtrees: Iterable[Subtree]) -> Subtree:
    """The underspecified tree: the brackets that all of these have."""
    return tuple(reduce(and_, map(Counter, subtrees)).elements())


@dataclass(frozen=True)
class _Learner:
    """Grows and cross-validates the decision trees of one group."""

    cases: Ints
    attribute_of: Ints
    meanings: Sequence[Condition]
    refinement: Refinement

    def blocks(
        self,
        rows: Ints,
        classes: Ints,
        subtrees: Sequence[Subtree],
        given: tuple[Condition, ...],
        remark: str = "",
    ) -> Iterator[RuleBlock]:
        """The rules for some of the cases, all of which meet the ``given`` conditions."""
        cases, everything = self.cases[rows], np.arange(len(rows))
        tree = self.refinement.grow(cases, classes, self.attribute_of)
        if tree.label == _NULL and not tree.branches and not self._merges(classes, subtrees):
            yield RuleBlock(given, 0, [DraftRule(given, ())])
            return
        guessed = self._cross_validated(cases, classes)
        drafts = []
        for path, label, taken in leaves(tree, cases, everything, self.attribute_of):
            conditions = (*given, *(self.meanings[value] for value in path))
            wrong = int(((classes[taken] != label) | (guessed[taken] != label)).sum())
            error = _error(wrong, len(taken), self.refinement)
            drafts.append(DraftRule(conditions, subtrees[label], _note(len(taken), error) + remark))
            if self.refinement.by_rule:
                fallback = self._fallback(rows[taken], classes[taken], subtrees, conditions)
                yield RuleBlock(conditions, error, drafts[-1:], fallback)
        if not self.refinement.by_rule:
            error = _error(int((guessed != classes).sum()), len(rows), self.refinement)
            yield RuleBlock(given, error, drafts, self._fallback(rows, classes, subtrees, given))

    def _cross_validated(self, cases: Ints, classes: Ints) -> Ints:
        """Each case's class according to a tree that was grown without its fold."""
        guessed = classes.copy()
        if (classes == classes[0]).all():
            return guessed
        folds = np.arange(len(classes)) * FOLDS // len(classes)
        for fold in np.unique(folds):
            held = folds == fold
            tree = self.refinement.grow(cases[~held], classes[~held], self.attribute_of)
            for _, label, taken in leaves(tree, cases, np.flatnonzero(held), self.attribute_of):
                guessed[taken] = label
        return guessed

    def _fallback(
        self, rows: Ints, classes: Ints, subtrees: Sequence[Subtree], given: tuple[Condition, ...]
    ) -> list[RuleBlock]:
        """Learn again, with the candidates that have the same root merged."""
        if not (merges := self._merges(classes, subtrees)):
            return []
        merged_class = np.zeros(len(subtrees), np.intp)
        merged = []
        for number, kinds in enumerate(merges):
            merged_class[kinds] = number
            merged.append(intersect(subtrees[kind] for kind in kinds) if kinds else ())
        return list(self.blocks(rows, merged_class[classes], merged, given, ", underspecified"))

    def _merges(self, classes: Ints, subtrees: Sequence[Subtree]) -> list[list[int]]:
        """The classes by their root, the null one first, or nothing if no two share a root."""
        by_root: dict[Subtree, list[int]] = defaultdict(list, {(): []})
        for kind in np.flatnonzero(np.bincount(classes)).tolist():
            by_root[subtrees[kind][:1]].append(kind)
        merges = list(by_root.values())
        return merges if self.refinement.underspecify and max(map(len, merges)) > 1 else []


def _error(wrong: int, cases: int, refinement: Refinement) -> float:
    doubt = _DOUBT if refinement.by_rule else 0
    return 100 * (wrong + doubt) / (cases + 2 * doubt) if cases else 0.0


def _note(cases: int, error: float) -> str:
    noun = "case" if cases == 1 else "cases"
    return f"{cases} {noun}, error {error:.0f}"


def _verified(blocks: Iterable[RuleBlock], theta: float, underspecify: bool) -> Iterator[DraftRule]:
    """Keep the blocks that err less than θ. Any other gives way to its fallback or a null rule."""
    for block in blocks:
        if block.error < theta:
            yield from block.drafts
        elif block.fallback and underspecify:
            yield from _verified(block.fallback, theta, underspecify)
        else:
            yield DraftRule(block.conditions, (), "unverified" if block.drafts[0].subtree else "")


def _without_redundant(drafts: Sequence[DraftRule]) -> list[DraftRule]:
    """Drop each rule whose cases would get the same subtree from the rules after it."""
    kept: list[tuple[frozenset[Condition], DraftRule]] = []
    for draft in reversed(drafts):
        conditions = frozenset(draft.conditions)
        for others, later in reversed(kept):
            if later.subtree != draft.subtree:
                if not _exclusive(conditions, others):
                    kept.append((conditions, draft))
                    break
            elif others <= conditions:
                break
        else:
            if draft.subtree:
                kept.append((conditions, draft))
    return [draft for _, draft in reversed(kept)]


def _exclusive(these: Iterable[Condition], those: Iterable[Condition]) -> bool:
    """Whether no case can meet both: they ask for two forms, or for two tags, at one place."""
    return any(
        place == other_place and _clash(item, other)
        for place, item in these
        for other_place, other in those
    )


def _clash(item: Item, other: Item) -> bool:
    if item.tag and other.tag:
        return item.tag.is_prefix == other.tag.is_prefix and item.tag != other.tag
    return not (item.tag or other.tag) and item.form != other.form


def _rule(substring: Sequence[Symbol], draft: DraftRule) -> Rule:
    items = {
        place: Item(category=symbol) if isinstance(symbol, str) else Item(symbol)
        for place, symbol in enumerate(substring)
    }
    for place, asked in draft.conditions:
        item = items.get(place, Item())
        if asked.tag is None:
            items[place] = item._replace(form=asked.form)
        elif item.tag is None or item.tag.is_prefix:
            items[place] = item._replace(tag=asked.tag)
    size = len(substring)
    left, inside, right = (
        tuple(items.get(place, Item()) for place in places)
        for places in (range(min(items), 0), range(size), range(size, max(items) + 1))
    )
    return Rule(left, inside, right, draft.subtree, draft.note)
