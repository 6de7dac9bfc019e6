"""The clinical cases of SPACCC, of which a tenth is kept for scoring.

They are tagged as FreeLing tags. For training, they are brought as near to AnCora's conventions as
their tags and lemmas allow.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from msgspec.structs import replace

from pysupp import formats
from pysupp.core.records import Token
from pysupp.model.document import Sentence
from pysupp.tagging.labels import likeness

_RUN = 20  # Sentences are set aside in runs, since those of one case share their words.
_ANCORA_TAGS = {"p00cn000": "p0000000", "p03cn000": "p0300000", "fca": "fpa", "fct": "fpt"}
_ANCORA_TAGS |= {"fra": "fe", "frc": "fe", "zd": "z", "aqsfs0": "aq0fs0", "aqsms0": "aq0ms0"}
_WELL_KNOWN = 5
_FIRST_OR_THIRD = re.compile(r"v.(?:i[ic]|s.)1s")
_CLOSED = re.compile(r"[dpcsf]|va|ao")


def train_and_test(data: Path) -> tuple[list[Sentence], list[Sentence]]:
    """Nine tenths of the sentences for training and one for scoring, with their own tags."""
    sentences = list(formats.read([data / "spanish" / "clinical.tagged"]))
    aside = [at // _RUN % 10 == 9 for at in range(len(sentences))]
    rest = [sentence for sentence, is_aside in zip(sentences, aside, strict=True) if not is_aside]
    return rest, [sentence for sentence, is_aside in zip(sentences, aside, strict=True) if is_aside]


def like_ancora(sentences: Sequence[Sentence], ancora: Sequence[Sentence]) -> Iterator[Sentence]:
    """Retag sentences by AnCora's conventions.

    A word of a closed class gets the reading of it in AnCora that is most like its own.
    """
    readings: defaultdict[str, Counter[tuple[str | None, str]]] = defaultdict(Counter)
    for token in (token for sentence in ancora for token in sentence.tokens):
        readings[token.form.lower()][token.lemma, token.tag] += 1

    def converted(token: Token) -> Token:
        tag, known = token.tag.lower().partition("+")[0], readings[token.form.lower()]
        tag, lemma = _ANCORA_TAGS.get(tag, tag), (token.lemma or token.form).partition("+")[0]
        if _FIRST_OR_THIRD.match(tag):
            tag = f"{tag[:4]}3s0"  # No case is told in the first person singular.
        if tag == "z" and lemma != token.form and token.form.islower():
            tag = "dn"  # A number in words.
        if _CLOSED.match(tag) and known.total() >= _WELL_KNOWN:
            start = tag[:3] if tag.startswith("p0") else tag[:2]
            nearest = max(known, key=lambda reading: (likeness(reading[1], start), known[reading]))
            return Token(token.form, *nearest)
        return Token(token.form, token.form if tag[:2] == "np" else lemma or token.form, tag)

    for sentence in sentences:
        yield replace(sentence, tokens=tuple(map(converted, sentence.tokens)))
