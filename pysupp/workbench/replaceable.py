"""A process in which a user's grammar runs. If it hangs or dies, another takes its place."""

import multiprocessing
import threading
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Generic, TypeVar

from pysupp.api.parallel import end_with_parent

Question = TypeVar("Question")
Answer = TypeVar("Answer")

SECONDS_TO_START = 120


class NoAnswer(Exception):
    """The process took too long or died. The message says which, as a predicate."""


class ReplaceableProcess(Generic[Question, Answer]):
    """Answers one question at a time, each within ``seconds``.

    ``prepare`` runs in each new process, and returns the function that answers there.
    """

    def __init__(self, prepare: Callable[[], Callable[[Question], Answer]], seconds: float) -> None:
        self._prepare, self._seconds = prepare, seconds
        self._turn, self._is_closed = threading.Lock(), False
        self._is_ready = False
        self._start()

    def ask(self, question: Question) -> Answer:
        with self._turn:
            fate = "ended its process"
            with suppress(EOFError, OSError):
                if not self._is_ready and self._pipe.poll(SECONDS_TO_START):
                    self._is_ready = self._pipe.recv()
                self._pipe.send(question)
                if self._pipe.poll(self._seconds):
                    answer: Answer = self._pipe.recv()
                    return answer
                fate = f"took more than {self._seconds:g} seconds, and was stopped"
            self._process.kill()
            self._process.join()
            self._pipe.close()
            if not self._is_closed:
                self._start()
        raise NoAnswer(fate)

    def close(self) -> None:
        self._is_closed = True
        self._process.kill()

    def _start(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, its_end = context.Pipe()
        self._process = context.Process(target=_serve, args=(its_end, self._prepare), daemon=True)
        self._process.start()
        its_end.close()
        self._is_ready = False


def _serve(pipe: Connection, prepare: Callable[[], Callable[[Question], Answer]]) -> None:
    parent = multiprocessing.parent_process()
    assert parent is not None
    end_with_parent(parent.sentinel)
    answer = prepare()
    with suppress(EOFError, OSError):
        pipe.send(True)
        while True:
            pipe.send(answer(pipe.recv()))
