"""A second look at each PP and relative clause, which compares all its possible governors.

The transitions see one governor at a time, and nothing of the phrase beyond its first unit. Each
feature here is the key of a stored weight, so none may be reworded.
"""

from collections.abc import Callable, Iterator, Sequence

from pysupp.resolution.record.categories import CONJUNCT, MODIFIER, OBJECT, RESTRICTION, SUBJECT
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import ADJECTIVE, NONFINITE, NOUN, VERB, VERBAL, Unit

Options = dict[Unit, list[str]]
"""Each possible governor, the nearest first, with its features."""
Ranker = Callable[[Unit, Options], Sequence[float]]
"""A model that gives each of a unit's options its chance."""

_MOST = 6
_GOVERNING = (NOUN, ADJECTIVE, *VERBAL)


def review(record: Record, rank: Ranker) -> None:
    """Move each such phrase to its likeliest governor, and note how sure that is."""
    for unit in record.units:
        if not _is_reviewed(record, unit) or len(governors := list(_frontier(record, unit))) < 2:
            continue
        describe = _of_relative if unit.kind == VERB else _of_prepositional
        options = dict(zip(governors, describe(record, unit, governors), strict=True))
        chances = rank(unit, options)
        unit.confidence = max(chances)
        best = governors[chances.index(unit.confidence)]
        if best.place != unit.governor:
            relation = RESTRICTION if unit.kind == VERB else MODIFIER
            if best.place < unit.governor:
                record.lift(unit, best, relation)
            else:
                record.join(unit, best, relation)


def _is_reviewed(record: Record, unit: Unit) -> bool:
    """Whether it is a PP or a relative clause after its governor. A plain genitive is let be."""
    if not 0 <= unit.governor < unit.place or unit.relation not in (MODIFIER, RESTRICTION):
        return False
    if unit.kind == VERB:
        return bool(unit.left) and unit.left[-1].is_relative
    if not unit.preposition or unit.kind not in (NOUN, NONFINITE):
        return False
    if unit.preposition != record.usage.prepositions.genitive or unit.governor != unit.place - 1:
        return True
    frame = record.frame_of(record.governor(record.units[unit.governor]))
    return frame is not None and record.is_a(frame, "removing")


def _frontier(record: Record, unit: Unit) -> Iterator[Unit]:
    """The units whose phrases can end right before this one, as far as no other arc is harmed."""
    candidate, last = record.units[unit.leftmost().place - 1], unit
    for _ in range(_MOST):
        if candidate.kind in _GOVERNING or candidate.place == unit.governor:
            yield candidate
        later = (other for other in candidate.right if other.place > last.place)
        if not 0 <= candidate.governor < candidate.place:
            return
        if any(other.relation != MODIFIER or not other.preposition for other in later):
            return
        candidate = record.units[candidate.governor]


def _shared(record: Record, unit: Unit, governors: list[Unit], own: str) -> Iterator[list[str]]:
    """The features of each governor that do not depend on the sort of phrase."""
    marks, verbs = unit.leftmost().marks, 0
    taken = record.units[unit.governor].kind
    for rank, above in enumerate(governors):
        kind, is_taken = above.kind, above.place == unit.governor
        is_last, its_marks = above is governors[-1], above.leftmost().marks
        distance = min((unit.leftmost().start - above.core.end).bit_length(), 5)
        yield [
            f"{kind} taken {is_taken} from {taken}, {unit.kind} {marks}",
            f"{own}: {kind} taken {is_taken}",
            f"{own}: {kind} rank {rank}, {marks}",
            f"{own}: {kind} {distance} away, past {verbs} verbs",
            f"{own}: {above.shape}",
            f"{own}: {above.lemma}",
            f"{own}: {kind} {above.sort}",
            f"{own}: {kind} as {above.relation} {above.preposition}, last {is_last}",
            f"{unit.kind} {marks}: {kind} after {its_marks}, {above.relation}, {rank > 0}",
            f"{unit.kind} {marks} to {record.marks_after(unit)}: {kind}, last {is_last}",
        ]
        verbs += kind in VERBAL


def _of_prepositional(record: Record, unit: Unit, governors: list[Unit]) -> Iterator[list[str]]:
    own = f"{unit.preposition} {unit.kind}"
    nearest = governors[0]
    shared = _shared(record, unit, governors, own)
    for above, features in zip(governors, shared, strict=True):
        kind = "verb" if above.kind in VERBAL else above.kind
        earlier = [other for other in above.right[:_MOST] if other.place < unit.place]
        is_repeated = any(other.preposition == unit.preposition for other in earlier)
        features += [
            f"{own} {unit.lemma}: {kind}",
            f"{own} {unit.lemma}: {above.lemma}",
            f"{own} {unit.sort}: {above.lemma}",
            f"{own} {unit.sort}: {kind} {above.sort}",
            f"{own} {unit.detail} {bool(unit.right)}: {kind}",
            f"{own}: {kind} has one {is_repeated}, and {len(earlier)} others",
            f"{own}: {kind} past {nearest.shape}, {above is nearest}",
        ]
        if kind == "verb":
            classes = record.grammar.verb_classes.get(above.lemma, ())
            features += [f"{own} {unit.sort}: verb {name}" for name in classes]
            features += [f"{own}: verb {name}" for name in classes]
        else:
            features.append(f"{own}: ends in {above.lemma[-4:]}")
        yield features


def _of_relative(record: Record, unit: Unit, governors: list[Unit]) -> Iterator[list[str]]:
    """An antecedent that is the clause's subject agrees with its verb, and suits it."""
    word = unit.left[-1]
    own = f"{word.preposition} {word.detail}"
    habits = record.words.habits(unit.lemma)
    role = "subject" if word.relation == SUBJECT else word.relation
    has_object = any(other.relation == OBJECT for other in unit.right)
    shown = {**word.nodes[0].features, **word.core.features}
    participle = unit.core.children[-1].features if unit.detail.endswith("passive") else {}
    for above, features in zip(governors, _shared(record, unit, governors, own), strict=True):
        stated, marks = above.core.features, word.marks
        is_plural = any(other.relation == CONJUNCT for other in above.right)
        number = "plural" if is_plural else stated.get("number")
        clashes = any(
            wanted.get(name, stated.get(name)) != stated.get(name)
            for wanted in (shown, participle)
            for name in ("gender", "number")
            if name in stated
        )
        features += [
            f"{role} of a {unit.agreement}: {above.kind} {number}",
            f"{role} of a {unit.agreement}, object {has_object}: {number} {above.type}",
            f"relative {bool(word.nodes[1:])}: clashes {clashes}",
            f"{role}, personal {habits.personal_subject}: {above.sort}",
            f"{role} of {unit.lemma}: {above.sort}",
            f"{role} of {unit.lemma}: {above.lemma}",
            f"relative {marks}: {above.shape}, {bool(above.right[:1] != [unit] and above.right)}",
            f"relative {marks}: {above.lemma}",
            f"{unit.core.features.get('mood')} {marks}: {above.determiner}",
        ]
        yield features
