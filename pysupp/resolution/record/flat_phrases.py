"""A sentence as a flat row of phrases, to show the parallels that attachment may hide."""

from typing import NamedTuple

from pysupp.resolution.record.lexicon import BEINGS
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import ADJECTIVE, ADVERB, NOUN, Unit

POLARITY, QUESTION = "polarity", "question"
"""Kinds beside those of units: a word such as *también*, and a phrase such as *con quién*."""

# The shapes of a noun phrase.
NAME, PRONOUN, NUMBER = "name", "pronoun", "number"
DEFINITE, INDEFINITE, BARE = "definite", "indefinite", "bare"
_SHAPES = {
    "proper": NAME, "personal": PRONOUN, "numeral": NUMBER, "indefinite": INDEFINITE,
    "article": DEFINITE, "possessive": DEFINITE, "demonstrative": DEFINITE,
}  # fmt: skip
"""By the type of a phrase's head, or else of its determiner."""


class Phrase(NamedTuple):
    """A unit with the adjectives and genitives that follow it, whatever their arcs."""

    unit: Unit
    kind: str
    marks: str
    """The separators before it, without quotation marks."""
    start: int
    end: int
    preposition: str
    shape: str

    @property
    def is_being(self) -> bool:
        """Whether it may stand for a person, a group or an animal."""
        return self.shape == PRONOUN or (self.kind == NOUN and self.unit.sort in BEINGS)

    @property
    def is_bare_noun(self) -> bool:
        """Whether it is a noun phrase with no preposition."""
        return self.kind == NOUN and not self.preposition


def flat_phrases(record: Record) -> list[Phrase]:
    """The phrases of a sentence in order. Verbs and conjunctions are among them."""
    row: list[Phrase] = []
    for unit in record.units:
        new = _phrase(record, unit)
        if not row or new.marks:
            row.append(new)
        elif row[-1].kind in (NOUN, ADJECTIVE, QUESTION) and _modifies(record, new, row[-1]):
            row[-1] = row[-1]._replace(end=new.end)
        elif row[-1].kind == ADVERB and new.kind in (ADJECTIVE, ADVERB) and not new.preposition:
            degree = row.pop()  # As in "muy tarde".
            row.append(new._replace(marks=degree.marks, start=degree.start))
        else:
            row.append(new)
    return row


def _modifies(record: Record, new: Phrase, last: Phrase) -> bool:
    if new.kind == ADJECTIVE and not new.preposition:
        return last.shape not in (NAME, PRONOUN)
    return new.kind == NOUN and new.preposition == record.usage.prepositions.genitive


def _phrase(record: Record, unit: Unit) -> Phrase:
    known, kind, shape = record.usage.ellipsis, unit.kind, ""
    if record.form(unit.start) in record.usage.interrogatives:
        kind = QUESTION
    elif kind == ADVERB and unit.lemma in known.polarity and not unit.preposition:
        kind = POLARITY
    elif kind == NOUN:
        shape = _SHAPES.get(unit.type) or _SHAPES.get(unit.determiner, BARE)
    return Phrase(
        unit=unit,
        kind=kind,
        marks=unit.marks.replace('"', ""),
        start=unit.opening,
        end=unit.core.end,
        preposition=unit.preposition or known.fused.get(record.form(unit.position), ""),
        shape=shape,
    )
