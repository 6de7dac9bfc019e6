import os

import pytest
from chunked import stories
from helpers import written

TEXT = "The/DT owl/NN slept/VBD because/IN a/DT hen/NN slept/VBD ./.\n"


@pytest.fixture
def corpus(tmp_path):
    (tmp_path / "train.iob").write_text(written(stories(220), "iob"))
    return tmp_path / "train.iob"


@pytest.mark.parametrize(("learner", "report"), [("rules", " last "), ("trees", " chosen")])
def test_training_gives_the_same_working_model_each_time(supp, corpus, learner, report):
    first, second = corpus.with_name("first"), corpus.with_name("second")
    for model, seed in ((first, "1"), (second, "2")):
        done = supp(
            "train", learner, corpus, "-o", model, env=os.environ | {"PYTHONHASHSEED": seed}
        )
        assert report in done.stdout
    assert first.read_bytes() == second.read_bytes()
    labels = supp("parse", "--chunker", first, "--to", "iob", stdin=TEXT).stdout.split()[2::3]
    assert labels == ["B-NP", "I-NP", "B-VP", "B-SBAR", "B-NP", "I-NP", "B-VP", "O"]


def test_options_change_the_papers_defaults(supp, corpus):
    model = corpus.with_name("model.sug")
    supp("train", "rules", corpus, "-o", model, "--paper", "--lexicalize", "WTE", "--worst", 1)
    assert "sbar ++> word[tag='IN', form=because]." in model.read_text()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["rules", "--lexicalize", "wte,all"], "'all' is not one of"),
        (["rules", "--worst", "5", "-m", "3"], "takes the place"),
        (["trees", "--baseline", "--theta", "5"], "no --theta"),
    ],
)
def test_bad_usage(supp, corpus, arguments, message):
    done = supp("train", *arguments, corpus, "-o", corpus.with_name("model"))
    assert (done.returncode, message in done.stderr) == (2, True)
