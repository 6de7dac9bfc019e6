import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from msgspec.structs import replace

import pysupp
from pysupp import InputError, SuppError, resolution
from pysupp.resolution import Link

TEXT = "Ana vio el coche rojo y el azul. Dijo que su madre, que vive aquí, la saludó."
MARKING = """
from msgspec.structs import replace
from pysupp.resolution import Link

def resolve(sentences):
    for sentence in sentences:
        yield replace(sentence, links=(*sentence.links, Link("mine", 0, None)))
"""


def kinds(sentences):
    return {link.kind for sentence in sentences for link in sentence.links}


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("attachment", set()),
        ("ellipsis", {"noun-ellipsis"}),
        ("subjects", {"zero"}),
        ("anaphora", {"pronoun", "possessive"}),
        ("extraposition", {"relative"}),
    ],
)
def test_each_shipped_resolver_works_alone(parser, plain, name, expected):
    alone = list(resolution.load([name]).resolve(plain.parse(TEXT)))
    assert kinds(alone) == expected
    assert alone[0].tree.find("clause")
    together = [tuple(x for x in s.links if x.kind in expected) for s in parser.parse(TEXT)]
    assert [sentence.links for sentence in alone] == together


def test_the_input_is_unchanged(plain):
    document = plain.parse(TEXT)
    before = pickle.dumps(document)
    assert kinds(resolution.load().resolve(document))
    assert pickle.loads(before) == document


def test_no_sentence_is_read_ahead(plain):
    sentences = iter(plain.parse(TEXT))
    next(resolution.resolve(sentences, resolution.load()))
    assert next(sentences).number == 1


def test_pickles_and_threads(plain):
    document, resolver = plain.parse(TEXT), pickle.loads(pickle.dumps(resolution.load()))
    with ThreadPoolExecutor(8) as pool:
        results = list(pool.map(lambda _: list(resolver.resolve(document)), range(32)))
    assert results == [list(resolution.load().resolve(document))] * 32


def test_an_earlier_resolver_s_link_stands(plain):
    class Sure:
        def resolve(self, sentences):
            return (replace(s, links=(Link("zero", 0, None, ("mine",)),)) for s in sentences)

    *_, last = resolution.load([Sure(), "subjects"]).resolve(plain.parse("Eva entró. Sonrió."))
    assert [link.why for link in last.links] == [("mine",)]


def test_an_unknown_name_lists_the_known_ones():
    with pytest.raises(SuppError, match=r"(?s)no resolver 'anafora'.*attachment, ellipsis"):
        resolution.load(["anafora"])


def test_a_python_file(tmp_path, plain):
    (path := tmp_path / "mine.py").write_text(MARKING)
    resolver = pickle.loads(pickle.dumps(resolution.load(["subjects", path])))
    assert kinds(resolver.resolve(plain.parse(TEXT))) == {"zero", "mine"}


def test_an_entry_point(tmp_path, monkeypatch, plain):
    (tmp_path / "my_resolver.py").write_text(MARKING)
    (about := tmp_path / "my_resolver-1.dist-info").mkdir()
    (about / "METADATA").write_text("Name: my-resolver\nVersion: 1\n")
    (about / "entry_points.txt").write_text("[pysupp.resolvers]\nmine = my_resolver:resolve\n")
    monkeypatch.syspath_prepend(tmp_path)
    resolver = pickle.loads(pickle.dumps(resolution.load("mine")))
    assert kinds(resolver.resolve(plain.parse(TEXT))) == {"mine"}


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("def resolve(:", r"mine.py:1: .*SyntaxError"),
        ("x = 1", "no function resolve"),
        ("def resolve(ss):\n    yield 1 / 0", r"mine.py:2: .*ZeroDivisionError"),
        ("def resolve(ss):\n    yield 'text'", "yielded a str"),
        ("def resolve(ss):\n    yield next(ss)", "yielded 1 sentences for a document of 2"),
    ],
)
def test_a_faulty_python_file(tmp_path, plain, code, message):
    (path := tmp_path / "mine.py").write_text(code)
    with pytest.raises(InputError, match=message):
        list(resolution.load([path]).resolve(plain.parse(TEXT)))


def test_the_command_line(supp):
    done = supp("parse", "--resolver", "subjects", "--to", "filled", stdin="Eva entró. Sonrió.")
    assert done.stdout == "Eva entró.\n[Eva] Sonrió.\n"


@pytest.mark.slow
def test_resolving_tagged_text_needs_no_numpy():
    code = (
        "import sys, pysupp\n"
        "pysupp.load(resolve=True).parse('Eva Eva NP00000\\nentró entrar VMIS3S0\\n')\n"
        "sys.exit('numpy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_a_file_that_is_no_model_is_refused(tmp_path):
    (path := tmp_path / "notes.txt").write_text("notes")
    with pytest.raises(InputError, match="not a pysupp model"):
        pysupp.load(resolve=[path])
