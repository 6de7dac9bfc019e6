"""Learning the functions of phrases and clitics, and when a subject is omitted."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from pysupp.resolution import arguments
from pysupp.resolution.arguments.model import ArgumentModel, Chances, Features
from pysupp.resolution.arguments.telling_words import clitic_words, omission_words, phrase_words
from pysupp.resolution.attachment import mend
from pysupp.resolution.record.frames import Clitic, Frame
from pysupp.resolution.record.functions import NONE, OF_CLITICS
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import Unit
from pysupp.resolution.training.material import AttachedText
from pysupp.resolution.training.ranking import Example

_SURE = 0.95


class Case(NamedTuple):
    """A question that the ``arguments`` step asked, with its right answer."""

    example: Example
    sentence: int
    words: list[int]
    """The positions of the words that tell most, for the encoder."""


class Cases(NamedTuple):
    """The cases of one text, by the question."""

    phrases: list[Case]
    clitics: list[Case]
    omissions: list[Case]


OMITTED, NOT_OMITTED = "omitted", "not omitted"


def cases_of(text: AttachedText, model: ArgumentModel | None) -> Cases:
    """Label a text by a model, or else rightly, and note each question that is asked on the way."""
    pupil = _Pupil(text, model)
    for record in text.records():
        mend(record)
        arguments.label(record, pupil)
    return pupil.cases


def examples(cases: Iterable[list[Case]]) -> Iterator[Example]:
    return (case.example for own in cases for case in own)


class _Pupil:
    """A model that notes each question with its right answer. Marked texts know only omissions."""

    def __init__(self, text: AttachedText, model: ArgumentModel | None) -> None:
        self._text, self._model = text.text, model
        self.cases = Cases([], [], [])

    def of_phrases(
        self, record: Record, frame: Frame, phrases: dict[Unit, Features]
    ) -> list[Chances]:
        number, answers = record.sentence.number, []
        for unit, features in phrases.items():
            arc = self._text.syntax[number].arcs.get(unit.place) if self._text.syntax else None
            function = arc.function if arc and arc.governor == frame.verb.place else NONE
            answers.append({function: 1.0})
            if self._text.syntax:
                words = phrase_words(record, frame, unit)
                self.cases.phrases.append(Case(Example(features, function), number, words))
        return self._model.of_phrases(record, frame, phrases) if self._model else answers

    def of_clitic(
        self, record: Record, frame: Frame, clitic: Clitic, features: Features
    ) -> Chances:
        number, function = record.sentence.number, ""
        if self._text.syntax and not clitic.is_enclitic:  # A treebank marks no enclitic.
            function = self._text.syntax[number].clitics.get(clitic.position, "")
        if function in OF_CLITICS:
            words = clitic_words(frame, clitic)
            self.cases.clitics.append(Case(Example(features, function), number, words))
        if self._model:
            return self._model.of_clitic(record, frame, clitic, features)
        return {function: 1.0}

    def omission(self, record: Record, frame: Frame, features: Features) -> float:
        number, verb, known = record.sentence.number, frame.verb.core, self._text.references
        is_omitted = any((number, at) in known.omitted for at in range(verb.start, verb.end))
        example = Example(features, OMITTED if is_omitted else NOT_OMITTED, known.weight)
        if self._text.syntax or known.is_complete:
            self.cases.omissions.append(Case(example, number, omission_words(frame)))
        return _SURE if is_omitted else 0.0
