"""The parser inside other people's programs."""

import multiprocessing
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from helpers import brackets, first
from hypothesis import given
from hypothesis import strategies as st

import pysupp
from pysupp import Sentence, Token

TEXTS = [
    f"{'la/DA0FS0 casa/NCFS000 de/SPS00 ' * (i % 7)}Eva{i}/NP00000 arde/VMI" for i in range(80)
]


def python(code, **options):
    command = [sys.executable, "-c", code]
    return subprocess.run(command, capture_output=True, text=True, check=False, **options)


def test_eight_threads_get_what_one_does():
    expected = list(map(pysupp.load().parse, TEXTS))
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(pysupp.load().parse, TEXTS)) == expected


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods()[:2])
def test_a_parser_works_in_other_processes(method):
    parser = pysupp.load()
    expected = list(map(parser.parse, TEXTS[:4]))
    with multiprocessing.get_context(method).Pool(1) as pool:
        assert pool.map_async(parser.parse, TEXTS[:4]).get(60) == expected


def test_grammars_are_independent_and_an_edit_is_seen(grammar, tmp_path):
    one = grammar("np ++> noun.")
    copy = pickle.dumps(one)
    two = grammar("np ++> noun, noun.")
    assert brackets(two, "a/NC b/NC") == "[np a b]"
    for parser in (one, pickle.loads(copy)):
        assert brackets(parser, "a/NC b/NC") == "[sentence [np a] [np b]]"


def test_an_edit_to_an_included_file_or_a_tagset_is_seen(grammar, tmp_path):
    text = ":- tagset('t.toml'). :- include(part). s ++> p."
    (tmp_path / "t.toml").write_text('[tags]\nN = "n"')
    for category in ("q", "r"):
        (tmp_path / "part.sug").write_text(f"p --> {category}. {category} ++> n.")
        assert brackets(grammar(text), "a/N", format="wordtag") == f"[s [{category} a]]"
    (tmp_path / "t.toml").write_text('[tags]\nN = "m"')
    with pytest.raises(pysupp.GrammarError, match="'n' is not defined"):
        grammar(text)


def test_a_damaged_or_unwritable_cache_does_no_harm(grammar, tmp_path, monkeypatch):
    monkeypatch.setenv("SUPP_CACHE", str(tmp_path / "cache"))
    grammar("s ++> noun.")
    (entry,) = (tmp_path / "cache").iterdir()
    entry.write_bytes(entry.read_bytes()[:50])
    assert brackets(grammar("s ++> noun."), "a/NC") == "[s a]"
    entry.write_bytes(entry.read_bytes().replace(b"s_rule(", b"t_rule("))
    assert brackets(grammar("s ++> noun."), "a/NC") == "[s a]"
    assert b"t_rule(" not in entry.read_bytes()
    monkeypatch.setenv("SUPP_CACHE", str(entry / "not a folder"))
    assert brackets(grammar("s ++> noun."), "a/NC") == "[s a]"


def test_one_parse_of_very_many_and_then_exit(tmp_path):
    (tmp_path / "g.sug").write_text("s ++> <# noun, noun #>*.")
    code = "import pysupp; p = pysupp.load('g.sug').parses('a/NC ' * 80); print(next(p).text[0])"
    done = python(code, cwd=tmp_path)
    assert (done.returncode, done.stdout, done.stderr) == (0, "a\n", "")


def test_exit_works_as_it_did():
    done = python("import sys, pysupp; pysupp.load(); sys.exit('stop')")
    assert (done.returncode, done.stderr) == (1, "stop\n")


@pytest.mark.slow
def test_a_program_can_use_pyswip_too():
    done = python(
        "from pyswip import Prolog; import pysupp\n"
        "for answer in Prolog.query('member(X, [a, b])'):\n"
        "    print(pysupp.load().parse(answer['X'] + '/NC').sentences[0].chunks[0].text)"
    )
    assert (done.returncode, done.stdout) == (0, "a\nb\n"), done.stderr


@pytest.fixture(scope="module")
def echo(tmp_path_factory):
    path = tmp_path_factory.mktemp("echo") / "echo.sug"
    path.write_text("s[echo=W] ++> [W], noun[lemma=L], { atom(L) }.")
    return pysupp.load(path)


AWKWARD = ["#", "'", '"', "\\", "%", "[]", "_", "X", "d'Artagnan", "a).", "😀", "\0", "end_of_file"]


@pytest.mark.slow
@given(st.sampled_from(AWKWARD) | st.text(min_size=1))
def test_any_token_comes_through_prolog_unchanged(echo, form):
    (parsed,) = echo.stream([Sentence((Token(form, form, "NC"),) * 2)])
    assert parsed.tree.features["echo"] == form


def test_slot_structures_can_be_walked_and_searched():
    text = "El/DA0MS0 perro/NCMS000 y/CC la/DA0FS0 gata/NCFS000 duermen/VMIP3P0"
    tree = first(pysupp.load(), text).tree
    gata = tree.find("simpleNP", gender="feminine")
    assert (gata.text, gata.head.form, gata.parent.role) == ("la gata", "gata", "conjunct")
    assert gata.parent in tree.find("np", number="plural").conjuncts
    assert tree.find("pp") is None
    assert tree.find("verbGroup", person=3, form="duermen").text == "duermen"
    markers = [phrase.marker for phrase in tree.walk() if not phrase.is_word]
    assert len(set(markers)) == len(markers) == 7
