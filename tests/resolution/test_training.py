from pathlib import Path

import pytest

import pysupp
from pysupp import InputError, SuppError, resolution, scoring
from pysupp.model_files import write_model
from pysupp.treebanks import read_annotated

# The second sentence of each document is about the object of the first.
DOCUMENT = """<article>
<sentence>
 <sn func="suj" entity="a"><grup.nom><n wd="{0}" lem="{0}" pos="np00000"/></grup.nom></sn>
 <grup.verb><v wd="llamó" lem="llamar" pos="vmis3s0"/></grup.verb>
 <sp func="cd"><prep><s wd="a" lem="a" pos="sps00"/></prep>
  <sn entity="b"><grup.nom><n wd="{1}" lem="{1}" pos="np00000"/></grup.nom></sn></sp>
</sentence>
<sentence>
 <sn func="suj" elliptic="yes" entity="b"/>
 <grup.verb><v wd="Vino" lem="venir" pos="vmis3s0"/></grup.verb>
</sentence>
</article>"""
TEXT = "Sara/np00000 llamó/vmis3s0 a/sps00 Olga/np00000 ./fp\nVino/vmis3s0 ./fp"


def write_corpus(folder):
    folder.mkdir()
    for number in range(24):
        text = DOCUMENT.format(*("Ana", "Eva")[:: 1 if number % 3 else -1])
        (folder / f"{number}.xml").write_text(text, encoding="utf-8")
    return folder


def test_preferences_come_from_the_corpus_byte_for_byte(tmp_path, supp, links):
    corpus = write_corpus(tmp_path / "corpus")
    resolver = resolution.train(pysupp.read(corpus), tmp_path / "one.model")
    assert supp("train", "resolver", corpus, "-o", tmp_path / "two.model").returncode == 0
    assert (tmp_path / "one.model").read_bytes() == (tmp_path / "two.model").read_bytes()
    assert links(TEXT, "zero", pysupp.load(resolve=[resolver]))[-1] == ("Vino", "Olga")
    assert links(TEXT, "zero") == [("Vino", "Sara")]


def test_a_model_of_the_first_version_still_opens(links):
    parser = pysupp.load(resolve=[Path(__file__).with_name("version-1.model")])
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
    assert scoring.evaluate_parser(gold, parser.stream).measures["complete_np"].score.f() >= 73
