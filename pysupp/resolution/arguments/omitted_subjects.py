"""Telling a verb whose subject is omitted from one that has none, or whose subject was missed.

Each feature is the key of a stored weight, so none may be reworded.
"""

from pysupp.resolution.arguments.features import DIFFERS, agreement
from pysupp.resolution.arguments.impersonal import has_clause_as_subject, is_impersonal
from pysupp.resolution.arguments.model import ArgumentModel
from pysupp.resolution.arguments.phrases import give_function
from pysupp.resolution.record.categories import (
    ADJECTIVE_PHRASE,
    CLAUSE,
    NP,
    OBJECT,
    PP,
    SUBJECT,
)
from pysupp.resolution.record.frames import Frame
from pysupp.resolution.record.functions import ATTRIBUTE, NSUBJ, OBJ
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import (
    ADJECTIVE,
    NONFINITE,
    NOUN,
    RELATIVE,
    VERB,
    VERBAL,
    Unit,
)

OMITTED = 0.42
"""A subject counts as omitted a little below even odds, since a missed one loses its link too."""

_CATEGORIES = {
    NOUN: NP, RELATIVE: "pronoun", ADJECTIVE: ADJECTIVE_PHRASE, VERB: CLAUSE, NONFINITE: CLAUSE,
}  # fmt: skip
_NEAR_WORDS, _NEAR_UNITS = 8, 24


def find_omitted_subject(record: Record, frame: Frame, model: ArgumentModel) -> None:
    """Decide what a verb has that has no subject in its clause."""
    if frame.phrase(NSUBJ):
        return
    frame.is_impersonal = is_impersonal(record, frame)
    if frame.is_impersonal or frame.verb.kind == NONFINITE or not record.usage.drops_subjects:
        return
    if frame.features.get("person", "3") != "3" or not frame.is_tensed:
        frame.omission = 1.0
    elif not has_clause_as_subject(record, frame):
        chance = model.omission(record, frame, _features(record, frame))
        if chance >= OMITTED:
            frame.omission = chance
        elif later := _later_subject(record, frame):
            give_function(later, NSUBJ)
            later.confidence = 1 - chance


def _is_aside(record: Record, verb: Unit) -> bool:
    """Whether a verb stands alone between marks, as in *No vendrá, dijo.*"""
    around = record.form(verb.start - 1), record.form(verb.core.end)
    return verb.start > 0 and not any(form[:1].isalnum() for form in around)


def _later_subject(record: Record, frame: Frame) -> Unit | None:
    """What was taken for an object, if it agrees with the verb and could be its subject."""
    phrase = frame.phrase(OBJ)
    if phrase is None or phrase.kind != NOUN or phrase.preposition or record.previous(frame.verb):
        return None
    return None if agreement(record, frame, phrase) == DIFFERS else phrase


def _features(record: Record, frame: Frame) -> list[str]:
    verb, word, habits = frame.verb, frame.lemma, record.words.habits(frame.lemma)
    number, mood = frame.features.get("number"), frame.features.get("mood")
    before = record.form(verb.start - 1) or "nothing"
    after = record.lemma(verb.core.end) or "nothing"
    clitics, complement = _clitics(record, frame), _complement(frame)
    noun_class, beside = _object(frame)
    earlier, speaks = _earlier_verb(record, frame), word in record.usage.verbs.speaking
    kind = placed = record.clause_kind(verb)
    if previous := record.previous(verb):
        agrees = previous.features.get("number") == number
        placed += f" conjunct, after one that {'agrees' if agrees else 'differs'}"
    fronted = [_category(unit) for unit in verb.left[::-1] if unit.kind in _CATEGORIES]
    left, right = _nouns_around(record, frame)
    parent, first = record.parent(verb), verb.leftmost()
    by_class = [
        earlier,
        f"{earlier}, after {before}",
        f"after {before}, before {after}",
        f"an aside {_is_aside(record, verb)}, speaking {speaks}",
        f"{word} {clitics} before {after}",
        f"after {before}, a person {habits.personal_subject}, {complement}",
        beside,
        f"{beside}, {complement}, {clitics}",
        f"{noun_class}, habits {verb.sort}",
        f"an object {habits.object}, {complement}, {clitics}",
        f"a person {habits.personal_subject}, {number}, {clitics}",
        f"a later subject {habits.later_subject}, {complement}",
    ]
    return [
        *(f"no subject: {feature}" for feature in by_class),
        f"a {placed} clause with {left}",
        f"{left}, after {before}",
        f"{right}, {clitics}, an object {habits.object}",
        f"{right}, a later subject {habits.later_subject}",
        "any verb",
        f"the verb is {word}",
        f"{word} with {clitics}",
        f"{word} with {complement}",
        f"{word} before {after}",
        f"{number} with {clitics}",
        f"{clitics} and {complement}",
        f"a {placed} clause",
        f"a {placed} clause with {complement}",
        f"a {placed} clause after {before}",
        f"a {placed} clause with {' '.join(fronted[-2:]) or 'nothing'} in front",
        f"a {kind} clause that opens with {record.form(first.opening)}",
        f"a {kind} clause under {parent.lemma if parent else 'none'}",
        f"the word before is {before}",
        f"the word after is {after}",
        f"the first verb is {record.lemma(verb.core.start)}, {number}",
        f"{frame.features.get('tense')} {mood} in a {kind} clause",
        *(f"a clitic as {clitic.function}" for clitic in frame.clitics),
    ]


def _category(unit: Unit) -> str:
    return PP if unit.preposition else _CATEGORIES.get(unit.kind, "word")


def _clitics(record: Record, frame: Frame) -> str:
    reflexives = (
        x for x in frame.verb.nodes[:-1] if record.form(x.start) in record.usage.reflexive
    )
    is_pronominal = any("person" in node.features for node in reflexives)
    clitics = " ".join(frame.proclitics) or "no clitic"
    return f"{clitics} (pronominal)" if is_pronominal else clitics


def _object(frame: Frame) -> tuple[str | None, str]:
    """The class of the verb's object, alone and with its determiner."""
    noun = frame.phrase(OBJ, ATTRIBUTE)
    if noun is None or noun.kind != NOUN or noun.preposition:
        return None, "no noun"
    return noun.sort, f"{noun.sort} with {noun.determiner or 'no'} determiner"


def _complement(frame: Frame) -> str:
    phrase = frame.phrase(OBJ, ATTRIBUTE)
    if phrase is None:
        return "no object"
    if (category := _category(phrase)) != NP:
        return f"a {category} {'before' if phrase.place < frame.verb.place else 'after'} it"
    agrees = phrase.core.features.get("number") in (None, frame.features.get("number"))
    return f"an object that {'agrees' if agrees else 'differs'}"


def _earlier_verb(record: Record, frame: Frame) -> str:
    """The nearest verb that agrees with this one. It may be its conjunct, whatever the arcs say."""
    place = frame.verb.place
    near = map(record.frame_of, reversed(record.units[max(place - _NEAR_UNITS, 0) : place]))
    others = [other for other in near if other and other.is_tensed]
    for back, other in enumerate(others):
        if other.features.get("number") == frame.features.get("number"):
            has_tense = other.features.get("tense") == frame.features.get("tense")
            subject, kind = (
                "a stated" if other.phrase(NSUBJ) else "no",
                record.clause_kind(other.verb),
            )
            return f"{min(back, 1)} verbs after a {kind} one with {subject} subject, {has_tense}"
    return "after verbs that differ" if others else "the first verb"


def _nouns_around(record: Record, frame: Frame) -> tuple[str, str]:
    """The nearest agreeing phrase on each side that has no preposition, as a missed subject has."""
    verb, number = frame.verb, frame.features.get("number")
    left, right = "nothing before", "nothing after"
    for unit in record.units[max(verb.place - _NEAR_UNITS, 0) : verb.place + _NEAR_UNITS]:
        above = record.governor(unit)
        is_bare = unit.kind == NOUN and not unit.preposition and (not above or above.kind in VERBAL)
        if not is_bare or unit.core.features.get("number", number) != number:
            continue
        role = unit.relation if unit.relation in (SUBJECT, OBJECT) else "a phrase"
        where = "no" if above is None else "its" if above is verb else "another"
        if unit.place > verb.place:
            is_near = unit.position - verb.core.start < _NEAR_WORDS
            found = f"{role} in {where} clause after, with {unit.determiner or 'no'}"
            return left, f"{found}, near: {is_near}"
        if role != OBJECT or above is verb:
            left = f"{role} in {where} clause before"
    return left, right
