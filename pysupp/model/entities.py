"""The people and the other named entities of a resolved text, and the ties between them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import product

from msgspec import Struct

from pysupp.core.parsed import ParsedSentence, as_written, by_document
from pysupp.core.people import NARRATOR, EntityNote
from pysupp.core.predicates import OBJECT, RECIPIENT, SUBJECT
from pysupp.core.records import Node
from pysupp.model.chains import mentions
from pysupp.model.facts.extraction import facts_of
from pysupp.model.facts.records import DOUBTFUL, Fact, uncapitalized
from pysupp.model.facts.referents import IndexedSentence

ACTS_ON, SPEAKS_TO = "acts_on", "speaks_to"
PERSON = "person"


class Tie(Struct, frozen=True, gc=False):
    """What one entity does to another.

    Attributes:
        kind: ``acts_on`` or ``speaks_to``.
        target: The ``id`` of the other entity.
        count: How often it does so.
        verbs: The lemmas of the verbs with which it does.
    """

    kind: str
    target: str
    count: int
    verbs: tuple[str, ...]


class EntitySummary(Struct, frozen=True, gc=False, kw_only=True):
    """All that a document says about who or what one entity is.

    Attributes:
        document: The name of its document.
        id: Its discourse marker, as in facts and quotations.
        name: Its name in the cast, or else its longest name, or else its commonest description.
        kind: ``person``, ``group``, ``place``, or ``name`` where that is unknown.
        gender: A person's gender, if the text shows it.
        names: The names that it goes by, the commonest first.
        descriptions: The other noun phrases for it, likewise.
        mentions: How many phrases, pronouns and gaps stand for it.
        actions: How many facts have it as their subject.
        quotes: How many quotations it speaks.
        ties: Each with a ``kind``, a ``target``, a ``count`` and its ``verbs``.
        file: The file that its document was read from.
        line: The line of that file at which the document begins.
    """

    document: str
    id: str
    name: str
    kind: str
    gender: str | None
    names: tuple[str, ...]
    descriptions: tuple[str, ...]
    mentions: int
    actions: int
    quotes: int
    ties: tuple[Tie, ...]
    file: str
    line: int


def entities_of(sentences: Iterable[ParsedSentence]) -> Iterator[EntitySummary]:
    """The entities of each document of a resolved stream, the most mentioned first."""
    for own in by_document(sentences):
        census = _Census()
        for fact in facts_of(map(census.add_sentence, own)):
            census.add_fact(fact)
        yield from sorted(census.summaries(), key=lambda entity: -entity.mentions)


class _Census:
    """Counts the mentions, the facts and the quotations of one document."""

    def __init__(self) -> None:
        self._document, self._file, self._line = "", "", 0
        self._notes: dict[str, EntityNote] = {}
        self._names: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self._descriptions: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self._mentions, self._actions, self._quotes = Counter[str](), Counter[str](), Counter[str]()
        self._ties: defaultdict[str, dict[tuple[str, str], list[str]]] = defaultdict(dict)
        """For each entity, by the kind and the target of a tie, the verb of each time."""
        self._last_quotation = -1

    def add_sentence(self, sentence: ParsedSentence) -> ParsedSentence:
        if not self._line:
            self._document, self._file, self._line = sentence.document, sentence.file, sentence.line
        here = IndexedSentence(sentence)
        self._notes |= {note.marker: note for note in sentence.entities or ()}
        for marker, mention in mentions(sentence):
            if marker == NARRATOR:
                self._notes.setdefault(marker, EntityNote(marker, PERSON))
            self._mentions[marker] += 1
            phrases = here.phrases.get(mention.head, []) if mention.start < mention.end else []
            type = phrases[-1].features.get("type") if phrases else None
            if marker in self._notes and type in ("proper", "common"):
                if type == "proper":
                    self._names[marker][_name(here, phrases[-1])] += 1
                else:
                    text = here.referent(mention.head).text
                    self._descriptions[marker][uncapitalized(text)] += 1
        for quoted in sentence.quotes:
            speaker, to = quoted.speaker, quoted.addressee
            if quoted.quotation != self._last_quotation and speaker and speaker.marker:
                self._quotes[speaker.marker] += 1
                if to and to.marker and min(speaker.confidence, to.confidence) >= DOUBTFUL:
                    self._tie(speaker.marker, SPEAKS_TO, to.marker, quoted.verb or "")
            self._last_quotation = quoted.quotation
        return sentence

    def add_fact(self, fact: Fact) -> None:
        """Only a plain event of which we are sure makes a tie."""
        known = [
            (x, x.entity.id) for x in fact.arguments if x.entity and x.entity.id in self._notes
        ]
        self._actions.update(id for each, id in known if each.role == SUBJECT)
        sure = [(each.role, id) for each, id in known if not (each.is_doubtful or fact.flags)]
        for (role, actor), (other_role, target) in product(sure, sure):
            if role == SUBJECT and other_role in (OBJECT, RECIPIENT) and actor != target:
                self._tie(actor, ACTS_ON, target, fact.predicate.lemma)

    def _tie(self, source: str, kind: str, target: str, verb: str) -> None:
        self._ties[source].setdefault((kind, target), []).append(verb)

    def summaries(self) -> Iterator[EntitySummary]:
        for id, note in self._notes.items():
            names, descriptions = (_by_count(x[id]) for x in (self._names, self._descriptions))
            ties = self._ties[id].items()
            yield EntitySummary(
                document=self._document,
                id=id,
                file=self._file,
                line=self._line,
                name=note.name or max(names, key=len, default="") or (*descriptions, id)[0],
                kind=note.kind,
                gender=note.gender if note.kind == PERSON else None,
                names=names,
                descriptions=descriptions,
                mentions=self._mentions[id],
                actions=self._actions[id],
                quotes=self._quotes[id],
                ties=tuple(
                    Tie(kind, target, len(verbs), _by_count(Counter(filter(None, verbs))))
                    for (kind, target), verbs in ties
                    if target in self._notes
                ),
            )


def _name(here: IndexedSentence, phrase: Node) -> str:
    """A name with its title, which is a phrase before it, but without determiners or adjectives."""
    (start, end), first = here.name(phrase.head_position), phrase.children[0]
    has_title = bool(first.children) and first.end == start
    return as_written(here.sentence, start - 1 if has_title else start, end)


def _by_count(counts: Counter[str]) -> tuple[str, ...]:
    return tuple(text for text, _ in counts.most_common())
