"""The process in which a grammar runs. If it hangs or dies, another takes its place."""

import gc
import multiprocessing
import threading
from contextlib import suppress
from multiprocessing.connection import Connection
from pathlib import Path

from pysupp.api.parallel import end_with_parent
from pysupp.core.errors import SuppError
from pysupp.playground.answers import PageQuestion, Session
from pysupp.playground.watching import Watcher
from pysupp.workbench.bench import GrammarOptions

SECONDS_TO_START = 120


class Worker:
    """A process that answers one question at a time, and is replaced if it exceeds ``seconds``."""

    def __init__(self, path: Path, text: str, settings: GrammarOptions, seconds: float) -> None:
        self._arguments, self._seconds = (path, text, settings), seconds
        self._turn, self._is_closed = threading.Lock(), False
        self._is_ready = False
        self._start()

    def ask(self, topic: str, question: PageQuestion) -> bytes:
        """The answer, in JSON."""
        with self._turn:
            cause = "The grammar's process died"
            with suppress(EOFError, OSError):
                if not self._is_ready and self._pipe.poll(SECONDS_TO_START):
                    self._is_ready = self._pipe.recv()
                self._pipe.send((topic, question))
                if self._pipe.poll(self._seconds):
                    return self._pipe.recv_bytes()
                cause = f"The grammar took more than {self._seconds:g} seconds, and was stopped"
            self._stop()
            if not self._is_closed:
                self._start()
        remedy = "Look for a goal that never ends, or start supp serve with a longer --timeout."
        raise SuppError(f"{cause}.\n  {remedy}")

    def close(self) -> None:
        self._is_closed = True
        self._process.kill()

    def _start(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, its_end = context.Pipe()
        self._process = context.Process(
            target=_serve, args=(its_end, *self._arguments), daemon=True
        )
        self._process.start()
        its_end.close()
        self._is_ready = False

    def _stop(self) -> None:
        self._process.kill()
        self._process.join()
        self._pipe.close()


def _serve(pipe: Connection, path: Path, text: str, settings: GrammarOptions) -> None:
    parent = multiprocessing.parent_process()
    assert parent is not None
    end_with_parent(parent.sentinel)
    session = Session(path, settings, Watcher(path.parent))
    session.warm_up(text)
    gc.freeze()  # Or each full collection would go through the tagger's tables.
    with suppress(EOFError, OSError):
        pipe.send(True)
        while True:
            pipe.send_bytes(session.answer(*pipe.recv()))
