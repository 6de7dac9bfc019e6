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
from pysupp.search.slots import Bindings, Scene, SlotTest, slots_of, word_class
from sug import patterns, syntax
from sug.membership import Membership
from sug.patterns import ANY_SLOT, Inside, Labelled, Part, Skip
from sug.syntax import ANY_WORD, Choice, Lookahead, Optional, Repeat, Symbol

Captured = tuple[tuple[str, Sequence[Node]], ...]


class State(NamedTuple):
    bindings: Bindings = frozenset()
    captured: Captured = ()
    opened: tuple[int, ...] = ()
    """Where each label began that is still open."""


Move = tuple["Step | None", int, State]
"""The next step, or none at the pattern's end, with its position among the slots."""
Step = Callable[[Sequence[Node], int, State, Scene], Iterable[Move]]
Seen = defaultdict[int, set[tuple[Step | None, Bindings]]]

_START = State()


class Automaton:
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
        self._uses = _variables(pattern)
        self._agreeing: dict[int, int] = {}
        """By the ``id`` of a symbol, that of the body within which it agrees."""
        self._first = self._body(pattern)
        self._needed = self._needs(pattern)

    def matches(self, root: Node, scene: Scene) -> Iterator[tuple[Sequence[Node], Captured]]:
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
                yield from self._among(slots_of(phrase), scene)

    def _among(
        self, slots: Sequence[Node], scene: Scene
    ) -> Iterator[tuple[Sequence[Node], Captured]]:
        seen: Seen = defaultdict(set)
        start = 0
        while start < len(slots):
            for end, state in _ways(self._first, slots, start, _START, scene, seen):
                if end > start:
                    yield slots[start:end], state.captured
                    del seen[end]  # Unlike the later ones, these steps have not all failed.
                    start = end
                    break
            else:
                start += 1

    def _needs(self, part: Part) -> frozenset[str]:
        """Categories of which a phrase must have a slot if it is to match, or none if unknown."""
        match part:
            case Symbol(name) if name not in (ANY_SLOT, ANY_WORD, *self._lexical):
                return frozenset([name])
            case Labelled(_, body) | Inside(body):
                return self._needs(body)
            case Repeat(body, least=least) if least:
                return self._needs(body)
            case syntax.Sequence(items):
                return next(filter(None, map(self._needs, reversed(items))), frozenset())
            case Choice(branches) if all(each := list(map(self._needs, branches))):
                return frozenset().union(*each)
            case _:
                return frozenset()

    def _body(self, body: Part) -> Step | None:
        self._agreeing |= dict.fromkeys(map(id, patterns.agreeing(body)), id(body))
        return self._steps(body, None)

    def _steps(self, part: Part, then: Step | None) -> Step | None:
        """The first of the steps that match ``part`` and go on to ``then``."""
        match part:
            case Symbol():
                return _fork(*self._entries(part, then), self._slot(part, then))
            case syntax.Sequence(items):
                for item in reversed(items):
                    then = self._steps(item, then)
                return then
            case Choice(branches):
                return _fork(*(self._steps(branch, then) for branch in branches))
            case Optional(body):
                return _fork(self._steps(body, then), then)
            case Repeat():
                return self._rounds(part, then)
            case Lookahead(body, wanted):
                return _lookahead(self._steps(body, None), wanted, then)
            case Skip():
                return _skip(then)
            case Labelled(label, body):
                return _open(self._steps(body, _close(label, then)))
            case Inside(phrase, body, is_deep):
                own = [f"{id(body)} {feature}" for feature in self._agreement]
                inside = _inside(self._body(body), is_deep, _forget(own, then))
                return self._steps(phrase, inside)
            case _:
                raise ValueError(f"a pattern cannot hold {part}")

    def _slot(self, symbol: Symbol, then: Step | None) -> Step:
        scope = self._agreeing.get(id(symbol))
        agreed = {feature: f"{scope} {feature}" for feature in self._agreement if scope}
        test = SlotTest(symbol, symbol.name in self._lexical, agreed, self._members)

        def step(slots: Sequence[Node], at: int, state: State, scene: Scene) -> Iterable[Move]:
            bindings = test(slots[at], scene, state.bindings) if at < len(slots) else None
            return () if bindings is None else [(then, at + 1, State(bindings, *state[1:]))]

        return step

    def _entries(self, symbol: Symbol, then: Step | None) -> Iterator[Step]:
        """A step for each length of a list's entries of several words, the longest first."""
        spelt = [t for t in symbol.tests if t.name == "form" and t.lists and not t.negated]
        for test in spelt[:1] if symbol.name == ANY_WORD else ():
            wanted = replace(word_class(test), values=(), patterns=())
            lengths = {x.count(" ") + 1 for name in wanted.lists for x in self._lists[name]}
            for length in sorted(lengths - {1}, reverse=True):
                yield _words(length, partial(self._members.holds, wanted), then)

    def _rounds(self, repeat: Repeat, then: Step | None) -> Step | None:
        own = [name for name, n in _variables(repeat.body).items() if n == self._uses[name]]

        def round_before(following: Step | None) -> Step | None:
            return self._steps(repeat.body, _forget(own, following))

        def loop(slots: Sequence[Node], at: int, state: State, scene: Scene) -> Iterable[Move]:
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
    first: Step | None, slots: Sequence[Node], start: int, state: State, scene: Scene, seen: Seen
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
                waiting += reversed([*step(slots, at, state, scene)])


def _variables(part: Part) -> Counter[str]:
    return Counter(name for symbol in patterns.symbols(part) for name in syntax.variables(symbol))


def _fork(*steps: Step | None) -> Step | None:
    if len(steps) == 1:
        return steps[0]
    return lambda slots, at, state, scene: [(step, at, state) for step in steps]


def _skip(then: Step | None) -> Step:
    def step(slots: Sequence[Node], at: int, state: State, scene: Scene) -> Iterable[Move]:
        yield then, at, state
        if at < len(slots):
            yield step, at + 1, state

    return step


def _words(length: int, is_entry: Callable[[str], bool], then: Step | None) -> Step:
    def step(slots: Sequence[Node], at: int, state: State, scene: Scene) -> Iterable[Move]:
        run = slots[at : at + length]
        words = [
            scene.sentence.tokens[slot.start].form for slot in run if slot.end - slot.start == 1
        ]
        if len(words) == length and is_entry(" ".join(words)):
            yield then, at + length, state

    return step


def _lookahead(body: Step | None, wanted: bool, then: Step | None) -> Step:
    def step(slots: Sequence[Node], at: int, state: State, scene: Scene) -> Iterable[Move]:
        if any(_ways(body, slots, at, state, scene, defaultdict(set))) == wanted:
            yield then, at, state

    return step


def _inside(body: Step | None, is_deep: bool, then: Step | None) -> Step:
    """It looks into the slot that has just matched."""

    def step(slots: Sequence[Node], at: int, state: State, scene: Scene) -> Iterable[Move]:
        for phrase in slots[at - 1].walk() if is_deep else [slots[at - 1]]:
            inner = slots_of(phrase)
            seen: Seen = defaultdict(set)
            for start in range(len(inner)):
                for _, found in _ways(body, inner, start, state, scene, seen):
                    yield then, at, found

    return step


def _open(then: Step | None) -> Step:
    return lambda slots, at, state, scene: [(then, at, state._replace(opened=(*state.opened, at)))]


def _close(label: str, then: Step | None) -> Step:
    def step(slots: Sequence[Node], at: int, state: State, scene: Scene) -> Iterable[Move]:
        run = slots[state.opened[-1] : at]
        others = (x for x in state.captured if x[0] != label)
        captured = (*others, (label, run)) if run else state.captured
        return [(then, at, State(state.bindings, captured, state.opened[:-1]))]

    return step


def _forget(names: Collection[str], then: Step | None) -> Step | None:
    def step(slots: Sequence[Node], at: int, state: State, scene: Scene) -> Iterable[Move]:
        kept = frozenset(pair for pair in state.bindings if pair[0] not in names)
        return [(then, at, state._replace(bindings=kept))]

    return step if names else then
