"""What bears on the function of a phrase or a clitic. Each feature is a stored weight's key."""

from pysupp.resolution.record.categories import CONJUNCT, OBJECT, SUBJECT
from pysupp.resolution.record.frames import Clitic, Frame
from pysupp.resolution.record.functions import ATTRIBUTE, IOBJ, NSUBJ, OBJ
from pysupp.resolution.record.lexicon import BEINGS, TIME, UNKNOWN
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import NOUN, RELATIVE, SUBORDINATOR, VERBAL, Unit

AGREES, DIFFERS, MAY_AGREE = "agrees", "differs", "may agree"

_TELLING_CLASSES = BEINGS | {TIME, UNKNOWN}
_CORE = {NSUBJ, OBJ, IOBJ, ATTRIBUTE}
_FARTHEST = 3
_LOOKED_AT = 12  # The dependents of a verb that may be a phrase's rivals.


class FrameFeatures:
    """Describes the phrases and the clitics of one verb, from the arcs that attachment drew."""

    def __init__(self, record: Record, frame: Frame) -> None:
        self._record, self._frame, self._verb = record, frame, frame.verb
        verb, classes = frame.verb, record.usage.clitics
        self._lemma = verb.lemma
        self._classes = record.grammar.verb_classes.get(verb.lemma, ())
        self._is_linking = record.is_a(frame, "linking")
        self._habits = record.words.habits(verb.lemma)
        self._clitics = " ".join([classes.get(x.word, "") + x.person for x in frame.clitics])
        self._voice = "passive" if frame.is_passive else "active"
        self._kind = record.clause_kind(verb)
        previous = record.previous(verb)
        self._parallel = f"conjunct {previous and previous.verb.agreement == verb.agreement}"
        self._host = record.host(verb)
        self._dependents = [*verb.left[:_LOOKED_AT][::-1], *verb.right[:_LOOKED_AT]]
        self._bare = {x: self._sketch(x) for x in self._dependents if _is_bare_nominal(x)}

    def of_phrase(self, unit: Unit) -> list[str]:
        """The features of one of the verb's dependents."""
        side = "before" if unit.place < self._verb.place else "after"
        slot = f"{self._slot(unit)} {side}"
        found = self._of_any(unit, slot)
        return found + self._of_bare(unit, slot) if unit in self._bare else found

    def _of_any(self, unit: Unit, slot: str) -> list[str]:
        lemma, noun = self._lemma, self._meant(unit)
        animacy, taken = _animacy(noun), unit.relation
        others, verb = self._others(unit), f"{self._voice} {self._clitics}"
        marks, following = unit.leftmost().marks, self._record.marks_after(unit)
        found = [
            f"{slot} as {taken}",
            f"{unit.kind} attached with confidence {int(5 * unit.confidence)}",
            f"{slot} as {taken}, {others}",
            f"{slot} as {taken}, {verb}",
            f"{slot} as {taken}, {self._kind} clause",
            f"{slot} as {taken}, between {marks} and {following}",
            f"{slot} at {self._distance(unit)}, {self._voice}",
            f"{slot} with {unit.detail}",
            f"{slot} class {noun.sort}, {self._voice}",
            f"{slot} noun {noun.lemma}",
            f"{slot} {animacy}, {verb}, {others}",
            f"{slot} {animacy}, object {self._habits.object}, {others}",
            f"{slot} of {lemma}",
            f"{slot} of {lemma}, {verb}",
            f"{slot} of {lemma}, {animacy}",
            f"{slot} of {lemma}, {others}",
            f"{unit.preposition} {noun.lemma} of {lemma}",
            f"{unit.kind} of {lemma}, {bool(unit.preposition)}",
        ]
        for name in self._classes:
            found += f"{slot} {animacy}, verb {name}", f"{slot} verb {name}, {verb}, {others}"
        return found

    def _of_bare(self, unit: Unit, slot: str) -> list[str]:
        """What tells a subject from an object: agreement, animacy and the rival phrase."""
        noun, habits, own = self._meant(unit), self._habits, self._bare[unit]
        agrees = agreement(self._record, self._frame, unit)
        rivals = [sketch for other, sketch in self._bare.items() if other is not unit]
        rival = rivals[0] if rivals else self._marked_person()
        person = self._frame.features.get("person", "none")
        number = self._frame.features.get("number")
        has_clitic = is_repeated(self._record, self._frame, noun)
        found = [
            f"{slot} {agrees} as {unit.relation}, person {person}, {self._is_linking}",
            f"{own} as {unit.relation}, beside {rival}",
            f"{own}, {self._clitics}, beside {rival}",
            f"{own}, {unit.determiner}, {self._clitics}, {number}, {bool(rivals)}",
            f"{own}, {self._kind} clause, {unit.leftmost().marks}, {bool(rivals)}",
            f"{own}, object {habits.object}, later {habits.later_subject}, {bool(rivals)}",
            f"{own}, personal {habits.personal_subject}, object {habits.object}, beside {rival}",
            f"{slot} {agrees} of {self._lemma}, {bool(rivals)}",
            f"{slot} {noun.sort} with {unit.determiner}, {bool(unit.right)}, {bool(rivals)}",
            f"{slot} {unit.determiner}, object {habits.object}, {self._others(unit)}",
            f"{own}, {self._parallel}, object {habits.object}, {bool(rivals)}",
            f"{slot} {agrees}, repeated {has_clitic}, beside {rival}",
        ]
        return found + [f"{own}, verb {name}, {self._clitics}" for name in self._classes]

    def of_clitic(self, clitic: Clitic) -> list[str]:
        """The features of a clitic. The phrases have their functions by now."""
        record, frame, lemma = self._record, self._frame, self._lemma
        word = record.usage.clitics.get(clitic.word, "") + clitic.person
        person, number = frame.features.get("person"), frame.features.get("number")
        own = f"{word} {person == clitic.person}"
        functions = " ".join(sorted({x.function for x in self._dependents} & _CORE))
        subject = frame.phrase(NSUBJ)
        sketch = self._sketch(subject) if subject else "no subject"
        first = record.lemma(frame.verb.core.start) if len(frame.verb.core.children) > 1 else ""
        found = [
            f"{own} among {self._clitics}",
            f"{own} of {lemma}",
            f"{own} of {lemma}, {functions}",
            f"{own} of {lemma}, {sketch}",
            f"{own} {functions}, {number}",
            f"{own} {sketch}, {subject and subject.determiner}",
            f"{own} {sketch}, habits {self._verb.sort}",
            f"{own} {functions}, habits {self._verb.sort}",
            f"{own} after {first}, {subject is None}",
            f"{own} {frame.features.get('tense')} {self._kind}, {subject is None}",
        ]
        return found + [f"{own} verb {name}, {functions}" for name in self._classes]

    def _slot(self, unit: Unit) -> str:
        """A phrase's preposition and kind, and for a clause the word that opens it."""
        if unit.kind in VERBAL:
            first, mood = unit.leftmost(), unit.core.features.get("mood")
            opener = first.detail if first.kind in (SUBORDINATOR, RELATIVE) else ""
            return f"{first.preposition} {opener} {mood}"
        if unit.kind in (SUBORDINATOR, RELATIVE):
            return f"{unit.preposition} {unit.detail}"
        comparing = unit.left[-1].lemma if unit.left and unit.left[-1].kind == SUBORDINATOR else ""
        return f"{unit.preposition or comparing} {unit.kind}"

    def _meant(self, unit: Unit) -> Unit:
        """The noun that a relative pronoun or a comparison stands for, or else the unit."""
        return (self._host if unit.kind == RELATIVE else unit.compared) or unit

    def _sketch(self, unit: Unit) -> str:
        side = "before" if unit.place < self._verb.place else "after"
        agrees = agreement(self._record, self._frame, unit)
        return f"{unit.kind} {side} {_animacy(self._meant(unit))} {agrees}"

    def _others(self, unit: Unit) -> str:
        """Which of a subject and an object the verb has besides."""
        relations = [x.relation for x in self._dependents if x is not unit]
        return f"subject {SUBJECT in relations}, object {OBJECT in relations}"

    def _marked_person(self) -> str:
        """What may be the object, if no other phrase without a preposition is."""
        dative = self._record.usage.prepositions.dative
        for unit in self._dependents:
            if unit.preposition == dative and unit.kind == NOUN:
                return f"{dative} {_animacy(unit)}"
            if unit.relation == OBJECT and not _is_bare_nominal(unit):
                return unit.kind
        return "nothing"

    def _distance(self, unit: Unit) -> int:
        """How many of the verb's dependents lie between it and a phrase."""
        low, high = sorted((unit.place, self._verb.place))
        return min(sum(low < other.place < high for other in self._dependents), _FARTHEST)


def agreement(record: Record, frame: Frame, unit: Unit) -> str:
    """Whether a phrase could be a verb's subject by its number and person."""
    number = frame.features.get("number")
    noun = record.host(frame.verb) or unit if unit.kind == RELATIVE else unit
    if number is None:
        return "infinite"
    if any(other.relation == CONJUNCT for other in noun.right):
        return AGREES if number == "plural" else MAY_AGREE
    stated = noun.core.features
    if stated.get("person", "3") != frame.features.get("person", "3"):
        is_alike = frame.features.get("tense") in record.usage.participants.like_first_person
        if not (is_alike and number == "singular"):
            return DIFFERS
    if "number" not in stated:
        return f"{MAY_AGREE} with a {number}"
    return AGREES if stated["number"] == number else DIFFERS


def is_repeated(record: Record, frame: Frame, noun: Unit) -> bool:
    """Whether a clitic object has a noun's gender and number, as in *la casa la vendió*."""
    stated = noun.core.features.get("gender"), noun.core.features.get("number")
    known = (record.usage.pronouns.get(clitic.word) for clitic in frame.clitics)
    return any(x and x.gender and (x.gender, x.number) == stated for x in known)


def _is_bare_nominal(unit: Unit) -> bool:
    return unit.kind in (NOUN, RELATIVE) and not unit.preposition and unit.relation != CONJUNCT


def _animacy(noun: Unit) -> str:
    if noun.kind != NOUN:
        return noun.kind
    return noun.sort if noun.sort in _TELLING_CLASSES else "thing"
