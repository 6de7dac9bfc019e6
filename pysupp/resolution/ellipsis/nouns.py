"""Filling in a missing noun with the earlier one whose phrase is most parallel to its own."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from pysupp.resolution.drafting.draft import Draft
from pysupp.resolution.drafting.mentions import Mention
from pysupp.resolution.ellipsis.noun_gaps import (
    DEMONSTRATIVE,
    QUANTITY,
    Gap,
    gap_of,
    modifiers_of,
)
from pysupp.resolution.record.categories import APPOSITION, CONJUNCT
from pysupp.resolution.record.functions import ATTRIBUTE, NSUBJ, OBJ
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import ADJECTIVE, NOUN, RELATIVE, VERBAL, Unit

NOUNS = 20
"""How many nouns back a missing one is looked for, in this sentence and the one before."""
STRONG, LEAD = 12, 4
"""The weight that is enough to fill a gap, and the lead that weaker reasons need over a rival."""
CONFIDENCE_IF_STRONG, CONFIDENCE = 0.9, 0.7
"""Rough trust in a noun that has no rival: with one strong reason, and with several weak ones."""

_ALIKE = "has a modifier of the same kind"


class _Noun(NamedTuple):
    """A noun unit, with the record of its sentence."""

    record: Record
    unit: Unit

    @property
    def function(self) -> str:
        return self.record.first_conjunct(self.head).function

    @property
    def head(self) -> Unit:
        """The unit whose arc is the phrase's own. In *la que vimos* that is the verb."""
        is_relative = self.unit.kind == RELATIVE
        return (self.record.governor(self.unit) if is_relative else None) or self.unit

    @property
    def verb(self) -> Unit | None:
        """The verb whose argument it is."""
        above = self.record.above(self.head)
        return above if above and above.kind in VERBAL else None

    def feature(self, name: str) -> str | None:
        unit, bearer = self.unit, self.unit.core
        if unit.kind == RELATIVE:
            bearer = unit.nodes[0]
        elif unit.core.start == unit.core.end:  # The article is part of the preposition.
            bearer = unit.prepositions[0]
        return bearer.features.get(name)

    def agrees(self, other: "_Noun", name: str) -> bool:
        values = self.feature(name), other.feature(name)
        return None in values or values[0] == values[1]


class _Option(NamedTuple):
    score: float
    reasons: dict[str, int]
    noun: _Noun


def fill(draft: Draft, record: Record, earlier: Record | None) -> None:
    """Give each phrase that lacks its noun that noun, where an earlier one clearly fits."""
    for unit in record.units:
        if unit.kind in (NOUN, RELATIVE) and (gap := gap_of(record, unit)):
            phrase = _mention(draft, _Noun(record, unit))
            places = range(unit.start - 1, unit.position + 1)
            if phrase and not any(draft.has_link("noun-ellipsis", at) for at in places):
                _fill(draft, phrase, _Noun(record, unit), gap, earlier)


def _fill(draft: Draft, phrase: Mention, own: _Noun, gap: Gap, earlier: Record | None) -> None:
    options, clashes = [], []
    for distance, noun in enumerate(islice(_earlier_nouns(own, gap, earlier), NOUNS)):
        if not own.agrees(noun, "gender"):
            clashes.append(noun)
        elif noun.unit.lemma != own.unit.lemma:
            reasons = dict(_parallels(own, gap, noun))
            remoteness = distance / 2 + (0 if noun.record is own.record else 2)
            options.append(_Option(sum(reasons.values()) - remoteness, reasons, noun))
    options.sort(key=lambda option: -option.score)
    confidence = _confidence(own, gap, options) if options else None
    if confidence and (source := _mention(draft, options[0].noun)):
        why = []
        if clash := clashes and _mention(draft, clashes[0]):
            why.append(f"It is {own.feature('gender')}, so its noun is not that of “{clash.text}”.")
        grounds = " and ".join(list(options[0].reasons)[:2]) or "is the only one near"
        why.append(f"It lacks a noun, and “{source.text}” {grounds}.")
        draft.fill_noun(phrase, source, why=why, confidence=round(confidence * _share(options), 2))


def _share(options: list[_Option]) -> float:
    """The best noun's share of the chances. A ``LEAD`` makes it ten times as likely as a rival."""
    best = options[0]
    odds = [10 ** ((option.score - best.score) / LEAD) for option in options]
    own = (
        x
        for x, each in zip(odds, options, strict=True)
        if each.noun.unit.lemma == best.noun.unit.lemma
    )
    return float(sum(own) / sum(odds))


def _confidence(own: _Noun, gap: Gap, options: list[_Option]) -> float | None:
    """How sure the best option is, or None if it is not sure enough."""
    score, reasons, best = options[0]
    if max(reasons.values(), default=0) >= STRONG:
        return CONFIDENCE_IF_STRONG
    rival = next((x for x in options if x.noun.unit.lemma != best.unit.lemma), None)
    is_alike = _ALIKE in reasons
    is_parallel = is_alike and (gap.is_sure or sum(reasons.values()) >= STRONG)
    if is_parallel and (rival is None or score - rival.score >= LEAD):
        return CONFIDENCE
    is_here = best.record is own.record
    is_answer = gap.remnant == QUANTITY and not own.record.frames
    is_called_for = gap.is_sure or is_answer or (is_alike and (is_here or gap.remnant != ADJECTIVE))
    is_argument = best.verb is not None or best.record.above(best.unit) is None
    is_only = rival is None and is_argument
    return CONFIDENCE if is_only and (is_called_for or _picks_from(own, gap, best)) else None


def _earlier_nouns(own: _Noun, gap: Gap, earlier: Record | None) -> Iterator[_Noun]:
    """The common nouns before a gap, the nearest first."""
    record, unit = own
    rows = [(record, record.units[: unit.place])]
    is_degree = bool(record.frames) and record.form(unit.position) in record.usage.ellipsis.degrees
    if earlier and not is_degree:
        rows.append((earlier, earlier.units))
    for there, units in rows:
        for noun in (_Noun(there, x) for x in reversed(units) if x.kind == NOUN):
            # A later sentence counts only what an earlier one was about.
            is_aside = there is not record and gap.remnant == QUANTITY and noun.unit.preposition
            # With no contrast, as in "estas casas... éstas", a demonstrative is a pronoun.
            is_same = gap.remnant == DEMONSTRATIVE and there.lemma(noun.unit.start) == unit.lemma
            if noun.unit.type == "common" and not is_aside and not is_same:
                yield noun


def _parallels(own: _Noun, gap: Gap, noun: _Noun) -> Iterator[tuple[str, int]]:
    """What speaks for a noun, the weightiest first, each with its weight."""
    is_alike = gap.remnant in modifiers_of(*noun)
    if noun.record is own.record:
        yield from _beside(own, gap, noun, is_alike)
    has_role = (noun.function, noun.unit.preposition) == (own.function, own.unit.preposition)
    verb, other = own.verb, noun.verb
    is_repeated = verb and other and verb is not other and verb.lemma == other.lemma
    if is_repeated and own.function != ATTRIBUTE and (is_alike or (has_role and gap.is_sure)):
        yield "goes with the same verb", 12
    if is_alike:
        yield _ALIKE, 6
    if has_role and (own.verb or own.unit.type != "common"):
        yield "has the same role", 4
    if own.agrees(noun, "number"):
        yield "has the same number", 2
    if noun.verb:
        yield "is inside no other phrase", 1


def _beside(own: _Noun, gap: Gap, noun: _Noun, is_alike: bool) -> Iterator[tuple[str, int]]:
    """The strong parallels, with a noun to which the phrase is tied in its own sentence."""
    record, unit = own
    # A phrase that could be whole is taken to lack a noun only if its model is built alike.
    may_lack = gap.is_sure or is_alike or gap.remnant == RELATIVE
    may_define = gap.remnant not in (QUANTITY, DEMONSTRATIVE) and unit.type != "common"
    if may_define and own.agrees(noun, "number"):
        is_equated = own.function == ATTRIBUTE and noun.function == NSUBJ
        if is_equated and own.verb and own.verb is noun.verb:
            yield f"is the subject of “{own.verb.lemma}”", 16
        if unit.relation == APPOSITION and unit.governor == noun.unit.place:
            yield "is what it stands in apposition to", 12
    if may_lack and record.form(unit.start - 1) in record.usage.ellipsis.comparing:
        is_example = noun.unit.determiner != "article" and noun.unit.core.end == unit.start - 1
        if gap.is_sure and is_example:  # Un local amplio como el de Ana.
            yield "is what it is an example of", 14
        elif noun.verb and (gap.is_sure or own.function != NSUBJ):
            is_than = record.form(unit.start - 1) == record.usage.complementizer
            yield "is what it is compared with", 12 if is_than and is_alike else 4
    is_conjunct = unit.relation == CONJUNCT and noun.unit in record.first_conjunct(unit).conjuncts()
    is_counted = (
        gap.remnant == QUANTITY and is_alike and unit.marks in record.usage.ellipsis.listing
    )
    if may_lack and is_conjunct:
        yield "is the conjunct before", 12
    elif is_counted:
        yield "is counted in the same way, just before", 6


def _picks_from(own: _Noun, gap: Gap, noun: _Noun) -> bool:
    """As in *tenía dos barcas y vendió la grande*, and in *perdí el billete y compré otro*."""
    if noun.function != OBJ or own.function not in (NSUBJ, OBJ):
        return False
    if gap.remnant == QUANTITY:
        return own.function == OBJ
    is_member = (own.feature("number"), noun.feature("number")) == ("singular", "plural")
    return gap.remnant == ADJECTIVE and is_member and QUANTITY in modifiers_of(*noun)


def _mention(draft: Draft, noun: _Noun) -> Mention | None:
    """The smallest mention that a unit heads, in the draft of its sentence."""
    drafts = (each for each in draft.recent() if each.number == noun.record.sentence.number)
    found = [x for each in drafts for x in each.mentions if x.node.start <= noun.unit.start]
    is_empty = noun.unit.core.start == noun.unit.core.end
    head = noun.unit.start if is_empty or noun.unit.kind == RELATIVE else noun.unit.position
    return next((x for x in reversed(found) if x.position == head and x.node.children), None)
