"""Writing a file so that it is either complete or as it was."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from pysupp.errors import InputError

StrPath = str | os.PathLike[str]


@contextmanager
def atomic_write(path: StrPath) -> Iterator[BinaryIO]:
    """Open a file that takes the place of ``path`` only if the block ends without an error."""
    given = Path(path)
    if given.is_dir():
        raise InputError(str(path), None, "this is a folder", "Name a file to write.")
    if given.exists() and not given.is_file():  # A pipe or a device cannot be replaced.
        with given.open("wb") as stream:
            yield stream
        return
    target = given.resolve()
    draft = target.with_name(f".{target.name}.{os.urandom(4).hex()}.tmp")
    try:
        stream = draft.open("xb")
    except OSError as error:
        remedy = "Name a file in a folder that exists and that you may write to."
        raise InputError(str(path), None, f"cannot write: {error.strerror}", remedy) from None
    try:
        with stream:
            yield stream
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
