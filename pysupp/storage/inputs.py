"""The files behind what a user names as input: paths, folders and standard input."""

import os
import re
import select
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import partial
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from pysupp.core.errors import InputError, SuppWarning
from pysupp.storage.decoding import CHUNK_BYTES, decode
from pysupp.storage.files import StrPath, before_reading, outputs

Paths = StrPath | Iterable[StrPath] | None

STDIN = "<stdin>"

_NOT_CORPUS = re.compile(r"\.|(readme|licen[cs]e|copying|copyright|thumbs\.db|__macosx)\b", re.I)
_SETTINGS_OF_BRAT = ("annotation.conf", "visual.conf", "tools.conf", "kb_shortcuts.conf")


class InputFile(NamedTuple):
    """One input: its name, its bytes as they arrive, and whether it was found in a folder."""

    name: str
    chunks: Iterator[bytes]
    in_folder: bool = False

    def lines(self) -> Iterator[tuple[int, str]]:
        """Each line with its number and its line end."""
        return enumerate(chain.from_iterable(decode(self.chunks, self.name)), 1)


def input_files(paths: Paths) -> Iterator[InputFile]:
    """Each file in turn. One that is missing, or is the output, is reported before any is read."""
    given = [paths] if isinstance(paths, str | os.PathLike) else list(paths or ())
    names = [os.fspath(path) for path in given] or ["-"]
    for name, in_folder in list(chain.from_iterable(map(_listed, names))):
        if name == "-" and not in_folder:
            yield InputFile(STDIN, _standard_input())
        else:
            yield InputFile(name, _chunks(Path(name)), in_folder)


def _listed(name: str) -> Iterator[tuple[str, bool]]:
    """The files that a name stands for, and whether they were found in a folder."""
    if name == "-":
        with suppress(AttributeError, OSError, ValueError):  # A program may have replaced it.
            before_reading(sys.stdin.fileno(), "standard input")
        yield name, False
    elif not os.path.exists(name):  # noqa: PTH110 (it takes any string)
        raise InputError(name, None, "there is no such file or folder", "Check the path.")
    elif not Path(name).is_dir():
        before_reading(name)
        yield name, False
    else:
        for file in corpus_files(Path(name), frozenset()):
            before_reading(file, f"a file of the folder {name}")
            yield str(file), True
        _warn_of_output_in(Path(name))


def _warn_of_output_in(folder: Path) -> None:
    for output in outputs:
        if output.path and output.path.is_relative_to(folder.resolve()):
            steps = output.path.relative_to(folder.resolve()).parts
            if not any(map(_NOT_CORPUS.match, steps)):
                message = (
                    f"{output.name} lies in the input folder {folder}, so later runs will take it"
                    " for an input\n  Move it elsewhere."
                )
                warnings.warn(message, SuppWarning, stacklevel=2)


def _standard_input() -> Iterator[bytes]:
    if sys.stdin is None:
        raise InputError(STDIN, None, "standard input is closed", "Name a file.")
    return iter(partial(sys.stdin.buffer.read1, CHUNK_BYTES), b"")  # type: ignore[union-attr]


def standard_input_is_idle() -> bool:
    """Whether reading standard input now would have to wait."""
    try:
        if sys.platform == "win32":  # There, select takes only sockets.
            import _winapi
            import msvcrt

            if sys.stdin.isatty():
                return True
            waiting_bytes, *_ = _winapi.PeekNamedPipe(msvcrt.get_osfhandle(sys.stdin.fileno()))
            return not waiting_bytes
        return not select.select([sys.stdin], [], [], 0)[0]
    except (OSError, ValueError, TypeError):  # A file or a replaced stream cannot be asked.
        return False


def corpus_files(folder: Path, above: frozenset[Path]) -> Iterator[Path]:
    """A folder's files in order, without hidden ones and notices. ``above`` holds its parents."""
    if folder.resolve() in above:  # A link that leads back up.
        return
    for path in sorted(folder.iterdir()):
        if _NOT_CORPUS.match(path.name) or _is_of_brat(path):
            continue
        if path.is_dir():
            yield from corpus_files(path, above | {folder.resolve()})
        elif path.is_file():
            yield path


def _is_of_brat(path: Path) -> bool:
    """Whether brat keeps this file beside a text: its annotations, or the tool's settings."""
    is_standoff = path.suffix in (".ann", ".a1", ".a2") and path.with_suffix(".txt").is_file()
    return is_standoff or path.name in _SETTINGS_OF_BRAT


def _chunks(path: Path) -> Iterator[bytes]:
    try:
        with path.open("rb", buffering=0) as stream:
            yield from iter(partial(stream.read, CHUNK_BYTES), b"")
    except OSError as error:
        remedy = "Check the file and its permissions."
        raise InputError(str(path), None, f"cannot read: {error.strerror}", remedy) from None
