"""No command destroys what it reads, and none fails to write without saying so."""

import os
import pty
import shlex
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import click
import pytest
from click.testing import CliRunner

from pysupp import language
from pysupp.cli import main

LINE = "La/DA0FS0 casa/NCFS000 arde/VMIP3S0 ./Fp\n"
SUPP = [sys.executable, "-m", "pysupp"]
FILES = {
    "in": LINE,
    "corpus/gold.iob": "La DA0FS0 B-NP\ncasa NCFS000 I-NP\n\n",
    "main.sug": ":- include(part).\n:- tagset('tags.toml').\ns ++> np.\n",
    "part.sug": "np ++> determiner, ^noun.\n",
    "tags.toml": '[tags]\n"D.*" = "determiner"\n"[^D].*" = "noun"\n',
    "words": "casa casa NCFS000\n",
    "own.py": "def resolve(sentences):\n    return sentences\n",
}
TAGGER = Path(__file__).parent.parent / "tagging" / "stored" / "hmm-1.model"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("corpus").mkdir()
    for name, text in FILES.items():
        Path(name).write_text(text)
    shutil.copy(TAGGER, "tagger.model")
    Path("link").symlink_to("in")
    Path("twin").hardlink_to("in")


def contents():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def shell(line):
    command = line.replace("supp", shlex.join(SUPP))
    done = subprocess.run(command, shell=True, capture_output=True, text=True, check=False)
    assert "Traceback" not in done.stderr
    assert "Exception" not in done.stderr
    return done


@pytest.mark.parametrize(
    "line",
    [
        "parse in -o ./in",
        "parse in -o link",
        "parse twin -o in",
        "parse corpus -o corpus/gold.iob",
        "parse in -g main -o main.sug",
        "parse in -g main.sug -o part.sug",
        "parse in -g main.sug -o tags.toml",
        "parse in --tagger tagger.model -o tagger.model",
        "parse in --resolver own.py -o own.py",
        "compile main.sug -o part.sug",
        "tag in --model tagger.model -o tagger.model",
        "tag in --dictionary words -o words",
        "evaluate corpus -o corpus/gold.iob",
        "evaluate corpus --system in -o in",
        "train tagger in --method hmm --words words -o words",
        *(f"train {m} corpus -o corpus/gold.iob" for m in ("tagger", "rules", "trees", "memory")),
        "train resolver corpus -o corpus/gold.iob",
    ],
)
def test_no_file_that_is_read_is_written_over(line):
    before = contents()
    done = CliRunner().invoke(main, line.split())
    assert (done.exit_code, "is an input too" in done.stderr) == (2, True)
    assert contents() == before


def test_every_output_option_declares_its_file():
    def options(command):
        if command.name != "language":  # It writes only a new folder, which can be no input.
            yield from (option for option in command.params if "--output" in option.opts)
        for name in command.list_commands(None) if isinstance(command, click.Group) else ():
            yield from options(command.get_command(None, name))

    assert {option.callback and option.callback.__name__ for option in options(main)} == {
        "_declare"
    }


def test_a_model_that_only_a_worker_reads_is_safe():
    shutil.copytree(language.load("es").folder, "own")
    Path("text").write_text("La casa arde.")
    before = contents()
    assert shell("supp parse text --from words -g own -j 2 -o own/tagger.model").returncode == 2
    assert contents() == before


@pytest.mark.parametrize("line", ["supp parse -o in < in", "supp parse in >> in"])
def test_redirections_count(line):
    assert (shell(line).returncode, Path("in").read_text()) == (2, LINE)


def test_an_output_in_an_input_folder_is_never_read():
    first, second = (CliRunner().invoke(main, ["parse", "corpus", "-o", "corpus/x"]) for _ in "12")
    assert (first.exit_code, "lies in the input folder" in first.stderr) == (0, True)
    assert second.exit_code == 2


def test_a_descriptor_is_appended_to():
    Path("log").write_text("old\n")
    shell("supp parse in --to wordtag -o /dev/stdout >> log")
    assert Path("log").read_text() == f"old\n{LINE}"


@pytest.mark.slow
@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("supp parse in -o /dev/full", "/dev/full: cannot write: the disk is full"),
        ("supp parse in > /dev/full", "standard output: cannot write: the disk is full"),
        ("supp --help >&-", "standard output: cannot write: it is closed"),
        ("ulimit -f 0; supp parse words -o in", "in: cannot write: the file is as large"),
    ],
)
@pytest.mark.usefixtures("unmeasured")
def test_a_failure_to_write_names_the_file(line, message):
    before, done = contents(), shell(line)
    assert (done.returncode, message in done.stderr, contents()) == (1, True, before)


def test_a_closed_standard_output_does_not_matter_if_it_is_not_used():
    assert shell("supp parse in --to wordtag -o out >&- 2>&-").returncode == 0
    assert Path("out").read_text() == LINE


def test_sigterm_leaves_nothing_behind(tmp_path):
    Path("tmp").mkdir()
    before, environment = sorted(Path().rglob("*")), os.environ | {"TMPDIR": str(tmp_path / "tmp")}
    command = [*SUPP, "parse", "--jobs", "2", "-o", "out"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, env=environment) as process:
        while not any(Path("tmp").glob("pysupp-*")) and process.poll() is None:
            time.sleep(0.02)
        time.sleep(0.1)
        process.send_signal(signal.SIGTERM)
        assert process.wait() == 143
    assert sorted(Path().rglob("*")) == before


@pytest.mark.parametrize("number", [signal.SIGHUP, signal.SIGINT])
@pytest.mark.slow
def test_a_terminals_signal_to_all_the_workers_ends_them_quietly(number):
    command, pipe = [*SUPP, "parse", "--jobs", "2", "-o", "out"], subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stderr=pipe, start_new_session=True) as process:
        process.stdin.write(LINE.encode() * 12_000)  # This returns once a job has been sent.
        os.killpg(process.pid, number)
        assert (process.stderr.read(), process.wait()) == (b"", 128 + number)


@pytest.mark.parametrize(
    "line",
    [
        *(f"parse in --to {to}" for to in ("tree", "brackets", "filled")),
        "coverage in",
        "parse \x1b",
    ],
)
def test_escape_does_not_reach_a_person(line):
    Path("in").write_text("La/DA0FS0 ca\x1b[2Jsa/NCFS000 arde/VMIP3S0 ya/R\x1bG\n")
    shown = CliRunner().invoke(main, line.split(), color=True).output
    assert ("\x1b" in shown, "\\x1b" in shown) == (False, True)


def test_escape_is_kept_in_data_but_not_on_a_terminal():
    Path("in").write_text("La/DA0FS0 ca\x1bsa/NCFS000\n")
    assert "ca\x1bsa" in CliRunner().invoke(main, ["parse", "in", "--to", "iob"]).stdout
    screen, terminal = pty.openpty()
    subprocess.run([*SUPP, "parse", "in", "--to", "iob"], stdout=terminal, check=True)
    assert b"ca\\x1bsa" in os.read(screen, 1000)
    os.close(screen)
    os.close(terminal)
