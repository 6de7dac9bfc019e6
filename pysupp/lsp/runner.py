"""The process in which a grammar's examples run. If it hangs or dies, another takes its place."""

import multiprocessing
import os
import sys
import threading
from contextlib import suppress
from multiprocessing.connection import Connection
from pathlib import Path

from pysupp.api.parallel import end_with_parent
from pysupp.workbench.diagnostics import Diagnostic
from pysupp.workbench.draft import run_time_faults


class Runner:
    """Runs one grammar at a time, for at most ``seconds``."""

    def __init__(self, seconds: float) -> None:
        self._seconds, self._turn = seconds, threading.Lock()
        self._process: multiprocessing.process.BaseProcess | None = None

    def faults(self, path: Path, text: str) -> list[Diagnostic]:
        with self._turn:
            cause = "the process that ran the examples died"
            with suppress(EOFError, OSError):
                if self._process is None:
                    self._start()
                self._pipe.send((path, text))
                if self._pipe.poll(self._seconds):
                    found: list[Diagnostic] = self._pipe.recv()
                    return found
                cause = f"the examples took more than {self._seconds:g} seconds, and were stopped"
            self.stop()
        remedy = "Look for a goal that never ends, or start supp lsp with a longer --timeout."
        return [Diagnostic(str(path), None, None, "warning", cause, remedy)]

    def stop(self) -> None:
        process, self._process = self._process, None
        if process:
            process.kill()
            process.join()

    def _start(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, its_end = context.Pipe()
        process = context.Process(target=_serve, args=(its_end,), daemon=True)
        process.start()
        self._process = process
        its_end.close()
        self._pipe.recv()  # Its start is no part of the time that the examples take.


def _serve(pipe: Connection) -> None:
    parent = multiprocessing.parent_process()
    assert parent is not None
    end_with_parent(parent.sentinel)
    # The standard streams carry the protocol.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(sys.stderr.fileno(), 1)
    run_time_faults(Path("warming.sug"), "s ++> noun.")  # It loads Lark and Prolog.
    with suppress(EOFError, OSError):
        pipe.send(True)
        while True:
            pipe.send(run_time_faults(*pipe.recv()))
