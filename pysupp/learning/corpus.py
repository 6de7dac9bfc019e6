"""What the rule learners ask of a training corpus."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from pysupp.core.errors import InputError, SuppError
from pysupp.core.progress import track
from pysupp.model.document import Sentence
from sug.text import fold

OUTSIDE = ""
"""The chunk type of a word that is in no chunk."""

_SHORTEST_STEM = 2
_MAX_DISSENT = 0.05  # The share of a family's words whose tags may favour another type of chunk.
_BLOCKS = 100


class TagFamily(NamedTuple):
    """One tag or, if ``is_prefix``, all that begin with ``stem``."""

    stem: str
    is_prefix: bool = False


def checked_corpus(sentences: Iterable[Sentence]) -> list[Sentence]:
    """List the sentences that have words, and refuse a corpus without chunks or without tags."""
    corpus = [sentence for sentence in track(sentences, "Reading sentences") if sentence.tokens]
    if not any(sentence.spans for sentence in corpus):
        raise SuppError("the corpus has no chunks to learn from\n  Give a treebank or an IOB file.")
    for sentence in corpus:
        if not all(token.tag for token in sentence.tokens):
            remedy = "Tag the corpus, or learn from its words alone with `supp train memory`."
            raise InputError(sentence.file, sentence.line, "rules need tagged words", remedy)
    return corpus


def hold_out(corpus: Sequence[Sentence], share: float) -> tuple[list[Sentence], list[Sentence]]:
    """Split a corpus into the rest and a held-out ``share``, taken in evenly spread blocks.

    Neighbouring sentences repeat each other's phrases, so single ones would flatter the rules.
    """
    size = max(1, len(corpus) // _BLOCKS)
    rest: list[Sentence] = []
    held: list[Sentence] = []
    for place, sentence in enumerate(corpus):
        block = place // size
        if int((block + 1) * share) > int(block * share):  # The share has grown by a whole block.
            held.append(sentence)
        else:
            rest.append(sentence)
    return rest, held


def chunk_types(sentence: Sentence) -> list[str]:
    """The label of the chunk that each word is in."""
    types = [OUTSIDE] * len(sentence.tokens)
    for span in sentence.spans:
        types[span.start : span.end] = [span.label] * (span.end - span.start)
    return types


def tag_families(corpus: Iterable[Sentence], *, whole: bool = False) -> dict[str, TagFamily]:
    """Each tag's family: ``NN*`` for ``NNS``, or the ``whole`` tag as the corpus first spells it.

    Tags are one family if they begin alike and usually stand in the same type of chunk. Rules over
    families are fewer, and each has more evidence.
    """
    types: dict[str, Counter[str]] = defaultdict(Counter)
    for sentence in corpus:
        for token, kind in zip(sentence.tokens, chunk_types(sentence), strict=True):
            types[token.tag][kind] += 1
    spelling: dict[str, str] = {}
    pooled: dict[str, Counter[str]] = defaultdict(Counter)
    for tag, counts in types.items():
        pooled[spelling.setdefault(fold(tag), tag)] += counts
    families = (
        {tag: TagFamily(tag) for tag in pooled} if whole else _families(pooled, _SHORTEST_STEM)
    )
    return {tag: families[spelling[fold(tag)]] for tag in types}


def commonest(counts: Counter[str]) -> str:
    return max(counts, key=counts.__getitem__)


def _families(types: Mapping[str, Counter[str]], length: int) -> dict[str, TagFamily]:
    """Group tags by their first ``length`` letters, and by more where a group disagrees."""
    by_stem: dict[str, dict[str, Counter[str]]] = defaultdict(dict)
    for tag, counts in types.items():
        by_stem[fold(tag[:length])][tag] = counts
    families: dict[str, TagFamily] = {}
    for members in by_stem.values():
        first = next(iter(members))
        total = sum(members.values(), Counter[str]())
        dissent = sum(c.total() for c in members.values() if commonest(c) != commonest(total))
        if len(members) == 1:
            families[first] = TagFamily(first)
        elif dissent <= _MAX_DISSENT * total.total():
            families |= dict.fromkeys(members, TagFamily(first[:length], is_prefix=True))
        else:
            families |= _families(members, length + 1)
    return families
