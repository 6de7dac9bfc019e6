"""What a tagger predicts: a label, which is a tag and, from CoNLL-U, its morphology.

The parts of a positional tag and of Universal Dependencies features are known. Any other tag is a
plain name, which is enough to train on.
"""

import re
from functools import lru_cache

from pysupp.core.records import Token
from pysupp.tagsets.shapes import Parts, positional_parts

VERB = "v"
"""The category of verbs, in a positional tagset."""


def label_of(token: Token) -> str:
    return f"{token.tag}\t{token.morphology}" if token.morphology else token.tag


def tag_and_morphology(label: str) -> tuple[str, str]:
    tag, _, morphology = label.partition("\t")
    return tag, morphology


@lru_cache(maxsize=4096)
def parts(label: str) -> Parts:
    """Split a label into its category, its short tag and its agreement, in lower case."""
    tag, morphology = tag_and_morphology(label.lower())
    if not morphology and (found := positional_parts(tag)):
        return found
    agreement = re.findall(r"\b(?:gender|number)=(\w)", morphology)
    category = tag if len(tag) > 3 else tag[:2]  # NN and NNS are one; PRON and PROPN are not.
    return Parts(category=category, short=tag, agreement="".join(agreement))


@lru_cache(maxsize=4096)
def is_verb(label: str) -> bool:
    return parts(label).category == VERB


@lru_cache(maxsize=1 << 14)
def likeness(label: str, tag: str) -> int:
    """How many letters a label and a tag that a user gave share at their start, in any case."""
    ours, theirs = f"{tag_and_morphology(label)[0]} ".lower(), f"{tag} ".lower()
    pairs = enumerate(zip(ours, theirs, strict=False))
    return next((at for at, (one, other) in pairs if one != other), len(theirs))


def in_case_of(sample: str, tag: str) -> str:
    """Make a label of a language's tag, in the letter case of ``sample``, one of a corpus's tags.

    Features may follow the tag, as in ``VERB|Person=1``. They keep their case, and are sorted.
    """
    tag, *features = tag.split("|") if "=" in tag else [tag]
    tag = tag.lower() if sample[0].islower() else tag.upper()
    return f"{tag}\t{'|'.join(sorted(features, key=str.lower))}" if features else tag
