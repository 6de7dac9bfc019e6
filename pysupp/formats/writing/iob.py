"""Chunks as in CoNLL-2000: ``form tag chunk``, with a blank line after each sentence."""

from pysupp.core.iob_labels import to_labels
from pysupp.formats.common.rows import cell
from pysupp.model.document import Sentence


def write(sentence: Sentence) -> bytes:
    labels = to_labels(sentence.spans, len(sentence.tokens))
    rows = zip(sentence.tokens, labels, strict=True)
    return "".join([*(f"{cell(t.form)} {cell(t.tag)} {cell(c)}\n" for t, c in rows), "\n"]).encode()
