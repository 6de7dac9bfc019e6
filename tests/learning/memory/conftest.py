import pytest

from pysupp.core.records import Span, Token
from pysupp.model.document import Sentence

ANIMALS = ("cat", "dog", "heron", "otter", "badger", "Rex")


def sentence(text):
    """From ``[NP-SBJ the/DT cat/NN ] ./.``"""
    tokens, spans = [], []
    for item in text.split():
        if item.startswith("["):
            start, (label, _, function) = len(tokens), item[1:].partition("-")
        elif item == "]":
            spans.append(Span(label, start, len(tokens), function or None))
        else:
            form, _, tag = item.partition("/")
            tokens.append(Token(form, None, tag))
    return Sentence(tuple(tokens), file="test", line=1, spans=tuple(spans))


@pytest.fixture(name="sentence", scope="session")
def sentence_fixture():
    return sentence


@pytest.fixture(scope="session")
def corpus():
    patterns = (
        "[NP-SBJ the/DT {}/NN ] [VP saw/VBD ] [NP a/DT small/JJ {}/NN ] ./.",
        "[NP-SBJ a/DT {}/NN ] [VP has/VBZ slept/VBN ] [PP-LOC by/IN ] [NP the/DT {}/NN ] ./.",
        "[NP-SBJ we/PRP ] [VP gave/VBD ] [NP the/DT {}/NN ] [NP a/DT {}/NN ] ./.",
    )
    return [sentence(p.format(a, b)) for p in patterns for a in ANIMALS for b in ANIMALS]
