"""What the items of a list take from the verb before its colon.

In *El titular deberá: a) guardar las facturas; b) pagar la tasa*, both items have its subject and
its modal. So they do if each is on a line of its own, and thus a sentence of its own.
"""

from collections.abc import Iterator
from typing import NamedTuple

from msgspec.structs import replace

from pysupp.core.predicates import ASSERTED, MODAL, Argument, Predicate
from pysupp.core.records import text_of
from pysupp.resolution.arguments.control import controllers, controlling_function, understood
from pysupp.resolution.arguments.fillers import arguments_of
from pysupp.resolution.arguments.modality import place_under, under_verb
from pysupp.resolution.arguments.voice import predicate_of
from pysupp.resolution.record.frames import Frame
from pysupp.resolution.record.functions import ATTRIBUTE, NSUBJ, OBJ, OBL
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import ADJECTIVE, NONFINITE, NOUN, TOP, Unit

_FARTHEST = 2  # So many sentences that are no items may stand between two items.
_CONFIDENCE = 0.8  # A guess. No treebank of ours has lists.


class Heading(NamedTuple):
    """The clause that ends in a colon."""

    record: Record
    frame: Frame


Items = dict[Unit, Heading]
"""The head of each item in a sentence, with the heading of its list."""


class Lists:
    """Follows the lists of one document."""

    def __init__(self) -> None:
        self._heading: Heading | None = None
        self._last_sentence = 0

    def items(self, record: Record) -> Items:
        """Find the head of each item in a sentence, and free it of the arcs that it was given."""
        number, found = record.sentence.number, {}
        if number - self._last_sentence > _FARTHEST + 1:
            self._heading = None
        for unit in record.units:
            if ":" in unit.marks:
                self._heading = _heading_before(record, unit.place)
            if self._heading and self._opens_item(record, unit):
                found[_freed(record, unit)] = self._heading
                self._last_sentence = number
        if record.form(len(record.tokens) - 1) == ":":
            self._heading, self._last_sentence = _heading_before(record, len(record.units)), number
        elif record.units and not found and self._heading and self._heading.record is record:
            self._heading = None
        return found

    def _opens_item(self, record: Record, unit: Unit) -> bool:
        """Without a marker, only an infinitive after a colon, a semicolon or a dash opens one."""
        if unit.opens_item:
            return True
        is_next = unit.place == 0 and record.sentence.number == self._last_sentence + 1
        is_infinitive = unit.core.features.get("mood") == "infinitive" and not unit.preposition
        return is_infinitive and (is_next or unit.marks.startswith((":", ";")))


def inherit(record: Record, item: Frame, heading: Heading) -> None:
    """Make an item that is an infinitive the complement of the heading's verb."""
    governing = heading.frame
    if item.verb.kind != NONFINITE:
        return
    place_under(item, governing, record.grammar.modals)
    own = MODAL if item.modal else under_verb(record, item, governing)
    item.status = governing.status if own == ASSERTED else own
    if not item.argument(NSUBJ):
        attribute = governing.phrase(ATTRIBUTE)
        is_described = attribute is not None and attribute.kind == ADJECTIVE  # Está obligado a:
        function = NSUBJ if is_described else controlling_function(record, governing, None)
        subjects = controllers(governing, function)
        item.arguments += _from(heading, record, understood(subjects))


def repeat_for(record: Record, item: Unit, heading: Heading) -> None:
    """Make an item that is a noun phrase an argument of the heading's verb."""
    governing = heading.frame
    if item.kind != NOUN or (function := _open_function(heading, item)) is None:
        return
    item.confidence = _CONFIDENCE
    own = list(arguments_of(record, item, function))
    if heading.record is record:
        governing.arguments += own
        return
    shared = [replace(each, is_understood=True) for each in governing.arguments]
    repeated = predicate_of(heading.record, replace(governing, arguments=shared + own))
    record.repeated.append(_as_repeated(repeated, record, item, heading))


def _as_repeated(predicate: Predicate, record: Record, item: Unit, heading: Heading) -> Predicate:
    arguments = [
        moved
        for each in predicate.arguments
        for moved in (_from(heading, record, [each]) if each.is_understood else [each])
    ]
    text = text_of(heading.record.tokens[predicate.start : predicate.end])
    at = item.opening
    return replace(
        predicate, start=at, end=at, opening=at, arguments=tuple(arguments), repeated=text
    )


def _open_function(heading: Heading, item: Unit) -> str | None:
    """The function that a heading leaves for its items. None if they spell out a phrase of it."""
    frame, record = heading.frame, heading.record
    if item.preposition:
        return OBL
    if not frame.phrase(NSUBJ) and frame.features.get("number") == "plural":
        return NSUBJ
    lacks_object = not frame.phrase(OBJ) and not record.is_a(frame, "linking")
    return OBJ if lacks_object else None


def _from(heading: Heading, record: Record, arguments: list[Argument]) -> Iterator[Argument]:
    """Arguments of the heading, with the number of its sentence if that is an earlier one."""
    number = None if heading.record is record else heading.record.sentence.number
    for argument in arguments:
        yield replace(argument, sentence=number) if argument.sentence is None else argument


def _heading_before(record: Record, place: int) -> Heading | None:
    """The last verb before a colon that is in no subordinate clause of its own."""
    frames = [frame for frame in record.frames if frame.verb.place < place]
    if frames and frames[-1].verb.place == place - 1:
        return Heading(record, frames[-1])
    main = [frame for frame in frames if record.clause_kind(frame.verb) == "main"]
    return Heading(record, (main or frames)[-1]) if frames else None


def _freed(record: Record, first: Unit) -> Unit:
    """The head of the phrase that a unit opens, once it hangs from nothing."""
    head = first
    while (above := record.governor(head)) and above.leftmost() is first:
        head = above
    if first.kind == NONFINITE:
        head = first
    if head.governor != TOP:
        record.lift(head, None)
    return head
