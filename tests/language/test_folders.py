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


@pytest.mark.slow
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


@pytest.mark.slow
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


def test_two_shared_words_do_not_make_a_kindred_language_seem_spanish(tmp_path, recwarn):
    (tmp_path / "language.toml").write_text('name = "ca"\ncommon_words = "els amb però"')
    (tmp_path / "ca.sug").write_text("np ++> noun.")
    parser = pysupp.load(tmp_path, language=tmp_path)
    parser.parse("La/DET casa/NOUN de/ADP la/DET vall/NOUN")
    assert not recwarn
    with pytest.warns(pysupp.SuppWarning, match="seems to be in Spanish"):
        parser.parse("El/DET gato/NOUN y/CCONJ los/DET perros/NOUN " * 5)


SECRET = "swordfish opens the vault"


@pytest.mark.parametrize(
    ("manifest", "rules"),
    [
        ('tagset = "../outside/notes.txt"', ""),
        ('grammar = "../outside/notes.txt"', ""),
        ('tagset = "{outside}/notes.txt"', ""),
        ('tagset = "own.toml"', ""),
        ("", ":- include('../outside/notes.sug')."),
        ("", ":- include('link.sug')."),
        ("", ":- list(colour, '../outside/notes.csv')."),
        ("", ":- tagset('../outside/notes.txt')."),
    ],
)
def test_a_folder_that_reaches_outside_itself_warns_and_shows_nothing(tmp_path, manifest, rules):
    outside, folder = tmp_path / "outside", tmp_path / "xx"
    for each in (outside, folder):
        each.mkdir()
    for suffix in ("txt", "sug", "csv"):
        (outside / f"notes.{suffix}").write_text(f"{SECRET}, = [\n{SECRET},a,b,c\n")
    (folder / "link.sug").symlink_to(outside / "notes.sug")
    (folder / "own.toml").write_text('extends = "../outside/notes.txt"')
    named = manifest.format(outside=outside)
    own = "" if "grammar" in named else 'grammar = "xx.sug"'
    (folder / "language.toml").write_text(f'name = "xx"\n{own}\n{named}')
    (folder / "xx.sug").write_text(f"{rules}\nnp ++> noun.")
    with (
        pytest.warns(pysupp.SuppWarning, match="reaches outside itself") as warned,
        pytest.raises(SuppError, match="which is not shown") as raised,
    ):
        pysupp.load(folder)
    assert "swordfish" not in f"{raised.value} {[str(x.message) for x in warned]}"


def test_a_sound_file_outside_a_folder_is_used_with_a_warning_each_time(tmp_path):
    (tmp_path / "xx").mkdir()
    (tmp_path / "colours.txt").write_text("red\n")
    (tmp_path / "xx/language.toml").write_text('name = "xx"')
    (tmp_path / "xx/xx.sug").write_text(":- list(colour, '../colours.txt').\nhue ++> [@colour].")
    for _ in range(2):
        with pytest.warns(pysupp.SuppWarning, match="reaches outside itself"):
            assert pysupp.load(tmp_path / "xx").parse("red/ADJ").find_all("hue")
