"""CoNLL-U's relatives, vertical files, and CSV with a word in each row."""

import pytest
from helpers import written

from pysupp import formats
from pysupp.core.errors import InputError, SuppWarning
from pysupp.core.records import Reading, Span, Token

pytestmark = pytest.mark.filterwarnings("error::pysupp.SuppWarning")

TREES = {
    "CoNLL-X": "1 Dos dos d dn gen=c|num=p 2 _ _ _\n2 naves nave n nc gen=f|num=p 3 SUJ _ _\n"
    "3 zarpan zarpar v vm num=p|per=3|mod=i|tmp=p 0 ROOT _ _\n",
    "CoNLL-2009": "1 _ _ _ p p _ _ 2 2 suj suj _ _\n"
    "2 Zarpan _ zarpar v v _ postype=main|mood=indicative _ 0 _ sentence Y zarpar.a1\n"
    "3 hoy hoy hoy r r _ _ 2 2 cc cc _ _\n",
    "CoreNLP": "1 Ships ship NNS O 2 nsubj\n2 sail sail VBP O 0 ROOT\n",
    "FreeLing": "1 Ana ana NP00000 NP pos=noun B-PER - (sn:1) 2 suj - - A0\n"
    "2 rema remar VMIP3S0 VMI pos=verb - - (S:2) 0 sentence - remar.00 -\n",
}


def outline(sentences):
    return [(s.document.rpartition("/")[2], s.text) for s in sentences]


@pytest.mark.parametrize("name", ["tmp", "ten"])
def test_conll_x_has_two_names_for_the_tense(read, name):
    [sentence] = read(TREES["CoNLL-X"].replace("tmp=p", f"{name}=p").replace(" ", "\t"))
    assert "Tense=Pres" in sentence.tokens[-1].morphology


@pytest.mark.parametrize("tool", TREES)
def test_a_dependency_tree_is_written_as_valid_conllu(read, validate, tool):
    sentences = read((TREES[tool] + "\n").replace(" ", "\t") * 2)
    validate(sentences, level=2)
    again = formats.read_string(written(sentences, "conllu"))
    assert [s.text for s in again] == [s.text for s in sentences]


def test_the_shared_tasks_features_and_relations_are_kept(read):
    (sentence,) = read(TREES["CoNLL-X"])
    assert sentence.tokens[1] == Token("naves", "nave", "nc", "Gender=Fem|Number=Plur")
    assert sentence.conllu[2].split("\t")[3:] == [
        "NOUN", "nc", "Gender=Fem|Number=Plur", "3", "dep", "_", "Deprel=SUJ",
    ]  # fmt: skip


def test_an_omitted_subject_is_no_word_and_a_predicted_column_fills_a_gap(read):
    (sentence,) = read(TREES["CoNLL-2009"])
    assert [(t.form, t.lemma) for t in sentence.tokens] == [("Zarpan", "zarpar"), ("hoy", "hoy")]


@pytest.mark.parametrize(
    "text",
    [
        "# global.columns = ID FORM UPOS PARSEME:MWE\n1\tUn\tDET\t*\n2\tfaro\tNOUN\t*\n",
        "a.txt 0 0 Un DET (NP* -\na.txt 0 1 faro NOUN *) -\n\na.txt 0 0 Ya ADV * -\n",
        "sentence_id word upos\n1 Un DET\n1 faro NOUN\n2 Ya ADV\n",
        ",text,pos_,dep_\n0,Un,DET,det\n1, ,SPACE,dep\n2,faro,NOUN,ROOT\n0,Ya,ADV,ROOT\n",
        "Sentence #,Word,POS\nSentence: 1,Un,DET\n,faro,NOUN\nSentence: 2,Ya,ADV\n",
        '"doc_id";"sentence";"token";"lemma";"upos"\n"d";"Un faro";"Un";NA;"DET"\n'
        '"d";"Un faro";"faro";NA;"NOUN"\n',
        "Un;DET\nfaro;NOUN\n",
    ],
)
def test_other_tables_of_words(read, text):
    assert read(text)[0].tokens == (Token("Un", None, "DET"), Token("faro", None, "NOUN"))


def test_a_tables_keys_divide_documents_and_sentences(read):
    rows = [
        "doc_id sentence_id token_id token upos",
        "a 1 1 Sí ADV",
        "a 1 2 . PUNCT",
        "a 1 3 Ya ADV",
    ]
    rows += ["a 2 1-2 al _", "a 2 1 a ADP", "a 2 2 el DET", 'b 2 1 " PUNCT', "b 2 2 No ADV"]
    found = read("\n".join(rows).replace(" ", "\t"))
    assert outline(found) == [("a", "Sí . Ya"), ("a", "a el"), ("b", '" No')]


def test_a_lost_row_is_noticed_and_can_be_skipped(read):
    good = TREES["CoreNLP"] + "\n"
    text = good + good.replace("2 sail", "3 sail") + good
    with pytest.raises(InputError, match="input:5: the word's ID is '3', where 2 should come"):
        read(text)
    with pytest.warns(SuppWarning, match="skipped 1 bad sentence"):
        assert len(read(text, skip_bad=True)) == 2


def test_conll_2003_has_its_chunks_third_and_marks_its_documents(read):
    text = "-DOCSTART- -X- -X- O\n\nOld JJ B-NP O\nRome NNP I-NP B-LOC\n\n" * 2
    found = read(text)
    assert outline(found) == [("input:1", "Old Rome"), ("input:2", "Old Rome")]
    assert found[0].spans == (Span("NP", 0, 2),)


def test_freelings_senses_are_passed_over_in_ambiguous_rows_too(read):
    (sentence,) = read("sal sal NCFS000 0.7 07813107-n salir VMM02S0 0.3 -\n")
    assert sentence.tokens == (
        Token("sal", "sal", "NCFS000", alternatives=(Reading("salir", "VMM02S0"),)),
    )


def test_a_verb_that_freeling_joined_to_its_clitics_has_its_own_lemma(read):
    (sentence,) = read("haberlo haber+lo VAN0000+PP3MSA0 1\n")
    assert (sentence.tokens[0].lemma, sentence.tokens[0].clitics) == ("haber", ("lo",))


def test_vertical_structures_divide_documents_and_sentences(read):
    words = {w: f"{w}\tNC\t{w}" for w in ("a", "b", "c", "d", "&lt;")} | {".": ".\tFp\t."}
    layout = "<?xml?> <text_id='x&amp;y'> <s> a <g/> . <ne> b </ne> </s> <s> &lt; </s> </text>"
    layout += ' <doc_id="z"> <p> a . b </p> <p> c </p> </doc>'
    found = read("\n".join(words.get(x, x.replace("_", " ")) for x in layout.split()))
    assert outline(found) == [("x&y", "a . b"), ("x&y", "<"), ("z", "a ."), ("z", "b"), ("z", "c")]


@pytest.mark.parametrize(
    ("heading", "row"),
    [
        ("", "{0}\t{1}\t{2}-n"),
        ("", "{0}\t{2}\t{1}\tx\t3"),
        ("<!-- #vrt positional-attributes: ref pos word lemma -->\n", "1\t{1}\t{0}\t{2}"),
    ],
)
def test_the_columns_of_a_vertical_file(read, heading, row):
    words = [("olas", "NCFP000", "ola"), ("altas", "AQ0FP0", "alto")]
    (sentence,) = read(heading + "\n".join(["<s>", *(row.format(*w) for w in words), "</s>"]))
    assert [(t.form, t.tag, t.lemma) for t in sentence.tokens] == words


def test_a_vertical_file_may_have_no_tags(read):
    assert read("<s>\nYa\nvoy\n</s>\n")[0].tokens == (Token("Ya", None, ""), Token("voy", None, ""))


def test_the_wikicorpus_loses_its_end_marks(read):
    article = '<doc id="{}" title="T">\nMar mar NCMS000 0\n\n'
    article += "ENDOFARTICLE endofarticle NP00000 0\n. . Fp 0\n\n</doc>\n"
    assert outline(read(article.format(4) + article.format(9))) == [("4", "Mar"), ("9", "Mar")]


def test_a_title_may_have_a_spreadsheets_empty_cells(read):
    with pytest.warns(SuppWarning, match="skipped the title 'Mi corpus'"):
        assert len(read("Mi corpus\t\t\nsol\tsol\tNCMS000\nalto\talto\tAQ0MS0\n")[0].tokens) == 2


@pytest.mark.parametrize("ids", ["1.0 2.0", "1.1 1.2", "1-1 1-2"])
def test_words_with_odd_numbers_are_kept_and_an_empty_row_divides_nothing(read, ids):
    text = "sentence_id,token_id,token,upos\n1,{},Un,DET\n,,,\n1,{},faro,NOUN\n"
    assert [s.text for s in read(text.format(*ids.split()))] == ["Un faro"]


def test_a_shifted_row_is_noticed(read):
    with pytest.raises(InputError, match="input:2: the word's head is 'gen=f"):
        read(TREES["CoNLL-X"].replace("naves", "las naves"))
