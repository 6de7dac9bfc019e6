"""What the columns and the structures of a vertical file are taken for."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pysupp import formats
from pysupp.core.errors import InputError, SuppWarning
from pysupp.core.records import Contraction, Token

pytestmark = pytest.mark.filterwarnings("error::pysupp.SuppWarning")

COLUMNS = {
    "word": "Unas barcas viejas cruzaban ríos anchos",
    "lemma": "uno barca viejo cruzar río ancho",
    "tag": "DI0FP0 NCFP000 AQ0FP0 VMII3P0 NCMP000 AQ0MP0",
    "norm": "Unas barcas viejas cruzaban ríos anchos",
    "lc": "unas barcas viejas cruzaban ríos anchos",
    "lempos": "uno-d barca-n viejo-j cruzar-v río-n ancho-j",
    "short": "DI NC AQ VM NC AQ",
    "head": "barca cruzar barca - cruzar río",
    "relation": "det nsubj amod root obj amod",
    "stem": "un barc viej cruz río anch",
}
WORDS = list(zip(*(COLUMNS[name].split() for name in ("word", "lemma", "tag")), strict=True))


def vertical(*names, times=1):
    rows = zip(*(COLUMNS[name].split() for name in names), strict=True)
    return "\n".join(["<s>", *map("\t".join, rows), "</s>\n"]) * times


def analyses(sentences):
    return [(token.form, token.lemma, token.tag) for token in next(iter(sentences)).tokens]


@given(
    st.sets(st.sampled_from(["norm", "lc", "lempos", "head", "relation"])).flatmap(
        lambda others: st.permutations(["lemma", "tag", *sorted(others)])
    ),
    st.sampled_from([1, 5]),
)
def test_other_columns_in_any_order_change_nothing(names, times):
    assert analyses(formats.read_string(vertical("word", *names, times=times))) == WORDS


@pytest.mark.parametrize("names", ["short lemma tag", "tag lempos", "lempos lc tag"])
def test_the_fullest_tag_and_a_lempos_serve(read, names):
    assert analyses(read(vertical("word", *names.split()))) == WORDS


def test_a_copy_of_the_forms_is_no_lemma_and_a_lemma_is_no_tag(read):
    assert analyses(read(vertical("word", "tag", "lc", times=4)))[1] == ("barcas", None, "NCFP000")
    assert analyses(read(vertical("word", "lemma")))[1] == ("barcas", "barca", "")


@pytest.mark.parametrize(
    ("names", "doubt"),
    [
        ("word tag stem lemma", "whether column 3 or 4 holds the lemmas"),
        ("word lemma relation head", "which column holds the tags"),
    ],
)
def test_without_evidence_the_user_is_asked(read, names, doubt):
    with pytest.raises(InputError, match=f"{doubt}\n.*--columns"):
        read(vertical(*names.split()))


@pytest.mark.parametrize("format", [None, "vertical"])
def test_the_user_may_name_the_columns(read, format):
    text = vertical("stem", "word", "tag", "lemma", "head")
    assert analyses(read(text, format, column="-,word,pos,lemma")) == WORDS
    assert analyses(read(text[4:-5], format, column="-,word,pos,lemma")) == WORDS
    with pytest.raises(InputError, match="'lemma,tag' does not list the columns"):
        read(text, format, column="lemma,tag")


def test_parlamints_contractions_features_and_heads(read):
    rows = [
        "Voy;Voy;ir;VERB;Mood=Ind Person=1;w1;root;-;-;-",
        "al;a|el;a|el;ADP|DET;-|Definite=Def Number=Sing;w2|w3;case|det;mar;NOUN;Number=Sing",
        "mar;mar;mar;NOUN;Number=Sing;w4;obl;ir;VERB;Mood=Ind Person=1",
    ]
    (sentence,) = read("\n".join(["<s>", *rows, "</s>"]).replace(";", "\t"))
    assert sentence.tokens[:3] == (
        Token("Voy", "ir", "VERB", "Mood=Ind|Person=1"),
        Token("a", "a", "ADP"),
        Token("el", "el", "DET", "Definite=Def|Number=Sing"),
    )
    assert sentence.contractions == (Contraction(1, 3, "al"),)


def test_the_attributes_of_structures_are_divisions(read):
    layout = (
        '<doc id="a" lang="es">;<note type="x"/>;<div type="act" n="2">;<p id="p1" lang="gl">;'
        '<s id="s1">;<name type="PER">;Ana;</name>;</s>;</p>;</div>;'
        '<name type="PER">;Eva;</name>;ya'
    )
    outer = (("doc", "a"), ("lang", "es"))
    found = read(layout.replace(";", "\n"))
    assert [s.divisions for s in found] == [(*outer, ("act", "2"), ("p.lang", "gl")), outer]


def test_a_value_that_a_contractions_words_share_is_written_once(read):
    (sentence,) = read("<s>\nselo\tse|lo\tél\tPRON\n</s>", column="word,norm,lemma,upos")
    assert sentence.tokens == (Token("se", "él", "PRON"), Token("lo", "él", "PRON"))


def test_the_rows_of_a_note_are_left_out_with_a_warning(read):
    text = vertical("word", "lemma", "tag").replace("</s>", "</s>\n<note>\nRisas\t_\t_\n</note>")
    with pytest.warns(SuppWarning, match="input:10: .* the notes, such as 'Risas'"):
        assert len(read(text)) == 1


def test_a_lempos_needs_no_structures(read):
    assert analyses(read(vertical("word", "tag", "lempos")[4:-5])) == WORDS
