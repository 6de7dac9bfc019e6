"""Which interface reads a word, and which language a file is in."""

import io
import warnings

import pytest
from helpers import brackets, chunks, first

import pysupp
from pysupp import Token, formats, tagsets
from pysupp.tagsets import shapes


def conllu(*words):
    """Each word is its form, UPOS, XPOS and FEATS."""
    rows = (word.split() for word in words)
    return "".join(
        f"{i}\t{form}\t{form}\t{upos}\t{xpos}\t{feats}\t0\tdep\t_\t_\n"
        for i, (form, upos, xpos, feats) in enumerate(rows, 1)
    ) + "\n"  # fmt: skip


@pytest.fixture(scope="module")
def es():
    return pysupp.load("es")


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("before", [0, 3, 200])
@pytest.mark.parametrize("feats", ["_", "Number=Sing"])
def test_a_word_with_no_xpos_is_understood_wherever_it_comes(es, before, feats):
    full = conllu(f"Un DET di0ms0 {feats}", f"tren NOUN ncms000 {feats}")
    holed = conllu("Vi VERB vmis1s0 _", "Buenos PROPN np00000 _", "Aires PROPN _ _")
    last = es.parse(full * before + holed).sentences[-1]
    assert chunks(last) == [("VP", "Vi"), ("NP", "Buenos Aires")]


def test_xpos_is_kept_where_it_says_more_than_upos(es):
    text = conllu("el DET da0ms0 _", "mesa NOUN ncfs000 _", "ya ADV _ _")
    assert chunks(first(es, text)) == [("NP", "mesa")]


def test_under_ud_the_universal_tag_decides():
    (entry,) = tagsets.load("ud").entries(Token("aber", None, "CCONJ", "", "ADV"))
    assert entry.category == "conjunction"


@pytest.mark.parametrize(
    ("parole", "ud"),
    [
        (
            "de/SPS00 sí/PP3CNO00 misma/AQ0FS0",
            [
                "de ADP _ _",
                "sí PRON _ Case=Acc|Person=3|PrepCase=Pre|PronType=Prs|Reflex=Yes",
                "misma ADJ _ Gender=Fem|Number=Sing",
            ],
        ),
        (
            "todo/DI0MS0 eso/PD0NS000",
            ["todo DET _ Gender=Masc|PronType=Tot", "eso PRON _ Gender=Neut|PronType=Dem"],
        ),
    ],
)
def test_ud_gives_the_phrases_of_parole(es, parole, ud):
    assert brackets(es, conllu(*ud)) == brackets(es, parole)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("words", "parole", "treetagger"),
    [
        ("Ana puede ser juez .", "NP VMI VSN NC Fp", "NP VMfin VSinf NC FS"),
        ("Dijo que no se ha ido", "VMI CS RN P0 VAI VMP", "VLfin CQUE NEG SE VHfin VLadj"),
        ("Esos dos gatos que ves", "DD Z NC PR VMI", "DM CARD NC CQUE VLfin"),
        ("Le di ésa al primer niño", "PP VMI PD SP AO NC", "PPC VLfin DM PAL ORD NC"),
        ("mi casa , grande y fría", "DP NC Fc AQ CC AQ", "PPO NC CM ADJ CC ADJ"),
    ],
)
def test_treetaggers_tags_give_the_phrases_of_parole(es, words, parole, treetagger):
    lemmas = {"puede": "poder", "ha": "haber"}
    texts = (
        "".join(
            f"{form}\t{tag}\t{lemmas.get(form, form)}\n"
            for form, tag in zip(words.split(), tags.split(), strict=True)
        )
        for tags in (parole, treetagger)
    )
    expected, found = (brackets(es, text) for text in texts)
    assert found == expected


def test_penns_particle_is_not_taken_for_treetaggers_bracket():
    assert not shapes.is_punctuation("RP")


def test_freelings_joined_tag_is_a_contraction(es):
    assert brackets(es, "luz/NCFS000 del/SP+DA sol/NCMS000") == brackets(
        es, "luz/NCFS000 del/SPCMS sol/NCMS000"
    )


@pytest.mark.parametrize("jobs", [1, 2])
def test_another_language_gets_one_warning_that_names_its_grammar(es, jobs):
    text = "The keeper of the lighthouse went to bed. " * 3
    with pytest.warns(pysupp.SuppWarning, match="in English.*\n.*--grammar en") as caught:
        es.write(formats.read_string(text), "iob", io.BytesIO(), jobs=jobs)
    assert len(caught) == 1


def test_spanish_under_the_english_grammar_is_noticed():
    with pytest.warns(pysupp.SuppWarning, match="in Spanish.*\n.*--grammar es"):
        pysupp.load("en").parse("el/DT faro/NN del/IN puerto/NN")


def test_a_quotation_or_a_grammar_for_any_language_gets_no_warning(es, grammar):
    with warnings.catch_warnings(action="error"):
        es.parse("El coro cantó let it be con los niños.")
        grammar("np ++> determiner, ^noun.").parse("the/DET keeper/NOUN")


def test_treetaggers_english_tags_give_the_phrases_of_penns():
    words = "Tom has sold his boats to them , and she thinks that Danes did sail ."
    tags = {
        "penn": "NNP VBZ VBN PRP$ NNS TO PRP , CC PRP VBZ IN NNPS VBD VB .",
        "treetagger": "NP VHZ VVN PP$ NNS TO PP , CC PP VVZ IN/that NPS VVD VV SENT",
    }
    rows = (zip(words.split(), x.split(), strict=True) for x in tags.values())
    penn, treetagger = (pysupp.load("en").parse("\n".join(map("\t".join, x)))[0] for x in rows)
    assert treetagger.root == penn.root
