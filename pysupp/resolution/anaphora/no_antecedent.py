"""Anaphors that need no search, since they stand for no noun phrase."""

from pysupp.resolution.anaphora.anaphors import (
    ACCUSATIVE,
    NEUTER,
    POSSESSIVE,
    REFLEXIVE,
    ZERO,
    Anaphor,
)
from pysupp.resolution.anaphora.participants import POLITE, Participants
from pysupp.resolution.drafting.draft import Draft
from pysupp.resolution.record.frames import Frame
from pysupp.resolution.record.functions import (
    ATTRIBUTE,
    IMPERSONAL_SE,
    LOOSE_PART,
    PASSIVE_SE,
    PREDICATIVE,
)
from pysupp.resolution.record.units import ADJECTIVE, ADVERB, NOUN


def reason(draft: Draft, anaphor: Anaphor, participants: Participants) -> str | None:
    """Why an anaphor has no antecedent, if it cannot have one."""
    word, frame = anaphor.word, anaphor.frame
    if anaphor.participant:
        return f"The subject is the {anaphor.participant}."
    if anaphor.sort == NEUTER:
        return f"“{word}” is neuter, so it stands for something said and not for a noun phrase."
    if anaphor.stands_for == "things" and anaphor.function == LOOSE_PART:
        return f"“{word}” only holds the place of a subject or an object, and stands for nothing."
    if anaphor.sort == POSSESSIVE:
        return _of_possessive(draft, anaphor)
    if anaphor.sort == REFLEXIVE and anaphor.clitic:
        voice = {PASSIVE_SE: "passive", IMPERSONAL_SE: "impersonal"}.get(anaphor.clitic.function)
        return voice and f"“{word}” makes the verb {voice}, and stands for nothing."
    if frame and anaphor.sort == ZERO and _is_impersonal_plural(draft, frame, participants):
        return "Such a plural means nobody in particular."
    if frame and anaphor.sort == ACCUSATIVE and word == draft.usage.articles.neuter:
        return _of_neuter_clitic(draft, word, frame)
    return None


def _of_possessive(draft: Draft, anaphor: Anaphor) -> str | None:
    subject = draft.form(anaphor.subject.position) if anaphor.subject else ""
    is_polite = subject in draft.usage.participants.polite
    if not is_polite:
        return None
    anaphor.participant = POLITE
    return f"The owner is the {POLITE}, “{subject}”."


def _is_impersonal_plural(draft: Draft, frame: Frame, participants: Participants) -> bool:
    """As *me dijeron* is where the speaker has only now come into the text, and *dicen que* is."""
    if frame.features.get("number") != "plural" or frame.verb.governor >= 0:
        return False
    if any(clitic.person != "3" for clitic in frame.clitics):
        return participants.are_new()
    is_hearsay = frame.lemma in draft.usage.verbs.of_hearsay and not frame.clitics
    return is_hearsay and frame.features.get("tense") == "present" and frame.verb.place == 0


def _of_neuter_clitic(draft: Draft, word: str, frame: Frame) -> str | None:
    """*Lo* may stand for a predicate or for something said, or be part of an idiom."""
    verbs, lemma = draft.usage.verbs, frame.lemma
    if frame.clitic(ATTRIBUTE):
        return f"With “{lemma}”, “{word}” stands for a predicate and not for a noun phrase."
    is_own_thought = lemma in draft.words.learned.with_clauses and not frame.phrase(PREDICATIVE)
    if lemma in verbs.with_neuter_object or is_own_thought:
        return f"With “{lemma}”, “{word}” stands for something said, not for a noun phrase."
    if _is_idiom(draft, frame):
        return f"“{word}” is part of an idiom with “{lemma}”, and stands for nothing."
    return None


def _is_idiom(draft: Draft, frame: Frame) -> bool:
    """As in *lo tiene claro*, and in *lo pasamos* with any phrase that says how."""
    verbs, following = draft.usage.verbs, frame.verb.right[:2]
    listed = verbs.with_idiomatic_object.get(frame.lemma, ())
    if any(draft.form(unit.position) in listed for unit in following):
        return True
    return frame.lemma in verbs.with_idiomatic_manner and any(
        unit.kind in (ADVERB, ADJECTIVE) or (unit.kind == NOUN and unit.detail == "-common")
        for unit in following
    )
