"""Facts as a logical formula: clauses with one constant for each event and each entity."""

from collections.abc import Iterable, Iterator

from pysupp.core.predicates import ADVERB, CLAUSE, OBLIQUE, ROLES
from pysupp.model.facts.records import Fact, Participant
from sug.text import quote

_PREDICATES = {role: role for role in ROLES} | {CLAUSE: "complement"}  # clause/2 is Prolog's own.
_DECLARED = [
    "event/2", "status/2", "negated/1", "modal/2", "source/3", "entity/2", "words/2", "oblique/3",
    "confidence/3", *(f"{name}/2" for role, name in _PREDICATES.items() if role != OBLIQUE),
]  # fmt: skip
_HEADER = f"""\
% Facts, format 1.
:- encoding(utf8).
:- dynamic {", ".join(_DECLARED)}.
:- discontiguous {", ".join(_DECLARED)}.

% happened(?Event, ?Verb): the text says that it took place.
happened(Event, Verb) :- event(Event, Verb), status(Event, asserted), \\+ negated(Event).
"""


def write(facts: Iterable[Fact]) -> Iterator[bytes]:
    yield _HEADER.encode()
    document, last = _Document(0), None
    for fact in facts:
        place = fact.sentence, int(fact.id.partition(".")[2])
        if last is None or (fact.file, fact.document) != last[0] or place <= last[1]:
            document = _Document(document.number + 1)
        last = (fact.file, fact.document), place
        yield "".join(["\n", *(f"{clause}.\n" for clause in document.clauses(fact))]).encode()


class _Document:
    """Names the constants of one document, and describes each entity once."""

    def __init__(self, number: int) -> None:
        self.number = number
        self._described: set[str] = set()

    def clauses(self, fact: Fact) -> Iterator[str]:
        event = self._event(fact.id)
        yield f"event({event}, {quote(fact.predicate.lemma)})"
        yield f"status({event}, {quote(fact.status)})"
        if fact.negated:
            yield f"negated({event})"
        if fact.modal:
            yield f"modal({event}, {quote(fact.modal)})"
        yield f"source({event}, {quote(fact.document)}, {fact.sentence})"
        for place, participant in enumerate(fact.arguments):
            if participant.role in _PREDICATES:
                yield from self._of_participant(event, f"{event}_{place}", participant)

    def _of_participant(self, event: str, unnamed: str, participant: Participant) -> Iterator[str]:
        """What is no known entity gets a constant of its own, with nothing said of it."""
        role, entity = participant.role, participant.entity
        if role == CLAUSE and participant.fact:
            filler = self._event(participant.fact)
        elif role == ADVERB:
            filler = quote(participant.lemma or "")
        else:
            filler = quote(f"d{self.number}_{entity.id}") if entity else unnamed
            lemma = entity.lemma if entity else participant.lemma
            if lemma and filler not in self._described:
                self._described.add(filler)
                yield f"entity({filler}, {quote(lemma)})"
                yield f"words({filler}, {quote(entity.name if entity else participant.text or '')})"
        if role == OBLIQUE:
            yield f"oblique({event}, {quote(participant.preposition or '')}, {filler})"
        else:
            yield f"{_PREDICATES[role]}({event}, {filler})"
        yield f"confidence({event}, {filler}, {participant.confidence:.2f})"

    def _event(self, id: str) -> str:
        return f"d{self.number}_e{id.replace('.', '_')}"
