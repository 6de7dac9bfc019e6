"""Clauses, and the things in them that refer."""

from collections.abc import Mapping
from typing import Any

from msgspec import Struct

from pysupp.core.records import Antecedent, Node, Token
from pysupp.resolution.analysis.categories import CONJUNCT, SIMPLE_NP
from pysupp.resolution.analysis.words import PERSON

LONGEST_TEXT = 12
"""A longer phrase is quoted by its first words."""

_AGREEMENT = ("gender", "number", "person")


class Entity(Struct, eq=False, gc=False):
    """One person or thing, however it is mentioned."""

    marker: str | None
    noun_class: str
    gender: str | None
    """That of a person. A thing has the gender of each noun that names it."""
    mentions: int = 0
    subjects: int = 0
    anaphors: int = 0
    is_topic: bool = False
    """Whether it was a subject, or the first person, in the document's first sentence."""


class Referent(Struct, eq=False, gc=False):
    """A full noun phrase. It holds no more of its sentence's analysis, so it can outlast it."""

    phrase: Node
    tokens: tuple[Token, ...]
    sentence: int
    head: int
    word: str
    contracted: str
    """Its article, if that is part of the preposition before it."""
    entity: Entity
    context: Any
    parts: "tuple[Referent, ...]" = ()
    """Those that it joins, if it is a split antecedent."""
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
        word = first.children[0] if first.children else first
        return word.features.get("type", "no") if word.category == "determiner" else "no"

    @property
    def text(self) -> str:
        """Its simple noun phrase, or else its first words, as they would stand in mid-sentence."""
        if not self._text:
            first = self.phrase.children[0]
            node = first if first.category == SIMPLE_NP else self.phrase
            end = min(node.end, node.start + LONGEST_TEXT)
            words = [token.form for token in self.tokens[node.start : end]]
            if node.start < self.head and words[0].istitle() and node.start < 2:
                words[0] = words[0].lower()
            self._text = " ".join([self.contracted, *words]).lstrip() + " …" * (end < node.end)
        return self._text


class Clause(Struct, eq=False):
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
    """Its own slots, by their role."""
    clitics: tuple[str, ...]
    has_object_clitic: bool
    previous: "Clause | None" = None
    """The conjunct before it."""
    subject: "Mention | None" = None
    """For a relative pronoun, the noun phrase that it stands for."""
    object: "Mention | None" = None
    recipient: "Mention | None" = None
    """Its dative complement, which a clitic may double."""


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
    """That the referent is right."""
    rivals: tuple[tuple[Entity, float], ...] = ()
    """What else it may mean, each with its chance."""

    @property
    def lemma(self) -> str:
        """That of the noun for which it stands, in lower case."""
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
        """Its gender, number and person, where its words or its referent's name show them."""
        referent, known = self.referent, {}
        if referent and referent.is_name and not referent.is_coordination:
            known = {"number": "singular"} if referent.entity.noun_class == PERSON else {}
        if referent and referent.entity.gender:
            known["gender"] = referent.entity.gender
        return known | {name: self.features[name] for name in _AGREEMENT if name in self.features}


def is_coordination(phrase: Node) -> bool:
    """Its first slot may be a conjunction."""
    return any(slot.role == CONJUNCT for slot in phrase.children[:2])


def agree(one: Mention | Clause, other: Mention | Clause, *features: str) -> bool:
    """Whether neither states a gender, number or person that the other contradicts.

    A clause has those of its verb. Name ``features`` to compare only those.
    """
    ours, theirs = (x.verb.features if isinstance(x, Clause) else x.agreement for x in (one, other))
    shared = (name for name in features or _AGREEMENT if name in ours and name in theirs)
    return all(ours[name] == theirs[name] for name in shared)
