"""Writing a file so that it is either complete or as it was, and never over one that is read."""

import errno
import io
import os
import shutil
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO, NamedTuple

from pysupp.core.errors import InputError, OutputIsInput

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

StrPath = str | os.PathLike[str]

_MAX_LINKS = 40
_WRITE_ELSEWHERE = "Name a file in a folder that exists and that you may write to."
_MAKE_ROOM = "Make room there, or write somewhere else."
_WRITE_FAULTS: dict[int | None, tuple[str, str]] = {
    errno.ENOSPC: ("the disk is full", _MAKE_ROOM),
    errno.EDQUOT: ("the disk quota is used up", _MAKE_ROOM),
    errno.EFBIG: ("the file is as large as the system allows", "Divide the input."),
    errno.EBADF: ("it is closed", "Leave it open, or name a file with --output."),
}


class Output(NamedTuple):
    """What a run will write to. Its identity is the same under every name, link and redirection."""

    name: str
    identity: tuple[int, int] | None
    path: Path | None


outputs: list[Output] = []
"""The declared outputs of the command that this process runs. All its threads share them."""


@contextmanager
def declared_output(name: str, file: StrPath | int) -> Iterator[None]:
    """Within the block, an attempt to read this file or descriptor is refused.

    Only the code that reads knows all that a run reads: the files of a folder, those that a grammar
    includes, a language's models. So a command declares its output first, and each reader calls
    ``before_reading``. As ``atomic_write`` replaces a file last, a refusal is never too late.
    """
    path = None if isinstance(file, int) else Path(os.path.realpath(file))
    outputs.append(Output(name, _identity(file), path))
    try:
        yield
    finally:
        outputs.pop()


def before_reading(file: StrPath | int, name: str | None = None) -> None:
    """Refuse to read a file or descriptor that this run will write to."""
    for output in outputs:
        if output.identity and output.identity == _identity(file):
            raise OutputIsInput(output.name, name or str(file))


def _identity(file: StrPath | int) -> tuple[int, int] | None:
    """A regular file's device and inode. A terminal or a pipe may be both input and output."""
    with suppress(OSError, ValueError):
        status = os.stat(file)  # noqa: PTH116 (it takes a descriptor too)
        if stat.S_ISREG(status.st_mode):
            return status.st_dev, status.st_ino
    return None


@contextmanager
def atomic_write(path: StrPath) -> Iterator[BinaryIO]:
    """Open a file that takes the place of ``path`` only if the block ends without an error."""
    given, name = Path(path), str(path)
    with writing_to(name):
        if given.is_dir():
            raise InputError(name, None, "this is a folder", "Name a file to write.")
        descriptor = _descriptor(given)
        is_stream = descriptor is not None or (given.exists() and not given.is_file())
    if is_stream:  # It cannot be replaced, and the shell may have opened it for appending.
        with open_named(given if descriptor is None else descriptor, "w", name) as stream:
            yield stream
        return
    target = Path(os.path.realpath(given))
    draft = target.with_name(f".{target.name}.{os.urandom(4).hex()}.tmp")
    try:
        with open_named(draft, "x", name) as stream:
            yield stream
        with writing_to(name):
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
    finally:
        with suppress(OSError):
            draft.unlink()


def open_named(file: Path | int, mode: str, name: str) -> BinaryIO:
    """Open a file for writing, so that a failure such as a full disk is reported with ``name``."""
    with writing_to(name):
        raw = _NamedFile(file, mode, closefd=not isinstance(file, int))
    raw.name = name
    return io.BufferedWriter(raw, 2**15)


class _NamedFile(io.FileIO):
    """A file whose failures to write are reported with its name."""

    def write(self, data: "ReadableBuffer", /) -> int:
        with writing_to(self.name):
            return super().write(data)


@contextmanager
def writing_to(name: str) -> Iterator[None]:
    """Turn the system's errors into one that says what could not be written."""
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        cause, remedy = _WRITE_FAULTS.get(error.errno, (error.strerror, _WRITE_ELSEWHERE))
        raise InputError(name, None, f"cannot write: {cause}", remedy) from None


def _descriptor(path: Path) -> int | None:
    """The open descriptor that a path such as /dev/stdout or /dev/fd/3 stands for."""
    for _ in range(_MAX_LINKS):
        if path.name.isdecimal() and path.parent.resolve() == Path("/dev/fd").resolve():
            return int(path.name)
        if not path.is_symlink():
            break
        path = path.parent / path.readlink()
    return None
