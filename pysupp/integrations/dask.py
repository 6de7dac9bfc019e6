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
from pysupp.formats.answers import facts as fact_formats
from pysupp.storage.files import StrPath, atomic_write
from pysupp.storage.inputs import corpus_files

with needs("dask[distributed]"):
    import cloudpickle
    from distributed import Client, Future, KilledWorker, as_completed
    from distributed.deploy.cluster import Cluster

__all__ = ["FilesFailed", "Report", "parse_files"]

T = TypeVar("T")

MAX_NAME_BYTES = 160
SECONDS_BETWEEN_CHECKS = 3.0
"""How often to check that the cluster has workers."""
_SECONDS_BETWEEN_POLLS = 0.02

_URL = re.compile(r"[a-zA-Z][\w+.-]+:/")

# A process has one Prolog and one list of warnings, so a worker's threads take turns.
_turn = threading.Lock()


@dataclass(frozen=True)
class Report:
    """The outcome of ``parse_files`` for each input, by the input's absolute path.

    Attributes:
        written: The output of each input that this run parsed.
        skipped: The output of each input that an earlier run had finished.
        failed: The cause, for each input that could not be parsed.
    """

    written: dict[Path, Path] = field(default_factory=dict)
    skipped: dict[Path, Path] = field(default_factory=dict)
    failed: dict[Path, str] = field(default_factory=dict)


class FilesFailed(SuppError):
    """The error for a run in which some files could not be parsed. All the others are finished.

    Attributes:
        report: The ``Report`` of the run.
    """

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
    facts: bool = False,
) -> Report:
    """Parse files on a cluster, with one task and one output for each file.

    A file is skipped if it has not changed since its output was made.

    Args:
        cluster: A Dask client, a cluster or a scheduler's address.
        parser: The parser, which is sent to the workers.
        paths: The files and folders to parse.
        folder: The folder for the outputs. It is made if need be.
        to: The name of the output format.
        format: The name of the input format. By default it is detected.
        skip_bad: Whether to leave out faulty sentences, with a warning.
        column: The column of a table, or the field of JSON, that holds the texts.
        facts: Whether to write facts in place of parses. ``to`` is then a format of ``supp facts``.

    Returns:
        A report of the files that were written and skipped.

    Raises:
        FilesFailed: If any file fails, once the others are done.

    Example:
        >>> import pathlib, pysupp
        >>> from distributed import Client
        >>> from pysupp.integrations.dask import parse_files
        >>> _ = pathlib.Path("eva.txt").write_text("Eva/NP00000 canta/VMIP3S0")
        >>> local = dict(protocol="tcp://", host="127.0.0.1", dashboard_address="127.0.0.1:0")
        >>> with Client(processes=False, **local) as client:
        ...     report = parse_files(client, pysupp.load("es"), "eva.txt", "parsed")
        >>> [path.name for path in report.written]
        ['eva.txt']
    """
    if facts:  # An unknown format is refused before any work begins.
        fact_formats.check(to)
    else:
        formats.writer(to)
    if format not in (None, *formats.READERS):
        raise unknown_name("input format", str(format), formats.READERS)
    if _URL.match(os.fspath(folder)):
        remedy = "Name a folder that every worker has mounted."
        raise InputError(os.fspath(folder), None, "the outputs cannot go to a URL", remedy)
    folder = Path(folder).resolve()
    suffix = f"facts.{to}" if facts else to
    outputs = {path: folder / _output_name(path, suffix) for path in _inputs(paths, folder)}
    report = Report(skipped={path: out for path, out in outputs.items() if _is_done(path, out)})
    pending = {path: out for path, out in outputs.items() if path not in report.skipped}
    with _connected(cluster) as client:
        _create(folder)
        for path, outcome in _run(
            client, _Job(parser, to, format, skip_bad, column, facts), pending
        ):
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
    """The parser and the options that every file's task shares."""

    parser: Parser
    to: str
    format: str | None
    skip_bad: bool
    column: str | None
    facts: bool

    def parse(self, path: Path, output: Path) -> list[str]:
        """Write one output, on a worker. The warnings are returned, for the user to see."""
        with _turn, warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", SuppWarning)
            changed = path.stat().st_mtime_ns
            sentences = formats.read(path, self.format, skip_bad=self.skip_bad, column=self.column)
            with atomic_write(output) as stream:
                write = self.parser.write_facts if self.facts else self.parser.write
                write(sentences, self.to, stream)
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


def _as_they_end(client: Client, futures: "Iterable[Future[T]]") -> "Iterator[Future[T]]":
    """Yield futures as they end. A lack of workers gets only a warning, as a cluster may grow."""
    ending = as_completed(futures, loop=client.loop)
    looked, had_workers = time.monotonic(), True
    while not ending.is_empty():
        if ending.has_ready():
            yield next(ending)
            continue
        time.sleep(_SECONDS_BETWEEN_POLLS)
        if time.monotonic() - looked > SECONDS_BETWEEN_CHECKS:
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
    """Yield the files to parse, without earlier outputs. Workers need their absolute paths."""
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


def _output_name(path: Path, suffix: str) -> str:
    """Name an output after its input, with a hash of the path to tell namesakes apart."""
    name = path.name.encode(errors="replace")[:MAX_NAME_BYTES].decode(errors="ignore")
    return f"{name.lstrip('.')}.{sha256(bytes(path)).hexdigest()[:12]}.{suffix}"


def _is_done(path: Path, output: Path) -> bool:
    """Whether the output was made from the input as it is now.

    An output bears its input's mtime, so even an older replacement differs from it. A replacement
    that kept the mtime still shows in its ctime.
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
    """Delete the hidden drafts that ``atomic_write`` leaves behind when a worker is killed."""
    for draft in folder.glob(".*.tmp"):
        if draft.name[1:].rsplit(".", 2)[0] in names:
            draft.unlink(missing_ok=True)


def _cause(path: Path, error: BaseException) -> str:
    if isinstance(error, KilledWorker):
        return f"{path}: every worker that took this file died\n  Look at the workers' logs."
    return _naming(path, str(error) if isinstance(error, SuppError) else repr(error))


def _naming(path: Path, message: str) -> str:
    return message if str(path) in message else f"{path}: {message}"
