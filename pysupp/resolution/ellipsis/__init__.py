"""Finding what is missing by its parallel in an earlier slot structure (Palomar et al. 1999)."""

from pysupp.resolution.analysis.draft import Draft
from pysupp.resolution.ellipsis import nouns, verbs


def fill(draft: Draft) -> None:
    nouns.fill(draft)
    verbs.fill(draft)
