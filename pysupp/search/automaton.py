"""A pattern as a network of steps, and the search for a way through it.

The search backtracks, so it prefers what a rule would. It takes no step twice at one position with
the same bindings, so that no pattern can make it explode.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from pysupp.core.records import Node
from pysupp.search.slots import Bindings, SearchedSentence, SlotTest, slots_of, word_class
from sug import patterns, syntax
from sug.membership import Membership
from sug.patterns import ANY_SLOT, Inside, Labelled, Part, Skip
from sug.syntax import ANY_WORD, Choice, Lookahead, Optional, Repeat, Symbol

Slots = Sequence[Node]
Captured = tuple[tuple[str, Slots], ...]
"""Each label, with the slots that it matched."""


class State(NamedTuple):
    """What one way through a pattern has gathered so far."""

    bindings: Bindings = frozenset()
    captured: Captured = ()
    opened: tuple[int, ...] = ()
    """Where each label began that is still open."""


Move = tuple["Step | None", int, State]
"""The next step, or none at the pattern's end, with its position among the slots."""
Moves = Iterable[Move]
Step = Callable[[Slots, int, State, SearchedSentence], Moves]
"""From a position among a phrase's slots to the moves that can follow, the preferred first."""
Seen = defaultdict[int, set[tuple[Step | None, Bindings]]]
"""For each position, the steps that have been taken there, each with its bindings."""

_START = State()


class Automaton:
    """A compiled pattern, which finds its matches in one tree at a time."""

    def __init__(
        self,
        pattern: Part,
        lexical: Collection[str],
        agreement: Sequence[str],
        lists: Mapping[str, Sequence[str]],
    ) -> None:
        """``lexical`` are the categories of words, and ``agreement`` what ``~`` unifies."""
        self._lexical, self._agreement = lexical, agreement
        self._lists, self._members = lists, Membership(lists)
        self._uses = _variable_counts(pattern)
        self._agreement_scopes: dict[int, int] = {}
        """From the ``id`` of a symbol with ``~`` to the ``id`` of the body in which it agrees."""
        self._first = self._body(pattern)
        self._needed = self._needed_categories(pattern)

    def matches(self, root: Node, searched: SearchedSentence) -> Iterator[tuple[Slots, Captured]]:
        """In each phrase from left to right, the runs of slots that match, with no overlaps."""
        needed, stack = self._needed, [Node("", root.start, root.end, (root,))]
        while stack:  # This runs once for every node of a corpus.
            phrase = stack.pop()
            is_promising = not needed
            for slot in phrase.children:
                if slot.children:
                    stack.append(slot)
                if slot.category in needed:
                    is_promising = True
            if is_promising:
                yield from self._matches_among(slots_of(phrase), searched)

    def _matches_among(
        self, slots: Slots, searched: SearchedSentence
    ) -> Iterator[tuple[Slots, Captured]]:
        seen: Seen = defaultdict(set)
        start = 0
        while start < len(slots):
            for end, state in _ways(self._first, slots, start, _START, searched, seen):
                if end > start:
                    yield slots[start:end], state.captured
                    # The next match may begin at `end`, where steps were seen that did not fail.
                    del seen[end]
                    start = end
                    break
            else:
                start += 1

    def _needed_categories(self, part: Part) -> frozenset[str]:
        """Categories of which every match has at least one. The set is empty if none is sure."""
        match part:
            case Symbol(name) if name not in (ANY_SLOT, ANY_WORD, *self._lexical):
                return frozenset([name])
            case Labelled(_, body) | Inside(body):
                return self._needed_categories(body)
            case Repeat(body, least=least) if least:
                return self._needed_categories(body)
            case syntax.Sequence(items):
                return next(
                    filter(None, map(self._needed_categories, reversed(items))), frozenset()
                )
            case Choice(branches) if all(each := list(map(self._needed_categories, branches))):
                return frozenset().union(*each)
            case _:
                return frozenset()

    def _body(self, body: Part) -> Step | None:
        """The first step of a whole pattern, or of what follows ``with`` or ``containing``."""
        self._agreement_scopes |= dict.fromkeys(map(id, patterns.agreeing(body)), id(body))
        return self._steps(body, None)

    def _steps(self, part: Part, then: Step | None) -> Step | None:
        """The first of the steps that match ``part`` and go on to ``then``."""
        match part:
            case Symbol():
                return _fork(*self._multiword_entries(part, then), self._slot(part, then))
            case syntax.Sequence(items):
                return self._sequence(items, then)
            case Choice(branches):
                return _fork(*(self._steps(branch, then) for branch in branches))
            case Optional(body):
                return _fork(self._steps(body, then), then)
            case Repeat():
                return self._repetition(part, then)
            case Lookahead(body, wanted):
                return _lookahead(self._steps(body, None), wanted, then)
            case Skip():
                return _skip(then)
            case Labelled(label, body):
                return _open_label(self._steps(body, _close_label(label, then)))
            case Inside(phrase, body, is_deep):
                own = [f"{id(body)} {feature}" for feature in self._agreement]
                inside = _inside(self._body(body), is_deep, _forget(own, then))
                return self._steps(phrase, inside)
            case _:
                raise ValueError(f"a pattern cannot hold {part}")

    def _sequence(self, items: Sequence[Part], then: Step | None) -> Step | None:
        for item in reversed(items):
            then = self._steps(item, then)
        return then

    def _slot(self, symbol: Symbol, then: Step | None) -> Step:
        scope = self._agreement_scopes.get(id(symbol))
        agreed = {feature: f"{scope} {feature}" for feature in self._agreement if scope}
        test = SlotTest(symbol, symbol.name in self._lexical, agreed, self._members)

        def step(slots: Slots, at: int, state: State, searched: SearchedSentence) -> Moves:
            bindings = test(slots[at], searched, state.bindings) if at < len(slots) else None
            if bindings is None:
                return ()
            return [(then, at + 1, State(bindings, state.captured, state.opened))]

        return step

    def _multiword_entries(self, symbol: Symbol, then: Step | None) -> Iterator[Step]:
        """Steps for the entries of a word list that have several words, the longest first."""
        listed = [t for t in symbol.tests if t.name == "form" and t.lists and not t.negated]
        if symbol.name != ANY_WORD or not listed:
            return
        wanted = replace(word_class(listed[0]), values=(), patterns=())
        lengths = {x.count(" ") + 1 for name in wanted.lists for x in self._lists[name]}
        for length in sorted(lengths - {1}, reverse=True):
            yield _words(length, partial(self._members.holds, wanted), then)

    def _repetition(self, repeat: Repeat, then: Step | None) -> Step | None:
        """The steps of a repetition. A variable that occurs only inside it is new in each round."""
        own = [name for name, n in _variable_counts(repeat.body).items() if n == self._uses[name]]

        def round_before(following: Step | None) -> Step | None:
            return self._steps(repeat.body, _forget(own, following))

        def loop(slots: Slots, at: int, state: State, searched: SearchedSentence) -> Moves:
            return (again, at, state), (then, at, state)

        step: Step | None = then
        if repeat.most is None:
            step, again = loop, round_before(loop)
        else:
            for _ in range(repeat.most - repeat.least):
                step = _fork(round_before(step), then)
        for _ in range(repeat.least):
            step = round_before(step)
        return step


def _ways(
    first: Step | None,
    slots: Slots,
    start: int,
    state: State,
    searched: SearchedSentence,
    seen: Seen,
) -> Iterator[tuple[int, State]]:
    """Where each way through the steps ends, the preferred first."""
    waiting: list[Move] = [(first, start, state)]
    while waiting:
        step, at, state = waiting.pop()
        if (taken := (step, state.bindings)) not in seen[at]:
            seen[at].add(taken)
            if step is None:
                yield at, state
            else:
                waiting += reversed([*step(slots, at, state, searched)])


def _variable_counts(part: Part) -> Counter[str]:
    return Counter(name for symbol in patterns.symbols(part) for name in syntax.variables(symbol))


def _fork(*steps: Step | None) -> Step | None:
    """A step that tries each of these steps in turn."""
    if len(steps) == 1:
        return steps[0]
    return lambda slots, at, state, searched: [(step, at, state) for step in steps]


def _skip(then: Step | None) -> Step:
    """The step of ``...``, which skips as few slots as it can."""

    def step(slots: Slots, at: int, state: State, searched: SearchedSentence) -> Moves:
        yield then, at, state
        if at < len(slots):
            yield step, at + 1, state

    return step


def _words(length: int, is_entry: Callable[[str], bool], then: Step | None) -> Step:
    def step(slots: Slots, at: int, state: State, searched: SearchedSentence) -> Moves:
        run = slots[at : at + length]
        words = [
            searched.sentence.tokens[slot.start].form for slot in run if slot.end - slot.start == 1
        ]
        if len(words) == length and is_entry(" ".join(words)):
            yield then, at + length, state

    return step


def _lookahead(body: Step | None, wanted: bool, then: Step | None) -> Step:
    def step(slots: Slots, at: int, state: State, searched: SearchedSentence) -> Moves:
        if any(_ways(body, slots, at, state, searched, defaultdict(set))) == wanted:
            yield then, at, state

    return step


def _inside(body: Step | None, is_deep: bool, then: Step | None) -> Step:
    """The step of ``with`` or ``containing``, which searches the slot that has just matched."""

    def step(slots: Slots, at: int, state: State, searched: SearchedSentence) -> Moves:
        for phrase in slots[at - 1].walk() if is_deep else [slots[at - 1]]:
            inner = slots_of(phrase)
            seen: Seen = defaultdict(set)
            for start in range(len(inner)):
                for _, found in _ways(body, inner, start, state, searched, seen):
                    yield then, at, found

    return step


def _open_label(then: Step | None) -> Step:
    return lambda slots, at, state, searched: [
        (then, at, state._replace(opened=(*state.opened, at)))
    ]


def _close_label(label: str, then: Step | None) -> Step:
    def step(slots: Slots, at: int, state: State, searched: SearchedSentence) -> Moves:
        run = slots[state.opened[-1] : at]
        others = (x for x in state.captured if x[0] != label)
        captured = (*others, (label, run)) if run else state.captured
        return [(then, at, State(state.bindings, captured, state.opened[:-1]))]

    return step


def _forget(names: Collection[str], then: Step | None) -> Step | None:
    """A step that unbinds these variables."""

    def step(slots: Slots, at: int, state: State, searched: SearchedSentence) -> Moves:
        kept = frozenset(pair for pair in state.bindings if pair[0] not in names)
        return [(then, at, state._replace(bindings=kept))]

    return step if names else then
