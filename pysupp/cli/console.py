"""What the commands share: warnings and progress on standard error, results on standard output."""

import sys
import time
from collections.abc import Iterable, Iterator, Sized
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import BinaryIO, TypeVar

import click

from pysupp.files import atomic_write

T = TypeVar("T")
SECONDS_BETWEEN_LOG_LINES = 5

output_option = click.option(
    "--output", "-o", metavar="FILE", help="Write here, and only if the whole run succeeds."
)


def open_output(path: str | None, inputs: Iterable[str] = ()) -> AbstractContextManager[BinaryIO]:
    if path is None or path == "-":
        return nullcontext(sys.stdout.buffer)
    if Path(path).is_file() and any(Path(path).resolve() == Path(i).resolve() for i in inputs):
        raise click.UsageError(f"{path} is an input too. Name another file for the output.")
    return atomic_write(path)


def show_warning(message: Warning | str, *_: object, **__: object) -> None:
    text = str(message)
    click.echo(text if ": warning: " in text.partition("\n")[0] else f"warning: {text}", err=True)


def show_progress(items: Iterable[T], what: str, total: int | None) -> Iterator[T]:
    """A bar on a terminal, and a line every few seconds in a log."""
    if total is None and isinstance(items, Sized):
        total = len(items)
    if sys.stderr.isatty():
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
