"""Tagged columns: ``form lemma tag``, and then any further readings."""

from pysupp.core.records import Token
from pysupp.formats.common.rows import cell, newdoc_line
from pysupp.model.document import Sentence


def write(sentence: Sentence) -> bytes:
    return "".join([newdoc_line(sentence), *map(_row, sentence.tokens), "\n"]).encode()


def _row(token: Token) -> str:
    fields = [token.form, token.lemma, token.tag]
    for reading in token.alternatives:
        fields += reading.lemma, reading.tag
    return " ".join(map(cell, fields)) + "\n"
