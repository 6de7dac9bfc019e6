import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import settings

import pysupp

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")

# A background job ignores Ctrl-C, and the commands under test would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)

SLOW_FIXTURES = {"supp", "browser", "data"}


def pytest_collection_modifyitems(items):
    """A test that starts the command or a browser, or reads a corpus, is slow."""
    for item in items:
        if SLOW_FIXTURES.intersection(item.fixturenames):
            item.add_marker(pytest.mark.slow)


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    """Keep compiled grammars out of the user's own cache."""
    os.environ["SUPP_CACHE"] = str(tmp_path_factory.mktemp("cache"))


@pytest.fixture(scope="session")
def data():
    """The folder of unpacked corpora."""
    if not os.environ.get("SUPP_DATA"):
        pytest.skip("needs the corpora: set SUPP_DATA to the folder that holds them")
    return Path(os.environ["SUPP_DATA"])


@pytest.fixture(scope="session")
def supp():
    """Run the command in a process of its own, and check that it shows no traceback."""

    def run(*arguments, stdin="", **options):
        command = [sys.executable, "-m", "pysupp", *map(str, arguments)]
        done = subprocess.run(
            command, input=stdin, capture_output=True, encoding="utf-8", check=False, **options
        )
        assert "Traceback" not in done.stderr, done.stderr
        return done

    return run


@pytest.fixture
def grammar(tmp_path):
    """Load a grammar from its text."""

    def load(text, **options):
        path = tmp_path / "test.sug"
        path.write_text(text, encoding="utf-8")
        return pysupp.load(path, **options)

    return load


@pytest.fixture(scope="module")
def browser():
    api = pytest.importorskip("playwright.sync_api", reason="needs Playwright to drive a browser")
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if path is None:
        pytest.skip("needs chromium on the PATH")
    with api.sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=path, args=["--disable-gpu", "--disable-quic"]
        )


@pytest.fixture
def unmeasured(monkeypatch):
    """Keep coverage out of child processes, where it would import modules and write a file."""
    for name in ("COVERAGE_PROCESS_CONFIG", "COVERAGE_PROCESS_START"):
        monkeypatch.delenv(name, raising=False)
