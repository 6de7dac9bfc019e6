from importlib.metadata import version

import pytest
from helpers import chunks

import pysupp
from pysupp import InputError, SuppWarning


@pytest.fixture(scope="module")
def parser():
    return pysupp.load("es")


@pytest.mark.parametrize(
    "words",
    [["El", "gato", "duerme"], [("El", "DA0MS0"), ("gato", "NCMS000"), ("duerme", "VMIP3S0")]],
)
def test_a_list_is_a_sentence_and_a_list_of_lists_a_document(parser, words):
    assert chunks(parser.parse(words)[0]) == [("NP", "El gato"), ("VP", "duerme")]
    document = parser.parse([words, words])
    assert (len(document), document[-1].number, document[:1]) == (2, 1, (document[0],))
    assert len(parser.parse([])) == 0


@pytest.mark.parametrize("word", [3, "", ("a", "b", "c"), ("gato", None), ["gato"]])
def test_what_is_no_word_is_refused(parser, word):
    with pytest.raises(InputError, match="is no word"):
        parser.parse(["El", word])


def test_the_version():
    assert pysupp.__version__ == version("pysupp")


@pytest.mark.parametrize(
    ("category", "features", "meant"),
    [
        ("NP", {}, "np"),
        ("VP", {}, "verbGroup"),
        ("simplenp", {}, "simpleNP"),
        ("np", {"gendr": "masculine"}, "gender"),
        (None, {"number": "plurl"}, "plural"),
    ],
)
def test_a_misspelt_search_names_what_was_meant(parser, category, features, meant):
    document = parser.parse("El gato duerme.")
    for search in (document.find_all, document[0].tree.find_all, document[0].tree.find):
        with pytest.warns(SuppWarning, match=f"Did you mean '{meant}'"):
            assert not search(category, **features)


@pytest.mark.filterwarnings("error")
def test_what_is_merely_absent_gets_no_warning(parser):
    document = parser.parse("El gato duerme.")
    assert document.find_all("pp") == document.find_all("term", tense="past") == []
