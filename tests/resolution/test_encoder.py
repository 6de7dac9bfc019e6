"""The encoder's tests need its extra, and those of the real model need SUPP_ENCODER=1 too."""

import itertools
import os
import pickle
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pytest
from helpers import leaves
from hypothesis import given
from hypothesis import strategies as st

import pysupp
from pysupp import InputError, SuppError, resolution
from pysupp.resolution.encoder.projective import best_governors

needs_extra = pytest.mark.skipif(not find_spec("torch"), reason="needs pip install '.[encoder]'")
needs_model = pytest.mark.skipif(
    not os.environ.get("SUPP_ENCODER"), reason="downloads a model: set SUPP_ENCODER=1"
)


def is_projective_tree(governors):
    arcs = [sorted(arc) for arc in enumerate(governors, 1)]
    if any(a < c < b < d for a, b in arcs for c, d in arcs):
        return False
    reached = {0}
    for _ in governors:
        reached |= {unit for unit, above in enumerate(governors, 1) if above in reached}
    return len(reached) > len(governors)


@given(st.integers(1, 4), st.integers(0, 1000))
def test_the_best_projective_tree_is_found(size, seed):
    scores = np.random.RandomState(seed).normal(size=(size, size + 1))
    trees = filter(is_projective_tree, itertools.product(range(size + 1), repeat=size))
    assert best_governors(scores) == list(max(trees, key=lambda t: scores[range(size), t].sum()))


@needs_extra
@given(st.lists(st.lists(st.integers(1, 16), min_size=1, max_size=120), max_size=6))
def test_each_word_gets_the_mean_of_its_own_subwords(lengths):
    import torch

    from pysupp.resolution.encoder.vectors import WINDOW, WordVectors

    def read(subwords):
        assert len(subwords) <= WINDOW
        return torch.tensor(subwords).float()[:, None]

    vectors = WordVectors(lambda form, _: [int(form)] * int(form), read)
    found = vectors.of_document([str(n) for n in sentence] for sentence in lengths)
    assert [rows[:, 0].tolist() for rows in found] == lengths


def test_without_the_extra_it_says_what_to_install(monkeypatch):
    monkeypatch.setattr("pysupp.resolution.encoder.find_spec", lambda _: None)
    with pytest.raises(SuppError, match=r"pip install '.\[encoder\]'"):
        pysupp.load(encoder=True)


@pytest.mark.slow
def test_nothing_else_imports_it():
    code = "import sys, pysupp; pysupp.load(resolve=True).parse('Eva vino.'); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert {"torch", "transformers"}.isdisjoint(modules)


def test_the_layers_are_small():
    assert (pysupp.load().language.folder / "encoder.model").stat().st_size <= 10_000_000


@pytest.mark.slow
@needs_extra
def test_a_folder_without_the_encoder_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"no model\.safetensors"):
        pysupp.load(encoder=tmp_path)


@pytest.mark.slow
@needs_extra
@pytest.mark.parametrize("version", [1, 2])
def test_layers_of_each_version_still_open(version):
    from pysupp.resolution.encoder import layers

    found = layers.read(Path(__file__).with_name(f"layers-{version}.model"))
    assert (found.about.size, found.functions is not None) == (768, version > 1)


@needs_model
def test_without_the_network_it_says_what_to_do(supp, tmp_path):
    offline = os.environ | {
        "HF_HOME": str(tmp_path),
        "HF_HUB_CACHE": str(tmp_path),
        "HF_HUB_OFFLINE": "1",
    }
    done = supp("parse", "--encoder", stdin="Eva vino.", env=offline)
    assert done.returncode == 1
    assert "1.1 GB" in done.stderr
    assert "--encoder-from" in done.stderr


@needs_model
@pytest.mark.filterwarnings("ignore:downloading")
@pytest.mark.timeout(600)
def test_the_real_model(plain, links, tmp_path):
    """One test, so that one process loads it."""
    from huggingface_hub import try_to_load_from_cache
    from resolution_corpus import write_corpus

    from pysupp.resolution.encoder.pretrained import REVISION

    parser = pysupp.load(encoder=True)
    text = "El alcalde presentó ayer el libro. Tiene trescientas páginas."
    assert links(text, "zero", parser) == [("Tiene", "libro")]
    document = parser.parse(text)
    assert "meaning" in document[1].links[0].why[-1]
    assert [s.spans for s in document] == [s.spans for s in plain.parse(text)]
    assert pickle.loads(pickle.dumps(parser)).parse(text) == document

    config = try_to_load_from_cache(resolution.encoder.DEFAULT, "config.json", revision=REVISION)
    folder = Path(config).parent
    assert pysupp.load(encoder=folder).parse(text) == document

    old = pysupp.load(resolve=[Path(__file__).with_name("layers-1.model")])
    assert [fact.predicate.lemma for fact in old.facts(text)] == ["presentar", "tener"]

    [long] = parser.parse(["casa", "de"] * 330)
    assert leaves(long) == list(range(660))

    trees = pysupp.read(write_corpus(tmp_path / "corpus"))
    own = resolution.train(trees, tmp_path / "own.model", encoder=True)
    assert links("Ana llamó a Eva. Vino.", "zero", pysupp.load(resolve=[own])) == [("Vino", "Eva")]
