"""Left extraposition: tying a relative or interrogative phrase to its verb and its antecedent."""

from bisect import bisect

from pysupp.core.records import Link
from pysupp.resolution.drafting.draft import Draft
from pysupp.resolution.drafting.mentions import Clause, Mention
from pysupp.resolution.record.frames import Frame
from pysupp.resolution.record.lexicon import spelling
from pysupp.resolution.record.record import Record

SUREST = 0.95
"""Even the only noun before a relative clause is not always its antecedent."""


def tie(draft: Draft, record: Record) -> None:
    """Link each relative or interrogative word. The record knows if its verb is a lower one."""
    if not draft.openers:
        return
    clauses = sorted((c for c in draft.clauses if c.verb.children), key=_verb_start)
    by_end = {mention.node.end: mention for mention in reversed(draft.mentions)}
    lower = {x.fronted.start: x.verb.core for x in record.frames if x.fronted}
    crossed = range(0)  # A "que" that a phrase has crossed is a conjunction, whatever its tag.
    for opener in draft.openers:
        if opener.position not in crossed and (clause := _clause_of(opener, clauses)):
            source = lower.get(opener.position) or lower.get(opener.position - 1) or clause.verb
            crossed = range(clause.verb.end, source.start)
            # Attachment may leave a relative clause beside its noun phrase, and not inside it.
            host = clause.host or by_end.get(clause.node.start)
            frame = record.frame_at(clause.verb.start)
            _link(draft, opener, source.end - 1, host, _chance(record, frame, opener))


def _chance(record: Record, frame: Frame | None, opener: Mention) -> float:
    """The chance that a relative clause has the right noun, or a question word the right verb."""
    if record.form(opener.position) in record.usage.interrogatives:
        own = (x for x in frame.verb.left if x.start <= opener.position) if frame else iter(())
        return next((unit.confidence for unit in own), 0.5)
    return frame.verb.confidence if frame else 0.5


def _verb_start(clause: Clause) -> int:
    return clause.verb.start


def _clause_of(opener: Mention, clauses: list[Clause]) -> Clause | None:
    """An opener's own clause if the verb is still to come, or else one that starts after it."""
    own = opener.clause
    if own and own.verb.children and opener.position < own.verb.start:
        return own
    place = bisect(clauses, opener.position, key=_verb_start)
    ends = (opener.node.end, opener.parent.end)
    return next((c for c in clauses[place : place + 1] if c.node.start in ends), None)


def _link(draft: Draft, opener: Mention, verb: int, host: Mention | None, chance: float) -> None:
    at = opener.position
    moved = f"It has been moved to the front from the clause of “{draft.tokens[verb].form}”."
    if spelling(draft.tokens[at]) in draft.usage.interrogatives:
        draft.add(
            Link(
                "interrogative", at, None, (moved,), verb=verb, confidence=round(SUREST * chance, 2)
            )
        )
        return
    referent = host.referent if host else None
    marker = host.node.marker if host else None
    if referent:
        marker = referent.entity.marker
    # The noun slot of "lo que dijo" is empty.
    if referent and not any(slot.category == "noun" for slot in referent.phrase.children[:3]):
        why = (moved, f"The clause modifies “{referent.text}”.")
        link = Link(
            kind="relative",
            token=at,
            antecedent=referent.antecedent,
            why=why,
            text=referent.text,
            verb=verb,
            confidence=round(SUREST * chance, 2),
            marker=marker,
        )
    else:
        link = Link("relative", at, None, (moved, "The clause modifies no noun."), verb=verb)
    if draft.add(link) and host:
        draft.change(opener.node, opener.parent, marker=marker)
