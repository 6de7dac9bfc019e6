import io
import warnings

import pytest
from hypothesis import given
from hypothesis import strategies as st

import pysupp
from pysupp import Sentence, Token, formats
from pysupp.api import jobs

DOCUMENT = "# newdoc\n" + "Eva Eva NP00000\nentró entrar VMIS3S0\n\nSonrió sonreír VMIS3S0\n\n" * 6
DYING = """
import os, pathlib

class Dying:
    categories, features = ["noun"], {}

    def __init__(self, mark):
        self.mark = mark

    def entries(self, token):
        if token.form == "poison" and not (self.mark and os.path.exists(self.mark)):
            if self.mark:
                pathlib.Path(self.mark).touch()
            os._exit(1)
        return []
"""


@pytest.fixture(autouse=True)
def small_jobs(monkeypatch):
    monkeypatch.setattr(jobs, "JOB_TOKENS", 7)
    monkeypatch.setattr(jobs, "LONGEST_JOB_TOKENS", 30)


def output(parser, text, count, stream=None):
    stream = stream or io.BytesIO()
    parser.write(formats.read_string(text), "jsonl", stream, jobs=count)
    return stream.getvalue()


@given(st.lists(st.integers(1, 50), max_size=8), st.booleans())
def test_jobs_hold_every_sentence_in_order_and_documents_whole_if_asked(lengths, whole):
    sentences = [
        Sentence((Token("a", None, "NC"),), number=n) for size in lengths for n in range(size)
    ]
    pieces = [list(job.sentences) for job in jobs.jobs_of(sentences, whole)]
    assert [sentence for piece in pieces for sentence in piece] == sentences
    assert all(piece[0].number == 0 if whole else len(piece) <= 7 for piece in pieces)


@pytest.mark.slow
@pytest.mark.parametrize("resolve", [False, True])
def test_workers_write_the_same_bytes(resolve):
    long = DOCUMENT + DOCUMENT.removeprefix("# newdoc\n") * 2
    text, parser = DOCUMENT * 5 + long + DOCUMENT * 2, pysupp.load(resolve=resolve)
    expected = output(parser, text, 1)
    assert (b'"zero"' in expected) == resolve
    assert output(parser, text, 2) == expected


def test_workers_warn_once_and_a_fault_loses_nothing_before_it():
    parser, stream = pysupp.load(), io.BytesIO()
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        output(parser, f"{DOCUMENT}uf uf QQ\n\n{DOCUMENT}ay ay KK\n", 2)
    assert [str(w.message) for w in caught] == ["words with unknown tags were left loose: KK, QQ"]
    with pytest.raises(pysupp.InputError, match=":63: "):
        output(parser, f"{DOCUMENT * 2}roto NC\n", 2, stream)
    assert stream.getvalue().count(b"\n") == 24


@pytest.mark.slow
@pytest.mark.parametrize("recovers", [True, False])
def test_when_a_worker_dies_its_job_runs_again_or_is_named(
    grammar, tmp_path, monkeypatch, recovers
):
    (tmp_path / "dying.py").write_text(DYING)
    monkeypatch.syspath_prepend(tmp_path)
    from dying import Dying

    parser = grammar("s ++> [_]*.", tagset=Dying(str(tmp_path / "died") if recovers else None))
    text = "a/NC b/NC\n" * 20 + "poison/NC b/NC\n" + "a/NC b/NC\n" * 30
    if recovers:
        assert output(parser, text, 2) == output(parser, text, 1)
        assert (tmp_path / "died").exists()
    else:
        with pytest.raises(pysupp.InputError, match=r"<string>:21: a worker process died twice"):
            output(parser, text, 2)
