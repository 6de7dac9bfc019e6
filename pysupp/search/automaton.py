"""A pattern as a network of steps, and the search for a way through it.

The search backtracks, so it prefers what a rule would. It takes no step twice at one position with
the same bindings, and looks into no phrase twice. So only variables can make it slow, and for those
it has a budget.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from pysupp.core.errors import InputError
from pysupp.core.records import Node
from pysupp.search import rows
from pysupp.search.rows import Slots
from pysupp.search.slots import Bindings, SearchedSentence, SlotTest
from pysupp.search.spellings import NeededLetters, Spellings
from sug import patterns, syntax
from sug.membership import Membership
from sug.patterns import ANY_SLOT, Inside, Labelled, Part, Skip
from sug.syntax import ANY_WORD, Choice, Lookahead, Optional, Repeat, Symbol

BUDGET = 1_000_000
"""The steps that the search of one sentence may take."""

Captured = tuple[tuple[str, Slots], ...]
"""Each label, with the slots that it matched."""
Outcomes = dict[tuple[bool, Bindings], Captured]
"""The first way to match inside a phrase, by whether it takes no slot and by its bindings."""


@dataclass(slots=True)
class Trial:
    """The search of one sentence."""

    searched: SearchedSentence
    opens_clauses: bool
    steps: int = 0
    inside: dict[tuple[object, int, Bindings], Outcomes] = field(default_factory=dict)
    """What each ``with`` or ``containing`` has found in a phrase, by the ``id`` of its node."""

    def over_budget(self) -> InputError:
        sentence = self.searched.sentence
        cause = f"the pattern takes more than {BUDGET:,} steps on this sentence"
        remedy = "Give it fewer variables, or fewer '...' between them."
        return InputError(sentence.file, sentence.line, cause, remedy)


class State(NamedTuple):
    """What one way through a pattern has gathered so far."""

    bindings: Bindings = frozenset()
    captured: Captured = ()
    opened: tuple[int, ...] = ()
    """Where each label began that is still open."""


Move = tuple["Step | None", int, State]
"""The next step, or none at the pattern's end, with its position among the slots."""
Moves = Iterable[Move]
Step = Callable[[Slots, int, State, Trial], Moves]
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
        crosses_clauses: bool,
    ) -> None:
        """``lexical`` are the categories of words, and ``agreement`` what ``~`` unifies."""
        self._crosses_clauses = crosses_clauses
        self._has_neighbours = not patterns.is_one_slot(pattern)
        self._is_of_words = patterns.is_of_words(pattern, lexical)
        self._lexical, self._agreement = lexical, agreement
        self._lists, self._members = lists, Membership(lists)
        self._uses = _variable_counts(pattern)
        self._agreement_scopes: dict[int, int] = {}
        """From the ``id`` of a symbol with ``~`` to the ``id`` of the body in which it agrees."""
        self._first = self._body(pattern)
        self._needed = self._needed_categories(pattern)
        self._needed_letters = NeededLetters(patterns.required(pattern))

    def matches(self, searched: SearchedSentence) -> Iterator[tuple[Slots, Captured]]:
        """In each row from left to right, the runs of slots that match, with no overlaps."""
        sentence, root = searched.sentence, searched.sentence.tree.node
        if not self._needed_letters.are_in(sentence):
            return
        trial = Trial(searched, self._crosses_clauses and root.is_resolved)
        needed, stack = self._needed, [Node("", root.start, root.end, (root,))]
        labels = sentence.declarations.phrase_labels
        opens = trial.opens_clauses and self._has_neighbours and not self._is_of_words
        while stack:  # This runs once for every node of a corpus.
            phrase = stack.pop()
            is_promising = not needed
            for slot in phrase.children:
                if slot.children:
                    stack.append(slot)
                if slot.category in needed:
                    is_promising = True
            if is_promising:
                yield from self._matches_among(rows.slots_of(phrase), trial)
            is_outside_clauses = opens and labels.get(phrase.category) != "S"
            if is_outside_clauses and (opened := rows.opened(rows.slots_of(phrase), sentence)):
                yield from self._matches_among(opened, trial)
        if self._is_of_words:
            yield from self._matches_among(rows.words_of(root, sentence), trial)

    def _matches_among(self, slots: Slots, trial: Trial) -> Iterator[tuple[Slots, Captured]]:
        seen: Seen = defaultdict(set)
        start = 0
        while start < len(slots):
            for end, state in _ways(self._first, slots, start, _START, trial, seen):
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
                return _fork(*self._spelt_in_parts(part, then), self._slot(part, then))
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
                is_of_words = is_deep and patterns.is_of_words(body, self._lexical)
                inner = _InnerSearch(self._body(body), is_deep, is_of_words)
                return self._steps(phrase, _inside(inner, _forget(own, then)))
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

        def step(slots: Slots, at: int, state: State, trial: Trial) -> Moves:
            return [
                (then, after, State(bindings, state.captured, state.opened))
                for slot, after in rows.readings_at(slots, at)
                if (bindings := test(slot, trial.searched, state.bindings)) is not None
            ]

        return step

    def _spelt_in_parts(self, symbol: Symbol, then: Step | None) -> Iterator[Step]:
        """A step for the forms and the entries of word lists that the text has in several slots."""
        for test in symbol.tests if symbol.name == ANY_WORD else ():
            if test.name == "form" and isinstance(test.values, tuple) and not test.negated:
                listed = [entry for name in test.lists for entry in self._lists[name.text]]
                values = test.values if len(symbol.tests) == 1 else ()
                yield _spelt(Spellings([*values, *listed], test.is_exact), then)
                return

    def _repetition(self, repeat: Repeat, then: Step | None) -> Step | None:
        """The steps of a repetition. A variable that occurs only inside it is new in each round."""
        own = [name for name, n in _variable_counts(repeat.body).items() if n == self._uses[name]]

        def round_before(following: Step | None) -> Step | None:
            return self._steps(repeat.body, _forget(own, following))

        def loop(slots: Slots, at: int, state: State, trial: Trial) -> Moves:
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
    trial: Trial,
    seen: Seen,
) -> Iterator[tuple[int, State]]:
    """Where each way through the steps ends, the preferred first."""
    waiting: list[Move] = [(first, start, state)]
    while waiting:
        step, at, state = waiting.pop()
        if (taken := (step, state.bindings)) not in seen[at]:
            seen[at].add(taken)
            trial.steps += 1
            if trial.steps > BUDGET:
                raise trial.over_budget()
            if step is None:
                yield at, state
            else:
                waiting += reversed([*step(slots, at, state, trial)])


def _variable_counts(part: Part) -> Counter[str]:
    return Counter(name for symbol in patterns.symbols(part) for name in syntax.variables(symbol))


def _fork(*steps: Step | None) -> Step | None:
    """A step that tries each of these steps in turn."""
    if len(steps) == 1:
        return steps[0]
    return lambda slots, at, state, trial: [(step, at, state) for step in steps]


def _skip(then: Step | None) -> Step:
    """The step of ``...``, which skips as few slots as it can."""

    def step(slots: Slots, at: int, state: State, trial: Trial) -> Moves:
        yield then, at, state
        if at < len(slots):
            yield step, at + 1, state

    return step


def _spelt(spellings: Spellings, then: Step | None) -> Step:
    return lambda slots, at, state, trial: [
        (then, end, state) for end in spellings.ends(slots, at, trial.searched.sentence)
    ]


def _lookahead(body: Step | None, wanted: bool, then: Step | None) -> Step:
    def step(slots: Slots, at: int, state: State, trial: Trial) -> Moves:
        if any(_ways(body, slots, at, state, trial, defaultdict(set))) == wanted:
            yield then, at, state

    return step


@dataclass(frozen=True, eq=False)
class _InnerSearch:
    """What follows ``with`` or ``containing``."""

    first: Step | None
    is_deep: bool
    is_of_words: bool

    def outcomes(self, phrase: Node, bindings: Bindings, trial: Trial) -> list[State]:
        """Ways that take a slot come before those that take none, which any phrase may have."""
        found = self._in_phrases(phrase, bindings, trial)
        if self.is_of_words and phrase.children:
            words = rows.words_of(phrase, trial.searched.sentence)
            found = _first_of_each(found, self._among(words, bindings, trial))
        return [State(way[1], found[way]) for way in sorted(found, key=lambda way: way[0])]

    def _in_phrases(self, top: Node, bindings: Bindings, trial: Trial) -> Outcomes:
        """A phrase's outcomes are its own and its children's, so the deepest are searched first."""

        def key(phrase: Node) -> tuple[object, int, Bindings]:
            return self, id(phrase), bindings

        def below(phrase: Node) -> list[Node]:
            return [slot for slot in phrase.children if slot.children and self.is_deep]

        waiting = [] if key(top) in trial.inside else [top]
        for phrase in waiting:
            waiting += [slot for slot in below(phrase) if key(slot) not in trial.inside]
        for phrase in reversed(waiting):
            slots = rows.slots_of(phrase)
            ways = [self._among(slots, bindings, trial)]
            ways += [trial.inside[key(slot)] for slot in below(phrase)]
            opens = trial.opens_clauses and not self.is_of_words
            if opens and (opened := rows.opened(slots, trial.searched.sentence)):
                ways.append(self._among(opened, bindings, trial))
            trial.inside[key(phrase)] = found = _first_of_each(*ways)
            trial.steps += len(found)
        return trial.inside[key(top)]

    def _among(self, slots: Slots, bindings: Bindings, trial: Trial) -> Outcomes:
        found: Outcomes = {}
        seen: Seen = defaultdict(set)
        for start in range(len(slots)):
            for end, state in _ways(self.first, slots, start, State(bindings), trial, seen):
                found.setdefault((end == start, state.bindings), state.captured)
        return found


def _first_of_each(*outcomes: Outcomes) -> Outcomes:
    found: Outcomes = {}
    for each in outcomes:
        for way, captured in each.items():
            found.setdefault(way, captured)
    return found


def _inside(inner: _InnerSearch, then: Step | None) -> Step:
    """The step of ``with`` or ``containing``, which searches the slot that has just matched."""

    def step(slots: Slots, at: int, state: State, trial: Trial) -> Moves:
        for bindings, captured, _ in inner.outcomes(slots[at - 1], state.bindings, trial):
            merged = tuple(dict((*state.captured, *captured)).items())
            yield then, at, State(bindings, merged, state.opened)

    return step


def _open_label(then: Step | None) -> Step:
    return lambda slots, at, state, trial: [(then, at, state._replace(opened=(*state.opened, at)))]


def _close_label(label: str, then: Step | None) -> Step:
    def step(slots: Slots, at: int, state: State, trial: Trial) -> Moves:
        run = slots[state.opened[-1] : at]
        others = (x for x in state.captured if x[0] != label)
        captured = (*others, (label, run)) if run else state.captured
        return [(then, at, State(state.bindings, captured, state.opened[:-1]))]

    return step


def _forget(names: Collection[str], then: Step | None) -> Step | None:
    """A step that unbinds these variables."""

    def step(slots: Slots, at: int, state: State, trial: Trial) -> Moves:
        kept = frozenset(pair for pair in state.bindings if pair[0] not in names)
        return [(then, at, state._replace(bindings=kept))]

    return step if names else then
