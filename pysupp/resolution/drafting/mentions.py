"""Clauses, and the things in them that refer."""

import re
from collections.abc import Mapping
from typing import Any

from msgspec import Struct

from pysupp.core.records import Antecedent, Node, Token
from pysupp.resolution.record.categories import CONJUNCT, NP, SIMPLE_NP
from pysupp.resolution.record.lexicon import PERSON

LONGEST_TEXT = 12
"""A longer phrase is quoted by its first words."""

_CLINGING = re.compile(r" (?=['’]s?\b|['’] )")
"""The space before the mark of an English genitive."""
_AGREEMENT = ("gender", "number", "person")


class Entity(Struct, eq=False, gc=False):
    """One person or thing, however it is mentioned."""

    marker: str | None
    noun_class: str
    gender: str | None
    """A person's gender. A thing has the gender of each noun that names it."""
    mentions: int = 0
    subjects: int = 0
    anaphors: int = 0
    is_topic: bool = False
    """Whether it was a subject, or the first person, in the document's first sentence."""
    name: str | None = None
    """Its name in the user's cast, if it is listed."""
    is_character: bool = False
    """Whether it is listed, or has spoken or been spoken to in a dialogue."""
    is_narrated: bool = False
    """Whether the narration has named it, and not only the dialogue."""
    nouns: set[str] = set()
    """The nouns by which the text has said what it is: *el canciller, Kohl*."""


class Referent(Struct, eq=False, gc=False):
    """A full noun phrase. It holds no more of its sentence's analysis, so it can outlast it."""

    phrase: Node
    tokens: tuple[Token, ...]
    sentence: int
    head: int
    word: str
    contracted: str
    """The article, if that is part of the preposition before the phrase."""
    entity: Entity
    context: Any
    has_title: bool = False
    written: str = ""
    """Its head word as it is written, or all the words of its name, joined by underscores."""
    parts: "tuple[Referent, ...]" = ()
    """The referents that it joins, if it is a split antecedent."""
    _text: str = ""

    @property
    def antecedent(self) -> Antecedent:
        return Antecedent(self.sentence, self.head)

    @property
    def is_name(self) -> bool:
        return self.phrase.features.get("type") == "proper"

    @property
    def is_coordination(self) -> bool:
        return is_coordination(self.phrase)

    @property
    def determiner(self) -> str:
        """The type of its first determiner, or ``no``."""
        if self.contracted:
            return "article"
        first = self.phrase.children[0]
        if first.category == NP and first.end <= self.head:  # The owner in "Eve's piano".
            return "possessive"
        word = first.children[0] if first.children else first
        return word.features.get("type", "no") if word.category == "determiner" else "no"

    @property
    def text(self) -> str:
        """The simple noun phrase, or else the first words, as they would be in mid-sentence."""
        if not self._text:
            start, whole = self.phrase.start, (simple_phrase(self.phrase) or self.phrase).end
            words = [token.form for token in self.tokens[start : min(whole, start + LONGEST_TEXT)]]
            opens_sentence = start < 2  # Perhaps after a mark.
            if opens_sentence and start < self.head and self._opens_with_common_word(words[0]):
                words[0] = words[0].lower()
            if whole > start + LONGEST_TEXT:
                words.append("…")
            self._text = _CLINGING.sub("", " ".join([self.contracted, *words]).lstrip())
        return self._text

    def _opens_with_common_word(self, form: str) -> bool:
        first = next(x for x in self.phrase.walk() if not x.children and x.start < x.end)
        return form.istitle() and first.features.get("type") != "proper"


class Clause(Struct, eq=False):
    """A verb group with its subject, its object and the clauses around it."""

    node: Node
    verb: Node
    word: str
    """The lemma of its main verb."""
    kind: str
    """``main``, ``relative``, ``complement``, ``adjunct``, or the mood of a non-finite one."""
    parent: "Clause | None"
    host: "Mention | None"
    """The noun phrase that it modifies."""
    slots: dict[str, Node]
    """The slots of its node, by their role."""
    clitics: tuple[str, ...]
    has_object_clitic: bool
    previous: "Clause | None" = None
    """The conjunct before it."""
    subject: "Mention | None" = None
    """For a relative pronoun, the noun phrase that it stands for."""
    object: "Mention | None" = None
    recipient: "Mention | None" = None
    """The first phrase with the dative preposition, which a clitic may double."""


class Mention(Struct, eq=False):
    """A noun phrase, or any other thing that refers: a possessive, an enclitic, a gap."""

    node: Node
    parent: Node
    position: int
    features: Mapping[str, str]
    role: str
    """``subject``, ``object``, ``apposition``, the preposition before it, or nothing."""
    clause: Clause | None
    host: "Mention | None"
    """The noun phrase around it, within its clause."""
    referent: Referent | None = None
    confidence: float = 1.0
    """The chance that the referent is right."""
    rivals: tuple[tuple[Entity, float], ...] = ()
    """What else it may mean, each with its chance."""

    @property
    def lemma(self) -> str:
        """The lemma of the noun for which it stands, in lower case."""
        return self.referent.word if self.referent else ""

    @property
    def text(self) -> str:
        """The full noun phrase for which it stands, as far as that is known."""
        return self.referent.text if self.referent else ""

    @property
    def noun_class(self) -> str:
        """``person``, ``group``, ``place``, ``time``, ``object`` and so on."""
        return self.referent.entity.noun_class if self.referent else ""

    @property
    def agreement(self) -> dict[str, str]:
        """The gender, number and person, where its words or its referent's name show them."""
        referent, known = self.referent, {}
        if referent and referent.is_name and not referent.is_coordination:
            known = {"number": "singular"} if referent.entity.noun_class == PERSON else {}
        if referent and referent.entity.gender:
            known["gender"] = referent.entity.gender
        return known | {name: self.features[name] for name in _AGREEMENT if name in self.features}


def is_coordination(phrase: Node) -> bool:
    """Whether a phrase has conjuncts. Its first slot may be a conjunction, as in *ni… ni…*."""
    return any(slot.role == CONJUNCT for slot in phrase.children[:2])


def simple_phrase(phrase: Node) -> Node | None:
    """The simple noun phrase that heads a noun phrase. A coordination has none of its own."""
    head = phrase.head_position
    slot = next((slot for slot in phrase.children if slot.end > head), None)
    return slot if slot and slot.category == SIMPLE_NP else None


def has_title(phrase: Node) -> bool:
    """Whether a noun phrase is a title and a name, as *don Pedro* is."""
    return [slot.category for slot in phrase.children[:2]] == [SIMPLE_NP, SIMPLE_NP]


def agree(one: Mention | Clause, other: Mention | Clause, *features: str) -> bool:
    """Tell whether two mentions or clauses can have the same gender, number and person.

    Args:
        one: A mention, or a clause, which has the features of its verb.
        other: Another.
        *features: The features to compare, if not all three.

    Returns:
        Whether neither states a value that the other contradicts.

    Example:
        >>> import pysupp
        >>> from pysupp.resolution import agree, drafts
        >>> [draft] = drafts(pysupp.load("es").parse("La niña cogió las flores."))
        >>> agree(*draft.mentions), agree(*draft.mentions, "gender")
        (False, True)
    """
    ours, theirs = (x.verb.features if isinstance(x, Clause) else x.agreement for x in (one, other))
    shared = (name for name in features or _AGREEMENT if name in ours and name in theirs)
    return all(ours[name] == theirs[name] for name in shared)
