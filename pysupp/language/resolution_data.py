"""What the resolvers know of a language's words: its ``resolution.toml``.

``docs/language-files.md`` explains each key.
"""

from functools import cached_property
from typing import Literal

from msgspec import Struct

from pysupp.storage.toml_files import WordList


class _Section(Struct, frozen=True, forbid_unknown_fields=True):
    pass


class Pronoun(_Section, frozen=True):
    sort: Literal["stressed", "accusative", "dative", "reflexive", "neuter", "possessive"]
    gender: Literal["masculine", "feminine", "neuter"] | None = None
    number: Literal["singular", "plural"] | None = None
    stands_for: Literal["people", "things", "either"] | None = None


class Articles(_Section, frozen=True):
    definite: WordList = WordList()
    contracted: str = ""
    neuter: str = ""
    by_agreement: dict[str, str] = {}
    before_relatives: WordList = WordList()


class Prepositions(_Section, frozen=True):
    follow: bool = False
    strand: bool = False
    genitive: str = ""
    dative: str = ""
    telling: WordList = WordList()
    owner: dict[str, str] = {}


class Verbs(_Section, frozen=True):
    equating: WordList = WordList()
    auxiliaries: WordList = WordList()
    passive: WordList = WordList()
    never_passive: WordList = WordList()
    copulas: WordList = WordList()
    with_neuter_predicate: WordList = WordList()
    with_neuter_object: WordList = WordList()
    with_idiomatic_object: dict[str, WordList] = {}
    with_idiomatic_manner: WordList = WordList()
    of_hearsay: WordList = WordList()
    existential: WordList = WordList()
    weather: WordList = WordList()
    impersonal_before: dict[str, WordList] = {}
    impersonal_when_reflexive: WordList = WordList()
    impersonal_with: dict[str, WordList] = {}
    with_clause_as_subject: WordList = WordList()
    presenting: WordList = WordList()
    beginning: WordList = WordList()
    experiencing: WordList = WordList()
    naming: WordList = WordList()
    bridging: WordList = WordList()
    speaking: WordList = WordList()
    speaking_again: WordList = WordList()


class Predicates(_Section, frozen=True):
    of_people: WordList = WordList()
    of_things: WordList = WordList()
    of_clauses: WordList = WordList()
    of_times: WordList = WordList()
    done_to_people: WordList = WordList()
    done_to_things: WordList = WordList()
    directed_to_people: WordList = WordList()
    owned_by_people: WordList = WordList()


class LostAccents(_Section, frozen=True):
    infinitive: str = ""
    persons: dict[str, Literal["1", "3"]] = {}


class Participants(_Section, frozen=True):
    lost_accents: LostAccents = LostAccents()
    speaker: WordList = WordList()
    hearer: WordList = WordList()
    polite: WordList = WordList()
    like_first_person: WordList = WordList()
    orders_like_statements: WordList = WordList()
    signs_of_orders: WordList = WordList()


class Ellipses(_Section, frozen=True):
    quantifiers: WordList = WordList()
    partitive: WordList = WordList()
    collective: WordList = WordList()
    distributive: WordList = WordList()
    whole: WordList = WordList()
    degrees: WordList = WordList()
    fused: dict[str, str] = {}
    comparing: WordList = WordList()
    adjectives: WordList = WordList()
    polarity: WordList = WordList()
    stripping_joints: WordList = WordList()
    limiting: WordList = WordList()
    listing: WordList = WordList()
    modals: WordList = WordList()
    asking: WordList = WordList()
    asking_for_people: WordList = WordList()


class Names(_Section, frozen=True):
    titles: WordList = WordList()
    feminine_ending: str = ""
    masculine_ending: str = ""
    feminine: WordList = WordList()
    masculine: WordList = WordList()


class ResolutionData(_Section, frozen=True, dict=True):
    drops_subjects: bool = True
    shows_case: bool = False
    noun_compounds: bool = False
    dialogue: Literal["dashes", "quotation marks"] = "dashes"
    genitive_mark: str = ""
    quick_attachment: bool = False
    reflexive: WordList = WordList()
    negation: WordList = WordList()
    before_negation: WordList = WordList()
    complementizer: str = ""
    conjunction: str = ""
    correlatives: WordList = WordList()
    possessives: WordList = WordList()
    interrogatives: WordList = WordList()
    nominal_openers: WordList = WordList()
    gapping_joints: WordList = WordList()
    not_modifiers: WordList = WordList()
    endings_of_things: WordList = WordList()
    spellings: dict[str, str] = {}
    clitics: dict[str, str] = {}
    pronouns: dict[str, Pronoun] = {}
    articles: Articles = Articles()
    prepositions: Prepositions = Prepositions()
    verbs: Verbs = Verbs()
    predicates: Predicates = Predicates()
    participants: Participants = Participants()
    nouns: dict[Literal["person", "animal", "group", "place", "time", "body"], WordList] = {}
    ellipsis: Ellipses = Ellipses()
    names: Names = Names()

    @cached_property
    def passive_auxiliaries(self) -> frozenset[str]:
        return self.verbs.passive or self.verbs.equating

    @cached_property
    def noun_classes(self) -> dict[str, str]:
        return {noun: name for name, nouns in self.nouns.items() for noun in nouns}

    @cached_property
    def first_names(self) -> dict[str, str]:
        """Each with its gender."""
        masculine = dict.fromkeys(self.names.masculine, "masculine")
        return masculine | dict.fromkeys(self.names.feminine, "feminine")
