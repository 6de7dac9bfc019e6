"""The rows of CoNLL-U. Chunks go in the MISC column, as ``Chunk=B-NP``."""

import re
from collections.abc import Sequence

from pysupp.core.iob_labels import OUTSIDE
from pysupp.core.records import Token
from pysupp.formats.common.rows import ABSENT, CHUNK_LABEL, cell, stated
from pysupp.model.document import Sentence

ID, FORM, LEMMA, UPOS, XPOS, FEATS, HEAD, DEPREL, DEPS, MISC = range(10)
"""The places of the columns."""
COLUMNS = MISC + 1
CHUNK = "Chunk="
GLUED = "SpaceAfter=No"
JOINED = "Joined=Yes"
"""Marks a multiword of running text. Its row has spaces where its token has underscores."""
SPACE_TAGS = ("SPACE", "_SP")
"""spaCy makes tokens of surplus white space. They are no words."""


DERIVED = "# upos_and_feats = derived from XPOS"
"""Marks a sentence whose UPOS and FEATS only restate its tags, so that it reads back the same."""

RANGE = re.compile(r"([0-9]{1,9})-([0-9]{1,9})")


def word_rows(sentence: Sentence) -> list[list[str]]:
    """The columns of each token of a sentence that was read from CoNLL-U."""
    rows = (line.split("\t") for line in sentence.conllu if not line.startswith("#"))
    return [row for row in rows if row[ID].isdigit() and not is_space(row)]


def token_of(row: list[str], is_derived: bool = False) -> Token:
    upos, xpos, feats = stated(row[UPOS]), stated(row[XPOS]), stated(row[FEATS])
    if is_derived and xpos:
        upos = feats = ""
    form = row[FORM]
    lemma = None if row[LEMMA] == ABSENT and form != ABSENT else row[LEMMA]
    if JOINED in row[MISC]:
        form, lemma = cell(form), lemma and cell(lemma)
    return Token(form, lemma, upos or xpos, morphology=feats, xpos=xpos if upos else "")


def chunk_label(misc: str) -> str:
    labels = (item.removeprefix(CHUNK) for item in misc.split("|") if item.startswith(CHUNK))
    return next(filter(CHUNK_LABEL.fullmatch, labels), OUTSIDE)


def is_space(row: Sequence[str]) -> bool:
    return row[FORM] == ABSENT and (row[UPOS] in SPACE_TAGS or row[XPOS] in SPACE_TAGS)
