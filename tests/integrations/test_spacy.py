import pickle
import shutil
from pathlib import Path

import pytest

import pysupp

spacy = pytest.importorskip("spacy", reason="needs the spacy extra")

MASCULINE = "Gender=Masc|Number=Sing"
FINITE = "Mood=Ind|Number=Sing|Person=3|VerbForm=Fin"
WORDS = {
    "el": ("el", "DET", f"{MASCULINE}|PronType=Art"),
    "la": ("el", "DET", "Gender=Fem|Number=Sing|PronType=Art"),
    "perro": ("perro", "NOUN", MASCULINE),
    "vecino": ("vecino", "NOUN", MASCULINE),
    "Eva": ("Eva", "PROPN", ""),
    "del": ("del", "ADP", "Definite=Def|PronType=Art"),
    "al": ("al", "ADP", "AdpType=Preppron"),
    "ha": ("haber", "AUX", FINITE),
    "visto": ("ver", "VERB", "VerbForm=Part"),
    "haberlo": ("haber él", "AUX", "VerbForm=Inf"),
    "\n": ("\n", "SPACE", ""),
}


def tagged(nlp, text, **more):
    words = text.split(" ")
    lemmas, pos, morphs = map(list, zip(*map(WORDS.get, words), strict=True))
    return spacy.tokens.Doc(nlp.vocab, words, lemmas=lemmas, pos=pos, morphs=morphs, **more)


def pipeline(language="es", **config):
    nlp = spacy.blank(language)
    nlp.add_pipe("pysupp", config=config)
    return nlp


def spans(doc, key="chunks"):
    return [(span.label_, span.text) for span in doc.spans[key]]


@pytest.fixture(scope="module")
def nlp():
    return pipeline()


@pytest.fixture
def own_grammar(tmp_path):
    """A grammar of three files in two folders, which finds proper nouns."""
    folder = tmp_path / "mine"
    (folder / "rules").mkdir(parents=True)
    (folder / "tags.toml").write_text('[tags]\n"PROPN" = "proper"\n"[A-Z]+" = "other"')
    (folder / "rules/names.sug").write_text("name ++> ^proper.")
    (folder / "rules/main.sug").write_text("""
        :- tagset('../tags.toml'). :- include('names.sug'). :- chunk('NAME', name).
        s ++> <# name, [_] #>*.
    """)
    return folder / "rules/main.sug"


def test_chunks_and_phrases_come_from_spacy_s_tags(nlp):
    doc = nlp(tagged(nlp, "el perro del vecino ha visto al perro"))
    assert spans(doc) == [
        ("NP", "el perro"),
        ("PP", "del"),
        ("NP", "vecino"),
        ("VP", "ha visto"),
        ("PP", "al"),
        ("NP", "perro"),
    ]
    assert spans(doc, "phrases")[:3] == [
        ("np", "el perro del vecino"),
        ("simpleNP", "el perro"),
        ("pp", "del vecino"),
    ]


def test_morphology_decides_agreement(nlp):
    assert spans(nlp(tagged(nlp, "la perro"))) == [("NP", "perro")]


def test_a_verb_with_a_clitic_is_known_by_its_own_lemma(nlp):
    assert spans(nlp(tagged(nlp, "haberlo visto"))) == [("VP", "haberlo visto")]


def test_white_space_breaks_no_phrase_and_heads_and_features_are_stored(nlp):
    parsed = nlp(tagged(nlp, "\n el \n perro \n"))
    doc = spacy.tokens.Doc(nlp.vocab).from_bytes(parsed.to_bytes())
    assert [(span.start, span.end) for span in doc.spans["chunks"]] == [(1, 4)]
    assert doc.spans["phrases"].attrs["heads"] == [3, 3]
    assert doc.spans["phrases"].attrs["features"][0]["gender"] == "masculine"


def test_no_phrase_crosses_a_sentence_or_a_doc(nlp):
    two = tagged(nlp, "el perro \n ha visto", sent_starts=[True, False, True, True, True])
    docs = nlp.pipe([two, nlp.make_doc(""), tagged(nlp, "\n"), tagged(nlp, "Eva")], batch_size=3)
    assert list(map(spans, docs)) == [
        [("NP", "el perro"), ("VP", "ha"), ("VP", "visto")],
        [],
        [],
        [("NP", "Eva")],
    ]


def test_english_goes_by_its_penn_tags():
    nlp = pipeline("en", chunks_key="sc")
    words, tags, pos = "The dog has slept", "DT NN VBZ VBN", "DET NOUN AUX VERB"
    doc = nlp(spacy.tokens.Doc(nlp.vocab, words.split(), tags=tags.split(), pos=pos.split()))
    assert spans(doc, "sc") == [("NP", "The dog"), ("VP", "has slept")]


def test_another_tagset_can_be_named():
    nlp = pipeline(tagset="parole")
    doc = nlp(spacy.tokens.Doc(nlp.vocab, ["la", "casa"], tags=["DA0FS0", "NCFS000"]))
    assert spans(doc) == [("NP", "la casa")]


def test_a_saved_pipeline_carries_its_grammar(own_grammar, tmp_path):
    pipeline(grammar=str(own_grammar)).to_disk(tmp_path / "saved")
    shutil.rmtree(tmp_path / "mine")
    spacy.load(tmp_path / "saved").to_disk(tmp_path / "again")
    shutil.rmtree(tmp_path / "saved")
    nlp = spacy.load(tmp_path / "again")
    assert spans(nlp(tagged(nlp, "el perro ha visto Eva"))) == [("NAME", "Eva")]


def test_a_shipped_grammar_is_saved_by_its_name(nlp, tmp_path):
    nlp.to_disk(tmp_path)
    assert [path.name for path in (tmp_path / "pysupp").iterdir()] == ["pysupp.json"]
    loaded = spacy.load(tmp_path).from_bytes(nlp.to_bytes())
    assert spans(loaded(tagged(loaded, "el perro"))) == [("NP", "el perro")]


def test_a_pickled_pipeline_carries_its_grammar(own_grammar):
    pickled = pickle.dumps(pipeline(grammar=str(own_grammar)))
    own_grammar.unlink()
    nlp = pickle.loads(pickled)
    assert spans(nlp(tagged(nlp, "perro Eva"))) == [("NAME", "Eva")]


def test_the_first_format_still_opens():
    nlp = pipeline()
    nlp.get_pipe("pysupp").from_disk(Path(__file__).with_name("saved-1"))
    assert spans(nlp(tagged(nlp, "perro Eva"))) == [("NAME", "Eva")]


@pytest.mark.parametrize(("text", "cause"), [('{"format": 2}', "Upgrade"), ("{", "damaged")])
def test_a_newer_or_damaged_component_is_refused(text, cause, tmp_path):
    (tmp_path / "pysupp.json").write_text(text)
    with pytest.raises(pysupp.InputError, match=cause):
        pipeline().get_pipe("pysupp").from_disk(tmp_path)


def test_what_cannot_work_says_why(nlp):
    with pytest.raises(pysupp.SuppError, match="after a tagger"):
        nlp("El perro duerme.")
    with pytest.raises(pysupp.SuppError, match="no grammar ships for the language 'xx'"):
        pipeline("xx")
    with pytest.raises(pysupp.SuppError, match="there is no grammar 'lost'"):
        pipeline(grammar="lost")("Eva")


def test_facts_are_spans_with_plain_data():
    nlp = pipeline(facts_key="facts")
    doc = nlp(tagged(nlp, "Eva ha visto el perro"))
    doc = spacy.tokens.Doc(nlp.vocab).from_bytes(doc.to_bytes())
    assert spans(doc, "facts") == [("ver", "ha visto")]
    [fact] = doc.spans["facts"].attrs["facts"]
    heads = {each["role"]: doc.text[slice(*each["head"])] for each in fact["arguments"]}
    assert heads == {"subject": "Eva", "object": "perro"}
