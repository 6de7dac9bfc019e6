import pytest
from hypothesis import given
from hypothesis import strategies as st

import pysupp
from pysupp import Sentence, Token
from pysupp.core.records import Contraction

SPANISH = "El tejado de pizarra cedió. Sin embargo, Rosa Vega Soto abrió el Museo de Cera."
ENGLISH = "A half-baked plan won't work in New York. It doesn’t."


@pytest.fixture(scope="module")
def parser():
    return pysupp.load()


def written(parser, pattern, text):
    return [match.written for match in parser.find(pattern, text)]


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("[tejado, de]", ["tejado de"]),
        ("noun, [de], noun", ["tejado de pizarra", "Museo de Cera"]),
        ("[de]", ["de", "de"]),
        ("[vega]", ["Vega"]),
        ("[soto], verb", ["Soto abrió"]),
        ("[vega_soto]", ["Vega Soto"]),
        ("[embargo, ',', rosa]", ["embargo, Rosa"]),
        ("[','], noun", [", Rosa Vega Soto"]),
        ("noun", ["tejado", "pizarra", "Rosa Vega Soto", "Museo de Cera"]),
        ("word[form\\=sin_embargo], [',']", []),
        ("[tejadode]", []),
        ("[cedio\u0301]", ["cedió"]),
        ("np containing [tejado, de, pizarra]", ["El tejado de pizarra"]),
        ("np containing [cera]", ["el Museo de Cera"]),
    ],
)
def test_words_match_across_phrases_and_inside_joined_tokens(parser, pattern, expected):
    matches = list(parser.find(pattern, SPANISH))
    assert [match.written for match in matches] == expected
    assert [SPANISH[slice(*match.span)] for match in matches] == expected


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("join", [True, False])
@pytest.mark.parametrize("pattern", ["[sin, embargo]", "[sin_embargo]", "['sin embargo']"])
def test_a_multiword_is_found_joined_or_not(pattern, join):
    assert written(pysupp.load(join=join), pattern, SPANISH) == ["Sin embargo"]


@pytest.mark.parametrize(
    ("pattern", "text", "expected"),
    [
        ("['half-baked'], noun", ENGLISH, ["half-baked plan"]),
        ("['won''t']", ENGLISH, ["won't"]),
        ("['doesn''t']", ENGLISH, ["doesn’t"]),
        ("['won’t'|new_york]", ENGLISH, ["won't", "New York"]),
        ("['isn''t']", "It/PRP is/VBZ n't/RB", ["is n't"]),
        ("[another]", "an/DT other/JJ", []),
    ],
)
def test_a_word_that_was_cut_is_found_whole(pattern, text, expected):
    assert written(pysupp.load("en"), pattern, text) == expected


def test_a_contraction_is_found_as_written_and_by_its_words(parser):
    words = [("va", "VMIP3S0"), ("a", "SPS00"), ("el", "DA0MS0"), ("río", "NCMS000")]
    tokens = tuple(Token(form, None, tag) for form, tag in words)
    sentence = Sentence(tokens, contractions=(Contraction(1, 3, "al"),))
    for pattern in ("[al], noun", "[a, el], noun"):
        assert written(parser, pattern, [sentence]) == ["al río"]


def test_ligatures_and_soft_hyphens_hide_no_word(parser):
    text = "La ﬂota zarpó. El alman\xadaque ardió."
    assert written(parser, "[flota|almanaque]", text) == ["ﬂota", "alman\xadaque"]
    assert written(parser, "noun[form=/fl.*/]", text) == ["ﬂota"]


def test_a_capture_of_one_word_of_a_name_has_its_own_characters(parser):
    [match] = parser.find("[rosa], Next:[_]", SPANISH)
    capture = match.captures["Next"]
    assert (capture.text, capture.written, capture.lemma) == ("Rosa_Vega_Soto", "Vega", "Vega")
    assert SPANISH[slice(*capture.span)] == "Vega"


WORDS = ["la/DA0FS0", "sal/NCFS000", "de/SPS00", "fina/AQ0FS0", "Río_de_Oro/NP00000", "a_la_par/RG"]


@given(st.lists(st.sampled_from(WORDS), min_size=1, max_size=8), st.data())
def test_any_run_of_words_is_found(parser, tokens, data):
    words = [word for token in tokens for word in token.partition("/")[0].split("_")]
    start = data.draw(st.integers(0, len(words) - 1))
    run = words[start : start + data.draw(st.integers(1, 4))]
    pattern = f"[{', '.join(run).lower()}]"
    found = [x.written for x in parser.find(pattern, " ".join(tokens), format="wordtag")]
    assert " ".join(run) in found
    assert len(run) > 1 or len(found) == words.count(run[0])


@pytest.mark.parametrize(
    "pattern",
    [
        "['«'], Said:(...), ['»'], [','], verbGroup, Who:np",
        "verbGroup, [que], np",
        "[y], verbGroup",
        "verbGroup, adjective",
        "pp with ([para], verbGroup)",
    ],
)
def test_resolving_loses_no_match(parser, pattern):
    text = "«Falta sal», gritó la cocinera. Juró que el caldo estaba soso y salió para respirar."
    expected = written(parser, pattern, text)
    assert expected
    assert written(pysupp.load(resolve=True), pattern, text) == expected


def test_a_role_keeps_a_match_within_its_clause():
    pattern = "S:np[role=subject], ..., verbGroup[lemma=llover]"
    assert written(pysupp.load(resolve=True), pattern, "Eva dice que llueve.") == []
