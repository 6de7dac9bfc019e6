import pytest
from helpers import first, written

import pysupp

nltk = pytest.importorskip("nltk", reason="needs the nltk extra")

TEXT = "Eva/NP00000 ya/RG abrió/VMIS3S0 la/DA0FS0 puerta/NCFS000 ./Fp"


def test_a_slot_structure_becomes_a_tree_without_its_empty_slots():
    document = pysupp.load().parse(TEXT)
    expected = nltk.Tree.fromstring("""
        (sentence (np (simpleNP (noun Eva))) (PALABRA ya) (verbGroup (verb abrió))
                  (np (simpleNP (determiner la) (noun puerta))) (PALABRA .))
    """)
    assert document.to_nltk() == [expected]
    assert document.find_all("np")[1].to_nltk() == expected[3]
    assert document.find_all("noun")[0].to_nltk() == nltk.Tree("noun", ["Eva"])


def test_chunks_become_what_nltk_takes_for_chunks():
    document = pysupp.load().parse(TEXT)
    [tree] = document.to_nltk(chunks=True)
    assert nltk.chunk.tree2conllstr(tree) in written(document, "iob")
    assert len(tree.leaves()) == 6


def test_a_very_deep_tree_is_converted():
    tree = first(pysupp.load(), " de/SPS00 ".join(["sol/NCMS000"] * 1000)).to_nltk()
    depth = 0
    while isinstance(tree, nltk.Tree):
        tree, depth = tree[-1], depth + 1
    assert (tree, depth) == ("sol", 2002)
