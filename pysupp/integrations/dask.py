"""Parsing many files on a Dask cluster, whose machines all see the same files and folder."""

import os
import pickle
import re
import threading
import time
import warnings
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import Path
from typing import TypeVar

from pysupp import formats
from pysupp.api.parser import Parser
from pysupp.core.errors import InputError, SuppError, SuppWarning, unknown_name
from pysupp.core.extras import needs
from pysupp.core.progress import track
from pysupp.storage.files import StrPath, atomic_write
from pysupp.storage.inputs import corpus_files

with needs("dask[distributed]"):
    import cloudpickle
    from distributed import Client, Future, KilledWorker, as_completed
    from distributed.deploy.cluster import Cluster

__all__ = ["FilesFailed", "Report", "parse_files"]

T = TypeVar("T")

MAX_NAME_BYTES = 160
PATIENCE = 3.0
"""The seconds between looks at whether the cluster has any workers."""

_URL = re.compile(r"[a-zA-Z][\w+.-]+:/")

# A process has one Prolog and one list of warnings, so a worker's threads take turns.
_turn = threading.Lock()


@dataclass(frozen=True)
class Report:
    """What became of each input, by its absolute path."""

    written: dict[Path, Path] = field(default_factory=dict)
    """The outputs of this run."""
    skipped: dict[Path, Path] = field(default_factory=dict)
    """The outputs that an earlier run had finished."""
    failed: dict[Path, str] = field(default_factory=dict)
    """The cause, for each input that could not be parsed."""


class FilesFailed(SuppError):
    """Some files could not be parsed. All the others are finished."""

    def __init__(self, report: Report) -> None:
        super().__init__(report)
        self.report = report

    def __str__(self) -> str:
        failed = self.report.failed
        total = len(failed) + len(self.report.written) + len(self.report.skipped)
        causes = [failed[path] for path in sorted(failed)]
        return "\n".join([f"{len(failed)} of {total} files failed; run again for them", *causes])


def parse_files(
    cluster: Client | Cluster | str,
    parser: Parser,
    paths: StrPath | Iterable[StrPath],
    folder: StrPath,
    *,
    to: str = "jsonl",
    format: str | None = None,
    skip_bad: bool = False,
    column: str | None = None,
) -> Report:
    """Parse files and folders into ``folder``, with one output in the format ``to`` for each file.

    ``cluster`` is a client, a cluster or a scheduler's address. ``format``, ``skip_bad`` and
    ``column`` are as for ``read``. A file is skipped if it is the one that its output was made
    from. If any file fails, ``FilesFailed`` is raised once the others are done.
    """
    formats.writer(to)
    if format not in (None, *formats.READERS):
        raise unknown_name("input format", str(format), formats.READERS)
    if _URL.match(os.fspath(folder)):
        remedy = "Name a folder that every worker has mounted."
        raise InputError(os.fspath(folder), None, "the outputs cannot go to a URL", remedy)
    folder = Path(folder).resolve()
    outputs = {path: folder / _output_name(path, to) for path in _inputs(paths, folder)}
    report = Report(skipped={path: out for path, out in outputs.items() if _is_done(path, out)})
    pending = {path: out for path, out in outputs.items() if path not in report.skipped}
    with _connected(cluster) as client:
        _create(folder)
        for path, outcome in _run(client, _Job(parser, to, format, skip_bad, column), pending):
            if isinstance(outcome, BaseException):
                report.failed[path] = _cause(path, outcome)
                continue
            report.written[path] = outputs[path]
            for message in outcome:
                warnings.warn(_naming(path, message), SuppWarning, stacklevel=2)
    _remove_drafts(folder, {output.name for output in outputs.values()})
    if report.failed:
        raise FilesFailed(report)
    return report


@dataclass(frozen=True)
class _Job:
    parser: Parser
    to: str
    format: str | None
    skip_bad: bool
    column: str | None

    def parse(self, path: Path, output: Path) -> list[str]:
        """Write one output, on a worker. The warnings are returned, for the user to see."""
        with _turn, warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", SuppWarning)
            changed = path.stat().st_mtime_ns
            sentences = formats.read(path, self.format, skip_bad=self.skip_bad, column=self.column)
            with atomic_write(output) as stream:
                self.parser.write(sentences, self.to, stream)
            os.utime(output, ns=(changed, changed))
        return [str(warning.message) for warning in caught if warning.category is SuppWarning]


def _run(
    client: Client, job: _Job, outputs: dict[Path, Path]
) -> Iterator[tuple[Path, list[str] | BaseException]]:
    """Each file as it ends, with its warnings or its error."""
    # Unlike scattered data, the result of a task is made again if the workers that hold it die.
    shared = client.submit(pickle.loads, cloudpickle.dumps(job), pure=False)
    futures: dict[Future[list[str]], Path] = {
        # The largest go first, so that no worker is left alone with one at the end.
        client.submit(_Job.parse, shared, path, output, pure=False, priority=_size(path)): path
        for path, output in outputs.items()
    }
    try:
        for future in track(_as_they_end(client, futures), "parsing", len(futures)):
            outcome: list[str] | BaseException
            try:
                outcome = future.result()
            except Exception as error:  # Whatever befell one file, the others go on.
                outcome = error
            yield futures[future], outcome
    finally:
        for future in [shared, *futures]:
            future.release()


def _as_they_end(client: Client, futures: Iterable[Future[T]]) -> Iterator[Future[T]]:
    """A cluster may be about to grow, so a lack of workers is told but is no error."""
    ending = as_completed(futures, loop=client.loop)
    looked, had_workers = time.monotonic(), True
    while not ending.is_empty():
        if ending.has_ready():
            yield next(ending)
            continue
        time.sleep(0.02)
        if time.monotonic() - looked > PATIENCE:
            has_workers = bool(client.nthreads())
            if had_workers and not has_workers:
                message = "the cluster has no workers, so the run waits for one"
                remedy = f"Start one with: dask worker {client.scheduler_info()['address']}"
                warnings.warn(f"{message}\n  {remedy}", SuppWarning, stacklevel=2)
            looked, had_workers = time.monotonic(), has_workers


def _connected(cluster: Client | Cluster | str) -> AbstractContextManager[Client]:
    if isinstance(cluster, Client):
        return nullcontext(cluster)
    try:
        return Client(cluster, set_as_default=False)
    except (OSError, ValueError) as error:
        remedy = "Give the address that `dask scheduler` prints, such as tcp://127.0.0.1:8786."
        raise SuppError(f"cannot reach a cluster at '{cluster}': {error}\n  {remedy}") from None


def _inputs(paths: StrPath | Iterable[StrPath], folder: Path) -> Iterator[Path]:
    """Absolute paths, since workers have other working folders. Outputs are no inputs."""
    names = [paths] if isinstance(paths, str | os.PathLike) else list(paths)
    if not names:
        raise SuppError("a cluster cannot read standard input\n  Name files or folders.")
    for name in (os.fspath(given) for given in names):
        path = Path(name).resolve()
        if name and path.is_file():
            yield path
        elif not name or not path.is_dir():
            raise InputError(name, None, "there is no such file or folder", "Check the path.")
        elif path == folder:
            cause = "this folder is both an input and the place for the outputs"
            raise InputError(name, None, cause, "Name another folder for the outputs.")
        else:
            found = map(Path.resolve, corpus_files(path, frozenset()))
            yield from (file for file in found if file.parent != folder)


def _output_name(path: Path, to: str) -> str:
    """The hash of the path tells namesakes apart, whatever else is in this run or another."""
    name = path.name.encode(errors="replace")[:MAX_NAME_BYTES].decode(errors="ignore")
    return f"{name.lstrip('.')}.{sha256(bytes(path)).hexdigest()[:12]}.{to}"


def _is_done(path: Path, output: Path) -> bool:
    """An output bears its input's time of modification, so an older input differs from it too.

    One that was replaced with that time kept still shows it in the time of its last change.
    """
    if not output.is_file():
        return False
    made, source = output.stat(), path.stat()
    return made.st_mtime_ns == source.st_mtime_ns and made.st_ctime_ns >= source.st_ctime_ns


def _size(path: Path) -> int:
    return path.stat().st_size


def _create(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        cause, remedy = f"cannot make this folder: {error.strerror}", "Name another."
        raise InputError(str(folder), None, cause, remedy) from None


def _remove_drafts(folder: Path, names: set[str]) -> None:
    """A worker that is killed leaves the hidden draft of ``atomic_write`` behind."""
    for draft in folder.glob(".*.tmp"):
        if draft.name[1:].rsplit(".", 2)[0] in names:
            draft.unlink(missing_ok=True)


def _cause(path: Path, error: BaseException) -> str:
    if isinstance(error, KilledWorker):
        return f"{path}: every worker that took this file died\n  Look at the workers' logs."
    return _naming(path, str(error) if isinstance(error, SuppError) else repr(error))


def _naming(path: Path, message: str) -> str:
    return message if str(path) in message else f"{path}: {message}"
