"""A missing verb: gapping, stripping, sluicing, short answers, and the complement of a modal."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from pysupp.resolution.analysis.draft import Draft
from pysupp.resolution.analysis.mentions import Clause
from pysupp.resolution.ellipsis.parallels import (
    Source,
    is_boundary,
    role_alone,
    roles_of_pair,
    source_of,
    twin,
)
from pysupp.resolution.ellipsis.pieces import (
    ADVERB,
    COMMA,
    JOINT,
    MARK,
    NONFINITE,
    NOUN,
    PHRASES,
    POLARITY,
    QUESTION,
    STOP,
    SUBORDINATOR,
    VERB,
    Piece,
    pieces,
)

LONGEST = 6
"""The most pieces that a fragment may have."""

_TENSED = ("main", "complement", "adjunct", "relative")


class _Fragment(NamedTuple):
    remnants: list[tuple[Piece, str]]
    gap: int
    why: str
    """With a place for the verb."""
    end: int
    """The place of the piece after it."""


def fill(draft: Draft) -> None:
    _fill_modals(draft)
    if not _may_lack_a_verb(draft):
        return
    row, at, resumed = pieces(draft), 0, None
    while at < len(row):
        opener = row[at - 1].kind if at else STOP
        if opener == VERB or row[at].kind == QUESTION:
            _fill_sluice(draft, row, at)
        elif opener in (STOP, COMMA, JOINT, SUBORDINATOR) and row[at].kind in (*PHRASES, POLARITY):
            source = resumed or _source(draft, row, at)
            if source and (found := _fragment(draft, row, at, source, bool(resumed))):
                _fill(draft, row, at, found, source)
                at, resumed = found.end, source
                continue
        resumed = None if row[at].kind == VERB else resumed
        at += 1


def _may_lack_a_verb(draft: Draft) -> bool:
    """A quick look, which spares most sentences the long one."""
    usage, forms = draft.usage, [token.form.lower() for token in draft.tokens]
    last = max((c.verb.end for c in draft.clauses if c.kind in _TENSED), default=0)
    if not last or not usage.gapping_joints.isdisjoint(forms[last:]):
        return True
    if not usage.interrogatives.isdisjoint(forms):
        return True
    pairs = pairwise(forms)
    return any(word in usage.ellipsis.polarity and not after[0].isalnum() for word, after in pairs)


def _fill(draft: Draft, row: Sequence[Piece], at: int, found: _Fragment, source: Source) -> None:
    token, verb = found.remnants[0][0].head, source.clause.verb
    if not draft.has_link("verb-ellipsis", token):
        roles = {piece.start: role or None for piece, role in found.remnants}
        remnants = [(p.start, p.end, roles.get(p.start)) for p in row[at : found.end]]
        why = found.why.format(source.draft.form(verb.end - 1))
        draft.fill_verb(found.gap, source[:2], remnants, token=token, why=why)


def _source(draft: Draft, row: Sequence[Piece], at: int) -> Source | None:
    """The clause that a fragment would repeat: the last before it that says something."""
    if not at and _opens_with_a_clause(row):
        return None
    start = row[at].start
    if row[at - 1].kind == SUBORDINATOR and at:  # In "pero no sé si Ana también", not "sé".
        start = next((p.start for p in reversed(row[:at]) if p.kind in (JOINT, STOP)), 0)
    if clause := _last_clause(draft, start):
        return source_of(draft, clause, [piece for piece in row[:at] if piece.start < start])
    before = draft.previous
    is_first = not any(
        piece.kind in PHRASES and piece.start < start for piece in row[: at - 1] if at
    )
    if (
        before
        and is_first
        and (clause := _asked(before) or _last_clause(before, len(before.tokens)))
    ):
        return source_of(before, clause, pieces(before))
    return None


def _opens_with_a_clause(row: Sequence[Piece]) -> bool:
    """As most sentences do, which spares a look at the one before."""
    first = next((piece.kind for piece in row if piece.kind in (STOP, VERB)), STOP)
    return first == VERB and all(piece.kind != POLARITY for piece in row[:3])


def _last_clause(draft: Draft, end: int) -> Clause | None:
    tensed = [c for c in draft.clauses if c.kind in _TENSED and c.verb.start < c.verb.end <= end]
    asserted = [clause for clause in tensed if clause.kind != "relative"]
    return max(asserted or tensed, key=lambda clause: clause.verb.start, default=None)


def _asked(draft: Draft) -> Clause | None:
    """The clause of a question that has an interrogative word."""
    forms = list(map(draft.form, range(len(draft.tokens))))
    word = next((at for at, form in enumerate(forms) if form in draft.usage.interrogatives), None)
    if word is None or "?" not in forms[word:]:
        return None
    later = [
        c for c in draft.clauses if c.kind in _TENSED and c.verb.children and c.verb.start > word
    ]
    is_bridge = len(later) > 1 and later[0].word in draft.usage.verbs.bridging
    return sorted(later, key=lambda clause: clause.verb.start)[is_bridge] if later else None


def _fragment(
    draft: Draft, row: Sequence[Piece], at: int, source: Source, follows_one: bool
) -> _Fragment | None:
    may_gap = follows_one or _is_near(row, at, source) or source.draft is not draft
    return (
        _stripped(draft, row, at, source)
        or (_gapped(draft, row, at, source, follows_one) if may_gap else None)
        or _answer(draft, row, at, source)
    )


def _is_near(row: Sequence[Piece], at: int, source: Source) -> bool:
    """After a long or broken clause, a fragment may be too many other things."""
    since = [p.kind for p in row[: max(at - 1, 0)] if p.start >= source.clause.verb.end]
    if row[at - 1].kind == SUBORDINATOR and JOINT in since:
        since = since[: since.index(JOINT)]
    return len(since) <= LONGEST and all(kind in (*PHRASES, POLARITY) for kind in since[:-1])


def _stripped(draft: Draft, row: Sequence[Piece], at: int, source: Source) -> _Fragment | None:
    """One phrase and a word such as *también*: *y yo también*, *pero no con Luis*."""
    leads = row[at].kind == POLARITY
    place = at + leads
    if place >= len(row) or row[place].kind not in PHRASES:
        return None
    remnant, end = row[place], place + 1
    if leads:
        known, joint = draft.usage.ellipsis, draft.form(row[at - 1].start) if at else ""
        if draft.form(remnant.start) in known.limiting or not is_boundary(row, end):
            return None
        if at and (joint not in known.stripping_joints or not _is_near(row, at, source)):
            return None
    else:
        end += end + 1 < len(row) and (row[end].kind, row[end + 1].kind) == (COMMA, POLARITY)
        if end >= len(row) or row[end].kind != POLARITY:
            return None
        end += 1
        if not is_boundary(row, end, JOINT, COMMA) or _goes_on(row, end):
            return None
    pronoun = draft.usage.pronouns.get(draft.form(remnant.head))
    if pronoun and pronoun.sort == "neuter" and not remnant.preposition:  # As in "eso sí".
        return None
    if leads and remnant.kind == ADVERB and not twin(remnant, source.after + source.before):
        return None
    if (role := role_alone(remnant, source)) is None:
        return None
    word = draft.form(row[at if leads else end - 1].start)
    gap = row[end - 1].end if not leads or role == "subject" else remnant.start
    why = f"It stands alone with “{word}”, and mirrors a slot of “{{}}”."
    return _Fragment([(remnant, role)], gap, why, end)


def _goes_on(row: Sequence[Piece], at: int) -> bool:
    """Whether a verb follows a comma directly, and so may be the fragment's own."""
    return [piece.kind for piece in row[at : at + 2]] == [COMMA, VERB]


def _gapped(
    draft: Draft, row: Sequence[Piece], at: int, source: Source, follows_one: bool
) -> _Fragment | None:
    """Two phrases that mirror two slots: *Ana bebe té y Luis, café.*"""
    has_comma = at + 1 < len(row) and row[at + 1].kind == COMMA
    place = at + 1 + has_comma
    if place >= len(row) or row[at].kind not in PHRASES or row[place].kind not in PHRASES:
        return None
    end = place + 1
    while end < min(len(row), at + LONGEST) and row[end].kind in PHRASES:
        end += 1
    opener = draft.form(row[at - 1].start) if at else ""
    rest = [piece.kind for piece in row[end : end + 2 * LONGEST]]
    is_series = VERB not in rest and rest[:1] in ([COMMA], [JOINT]) and len(rest) > 3
    is_reported = at > 1 and (row[at - 2].kind, row[at - 1].kind) == (VERB, SUBORDINATOR)
    if not (is_boundary(row, end) or is_series):
        return None
    if at and opener not in draft.usage.gapping_joints and not is_reported:
        return None
    if has_comma and (is_series or opener == ",") and not row[place].preposition:
        return None  # It is more likely a list.
    if has_comma and opener == "," and not (is_series or follows_one):
        return None  # It is more likely an apposition.
    if not at and (is_series or any(piece.kind == VERB for piece in row)):
        return None
    is_listed = source.draft is draft and opener in draft.usage.ellipsis.listing
    roles = roles_of_pair(row[at], row[place], has_comma, source, is_listed)
    if roles is None or ((opener == "," or is_reported) and roles[0] != "subject"):
        return None
    why = "Its two parts mirror two slots of “{}”."
    return _Fragment([(row[at], roles[0]), (row[place], roles[1])], row[place].start, why, end)


def _answer(draft: Draft, row: Sequence[Piece], at: int, source: Source) -> _Fragment | None:
    """A phrase alone after a question: *¿Quién vino? Pedro.*"""
    asking, remnant = source.draft, row[at]
    if asking is draft or remnant.kind not in PHRASES:
        return None
    end = next((n for n in range(at, len(row)) if row[n].kind in (STOP, VERB)), len(row))
    if not is_boundary(row, end) or end - at > LONGEST or "?" in draft.form(len(draft.tokens) - 1):
        return None
    word = next((piece for piece in pieces(asking) if piece.kind == QUESTION), None)
    role = None
    if word and source.clause is _asked(asking):
        is_nominal = remnant.kind == NOUN and not remnant.preposition
        role = _role_of_question(asking, word) if is_nominal else ""
    elif [piece.kind for piece in row[max(at - 2, 0) : at]] == [POLARITY, COMMA]:  # Sí, con Eva.
        is_address = (
            remnant.kind == NOUN and not remnant.preposition and remnant.sort in ("name", "bare")
        )
        role = None if is_address or remnant.kind == ADVERB else role_alone(remnant, source)
    if role is None:
        return None
    gap = row[end - 1].end if role == "subject" else remnant.start
    return _Fragment([(remnant, role)], gap, "It answers what was asked or said with “{}”.", end)


def _role_of_question(draft: Draft, word: Piece) -> str:
    if word.preposition:
        return ""
    if draft.form(word.head) in draft.usage.ellipsis.asking_for_people:
        return "subject"
    is_nominal = draft.form(word.head) in draft.usage.nominal_openers or word.end > word.head + 1
    return "object" if is_nominal else ""


def _fill_sluice(draft: Draft, row: Sequence[Piece], at: int) -> None:
    """An interrogative with nothing after it: *Alguien llamó, pero no sé quién.*"""
    word = row[at]
    end = at + 1 + (at + 1 < len(row) and row[at + 1].kind == POLARITY)
    if word.kind != QUESTION or not is_boundary(row, end, JOINT, COMMA, MARK) or _goes_on(row, end):
        return
    is_asked = draft.form(word.start - 1) == "¿"
    if draft.form(row[end - 1].end) == "!" or (is_asked and not is_boundary(row, end, COMMA)):
        return
    near = (c for c in draft.clauses if c.verb.children and 0 <= word.start - c.verb.end < 4)
    above = None if is_asked else max(near, key=lambda clause: clause.verb.start, default=None)
    if not is_asked and (above is None or above.word not in draft.usage.ellipsis.asking):
        return
    own = next((p.start for p in reversed(row[:at]) if p.kind in (JOINT, STOP, COMMA)), 0)
    if sum(p.kind in (VERB, NONFINITE) for p in row[:at] if p.start >= own) > 2:  # Un no sé qué.
        return
    for there, limit in ((draft, own), (draft.previous, None)):
        clause = there and _last_clause(there, len(there.tokens) if limit is None else limit)
        if there and clause and not draft.has_link("verb-ellipsis", word.head):
            remnant = (word.start, row[end - 1].end, _role_of_question(draft, word) or None)
            why = f"Its question has no verb, and asks about “{there.form(clause.verb.end - 1)}”."
            draft.fill_verb(
                remnant[1], (there, clause), [remnant], token=word.head, why=why, within=above
            )
            return


def _fill_modals(draft: Draft) -> None:
    """A modal with nothing after it: *Ana quería venir, pero no pudo.*"""
    usage = draft.usage
    for clause in draft.clauses:
        verb = clause.verb
        if clause.word not in usage.ellipsis.modals or clause.has_object_clitic:
            continue
        start = _start_of(draft, clause)
        if start and draft.form(start - 1) not in usage.gapping_joints:  # As in "cuando pueda".
            continue
        if draft.form(verb.end)[:1].isalnum() or clause.object or not verb.children:
            continue
        if draft.form(verb.end) in (",", '"', ":"):
            continue
        for there, end in ((draft, verb.start), (draft.previous, None)):
            if there and (source := _last_action(there, len(there.tokens) if end is None else end)):
                token = clause.subject.position if clause.subject else verb.end - 1
                why = f"“{draft.form(verb.end - 1)}” lacks its complement."
                if not draft.has_link("verb-ellipsis", token):
                    draft.fill_verb(
                        verb.end, (there, source), [], token=token, why=why, within=clause
                    )
                break


def _start_of(draft: Draft, clause: Clause) -> int:
    """Where its subject, its negation or its first clitic is."""
    start, known = clause.verb.start, draft.usage
    while (
        draft.form(start - 1) in known.ellipsis.polarity or draft.form(start - 1) in known.clitics
    ):
        start -= 1
    before = (m.node.start for m in draft.mentions if m.node.end == start)
    return max(before, default=start)


def _last_action(draft: Draft, end: int) -> Clause | None:
    """The last infinitive, or else the last verb that is no modal itself."""
    earlier = [
        clause
        for clause in draft.clauses
        if clause.verb.start < clause.verb.end <= end
        and clause.word not in draft.usage.ellipsis.modals
    ]
    return max(earlier, key=lambda c: (c.kind == "infinitive", c.verb.start), default=None)
