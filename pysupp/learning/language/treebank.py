"""A treebank as words that know their heads, for counting what its language does."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

from pysupp.model.document import Sentence
from pysupp.treebanks import checked_tree
from sug.text import fold

_TYPICAL = 0.4
_RAREST = 0.01  # A word is listed if it has this share of the cases, and so is no mere slip.


@dataclass(eq=False)
class Word:
    form: str
    """In lower case, as its lemma is."""
    lemma: str
    tag: str
    features: dict[str, str]
    position: int
    relation: str
    head: "Word | None" = None
    dependents: "list[Word]" = field(default_factory=list)

    @property
    def precedes(self) -> bool:
        """Whether it comes before its head."""
        return self.head is not None and self.position < self.head.position

    def has(self, feature: str, *values: str) -> bool:
        return not set(values).isdisjoint(self.features.get(feature, "").split(","))

    def is_a(self, *relations: str) -> bool:
        """Whether it has one of these relations, or a subtype of one."""
        return self.relation in relations or self.relation.partition(":")[0] in relations

    def under(self, *relations: str) -> "list[Word]":
        return [word for word in self.dependents if word.is_a(*relations)]


class Treebank:
    def __init__(self, sentences: Sequence[Sentence]) -> None:
        self.sentences = list(map(_words, sentences))
        self.words = [word for sentence in self.sentences for word in sentence]

    def having(self, *relations: str) -> list[Word]:
        return [word for word in self.words if word.is_a(*relations)]

    def tagged(self, *tags: str) -> list[Word]:
        return [word for word in self.words if word.tag in tags]

    def marker(self, *relations: str) -> str:
        """The adposition that is typical of the phrases with these relations, if one is."""
        found = (x.form for word in self.having(*relations) for x in word.under("case"))
        return next(iter(commonest(found, least=_TYPICAL)), "")


def _words(sentence: Sentence) -> list[Word]:
    arcs, found = checked_tree(sentence).arcs, []
    for position, (token, (_, relation)) in enumerate(zip(sentence.tokens, arcs, strict=True)):
        pairs = (pair.partition("=") for pair in token.morphology.split("|"))
        features = {name: value for name, _, value in pairs if value}
        form, lemma = fold(token.form), fold(token.lemma or token.form)
        found.append(Word(form, lemma, token.tag, features, position, relation))
    for word, (head, _) in zip(found, arcs, strict=True):
        if head >= 0:
            word.head = found[head]
            found[head].dependents.append(word)
    return found


def commonest(found: Iterable[str], most: int | None = None, least: float = _RAREST) -> list[str]:
    """The words that have at least some share of all, the commonest first."""
    counts = Counter(found)
    ranked = counts.most_common(most)
    return [word for word, count in ranked if most or count >= least * counts.total()]


def share(words: Sequence[Word], test: Callable[[Word], object]) -> float:
    return sum(bool(test(word)) for word in words) / max(len(words), 1)


def mostly(words: Iterable[Word], test: Callable[[Word], object], by: str = "form") -> list[str]:
    """The forms, or the lemmas, of which more than half the cases pass a test."""
    groups: defaultdict[str, list[Word]] = defaultdict(list)
    for word in words:
        groups[getattr(word, by)].append(word)
    return sorted(key for key, own in groups.items() if share(own, test) > 1 / 2)
