"""The process's one Prolog, and the thread that it runs in.

Python takes no signal during a query, and an engine belongs to one thread. So all work that touches
Prolog is handed to a thread of its own: callers take turns, and Ctrl-C reaches them at once.
"""

import ctypes
import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from queue import Empty, SimpleQueue
from typing import Any, Generic, TypeVar

import msgspec

from pysupp.core.errors import SuppError
from pysupp.engine.embedding import call, core

T = TypeVar("T")

_SECONDS_BETWEEN_WAKINGS = 0.1
_SECONDS_BETWEEN_INTERRUPTS = 0.02
_STACK_BYTES = 255 << 20
"""Prolog writes a term by recursion in C. Only the part that is used takes memory."""


class PrologError(SuppError):
    """An exception that Prolog raised, in Prolog's words."""


class _Job:
    """A function in the queue, with a mark for when its caller has stopped waiting."""

    def __init__(self, work: Callable[[], object]) -> None:
        self.work, self.is_abandoned = work, False


class _Worker:
    """The thread that runs Prolog, and its queue of jobs."""

    def __init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        """Begin with no thread and no jobs, as a forked child must."""
        self.jobs: SimpleQueue[_Job] = SimpleQueue()
        self.current: _Job | None = None
        self.busy, self.queueing = threading.RLock(), threading.RLock()
        self._starting = threading.Lock()
        self._changing_jobs = threading.Lock()
        self._is_started = False

    def pause(self) -> None:
        """Let the jobs that are queued end, and begin no other."""
        self.queueing.acquire()
        if self._is_started and threading.current_thread().name != "prolog":
            Pending(lambda: None).result()
        self.busy.acquire()

    def resume(self) -> None:
        self.busy.release()
        self.queueing.release()

    def start(self) -> None:
        with self._starting:
            if not self._is_started:
                core()
                hosts_size = threading.stack_size(_STACK_BYTES)
                try:
                    threading.Thread(target=self._serve, name="prolog", daemon=True).start()
                finally:
                    threading.stack_size(hosts_size)
                self._is_started = True

    def abandon(self, job: _Job) -> None:
        """Stop ``job`` at its next request, or in the middle of the one that it waits for."""
        job.is_abandoned = True
        if job is self.current:
            threading.Thread(target=self._interrupt, args=(job,), daemon=True).start()

    def _interrupt(self, job: _Job) -> None:
        """Interrupt a job again and again until it ends, as it may not be in Prolog yet."""
        with _own_engine():
            while job is self.current:
                with self._changing_jobs:
                    if job is self.current:
                        call(core(), f"sug_bridge:interrupt({self._thread})")
                time.sleep(_SECONDS_BETWEEN_INTERRUPTS)

    def watch(self) -> None:
        """Have Prolog look at the memory that a long job takes, unless a fork is under way."""
        if self.current and self.queueing.acquire(blocking=False):
            try:
                watcher = threading.Thread(target=self._watch, daemon=True)
                watcher.start()
                watcher.join()
            finally:
                self.queueing.release()

    def _watch(self) -> None:
        with _own_engine():
            call(core(), f"sug_bridge:watch({self._thread})")

    def _serve(self) -> None:
        with self.busy:
            self._thread = core().PL_thread_attach_engine(None)
            ask("start")
        while True:
            job = self.jobs.get()
            with self.busy:
                self.current = job
                job.work()
                with self._changing_jobs:
                    self.current = None
                if job.is_abandoned:
                    ask("start")  # It takes any late interrupt, and restores the output.


@contextmanager
def _own_engine() -> Iterator[None]:
    """Let a new thread call Prolog, beside the worker."""
    core().PL_thread_attach_engine(None)
    try:
        yield
    finally:
        core()._lib.PL_thread_destroy_engine()  # pyswip has no name of its own for it.


_worker = _Worker()
if hasattr(os, "register_at_fork"):
    # A child that was forked in the middle of a job would inherit Prolog's locks as held.
    os.register_at_fork(
        before=_worker.pause, after_in_parent=_worker.resume, after_in_child=_worker.reset
    )


class Pending(Generic[T]):
    """A job that has been queued for Prolog's thread."""

    def __init__(self, job: Callable[[], T]) -> None:
        self._outcome: SimpleQueue[tuple[T] | BaseException] = SimpleQueue()
        outcome = self._outcome

        def reported() -> None:
            try:
                outcome.put((job(),))
            except BaseException as error:
                outcome.put(error)

        self._job = _Job(reported)
        _worker.jobs.put(self._job)

    def result(self) -> T:
        """Wait for the job's value, only once. If the caller stops waiting, Prolog stops too."""
        result = None
        try:
            while result is None:
                try:
                    result = self._outcome.get(timeout=_SECONDS_BETWEEN_WAKINGS)
                except Empty:  # Waking also lets in a signal that another thread received.
                    _worker.watch()
        finally:
            if result is None:
                self.abandon()
        if isinstance(result, BaseException):
            raise result
        return result[0]

    def abandon(self) -> None:
        _worker.abandon(self._job)


def submit(job: Callable[[], T]) -> Pending[T]:
    """Have ``job`` done in Prolog's thread, after those that were submitted before it."""
    _worker.start()
    return Pending(job)


def run(job: Callable[[], T]) -> T:
    """Do ``job`` in Prolog's thread, and wait for its value."""
    return submit(job).result()


def queueing() -> AbstractContextManager[object]:
    """A lock for preparing a job and submitting it, where the order of jobs matters."""
    return _worker.queueing


def ask_later(request: str) -> None:
    """Queue a request without waiting for it, as a finalizer may."""
    _worker.jobs.put(_Job(lambda: ask(request)))


def ask(request: str) -> Any:
    """Send one term to ``sug_bridge.pl`` and return its answer. Call it only inside a job."""
    if _worker.current and _worker.current.is_abandoned:
        raise PrologError("the caller has stopped waiting")
    succeeded, answer = msgspec.json.decode(_call(request))
    if not succeeded:
        raise PrologError(text(answer).strip().partition("\n")[0])
    return answer


def text(codes: list[int]) -> str:
    """Decode a text in an answer, which Prolog sends as a list of code points."""
    return "".join(map(chr, codes))


def _call(request: str) -> bytes:
    """Call ``serve/2`` from one string to another, through pyswip's view of the C interface.

    ``Prolog.query`` would convert terms in Python, and refuse to run beside a user's own query.
    """
    swipl = core()
    frame = swipl.PL_open_foreign_frame()
    try:
        with swipl.PL_STRINGS_MARK():  # Without it, Prolog keeps a copy of every answer.
            arguments = swipl.PL_new_term_refs(2)
            swipl.PL_put_chars(arguments, swipl.PL_STRING | swipl.REP_UTF8, -1, request.encode())
            flags = swipl.PL_Q_NODEBUG | swipl.PL_Q_CATCH_EXCEPTION
            serve, answer = swipl.PL_predicate("serve", 2, "sug_bridge"), ctypes.c_char_p()
            if not (
                swipl.PL_call_predicate(None, flags, serve, arguments)
                and swipl.PL_get_chars(arguments + 1, ctypes.byref(answer), swipl.CVT_STRING)
            ):
                raise PrologError("Prolog gave no answer")
            return answer.value or b""
    finally:
        swipl.PL_discard_foreign_frame(frame)
