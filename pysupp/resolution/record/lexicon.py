"""What the resolvers know of single words, beyond their features."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from msgspec import Struct

from pysupp.core.records import Node, Token, name_around
from pysupp.engine.coordination import coordinate
from pysupp.language import Language
from pysupp.parsing.language_tagger import guess_lemma
from sug.text import composed, fold

# The classes of noun that rules mention. Training finds more.
PERSON, GROUP, ANIMAL, PLACE, TIME, AMOUNT = "person", "group", "animal", "place", "time", "amount"
THING = "object"
NAME, UNKNOWN = "name", "unknown"
"""A name, and a common noun, of which no more is known."""

BEINGS = frozenset([PERSON, GROUP, ANIMAL, NAME])

_MARKS = {"—": "-", "–": "-", "[": "(", "]": ")"} | dict.fromkeys("«»“”'‘’", '"')
_CLASS_OF_TYPE = {"date": TIME, "percentage": AMOUNT, "amount": AMOUNT, "personal": PERSON}


class Habits(NamedTuple):
    """How often a verb has each of these: ``seldom``, ``sometimes`` or ``mostly``."""

    object: str = ""
    personal_subject: str = ""
    later_subject: str = ""


class LearnedWords(Struct, frozen=True):
    """What a treebank says of single words."""

    adjectives: frozenset[str] = frozenset()
    """Lemmas that are adjectives at least as often as nouns."""
    people: frozenset[str] = frozenset()
    """Nouns and first names that stand for persons."""
    nouns: dict[str, str] = {}
    """The class of each noun."""
    names: dict[str, str] = {}
    """The class of each name, and of the names that begin with some word."""
    verbs: dict[str, Habits] = {}
    with_clauses: frozenset[str] = frozenset()
    """Verbs whose object is a clause more often than not."""


_NO_HABITS = Habits()


class ResolutionLexicon:
    """What is known of a language's words: its lists, and what training has ``learned``.

    ``usage`` is its ``resolution.toml``, and ``clause_grammar`` its ``arguments.toml``.
    """

    def __init__(self, language: Language, learned: LearnedWords) -> None:
        self.language, self.usage, self.morphology = language, language.usage, language.morphology
        self.clause_grammar, self.learned = language.clause_grammar, learned
        self._plain = _MARKS | language.usage.spellings
        self._endings_of_things = tuple(language.usage.endings_of_things)

    def lemma(self, token: Token) -> str:
        """The lemma in lower case. If the input gives none, it is guessed as the parser does."""
        lemma = token.lemma or guess_lemma(self.language, token) or token.form
        return composed(lemma).lower()

    def verb_lemma(self, token: Token) -> str:
        """A verb's lemma, without the reflexive that some taggers leave on it: *atreverse*."""
        lemma = self.lemma(token)
        for reflexive in filter(lemma.endswith, self.usage.reflexive):
            if self.morphology.clitics(lemma, "infinitive") == (reflexive,):
                return lemma.removesuffix(reflexive)
        return lemma

    def name(self, tokens: Sequence[Token], phrase: Node) -> str:
        """The words of the name that heads a simple noun phrase, joined by underscores."""
        start, end = name_around(phrase.head_position, phrase.children)
        return "_".join([token.form for token in tokens[start:end]])

    def noun(self, tokens: Sequence[Token], phrase: Node) -> str:
        """The lemma of a simple noun phrase's head, or all the words of its name in lower case."""
        if phrase.features.get("type") == "proper" and len(phrase.children) > 1:
            name = self.name(tokens, phrase)
            if name != tokens[phrase.head_position].form:
                return fold(name)
        return self.lemma(tokens[phrase.head_position])

    def plain(self, token: Token) -> str:
        """A preposition, conjunction or punctuation mark in one of its spellings."""
        return self._plain.get(word := token.form.lower(), word)

    def noun_class(self, lemma: str, features: Mapping[str, str]) -> str:
        """What the head of a noun phrase stands for. The language's own lists come first."""
        type, learned = features.get("type"), self.learned
        if type == "common":
            listed = self.usage.noun_classes.get(lemma) or learned.nouns.get(lemma)
            return listed or (PERSON if lemma in learned.people else UNKNOWN)
        if type != "proper":
            return _CLASS_OF_TYPE.get(type or "amount", UNKNOWN)
        first = lemma.partition("_")[0]
        if known := learned.names.get(lemma):
            return known
        if (
            first in self.usage.first_names
            or first in learned.people
            or first in self.usage.names.titles
        ):
            return PERSON
        return learned.names.get(first, NAME)

    def entity_class(self, lemma: str, features: Mapping[str, str]) -> str:
        """The noun's class, or else what its ending shows: *gastroscopia* is no person.

        Attachment keeps to ``noun_class``, on which its stored weights were learned.
        """
        found = self.noun_class(lemma, features)
        is_thing = found == UNKNOWN and lemma.endswith(self._endings_of_things)
        return THING if is_thing and features.get("type") == "common" else found

    def gender_together(self, genders: Iterable[str | None]) -> str | None:
        """The gender of a coordination whose parts have these genders, as far as they are known."""
        parts = [{"gender": gender} if gender else {} for gender in genders]
        return coordinate(parts, True).get("gender")

    def may_be_adjective(self, lemma: str) -> bool:
        """Whether a word is mostly an adjective, whatever its tag in one place."""
        usage = self.usage
        is_listed = lemma in usage.predicates.of_things or lemma in usage.ellipsis.adjectives
        return is_listed or lemma in self.learned.adjectives

    def habits(self, verb: str) -> Habits:
        return self.learned.verbs.get(verb, _NO_HABITS)


def spelling(token: Token) -> str:
    """The form in lower case, with its accents composed."""
    return composed(token.form).lower()


def is_finite(verb: Node) -> bool:
    return verb.features.get("mood") not in ("infinitive", "gerund", "participle")
