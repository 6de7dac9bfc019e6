import importlib
import subprocess
import sys

import pytest

import pysupp


@pytest.mark.parametrize(
    ("extra", "library"),
    [("spacy", "spacy"), ("pygments", "pygments"), ("dask", "distributed")],
)
def test_a_missing_library_is_named_with_its_remedy(extra, library, monkeypatch):
    for name in [library, *(name for name in sys.modules if name.startswith(f"{library}."))]:
        monkeypatch.setitem(sys.modules, name, None)
    monkeypatch.delitem(sys.modules, f"pysupp.integrations.{extra}", raising=False)
    with pytest.raises(pysupp.SuppError, match=f"pip install '{extra}") as caught:
        importlib.import_module(f"pysupp.integrations.{extra}")
    assert isinstance(caught.value, ImportError)


def test_missing_nltk_is_named_with_its_remedy(monkeypatch):
    for name in ("nltk", "nltk.tree"):
        monkeypatch.setitem(sys.modules, name, None)
    monkeypatch.delitem(sys.modules, "pysupp.render.nltk", raising=False)
    with pytest.raises(pysupp.SuppError, match="pip install 'nltk"):
        pysupp.load("es").parse("sol/NCMS000").to_nltk()


def test_importing_pysupp_imports_no_extra_and_no_picture():
    program = "import sys, pysupp; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert "pysupp.model.phrases" in loaded
    assert not {"nltk", "pysupp.integrations", "pysupp.render.svg"} & set(loaded)
