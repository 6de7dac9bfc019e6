"""``word/TAG``, with a sentence on each line."""

from pysupp.formats.common.rows import cell
from pysupp.model.document import Sentence


def write(sentence: Sentence) -> bytes:
    words = (f"{cell(t.form)}/{cell(t.tag).replace('/', '_')}" for t in sentence.tokens)
    return f"{' '.join(words)}\n".encode()
