"""Joining the full noun phrases that mention one entity: by name, by apposition and by noun."""

from pysupp.language.resolution_data import ResolutionData
from pysupp.resolution.drafting.draft import Draft
from pysupp.resolution.drafting.mentions import Entity, Mention, Referent
from pysupp.resolution.record.categories import APPOSITION, CONJUNCT
from pysupp.resolution.record.lexicon import AMOUNT, GROUP, NAME, PERSON, PLACE, TIME, UNKNOWN

REMEMBERED = 2_000
"""The tables start afresh after this many different nouns and names."""

_DEFINITE = ("article", "demonstrative")
_LONGEST_MODIFIERS = 12
_SENTENCES = 12  # A noun that comes back later than this is taken for something new.


class Entities:
    """Gives a full noun phrase the entity of an earlier one that it repeats, in one document."""

    def __init__(self, usage: ResolutionData) -> None:
        self._genders = usage.first_names
        self._names: dict[str, Entity] = {}
        self._people: dict[str, tuple[frozenset[str], Entity]] = {}
        """By each word of a person's name, all its words."""
        self._nouns: dict[tuple[str, str | None, str | None], Referent] = {}

    def join(self, draft: Draft) -> None:
        if len(self._names) + len(self._nouns) > REMEMBERED:
            self._names, self._people, self._nouns = {}, {}, {}
        phrases = [(mention, mention.referent) for mention in draft.mentions if mention.referent]
        for _, referent in phrases:
            if referent.is_coordination:
                referent.entity.gender = self._gender_of_names(draft, referent)
            elif referent.is_name:
                referent.entity = self._named(referent)
        for mention, referent in phrases:
            if referent.phrase.features.get("type") == "common" and not referent.is_coordination:
                self._noun(referent)
            if mention.role == APPOSITION and mention.node.role != CONJUNCT:
                self._apposition(mention, referent)

    def _named(self, name: Referent) -> Entity:
        """*Kohl* is *Helmut Kohl*, but *Madrid* is not *Real Madrid*."""
        if entity := self._names.get(name.word):
            return entity
        entity, words = name.entity, name.word.split("_")
        if entity.noun_class in (PERSON, NAME):
            entity.gender = self._genders.get(words[0])
            parts = frozenset(word for word in words if len(word) > 3)
            for known, other in filter(None, map(self._people.get, words)):
                is_alike = len({entity.gender, other.gender} - {None}) < 2
                if is_alike and (parts <= known or known <= parts):
                    other.gender, entity = other.gender or entity.gender, other
                    break
            if entity.noun_class == PERSON:
                self._people.update(dict.fromkeys(parts, (parts, entity)))
        self._names[name.word] = entity
        return entity

    def _noun(self, noun: Referent) -> None:
        """A definite phrase repeats the last with its noun, unless it has modifiers of its own."""
        features, entity = noun.phrase.features, noun.entity
        key = noun.word, features.get("gender"), features.get("number")
        earlier = self._nouns.get(key)
        if entity.noun_class == PERSON:
            entity.gender = features.get("gender")
        if (
            earlier
            and noun.sentence - earlier.sentence <= _SENTENCES
            and entity.noun_class not in (TIME, AMOUNT)
            and _is_definite(noun, earlier)
            and _modifiers(noun) <= _modifiers(earlier)
        ):
            noun.entity = earlier.entity
            if _modifiers(earlier):  # The fuller phrase is the one that a later may repeat.
                return
        self._nouns[key] = noun

    def _apposition(self, mention: Mention, own: Referent) -> None:
        """*El canciller, Kohl*, *Kohl, el canciller*, *el guarda, un anciano*, or an acronym."""
        host = mention.host.referent if mention.host else None
        if host is None or host.is_coordination or own.is_coordination:
            return
        name, other = (own, host) if own.is_name and not host.is_name else (host, own)
        entity, noun_class = name.entity, other.entity.noun_class
        if other.is_name:
            if other.tokens[other.head].form.isupper() and entity.noun_class != PERSON:
                self._names[other.word] = other.entity = entity
        elif not name.is_name:
            is_alike = own.phrase.features.get("number") == host.phrase.features.get("number")
            if is_alike and noun_class == PERSON and entity.noun_class in (PERSON, UNKNOWN):
                entity.noun_class, own.entity = PERSON, entity
        elif noun_class in (PERSON, GROUP, PLACE, UNKNOWN):
            if entity.noun_class == NAME and noun_class != UNKNOWN:
                entity.noun_class = noun_class
            if noun_class in (entity.noun_class, UNKNOWN):
                entity.gender, other.entity = entity.gender or other.entity.gender, entity
                if noun_class == PERSON:
                    parts = frozenset(word for word in name.word.split("_") if len(word) > 3)
                    self._people.update(dict.fromkeys(parts, (parts, entity)))

    def _gender_of_names(self, draft: Draft, whole: Referent) -> str | None:
        genders = {
            slot.features.get("gender")
            or self._genders.get(draft.tokens[slot.head_position].form.lower().partition("_")[0])
            for slot in whole.phrase.children
            if slot.role == CONJUNCT
        }
        return draft.words.gender_together(genders)


def _is_definite(noun: Referent, earlier: Referent) -> bool:
    """With a possessive, it must be the same word as before: *mi madre* is not *su madre*."""
    if noun.determiner == "possessive":
        one, other = (phrase.tokens[phrase.phrase.start].form for phrase in (noun, earlier))
        return one.lower() == other.lower() and noun.entity.noun_class == PERSON
    return noun.determiner in _DEFINITE


def _modifiers(noun: Referent) -> set[str]:
    """A noun phrase's words as far as a comma, without its determiner and its head."""
    start, end = noun.phrase.start + (0 if noun.contracted else 1), noun.phrase.end
    found = set()
    for at in range(start, min(end, start + _LONGEST_MODIFIERS)):
        if (form := noun.tokens[at].form) == ",":
            break
        if at != noun.head:
            found.add(form)
    return found
