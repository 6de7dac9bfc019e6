import re
from pathlib import Path

import pytest
from helpers import written
from resolution_corpus import write_corpus

import pysupp
from pysupp import InputError, SuppError, resolution, scoring
from pysupp.storage.model_files import write_model
from pysupp.treebanks import read_annotated

TEXT = "Sara/np00000 llamó/vmis3s0 a/sps00 Olga/np00000 ./fp\nVino/vmis3s0 ./fp"


def test_preferences_come_from_the_corpus_byte_for_byte(tmp_path, supp, links):
    corpus = write_corpus(tmp_path / "corpus")
    resolver = resolution.train(pysupp.read(corpus), tmp_path / "one.model")
    assert supp("train", "resolver", corpus, "-o", tmp_path / "two.model").returncode == 0
    assert (tmp_path / "one.model").read_bytes() == (tmp_path / "two.model").read_bytes()
    assert links(TEXT, "zero", pysupp.load(resolve=[resolver]))[-1] == ("Vino", "Olga")
    assert links(TEXT, "zero") == [("Vino", "Sara")]


@pytest.mark.parametrize("version", [1, 2, 3])
def test_a_model_of_each_version_still_opens(links, version):
    parser = pysupp.load(resolve=[Path(__file__).with_name(f"version-{version}.model")])
    assert links(TEXT, "zero", parser)[-1] == ("Vino", "Olga")


def test_a_newer_model_is_refused(tmp_path):
    write_model(tmp_path / "new.model", "resolver", 99, {})
    with pytest.raises(InputError, match="Upgrade"):
        resolution.load([tmp_path / "new.model"])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Eva/NP00000 vino/VMIS3S0", "has no tree"),
        ("(S (NP (np00000 Eva)) (VP (vmis3s0 vino)))", "not one of AnCora"),
    ],
)
def test_a_corpus_that_cannot_teach_is_refused(tmp_path, text, message):
    with pytest.raises(SuppError, match=message):
        resolution.train(pysupp.formats.read_string(text), tmp_path / "x.model")
    assert not (tmp_path / "x.model").exists()


def test_complete_noun_phrases_reach_their_target(data, parser):
    gold = read_annotated([data / "ancora" / "dev-lexesp"])
    assert scoring.evaluate_parser(gold, parser.stream).measures["complete_np"].score.f() >= 75


def test_marked_text_teaches_too(tmp_path, links):
    corpus, marked = write_corpus(tmp_path / "corpus"), tmp_path / "own.marked"
    marked.write_text("% A note.\n\n" + "Rosa{1} llamó a Eva{2}. Vino[1].\n\n" * 30, "utf-8")
    resolver = resolution.train(pysupp.read(corpus), tmp_path / "m", marked=[marked])
    assert links(TEXT, "zero", pysupp.load(resolve=[resolver]))[-1] == ("Vino", "Sara")
    marked.write_text("Bien.\n\nRosa vino.\nEva {1} no.", "utf-8")
    with pytest.raises(InputError, match=r"own\.marked:4: this mark"):
        resolution.train(pysupp.read(corpus), tmp_path / "m", marked=[marked])


def test_evaluate_scores_any_resolvers_links(tmp_path, supp):
    done = supp("evaluate", write_corpus(tmp_path / "corpus"), "--resolver", "subjects")
    assert re.search(r"^zero +0.00 +0.00 +0.00 +24 +24 +0$", done.stdout, re.MULTILINE)
    assert "zero, wrong\n  gold:   [Vino] → Ana\n  system: [Vino] → Eva" in done.stdout
    assert re.search(r"^complete NP( +0){5}$", done.stdout, re.MULTILINE)


def test_corrected_output_of_ours_teaches(tmp_path, links, parser):
    ours = written(parser.parse("Rosa llamó a Eva. Vino."), "marked")
    assert "Rosa{1} llamó a Eva. Vino[1]." in ours
    (tmp_path / "own.marked").write_text(ours * 30, "utf-8")
    corpus = pysupp.read(write_corpus(tmp_path / "corpus"))
    resolver = resolution.train(corpus, tmp_path / "m", marked=[tmp_path / "own.marked"])
    assert links(TEXT, "zero", pysupp.load(resolve=[resolver]))[-1] == ("Vino", "Sara")


TREES = """\
# newdoc
1 {0} {0} PROPN NNP _ 2 nsubj _ {2}
2 met meet VERB VBD _ 0 root _ _
3 {1} {1} PROPN NNP _ 2 obj _ {3}

1 She she PRON PRP _ 2 nsubj _ {4}
2 left leave VERB VBD _ 0 root _ _

"""
CHAINS = """\
#begin document (tale); part 0
tale 0 0 {0} NNP * (1)
tale 0 1 met VBD * -
tale 0 2 {1} NNP * (2)

tale 0 0 She PRP * (2)
tale 0 1 left VBD * -
#end document
"""
NAMES = [("Ann", "Eve"), ("Ruth", "Jane"), ("Lucy", "Kate")] * 10


def english_link(tmp_path, *texts):
    """Whom *she* means in a new text, by a model that has learned from these."""
    for number, text in enumerate(texts):
        lines = (x if x.startswith("#") else x.replace(" ", "\t") for x in text.split("\n"))
        (tmp_path / f"{number}.conll").write_text("\n".join(lines))
    corpus = pysupp.read(sorted(tmp_path.glob("*.conll")))
    resolver = resolution.train(corpus, tmp_path / "m", language="en")
    text = "Sara/NNP met/VBD Olga/NNP\nShe/PRP left/VBD"
    [link] = pysupp.load("en", resolve=[resolver]).parse(text, format="wordtag")[1].links
    return link.text


def test_links_are_learned_from_conllu(tmp_path):
    marks = "Entity=(e1)", "Entity=(e2)", "Entity=(e2)"
    assert english_link(tmp_path, "".join(TREES.format(*x, *marks) for x in NAMES)) == "Olga"


def test_links_are_learned_from_conll_2012_or_left_to_plain_rules(tmp_path):
    trees = "".join(TREES.format(*names, *"___") for names in NAMES)
    with pytest.warns(pysupp.SuppWarning, match="plain rules"):
        assert english_link(tmp_path, trees) == "Sara"
    assert english_link(tmp_path, trees, "".join(CHAINS.format(*x) for x in NAMES)) == "Olga"
