import os

import pytest

TREES = """\
(S (NP-SBJ (DT The) (NN otter)) (VP (VBD saw) (NP (DT a) (NN heron))) (. .))
(S (NP-SBJ (DT A) (NN heron)) (VP (VBD slept) (PP-LOC (IN by) (NP (DT the) (NN pond)))) (. .))
"""


@pytest.fixture
def train(supp, tmp_path):
    (tmp_path / "trees.mrg").write_text(TREES * 11)

    def run(*options, **settings):
        return supp(
            "train", "memory", "trees.mrg", "-o", "model", *options, cwd=tmp_path, **settings
        )

    return run


@pytest.mark.parametrize("options", ["--input words --paper -k 3 --window 3", "--train-tagger"])
def test_a_model_parses_untagged_text(supp, train, tmp_path, options):
    assert train(*options.split()).returncode == 0
    arguments = ("--chunker", tmp_path / "model", "--from", "words", "--to", "iob")
    parsed = supp("parse", *arguments, stdin="A heron saw the otter .")
    labels = [line.split()[-1] for line in parsed.stdout.splitlines() if line]
    assert labels == ["B-NP", "I-NP", "B-VP", "B-NP", "I-NP", "O"]


def test_training_twice_gives_the_same_file(train, tmp_path):
    models = set()
    for seed in "12":
        train(env={**os.environ, "PYTHONHASHSEED": seed})
        models.add((tmp_path / "model").read_bytes())
    assert len(models) == 1


@pytest.mark.parametrize(
    "options", ["--window 4", "--input words --train-tagger", "--tagger x --train-tagger"]
)
def test_options_that_make_no_sense_are_bad_usage(train, options):
    done = train(*options.split())
    assert done.returncode == 2
    assert options.split()[0] in done.stderr
