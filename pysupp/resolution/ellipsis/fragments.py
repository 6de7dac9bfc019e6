"""Clauses that lack their verb: gapping, stripping, sluicing and short answers."""

from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from pysupp.resolution.ellipsis.parallels import (
    PHRASES,
    Remnant,
    Source,
    alone,
    as_pair,
    correlate_of,
    source_of,
)
from pysupp.resolution.record.flat_phrases import (
    BARE,
    NAME,
    POLARITY,
    QUESTION,
    Phrase,
    flat_phrases,
)
from pysupp.resolution.record.frames import Frame
from pysupp.resolution.record.functions import IOBJ, NSUBJ, OBJ, OBL
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import ADJECTIVE, NOUN, SUBORDINATOR, VERB

LONGEST = 6
"""The most phrases that a fragment may have, or that may lie between it and its source's verb."""
_STOPS = tuple(".?!;:…-¿¡")


class Fragment(NamedTuple):
    """What is left of a clause, with the clause whose verb it repeats."""

    source: Source
    phrases: Sequence[Phrase]
    remnants: Sequence[Remnant]
    gap: int
    """The position of the word before which the verb would stand."""
    why: str
    """The reason, with a place for the verb."""
    polarity: str = ""
    """Its word such as *también* or *no*."""
    within: Frame | None = None
    """The verb whose complement it is."""


class FragmentFinder:
    """Looks through one sentence. ``earlier`` is the record of the sentence before."""

    def __init__(self, record: Record, earlier: Record | None) -> None:
        self._record, self._earlier, self._known = record, earlier, record.usage.ellipsis
        self._row = flat_phrases(record)

    def fragments(self) -> Iterator[Fragment]:
        row, at, last = self._row, 0, None
        while at < len(row):
            found = None
            if row[at].kind == QUESTION:
                found = self._sluice(at)
            elif self._may_open(at) and (source := last or self._source(at)):
                found = (
                    self._stripping(at, source)
                    or self._gapping(at, source, follows_one=last is not None)
                    or self._answer(at, source)
                )
            if found:
                yield found
                at, last = at + len(found.phrases), found.source
            else:
                at, last = at + 1, None if row[at].kind == VERB else last

    def _may_open(self, at: int) -> bool:
        row = self._row
        is_start = at == 0 or bool(row[at].marks) or row[at - 1].kind == SUBORDINATOR
        return row[at].kind in (*PHRASES, POLARITY) and (is_start or self._joint(at) != "")

    def _joint(self, at: int) -> str:
        """The conjunction or the mark before a phrase, if a clause without a verb may follow it."""
        joints, before = (
            self._record.usage.gapping_joints,
            self._record.form(self._row[at].start - 1),
        )
        candidates = before, self._row[at].marks.lstrip(",") or self._row[at].marks
        return next((word for word in candidates if word in joints), "")

    def _source(self, at: int) -> Source | None:
        """The clause that a fragment would repeat: the last before it that says something."""
        row = self._row
        if at and row[at - 1].kind == SUBORDINATOR:  # In "pero no sé si Ana también", not "sé".
            at = self._clause_start(at - 1)
        if frame := _last_clause(self._record, row[at].start):
            return source_of(self._record, frame, row[:at])
        is_first = not any(phrase.kind in PHRASES for phrase in row[:at])
        return self._earlier_source() if is_first else None

    def _earlier_source(self) -> Source | None:
        earlier = self._earlier
        frame = earlier and (_asked(earlier) or _last_clause(earlier, len(earlier.tokens)))
        return source_of(earlier, frame, flat_phrases(earlier)) if earlier and frame else None

    def _clause_start(self, at: int) -> int:
        """The place of the nearest phrase at or before this one that follows a separator."""
        return next((n for n in range(at, max(at - LONGEST, 0), -1) if self._row[n].marks), 0)

    def _is_near(self, at: int, source: Source) -> bool:
        """After a long or broken clause, a fragment may be too many other things."""
        if source.record is not self._record:
            return True
        end = self._clause_start(at - 1) if self._row[at - 1].kind == SUBORDINATOR else at
        before = self._row[max(end - LONGEST - 1, 0) : end]
        between = list(takewhile(lambda x: x.unit is not source.frame.verb, reversed(before)))
        is_plain = all(x.kind in (*PHRASES, POLARITY) and not x.marks for x in between)
        return is_plain and len(between) < len(before)

    def _ends_before(self, at: int, weakly: bool = False) -> bool:
        """Whether a fragment may end before this phrase: at a stop, or ``weakly`` at any mark."""
        if at >= len(self._row):
            return True
        following = self._row[at]
        is_own_verb = following.kind == VERB and following.marks == ","
        return following.marks.startswith(_STOPS) or (
            weakly and bool(following.marks) and not is_own_verb
        )

    def _stripping(self, at: int, source: Source) -> Fragment | None:
        """One phrase and a word such as *también*: *y yo también*, *pero no con Luis*."""
        pair = self._row[at : at + 2]
        if len(pair) < 2:
            return None
        first, second = pair
        if first.kind in PHRASES and second.kind == POLARITY and second.marks in ("", ","):
            phrase, word, is_whole = first, second, self._ends_before(at + 2, weakly=True)
        elif first.kind == POLARITY and second.kind in PHRASES and not second.marks:
            word, phrase, is_whole = first, second, self._contrasts(at, source)
        else:
            return None
        pronoun = self._record.usage.pronouns.get(self._record.form(phrase.unit.position))
        is_idiom = pronoun and pronoun.sort == "neuter" and not phrase.preposition  # Eso sí.
        if not is_whole or is_idiom or not (remnant := alone(phrase, source)):
            return None
        gap = second.end if word is second or remnant.function == NSUBJ else phrase.start
        why = f"It stands alone with “{word.unit.lemma}”, and mirrors a slot of “{{}}”."
        return Fragment(source, pair, [remnant], gap, why, word.unit.lemma)

    def _contrasts(self, at: int, source: Source) -> bool:
        """Whether *no* and the phrase after it contrast with the source, as *no solo* does not."""
        record, (word, phrase) = self._record, self._row[at : at + 2]
        if record.form(phrase.start) in self._known.limiting or not self._ends_before(at + 2):
            return False
        is_joined = record.form(word.start - 1) in self._known.stripping_joints
        return at == 0 or (is_joined and self._is_near(at, source))

    def _gapping(self, at: int, source: Source, follows_one: bool) -> Fragment | None:
        """Two phrases that mirror two slots: *Ana bebe té y Luis, café.*"""
        phrases, (first, second), joint = self._run(at), self._pair(at), self._joint(at)
        if second is None or not (follows_one or self._is_near(at, source)):
            return None
        is_series = not self._ends_before(at + len(phrases))
        if not self._stands_apart(at, len(phrases), is_series):
            return None
        # With commas on both sides of the first, it is more likely in a list or an apposition.
        is_among_commas = bool(second.marks) and (is_series or joint == ",")
        if is_among_commas and not (second.preposition and (is_series or follows_one)):
            return None
        may_go_on = source.record is self._record and joint in self._known.listing
        pair = as_pair(first, second, source, may_go_on)
        if pair is None or (joint in ("", ",") and pair[0].function != NSUBJ):
            return None
        return Fragment(
            source, phrases, pair, second.start, "Its two parts mirror two slots of “{}”."
        )

    def _stands_apart(self, at: int, length: int, is_series: bool) -> bool:
        """Whether a run of phrases is joined on as a clause would be, and has no verb to come."""
        rest = self._row[at + length : at + length + 2 * LONGEST]
        has_verb = any(phrase.kind == VERB for phrase in rest)
        if at == 0:
            return not is_series and not has_verb
        is_joined = bool(self._joint(at)) or self._row[at - 1].unit.is_complementizer
        return is_joined and not (is_series and (has_verb or len(rest) < 2))

    def _run(self, at: int) -> list[Phrase]:
        """The phrases from one on, as far as a separator. A comma may follow the first."""
        run = [self._row[at]]
        for phrase in self._row[at + 1 : at + LONGEST]:
            if phrase.kind not in PHRASES or phrase.marks not in ("", "," if len(run) == 1 else ""):
                break
            run.append(phrase)
        return run

    def _pair(self, at: int) -> tuple[Phrase, Phrase | None]:
        """The first two phrases of a run. In *y María química*, a tagger sees only one."""
        first, *others = self._run(at)
        head = first.unit.position
        if first.kind not in PHRASES:
            return first, None
        if first.shape == NAME and first.unit.core.end > head + 1:
            second = first._replace(
                kind=ADJECTIVE, marks="", start=head + 1, preposition="", shape=""
            )
            return first._replace(end=head + 1), second
        return first, others[0] if others else None

    def _answer(self, at: int, source: Source) -> Fragment | None:
        """A phrase alone after a question: *¿Quién vino? Pedro.*"""
        record, phrase = self._record, self._row[at]
        if source.record is record or phrase.kind not in PHRASES or record.has_question:
            return None
        if any(earlier.kind != POLARITY for earlier in self._row[:at]):
            return None
        following = takewhile(lambda x: not x.marks.startswith(_STOPS), self._row[at + 1 :])
        phrases = [phrase, *following]
        if len(phrases) > LONGEST or any(x.kind == VERB for x in phrases):
            return None
        remnant = None
        if source.frame is _asked(source.record):
            asking = next(x for x in flat_phrases(source.record) if x.kind == QUESTION)
            remnant = Remnant(phrase, self._function_of_question(asking), asking)
        elif at and self._row[at - 1].kind == POLARITY:  # Sí, con Eva.
            is_reply = phrase.shape not in (NAME, BARE) and source.record.has_question
            remnant = alone(phrase, source) if phrase.preposition or is_reply else None
        if remnant is None:
            return None
        gap = phrases[-1].end if remnant.function == NSUBJ else phrase.start
        return Fragment(
            source, phrases, [remnant], gap, "It answers what was asked or said with “{}”."
        )

    def _function_of_question(self, asking: Phrase) -> str:
        """What an interrogative phrase is to its verb, by the record or else by its form."""
        unit = asking.unit
        if asking.preposition:
            return unit.function if unit.function in (OBJ, IOBJ) else OBL
        if unit.lemma in self._known.asking_for_people:
            return NSUBJ
        if unit.kind == NOUN or unit.lemma in self._record.usage.nominal_openers:
            return NSUBJ if unit.function == NSUBJ else OBJ
        return OBL

    def _sluice(self, at: int) -> Fragment | None:
        """An interrogative with nothing after it: *Alguien llamó, pero no sé quién.*"""
        record, row, word = self._record, self._row, self._row[at]
        has_polarity = any(phrase.kind == POLARITY for phrase in row[at + 1 : at + 2])
        phrases = row[at : at + 2] if has_polarity else [word]
        within = record.frame_of(row[at - 1].unit) if at and not word.marks else None
        start = self._clause_start(at)
        if not self._ends_before(at + len(phrases), weakly=True) or not self._asks(
            start, at, within
        ):
            return None
        frame = _last_clause(record, row[start].start)
        source = source_of(record, frame, row[:start]) if frame else self._earlier_source()
        if source is None:
            return None
        function = self._function_of_question(word)
        slots = [x for x in source.slots if x.unit.function == function]
        remnant = Remnant(word, function, correlate_of(word._replace(kind=NOUN), slots))
        why = "Its question has no verb, and asks about “{}”."
        return Fragment(source, phrases, [remnant], phrases[-1].end, why, within=within)

    def _asks(self, start: int, at: int, within: Frame | None) -> bool:
        """Whether an interrogative asks for more of what was said, as *no sé qué* does.

        So does *¿Con quién?*, but not a bare *¿Cómo?*, nor *tiene un no sé qué*.
        """
        word = self._row[at]
        if within is None:
            is_alone = word.end == word.unit.start + 1
            return word.marks.endswith("¿") and is_alone and bool(word.preposition)
        opening = self._row[start:at]
        is_aside = opening[0].marks == "," and self._record.marks_after(word.unit) == ","
        is_own_clause = sum(phrase.kind == VERB for phrase in opening) == 1 and len(opening) <= 3
        return within.lemma in self._known.asking and is_own_clause and not is_aside


def _last_clause(record: Record, end: int) -> Frame | None:
    """The last finite verb before a word. One in a relative clause counts only if it is alone."""
    finite = [x for x in record.frames if x.verb.kind == VERB and x.verb.core.end <= end]
    asserted = (x for x in reversed(finite) if record.clause_kind(x.verb) != "relative")
    return next(asserted, finite[-1] if finite else None)


def _asked(record: Record) -> Frame | None:
    """The clause of a question that has an interrogative word."""
    words = (x for x in record.units if record.form(x.start) in record.usage.interrogatives)
    if not record.has_question or (word := next(words, None)) is None:
        return None
    later = [x for x in record.frames if x.verb.kind == VERB and x.verb.place > word.place]
    return next((frame for frame in later if frame.fronted is word), later[0] if later else None)
