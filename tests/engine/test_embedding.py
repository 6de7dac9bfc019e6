"""An embedded Prolog leaves its host as it was, and says why it cannot start."""

import ctypes
import os
import shutil
import subprocess
import sys

import pytest

from pysupp.engine.embedding import core


def python(code, **environment):
    command = [sys.executable, "-c", code]
    done = subprocess.run(
        command, capture_output=True, text=True, check=False, env=os.environ | environment
    )
    return done.stdout + done.stderr


def test_the_users_init_file_is_not_loaded(supp, tmp_path):
    (tmp_path / "swi-prolog").mkdir()
    (tmp_path / "swi-prolog" / "init.pl").write_text(":- writeln(hello).")
    environment = os.environ | {"XDG_CONFIG_HOME": str(tmp_path)}
    done = supp("parse", "--to", "iob", stdin="sol/NCMS000", env=environment)
    assert (done.stdout + done.stderr).split() == ["sol", "NCMS000", "B-NP"]


def test_the_locale_and_the_signal_handlers_stay():
    code = """import locale, os, signal, pysupp
signal.signal(signal.SIGUSR2, lambda *_: print("mine"))
before = locale.setlocale(locale.LC_ALL)
pysupp.load()
print(before == locale.setlocale(locale.LC_ALL))
os.kill(os.getpid(), signal.SIGUSR2)"""
    assert python(code, LC_ALL="C.UTF-8") == "True\nmine\n"


def test_a_host_can_import_pyswip_afterwards_and_finds_its_sandbox_unchanged(tmp_path):
    (tmp_path / "g.sug").write_text("s ++> [W], { write(W) }.")
    code = f"""import pysupp; pysupp.load({str(tmp_path / "g.sug")!r})
from pyswip import Prolog
for goal in ("set_prolog_flag(occurs_check, true)", "write(a)"):
    print(len(list(Prolog.query(f"catch(sandbox:safe_goal({{goal}}), _, fail)"))))"""
    assert python(code) == "1\n0\n"


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such names")
def test_names_need_not_be_utf8(supp, tmp_path):
    folder = tmp_path / os.fsdecode(b"a\xf1o")
    folder.mkdir()
    text, rules = (os.fsdecode(b"caf\xe9" + suffix) for suffix in (b".txt", b".sug"))
    (folder / text).write_text("sol/NCMS000")
    (folder / rules).write_text("s ++> noun, { true, atom(a) }.")
    done = supp("parse", text, "-g", rules, "--to", "brackets", cwd=folder)
    assert (done.stdout, done.stderr) == ("[s sol]\n", "")


def test_a_failure_to_start_gives_its_cause(supp, tmp_path):
    def error(**variables):
        done = supp("parse", stdin="sol/NCMS000", env=os.environ | variables)
        assert done.returncode == 1
        assert "LIBSWIPL_PATH is " in done.stderr
        return done.stderr

    assert "lost.so" in error(SWI_HOME_DIR=str(tmp_path), LIBSWIPL_PATH="lost.so").splitlines()[0]
    dump = subprocess.check_output([shutil.which("swipl"), "--dump-runtime-variables"], text=True)
    library = dump.partition('PLLIBSWIPL="')[2].partition('"')[0]
    assert "has no boot.prc" in error(SWI_HOME_DIR=str(tmp_path), LIBSWIPL_PATH=library)


def test_without_prolog_the_message_says_how_to_get_it(supp, tmp_path):
    (tmp_path / "pyswip").mkdir()
    (tmp_path / "pyswip" / "__init__.py").touch()
    (tmp_path / "pyswip" / "core.py").write_text(
        "class SwiPrologNotFoundError(Exception): pass\nraise SwiPrologNotFoundError"
    )
    done = supp("parse", stdin="sol/NCMS000", env=os.environ | {"PYTHONPATH": str(tmp_path)})
    assert done.returncode == 1
    assert "apt install swi-prolog-nox" in done.stderr


@pytest.mark.slow
@pytest.mark.parametrize("goal", ["catch(sleep(3600), _, sleep(3600))", "repeat, fail"])
def test_ctrl_c_stops_prolog_too(tmp_path, goal):
    """If Prolog went on, the second call would outlast the test's own time limit."""
    (tmp_path / "g.sug").write_text(f"s ++> [W], {{ write(W), nl, (W == stop -> {goal} ; true) }}.")
    code = f"""import pysupp, signal
parser = pysupp.load({str(tmp_path / "g.sug")!r}, budget=10**9)
signal.signal(signal.SIGALRM, signal.default_int_handler)
parser.parse("sol/NCMS000")
signal.setitimer(signal.ITIMER_REAL, 0.3)
try:
    parser.parse("stop/NCMS000")
except KeyboardInterrupt:
    print(parser.parse("mar/NCMS000").sentences[0].tree.category)"""
    assert python(code) == "s\nsol\nstop\nmar\n"


def test_a_truth_value_is_read_from_its_low_byte_alone():
    """SWI-Prolog 10 returns a bool, and leaves the rest of the register as it was."""
    for name in ("PL_is_initialised", "PL_call_predicate", "PL_get_chars"):
        declared = getattr(core()._lib, name).restype
        returning = ctypes.CFUNCTYPE(ctypes.c_int)(lambda: 0x7F00)
        assert not ctypes.cast(returning, ctypes.CFUNCTYPE(declared))()
