import pickle
import shutil

import pytest
from helpers import brackets, first

import pysupp
from pysupp import InputError, SuppError, language

SPANISH = language.load("es").folder


@pytest.fixture
def copy(tmp_path):
    return shutil.copytree(SPANISH, tmp_path / "mine")


def edit(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), "utf-8")


@pytest.mark.slow
def test_a_copy_of_a_language_parses_and_resolves_alike(copy):
    text = "La Sra. Ruiz ha comido a pesar de todo. Dijo que su hijo quiere pedírselo."
    ours, theirs = (pysupp.load(name, resolve=True).parse(text) for name in ("es", copy))
    assert ours == theirs


def test_a_copy_of_a_tagset_is_for_the_same_language(tmp_path):
    tagset = shutil.copy(SPANISH.parent / "tagsets" / "parole.toml", tmp_path / "mine.toml")
    parser = pysupp.load(tagset=tagset)
    assert "[verbGroup ha comido]" in brackets(parser, "Eva/NP00000 ha/VAIP3S0 comido/VMP00SM")


def test_edits_to_a_folder_take_effect(copy):
    def subjects():
        sentence = pysupp.load(copy, resolve=True).parse("Eva entró. Sonrió.").sentences[1]
        return [link.text for link in sentence.links if link.kind == "zero"]

    assert subjects() == ["Eva"]
    edit(copy / "resolution.toml", "llover ", "llover sonreír ")
    assert subjects() == []


def test_a_grammar_names_its_language(grammar, copy):
    parser = grammar(":- language(en).\nnp ++> determiner, ^noun.")
    assert first(parser, "It isn't the end.").text == "It is n't the end ."
    assert grammar(":- language('mine').\nnp ++> noun.").language.folder == copy


def test_a_parser_of_a_users_language_can_be_pickled(copy):
    parser = pysupp.load(copy)
    assert pickle.loads(pickle.dumps(parser)).parse("El sol.") == parser.parse("El sol.")


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("language.toml", 'name = "x"\ntagest = "ud"', "language.toml:2: .*\n.*'tagset'"),
        ("language.toml", 'format = 9\nname = "x"', "language.toml:1: .*\n.*Upgrade"),
        ("tokenizer.toml", "\nwhole = ['(']", "tokenizer.toml:2: .*no pattern"),
        ("tokenizer.toml", "titles = 3", "tokenizer.toml:1: titles"),
        ("resolution.toml", "[verbs]\nwether = 'a'", "resolution.toml:2: .*\n.*'weather'"),
    ],
)
def test_a_faulty_file_gets_its_line(copy, name, content, message):
    (copy / name).write_text(content, "utf-8")
    with pytest.raises(InputError, match=message):
        pysupp.load(copy, resolve=True).parse("Eva entró. Sonrió.")


def test_what_a_folder_lacks_is_named(copy):
    (copy / "tagger.model").unlink()
    with pytest.raises(InputError, match=r"no tagger\.model"):
        pysupp.load(copy).parse("Eva entró.")
    with pytest.raises(SuppError, match=r"no language 'xx'\n.*en, es"):
        pysupp.load(language="xx")


def test_a_folder_of_the_first_version_still_opens(request):
    parser = pysupp.load(request.path.with_name("version-1"))
    sentence = first(parser, "Il sig. Neri dorme.", format="text")
    assert sentence.text == "Il sig. Neri dorme ."
    assert first(parser, "nel mare", format="text").text == "in il mare"
