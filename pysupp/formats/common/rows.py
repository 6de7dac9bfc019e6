"""The conventions of formats that have a word in each row."""

import re

from pysupp.model.document import Sentence

ABSENT = "_"
CHUNK_LABEL = re.compile(r"O|[BIES]-\S+")


def cell(text: str | None) -> str:
    """Text as one column of a row. Its words are joined as LEXESP joins a multiword."""
    return "_".join((text or "").split()) or ABSENT


def stated(text: str) -> str:
    """A column's text, or nothing if it is marked as absent."""
    return "" if text == ABSENT else text


def newdoc_line(sentence: Sentence) -> str:
    """The line that goes before the sentence if it begins a document, or else nothing."""
    if sentence.number:
        return ""
    name = " ".join(sentence.document.splitlines())
    return f"# newdoc id = {name}\n" if name else "# newdoc\n"
