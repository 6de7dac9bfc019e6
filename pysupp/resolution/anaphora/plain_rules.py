"""Salience by rule, for a language whose corpus marks no coreference.

The factors follow Lappin and Leass (1994): recency, being a subject, not being embedded, and
repeated mention. Agreement and binding are constraints, and hold for every judge.
"""

from pysupp.resolution.anaphora.anaphors import DESCRIPTION
from pysupp.resolution.anaphora.judge import NARROW, Answer, Question, score
from pysupp.resolution.anaphora.preferences import NONE
from pysupp.resolution.arguments.classifier import UNIT, softmax
from pysupp.resolution.drafting.draft import Draft

CAVEAT = "Plain rules of agreement and salience chose this, as no links were learned."

_SALIENCE = {
    "is the nearest candidate": 50,
    "is the second candidate": 20,
    "is in the governing clause": 80,
    "is in the last conjunct": 100,
    "is one sentence back": -40,
    "is two sentences back": -150,
    "is far back": -250,
    "is a subject": 150,
    "is an object": 60,
    "is embedded as a prepositional phrase": -50,
    "is embedded as an apposition": -30,
    "is a person": 40,
    "is mentioned most": 50,
    "has a nearer mention": -50,
    NONE: 30,
}
"""In hundredths of a unit of log-odds, by the features in ``preferences``."""


class PlainJudge:
    """Weighs all sorts of anaphor alike, and joins no description to a name."""

    reach, calibration = NARROW, 1.4

    def answer(self, draft: Draft, question: Question) -> Answer:
        grounds = [[score(_SALIENCE, part) for part in own] for own in question.evidence]
        if question.anaphor.sort == DESCRIPTION:
            return Answer([0.0] * len(grounds), grounds)
        scores = [*map(sum, grounds), _SALIENCE[NONE]]
        return Answer(softmax([each / UNIT for each in scores])[:-1], grounds, CAVEAT)


PLAIN_JUDGE = PlainJudge()
