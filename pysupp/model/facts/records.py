"""The records of a fact. Their fields are those of its JSON, so a name here is a promise."""

import re
from collections.abc import Iterator
from itertools import pairwise

from msgspec import Struct

from pysupp.core.predicates import (
    ADVERB,
    ASSERTED,
    CLAUSE,
    CORE_ROLES,
    MODAL,
    OBLIQUE,
    SUBJECT,
    VOCATIVE,
)

Range = tuple[int, int]

DOUBTFUL = 0.6
"""A participant whose confidence is below this is shown as a doubt."""

_OWNER = re.compile(r"([A-Z][\w.]* )*[A-Z]\w*['’]s? ")
"""A name that opens a phrase as its owner: *Tom's sister*."""


class Verb(Struct, frozen=True, gc=False, kw_only=True):
    """The predicate of a fact.

    Attributes:
        text: The verb group as it was written, or the one that an ellipsis repeats.
        lemma: The lemma of the main verb.
        span: Its characters in the document. None for a repeated verb, or without offsets.
        tokens: Its tokens in the sentence. For a repeated verb, the range is empty.
        phrase: The text with the negation, clitics and preposition before it.
    """

    text: str
    lemma: str
    span: Range | None
    tokens: Range
    phrase: str


class Referent(Struct, frozen=True, gc=False, kw_only=True):
    """The full noun phrase that a pronoun or a gap stands for.

    Attributes:
        text: Its simple noun phrase.
        lemma: The lemma of its head word.
        head: The characters of that word in the document, if the input has offsets.
        sentence: The number of its sentence.
        token: The position of its head word there.
    """

    text: str
    lemma: str
    head: Range | None
    sentence: int
    token: int


class Entity(Struct, frozen=True, gc=False):
    """A person or a thing, however it is mentioned.

    Attributes:
        id: Its discourse marker, which is its own within the document.
        name: The words with which it first took part in a fact.
        lemma: The lemma of their head word.
    """

    id: str
    name: str
    lemma: str


class Participant(Struct, frozen=True, gc=False, kw_only=True):
    """An argument of a fact.

    Attributes:
        role: ``subject``, ``object``, ``recipient``, ``attribute``, ``oblique``, ``adverb``,
            ``clause``, ``vocative`` or ``causer``.
        text: Its words without their preposition, or None if it is omitted or understood.
        head: The characters of its head word in the document, if it has words and offsets.
        preposition: The preposition before it, if any.
        referent: What it stands for, if it is a pronoun or a gap and that is known.
        confidence: The chance that its role and its referent are right.
        lemma: The lemma of its referent's head, or else of its own.
        entity: The person or the thing that it mentions, if that is known.
        relation: Its grammatical function, such as ``nsubj`` for the object of a passive.
        person: ``1``, ``2`` or ``3``.
        span: The characters of all its words, if it has words and offsets.
        tokens: The range of its tokens in the sentence, if it has words.
        token: The position of its head word, if it has words.
        phrase: The text with its preposition. None too for a clitic, which the verb shows.
        fact: For a ``clause``, the ``id`` of the fact that it is.
    """

    role: str
    text: str | None = None
    head: Range | None = None
    preposition: str | None = None
    referent: Referent | None = None
    confidence: float
    lemma: str | None = None
    entity: Entity | None = None
    relation: str
    person: str = "3"
    span: Range | None = None
    tokens: Range | None = None
    token: int | None = None
    phrase: str | None = None
    fact: str | None = None

    @property
    def is_doubtful(self) -> bool:
        """Whether its confidence is below 0.6."""
        return self.confidence < DOUBTFUL


class Fact(Struct, frozen=True, gc=False, kw_only=True):
    """A verb with its arguments. ``str(fact)`` reads like a sentence.

    Attributes:
        document: The name of its document.
        sentence: The number of its sentence there, from 0.
        predicate: The verb, with its ``text``, ``lemma`` and ``span``.
        negated: Whether it is denied.
        modal: The lemma of its modal verb, if any.
        voice: ``active``, ``passive`` or ``impersonal``.
        under: The lemma of the verb whose complement it is, if any.
        status: ``asserted``, or why it is no plain event, such as ``reported`` or ``wished``.
        arguments: A ``Participant`` for each conjunct that fills a role.
        id: Its sentence's number and its own place there, such as ``3.0``.
        file: The file that it was read from.
        line: The line of that file at which its sentence begins.
    """

    document: str
    sentence: int
    predicate: Verb
    negated: bool
    modal: str | None
    voice: str
    under: str | None
    status: str
    arguments: tuple[Participant, ...]
    id: str
    file: str
    line: int

    @property
    def confidence(self) -> float:
        """The confidence of its least sure subject, object, recipient or attribute."""
        return min((x.confidence for x in self.arguments if x.role in CORE_ROLES), default=1.0)

    @property
    def flags(self) -> tuple[str, ...]:
        """All that keeps it from being a plain event, such as ``("negated", "reported")``."""
        found = ["negated"] if self.negated else []
        if self.status != ASSERTED:
            found.append(self.status)
        if self.modal and self.status != MODAL:
            found.append(MODAL)
        return tuple(found)

    def __str__(self) -> str:
        flags = (*self.flags, "unsure") if self.confidence < DOUBTFUL else self.flags
        before = [x for x in self.arguments if _comes_first(x, self.predicate)]
        after = [x for x in self.arguments if not _comes_first(x, self.predicate)]
        words = [*_worded(before), uncapitalized(self.predicate.phrase), *_worded(after)]
        return " ".join([f"({', '.join(flags)})", *words] if flags else words)

    def __repr__(self) -> str:
        return f"<Fact {self}>"


def _comes_first(participant: Participant, verb: Verb) -> bool:
    """Whether it is shown before the verb. Whoever acts is, wherever the text has them."""
    if participant.relation == "nsubj" and participant.role != CLAUSE:
        is_later = participant.token is not None and participant.token > verb.tokens[0]
        return participant.role == SUBJECT or not is_later
    is_earlier = participant.token is not None and participant.token < verb.tokens[0]
    return participant.role in (ADVERB, VOCATIVE) and is_earlier


def _worded(participants: list[Participant]) -> Iterator[str]:
    """The words of each, with a comma between conjuncts."""
    shown = [(each.role, words) for each in participants if (words := _words(each))]
    for (role, words), (following, _) in pairwise([*shown, ("", "")]):
        is_conjunct = role == following and role in CORE_ROLES
        yield f"{words}," if is_conjunct else words


def _words(participant: Participant) -> str:
    """A participant's own words, or in brackets those that it stands for. ``?`` marks a doubt."""
    doubt = "?" if participant.is_doubtful else ""
    if participant.role == CLAUSE:
        return "…"
    if referent := participant.referent:
        text = uncapitalized(referent.text, referent.lemma)
        is_fused = participant.role == OBLIQUE and participant.person != "3"  # As in "conmigo".
        opening = participant.preposition or (participant.phrase if is_fused else None)
        return " ".join(filter(None, [opening, f"[{text}{doubt}]"]))
    if participant.phrase:
        text = uncapitalized(participant.phrase, participant.lemma)
        text = f"{text} (?)" if doubt else text
        return f"(to {text})" if participant.role == VOCATIVE else text
    return "[?]" if participant.person == "3" and participant.text is None else ""


def uncapitalized(text: str, lemma: str | None = None) -> str:
    """Words without the capital that opened their sentence. A name keeps its own."""
    is_name = (lemma is not None and text.startswith(lemma)) or _OWNER.match(text)
    return text if is_name or text[1:2].isupper() else text[:1].lower() + text[1:]
