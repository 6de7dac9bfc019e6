"""Parsing in worker processes.

Sentences go out in jobs and come back as the bytes to write, since trees would cost more to send
than to build. The bytes pass through a temporary file, which is faster than the pool's narrow pipe.
Only a few jobs are under way at once, and results are written in the input's order.
"""

import multiprocessing
import os
import signal
import threading
import warnings
from collections import deque
from collections.abc import Generator, Iterable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import closing, contextmanager, suppress
from itertools import count, groupby
from multiprocessing.connection import Connection, wait
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Protocol

from pysupp.api.jobs import Job, jobs_of, packed, unpacked
from pysupp.core.errors import InputError, SuppError, SuppWarning
from pysupp.model.document import Sentence
from pysupp.parsing.report import RunWarnings
from pysupp.storage import files

JOBS_AHEAD = 3
"""How many jobs may wait for each worker."""

Result = tuple[Path, RunWarnings]
"""The temporary file that holds a job's output, and what the job has to warn of."""


class Task(Protocol):
    """The work to share out: it turns sentences into bytes. It is pickled for each worker."""

    @property
    def needs_documents(self) -> bool:
        """Whether a document must stay whole."""

    def parts(
        self, sentences: Iterable[Sentence], report: RunWarnings, opening: Sequence[Sentence] = ()
    ) -> Iterator[bytes]:
        """The output for these sentences, in pieces.

        ``opening`` is the start of their file, if they come from further on.
        """

    def is_worth_sending(self, sentence: Sentence) -> bool:
        """Whether a worker should do this sentence. If not, the main process does."""


_task: Task  # In a worker.


def parts(
    task: Task, sentences: Iterable[Sentence], report: RunWarnings, workers: int
) -> Generator[bytes]:
    """Yield the bytes of ``task.parts``, made by workers. Closing it stops them at once."""
    with (
        TemporaryDirectory(prefix="pysupp-") as folder,
        closing(_Pool(task, Path(folder), workers)) as pool,
    ):
        for is_sent, run in groupby(sentences, task.is_worth_sending):
            if is_sent:
                yield from _parts_from_pool(pool, task, run, report)
            else:
                yield from task.parts(run, report)


def _parts_from_pool(
    pool: "_Pool", task: Task, sentences: Iterable[Sentence], report: RunWarnings
) -> Iterator[bytes]:
    work = jobs_of(sentences, whole_documents=task.needs_documents)

    def finished(leaving: int) -> Iterator[bytes]:
        """Wait for the oldest jobs and yield their output, until only ``leaving`` are pending."""
        while len(pool.pending) > leaving:
            file, noticed = pool.oldest()
            report.merge(noticed)
            written = file.read_bytes()
            file.unlink()
            yield written

    while True:
        try:
            job = next(work, None)
        except SuppError:  # What was read before the fault still comes out.
            yield from finished(0)
            raise
        if job is None:
            break
        if isinstance(job, Job):
            pool.submit(job)
            yield from finished(JOBS_AHEAD * pool.size)
        else:
            yield from finished(0)
            yield from task.parts(job.sentences, report, job.opening)
    yield from finished(0)


class _Pool:
    """Workers that end when this process does. If one dies, its job gets one more try."""

    def __init__(self, task: Task, folder: Path, size: int) -> None:
        self.size = size
        self.pending: deque[tuple[Job, Future[Result]]] = deque()
        self._task = task
        self._files = (folder / str(number) for number in count())
        self._start()

    def _start(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._watched, self._lifeline = context.Pipe(duplex=False)
        with _terminal_signals_held():  # This starts the process that tracks the pool's locks.
            self._executor = ProcessPoolExecutor(
                self.size, context, _start_worker, (self._task, self._watched, files.outputs)
            )

    def close(self) -> None:
        self._lifeline.close()
        self._executor.shutdown(cancel_futures=True)
        self._watched.close()

    def submit(self, job: Job) -> None:
        encoded = packed(job)
        try:
            with _terminal_signals_held():  # This may start a worker.
                future = self._executor.submit(_do_job, encoded, next(self._files))
        except BrokenProcessPool as error:
            future = Future()
            future.set_exception(error)
        self.pending.append((job, future))

    def oldest(self) -> Result:
        """Wait for the oldest pending job, and take it off the queue."""
        job, future = self.pending.popleft()
        with suppress(BrokenProcessPool):
            return future.result()
        # Any job under way may be the cause, so this one runs alone before the others start again.
        others = [waiting for waiting, _ in self.pending]
        self.pending.clear()
        self.close()
        self._start()
        self.submit(job)
        try:
            result = self.pending.pop()[1].result()
        except BrokenProcessPool:
            first, last = job.sentences[0], job.sentences[-1]
            cause = f"a worker process died twice on the sentences from here to line {last.line}"
            raise InputError(first.file, first.line, cause, "Try them with --jobs 1.") from None
        for waiting in others:
            self.submit(waiting)
        return result


@contextmanager
def _terminal_signals_held() -> Iterator[None]:
    """A process that is started within the block never gets Ctrl-C or a hang-up.

    A terminal sends these to all of a command's processes, but only the first should act on them.
    """
    if not hasattr(signal, "pthread_sigmask"):  # Windows.
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT, signal.SIGHUP])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start_worker(task: Task, lifeline: Connection, outputs: list[files.Output]) -> None:
    global _task
    _task = task
    files.outputs.extend(outputs)  # A worker may be the first to read a model.
    end_with_parent(lifeline)


def end_with_parent(lifeline: Connection | int) -> None:
    """Make this worker ignore Ctrl-C, and exit as soon as its parent lets go of ``lifeline``.

    That is the reading end of a pipe, or the parent process's sentinel.
    """

    def watch() -> None:
        with suppress(OSError):
            wait([lifeline])
        os._exit(0)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()


def _do_job(encoded: bytes, file: Path) -> Result:
    job, report = unpacked(encoded), RunWarnings()
    with (
        warnings.catch_warnings(record=True, action="always", category=SuppWarning) as caught,
        files.open_named(file, "w", f"the temporary folder {file.parent}") as stream,
    ):
        stream.writelines(_task.parts(job.sentences, report, job.opening))
    report.messages |= dict.fromkeys(str(warning.message) for warning in caught)
    return file, report
