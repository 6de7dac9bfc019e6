"""One Prolog fact a sentence, which ``read/1`` takes back."""

from pysupp.model.document import Sentence
from pysupp.render.prolog_terms import term

HEADER = b"% Slot structures, format 1.\n:- encoding(utf8).\n"


def write(sentence: Sentence) -> bytes:
    return f"{term(sentence)}.\n".encode()
