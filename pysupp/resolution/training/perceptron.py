"""Learning the moves of attachment, with a dynamic oracle (Goldberg and Nivre 2012)."""

import random
from collections import Counter, defaultdict
from collections.abc import Sequence

from pysupp.core import progress
from pysupp.model.document import Sentence
from pysupp.resolution.attachment import transitions
from pysupp.resolution.attachment.transitions import (
    LEFT,
    MOVES,
    REDUCE,
    RIGHT,
    Moves,
    State,
    Tables,
    Views,
)
from pysupp.resolution.record.categories import OBJECT, SUBJECT
from pysupp.resolution.record.lanes import LANE_BITS, pack
from pysupp.resolution.record.lexicon import ResolutionLexicon
from pysupp.resolution.record.segmentation import take_apart
from pysupp.resolution.record.units import TOP, Unit
from pysupp.resolution.training.annotation import Arcs

EXPLORATION = 0.9
"""After the first pass, how often a wrong move is followed, to learn what to do after one."""
SCALE = 2
"""Averaged weights are scaled by this, and rounded."""
OPEN_PASSES, SMALLEST = 2, 2
"""After so many passes, only features with a weight this large go on learning.

Attachment spends most of its time waiting for memory, so a small model is a fast one.
"""
SURE, VERY_SURE, OFTEN = 0.96, 0.995, 8
"""A situation needs no weights if this share of at least so many moves in it were one and right.

The second share is for a wide model, which gives up speed for accuracy.
"""

_WIDE = 64  # The sums for averaging need wider lanes than the weights do.


def learn(
    examples: Sequence[tuple[Sentence, Arcs]], words: ResolutionLexicon, passes: int, what: str
) -> Moves:
    is_wide = not words.usage.quick_attachment
    learner, order, chance = _Learner(is_wide), list(examples), random.Random(0)
    for done in progress.track(range(passes), what):
        if done == OPEN_PASSES:
            learner.prune()
        order.sort(key=lambda _: chance.random())  # Unlike shuffle, the same in every Python.
        for sentence, arcs in order:
            units, _ = take_apart(sentence.tree.node, sentence.tokens, words)
            learner.study(units, arcs, explores=done > 0 and chance.random() < EXPLORATION)
    return Moves(learner.sure, learner.averaged(SMALLEST + 1 if is_wide else SMALLEST), is_wide)


class _Learner:
    def __init__(self, is_wide: bool) -> None:
        self._is_wide = is_wide
        self._weights: Tables = {}
        self._sums: Tables = {}
        self._steps, self._is_open = 1, True
        self._choices: defaultdict[str, Counter[int]] = defaultdict(Counter)
        self.sure: dict[str, int] = {}

    def study(self, units: list[Unit], arcs: Arcs, explores: bool) -> None:
        state, oracle = State(units, self._is_wide), _Oracle(units, arcs)
        while state.next < len(units):
            if (situation := state.situation()) in self.sure:
                state.apply(self.sure[situation])
                continue
            views, legal = state.views(), state.legal()
            score = transitions.scores(self._weights, views).__getitem__
            guess, costs = max(legal, key=score), oracle.costs(state, legal)
            best = guess
            if costs[guess] > (least := min(costs.values())):
                best = max((move for move in legal if costs[move] == least), key=score)
                self._update(views, best, guess)
            self._steps += 1
            self._choices[situation][best] += 1
            state.apply(guess if explores else best)

    def _update(self, views: Views, right: int, wrong: int) -> None:
        for moves, bits, size in ((self._weights, LANE_BITS, 1), (self._sums, _WIDE, self._steps)):
            change = size * ((1 << bits * right) - (1 << bits * wrong))
            for key, features in views:
                if self._is_open and key not in moves:
                    moves[key] = [{} for _ in features]
                for table, feature in zip(moves.get(key, ()), features, strict=False):
                    if self._is_open or feature in table:
                        table[feature] = table.get(feature, 0) + change

    def prune(self) -> None:
        """Settle the sure moves, and which features go on learning."""
        share = VERY_SURE if self._is_wide else SURE
        for situation, counts in sorted(self._choices.items()):
            [(move, count)] = counts.most_common(1)
            is_argument = MOVES[move][1] in (SUBJECT, OBJECT)
            if count >= max(OFTEN, share * counts.total()) and not is_argument:
                self.sure[situation] = move
        kept, self._is_open = self.averaged(SMALLEST), False
        self._weights, self._sums = (
            {
                key: [{t: old[t] for t in new} for old, new in zip(moves[key], tables, strict=True)]
                for key, tables in kept.items()
            }
            for moves in (self._weights, self._sums)
        )

    def averaged(self, smallest: int) -> Tables:
        views = {
            key: [
                self._averaged(*pair, smallest)
                for pair in zip(tables, self._sums[key], strict=True)
            ]
            for key, tables in sorted(self._weights.items())
        }
        return {key: tables for key, tables in views.items() if any(tables)}

    def _averaged(
        self, table: dict[str, int], sums: dict[str, int], smallest: int
    ) -> dict[str, int]:
        kept = {}
        for feature, packed in sorted(table.items()):
            pairs = zip(_lanes(packed, LANE_BITS), _lanes(sums[feature], _WIDE), strict=True)
            row = [round(SCALE * (last - dated / self._steps)) for last, dated in pairs]
            if max(map(abs, row)) >= smallest:
                kept[feature] = pack(row)
        return kept


def _lanes(packed: int, bits: int) -> list[int]:
    half, lanes = 1 << bits - 1, []
    for _ in MOVES:
        packed, lane = divmod(packed + half, 1 << bits)
        lanes.append(lane - half)
    return lanes


class _Oracle:
    """Counts the right arcs that each move would put out of reach."""

    def __init__(self, units: list[Unit], arcs: Arcs) -> None:
        self._units = units
        self._arcs = [arcs[at][:2] if at in arcs else (TOP, "") for at in range(len(units))]
        self._dependents: list[list[int]] = [[] for _ in units]
        for place, arc in arcs.items():
            self._dependents[arc.governor].append(place)

    def costs(self, state: State, legal: Sequence[int]) -> dict[int, int]:
        top, new = state.stack[-1].unit.place, state.next
        (above_top, top_relation), (above_new, new_relation) = self._arcs[top], self._arcs[new]
        popping = sum(d >= new for d in self._dependents[top])
        # A unit that has been passed and has no governor is still on the stack.
        pushing = sum(d < new and not self._units[d].relation for d in self._dependents[new])
        is_behind = TOP < above_new < new and state.items[above_new] in state.stack
        costs = {}
        for number in legal:
            move, relation = MOVES[number]
            if move == REDUCE:
                costs[number] = popping
            elif move == LEFT:
                is_lost = above_top > new or above_top == TOP
                costs[number] = popping + (
                    relation != top_relation if above_top == new else is_lost
                )
            elif move == RIGHT:
                is_lost = is_behind or above_new > new or above_new == TOP
                costs[number] = pushing + (
                    relation != new_relation if above_new == top else is_lost
                )
            else:
                costs[number] = pushing + is_behind
        return costs
