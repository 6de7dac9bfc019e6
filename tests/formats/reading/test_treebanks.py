"""Bracketed trees and AnCora's XML."""

import pytest

from pysupp.core.errors import InputError, SuppWarning
from pysupp.core.limits import MAX_TREE_DEPTH
from pysupp.core.records import Token

GOOD = "( (S\n  (NP (NN rain))\n  (VP (VBZ falls))))\n"


def outline(sentence):
    return [(n.category, n.start, n.end, n.role) for n in sentence.root.walk()]


def test_penn_gaps_are_no_tokens(read):
    (sentence,) = read("( (S-TPC-2 (NP-SBJ=1 (-NONE- *)) (VP (VB Go) (-LRB- -LRB-))) )")
    assert sentence.tokens == (Token("Go", None, "VB"), Token("-LRB-", None, "-LRB-"))
    assert outline(sentence)[:3] == [
        ("S", 0, 2, "TPC"),
        ("NP", 0, 0, "SBJ"),
        ("-NONE-", 0, 0, None),
    ]
    features = [node.features for node in sentence.root.walk()]
    assert features[:3] == [{"index": "2"}, {"parallel": "1"}, {"gap": "*"}]


def test_cess_leaves_have_lemmas(read):
    (sentence,) = read("(\n (S\n (sn.e-SUJ *0*)\n (grup.verb (vmi Soñó soñar))))".encode("latin-1"))
    assert sentence.tokens == (Token("Soñó", "soñar", "vmi"),)
    assert outline(sentence)[1] == ("sn.e", 0, 0, "SUJ")


@pytest.mark.parametrize(
    ("bad", "message"),
    [
        ("( (S\n  (NP (NN rain))\n", "input:4: .*never closed"),
        ("( (S\n  (NP the (NN rain))\n  (VBZ falls)))\n", "input:5: .*'the' has no bracket"),
        ("( (S\n  (NP (NN rain) x)))\n", "input:5: .*'x' has no bracket"),
        ("( (S\n  (NP (rain))))\n", "input:5: .*lacks a tag or a word"),
        (")\n", "input:4: .*outside any tree"),
    ],
)
def test_a_bad_tree_is_an_error_or_is_skipped(read, bad, message):
    with pytest.raises(InputError, match=message):
        read(GOOD + bad + GOOD)
    with pytest.warns(SuppWarning, match="skipped 1 bad sentence"):
        assert [s.text for s in read(GOOD + bad + GOOD, skip_bad=True)] == ["rain falls"] * 2


@pytest.mark.parametrize(
    "nested",
    [
        lambda n: "(NP " * (n - 1) + "(NN x)" + ")" * (n - 1),
        lambda n: f"<sentence>{'<sn>' * (n - 2)}<n wd='x'/>{'</sn>' * (n - 2)}</sentence>",
    ],
)
def test_trees_may_nest_up_to_the_limit(read, nested):
    assert len(outline(read(nested(MAX_TREE_DEPTH))[0])) == MAX_TREE_DEPTH
    with pytest.raises(InputError, match="deeper than the limit of 10,000"):
        read(nested(MAX_TREE_DEPTH + 1))


def test_ancora_keeps_functions_and_attributes(read):
    (sentence,) = read(
        '<article><sentence/><p><sentence><sn elliptic="yes" entity="e1" func="suj"/>'
        '<v wd="Vio" lem="ver" pos="vmis3s0"/><z wd="mil &amp; uno"/></sentence></p></article>'
    )
    assert sentence.tokens == (Token("Vio", "ver", "vmis3s0"), Token("mil_&_uno", "mil_&_uno", "z"))
    subject = sentence.root.children[0]
    assert (subject.role, subject.features) == ("suj", {"elliptic": "yes", "entity": "e1"})


def test_a_word_outside_any_sentence_is_kept(read):
    found = read('<article><sentence><n wd="a"/></sentence><f wd="."/></article>')
    assert [s.text for s in found] == ["a", "."]


def test_a_declared_code_page_is_honoured(read):
    text = '<?xml version="1.0" encoding="ISO-8859-15"?><sentence><z wd="€"/></sentence>'
    assert read(text.encode("iso-8859-15"))[0].text == "€"


@pytest.mark.parametrize(
    ("prologue", "cause"),
    [
        ('<!DOCTYPE sentence [<!ENTITY e "text">]>', "entities are never expanded"),
        ('<!DOCTYPE sentence SYSTEM "words.dtd">', "entities are never expanded"),
        ("", "undefined entity"),
    ],
)
def test_entities_are_not_expanded(read, prologue, cause):
    with pytest.raises(InputError, match=cause):
        read(prologue + '<sentence><n wd="&e;"/></sentence>')


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("<?xml version='1.0'?><book><line>Hola</line></book>", "no element for each word"),
        ("<article>\n<sentence>\n</article>", "input:3: the XML is not well formed"),
        ("<article>\n<sentence>", "not well formed"),
    ],
)
def test_other_xml_is_refused(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_comments_and_the_numbers_of_trees_are_passed_over(read):
    text = f"####\n#Fuente: diario\n#3 B-2 rain falls\n{GOOD}12. {GOOD}s13\t{GOOD}"
    assert [s.text for s in read(text)] == ["rain falls"] * 3
