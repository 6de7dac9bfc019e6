"""Noticing a change in any file that a grammar has read.

Python reports each attempt to open a file. So this sees the word lists, the included grammars, the
tagset and the language's files alike, even those that are missing or that made the grammar fail.
"""

import sys
import time
from pathlib import Path

_FOUND_BY_NAME = (".sug", ".toml", ".model")
"""These are opened only if they exist, so the folders are watched for their coming."""
_CODE = (".py", ".pyc")


class Watcher:
    """Watches all that this process reads from now on. It can never be removed."""

    def __init__(self, folder: Path) -> None:
        self.last_change = 0.0
        self._stamps: dict[Path, object] = {folder: _stamp(folder)}
        sys.addaudithook(self._note)

    def notices_change(self) -> bool:
        """Whether a file has changed since it was read, or since the last call."""
        stamps = {path: _stamp(path) for path in list(self._stamps)}
        if stamps == self._stamps:
            return False
        self._stamps |= stamps
        self.last_change = time.time()
        return True

    def _note(self, event: str, arguments: tuple[object, ...]) -> None:
        if event != "open":
            return
        name, mode, _ = arguments
        if isinstance(name, str | Path) and mode == "r" and not str(name).endswith(_CODE):
            path = Path(name).absolute()
            for each in (path, path.parent) if path.suffix in _FOUND_BY_NAME else (path,):
                self._stamps.setdefault(each, _stamp(each))


def _stamp(path: Path) -> object:
    """Something that changes with a file's content, or with the names that a folder has."""
    try:
        if path.is_dir():
            return {x.name for x in path.iterdir() if x.suffix in _FOUND_BY_NAME}
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino
