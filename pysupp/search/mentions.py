"""What a search remembers of a document, to say what its pronouns, gaps and speakers stand for."""

from collections import OrderedDict
from collections.abc import Callable

from pysupp.core.parsed import spaced
from pysupp.core.records import Antecedent, Node, Token
from pysupp.model.document import Sentence

REMEMBERED_SENTENCES, REMEMBERED_ENTITIES = 500, 20_000
"""So many of the last are kept, so that a document of any length streams."""

Lemmatizer = Callable[[Token], str]


def conjuncts(phrase: Node) -> list[Node]:
    """The members of a coordination, and of those within it. Any other phrase is its only one."""
    found, stack = [], [phrase]
    while stack:
        node = stack.pop()
        if members := [slot for slot in node.children if slot.role == "conjunct"]:
            stack += reversed(members)
        else:
            found.append(node)
    return found


class Mentions:
    """The words and the entities of one document, as far as it has been read."""

    def __init__(self) -> None:
        self._words: dict[int, tuple[tuple[Token, ...], Lemmatizer]] = {}
        self._names: OrderedDict[str, dict[str, None]] = OrderedDict()
        """For each discourse marker, the lemmas of the nouns that have mentioned it, in order."""
        self._members: dict[str, list[str]] = {}
        """For the marker of a coordination, those of its conjuncts."""

    def add(self, sentence: Sentence, lemma: Lemmatizer) -> None:
        self._words[sentence.number] = sentence.tokens, lemma
        self._words.pop(sentence.number - REMEMBERED_SENTENCES, None)
        if not (sentence.root and sentence.root.is_resolved):
            return
        phrases = [sentence.root]
        for phrase in phrases:
            phrases += [slot for slot in phrase.children if slot.children]
            if phrase.marker and phrase.category in sentence.declarations.noun_phrases:
                names = self._names_of(phrase.marker)
                if len(members := conjuncts(phrase)) > 1:
                    self._members[phrase.marker] = [member.marker or "" for member in members]
                elif phrase.features.get("type") in ("proper", "common"):
                    names[lemma(sentence.tokens[phrase.head_position])] = None
        for note in sentence.entities or ():
            if note.name:
                self._names_of(note.marker)[note.name] = None

    def lemma_at(self, place: Antecedent) -> str | None:
        tokens, lemma = self._words.get(place.sentence, ((), str))
        return lemma(tokens[place.head]) if place.head < len(tokens) else None

    def members(self, marker: str | None) -> list[str]:
        """The lemma of each of several entities that a marker stands for, if all are known."""
        names = [self._names.get(part) for part in self._parts(marker)]
        return [next(iter(x)) for x in names if x] if len(names) > 1 and all(names) else []

    def names(self, marker: str | None) -> list[str]:
        """All that an entity or its members have been called, and each word of those names."""
        names = [spaced(x) for part in self._parts(marker) for x in self._names.get(part, ())]
        return list(dict.fromkeys([*names, *(word for name in names for word in name.split())]))

    def _parts(self, marker: str | None) -> list[str]:
        parts = marker.split("+") if marker else []
        return [member for part in parts for member in self._members.get(part, [part])]

    def _names_of(self, marker: str) -> dict[str, None]:
        names = self._names.setdefault(marker, {})
        self._names.move_to_end(marker)
        if len(self._names) > REMEMBERED_ENTITIES:
            self._members.pop(self._names.popitem(last=False)[0], None)
        return names
