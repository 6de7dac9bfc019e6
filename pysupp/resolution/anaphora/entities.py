"""Joining the full noun phrases that mention one entity: by name, by apposition and by noun."""

from itertools import dropwhile

from pysupp.core.people import EntityNote
from pysupp.language.resolution_data import ResolutionData
from pysupp.resolution.anaphora.cast import Cast, words_of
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

    def __init__(self, usage: ResolutionData, cast: Cast) -> None:
        self._skipped = usage.articles.definite | usage.names.titles
        self._listed: dict[tuple[str, ...], list[Entity]] = {}
        """The people of the cast, by each of their names without its article or title."""
        self.narrator: Entity | None = None
        for person in cast.person:
            entity = Entity(None, PERSON, person.gender, name=person.name, is_character=True)
            self.narrator = entity if person.narrator else self.narrator
            for name in (person.name, *person.aliases):
                self._listed.setdefault(self._key(words_of(name)), []).append(entity)
        self._genders = usage.first_names
        self._names: dict[str, Entity] = {}
        self._people: dict[str, tuple[frozenset[str], Entity]] = {}
        """By each word of a person's name, all its words."""
        self._nouns: dict[tuple[str, str | None, str | None], Referent] = {}

    def join(self, draft: Draft, in_story: bool) -> None:
        if len(self._names) + len(self._nouns) > REMEMBERED:
            self._names, self._people, self._nouns = {}, {}, {}
        phrases = [(mention, mention.referent) for mention in draft.mentions if mention.referent]
        for mention, referent in phrases:
            if referent.is_coordination:
                referent.entity.gender = self._gender_of_names(draft, referent)
            elif listed := self._in_cast(referent):
                listed.marker, referent.entity = listed.marker or referent.entity.marker, listed
            elif referent.is_name:
                referent.entity = self._named(referent, _fellows(draft, mention), in_story)
        for mention, referent in phrases:
            is_common = referent.phrase.features.get("type") == "common"
            if is_common and not (referent.is_coordination or referent.entity.name):
                self._noun(referent, _fellows(draft, mention))
            if mention.role == APPOSITION and mention.node.role != CONJUNCT:
                self._apposition(mention, referent)

    def _key(self, words: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(dropwhile(self._skipped.__contains__, words[:-1])) + words[-1:]

    def _in_cast(self, phrase: Referent) -> Entity | None:
        """The one listed person whose name or alias a phrase is, or a part of whose name it is."""
        if not self._listed or not (
            phrase.is_name or phrase.determiner in (*_DEFINITE, "possessive", "no")
        ):
            return None
        head = words_of(phrase.written)
        keys = self._key(words_of(phrase.text)), self._key(head)
        found = next(filter(None, map(self._listed.get, keys)), [])
        if phrase.is_name and not found:
            found = [x for key, own in self._listed.items() if set(keys[1]) < set(key) for x in own]
        fitting = {x for x in found if _may_be_one(x, phrase.entity) or len(set(found)) == 1}
        return fitting.pop() if len(fitting) == 1 else None

    def _named(self, name: Referent, fellows: set[Entity], in_story: bool) -> Entity:
        """*Kohl* is *Helmut Kohl*, unless one verb has both. *Madrid* is not *Real Madrid*."""
        entity, words = name.entity, name.word.split("_")
        if same := self._names.get(name.word):
            if name.has_title and not _may_be_one(same, entity):  # El señor y la señora Gil.
                return self._names.setdefault(f"{entity.gender} {name.word}", entity)
            same.gender = same.gender or entity.gender
            return same
        if entity.noun_class in (PERSON, NAME):
            entity.gender = entity.gender or self._genders.get(words[0])
            parts = _parts(name)
            for known, other in filter(None, map(self._people.get, words)):
                is_alike = _may_be_one(entity, other) and other not in fellows
                if is_alike and parts and (parts <= known or known <= parts):
                    other.gender, entity = other.gender or entity.gender, other
                    break
            if entity.noun_class == PERSON or in_story:
                self._people.update(dict.fromkeys(parts, (parts, entity)))
        self._names[name.word] = entity
        return entity

    def _noun(self, noun: Referent, fellows: set[Entity]) -> None:
        """A definite phrase repeats the last with its noun, unless it has modifiers of its own."""
        features, entity = noun.phrase.features, noun.entity
        key = noun.word, features.get("gender"), features.get("number")
        earlier = self._nouns.get(key)
        if entity.noun_class == PERSON:
            entity.gender = features.get("gender") or entity.gender
        if (
            earlier
            and noun.sentence - earlier.sentence <= _SENTENCES
            and earlier.entity not in fellows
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
        if host.entity.name or own.entity.name:
            listed, other = (host, own) if host.entity.name else (own, host)
            if not (other.is_name or other.entity.name) and other.entity.noun_class == PERSON:
                other.entity = listed.entity
            return
        self._join_apposed(host, own)

    def _join_apposed(self, host: Referent, own: Referent) -> None:
        name, other = (own, host) if own.is_name and not host.is_name else (host, own)
        entity, noun_class = name.entity, other.entity.noun_class
        if other.is_name:
            if other.tokens[other.head].form.isupper() and entity.noun_class != PERSON:
                self._names[other.word] = other.entity = entity
        elif not name.is_name:
            is_alike = own.phrase.features.get("number") == host.phrase.features.get("number")
            if is_alike and noun_class == PERSON and entity.noun_class in (PERSON, UNKNOWN):
                entity.noun_class, own.entity = PERSON, entity
        elif noun_class in (PERSON, GROUP, PLACE, UNKNOWN) and _may_be_one(entity, other.entity):
            if entity.noun_class == NAME and noun_class != UNKNOWN:
                entity.noun_class = noun_class
            if noun_class in (entity.noun_class, UNKNOWN):
                entity.gender, other.entity = entity.gender or other.entity.gender, entity
                entity.nouns.add(other.word)
                if noun_class == PERSON:
                    parts = _parts(name)
                    self._people.update(dict.fromkeys(parts, (parts, entity)))

    def _gender_of_names(self, draft: Draft, whole: Referent) -> str | None:
        genders = {
            slot.features.get("gender")
            or self._genders.get(draft.tokens[slot.head_position].form.lower().partition("_")[0])
            for slot in whole.phrase.children
            if slot.role == CONJUNCT
        }
        return draft.words.gender_together(genders)


def notes(draft: Draft) -> tuple[EntityNote, ...]:
    """What is known by now of the people in a sentence, and of whatever else it names."""
    phrases = (x.referent for x in draft.mentions if x.referent and not x.referent.is_coordination)
    found = {
        x.entity: None
        for x in phrases
        if not x.parts and (x.is_name or x.entity.noun_class == PERSON)
    }
    return tuple(EntityNote(x.marker, x.noun_class, x.gender, x.name) for x in found if x.marker)


def _parts(name: Referent) -> frozenset[str]:
    """The words of a name in lower case, without its initials and particles such as *de*."""
    words = name.written.split("_")[-len(name.word.split("_")) :]
    return frozenset(
        words_of(" ".join(x for x in words if len(x) > 3 or (len(x) == 3 and x.istitle())))
    )


def _may_be_one(one: Entity, other: Entity) -> bool:
    return None in (one.gender, other.gender) or one.gender == other.gender


def _fellows(draft: Draft, mention: Mention) -> set[Entity]:
    """The entities of the earlier arguments of a phrase's verb, none of which is its own."""
    argument = mention.host if mention.role == APPOSITION and mention.host else mention
    clause = argument.clause
    if clause is None or argument.host or clause.word in draft.usage.verbs.equating:
        return set()
    others = (
        x for x in (clause.subject, clause.object, clause.recipient) if x and x is not argument
    )
    return {x.referent.entity for x in others if x.referent and x.position < mention.position}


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
