import re
from itertools import pairwise

import pytest
from helpers import chunks, first, leaves

import pysupp
from pysupp import scoring, workbench
from pysupp.storage import resources
from pysupp.treebanks import read_annotated

SHIPPED = resources.shipped(".sug")


@pytest.mark.parametrize("name", SHIPPED)
def test_no_warnings(name):
    assert workbench.check(name) == []


@pytest.mark.parametrize("name", ["es", "en"])
def test_every_rule_has_an_example_and_all_pass(name):
    results = workbench.run_examples(name)
    assert not results.failures, results
    lines = SHIPPED[name].read_text("utf-8").splitlines()
    starts = [i for i, line in enumerate(lines) if re.match(r"(?!basicWord)\w", line)]
    assert [lines[i] for i in starts if not lines[i - 1].startswith(("%+", "%-"))] == []


@pytest.mark.parametrize(
    ("text", "label"),
    [
        ("Ha/VAIP3S0 estado/VMP00SM leyendo/VMG0000", "VP"),
        ("Fue/VSIS3S0 vendida/VMP00SF", "VP"),
        ("Tiene/VMIP3S0 que/CS volver/VMN0000", "VP"),
        ("Va/VMI a/SP poder/VMN ser/VSN visto/VMP", "VP"),
        ("el/DA0MS0 vino/NCMS000 tinto/AQ0MS0 seco/AQ0MS0", "NP"),
        ("El/TD profesor/NC", "NP"),
        ("el/DA0MS0 águila/NCFS000 blanca/AQ0FS0", "NP"),
    ],
)
def test_one_chunk(text, label):
    sentence = first(pysupp.load("es"), text)
    assert chunks(sentence) == [(label, sentence.text)]


def test_an_apposition_is_a_chunk_of_its_own_in_one_complete_phrase():
    sentence = first(pysupp.load(), "Vi/VMIS1S0 a/SP Ana/NP ,/Fc la/DA0FS0 médica/NCFS000 ./Fp")
    assert chunks(sentence)[2:] == [("NP", "Ana"), ("NP", "la médica")]
    assert sentence.tree.find("np").text == "Ana , la médica"


def test_a_split_contraction_gives_the_same_phrases():
    parser = pysupp.load()
    for middle in ("del/SPCMS", "de/SP el/DA0MS0"):
        tree = first(parser, f"la/DA0FS0 casa/NCFS000 {middle} cura/NCMS000").tree
        assert [np.head.form for np in tree.find_all("np")] == ["casa", "cura"]


def test_english_has_complete_phrases_above_its_chunks():
    text = "Eve/NNP 's/POS dog/NN and/CC the/DT king/NN of/IN Spain/NNP have/VBP left/VBN"
    sentence = first(pysupp.load("en"), text)
    assert [c.head.form for c in sentence.tree.find("np", number="plural").conjuncts] == [
        "dog",
        "king",
    ]
    assert [text for _, text in chunks(sentence)] == [
        "Eve",
        "'s dog",
        "the king",
        "of",
        "Spain",
        "have left",
    ]


@pytest.mark.parametrize("part", ["dev-lexesp", "dev-news"])
def test_spanish_accuracy(data, part):
    result = scoring.evaluate_parser(read_annotated(data / "ancora" / part), pysupp.load().stream)
    floors = {"simple_np": 97, "verb": 97, "pp": 96.5, "complete_np": 60}
    assert [name for name in floors if result.measures[name].score.f() < floors[name]] == []


def test_english_accuracy(data):
    gold = read_annotated(data / "conll2000" / "test.txt")
    result = scoring.evaluate_parser(gold, pysupp.load("en").stream)
    assert result.chunks.overall.f() >= 89


@pytest.mark.parametrize("file", ["ancora/train.tagged", "ud/es_gsd-ud-dev.conllu"])
def test_every_token_is_accounted_for(data, file):
    count = 0
    for sentence in pysupp.load().stream(pysupp.read(data / file)):
        assert leaves(sentence) == list(range(len(sentence.tokens)))
        assert all(a.end <= b.start for a, b in pairwise(sentence.spans))
        assert not sentence.over_budget
        count += 1
    assert count > 1000


def test_the_grammar_of_the_paper(data):
    if not (data / "figure4.sug").exists():
        pytest.skip("needs Figure 4 of the SUG paper as figure4.sug in SUPP_DATA")
    with pytest.warns(pysupp.SuppWarning, match="full stop is missing") as caught:
        parser = pysupp.load(data / "figure4.sug")
    assert len(caught) == 1
    parsed = list(parser.stream(pysupp.read(data / "ancora" / "dev-lexesp.tagged")))
    top = {slot.category for sentence in parsed for slot in sentence.tree.slots}
    assert top == {"np", "pp", "verb", "PALABRA"}
    result = scoring.evaluate(read_annotated(data / "ancora" / "dev-lexesp"), parsed)
    assert result.measures["simple_np"].score.f() > 80
