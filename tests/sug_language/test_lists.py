"""List files as people save them, their columns, and the named lists of the shipped grammars."""

import pytest
from helpers import brackets, chunks, first

import pysupp
from pysupp.workbench import check

RULE = "place ++> [@town]."
TEXT = "Vigo/NP y/CC Ávila/NP"


@pytest.fixture
def with_file(grammar, tmp_path):
    def load(content, name="towns.txt", rules=RULE):
        (tmp_path / name).write_text(content, "utf-8")
        return grammar(f":- list(town, '{name}').\n{rules}")

    return load


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("towns (1).txt", "Vigo\nÁvila"),
        ("TOWNS.TXT", "Vigo\r\nÁvila\r\n"),
        ("a.txt", '"Vigo"\n"Ávila"\n'),
        ("a.txt", "Vigo;\nÁvila;;\n;\n"),
        ("a.txt", "\ufeffVigo\n\ufeffÁvila\n1,5\n,"),
        ("a.csv", 'form\nVigo,\n"Ávila"\n"Paz, La"'),
        ("a.tsv", "Name\tId\nVigo\t1\nÁvila"),
    ],
)
def test_a_file_is_read_as_it_was_saved(with_file, name, content):
    assert [text for _, text in chunks(first(with_file(content, name), TEXT))] == ["Vigo", "Ávila"]


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("towns.dic", "Vigo", "is not a .txt"),
        ("a.txt", "Vigo,12\nÁvila,7", "a.txt:1:1: .* does not name them"),
        ("a.txt", "Vigo, Ávila, Soria", "does not name them"),
        ("a.csv", "form,id\nVigo,1,2", "a.csv:2:1: .* more columns"),
        ("a.csv", 'form,id\n"Vigo\nViejo",1', "not closed on its line"),
        ("a.csv", "form,tag\nVigo,1", "'tag' cannot name a feature"),
    ],
)
def test_or_else_it_is_refused(with_file, name, content, cause):
    with pytest.raises(pysupp.GrammarError, match=cause):
        with_file(content, name)


def test_a_stray_cell_and_a_name_that_may_be_a_file_are_warned_of(with_file, grammar):
    with pytest.warns(pysupp.SuppWarning, match="towns.txt:2:1: .* has the comma"):
        with_file("Vigo\nÁvila,7\nSoria")
    with pytest.warns(pysupp.SuppWarning, match="'towns' is taken as an entry"):
        grammar(f":- list(town, towns). {RULE}")


def test_columns_become_the_features_of_the_word_that_matched(with_file):
    table = "form;type;id\nSan Luis;city;Q7\nLeón;city;8\nLeón;province;9\nVigo;;10\n"
    rules = """s ++> (<# place, region, [_] #>, !)*. other ++> noun[type=proper].
        place ++> [de], ^[@town|aquí]. region ++> noun[form=@town, type=province]."""
    parser = with_file(table, "towns.csv", rules)
    tree = first(parser, "de/SP San/NP Luis/NP León/NP de/SP Vigo/NP de/SP aquí/RG").tree
    found = [(x.text, x.features.get("type"), x.features.get("id")) for x in tree.slots]
    assert found[:3] == [
        ("de San Luis", "city", "Q7"),
        ("León", "province", "9"),
        ("de Vigo", "proper", "10"),
    ]
    assert found[3][::2] == ("de aquí", None)
    assert [x.tree.features["id"] for x in parser.parses("de/SP León/NP", start="place")] == [
        "8",
        "9",
    ]
    assert first(parser, "León/NP", start="other").tree.category == "other"


WISH = "Ansía ansiar VMIP3S0\nvolar volar VMN0000\n"


def test_one_more_modal_is_one_line(grammar):
    assert len(chunks(first(grammar(":- include(es)."), WISH))) == 2
    assert len(chunks(first(grammar(":- include(es). :- extend(modal, [ansiar])."), WISH))) == 1


def test_a_list_of_ones_own_leaves_the_included_one_alone(grammar):
    text = ":- include(es). :- list(modal, [ansiar]). :- start(sentence). m ++> verb[lemma=@modal]."
    with pytest.warns(pysupp.SuppWarning, match="es.sug has a list 'modal' too"):
        parser = grammar(text)
    assert len(chunks(first(parser, WISH))) == 2
    assert brackets(parser, WISH, start="m") == "[sentence [m Ansía] [PALABRA volar]]"


def test_a_rule_that_was_copied_with_its_words_written_out_is_still_found(tmp_path):
    rule = "verbs --> verb[lemma=poder|deber|soler|hacer|dejar], interposed, infinitive"
    (tmp_path / "g.sug").write_text(f":- include(es). :- drop({rule}).")
    assert check(tmp_path / "g.sug") == []
    assert len(chunks(first(pysupp.load(tmp_path / "g.sug"), "Puede/VMIP3S0 volar/VMN0000"))) == 2
