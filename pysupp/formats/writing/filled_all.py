"""As ``filled``, with the antecedents of relative and reflexive pronouns too."""

from pysupp.formats.writing import filled
from pysupp.model.document import Sentence


def write(sentence: Sentence) -> bytes:
    return filled.write(sentence, unshown=())
