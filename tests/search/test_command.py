import csv
import io
import json
import os
import pty
import subprocess
import sys

import pytest

import pysupp
from pysupp.api import jobs

NEWS = "La jueza dijo que sí. Los vecinos dijeron que no. Nadie vino. La jueza dice poco."
WHO = "Who:np, verbGroup[lemma=decir]"
TREEBANK = (
    "(sentence (sn-SUJ (da0fs0 La el) (ncfs000 jueza jueza)) (grup.verb (vmis3s0 dijo decir)))\n"
)


def test_json_lines_have_the_agreed_shape(supp):
    first = json.loads(supp("find", WHO, "--to", "jsonl", stdin=NEWS).stdout.splitlines()[0])
    capture = {"start": 0, "end": 2, "text": "La jueza", "lemma": "jueza", "referent": None}
    assert first.pop("captures")["Who"].items() >= capture.items()
    assert first == {
        "document": "<stdin>",
        "sentence": 0,
        "start": 0,
        "end": 3,
        "text": "La jueza dijo",
        "written": "La jueza dijo",
        "span": [0, 13],
        "divisions": [],
    }


def test_a_concordance_is_aligned_whatever_the_letters(supp):
    text = "漢字/NP00000 vio/VMIS3S0 pan/NCMS000\nAna/NP00000 comió/VMIS3S0 pa\x1bn/NCMS000"
    one, other = supp("find", "verbGroup, np", stdin=text).stdout.splitlines()
    assert one.index("<") + 2 == other.index("<")
    assert "pa\\x1bn" in other


def test_a_terminal_gets_colours(tmp_path):
    (tmp_path / "a.txt").write_text(NEWS, "utf-8")
    ours, its = pty.openpty()
    command = [sys.executable, "-m", "pysupp", "find", WHO, tmp_path / "a.txt"]
    subprocess.run(command, stdout=its, env=os.environ | {"NO_COLOR": ""}, check=True)
    assert b"\x1b[1;34mjueza\x1b[0m" in os.read(ours, 4096)


def test_a_table_opens_in_a_spreadsheet(supp):
    done = supp("find", "N:noun, A:adjective", "--to", "csv", stdin="=1+1/NCMS000 útil/AQ0CS0")
    assert done.stdout.startswith("\ufeff")
    (row,) = csv.DictReader(io.StringIO(done.stdout[1:]))
    assert (row["N"], row["A"]) == ("'=1+1", "útil")


def test_counts_are_by_lemma(supp):
    table = supp("find", WHO, "--count", stdin=NEWS).stdout
    assert table.split() == ["count", "Who", "2", "jueza", "1", "vecino"]
    assert supp("find", "[nunca]", "--count", stdin=NEWS).stdout == ""


def test_saved_parses_are_not_parsed_again(supp, tmp_path):
    (tmp_path / "g.sug").write_text("term ++> noun, verb.")
    saved = supp("parse", "-g", tmp_path / "g.sug", "--to", "jsonl", stdin=NEWS).stdout
    assert supp("find", "term", stdin=saved).stdout.count("<jueza d") == 2
    assert "have no 'np'" in supp("find", "np", stdin=saved).stderr
    misspelt = supp("find", "tern", stdin=saved)
    assert (misspelt.returncode, "Did you mean 'term'" in misspelt.stderr) == (1, True)


def test_saved_links_serve_without_resolving_again(supp):
    saved = supp("parse", "--resolve", "--to", "jsonl", stdin="Eva entró. Abrió la caja.").stdout
    done = supp("find", "S:np[role=subject], verbGroup, np", stdin=saved)
    assert ("<[Eva] Abrió la caja>" in done.stdout, done.stderr) == (True, "")


@pytest.mark.parametrize("pattern", ["np, verbGroup", "sn[role='SUJ'], 'grup.verb' with verb"])
def test_a_treebank_is_searched_in_the_grammars_terms_or_its_own(supp, pattern):
    done = supp("find", pattern, stdin=TREEBANK)
    assert ("<La jueza dijo>" in done.stdout, done.stderr) == (True, "")


def test_a_file_in_place_of_the_pattern_is_noticed(supp, tmp_path):
    (tmp_path / "a.txt").write_text(NEWS, "utf-8")
    done = supp("find", tmp_path / "a.txt")
    assert (done.returncode, "Give the pattern first" in done.stderr) == (2, True)


@pytest.mark.slow
@pytest.mark.parametrize("options", [{}, {"count": True}])
def test_workers_change_nothing(monkeypatch, options):
    monkeypatch.setattr(jobs, "JOB_TOKENS", 10)
    parser, outputs = pysupp.load(), [io.BytesIO(), io.BytesIO()]
    sentences = [
        *pysupp.formats.read_string(NEWS),
        *parser.parse(NEWS),
        *pysupp.formats.read_string(NEWS),
    ]
    for workers, stream in enumerate(outputs, 1):
        parser.write_matches(WHO, sentences, "csv", stream, jobs=workers, **options)
    assert outputs[0].getvalue() == outputs[1].getvalue()
    assert b"vecino" in outputs[0].getvalue()


def test_a_search_streams():
    (sentence,) = pysupp.formats.read_string("La/DA0FS0 jueza/NCFS000 dijo/VMIS3S0")
    assert next(pysupp.load().find(WHO, iter(lambda: sentence, None))).text == "La jueza dijo"


def test_a_concordance_leaves_out_the_middle_of_a_long_match(supp):
    text = "pan/NCMS000 " * 60 + "fin/NCMS000"
    line = supp("find", "sentence", stdin=text).stdout
    assert (line.count("pan"), line.count("…"), line.count("fin>")) == (23, 1, 1)
