import http.client
import json
import os
import shutil
import signal
import subprocess
import sys
from contextlib import closing, contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from urllib.parse import urlsplit

import pytest

GRAMMAR = """\
sentence ++> <# np, [_] #>*.

%+ Vimos [la casa roja] .
%+ Vimos [la/DA0FS0 coche/NCMS000] .
np ++> ~determiner, ^noun, ~adjective*.
"""


@dataclass
class Served:
    address: str
    file: Path
    state: Path

    def request(self, method, path, body=None, **headers):
        parts = urlsplit(self.address)
        with closing(http.client.HTTPConnection(parts.hostname, parts.port)) as connection:
            connection.request(method, path, body, {"x-supp-token": parts.fragment} | headers)
            response = connection.getresponse()
            return response.status, response.read()

    def ask(self, topic, **question):
        return json.loads(self.request("POST", f"/api/{topic}", json.dumps(question))[1])


@contextmanager
def serving(file, state, *options):
    """Run the command, with its drafts in the folder ``state``."""
    pytest.importorskip("starlette", reason="needs the extra playground")
    command = [sys.executable, "-m", "pysupp", "serve", file, "--timeout", "6", *options]
    environment = os.environ | {"XDG_STATE_HOME": str(state)}
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, env=environment
    ) as process:
        try:
            yield Served(process.stdout.readline().strip(), file, state)
        finally:
            process.send_signal(signal.SIGTERM)
        assert "Traceback" not in process.communicate(timeout=60)[1]  # The workers have ended too.


@pytest.fixture
def serve(tmp_path):
    """Start a server of the test's own, any number of times."""
    (tmp_path / "mine.sug").write_text(GRAMMAR, "utf-8")
    return partial(serving, tmp_path / "mine.sug", tmp_path / "state")


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    file = tmp_path_factory.mktemp("served") / "mine.sug"
    with serving(file, tmp_path_factory.mktemp("state"), "--port", "0") as started:
        yield started


@pytest.fixture
def served(server):
    for folder in (server.file.parent, server.state):
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(exist_ok=True)
    server.file.write_text(GRAMMAR, "utf-8")
    return server
