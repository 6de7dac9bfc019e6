"""The forms that the English lexicon makes. No trained model takes part."""

from random import Random

import pytest

from pysupp import SuppError, language
from pysupp.language.analyser import Lexeme, TaggedWord

ENGLISH = language.load("en")
INFLECTOR = ENGLISH.morphology.inflector(ENGLISH.folder)


def forms(lemma, tag):
    [(stem, endings)] = INFLECTOR.inflections(Lexeme(lemma, tag[:2]))
    return " ".join(stem + ending.text for ending in endings if ending.tag == tag)


@pytest.mark.parametrize(
    ("lemma", "tag", "expected"),
    [
        *(("pry", "VBZ", "pries"), ("pray", "VBD", "prayed"), ("vie", "VBG", "vying")),
        *(("hoe", "VBG", "hoeing"), ("hope", "VBG", "hoping"), ("hop", "VBG", "hopping")),
        *(("mimic", "VBN", "mimicked"), ("label", "VBD", "labeled labelled")),
        *(("sweep", "VBD", "swept"), ("overtake", "VBN", "overtaken"), ("fix", "VBZ", "fixes")),
        *(("elf", "NNS", "elves"), ("thesis", "NNS", "theses"), ("quiz", "NNS", "quizzes")),
        *(("tidy", "JJR", "tidier"), ("bad", "JJS", "worst"), ("beautiful", "JJR", "")),
    ],
)
def test_forms(lemma, tag, expected):
    assert forms(lemma, tag) == expected


def test_the_rules_for_new_words_undo_nearly_all_that_the_spelling_does():
    verbs = [lemma for lemma, kind in INFLECTOR.listed() if kind == "VB"]
    found = [ENGLISH.morphology.new_lemma(forms(verb, "VBG").split()[0], "VBG") for verb in verbs]
    assert sum(map(str.__eq__, verbs, found)) > 0.9 * len(verbs)


def test_a_corpus_adds_only_lemmas_that_make_their_forms():
    assert INFLECTOR.lexeme(TaggedWord("zorbed", "VBD", "zorb")) == Lexeme("zorb", "VB")
    assert INFLECTOR.lexeme(TaggedWord("zrobed", "VBD", "zorb")) is None


def test_a_rephrased_verb_agrees_with_its_new_subject():
    words = [("they", "prp", "they"), ("row", "vbp", "row"), (".", ".", ".")]
    sentence, draw = [TaggedWord(*word) for word in words], Random(0).random
    made = (new for _ in range(300) for new in INFLECTOR.rephrased(sentence, [], draw))
    assert {" ".join(word.label for word in new) for new in made if new[0].label != "``"} == {
        *("PRP VBP .", "DT NNS VBP .", "PRP VBD .", "DT NN VBD .", "NNP VBD .")
    }


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('verbs.irregular.swim = "swam"', "should be two forms"),
        ('verbs.prefixed = "outswim"', "does not end in an irregular word"),
        ("spelling = [['y', '\\1']]", "is a faulty rule"),
    ],
)
def test_a_faulty_lexicon_is_refused_at_its_line(line, message, tmp_path):
    (tmp_path / "lexicon.toml").write_text(f"format = 1\n{line}\n")
    with pytest.raises(SuppError, match=f"lexicon.toml:2: .*{message}"):
        ENGLISH.morphology.inflector(tmp_path)
