"""What a tagger predicts: a label, which is a tag and, from CoNLL-U, its morphology.

The parts of a PAROLE tag and of Universal Dependencies features are known here. Any other tag
is a plain name, which is enough to train on.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from pysupp.records import Token

FULL_PAROLE = re.compile(
    r"a[qo]\w{4}|d[adeinpt][0-3]\w{3}|n[cp][mfc0]\w{4}|p[0deinprtx][0-3]\w{5}|v[mas]\w\w[0-3]\w\w"
    r"|sp[sc][0mf][0sp]|c[cs]|r[gn]|f[a-z]{1,2}|z[dmpu]?|[iw]",
    re.IGNORECASE,
)
_POSITIONAL = re.compile(r"[adnpv]\w*\d\w*|aq\w{4}|[dn]\w[0-3mfc]\w+|sp[sc]\w\w", re.IGNORECASE)
_AGREEMENT_AT = {"a": 3, "d": 3, "p": 3, "s": 3, "n": 2}


class Parts(NamedTuple):
    category: str
    """Labels of one category can share a lemma."""
    short: str
    """Category and type, and a verb's mood."""
    agreement: str
    """Gender and number, or a finite verb's person and number."""


def label_of(token: Token) -> str:
    return f"{token.tag}\t{token.morphology}" if token.morphology else token.tag


def tag_and_morphology(label: str) -> tuple[str, str]:
    tag, _, morphology = label.partition("\t")
    return tag, morphology


@lru_cache(maxsize=4096)
def parts(label: str) -> Parts:
    tag, morphology = tag_and_morphology(label.lower())
    if morphology or not _POSITIONAL.fullmatch(tag):
        agreement = re.findall(r"\b(?:gender|number)=(\w)", morphology)
        return Parts(tag if len(tag) > 3 else tag[:2], tag, "".join(agreement))
    if tag[0] == "v":
        return Parts("v", tag[:3], tag[6:4:-1] if tag[2:3] == "p" else tag[4:6])
    at = _AGREEMENT_AT[tag[0]]
    return Parts(tag[:2] if tag[0] == "n" else tag[0], tag[:2], tag[at : at + 2])


@lru_cache(maxsize=1 << 14)
def likeness(label: str, tag: str) -> int:
    """How many letters a label and a tag that a user gave share at their start, in any case."""
    ours, theirs = f"{tag_and_morphology(label)[0]} ".lower(), f"{tag} ".lower()
    pairs = enumerate(zip(ours, theirs, strict=False))
    return next((at for at, (one, other) in pairs if one != other), len(theirs))
