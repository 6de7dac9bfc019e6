"""Clitics that need no search: those that double a phrase, and those that stand for no noun."""

from pysupp.resolution.analysis.categories import OBJECT, SUBJECT
from pysupp.resolution.analysis.draft import Draft
from pysupp.resolution.analysis.mentions import Clause, Mention
from pysupp.resolution.analysis.words import ANIMAL, GROUP, NAME, PERSON, TIME, UNKNOWN, spelling
from pysupp.resolution.anaphora.anaphors import ACCUSATIVE, DATIVE, NEUTER, Anaphor

_RECIPIENTS = (PERSON, GROUP, ANIMAL, NAME, UNKNOWN)
_REACH = 3  # The words after its verb among which an idiom's last may be.


def doubled(draft: Draft, anaphor: Anaphor) -> Mention | None:
    """The phrase that it repeats, as in *le di pan a Ana* and *el pan lo trajo Ana*."""
    clause = anaphor.mention.clause
    if clause is None or anaphor.sort not in (ACCUSATIVE, DATIVE):
        return None
    marked = clause.recipient
    if marked and _agrees(marked, anaphor):
        is_pronoun = marked.features.get("type") == "personal" and not _is_neuter(draft, marked)
        is_being = marked.referent and marked.referent.entity.noun_class in _RECIPIENTS
        is_fronted = marked.position < clause.verb.start
        if is_pronoun or (is_being and (anaphor.sort == DATIVE or is_fronted)):
            return marked
    return _fronted_object(draft, anaphor, clause) if anaphor.sort == ACCUSATIVE else None


def is_passive(draft: Draft, reflexive: Anaphor) -> bool:
    """As in *se alquilan bicicletas*: its subject follows the verb, and is a bare thing."""
    clause = reflexive.mention.clause
    noun = clause.subject.referent if clause and clause.subject else None
    if not (clause and noun and noun.sentence == draft.number and noun.head > clause.verb.start):
        return False
    return noun.determiner == "no" and not noun.is_name


def repeats_subject(draft: Draft, clause: Clause) -> bool:
    """Whether what seems its subject may be an object, as in *esta labor la realiza.*"""
    subject = clause.subject
    known = draft.usage.pronouns.get(clause.clitics[-1]) if clause.clitics else None
    if not (known and known.sort == ACCUSATIVE and subject and subject.referent):
        return False
    if subject.referent.entity.noun_class in (PERSON, GROUP, ANIMAL, NAME):
        return False
    stated = subject.features.get("gender"), subject.features.get("number")
    return subject.clause is clause and stated == (known.gender, known.number)


def is_object(anaphor: Anaphor) -> bool:
    """Whether it fills a slot of its own, as the only object of its clause."""
    mention, clause = anaphor.mention, anaphor.mention.clause
    if clause is None or anaphor.sort != ACCUSATIVE or mention.parent is not clause.node:
        return False
    return OBJECT not in clause.slots and not mention.node.role


def stands_for_no_noun(draft: Draft, anaphor: Anaphor) -> str | None:
    """Why a pronoun has no antecedent, if it cannot have one."""
    clause, verbs, word = anaphor.mention.clause, draft.usage.verbs, anaphor.word
    if anaphor.sort == NEUTER:
        return f"“{word}” is neuter, so it stands for something said and not for a noun phrase."
    if clause is None or anaphor.sort != ACCUSATIVE or word != draft.usage.articles.neuter:
        return None
    if clause.word in verbs.with_neuter_predicate:
        return f"With “{clause.word}”, “{word}” stands for a predicate and not for a noun phrase."
    if clause.word in verbs.with_neuter_object:
        return f"With “{clause.word}”, “{word}” stands for something said, not for a noun phrase."
    following = map(spelling, draft.tokens[clause.verb.end : clause.verb.end + _REACH])
    if not verbs.with_idiomatic_object.get(clause.word, frozenset()).isdisjoint(following):
        return f"“{word}” is part of an idiom with “{clause.word}”, and stands for nothing."
    return None


def _fronted_object(draft: Draft, anaphor: Anaphor, clause: Clause) -> Mention | None:
    """A thing before the verb is its object if a person after it can be the subject."""
    one, other = clause.subject, clause.object
    if other and other.position < clause.verb.start:
        return other if other.referent and _agrees(other, anaphor) else None
    if not (one and one.referent and one.clause is clause and _agrees(one, anaphor)):
        return None
    number = clause.verb.features.get("number")
    if one.position > clause.verb.start or one.referent.entity.noun_class in (PERSON, NAME, TIME):
        return None
    later = (m for m in draft.mentions if m.parent is clause.node and not m.role)
    other = other or next((m for m in later if m.node.start == clause.verb.end), None)
    if not (other and other.referent and other.referent.entity.noun_class in (PERSON, NAME)):
        return None
    if other.features.get("number", number) != number:
        return None
    draft.give_role(one, OBJECT)
    draft.give_role(other, SUBJECT)
    return one


def _is_neuter(draft: Draft, pronoun: Mention) -> bool:
    known = draft.usage.pronouns.get(spelling(draft.tokens[pronoun.position]))
    return known is not None and known.sort == NEUTER


def _agrees(phrase: Mention, anaphor: Anaphor) -> bool:
    features = phrase.features
    if features.get("person", "3") != "3":
        return False
    number, gender = features.get("number", "singular"), features.get("gender", anaphor.gender)
    return anaphor.number in (None, number) and anaphor.gender in (None, gender)
