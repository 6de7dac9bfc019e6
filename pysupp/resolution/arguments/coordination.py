"""What coordinated verbs share: a subject, an object, and the modal of the first."""

from pysupp.core.predicates import OBJECT
from pysupp.resolution.arguments.control import controllers, understood
from pysupp.resolution.record.frames import Frame
from pysupp.resolution.record.functions import NSUBJ, OBJ
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import NONFINITE


def share_with_conjunct(record: Record, frame: Frame) -> None:
    """Let a verb and the conjunct before it give each other what one of them lacks."""
    previous = record.previous(frame.verb)
    if previous is None:
        return
    if frame.verb.kind == NONFINITE:  # Debe pagar la tasa y guardar el recibo.
        frame.modal = frame.modal or previous.modal
        if frame.features.get("mood") == "participle":  # It was sold and shipped.
            frame.is_passive = previous.is_passive
        if frame.verb.marks in record.grammar.negation.shared_by:  # She did not eat or sleep.
            frame.negated = frame.negated or previous.negated
    if not frame.argument(NSUBJ) and not frame.is_impersonal and _agree(record, previous, frame):
        frame.arguments += understood(controllers(previous, NSUBJ))
    if _shares_object(record, previous, frame):
        previous.arguments += understood(controllers(frame, OBJ), OBJ, OBJECT)


def _agree(record: Record, previous: Frame, frame: Frame) -> bool:
    """Where no subject is dropped, a verb that lacks one can only share it."""
    must_share = frame.verb.kind == NONFINITE or not record.usage.drops_subjects
    return must_share or frame.verb.agreement == previous.verb.agreement


def _shares_object(record: Record, previous: Frame, frame: Frame) -> bool:
    """As *compró* does in *compró y vendió la casa*, but not *llegó* in *llegó y vio la casa*."""
    is_adjacent = frame.verb.place == previous.verb.place + 1 and frame.verb.marks.isalpha()
    if not is_adjacent or previous.clitics or previous.is_passive or previous.argument(OBJ):
        return False
    return record.is_transitive(previous)
