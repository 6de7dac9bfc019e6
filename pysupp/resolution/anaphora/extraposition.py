"""Left extraposition: tying a relative or interrogative phrase to its verb and its antecedent."""

from bisect import bisect

from pysupp.core.records import Link
from pysupp.resolution.analysis.categories import OBJECT, SUBJECT
from pysupp.resolution.analysis.draft import Draft
from pysupp.resolution.analysis.mentions import Clause, Mention
from pysupp.resolution.analysis.words import spelling
from pysupp.resolution.anaphora.constraints import MAY_BE_ANIMATE

ALONE, AMONG_SEVERAL = 0.9, 0.7
"""How often a relative's antecedent is right, if that is alone or is in a nest of phrases."""

_DEEPEST = 4


def tie(draft: Draft) -> None:
    if not draft.openers:
        return
    clauses = sorted((c for c in draft.clauses if c.verb.children), key=_verb_start)
    by_end = {mention.node.end: mention for mention in reversed(draft.mentions)}
    crossed = range(0)  # A "que" that a phrase has crossed is a conjunction, whatever its tag.
    for opener in draft.openers:
        if opener.position not in crossed and (clause := _clause_of(opener, clauses)):
            verb = _source(draft, opener, clause, clauses).verb.end - 1
            crossed = range(clause.verb.end, verb)
            # Attachment may leave a relative clause beside its noun phrase, and not inside it.
            _link(draft, opener, verb, clause.host or by_end.get(clause.node.start))


def _verb_start(clause: Clause) -> int:
    return clause.verb.start


def _clause_of(opener: Mention, clauses: list[Clause]) -> Clause | None:
    """Its own clause if the verb is still to come, or else one that starts right after it."""
    own = opener.clause
    if own and own.verb.children and opener.position < own.verb.start:
        return own
    place = bisect(clauses, opener.position, key=_verb_start)
    ends = (opener.node.end, opener.parent.end)
    return next((c for c in clauses[place : place + 1] if c.node.start in ends), None)


def _source(draft: Draft, opener: Mention, clause: Clause, clauses: list[Clause]) -> Clause:
    """The clause in which the fronted phrase is missing, which may lie below its own."""
    is_nominal = spelling(draft.tokens[opener.position]) in draft.usage.nominal_openers
    place = bisect(clauses, clause.verb.start, key=_verb_start)
    for lower in clauses[place : place + _DEEPEST]:
        if clause.slots.get(OBJECT) is lower.node and lower.kind == "infinitive":
            # In "el libro que quiere leer", the first verb has its object.
            is_below = is_nominal and opener.role in (OBJECT, "") and not lower.object
        else:
            is_below = _is_bridge(draft, opener, clause, lower)
        if not is_below:
            break
        clause = lower
    return clause


def _is_bridge(draft: Draft, opener: Mention, clause: Clause, lower: Clause) -> bool:
    """In *¿Qué libro dijo Ana que compró Luis?*, the verb of saying has all that it needs."""
    between = range(clause.verb.end, lower.verb.start)
    joint = next((at for at in between if draft.form(at) == draft.usage.complementizer), None)
    if clause.word not in draft.usage.verbs.bridging or joint is None:
        return False
    if any(draft.word(at).features.get("mood") or draft.form(at) in ",:" for at in between):
        return False
    if opener.role == draft.usage.prepositions.dative and clause.has_object_clitic:
        return False  # "¿A quién le dijo que vendría?"
    front = opener.host or opener
    own = (m for m in draft.mentions if front.node.end <= m.position < joint and not m.host)
    has_subject = clause.verb.features.get("person") != "3" or any(
        m.role in (SUBJECT, OBJECT, "") and draft.form(m.position) not in draft.usage.clitics
        for m in own
    )
    named = front if front.referent else clause.host
    cannot_speak = named is not None and named.noun_class not in MAY_BE_ANIMATE
    return has_subject or cannot_speak or draft.word(opener.position).category != "pronoun"


def _link(draft: Draft, opener: Mention, verb: int, host: Mention | None) -> None:
    at = opener.position
    moved = f"It has been moved to the front from the clause of “{draft.tokens[verb].form}”."
    if spelling(draft.tokens[at]) in draft.usage.interrogatives:
        draft.add(Link("interrogative", at, None, (moved,), verb=verb))
        return
    referent = host.referent if host else None
    marker = referent.entity.marker if referent else host.node.marker if host else None
    # The noun slot of "lo que dijo" is empty.
    if referent and not any(slot.category == "noun" for slot in referent.phrase.children[:3]):
        why = (moved, f"The clause modifies “{referent.text}”.")
        rivals = (m for m in draft.mentions if m.referent and m is not host)
        has_rival = any(
            m.node.start < at and host and (m.host is host or m is host.host) for m in rivals
        )
        confidence = AMONG_SEVERAL if has_rival else ALONE
        link = Link(
            "relative", at, referent.antecedent, why, referent.text, None, verb, confidence, marker
        )
    else:
        link = Link("relative", at, None, (moved, "The clause modifies no noun."), verb=verb)
    if draft.add(link) and host:
        draft.change(opener.node, opener.parent, marker=marker)
