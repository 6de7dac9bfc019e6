import pytest
from helpers import brackets, chunks, first

import pysupp
from pysupp import Entry, Token, tagsets

UD = """\
1\tLas\tel\tDET\t_\tDefinite=Def|Gender=Fem|Number=Plur|PronType=Art\t2\tdet\t_\t_
2\tcrisis\tcrisis\tNOUN\t_\t_\t4\tnsubj\t_\t_
3\than\thaber\tAUX\t_\tMood=Ind|Number=Plur|Person=3|Tense=Pres|VerbForm=Fin\t4\taux\t_\t_
4\tvuelto\tvolver\tVERB\t_\tTense=Past|VerbForm=Part\t0\troot\t_\t_
"""
PENN = "The/DT old/JJ dog/NN barked/VBD at/IN us/PRP ./."


@pytest.mark.parametrize("case", [str.upper, str.lower, str.capitalize])
@pytest.mark.parametrize(
    ("tag", "category", "values"),
    [
        ("NCFP000", "noun", "common feminine plural 3"),
        ("NC", "noun", "common 3"),
        ("TD", "determiner", "article"),
        ("TIFS0", "determiner", "indefinite feminine singular"),
        ("DP1CPS", "determiner", "possessive 1 plural"),
        ("AQ0MSP", "adjective", "participial masculine singular"),
        ("PP3FSA00", "pronoun", "personal 3 feminine singular accusative"),
        ("VMSI1P0", "simpleVerb", "main subjunctive imperfect 1 plural"),
        ("VMI", "simpleVerb", "main indicative"),
        ("VAIF3S0", "auxVerb", "auxiliary indicative future 3 singular"),
        ("VMP00PF", "participleVerb", "main participle plural feminine"),
        ("VMN0000", "infinitiveVerb", "main infinitive"),
        ("VMG0000", "gerundVerb", "main gerund"),
        ("SP", "preposition", ""),
        ("Fc", "punctuation", ""),
    ],
)
def test_parole(case, tag, category, values):
    entries = {e.category: e for e in tagsets.load("parole").entries(Token("x", None, case(tag)))}
    assert sorted(entries[category].features.values()) == sorted(values.split())


def test_the_tags_choose_another_interface_that_the_grammar_can_use():
    sentence = first(pysupp.load("es"), UD)
    assert chunks(sentence) == [("NP", "Las crisis"), ("VP", "han vuelto")]
    assert sentence.tree.find("np").features["gender"] == "feminine"


def test_a_name_in_several_words_is_one_chunk():
    rows = "".join(
        f"{i}\t{w}\t{w}\tPROPN\t_\t_\t0\troot\t_\t_\n" for i, w in ((1, "Eva"), (2, "Ruiz"))
    )
    assert chunks(first(pysupp.load("es"), rows)) == [("NP", "Eva Ruiz")]


def test_a_grammar_that_names_no_tagset_takes_any(grammar):
    parser = grammar("np ++> determiner, adjective, ^noun.")
    assert chunks(first(parser, PENN)) == [("NP", "The old dog")]


@pytest.mark.parametrize(
    ("options", "text", "message"),
    [
        ({}, PENN, "tagset 'penn'.*\n.*--grammar en"),
        ({"tagset": "parole"}, UD, "--tagset ud"),
        ({"grammar": "en"}, "La/DA0FS0 casa/NCFS000", "tagset 'parole'.*\n.*--grammar es"),
        ({"grammar": "en", "language": "es"}, "The dog barked.", "no tags.*\n.*--tagger"),
    ],
)
def test_the_wrong_tags_get_an_error_that_names_the_right_ones(options, text, message):
    with pytest.raises(pysupp.InputError, match=message):
        pysupp.load(**options).parse(text)


def test_a_few_unknown_tags_leave_loose_words_and_one_warning():
    with pytest.warns(pysupp.SuppWarning, match="left loose: KK, QQ$") as caught:
        text = brackets(pysupp.load(), "La/DA casa/NC uf/QQ arde/VMI\nEva/NP ay/KK ríe/VMI uf/QQ")
    assert len(caught) == 1
    assert text.count("[PALABRA") == 3


def test_every_reading_of_an_ambiguous_word_reaches_the_grammar(grammar):
    rows = "vino vino NCMS000 0.6 venir VMIS3S0 0.4\n"
    assert (
        first(grammar("s ++> noun, ^verb[lemma=venir]."), rows * 2).tree.features["tense"] == "past"
    )


class Suffixes:
    categories = ("noun", "adjective")
    features = {"number": ()}  # noqa: RUF012

    def entries(self, token):
        stem = token.form.removesuffix("j")
        number = "singular" if stem == token.form else "plural"
        return [Entry("noun" if stem.endswith("o") else "adjective", {"number": number})]


def test_an_interface_can_be_a_python_object(grammar):
    parser = grammar("np ++> ~adjective, ^noun.", tagset=Suffixes())
    assert chunks(first(parser, "bela domoj grandaj hundoj")) == [("NP", "grandaj hundoj")]


def test_a_file_of_format_1_opens(tmp_path):
    path = tmp_path / "t.toml"
    path.write_text(
        'format = 1\nlanguage = "eo"\n[tags]\n"N.?" = "noun"\n"N.? Case=Acc" = "case=a"'
    )
    (entry,) = tagsets.load(path).entries(Token("x", None, "np", "Case=Nom,Acc"))
    assert entry == Entry("noun", {"case": "a"})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[tags]\nN = "noun\n', "t.toml:2: not valid TOML"),
        ('[tags]\n\n"N(" = "noun"', r"t.toml:3: 'N\(' is no pattern"),
        ('[tags]\nN = "noun, plural"', "t.toml:2: cannot read the meaning"),
        ("[tags]\nN = 3", "t.toml:2: cannot read the meaning"),
        ('N = "noun"', "t.toml:1: 'N' means nothing here"),
        ("format = 3", "t.toml:1: .*format 3"),
        ("", "no tags"),
    ],
)
def test_a_faulty_file_gets_its_line(tmp_path, text, message):
    (tmp_path / "t.toml").write_text(text)
    with pytest.raises(pysupp.InputError, match=message):
        tagsets.load(tmp_path / "t.toml")


def test_the_spanish_grammar_lets_the_tagger_choose_among_readings():
    either = "vino vino NCMS000 0.6 venir VMIS3S0 0.4\n"
    sentence = first(
        pysupp.load("es"), f"El el DA0MS0 1\n{either}{either}ayer ayer RG 1\n. . Fp 1\n"
    )
    assert chunks(sentence) == [("NP", "El vino"), ("VP", "vino")]
