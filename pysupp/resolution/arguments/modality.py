"""A verb's modal, the verb that governs it, and whether the text says that it happened."""

from collections.abc import Iterator
from itertools import pairwise

from pysupp.core.predicates import (
    ASSERTED,
    CONDITIONAL,
    FUTURE,
    MODAL,
    ORDERED,
    QUESTIONED,
    REPORTED,
    UNASSERTED,
)
from pysupp.resolution.arguments.fillers import is_complement
from pysupp.resolution.record.frames import Frame
from pysupp.resolution.record.functions import NSUBJ, OBJ
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import ADVERB, NONFINITE, NOUN, SUBORDINATOR, TOP, VERBAL

_BY_TENSE = {"future": FUTURE, "conditional": CONDITIONAL}
_QUESTION_ENDS = frozenset(["¿", "?", ".", ";", "!"])


def modal_of(record: Record, frame: Frame) -> str | None:
    """The first modal of a verb group that an infinitive follows, as in *ha podido venir*."""
    for verb, following in pairwise(frame.verbs):
        lemma = record.lemma(verb.start)
        if lemma in record.grammar.modals and following.features["mood"] == "infinitive":
            return lemma
    return None


def place_under(frame: Frame, governing: Frame, modals: frozenset[str]) -> None:
    """Make a verb the complement of another. A modal that stands apart is still its modal."""
    has_noun = any(x.kind == NOUN and x.function == OBJ for x in governing.verb.right)
    is_modal = governing.lemma in modals and not has_noun  # Not in "tiene derecho a: votar".
    if frame.verb.kind == NONFINITE and is_modal:  # Debe, en todo caso, pagar.
        frame.modal, frame.under = governing.lemma, governing.under
        frame.negated = frame.negated or governing.negated
    else:
        frame.under = governing.lemma


def governing_frame(record: Record, frame: Frame) -> Frame | None:
    """The frame of the verb whose complement a clause is."""
    first = record.first_conjunct(frame.verb)
    is_relative = record.clause_kind(first) == "relative"
    above = record.frame_of(record.governor(first))
    is_bare = first.core.features.get("mood") == "infinitive" and not first.preposition
    if (
        above
        and is_bare
        and (above.lemma in record.grammar.modals or record.is_a(above, "perceiving"))
    ):
        return above
    return None if is_relative or not is_complement(record, first, first.function) else above


def status_of(record: Record, frame: Frame, governing: Frame | None) -> str:
    """Why a clause is no plain event, by the first sign of it. The verbs above have theirs."""
    signs = (*_own_signs(record, frame), *_signs_above(record, frame, governing))
    found = next((status for status in signs if status != ASSERTED), None)
    found = found or _by_form(record, frame, governing)
    return REPORTED if found == ASSERTED and record.is_quoted(frame.verb.position) else found


def _own_signs(record: Record, frame: Frame) -> Iterator[str]:
    """What the words of the clause itself show."""
    verb, statuses = frame.verb, record.grammar.statuses_by_word
    is_embedded = verb.function == OBJ
    for unit in verb.left:
        is_asking = record.form(unit.start) in record.usage.interrogatives
        if is_asking or (is_embedded and statuses.get(unit.lemma) == CONDITIONAL):
            yield QUESTIONED
    if _is_in_question(record, verb.core.start):
        yield QUESTIONED
    if frame.features.get("mood") == "imperative":
        yield ORDERED
    for unit in (verb, *verb.dependents):
        if unit.kind in (SUBORDINATOR, ADVERB) and unit.place < verb.place:
            yield statuses.get(f"{unit.preposition}_{unit.lemma}".lstrip("_"), ASSERTED)
        elif unit is verb or statuses.get(unit.preposition) == REPORTED:  # Según el juez.
            yield statuses.get(unit.preposition, ASSERTED)
        elif unit.kind in VERBAL and unit.function != OBJ and unit.left:
            # What holds if something else does is no plain event either.
            opened = statuses.get(unit.left[-1].lemma, ASSERTED)
            yield opened if opened in (CONDITIONAL, REPORTED) else ASSERTED


def _signs_above(record: Record, frame: Frame, governing: Frame | None) -> Iterator[str]:
    """What a clause takes from its conjunct, from the verb that governs it, or from its parent."""
    verb = frame.verb
    if previous := record.previous(verb):
        is_new_start = verb.kind != NONFINITE and record.clause_kind(verb) == "main"
        if not is_new_start or previous.status == REPORTED:
            yield previous.status
    if governing and not frame.modal:
        yield under_verb(record, frame, governing)
    if parent := record.parent(verb):
        is_presupposed = frame.features.get("mood") == "indicative" and not governing
        if parent.status == REPORTED or not is_presupposed:
            yield parent.status


def under_verb(record: Record, frame: Frame, governing: Frame) -> str:
    """The status of a verb's complement. Only a listed verb vouches for it, and not if denied."""
    status = record.grammar.statuses_by_verb.get(governing.lemma, UNASSERTED)
    is_indicative = frame.features.get("mood") == "indicative"
    if status == ASSERTED and governing.negated and not is_indicative:
        return UNASSERTED
    return status


def _by_form(record: Record, frame: Frame, governing: Frame | None) -> str:
    """What the verb group shows, where nothing else speaks."""
    verb, grammar = frame.verb, record.grammar
    if frame.modal:
        return MODAL
    if status := _by_auxiliary(record, frame):
        return status
    if _is_bare_order(record, frame):
        return ORDERED
    mood = frame.features.get("mood")
    if mood == "subjunctive" and not governing:
        return ORDERED if verb.governor == TOP and verb.place <= 1 else UNASSERTED
    if mood == "infinitive" and not governing and not record.previous(verb):
        is_done = record.frame_of(record.above(verb)) and verb.preposition in grammar.factual
        return ASSERTED if is_done else UNASSERTED
    return _BY_TENSE.get(frame.features.get("tense", ""), ASSERTED)


def _by_auxiliary(record: Record, frame: Frame) -> str | None:
    """The status that an auxiliary gives, alone or with the word after it."""
    statuses = record.grammar.statuses_by_auxiliary
    for verb in frame.verbs[:-1]:
        lemma = record.lemma(verb.start)
        if status := statuses.get(f"{lemma}_{record.form(verb.end)}") or statuses.get(lemma):
            is_past = (
                verb.features.get("mood") == "participle" or frame.features.get("tense") == "past"
            )
            return UNASSERTED if is_past and status == FUTURE else status  # Fue a pescar.
    return None


def _is_bare_order(record: Record, frame: Frame) -> bool:
    """Where subjects are stated, a main verb in its base form that has none is an order."""
    verb, first = frame.verb, frame.verb.core.children[0]
    is_bare = first.features.get("mood") == "infinitive" and not verb.preposition
    is_main = record.first_conjunct(verb).governor == TOP and not frame.argument(NSUBJ)
    return is_bare and is_main and not record.usage.drops_subjects


def _is_in_question(record: Record, position: int) -> bool:
    """Whether the next strong mark closes a question, as it does not in *Vino, ¿no?*"""
    if not record.has_question:
        return False
    forms = (token.form for token in record.tokens[position:])
    return next((form for form in forms if form in _QUESTION_ENDS), "") == "?"
