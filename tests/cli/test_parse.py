import json
import os
import signal
import subprocess
import sys

import pytest

LINE = "La/DA0FS0 casa/NCFS000 arde/VMIP3S0 ./Fp\n"
SUPP = [sys.executable, "-m", "pysupp"]
PIPES = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}


def test_json_lines_keep_the_contract(supp):
    record = json.loads(supp("parse", "--to", "jsonl", stdin="Eva Eva np00000\n").stdout)
    assert record["tokens"] == [{"form": "Eva", "lemma": "Eva", "tag": "np00000"}]
    assert record["chunks"] == [{"label": "NP", "start": 0, "end": 1}]
    assert (record["tree"]["category"], record["links"]) == ("sentence", [])
    assert record["tree"]["children"][0]["category"] == "np"


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ([], 0),
        (["lost.txt"], 1),
        (["--grammar", "lost"], 1),
        (["--tagset", "lost"], 1),
        (["--chunker", "lost"], 1),
        (["--to", "lost"], 2),
        (["--lost"], 2),
    ],
)
def test_exit_status(supp, arguments, status):
    done = supp("parse", *arguments)
    assert (done.returncode, done.stdout, "lost" in done.stderr) == (status, "", bool(status))


def test_all_parses_and_a_sentence_that_has_none(supp, tmp_path):
    (tmp_path / "g.sug").write_text("s ++> <# p, q #>. p ++> noun. q ++> noun.")
    done = supp("parse", "-g", tmp_path / "g.sug", "--all", "--to", "brackets", stdin="a/NC\nb/RG")
    assert done.stdout.splitlines() == ["[s [p a]]", "[s [q a]]", "[sentence [PALABRA b]]"]


def test_the_locale_does_not_matter(supp):
    environment = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    assert "^ñu" in supp("parse", stdin="ñu/NC", env=environment).stdout


def test_a_sentence_comes_out_before_the_input_ends_and_ctrl_c_is_quiet():
    with subprocess.Popen([*SUPP, "parse", "--to", "brackets"], **PIPES) as process:
        process.stdin.write(LINE.encode())
        process.stdin.flush()
        assert b"La casa" in process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert (process.wait(), process.stderr.read()) == (130, b"")


def test_ctrl_c_stops_a_query_that_would_not_end_and_keeps_the_output_file(tmp_path):
    (tmp_path / "g.sug").write_text("s ++> noun, { writeln(on), loop }. loop :- loop.")
    (tmp_path / "out").write_text("old")
    command = [*SUPP, "parse", "-g", "g.sug", "--budget", "1000000000", "-o", "out"]
    with subprocess.Popen(command, cwd=tmp_path, **PIPES) as process:
        process.stdin.write(b"a/NC\n")
        process.stdin.close()
        assert process.stderr.readline() == b"on\n"
        process.send_signal(signal.SIGINT)
        assert process.wait() == 130
    assert sorted(path.name for path in tmp_path.iterdir()) == ["g.sug", "out"]
    assert (tmp_path / "out").read_text() == "old"


def test_a_closed_pipe_is_a_quiet_end(tmp_path):
    (tmp_path / "big").write_text(LINE * 5000)
    with subprocess.Popen([*SUPP, "parse", tmp_path / "big"], **PIPES) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.wait(), process.stderr.read()) == (0, b"")


def test_a_fault_keeps_the_sentences_before_it_or_the_old_file(supp, tmp_path):
    text = "Eva Eva NP\nríe reír VMI\n\n" * 3 + "Ana NP\nríe reír VMI\n"
    (tmp_path / "out").write_text("old")
    done = supp("parse", "--to", "brackets", stdin=text)
    assert (done.returncode, done.stdout.count("Eva"), "<stdin>:10" in done.stderr) == (1, 3, True)
    assert supp("parse", "-o", tmp_path / "out", stdin=text).returncode == 1
    assert (tmp_path / "out").read_text() == "old"


@pytest.mark.usefixtures("unmeasured")
def test_tagged_text_loads_nothing_heavy(supp):
    supp("parse", stdin="Eva Eva NP\n")
    done = supp("parse", stdin="Eva Eva NP\n", env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"})
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "pyswip" in imported
    assert not imported & {"lark", "numpy", "rich", "xml"}


def test_a_grammar_is_not_parsed_as_text(supp):
    assert "--grammar" in supp("parse", "my.sug").stderr


def test_column_names_the_texts_and_their_ids_reach_the_output(supp):
    table = "id,título,opinión\nr7,Muy mal,El ascensor no funciona\n"
    assert "--column: título, opinión" in supp("parse", stdin=table).stderr
    record = json.loads(supp("parse", "--column", "opinión", "--to", "jsonl", stdin=table).stdout)
    assert (record["document"], record["tokens"][1]["form"]) == ("r7", "ascensor")
