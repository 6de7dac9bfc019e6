import pickle
from pathlib import Path

import pytest

from pysupp import formats, tagging
from pysupp.core.errors import InputError, SuppError
from pysupp.core.records import Token
from pysupp.model.document import Sentence
from pysupp.storage.model_files import write_model

each_method = pytest.mark.parametrize("method", ["perceptron", "hmm"])


@each_method
def test_context_decides_an_ambiguous_word(method, toy, tag, tmp_path):
    tagger = pickle.loads(pickle.dumps(tagging.train(toy, tmp_path / "model", method=method)))
    tokens = tag("El vino es de piedra .\nLa niña vino de casa .", tagger, "words")
    assert [(t.tag, t.lemma) for t in tokens if t.form == "vino"] == [("NC", None), ("VMI", None)]


@each_method
def test_a_model_of_the_first_format_still_tags(method, tag):
    tagger = tagging.load(Path(__file__).parent / "stored" / f"{method}-1.model")
    tokens = tag("El profesor que llegó vino de finca .", tagger, "words")
    assert " ".join(t.tag for t in tokens) == "TD NC PR VMI VMI SP NC Fp"


def test_a_model_of_the_second_format_keeps_its_analyser(tag):
    tagger = tagging.load(Path(__file__).parent / "stored" / "perceptron-2.model")
    _, verb, _, noun, _ = tag("Eva bailó las coplas .", tagger, "words")
    assert [(t.lemma, t.tag) for t in (verb, noun)] == [("bailar", "vmis3s0"), ("copla", "ncfp000")]


@each_method
def test_morphology_and_lemmas_are_learned_in_any_language(method, tag, tmp_path):
    the = Token("the", "the", "DET")
    corpus = [
        Sentence((the, Token(noun + ending, noun, "NOUN", f"Number={number}")))
        for noun in ("cat", "dog", "hen", "owl", "bee", "ant")
        for ending, number in (("", "Sing"), ("s", "Plur"))
    ]
    tagger = tagging.train(corpus, tmp_path / "model", method=method)
    assert tag("the owls", tagger, "words") == [the, Token("owls", "owl", "NOUN", "Number=Plur")]
    if method == "perceptron":
        assert tag("the yaks", tagger, "words")[1] == Token("yaks", "yak", "NOUN", "Number=Plur")


@pytest.mark.slow
@each_method
def test_spanish_keeps_the_case_of_its_tags_and_invents_no_lemmas(method, tag, tmp_path):
    corpus = formats.read_string("Eva/NP00000 y/CC Luis/NP00000 cantan/VMIP3P0 ./Fp\n")
    tagger = tagging.train(corpus, tmp_path / "model", method=method)
    tokens = tag("vosotros cantan", tagger, "words") + tag("dime/VMM ~/Fz", tagger, "wordtag")
    assert [t.tag for t in tokens] == ["PP2MP000", "VMIP3P0", "VMM", "Fz"]
    assert {t.lemma for t in tokens} == {None}


@each_method
def test_a_dictionary_is_kept_in_the_model(method, toy, tag, tmp_path):
    (tmp_path / "words").write_text("vino venir VMI\nque que XX\n")
    tagging.train(toy, tmp_path / "model", method=method, dictionary=tmp_path / "words")
    (tmp_path / "words").unlink()
    tokens = tag("El vino que", tagging.load(tmp_path / "model"), "words")
    assert [(t.lemma, t.tag) for t in tokens[1:]] == [("venir", "VMI"), ("que", "XX")]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"method": "crf"}, "Choose from: hmm, perceptron"),
        ({"method": "hmm", "specialize": "que"}, "Choose from: closed, errors, frequent, none"),
        ({"specialize": "closed"}, "only the HMM"),
    ],
)
def test_bad_options_are_refused(options, message, toy, tmp_path):
    with pytest.raises(SuppError, match=message):
        tagging.train(toy, tmp_path / "model", **options)


def test_an_empty_or_untagged_corpus_leaves_the_old_model(toy, tmp_path):
    (tmp_path / "model").write_text("old")
    with pytest.raises(SuppError, match="no sentences"):
        tagging.train([], tmp_path / "model")
    with pytest.raises(InputError, match=":2: the word 'La' has no tag"):
        tagging.train([toy[0], tagging.untagged(toy[1])], tmp_path / "model")
    assert (tmp_path / "model").read_text() == "old"


def test_a_bad_output_path_is_refused_before_any_reading(toy, tmp_path):
    sentences = iter(toy)
    with pytest.raises(InputError, match="cannot write"):
        tagging.train(sentences, tmp_path / "absent" / "model")
    assert list(sentences) == toy


def test_a_newer_model_is_refused(tmp_path):
    write_model(tmp_path / "model", "tagger", 99, {})
    with pytest.raises(InputError, match="Upgrade pysupp"):
        tagging.load(tmp_path / "model")
