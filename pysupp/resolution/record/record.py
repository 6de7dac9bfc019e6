"""The record of one sentence, with the ways to follow its arcs and to mend them."""

from bisect import bisect
from collections.abc import Iterator
from functools import cached_property
from operator import attrgetter
from typing import Any, NamedTuple

from pysupp.core.predicates import Predicate
from pysupp.core.records import Node
from pysupp.model.document import Sentence
from pysupp.resolution.record.categories import CONJUNCT, MODIFIER
from pysupp.resolution.record.frames import Clitic, Frame
from pysupp.resolution.record.lexicon import ResolutionLexicon, spelling
from pysupp.resolution.record.segmentation import take_apart
from pysupp.resolution.record.units import NONFINITE, NOUN, TOP, VERBAL, Unit
from pysupp.resolution.record.verb_groups import is_passive, verbs_of

HIGHEST = 8
"""How many arcs are followed upwards. A bound keeps the work linear however deep a tree is."""

_MOODS_WITH_ENCLITICS = ("infinitive", "gerund", "imperative")
_PLACE, _FIRST_WORD = attrgetter("place"), attrgetter("words.start")


class Quoted(NamedTuple):
    """A run of words that someone in the text says."""

    words: range
    quotation: int
    is_turn: bool
    """Whether it is a turn of a dialogue, and not words that the narration quotes in passing."""


class Record:
    """A sentence as units with arcs between them, and a frame for each verb. No arcs cross."""

    def __init__(
        self, sentence: Sentence, root: Node, words: ResolutionLexicon, context: Any = None
    ) -> None:
        self.sentence, self.tokens = sentence, sentence.tokens
        self.words, self.usage, self.grammar = words, words.usage, words.clause_grammar
        self.context = context
        """What a model has made of the words for its own use, such as the encoder's vectors."""
        self.quoted: list[Quoted] = []
        self.paragraph = 0
        """The number of its paragraph. Where paragraphs are not known, each sentence is one."""
        self.in_story = False
        """Whether the document so far reads like a story, and not like news."""
        self.has_narrator = False
        """Whether the narration has lately spoken in the first person."""
        self.repeated: list[Predicate] = []
        """The verbs that this sentence leaves out and repeats from another clause."""
        self.units, self.closing = take_apart(root, sentence.tokens, words)
        self.frames = [self._frame(unit) for unit in self.units if unit.kind in VERBAL]
        self._last_units: dict[Unit, Unit] = {}
        self._frames = {frame.verb: frame for frame in self.frames}
        self._frames_at = {frame.verb.core.start: frame for frame in self.frames}

    def _frame(self, verb: Unit) -> Frame:
        verbs = verbs_of(verb.core)
        return Frame(
            verb=verb,
            verbs=verbs,
            clitics=list(self._clitics(verb)),
            is_passive=is_passive(verbs, self.tokens, self.words),
        )

    def drop(self, frame: Frame) -> None:
        """Take away the frame of a verb that has turned out to head no clause."""
        self.frames.remove(frame)
        del self._frames[frame.verb], self._frames_at[frame.verb.core.start]

    def _clitics(self, verb: Unit) -> Iterator[Clitic]:
        persons = self.grammar.clitic_persons
        for node in verb.nodes[:-1]:
            if (word := self.form(node.start)) in self.usage.clitics:
                person = persons.get(word, "3")
                yield Clitic(word=word, position=node.start, person=person, is_enclitic=False)
        for node in verb.core.children:
            token, mood = self.tokens[node.start], node.features.get("mood", "")
            words = token.clitics
            if not words and mood in _MOODS_WITH_ENCLITICS:
                words = self.words.morphology.clitics(spelling(token), mood)
            for word in words:
                person = persons.get(word, "3")
                yield Clitic(word=word, position=node.start, person=person, is_enclitic=True)

    # Words

    @cached_property
    def has_question(self) -> bool:
        return any(token.form == "?" for token in self.tokens)

    def form(self, position: int) -> str:
        """A word in lower case, or nothing outside the sentence."""
        return spelling(self.tokens[position]) if 0 <= position < len(self.tokens) else ""

    def lemma(self, position: int) -> str:
        """A word's lemma in lower case, or nothing outside the sentence."""
        return self.words.lemma(self.tokens[position]) if 0 <= position < len(self.tokens) else ""

    def quoted_at(self, position: int) -> Quoted | None:
        """The run of quoted words that a word is in."""
        if not self.quoted:
            return None
        last = self.quoted[bisect(self.quoted, position, key=_FIRST_WORD) - 1]
        return last if position in last.words else None

    def is_quoted(self, position: int) -> bool:
        return self.quoted_at(position) is not None

    def is_in_turn(self, position: int) -> bool:
        """Whether a word is said in a dialogue, and so is no part of the narration."""
        return (quoted := self.quoted_at(position)) is not None and quoted.is_turn

    def is_a(self, frame: Frame, valency: str) -> bool:
        """Whether a verb is in one of the classes under ``valency`` in ``arguments.toml``."""
        return valency in self.grammar.verb_classes.get(frame.lemma, ())

    def is_transitive(self, frame: Frame) -> bool:
        """Whether a verb seldom goes without an object, by the treebank or by the lists."""
        if self.is_a(frame, "pleasing") or self.is_a(frame, "moving"):
            return False
        is_listed = frame.lemma in self.usage.predicates.done_to_things or self.is_a(
            frame, "giving"
        )
        is_told = self.is_a(frame, "telling") and bool(frame.clitics)
        return is_listed or is_told or self.words.habits(frame.lemma).object == "mostly"

    def has_reflexive(self, frame: Frame) -> bool:
        """Whether a reflexive clitic stands before a verb."""
        return not self.usage.reflexive.isdisjoint(frame.proclitics)

    def sort_of(self, clitic: Clitic) -> str:
        """``accusative``, ``dative`` or ``reflexive`` in the third person, and else nothing."""
        known = self.usage.pronouns.get(clitic.word)
        return known.sort if known else ""

    def last_unit(self, unit: Unit) -> Unit:
        """The last unit of a phrase. It is remembered, as nested phrases all end in one."""
        passed = []
        while unit.right and unit not in self._last_units:
            passed.append(unit)
            unit = unit.right[-1]
        last = self._last_units.get(unit, unit)
        self._last_units.update(dict.fromkeys(passed, last))
        return last

    def marks_after(self, unit: Unit) -> str:
        """The separators after the phrase that a unit heads."""
        following = self.last_unit(unit).place + 1
        if following < len(self.units):
            return self.units[following].marks
        return "".join(self.words.plain(self.tokens[mark.start]) for mark in self.closing)

    # Following arcs

    def governor(self, unit: Unit) -> Unit | None:
        return None if unit.governor == TOP else self.units[unit.governor]

    def frame_of(self, unit: Unit | None) -> Frame | None:
        """The frame of a unit, if it is a verb."""
        return self._frames.get(unit) if unit else None

    def frame_at(self, position: int) -> Frame | None:
        """The frame of the verb group that begins at a word."""
        return self._frames_at.get(position)

    def ancestors(self, unit: Unit) -> Iterator[Unit]:
        """A unit's governor, the governor of that, and so on, for at most ``HIGHEST`` arcs."""
        for _ in range(HIGHEST):
            if unit.governor == TOP:
                return
            unit = self.units[unit.governor]
            yield unit

    def first_conjunct(self, unit: Unit) -> Unit:
        """The unit whose arc stands for a whole coordination. Outside one, the unit itself."""
        if unit.relation != CONJUNCT:
            return unit
        return next((above for above in self.ancestors(unit) if above.relation != CONJUNCT), unit)

    def above(self, unit: Unit) -> Unit | None:
        """The governor of a unit, or of the coordination that it is a part of."""
        return self.governor(self.first_conjunct(unit))

    def host(self, verb: Unit) -> Unit | None:
        """The noun that a clause modifies."""
        above = self.above(verb)
        return above if above and above.kind == NOUN else None

    def parent(self, unit: Unit) -> Frame | None:
        """The frame of the nearest verb above a unit, not counting its own conjuncts."""
        verbs = (x for x in self.ancestors(self.first_conjunct(unit)) if x.kind in VERBAL)
        return self.frame_of(next(verbs, None))

    def from_the_top(self) -> Iterator[Frame]:
        """The frames, each after those of the verbs above it."""
        waiting = [unit for unit in reversed(self.units) if unit.governor == TOP]
        while waiting:
            unit = waiting.pop()
            if unit.kind in VERBAL:
                yield self._frames[unit]
            waiting += unit.right[::-1] + unit.left

    def previous(self, verb: Unit) -> Frame | None:
        """The frame of the conjunct before a verb."""
        if verb.relation != CONJUNCT:
            return None
        first = self.units[verb.governor]
        before = first.right[: first.right.index(verb)][-HIGHEST:]
        return self.frame_of(next((x for x in reversed(before) if x.relation == CONJUNCT), first))

    def clause_kind(self, verb: Unit) -> str:
        """``main``, ``relative``, ``complement``, ``adjunct``, or a non-finite verb's mood."""
        if verb.kind == NONFINITE:
            return verb.core.features["mood"]
        if any(unit.is_relative for unit in verb.left):
            return "relative"
        first = self.first_conjunct(verb)
        if first.governor == TOP:
            return "main"
        is_introduced = first.preposition or first.leftmost().preposition
        return "adjunct" if first.relation == MODIFIER and not is_introduced else "complement"

    # Mending arcs

    def lift(self, unit: Unit, ancestor: Unit | None, relation: str = MODIFIER) -> None:
        """Hang a unit from one of its ancestors, or with None from nothing.

        Any dependent whose arc passed over the unit is lifted too, since the arcs would cross.
        """
        passing = []
        above = self.governor(unit)
        while above is not None and above is not ancestor:
            if above.place < unit.place:
                passing += [other for other in above.right if other.place > unit.place]
            else:
                passing += [other for other in above.left if other.place < unit.place]
            above = self.governor(above)
        for other in passing:
            self._hang(other, ancestor, MODIFIER)
        self._hang(unit, ancestor, relation)

    def join(self, unit: Unit, governor: Unit, relation: str) -> bool:
        """Hang a phrase from a unit whose phrase lies right beside it. Say whether it could be."""
        follows = unit.leftmost().place == self.last_unit(governor).place + 1
        precedes = self.last_unit(unit).place == governor.leftmost().place - 1
        if follows or precedes:
            self._hang(unit, governor, relation)
        return follows or precedes

    def _hang(self, unit: Unit, governor: Unit | None, relation: str) -> None:
        self._last_units.clear()
        if old := self.governor(unit):
            (old.left if unit.place < old.place else old.right).remove(unit)
        unit.function = ""
        if governor is None:
            unit.governor, unit.relation = TOP, ""
            return
        unit.governor, unit.relation = governor.place, relation
        is_left = unit.place < governor.place
        side = governor.left if is_left else governor.right
        side.append(unit)
        side.sort(key=_PLACE, reverse=is_left)
