"""Repeating a missing verb: in the record, as a predicate, and in the tree, as an empty slot."""

from collections.abc import Iterator
from itertools import pairwise

from msgspec.structs import replace

from pysupp.core.predicates import ASSERTED, MODAL, QUESTIONED, REPORTED, Argument, Predicate
from pysupp.core.records import text_of
from pysupp.resolution.arguments.control import controllers, understood
from pysupp.resolution.arguments.fillers import arguments_of
from pysupp.resolution.arguments.modality import place_under, under_verb
from pysupp.resolution.arguments.phrases import ROLES_IN_TREE
from pysupp.resolution.arguments.voice import predicate_of
from pysupp.resolution.drafting.draft import Draft
from pysupp.resolution.ellipsis.fragments import Fragment, FragmentFinder
from pysupp.resolution.ellipsis.modals import bare_modals
from pysupp.resolution.record.frames import Frame
from pysupp.resolution.record.functions import ADVMOD, LOOSE_PART, NSUBJ, OBL
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import VERB

_WITH_A_SIGN, _BY_PARALLEL, _ACROSS_SENTENCES = 0.85, 0.75, 0.75
"""Rough trust in a fragment that a word marks, in any other, and in an earlier sentence's verb."""


def find(record: Record, earlier: Record | None) -> list[Fragment]:
    """Find a sentence's fragments, and free their phrases of the arcs that they were given."""
    found = list(bare_modals(record, earlier))
    if _may_lack_a_verb(record):
        found += FragmentFinder(record, earlier).fragments()
    for fragment in found:
        owner = fragment.within or fragment.source.frame
        for phrase in fragment.phrases:
            is_below = any(above is owner.verb for above in record.ancestors(phrase.unit))
            record.lift(phrase.unit, owner.verb if is_below else None)
            phrase.unit.function = LOOSE_PART
    return found


def _may_lack_a_verb(record: Record) -> bool:
    """A quick look, which spares most sentences the long one."""
    usage, forms = record.usage, [token.form.lower() for token in record.tokens]
    last = max((x.verb.core.end for x in record.frames if x.verb.kind == VERB), default=0)
    if not last or not usage.gapping_joints.isdisjoint(forms[last:]):
        return True
    if not usage.interrogatives.isdisjoint(forms):
        return True
    pairs = pairwise(forms)
    return any(word in usage.ellipsis.polarity and not after[0].isalnum() for word, after in pairs)


def _confidence(fragment: Fragment, sentence: int) -> float:
    """The chance that the verb is missing: lower where the phrases that it mirrors are in doubt."""
    is_answer = fragment.source.frame.status == QUESTIONED
    trust = _WITH_A_SIGN if fragment.polarity or fragment.within or is_answer else _BY_PARALLEL
    if fragment.source.record.sentence.number != sentence and not is_answer:
        trust *= _ACROSS_SENTENCES
    arguments = fragment.source.frame.arguments
    return trust * min((x.confidence for x in arguments if _is_replaced(x, fragment)), default=1)


def repeated(record: Record, fragment: Fragment) -> Predicate:
    """The source's predicate, with the remnants in place of the slots that they mirror."""
    there, source = fragment.source.record, fragment.source.frame
    number = None if there is record else there.sentence.number
    shared = [
        replace(
            each, is_understood=True, sentence=number if each.sentence is None else each.sentence
        )
        for each in source.arguments
        if not _is_replaced(each, fragment)
    ]
    frame = replace(source, arguments=[*shared, *_own_arguments(record, fragment)])
    if fragment.polarity:
        frame.negated = fragment.polarity in record.grammar.negation.adverbs
    if within := fragment.within:
        _place_within(record, frame, within, is_question=bool(fragment.remnants))
    elif record.has_question:
        frame.status = QUESTIONED
    elif source.status == QUESTIONED:  # An answer.
        frame.status = MODAL if frame.modal else ASSERTED
    if frame.status == ASSERTED and record.is_quoted(fragment.gap - 1):
        frame.status = REPORTED
    predicate, chance = predicate_of(there, frame), _confidence(fragment, record.sentence.number)
    return replace(
        predicate,
        start=fragment.gap,
        end=fragment.gap,
        opening=fragment.gap,
        arguments=tuple(
            replace(each, confidence=round(chance * each.confidence, 2))
            for each in predicate.arguments
        ),
        repeated=text_of(there.tokens[predicate.start : predicate.end]),
    )


def _is_replaced(argument: Argument, fragment: Fragment) -> bool:
    """Whether a remnant takes an argument's place. A bare modal brings its own subject."""
    if not fragment.remnants:
        return argument.relation == NSUBJ
    return any(
        (correlate and correlate.start <= argument.head < correlate.end)
        or (function == argument.relation and function not in (OBL, ADVMOD))
        for _, function, correlate in fragment.remnants
    )


def _own_arguments(record: Record, fragment: Fragment) -> Iterator[Argument]:
    functions = {remnant.phrase.unit: remnant.function for remnant in fragment.remnants}
    for phrase, function, _ in fragment.remnants:
        phrase.unit.confidence = 1.0
        for argument in arguments_of(record, phrase.unit, function):
            if phrase.start > argument.head:  # The second half of a chunk.
                yield replace(argument, start=phrase.start, head=phrase.end - 1)
            else:
                yield replace(argument, end=min(argument.end, phrase.end))
    for phrase in fragment.phrases:
        if phrase.preposition and phrase.unit not in functions:
            yield from arguments_of(record, phrase.unit, OBL)


def _place_within(record: Record, frame: Frame, within: Frame, is_question: bool) -> None:
    frame.modal, frame.negated = None, False
    if is_question:
        frame.under, frame.status = within.lemma, QUESTIONED
        return
    frame.arguments += understood(controllers(within, NSUBJ))
    place_under(frame, within, record.grammar.modals)
    frame.status = MODAL if frame.modal else under_verb(record, frame, within)


def fill(draft: Draft, fragment: Fragment) -> None:
    """Give a fragment its link, and its clause in the tree."""
    source = fragment.source
    drafts = (x for x in draft.recent() if x.number == source.record.sentence.number)
    there = next(drafts, None)
    clause = there and there.clause_at(source.frame.verb.core.start)
    within = draft.clause_at(fragment.within.verb.core.start) if fragment.within else None
    token = _token(fragment)
    if there and clause and not draft.has_link("verb-ellipsis", token):
        remnants = {
            x.phrase.start: (x.phrase, ROLES_IN_TREE.get(x.function)) for x in fragment.remnants
        }
        parts = {x.start: (x, None) for x in fragment.phrases} | remnants
        spans = [(x.start, x.end, role) for _, (x, role) in sorted(parts.items())]
        why = fragment.why.format(there.form(clause.verb.end - 1))
        chance = round(_confidence(fragment, draft.number), 2)
        draft.fill_verb(
            fragment.gap,
            (there, clause),
            spans,
            token=token,
            why=why,
            within=within,
            confidence=chance,
        )


def _token(fragment: Fragment) -> int:
    """The word that bears the link: the head of the first remnant, or a bare modal's subject."""
    if fragment.remnants:
        return fragment.remnants[0].phrase.unit.position
    assert fragment.within is not None
    subject = fragment.within.phrase(NSUBJ)
    return subject.position if subject else fragment.within.verb.core.end - 1
