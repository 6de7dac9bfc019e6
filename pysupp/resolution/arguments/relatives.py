"""A relative or interrogative word that belongs to a lower verb than the one that follows it."""

from pysupp.resolution.arguments.fillers import arguments_of
from pysupp.resolution.arguments.phrases import give_function
from pysupp.resolution.record.frames import Frame
from pysupp.resolution.record.functions import IOBJ, NONE, NSUBJ, OBJ, OBL, PREDICATIVE
from pysupp.resolution.record.lexicon import BEINGS, UNKNOWN
from pysupp.resolution.record.record import HIGHEST, Record
from pysupp.resolution.record.units import NONFINITE, NOUN, RELATIVE, SUBORDINATOR, VERB, Unit


def lower_fronted_phrase(record: Record, frame: Frame) -> None:
    """Give *que* to *leer* in *el libro que quiere leer*. Every frame has its arguments by now."""
    opener = next((unit for unit in frame.verb.left if _is_opener(record, unit)), None)
    if opener is None:
        return
    source = frame
    for _ in range(HIGHEST):
        if not (lower := _next_below(record, source, opener)):
            break
        source = lower
    if source is not frame:
        source.fronted = opener
        frame.arguments = [x for x in frame.arguments if x.head != opener.position]
        _make_complement(record, frame, source)
        function = _function(record, source, opener)
        if function == NSUBJ:  # So its subject is not omitted after all.
            source.arguments = [x for x in source.arguments if x.relation != NSUBJ]
            source.omission = 0
        source.arguments += arguments_of(record, opener, function)


def _make_complement(record: Record, frame: Frame, lower: Frame) -> None:
    """Mend a complement whose *que* was tagged as a relative."""
    verb = lower.verb
    joint = verb.leftmost()
    if joint.kind != RELATIVE or record.parent(verb) is not frame:
        return
    for each in (frame, lower):
        each.arguments = [
            x for x in each.arguments if x.head not in (joint.position, verb.position)
        ]
    joint.kind, joint.is_complementizer = SUBORDINATOR, True
    give_function(joint, NONE)
    record.lift(verb, frame.verb)
    give_function(verb, OBJ)
    frame.arguments += arguments_of(record, verb, OBJ)


def _is_opener(record: Record, unit: Unit) -> bool:
    return unit.is_relative or record.form(unit.start) in record.usage.interrogatives


def _is_nominal(record: Record, opener: Unit) -> bool:
    is_pronoun = opener.kind == NOUN or opener.lemma in record.usage.nominal_openers
    return is_pronoun and not opener.preposition


def _next_below(record: Record, frame: Frame, opener: Unit) -> Frame | None:
    """The complement in which the fronted phrase is missing, if it is not this verb's own."""
    for unit in frame.verb.right:
        lower = record.frame_of(unit)
        if lower and unit.kind == NONFINITE and unit.function in (OBJ, PREDICATIVE):
            lacks_object = not lower.phrase(OBJ) and not lower.clitic(OBJ)
            is_object = _is_nominal(record, opener) and opener.function != NSUBJ
            return lower if is_object and lacks_object else None
    return _across_bridge(record, frame, opener)


def _across_bridge(record: Record, frame: Frame, opener: Unit) -> Frame | None:
    """In *¿Qué libro dijo Ana que compró Luis?*, the verb of saying has all that it needs.

    Attachment may take that *que* for a relative, so this goes by the order of the units.
    """
    if frame.lemma not in record.usage.verbs.bridging:
        return None
    following = record.units[frame.verb.place + 1 : frame.verb.place + HIGHEST]
    joints = (x for x in following if x.lemma == record.usage.complementizer)
    joint, lower = next(joints, None), next((x for x in following if x.kind == VERB), None)
    if joint is None or lower is None or lower.place < joint.place:
        return None
    between = following[: joint.place - frame.verb.place]
    if any(unit.marks for unit in between):
        return None
    if opener.preposition == record.usage.prepositions.dative and frame.clitic(IOBJ):
        return None  # ¿A quién le dijo que vendría?
    phrases = (*record.units[opener.place + 1 : frame.verb.place], *between)
    has_subject = frame.features.get("person") != "3" or any(
        unit.kind == NOUN and not unit.preposition for unit in phrases
    )
    named = record.host(frame.verb) if opener.kind == RELATIVE else opener
    cannot_speak = named and named.kind == NOUN and named.sort not in BEINGS | {UNKNOWN}
    differs = named and named.agreement == "singular" and frame.verb.agreement == "plural"
    is_lower = has_subject or cannot_speak or differs or not _is_nominal(record, opener)
    return record.frame_of(lower) if is_lower else None


def _function(record: Record, frame: Frame, opener: Unit) -> str:
    if not _is_nominal(record, opener):
        return opener.function or OBL
    has_object = any(x.kind == NOUN and x.function == OBJ for x in frame.verb.dependents)
    takes_none = record.is_a(frame, "appearing") or record.is_a(frame, "intransitive")
    return NSUBJ if (has_object or takes_none) and not frame.phrase(NSUBJ) else OBJ
