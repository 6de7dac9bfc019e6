"""What AnCora's trees say about single words: the classes of nouns, and the habits of verbs."""

from bisect import bisect
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

from pysupp.annotation.constituents import is_word
from pysupp.annotation.coreference import mention_heads
from pysupp.core.records import Node
from pysupp.model.document import Sentence
from pysupp.resolution.record.lexicon import (
    AMOUNT,
    ANIMAL,
    GROUP,
    PERSON,
    PLACE,
    THING,
    TIME,
    Habits,
    LearnedWords,
    ResolutionLexicon,
)

# AnCora gives each noun its offset in WordNet 1.6, which keeps its nouns in order of their class.
# These are the offsets, in thousands, at which the classes begin. The topmost nouns come first.
_CLASS_FROM = {
    0: "", 20: "event", 855: ANIMAL, 2100: THING, 3630: "quality", 4040: "body", 4330: "idea",
    4730: "message", 5430: "event", 5550: "quality", 5610: THING, 5950: GROUP, 6260: PLACE,
    6847: PERSON, 7766: "event", 7850: THING, 9470: AMOUNT, 9650: "event", 9760: AMOUNT,
    9920: "idea", 10030: "quality", 10440: THING, 10840: TIME, 11000: "",
}  # fmt: skip
_CLASS_OF_NAME = {"person": PERSON, "organization": GROUP, "location": PLACE}
_LEAST_NAMES, _LEAST_CLAUSES = 4, 8
_SELDOM, _MOSTLY = 0.25, 0.7

Counts = defaultdict[str, Counter[str]]


def learn(sentences: Iterable[Sentence], words: ResolutionLexicon) -> LearnedWords:
    categories: Counts = defaultdict(Counter)
    senses: Counts = defaultdict(Counter)
    names: Counts = defaultdict(Counter)
    clauses: Counts = defaultdict(Counter)
    for sentence in sentences:
        lemmas = [words.lemma(token) for token in sentence.tokens]
        classes: dict[int, str] = {}
        for node in reversed(
            list(sentence.tree.node.walk())
        ):  # ResolutionLexicon come before their phrases.
            if is_word(node):
                categories[lemmas[node.start]][node.category] += 1
                if found := _class_of_sense(node):
                    senses[lemmas[node.start]][classes.setdefault(node.start, found)] += 1
            elif node.category == "sn" and "ne" in node.features and "coord" not in node.features:
                found = _CLASS_OF_NAME.get(node.features["ne"], "other")
                for head in mention_heads(node):
                    if sentence.tokens[head].form[0].isupper():
                        classes[head] = found
                        for key in {lemmas[head], lemmas[head].partition("_")[0]}:
                            names[key][found] += 1
            elif verb := next((n for n in node.children if n.category == "grup.verb"), None):
                clauses[lemmas[verb.end - 1]].update(_observed(node, verb, classes))
    return LearnedWords(
        adjectives=frozenset(w for w, n in categories.items() if n["a"] >= max(n["n"], 1)),
        nouns=_usual(senses, 1),
        names=_usual(names, _LEAST_NAMES),
        verbs={verb: _habits(n) for verb, n in sorted(clauses.items()) if any(_habits(n))},
        with_clauses=frozenset(verb for verb, n in clauses.items() if _takes_clauses(n)),
    )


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
