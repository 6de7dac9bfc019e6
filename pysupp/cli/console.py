"""What the commands share: warnings and progress on standard error, results on standard output."""

import io
import os
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sized
from contextlib import (
    AbstractContextManager,
    contextmanager,
    nullcontext,
    redirect_stdout,
    suppress,
)
from typing import TYPE_CHECKING, Any, BinaryIO, TypeVar, cast

import click

from pysupp.core.errors import SuppError, visible
from pysupp.storage.files import atomic_write, declared_output, open_named
from pysupp.storage.inputs import input_files

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

T = TypeVar("T")
SECONDS_BETWEEN_LOG_LINES = 5
STDOUT = 1


def _declare(ctx: click.Context, _: click.Parameter, path: str | None) -> str | None:
    if path is not None and path != "-":
        ctx.with_resource(declared_output(path, path))
    return path


def output_option_with(**settings: Any) -> Callable[[Any], Any]:
    """An ``--output`` option whose file no input of the command may be."""
    return click.option("--output", "-o", callback=_declare, **settings)


output_option = output_option_with(
    metavar="FILE", help="Write here, and only if the whole run succeeds."
)


def read_input(path: str | None) -> str:
    """The whole text of a file, or else of standard input."""
    return "".join(line for _, line in next(input_files(path)).lines())


def open_output(path: str | None) -> AbstractContextManager[BinaryIO]:
    """The file of ``output_option``, or else standard output."""
    if path is not None and path != "-":
        return atomic_write(path)
    return nullcontext(cast("BinaryIO", _Terminal()) if sys.stdout.isatty() else sys.stdout.buffer)


class _Terminal(io.RawIOBase):
    """Standard output on a terminal, where control characters are escaped in every format."""

    def write(self, data: "ReadableBuffer", /) -> int:
        text = visible(str(data, "utf-8", "surrogateescape"))
        sys.stdout.buffer.write(text.encode("utf-8", "surrogateescape"))
        return memoryview(data).nbytes


@contextmanager
def standard_output() -> Iterator[None]:
    """Wrap standard output, so that a failed write names it and no input can be its file."""
    if sys.stdout is not sys.__stdout__:  # The program that calls us has its own.
        yield
        return
    if sys.stdout is None:  # Hold its place, or the next file to be opened would take it.
        os.dup2(os.open(os.devnull, os.O_RDONLY), STDOUT)
    binary = open_named(STDOUT, "w", "standard output")
    text = io.TextIOWrapper(binary, getattr(sys.stdout, "encoding", None), "backslashreplace")
    try:
        with redirect_stdout(text), declared_output("standard output", STDOUT):
            yield
    finally:
        with suppress(SuppError, OSError):  # Whatever ended the run is the error to report.
            text.close()


def show(report: object) -> None:
    """Print a report that may quote the input."""
    click.echo(visible(str(report)))


def show_warning(message: Warning | str, *_: object, **__: object) -> None:
    text = visible(str(message))
    click.echo(text if ": warning: " in text.partition("\n")[0] else f"warning: {text}", err=True)


def show_progress(items: Iterable[T], what: str, total: int | None) -> Iterator[T]:
    """A bar on a terminal, and a line every few seconds in a log."""
    if total is None and isinstance(items, Sized):
        total = len(items)
    if sys.stderr and sys.stderr.isatty():
        from rich.console import Console
        from rich.progress import track

        yield from track(items, what, total, console=Console(stderr=True), transient=True)
        return
    shown = time.monotonic()
    for done, item in enumerate(items):
        if time.monotonic() - shown > SECONDS_BETWEEN_LOG_LINES:
            click.echo(f"{what}: {done}" + (f" of {total}" if total else ""), err=True)
            shown = time.monotonic()
        yield item
