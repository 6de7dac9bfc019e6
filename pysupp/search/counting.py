"""Counting matches: by their terms, by the parts of a corpus, per million words and by logDice."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise, product
from math import log2

from msgspec import Struct

from pysupp.core.errors import SuppError, unknown_name
from pysupp.core.parsed import spaced
from pysupp.model.document import Sentence
from pysupp.search.matches import Hit, Term
from pysupp.search.slots import SearchedSentence

DOCUMENT = "document"
MOST_LOG_DICE = 14
"""The logDice of two words that occur only together."""

Cells = tuple[str, ...]
Row = tuple[object, ...]


@dataclass(frozen=True)
class Counting:
    """What to count. Without ``terms``, all the matches of a part count as one."""

    terms: bool
    by: Sequence[str]
    """The document, or the names of the divisions, that part the corpus."""
    per_million: bool
    log_dice: bool

    @classmethod
    def of(
        cls, terms: bool, by: Sequence[str], per_million: bool, log_dice: bool
    ) -> "Counting | None":
        """None if nothing is to be counted. Totals always come with their frequency per million."""
        if not (terms or by or per_million or log_dice):
            return None
        terms, names = terms or log_dice, (by,) if isinstance(by, str) else tuple(by)
        return cls(terms, names, per_million or not terms, log_dice)

    def check(self, labels: Sequence[str]) -> None:
        if self.log_dice and len(labels) != 2:
            cause = f"logDice needs two labels, and the pattern has {len(labels) or 'none'}"
            raise SuppError(f"{cause}\n  Write one before each partner: N:noun, A:adjective.")


class Counts(Struct, tag=True):
    """A tally as plain data, which a worker can send. Each entry begins with a part's cells."""

    matches: list[tuple[tuple[Cells, Cells, Cells], int]]
    words: list[tuple[Cells, int]]
    lemmas: list[tuple[tuple[Cells, str], int]]
    divisions: set[str]


class Tally:
    """The counts of a search so far."""

    def __init__(self, counting: Counting) -> None:
        self._counting = counting
        self._matches = Counter[tuple[Cells, Cells, Cells]]()
        """By the part of the corpus, the lemmas, and the terms as they are shown."""
        self._words, self._lemmas = Counter[Cells](), Counter[tuple[Cells, str]]()
        self._divisions = {DOCUMENT}

    def add(self, searched: SearchedSentence, hits: Sequence[Hit]) -> None:
        sentence, counting = searched.sentence, self._counting
        part = tuple(_part(sentence, name) for name in counting.by)
        self._divisions.update(name for name, _ in sentence.divisions)
        self._words[part] += _size(sentence) if counting.per_million else 0
        if counting.log_dice:
            self._lemmas.update((part, searched.lookup.lemma(token)) for token in sentence.tokens)
        if counting.terms:
            self._matches.update((part, *term) for term in _terms(hits))
        elif hits:
            self._matches[part, (), ()] += len(hits)

    def counts(self) -> Counts:
        return Counts(
            matches=list(self._matches.items()),
            words=list(self._words.items()),
            lemmas=list(self._lemmas.items()),
            divisions=self._divisions,
        )

    def merge(self, later: Counts) -> None:
        self._matches.update(dict(later.matches))
        self._words.update(dict(later.words))
        self._lemmas.update(dict(later.lemmas))
        self._divisions |= later.divisions

    def table(self, labels: Sequence[str]) -> tuple[list[str], list[Row]]:
        """A header and its rows. Parts keep the corpus's order, and in each the highest lead."""
        counting = self._counting
        for name in counting.by:
            if self._words and name not in self._divisions:
                raise unknown_name("division", name, self._divisions)
        header = ["count"]
        if counting.per_million:
            header += ["per_million"] if counting.terms else ["per_million", "words"]
        header += ["log_dice"] if counting.log_dice else []
        header += [*counting.by, *(labels or ["lemma"] if counting.terms else [])]
        if not counting.terms:
            totals = ((part, self._matches[part, (), ()], n) for part, n in self._words.items())
            return header, [(n, _per_million(n, words), words, *part) for part, n, words in totals]
        forms: dict[Cells, dict[Cells, Counter[Cells]]] = {
            x: defaultdict(Counter) for x in self._words
        }
        for (part, lemmas, shown), count in self._matches.items():
            forms[part][lemmas][shown] = count
        return header, [row for part, own in forms.items() for row in self._rows(part, own)]

    def _rows(self, part: Cells, forms: dict[Cells, Counter[Cells]]) -> Iterator[Row]:
        counts = {lemmas: written.total() for lemmas, written in forms.items()}
        scores = self._log_dice(part, counts) if self._counting.log_dice else {}
        for lemmas in sorted(counts, key=lambda x: (-scores.get(x, 0), -counts[x], x)):
            row: list[object] = [counts[lemmas]]
            if self._counting.per_million:
                row.append(_per_million(counts[lemmas], self._words[part]))
            if scores:
                row.append(scores[lemmas])
            yield (*row, *part, *_commonest(forms[lemmas], lemmas))

    def _log_dice(self, part: Cells, pairs: dict[Cells, int]) -> dict[Cells, float]:
        """A partner is as frequent as its lemma, or as its captures if gaps make those more."""
        captured = Counter[tuple[int, str]]()
        for pair, count in pairs.items():
            captured.update(dict.fromkeys(enumerate(pair), count))

        def score(pair: Cells) -> float:
            apart = sum(
                max(self._lemmas[part, x], captured[side, x]) for side, x in enumerate(pair)
            )
            return round(MOST_LOG_DICE + log2(2 * pairs[pair] / apart), 2)

        return {pair: score(pair) for pair in pairs}


def _part(sentence: Sentence, name: str) -> str:
    if name == DOCUMENT:
        return sentence.document
    return " / ".join(value for division, value in sentence.divisions if division == name)


def _size(sentence: Sentence) -> int:
    """The number of words, with each word of a joined token, and without the punctuation."""
    words = (word for token in sentence.tokens for word in spaced(token.form).split())
    return sum(any(map(str.isalnum, word)) for word in words)


def _per_million(count: int, words: int) -> float | None:
    return round(count * 1_000_000 / words, 2) if words else None


def _terms(hits: Sequence[Hit]) -> Iterator[tuple[Cells, Cells]]:
    """The lemmas and the shown form of all that a sentence's matches count for.

    A conjunct counts once, though it may match both alone and as part of its coordination.
    """
    expanded = [(hit, list(product(*hit.terms()))) for hit in hits]
    alone = {each[0] for _, each in expanded if len(each) == 1}
    for hit, each in expanded:
        is_term = _are_adjacent_words(hit)
        for terms in each:
            if len(each) == 1 or terms not in alone:
                shown = (_shown(term, hit.searched.sentence, is_term) for term in terms)
                yield tuple(term.lemma for term in terms), tuple(shown)


def _are_adjacent_words(hit: Hit) -> bool:
    """Whether the labels capture single words in a row, which a lemma each would not agree."""
    slots = sorted((slot for run in hit.runs.values() for slot in run), key=lambda x: x.start)
    are_words = all(slot.start < slot.end and not slot.children for slot in slots)
    return len(slots) > 1 and are_words and all(a.end == b.start for a, b in pairwise(slots))


def _shown(term: Term, sentence: Sentence, is_part_of_term: bool) -> str:
    """Several words as they were written, but for a sentence's capital. One word as its lemma."""
    if term.extent is None or not (term.is_several_words or is_part_of_term):
        return spaced(term.lemma)
    text = term.extent.written(sentence)
    has_spare_capital = term.lemma[:1].islower() and not text[1:2].isupper()
    return text[:1].lower() + text[1:] if has_spare_capital else text


def _commonest(forms: Counter[Cells], lemmas: Cells) -> Cells:
    """Of equally common forms, the lemmas themselves come first, and then the shortest."""
    return min(forms, key=lambda form: (-forms[form], form != lemmas, len("".join(form)), form))
