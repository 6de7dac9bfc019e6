"""Telling a verb whose subject is omitted from one that has none, or has it elsewhere."""

from pysupp.resolution.analysis.categories import NP, OBJECT, SUBJECT
from pysupp.resolution.analysis.draft import Draft
from pysupp.resolution.analysis.mentions import Clause, Mention
from pysupp.resolution.analysis.words import ANIMAL, NAME, PERSON, PLACE, THING, TIME, spelling
from pysupp.resolution.anaphora.anaphors import has_object
from pysupp.resolution.anaphora.clitics import repeats_subject

_NONE = "no subject"
_NEAR, _EARLIER = 8, 4
_HANDLED = (THING, "message", PLACE, PERSON, ANIMAL)


def is_tensed(clause: Clause) -> bool:
    mood = clause.verb.features.get("mood")
    return mood in ("indicative", "subjunctive") and bool(clause.verb.children)


def may_omit(draft: Draft, clause: Clause) -> bool:
    """Whether a third-person verb has no sure subject in its clause, and is not impersonal."""
    return _subject(draft, clause) is not None and not _is_impersonal(draft, clause)


def later_subject(draft: Draft, clause: Clause) -> Mention | None:
    """What attachment took for an object, if it agrees with the verb and could be its subject."""
    phrase, number = clause.object, clause.verb.features.get("number")
    if SUBJECT in clause.slots or phrase is None or phrase.referent is None:
        return None
    if phrase.features.get("number", "singular") != number or clause.previous:
        return None
    is_copula = clause.word in draft.usage.verbs.with_neuter_predicate
    return None if is_copula or clause.word in draft.usage.verbs.existential else phrase


def is_aside(draft: Draft, clause: Clause) -> bool:
    """Whether its verb stands alone between marks, as in *No vendrá, dijo.*"""
    start, end = draft.first_slot(clause).start, clause.verb.end
    around = [*draft.tokens[max(start - 1, 0) : start], *draft.tokens[end : end + 1]]
    return start > 0 and not any(token.form[0].isalnum() for token in around)


def by_rule(draft: Draft, clause: Clause, later: Mention | None) -> bool | None:
    """Whether its subject is omitted, where grammar settles that. ``later`` may be the subject."""
    if _gives_name(draft, clause):
        return True
    if (is_omitted := _is_omitted_after_a_time(draft, clause)) is not None:
        return is_omitted
    return False if later and _takes_later_subject(draft, clause, later) else None


def _gives_name(draft: Draft, clause: Clause) -> bool:
    """In *se llama Tom*, what follows the verb is no subject."""
    is_naming = clause.word in draft.usage.verbs.naming and draft.usage.reflexive in clause.clitics
    subject, verb = clause.slots.get(SUBJECT), clause.verb
    follows = verb.end < len(draft.tokens) and draft.tokens[verb.end].form[0].isupper()
    return is_naming and follows and (subject is None or subject.start == verb.end)


def _is_omitted_after_a_time(draft: Draft, clause: Clause) -> bool | None:
    """Yes in *un día resbaló*, and no in *un día bastó* and *un día lo despertó un ruido*."""
    usage, word, later = draft.usage, clause.word, clause.object
    noun = clause.subject.referent if clause.subject and clause.kind != "relative" else None
    if not (noun and usage.noun_classes.get(noun.word) == TIME and noun.head < clause.verb.start):
        return None
    if noun.determiner != "indefinite" or clause.verb.features.get("tense") != "past":
        return None
    if word in usage.predicates.of_times:
        return False
    if word in usage.verbs.beginning or word in usage.verbs.copulas:
        return None
    if later and later.referent and later.position > clause.verb.start:
        is_being = later.noun_class in (PERSON, NAME)
        is_acted_on = has_object(clause.clitics, usage)
        if is_being or is_acted_on or word in usage.verbs.presenting:
            return False
        return None if clause.clitics else True
    return True


def _takes_later_subject(draft: Draft, clause: Clause, phrase: Mention) -> bool:
    """As in *llegó el tren*, *empezó la película* and *le duele la cabeza*."""
    verbs = draft.usage.verbs
    noun_class = phrase.referent.entity.noun_class if phrase.referent else ""
    if clause.word in verbs.experiencing and clause.has_object_clitic:
        return True
    if noun_class == TIME or phrase.referent is None or phrase.referent.determiner == "no":
        return False
    if clause.word in verbs.beginning:
        return clause.verb.start == clause.node.start and noun_class not in _HANDLED
    return clause.word in verbs.presenting


def _is_impersonal(draft: Draft, clause: Clause) -> bool:
    verbs, tokens, lemma = draft.usage.verbs, draft.tokens, draft.words.lemma
    start, end, word = clause.verb.start, clause.verb.end, clause.word
    if word in verbs.existential:
        return True
    joints = verbs.impersonal_before.get(lemma(tokens[start])) if end - start > 2 else None
    if joints and spelling(tokens[start + 1]) in joints:
        return True
    if clause.verb.features.get("number") == "plural":
        return False
    if word in verbs.weather:
        return True
    if word in verbs.impersonal_when_reflexive and clause.clitics == (draft.usage.reflexive,):
        return True
    complement = clause.slots.get(OBJECT)
    said = {lemma(token) for token in tokens[end : end + 1]}
    if complement:
        said.add(lemma(tokens[complement.head_position]))
    if not said.isdisjoint(verbs.impersonal_with.get(word, ())):
        return True
    if word in verbs.with_clause_as_subject or (
        word in verbs.experiencing and clause.has_object_clitic
    ):
        return _opens_clause(draft, end, may_be_infinitive=word not in verbs.copulas)
    if word in verbs.copulas and not said.isdisjoint(draft.usage.predicates.of_clauses):
        after = complement.head_position + 1 if complement else end + 1
        return _opens_clause(draft, after, may_be_infinitive=True)
    return False


def _opens_clause(draft: Draft, at: int, may_be_infinitive: bool) -> bool:
    """Whether a subordinate clause begins at this word."""
    if any(spelling(word) == draft.usage.complementizer for word in draft.tokens[at : at + 1]):
        return True
    return may_be_infinitive and any(
        clause.kind == "infinitive" and clause.node.start == at for clause in draft.clauses
    )


def features_of(draft: Draft, clause: Clause) -> list[str]:
    """What bears on whether a third-person verb's subject is omitted."""
    tokens, verb, word, kind = draft.tokens, clause.verb, clause.word, clause.kind
    lemma, marker = draft.words.lemma, draft.usage.reflexive
    number, start = verb.features.get("number"), draft.first_slot(clause).start
    before = spelling(tokens[start - 1]) if start else "nothing"
    after = lemma(tokens[verb.end]) if verb.end < len(tokens) else "nothing"
    clitics = " ".join(clause.clitics) or "no clitic"
    if marker in clause.clitics:
        reflexive = next(s for s in clause.node.children if spelling(tokens[s.start]) == marker)
        clitics += " (pronominal)" if "person" in reflexive.features else ""
    complement, subject = _complement(clause), _subject(draft, clause)
    habits = draft.words.habits(word)
    phrase = clause.object if subject == _NONE else clause.subject
    noun = phrase.referent if phrase else None
    beside = f"{noun.entity.noun_class} with {noun.determiner} determiner" if noun else "no noun"
    earlier_verb, speaks = _earlier_verb(draft, clause), word in draft.usage.verbs.speaking
    by_class = [
        f"{subject}: {earlier_verb}",
        f"{subject}: {earlier_verb}, after {before}",
        f"{subject}: after {before}, before {after}",
        f"{subject}: an aside {is_aside(draft, clause)}, speaking {speaks}",
        f"{subject}: {word} {clitics} before {after}",
        f"{subject}: after {before}, a person {habits.personal_subject}, {complement}",
        f"{subject}: {beside}",
        f"{subject}: {beside}, {complement}, {clitics}",
        f"{subject}: {noun and noun.entity.noun_class}, habits {' '.join(habits)}",
        f"{subject}: an object {habits.object}, {complement}, {clitics}",
        f"{subject}: a person {habits.personal_subject}, {number}, {clitics}",
        f"{subject}: a later subject {habits.later_subject}, {complement}",
    ]
    if subject != _NONE:
        return by_class + _doubts(clause, str(subject), complement, clitics, after)
    previous = clause.previous
    if previous:
        agrees = previous.verb.features.get("number") == number
        kind += f" conjunct, after one that {'agrees' if agrees else 'differs'}"
    earlier = [s for s in clause.node.children[:8] if s.end <= start and s.children]
    fronted = " ".join(slot.category for slot in earlier[-2:]) or "nothing"
    left, right = _nouns_around(draft, clause)
    parent = clause.parent.word if clause.parent else "none"
    return [
        *by_class,
        f"a {kind} clause with {left}",
        f"{left}, after {before}",
        f"{right}, {clitics}, an object {habits.object}",
        f"{right}, a later subject {habits.later_subject}",
        "any verb",
        f"the verb is {word}",
        f"{word} with {clitics}",
        f"{word} with {complement}",
        f"{word} before {after}",
        f"{number} with {clitics}",
        f"{clitics} and {complement}",
        f"a {kind} clause",
        f"a {kind} clause with {complement}",
        f"a {kind} clause after {before}",
        f"a {kind} clause with {fronted} in front",
        f"a {clause.kind} clause that opens with {spelling(tokens[clause.node.start])}",
        f"a {clause.kind} clause under {parent}",
        f"the word before is {before}",
        f"the word after is {after}",
        f"the first verb is {lemma(tokens[verb.start])}, {number}",
        f"{verb.features.get('tense')} {verb.features.get('mood')} in a {clause.kind} clause",
    ]


def _subject(draft: Draft, clause: Clause) -> str | None:
    """What attachment took for the subject, unless that is beyond doubt."""
    slot, verb = clause.slots.get(SUBJECT), clause.verb
    if slot is None:
        return _NONE
    stated = clause.subject.features.get("number") if clause.subject else None
    agreement = "differs" if stated and stated != verb.features.get("number") else "agrees"
    if not slot.children and slot.features.get("type") == "relative":
        return f"a relative subject that {agreement if stated else 'may agree'}"
    if slot.category != NP:
        return "a clause as subject" if slot.start > verb.start else None
    if agreement == "differs":
        return "a subject that differs"
    if slot.start > verb.start:
        return "a subject after the verb"
    noun = clause.subject.referent if clause.subject else None
    if noun and noun.entity.noun_class == TIME:
        return "a time as subject"
    if verb.start - slot.end > 2:
        return "a subject far before"
    if is_aside(draft, clause):
        return "a subject before an aside"
    if not draft.tokens[verb.start - 1].form[0].isalnum():
        return "a subject before a mark"
    return "a subject that may be the object" if repeats_subject(draft, clause) else None


def _earlier_verb(draft: Draft, clause: Clause) -> str:
    """The nearest that agrees with it, which may be its conjunct whatever attachment did."""
    verb = clause.verb
    others = list(filter(is_tensed, draft.clauses_before(verb.start, _EARLIER)))
    for back, other in enumerate(others):
        if other.verb.features.get("number") == verb.features.get("number"):
            has_tense = other.verb.features.get("tense") == verb.features.get("tense")
            subject = "a stated" if SUBJECT in other.slots else "no"
            return (
                f"{min(back, 1)} verbs after a {other.kind} one with {subject} subject, {has_tense}"
            )
    return "after verbs that differ" if others else "the first verb"


def _nouns_around(draft: Draft, clause: Clause) -> tuple[str, str]:
    """The nearest agreeing phrase on each side that has no preposition, as a missed subject has."""
    number, verb = clause.verb.features.get("number"), clause.verb.start
    left, right = "nothing before", "nothing after"
    for mention in draft.mentions:
        is_bare = mention.role in ("", SUBJECT, OBJECT) and not mention.host
        if is_bare and mention.referent and mention.features.get("number", number) == number:
            where = "its" if mention.clause is clause else "another" if mention.clause else "no"
            found = f"{mention.role or 'a phrase'} in {where} clause"
            if mention.position > verb:
                is_near = mention.position - verb < _NEAR
                return left, f"{found} after, with {mention.referent.determiner}, near: {is_near}"
            if mention.role != OBJECT or where == "its":
                left = f"{found} before"
    return left, right


def _doubts(clause: Clause, subject: str, complement: str, clitics: str, after: str) -> list[str]:
    """In *el guion que usó*, only the verb and its complements show that *que* is no subject."""
    noun = clause.subject.referent if clause.subject else None
    is_name = noun is not None and noun.phrase.features.get("type") == "proper"
    return [
        subject,
        f"{subject}, {clause.verb.features.get('number')}, with {complement}",
        f"{subject}, and {clitics}",
        f"a doubtful subject of {clause.word}",
        f"a doubtful subject of {clause.word} with {clitics} and {complement}",
        f"a doubtful subject, and the word after is {after}",
        f"a doubtful subject that is {noun and ('a name' if is_name else noun.word)}",
        f"a doubtful subject with {len(clause.node.children[:6])} slots, and {complement}",
    ]


def _complement(clause: Clause) -> str:
    slot = clause.slots.get(OBJECT)
    if slot is None:
        return "no object"
    if slot.category != NP:
        return f"a {slot.category} {'before' if slot.start < clause.verb.start else 'after'} it"
    agrees = slot.features.get("number") in (None, clause.verb.features.get("number"))
    return f"an object that {'agrees' if agrees else 'differs'}"
