"""What a corpus says about single words: the classes of nouns, and the habits of verbs."""

from bisect import bisect
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from pysupp.annotation.constituents import is_word
from pysupp.annotation.coreference import References, mention_heads
from pysupp.core.records import Node
from pysupp.model.document import Sentence
from pysupp.resolution.record.categories import SIMPLE_NP
from pysupp.resolution.record.lexicon import (
    AMOUNT,
    ANIMAL,
    BEINGS,
    GROUP,
    PERSON,
    PLACE,
    THING,
    TIME,
    Habits,
    LearnedWords,
    ResolutionLexicon,
    spelling,
)
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import NOUN, Unit
from pysupp.resolution.training.dependencies import Dependencies

# AnCora gives each noun its offset in WordNet 1.6, which keeps its nouns in order of their class.
# These are the offsets, in thousands, at which the classes begin. The topmost nouns come first.
_CLASS_FROM = {
    0: "", 20: "event", 855: ANIMAL, 2100: THING, 3630: "quality", 4040: "body", 4330: "idea",
    4730: "message", 5430: "event", 5550: "quality", 5610: THING, 5950: GROUP, 6260: PLACE,
    6847: PERSON, 7766: "event", 7850: THING, 9470: AMOUNT, 9650: "event", 9760: AMOUNT,
    9920: "idea", 10030: "quality", 10440: THING, 10840: TIME, 11000: "",
}  # fmt: skip
_CLASS_OF_NAME = {"person": PERSON, "organization": GROUP, "location": PLACE}
_CLASS_OF_ENTITY = {
    "person": PERSON, "organization": GROUP, "place": PLACE, "time": TIME, "animal": ANIMAL,
    "object": THING, "substance": THING, "plant": THING, "event": "event", "abstract": "idea",
}  # fmt: skip
"""By the types of CorefUD."""
_LEAST_NAMES, _LEAST_CLAUSES = 4, 8
_SELDOM, _MOSTLY = 0.25, 0.7

Counts = defaultdict[str, Counter[str]]


class Vocabulary:
    """Counts what each sentence or document shows. ``words`` knows only the language's lists."""

    def __init__(self, words: ResolutionLexicon) -> None:
        self.words = words
        self._categories: Counts = defaultdict(Counter)
        self._senses: Counts = defaultdict(Counter)
        self._names: Counts = defaultdict(Counter)
        self._clauses: Counts = defaultdict(Counter)

    def learned(self) -> LearnedWords:
        adjectives = (word for word, n in self._categories.items() if n["a"] >= max(n["n"], 1))
        habits = {verb: _habits(n) for verb, n in sorted(self._clauses.items())}
        return LearnedWords(
            adjectives=frozenset(adjectives),
            nouns=_usual(self._senses, 1),
            names=_usual(self._names, _LEAST_NAMES),
            verbs={verb: own for verb, own in habits.items() if any(own)},
            with_clauses=frozenset(v for v, n in self._clauses.items() if _takes_clauses(n)),
        )

    def add_constituents(self, sentence: Sentence) -> None:
        """Count a tree of AnCora."""
        lemmas = [self.words.lemma(token) for token in sentence.tokens]
        classes: dict[int, str] = {}
        for node in reversed(list(sentence.tree.node.walk())):  # Words come before their phrases.
            if is_word(node):
                self._categories[lemmas[node.start]][node.category] += 1
                if found := _class_of_sense(node):
                    self._senses[lemmas[node.start]][classes.setdefault(node.start, found)] += 1
            elif node.category == "sn" and "ne" in node.features and "coord" not in node.features:
                found = _CLASS_OF_NAME.get(node.features["ne"], "other")
                for head in mention_heads(node):
                    if sentence.tokens[head].form[0].isupper():
                        classes[head] = found
                        self._add_name(lemmas[head], found)
            elif verb := next((n for n in node.children if n.category == "grup.verb"), None):
                self._clauses[lemmas[verb.end - 1]].update(_observed(node, verb, classes))

    def add_dependencies(self, tree: Dependencies, record: Record) -> None:
        """Count a tree of Universal Dependencies, beside the record of our own parse."""
        for token in tree.tokens:
            if token.tag in ("ADJ", "NOUN"):
                self._categories[self.words.lemma(token)][token.tag[0].lower()] += 1
        nouns = {at: x for x in record.units if x.kind == NOUN for at in range(x.start, x.core.end)}
        for frame in record.frames:
            verb, found = frame.verb.core.end - 1, ["clause"]
            if tree.dependents(verb, "obj", "ccomp"):
                found += (
                    ["object"] if tree.dependents(verb, "obj") else ["object", "clausal object"]
                )
            for at in tree.dependents(verb, "nsubj")[:1]:
                if at in nouns and (is_someone := self._is_someone(nouns[at])) is not None:
                    found += ["subject", "personal"] if is_someone else ["subject"]
                    found += ["later"] if at > verb else []
            if not frame.is_passive and tree.tokens[verb].tag == "VERB":
                self._clauses[frame.lemma].update(found)

    def _is_someone(self, noun: Unit) -> bool | None:
        """Whether a subject is a person, where the lists or its being a name make that likely."""
        pronoun = self.words.usage.pronouns.get(noun.lemma)
        if pronoun and pronoun.stands_for in ("things", "either"):
            return False if pronoun.stands_for == "things" else None
        return noun.sort in BEINGS if noun.type in ("common", "proper", "personal") else None

    def add_chains(self, document: Sequence[Sentence], known: References) -> None:
        """Count what a document's entities are, by their types and by their pronouns."""
        people: set[str] = set()
        nouns: dict[tuple[str, str], bool] = {}
        for number, sentence in enumerate(document):
            for phrase in (x for x in sentence.tree.node.walk() if x.category == SIMPLE_NP):
                head, type = phrase.head_position, phrase.features.get("type")
                entities = sorted(known.entities.get((number, head), ()))
                pronoun = self.words.usage.pronouns.get(spelling(sentence.tokens[head]))
                if pronoun and pronoun.stands_for == "people":
                    people.update(entities)
                elif type in ("common", "proper"):
                    word = self.words.noun(sentence.tokens, phrase)
                    nouns |= {(entity, word): type == "proper" for entity in entities}
        for (entity, word), is_name in nouns.items():
            found = (
                PERSON if entity in people else _CLASS_OF_ENTITY.get(known.types.get(entity, ""))
            )
            if found and is_name:
                self._add_name(word, found)
            elif found:
                self._senses[word][found] += 1

    def _add_name(self, name: str, noun_class: str) -> None:
        for key in {name, name.partition("_")[0]}:
            self._names[key][noun_class] += 1


def _class_of_sense(word: Node) -> str:
    offset = word.features.get("sense", "").removeprefix("16:")
    if not offset.isdigit() or word.features.get("postype") != "common":
        return ""
    starts = list(_CLASS_FROM)
    return _CLASS_FROM[starts[bisect(starts, int(offset) // 1000) - 1]]


def _observed(clause: Node, verb: Node, classes: Mapping[int, str]) -> list[str]:
    """What one clause shows of its verb's habits."""
    found = ["clause"]
    if complement := next((slot for slot in clause.children if slot.role == "cd"), None):
        found.append("object")
        if complement.category == "S":
            found.append("clausal object")
    subject = next((s for s in clause.children if s.role == "suj" and s.category == "sn"), None)
    if subject and (head := next(mention_heads(subject), -1)) in classes:
        found.append("subject")
        if classes[head] in (PERSON, GROUP):
            found.append("personal")
        if subject.start > verb.start:
            found.append("later")
    return found


def _takes_clauses(count: Counter[str]) -> bool:
    return count["object"] >= _LEAST_CLAUSES and count["clausal object"] > count["object"] / 2


def _habits(count: Counter[str]) -> Habits:
    def how_often(part: str, whole: str) -> str:
        if count[whole] < _LEAST_CLAUSES:
            return ""
        share = count[part] / count[whole]
        if share < _SELDOM:
            return "seldom"
        return "mostly" if share > _MOSTLY else "sometimes"

    return Habits(
        how_often("object", "clause"),
        how_often("personal", "subject"),
        how_often("later", "subject"),
    )


def _usual(counts: Counts, least: int) -> dict[str, str]:
    return {w: n.most_common(1)[0][0] for w, n in sorted(counts.items()) if n.total() >= least}
