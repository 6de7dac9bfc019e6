"""Precision, recall and F-score of chunks, as the conlleval script of CoNLL-2000 counts them."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Set
from dataclasses import dataclass
from itertools import zip_longest

from pysupp.core.errors import InputError
from pysupp.core.iob_labels import to_labels
from pysupp.core.records import Span
from pysupp.core.score import Score, percent
from pysupp.model.document import Sentence
from sug.text import composed


@dataclass(frozen=True, slots=True)
class ChunkScores:
    """The scores of a system's chunks, as `score_chunks` returns them.

    Attributes:
        by_label: The score for each label, such as ``NP``, in alphabetical order.
        accuracy: The percentage of tokens that have the right ``B-``, ``I-`` or ``O`` label.
    """

    by_label: Mapping[str, Score]
    accuracy: float

    @property
    def overall(self) -> Score:
        """The score of all chunks together, whatever their labels."""
        return sum(self.by_label.values(), Score())


class LabelTally:
    """Counts the right, gold and found spans of each label."""

    def __init__(self) -> None:
        self._right: Counter[str] = Counter()
        self._gold: Counter[str] = Counter()
        self._found: Counter[str] = Counter()

    def add(self, gold: Set[Span], found: Set[Span]) -> None:
        self._gold.update(span.label for span in gold)
        self._found.update(span.label for span in found)
        self._right.update(span.label for span in gold & found)

    def scores(self) -> dict[str, Score]:
        labels = sorted(self._gold | self._found)
        return {x: Score(self._right[x], self._gold[x], self._found[x]) for x in labels}


class ChunkTally:
    """Counts chunks a sentence at a time."""

    def __init__(self, *, functions: bool = False) -> None:
        self._functions = functions
        self._by_label = LabelTally()
        self._tokens = self._right_tokens = 0

    def add(self, gold: Sentence, system: Sentence) -> None:
        wanted, found = self._spans(gold), self._spans(system)
        self._by_label.add(wanted, found)
        size = len(gold.tokens)
        self._tokens += size
        self._right_tokens += sum(map(str.__eq__, to_labels(wanted, size), to_labels(found, size)))

    def scores(self) -> ChunkScores:
        return ChunkScores(self._by_label.scores(), percent(self._right_tokens, self._tokens))

    def _spans(self, sentence: Sentence) -> set[Span]:
        if self._functions:
            return set(sentence.spans)
        return {Span(span.label, span.start, span.end) for span in sentence.spans}


def score_chunks(
    gold: Iterable[Sentence], system: Iterable[Sentence], *, functions: bool = False
) -> ChunkScores:
    """Score a system's chunks. A chunk is right if its label and both its ends are.

    Args:
        gold: Sentences with the right chunks, as ``read_annotated`` gives them.
        system: The same sentences in the same order, with the system's chunks.
        functions: Whether a chunk's function must be right too.

    Returns:
        The score for each label, and the accuracy by token.

    Example:
        >>> from pysupp.formats import read_string
        >>> gold = read_string("Old JJ B-NP\\nowls NNS I-NP\\nhoot VBP B-VP", "iob")
        >>> system = read_string("Old JJ O\\nowls NNS B-NP\\nhoot VBP B-VP", "iob")
        >>> score_chunks(gold, system).overall
        Score(right=1, gold=2, found=2)
    """
    tally = ChunkTally(functions=functions)
    for pair in aligned(gold, system):
        tally.add(*pair)
    return tally.scores()


def aligned(
    gold: Iterable[Sentence], system: Iterable[Sentence]
) -> Iterator[tuple[Sentence, Sentence]]:
    """Pair the sentences, and refuse to go on if they are not the same text."""
    remedy = "Give the system the sentences and tokens of the gold standard, in the same order."
    for done, (wanted, found) in enumerate(zip_longest(gold, system)):
        if wanted is None or found is None:
            side, extra = ("gold standard", found) if wanted is None else ("system output", wanted)
            cause = f"the {side} ends before this sentence, which is number {done + 1}"
            raise InputError(extra.file, extra.line, cause, remedy)
        if wanted.tokens is not found.tokens and (cause := _difference(wanted, found)):
            raise InputError(found.file, found.line, cause, remedy)
        yield wanted, found


def _difference(gold: Sentence, system: Sentence) -> str:
    """Describe the first token in which two sentences differ, or return "" if none does."""
    forms = ([token.form for token in sentence.tokens] for sentence in (gold, system))
    for position, (wanted, found) in enumerate(zip_longest(*forms, fillvalue=""), 1):
        if wanted != found and not (wanted and found and _comparable(wanted) == _comparable(found)):
            mine, theirs = (repr(form) if form else "nothing" for form in (found, wanted))
            return f"token {position} is {mine}, where {gold.file}:{gold.line} has {theirs}"
    return ""


def _comparable(form: str) -> str:
    return composed("_".join(form.split()))
