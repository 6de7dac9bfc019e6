"""What the ``arguments`` step knows of a language's clauses: its ``arguments.toml``.

``docs/language-files.md`` explains each key.
"""

from functools import cached_property
from typing import Literal, get_args

from msgspec import Struct

from pysupp.storage.toml_files import WordList

StatusName = Literal[
    "asserted", "future", "possible", "reported", "wished", "ordered", "conditional", "questioned",
    "unasserted",
]  # fmt: skip
Constraint = Literal[
    "subject_agrees", "subject_of_tag", "name_given", "time_says_when", "time_after_verb",
    "fronted_object", "subject_before_clitic", "one_object", "subject_follows",
    "subject_of_infinitive", "bare_noun_does_not_act", "needed_object", "passive_with_bare_noun",
    "doubled_recipient", "recipient_of_gift",
]  # fmt: skip
"""The rules in ``resolution/arguments/constraints.py``, of which a language may choose some."""


class _Section(Struct, frozen=True, forbid_unknown_fields=True):
    pass


class Negation(_Section, frozen=True):
    follows: bool = False
    adverbs: WordList = WordList()
    quantifiers: WordList = WordList()
    prepositions: WordList = WordList()
    conjunctions: WordList = WordList()
    shared_by: WordList = WordList()
    limiting: WordList = WordList()


class Control(_Section, frozen=True):
    by_recipient: WordList = WordList()
    by_object: WordList = WordList()
    by_nobody: WordList = WordList()


class Status(_Section, frozen=True):
    """The words that give a clause a status."""

    verbs: WordList = WordList()
    words: WordList = WordList()
    auxiliaries: WordList = WordList()


class ClauseGrammar(_Section, frozen=True, dict=True):
    constraints: tuple[Constraint, ...] = get_args(Constraint)
    bare_recipients: bool = False
    bare_relatives: bool = False
    content_nouns: WordList = WordList()
    agent: WordList = WordList()
    modals: WordList = WordList()
    causatives: WordList = WordList()
    governed: WordList = WordList()
    purpose: WordList = WordList()
    recurring: WordList = WordList()
    factual: WordList = WordList()
    clitic_persons: dict[str, str] = {}
    valency: dict[str, WordList] = {}
    negation: Negation = Negation()
    control: Control = Control()
    status: dict[StatusName, Status] = {}

    @cached_property
    def verb_classes(self) -> dict[str, tuple[str, ...]]:
        """For each verb, the lists of ``valency`` that hold it."""
        verbs = {verb for listed in self.valency.values() for verb in listed}
        return {v: tuple(name for name, x in self.valency.items() if v in x) for v in verbs}

    @cached_property
    def statuses_by_verb(self) -> dict[str, str]:
        return {verb: name for name, signs in self.status.items() for verb in signs.verbs}

    @cached_property
    def statuses_by_word(self) -> dict[str, str]:
        return {word: name for name, signs in self.status.items() for word in signs.words}

    @cached_property
    def statuses_by_auxiliary(self) -> dict[str, str]:
        return {verb: name for name, signs in self.status.items() for verb in signs.auxiliaries}
