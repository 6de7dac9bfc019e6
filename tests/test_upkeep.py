"""The scripts that make the corpus folder and the reference."""

import subprocess
import sys
from pathlib import Path

import pytest

import pysupp

SCRIPTS = Path(__file__).parent.parent / "benchmarks"


@pytest.fixture(autouse=True)
def scripts(monkeypatch):
    monkeypatch.syspath_prepend(SCRIPTS)


def test_the_reference_is_up_to_date_and_describes_every_name():
    pytest.importorskip("spacy", reason="needs the extras, whose names it lists")
    import reference

    page = reference.page()
    assert page == reference.PAGE.read_text("utf-8"), "run: python benchmarks/reference.py"
    assert [line for line in page.splitlines() if line.rstrip().endswith("**:")] == []
    assert page.count("Inferences allowed for each word") == 1


def test_missing_downloads_are_named(tmp_path):
    command = [sys.executable, SCRIPTS / "prepare.py", tmp_path, tmp_path / "corpora"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (done.returncode, "en_ewt-ud-dev.conllu" in done.stderr) == (1, True)


def test_a_part_of_ancora_is_made_from_its_xml(data, tmp_path, monkeypatch):
    import prepare

    monkeypatch.setitem(prepare.PARTS, "ancora", {"part": prepare.PARTS["ancora"]["dev-lexesp"]})
    prepare.ancora(prepare.Downloads(data / "ancora" / "dev-lexesp"), tmp_path)
    for suffix in ("tagged", "iob", "words", "txt"):
        ours, usual = tmp_path / f"ancora/part.{suffix}", data / f"ancora/dev-lexesp.{suffix}"
        read = ([(s.tokens, s.spans) for s in pysupp.read(path)] for path in (ours, usual))
        assert next(read) == next(read)
