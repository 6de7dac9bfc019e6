"""What has been typed on the page, kept on disk so that it outlives the tab and the server.

Each tab writes a draft of its own, so none can write over another's.
"""

import threading
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Literal

import msgspec
from platformdirs import user_state_path

from pysupp.storage.files import atomic_write

MAX_DRAFTS = 100
"""For one grammar. The oldest go first, but one with unsaved rules never does."""


class Draft(msgspec.Struct, frozen=True, kw_only=True, rename="camel"):
    """The state of one tab."""

    format_version: Literal[1] = 1
    id: Annotated[str, msgspec.Meta(pattern=r"\A[0-9a-f-]{1,40}\Z")]
    time: float
    """When it was last changed, in milliseconds since 1970."""
    grammar: str
    is_changed: bool
    """Whether its grammar is unsaved."""
    version: str
    """The version of the file that its grammar began as."""
    text: str
    sample: str
    """The text that the server offered then. A run that offers another begins with that."""
    format: str
    pattern: str
    resolve: bool


class Drafts:
    """The drafts of one grammar, a file each, in the user's own folder for such state."""

    def __init__(self, key: str) -> None:
        self._folder = user_state_path("pysupp") / "drafts" / key
        self._writing = threading.Lock()

    def all(self) -> list[Draft]:
        """The drafts that can be read, the newest first."""
        found = filter(None, map(_read, self._folder.glob("*.json")))
        return sorted(found, key=lambda draft: -draft.time)

    def keep(self, draft: Draft) -> None:
        """Write a draft, unless its tab has already sent a later one."""
        with self._writing:
            earlier = _read(self._path(draft))
            if earlier and earlier.time > draft.time:
                return
            self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            with atomic_write(self._path(draft)) as stream:
                stream.write(msgspec.json.encode(draft))
            for old in [] if earlier else self.all()[MAX_DRAFTS:]:
                if not old.is_changed:
                    self._path(old).unlink(missing_ok=True)

    def _path(self, draft: Draft) -> Path:
        return self._folder / f"{draft.id}.json"


def _read(path: Path) -> Draft | None:
    with suppress(OSError, ValueError):
        return msgspec.json.decode(path.read_bytes(), type=Draft)
    return None
