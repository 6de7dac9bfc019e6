import pytest

from pysupp.core.records import Span
from pysupp.learning.memory.examples import number_corpus
from pysupp.learning.memory.repair import OUTSIDE, Code, encode, repair

PRIORS = {"NP": "SBJ", "VP": None}
NP, BETWEEN = Code("I", "NP"), Code("B", "NP")


def head(function, label="NP"):
    return Code("I", label, True, function)


def test_heads_carry_the_function_and_b_only_parts_like_chunks(sentence):
    texts = (
        "[VP has/VBZ given/VBN ] [NP-DTV the/DT cat/NN ] [NP some/DT milk/NN ]",
        "[NP-SBJ it/PRP ] ./.",
    )
    assert encode(number_corpus([*map(sentence, texts)], ["word"], 0)) == [
        *(Code("I", "VP"), head(None, "VP"), NP, head("DTV"), BETWEEN, head(None)),
        *(head("SBJ"), OUTSIDE),
    ]


@pytest.mark.parametrize(
    ("codes", "spans"),
    [
        ([OUTSIDE, BETWEEN, head("TMP")], [Span("NP", 1, 3, "TMP")]),
        ([head(None, "VP"), BETWEEN, head(None)], [Span("VP", 0, 1), Span("NP", 1, 3)]),
        ([head(None), BETWEEN, head(None)], [Span("NP", 0, 1), Span("NP", 1, 3)]),
        ([head("SBJ"), head("TMP"), NP], [Span("NP", 0, 3, "TMP")]),
        ([NP, NP, OUTSIDE], [Span("NP", 0, 2, "SBJ")]),
        ([], []),
    ],
    ids=["B after O", "B after another label", "B between", "two functions", "none", "empty"],
)
def test_repair(codes, spans):
    assert list(repair(codes, PRIORS)) == spans
