"""Choosing facts by their verb and by who takes part in them."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

from pysupp.core.predicates import ADVERB, CLAUSE
from pysupp.model.facts.records import Fact, Participant

Names = str | Iterable[str] | None


@dataclass(frozen=True)
class Selection:
    """A test of facts. A fact needs one of the verbs and one of the entities, if any is given."""

    verbs: frozenset[str]
    entities: tuple[str, ...]

    @classmethod
    def of(cls, verb: Names, entity: Names) -> "Selection":
        return cls(frozenset(map(_key, _listed(verb))), tuple(map(_key, _listed(entity))))

    def __call__(self, fact: Fact) -> bool:
        if self.verbs and _key(fact.predicate.lemma) not in self.verbs:
            return False
        names = (_key(name) for participant in fact.arguments for name in _names(participant))
        return not self.entities or any(x in name for name in names for x in self.entities)


def _names(participant: Participant) -> list[str]:
    """What a participant goes by. Its modifiers are left out: *la casa de Ana* is not Ana."""
    if participant.role in (ADVERB, CLAUSE):
        return []
    entity, referent = participant.entity, participant.referent
    names = [
        participant.lemma,
        entity.name if entity else None,
        referent.text if referent else None,
    ]
    return [name for name in names if name]


def _listed(names: Names) -> Iterable[str]:
    return [names] if isinstance(names, str) else names or ()


def _key(text: str) -> str:
    """The words in lower case, each between spaces, so that only whole words match."""
    words = re.findall(r"[^\W_]+", unicodedata.normalize("NFC", text).casefold())
    return f" {' '.join(words)} "
