"""Following an argument, through the links, to the noun phrases that it stands for."""

from collections import OrderedDict, deque
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from pysupp.core.parsed import ParsedSentence, as_written, spaced
from pysupp.core.people import ADDRESSEE, SPEAKER
from pysupp.core.predicates import Argument
from pysupp.core.records import Link, Node, name_around
from pysupp.model.facts.records import Entity, Referent

REMEMBERED_SENTENCES, REMEMBERED_ENTITIES = 300, 20_000
"""So many of those last used are kept, so that a document of any length streams."""

_OF_PRONOUNS = ("pronoun", "relative", "reflexive", SPEAKER, ADDRESSEE)
_AHEAD = 200  # A sentence waits for an antecedent that is at most so many sentences further on.
_LONGEST = 12  # The words of a referent that has no simple noun phrase.


class Meant(NamedTuple):
    """One thing that an argument means."""

    referent: Referent
    marker: str | None
    confidence: float


class IndexedSentence:
    """A resolved sentence, with its noun phrases by their head word."""

    def __init__(self, sentence: ParsedSentence) -> None:
        self.sentence = sentence
        self.phrases: dict[int, list[Node]] = {}
        """The phrases of each head, the widest first."""
        categories = sentence.declarations.noun_phrases
        stack = [sentence.root] if sentence.root else []
        for node in stack:
            if node.category in categories and node.children:
                self.phrases.setdefault(node.head_position, []).append(node)
            stack += [slot for slot in node.children if slot.children]

    def head_word(self, position: int) -> int:
        """The word that names a phrase. In *los menores*, which lacks no noun, the adjective."""
        labels = self.sentence.declarations.phrase_labels
        for phrase in self.phrases.get(position, [])[-1:]:
            for noun, modifier in pairwise(phrase.children[:3]):
                is_empty = noun.start == noun.end and not noun.features
                if is_empty and labels.get(modifier.category) == "ADJP":
                    return modifier.head_position
            slots = next((x.children for x in phrase.children if x.start == position), ())
            words = [x for x in slots if x.start < x.end]
            if [x.category for x in words] == ["determiner", "adjective"]:
                return words[-1].start  # As in "the best".
        return position

    def lemma(self, position: int) -> str:
        """A word's lemma. A name keeps its capitals, and a missing noun is filled in."""
        token = self.sentence.tokens[position]
        for link in self.sentence.links:
            if link.kind == "noun-ellipsis" and link.token == position and link.text:
                return spaced(link.text)
        is_name = any(x.features.get("type") == "proper" for x in self.phrases.get(position, ()))
        if is_name or not token.lemma:
            return as_written(self.sentence, *self.name(position))
        return spaced(token.lemma)

    def name(self, head: int) -> tuple[int, int]:
        """The start and the end of the name with this head, which may be several tokens."""
        slots = (slot for phrase in self.phrases.get(head, [])[-1:] for slot in phrase.children)
        words = next((slot.children for slot in slots if slot.end > head), ())
        return name_around(head, words)

    def marker(self, position: int) -> str | None:
        """The discourse marker of the smallest noun phrase with this head."""
        return self.phrases[position][-1].marker if position in self.phrases else None

    def referent(self, head: int, text: str | None = None) -> Referent:
        """The noun phrase with this head. Without a ``text``, it has that of its simple phrase."""
        sentence = self.sentence
        if text is None or head in sentence.underscored:
            phrase = self.phrases[head][-1] if head in self.phrases else None
            simple = next((x for x in phrase.children if x.end > head), None) if phrase else None
            start, end = (phrase.start, simple.end) if phrase and simple else (head, head + 1)
            if phrase and not (simple and simple.children):  # As in "el de Ana".
                end = min(phrase.end, start + _LONGEST)
            text = as_written(sentence, start, end)
        word = self.head_word(head)
        return Referent(
            text=text,
            lemma=self.lemma(word),
            head=sentence.offsets[word] if sentence.offsets else None,
            sentence=sentence.number,
            token=head,
        )

    def link_of(self, argument: Argument) -> Link | None:
        """The link that says what a gap or a pronoun stands for."""
        links = self.sentence.links
        if argument.start == argument.end:
            persons = [x for x in links if x.kind in (SPEAKER, ADDRESSEE) and not x.clitic]
            gaps = [*persons, *(link for link in links if link.kind == "zero")]
            return next(
                (x for x in gaps if x.token == argument.head or x.gap == argument.start), None
            )
        own = (x for x in links if x.token == argument.head and x.kind in _OF_PRONOUNS)
        return next((link for link in own if link.clitic in (None, argument.clitic)), None)


class Referents:
    """What has been mentioned in one document."""

    def __init__(self) -> None:
        self._sentences: OrderedDict[int, IndexedSentence] = OrderedDict()
        self._entities: OrderedDict[str, Referent] = OrderedDict()
        self._listed: dict[str, str] = {}
        """The name of each person of the cast."""

    def add(self, sentence: ParsedSentence) -> IndexedSentence:
        indexed = self._sentences[sentence.number] = IndexedSentence(sentence)
        self._listed |= {x.marker: x.name for x in sentence.entities or () if x.name}
        if len(self._sentences) > REMEMBERED_SENTENCES:
            self._sentences.popitem(last=False)
        return indexed

    def sentence(self, number: int) -> IndexedSentence | None:
        if found := self._sentences.get(number):
            self._sentences.move_to_end(number)
        return found

    def entity(self, marker: str | None, mention: Referent) -> Entity | None:
        """The entity of a marker. The first mention to be asked about gives it its name."""
        if marker is None:
            return None
        if name := self._listed.get(marker):
            return Entity(marker, name, name)
        first = self._entities.setdefault(marker, mention)
        self._entities.move_to_end(marker)
        if len(self._entities) > REMEMBERED_ENTITIES:
            self._entities.popitem(last=False)
        return Entity(marker, first.text, first.lemma)

    def meant_by(self, link: Link) -> list[Meant]:
        """The antecedent of a link, or each of its parts if it is a coordination or is split."""
        to, confidence = link.antecedent, 1.0 if link.confidence is None else link.confidence
        if to is None:
            return []
        text, there = spaced(link.text) if link.text else None, self.sentence(to.sentence)
        if there is None or not 0 <= to.head < len(there.sentence.tokens):
            name = text or ""
            far = Referent(text=name, lemma=name, head=None, sentence=to.sentence, token=to.head)
            return [Meant(far, link.marker, confidence)]
        markers = (link.marker or "").split("+")
        if len(markers) > 1 and all(marker in self._entities for marker in markers[1:]):
            others = (Meant(self._entities[marker], marker, confidence) for marker in markers[1:])
            return [Meant(there.referent(to.head), markers[0], confidence), *others]
        wholes = (node for node in there.phrases.get(to.head, ()) if node.marker == link.marker)
        if parts := [x for node in wholes for x in node.children if x.role == "conjunct"]:
            return [Meant(there.referent(x.head_position), x.marker, confidence) for x in parts]
        return [Meant(there.referent(to.head, text), link.marker, confidence)]


def indexed(sentences: Iterable[ParsedSentence]) -> Iterator[tuple[IndexedSentence, Referents]]:
    """Each sentence with what its document has mentioned, as far as its own links point ahead."""
    waiting: deque[tuple[int, IndexedSentence]] = deque()
    referents = Referents()
    for sentence in sentences:
        if sentence.number == 0:
            yield from ((here, referents) for _, here in waiting)
            waiting, referents = deque(), Referents()
        speakers = (
            x for quoted in sentence.quotes for x in (quoted.speaker, quoted.addressee) if x
        )
        targets = [x.antecedent for x in speakers] + [link.antecedent for link in sentence.links]
        last = max((to.sentence for to in targets if to), default=0)
        waiting.append((min(last, sentence.number + _AHEAD), referents.add(sentence)))
        while waiting and waiting[0][0] <= sentence.number:
            yield waiting.popleft()[1], referents
    yield from ((here, referents) for _, here in waiting)
