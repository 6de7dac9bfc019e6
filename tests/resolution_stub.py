"""A stand-in for the trained model, so that a test shows what the rules alone do.

A case says what the model would think. Each unit of a sentence has its governor's place and then a
function or a relation, as in ``1:nsubj top 1:obj``. The stub leans to that function, to the first
function that is left for a clitic unless its verb's label names one, to an omitted subject, and to
the nearest candidate.
"""

import pysupp
from pysupp.resolution import SHIPPED
from pysupp.resolution.anaphora.judge import NARROW, Answer
from pysupp.resolution.arguments.phrases import ROLES_IN_TREE
from pysupp.resolution.record.lexicon import Habits, LearnedWords
from pysupp.resolution.record.units import attach
from pysupp.resolution.running.options import Options
from pysupp.resolution.running.shipped import Shipped

RELATIONS = ("conjunct", "apposition", "restriction")
FALLBACKS = ("obj", "nsubj", "attr", "obl", "iobj", "xcomp", "obl:agent", "dep", "none")
CLITICS = ("expl:pv", "obj", "iobj", "expl:impers", "expl:pass")
THINGS = "casa carta libro coche puerta pan tren ruido película cena piso ventana mesa lámpara"


def leaning(order):
    return {label: 0.5**rank for rank, label in reversed(list(enumerate(order)))}


class Stub:
    reach, calibration = NARROW, 1.0
    words = LearnedWords(
        nouns=dict.fromkeys(THINGS.split(), "object") | {"empresa": "group"},
        verbs={"tener": Habits(object="mostly")},
        with_clauses=frozenset(["entender"]),
    )

    def __init__(self, arcs):
        self.arguments = self.judge = self
        self._arcs = [[arc.split(":", 1) for arc in own.split()] for own in arcs.split(" / ")]

    def read(self, sentences):
        return ((sentence, self._arcs[sentence.number]) for sentence in sentences)

    def attach(self, record):
        arcs = [
            pair for pair in zip(record.units, record.context, strict=True) if pair[1][0] != "top"
        ]
        for unit, (place, label) in sorted(arcs, key=lambda x: abs(x[0].place - int(x[1][0]))):
            relation = label if label in RELATIONS else ROLES_IN_TREE.get(label, "modifier")
            attach(unit, record.units[int(place)], relation)

    def of_phrases(self, record, frame, phrases):
        return [leaning([record.context[unit.place][-1], *FALLBACKS]) for unit in phrases]

    def of_clitic(self, record, frame, clitic, features):
        return leaning([record.context[frame.verb.place][-1], *CLITICS])

    def omission(self, record, frame, features):
        return 0.9

    def answer(self, draft, question):
        chances = [0.7 * 0.25**rank for rank in range(len(question.candidates))]
        return Answer(chances, [[0.0]] * len(chances))


def resolved(parser, tagged, arcs):
    """The document of some tagged sentences, which `` / `` parts, as it does their arcs."""
    resolver = Shipped(frozenset(SHIPPED), parser.language, Options(), Stub(arcs))
    sentences = parser.parse(tagged.replace(" / ", "\n"), format="wordtag")
    return pysupp.Document(tuple(resolver.resolve(sentences)))


def summary(document):
    """The last sentence's facts by lemma, and then the links that no fact shows."""
    last = document[-1]
    parts = [_fact(fact) for fact in document.facts if fact.sentence == last.number]
    for link in last.links:
        if link.kind in ("possessive", "reflexive", "noun-ellipsis") and link.text:
            parts.append(f"{link.kind} → {link.text}")
    return "; ".join(parts)


def _fact(fact):
    marks = [*fact.flags, *([fact.voice] if fact.voice != "active" else [])]
    marks += [f"under {fact.under}"] if fact.under else []
    fillers = [
        f"{each.role}={each.lemma or '∅'}" for each in fact.arguments if each.role != "clause"
    ]
    return " ".join([fact.predicate.lemma + (f"({', '.join(marks)})" if marks else ""), *fillers])
