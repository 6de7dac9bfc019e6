"""Verbs that have no subject, such as *llueve*, *hay que ir* and *era de noche*."""

from pysupp.resolution.record.frames import Frame
from pysupp.resolution.record.functions import ATTRIBUTE, IMPERSONAL_SE, OBJ
from pysupp.resolution.record.lexicon import TIME
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import NONFINITE, NOUN


def is_impersonal(record: Record, frame: Frame) -> bool:
    """Whether a verb that has no subject in its clause has no omitted one either."""
    verbs, core = record.usage.verbs, frame.verb.core
    if frame.lemma in verbs.existential or frame.clitic(IMPERSONAL_SE):
        return True
    if record.form(core.start + 1) in verbs.impersonal_before.get(record.lemma(core.start), ()):
        return True
    if frame.features.get("number") == "plural" or frame.features.get("person") == "2":
        return False
    return frame.lemma in verbs.weather or _tells_time_or_weather(record, frame)


def has_clause_as_subject(record: Record, frame: Frame) -> bool:
    """As in *parece que llueve*, *le gusta bailar* and *es necesario descansar*."""
    usage, verb = record.usage, frame.verb
    is_copula = frame.lemma in usage.verbs.copulas
    if is_copula and verb.place == 0 and record.marks_after(verb).startswith(":"):
        return True  # Queda prohibido: fumar en los pasillos.
    if frame.features.get("number") == "plural":
        return False
    has_dative = any(word not in usage.reflexive for word in frame.proclitics)
    if frame.lemma in usage.verbs.with_clause_as_subject or (
        frame.lemma in usage.verbs.experiencing and has_dative
    ):
        return _opens_clause(record, verb.place + 1, may_be_infinitive=not is_copula)
    following = record.units[verb.place + 1 : verb.place + 2]
    if is_copula and any(unit.lemma in usage.predicates.of_clauses for unit in following):
        return _opens_clause(record, verb.place + 2, may_be_infinitive=True)
    return False


def _tells_time_or_weather(record: Record, frame: Frame) -> bool:
    """As *hace frío*, *es tarde* and *era de madrugada* do."""
    complement = frame.phrase(OBJ, ATTRIBUTE)
    said = {record.lemma(frame.verb.core.end), complement.lemma if complement else ""}
    if not said.isdisjoint(record.usage.verbs.impersonal_with.get(frame.lemma, ())):
        return True
    following = record.units[frame.verb.place + 1 : frame.verb.place + 2]
    return frame.lemma in record.usage.verbs.equating and any(
        unit.kind == NOUN and unit.sort == TIME and not unit.determiner for unit in following
    )


def _opens_clause(record: Record, place: int, may_be_infinitive: bool) -> bool:
    return any(
        unit.is_complementizer or (may_be_infinitive and unit.kind == NONFINITE)
        for unit in record.units[place : place + 1]
        if not unit.preposition
    )
