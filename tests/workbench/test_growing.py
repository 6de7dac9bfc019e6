"""What the workbench says as a grammar grows: included examples, clashes and other files."""

import json

import pytest

import pysupp
from pysupp import formats, workbench

BASE = "%+ sol/NC\ns ++> thing.\n%+ sol/NC\nthing ++> noun.\n%+ va/VMI\nact ++> verb.\n"
RULES = "format tree-rules 1\n| DT NN | VBZ -> none\n| DT NN | -> (NP 1 2)\n"


@pytest.fixture
def file(tmp_path):
    def write(text, name="g.sug"):
        (path := tmp_path / name).parent.mkdir(exist_ok=True)
        path.write_text(text, "utf-8")
        return path

    return write


def test_included_examples_show_what_an_override_broke(file):
    file(BASE, "base.sug")
    path = file(":- include(base).\n:- replace(thing).\nthing ++> adjective.")
    results = workbench.run_examples(path)
    assert (results.passed, len(results.failures)) == (1, 2)
    assert all("It depends on replace(thing), at g.sug:2." in each for each in results.failures)
    assert workbench.run_examples(path, included=False).passed == 0
    path = file(":- include(base). :- local(thing). thing ++> adjective.")
    assert str(workbench.run_examples(path)) == "3 passed, 0 failed"


def test_examples_are_tokenized_by_the_language(file):
    path = file(""":- language(en). :- tagset(none).
        %+We [don't], I said.
        %-We [do] not
        %----- No example
        %+ We don't.
        s ++> [do, 'n\\'t'].
    """)
    results = workbench.run_examples(path)
    assert (results.passed, len(results.failures)) == (2, 1)
    assert "expected: [We do n't .]" in results.failures[0]


def test_an_included_file_brings_the_language_of_its_folder(file):
    file('format = 1\nname = "xx"\ntagset = "ud"\n', "xx/language.toml")
    file("np ++> noun.", "xx/tiny.sug")
    path = file(":- include('xx/tiny.sug').")
    assert [pysupp.load(path).language.name for _ in ("read", "cached")] == ["xx", "xx"]


@pytest.mark.parametrize(
    "lexicon",
    [
        "isWord(cats, n(pl)). isWord(purrs, iv(sg)).",
        "n(pl) --> [cats]. iv(sg) --> [purrs]. iv(pl) --> [purr].",
    ],
)
def test_explain_names_the_two_terms_that_clash(file, lexicon):
    path = file(f":- tagset(none).\ns ++> n(N), iv(N).\n{lexicon}")
    said = workbench.explain("cats purrs", path, expect="cats purrs", category="s", format="words")
    assert said.endswith("purrs is iv(sg), and iv(pl) is wanted")


def test_tree_rules_are_read_as_what_they_are(file):
    path, text = file(RULES, "a.rules"), "a/DT cat/NN sees/VBZ the/DT moon/NN"
    assert workbench.check(path) == []
    assert workbench.explain(text, path, expect="a cat").splitlines()[1:] == [
        "chunks  none  a.rules:2  a cat",
        "chunks  NP    a.rules:3  the moon",
        "",
        '"a cat" is no phrase: no rule above builds just these words.',
    ]
    other = file(RULES.replace("VBZ", "VBD"), "b.rules")
    [change] = workbench.compare(path, other, formats.read_string(text)).changes
    assert [added.endswith("NP: a cat") for added in change.added] == [True]
    with pytest.raises(pysupp.InputError, match=r"c\.rules:4: a rule needs two bars"):
        workbench.check(file(RULES + "DT -> none", "c.rules"))
    with pytest.raises(pysupp.InputError, match="--chunker"):
        pysupp.load(path)


def test_check_writes_json_for_other_tools(supp, file):
    path = file("s ++> nuon, noun[lemma=Lugo].")
    done = supp("check", "--json", path)
    error, warning = json.loads(done.stdout)
    assert (done.returncode, done.stderr, warning["severity"]) == (1, "", "warning")
    assert error == {
        "file": str(path),
        "line": 1,
        "column": 7,
        "severity": "error",
        "cause": "'nuon' is not defined",
        "remedy": "Did you mean 'noun'?",
    }
