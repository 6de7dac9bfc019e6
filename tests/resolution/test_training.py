import re
from pathlib import Path

import pytest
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
        ("(S (NP (NN it)) (VP (VBZ is)))", "no coreference"),
    ],
)
def test_a_corpus_without_coreference_is_refused(tmp_path, text, message):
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
