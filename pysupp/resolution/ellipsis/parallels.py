"""Which slot of an earlier clause a remnant mirrors."""

from collections.abc import Sequence
from typing import NamedTuple

from pysupp.resolution.analysis.draft import Draft
from pysupp.resolution.analysis.mentions import Clause
from pysupp.resolution.ellipsis.pieces import (
    ADJECTIVE,
    ADVERB,
    NOUN,
    PHRASES,
    STOP,
    SUBORDINATOR,
    VERB,
    Piece,
)

_LONGEST = 8  # The pieces on each side of a verb that are taken for its own.
_BEINGS = ("person", "name", "group", "animal")


class Source(NamedTuple):
    """A clause whose verb may be repeated, with the phrases before and after that verb."""

    draft: Draft
    clause: Clause
    before: list[Piece]
    after: list[Piece]

    @property
    def subject(self) -> Piece | None:
        at = self.clause.subject.position if self.clause.subject else None
        return next((p for p in (*self.before, *self.after) if p.head == at), None)

    @property
    def complements(self) -> list[Piece]:
        subject = self.subject
        return [piece for piece in self.after if piece is not subject]


def source_of(draft: Draft, clause: Clause, row: Sequence[Piece]) -> Source:
    """``row`` holds the pieces of its sentence, as far as any remnants."""
    at = next((n for n, piece in enumerate(row) if piece.end > clause.verb.start), 0)
    sides = []
    for side in (row[max(at - _LONGEST, 0) : at][::-1], row[at + 1 : at + 1 + _LONGEST]):
        ends = (n for n, piece in enumerate(side) if piece.kind in (VERB, STOP, SUBORDINATOR))
        sides.append([piece for piece in side[: next(ends, None)] if piece.kind in PHRASES])
    return Source(draft, clause, sides[0][::-1], sides[1])


def role_alone(remnant: Piece, source: Source) -> str | None:
    """The role of a single remnant: ``subject``, ``object``, "" for another, or None for none."""
    is_dative = remnant.preposition == source.draft.usage.prepositions.dative
    if is_dative and source.clause.has_object_clitic:
        return ""
    if remnant.preposition or remnant.kind != NOUN:
        has_twin = remnant.kind == ADVERB or twin(remnant, source.complements + source.before)
        return "" if has_twin else None
    rival = twin(remnant, source.complements)
    if _is_nominative(remnant) or (_is_being(remnant) and not rival):
        return "subject"
    subject = source.subject
    if subject and rival:
        # A name may be a thing's, as in "leyó Niebla, pero no Marianela".
        if _is_being(subject) != _is_being(rival):
            return "subject" if _is_being(remnant) == _is_being(subject) else "object"
        return "object" if remnant.sort == rival.sort else "subject"
    return "object" if rival else "subject" if subject else None


def roles_of_pair(
    first: Piece, second: Piece, has_comma: bool, source: Source, is_listed: bool
) -> tuple[str, str] | None:
    """Those of two remnants, if they mirror two slots in order.

    ``is_listed`` says that the first could simply go on from the last phrase of the source.
    """
    complements, subject = source.complements, source.subject
    other = twin(second, complements)
    role = "object" if not second.preposition and second.kind != ADVERB else ""
    if first.kind == NOUN and not first.preposition:
        if _is_nominative(first):
            return ("subject", role) if complements else None
        last = complements[-1] if complements else None
        is_twin = last is other and second.preposition
        goes_on = is_listed and last is not None and _is_alike(first, last) and not is_twin
        if has_comma and second.preposition and not is_listed and _mirrors_subject(first, subject):
            return "subject", role  # Unos vinieron, pero otros, por pereza.
        if other and not goes_on and _mirrors_subject(first, subject):
            return ("subject", role) if _is_apart(first, second, has_comma, other) else None
    if other is None and subject in source.after and (other := twin(second, source.after)):
        role = "subject"  # A Ana le gusta el té, y a Luis el café.
    slots = source.before + source.after
    one = twin(first, [piece for piece in slots if piece is not subject])
    if not one or not other or one.start >= other.start or first.kind == ADJECTIVE:
        return None
    is_fronted, is_last = one in source.before, slots[-2:] == [one, other]
    is_same = _is_alike(first, one) and _is_alike(second, other)
    if (is_fronted and (has_comma or is_same)) or (is_last and is_same and second.preposition):
        return "object" if first.kind == NOUN and not first.preposition else "", role
    return None


def twin(remnant: Piece, slots: Sequence[Piece]) -> Piece | None:
    """The slot that has its preposition and its kind, and if possible its sort."""
    found = [
        slot
        for slot in slots
        if slot.preposition == remnant.preposition
        and (
            slot.kind == remnant.kind
            or (remnant.kind, slot.sort) == (ADJECTIVE, "bare")
            or remnant.preposition
        )
    ]
    return next((slot for slot in found if slot.sort == remnant.sort), found[0] if found else None)


def is_boundary(row: Sequence[Piece], at: int, *kinds: str) -> bool:
    """Whether a fragment may end before this piece."""
    return at >= len(row) or row[at].kind in (STOP, *kinds)


def _mirrors_subject(remnant: Piece, subject: Piece | None) -> bool:
    if remnant.sort == "bare":
        return False
    if subject is None or _is_being(subject):
        return _is_being(remnant) or (subject is not None and remnant.sort in ("indefinite", ""))
    return remnant.sort == subject.sort or "" in (remnant.sort, subject.sort)


def _is_apart(first: Piece, second: Piece, has_comma: bool, other: Piece) -> bool:
    """Whether the second is no apposition or modifier of the first."""
    if second.preposition:
        return has_comma or _is_being(first) or second.sort == other.sort
    is_title = _is_being(first) and _is_being(second) and not _is_being(other)
    if is_title or (first.sort, second.sort) == ("definite", "name"):
        return False
    return has_comma or first.sort == "name" or second.sort == other.sort != "bare"


def _is_alike(one: Piece, other: Piece) -> bool:
    is_same_class = one.sort == "bare" or _is_being(one) == _is_being(other)
    return one.kind == other.kind and one.sort == other.sort and is_same_class


def _is_being(piece: Piece) -> bool:
    return piece.sort == "pronoun" or piece.noun_class in _BEINGS


def _is_nominative(piece: Piece) -> bool:
    return piece.sort == "pronoun" and not piece.preposition
