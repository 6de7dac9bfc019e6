"""Every example in a docstring runs, in an empty folder, and prints what it says."""

import doctest
from importlib import import_module
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
MODULES = [
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
    for path in sorted([*ROOT.glob("pysupp/**/*.py"), *ROOT.glob("sug/*.py")])
    if ">>> " in path.read_text("utf-8")
]
EXTRAS = {
    "pysupp.integrations.dask": "distributed",
    "pysupp.integrations.spacy": "spacy",
    "pysupp.model.facts.collection": "pandas",
}
"""The library that a module's examples need. Each takes seconds to import."""


@pytest.mark.parametrize(
    "name", [pytest.param(x, marks=[pytest.mark.slow] if x in EXTRAS else []) for x in MODULES]
)
def test_examples(name, tmp_path, monkeypatch):
    if name in EXTRAS:
        pytest.importorskip(EXTRAS[name], reason=f"needs {EXTRAS[name]}")
    monkeypatch.chdir(tmp_path)
    flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    result = doctest.testmod(import_module(name), optionflags=flags)
    assert result.attempted
    assert not result.failed
