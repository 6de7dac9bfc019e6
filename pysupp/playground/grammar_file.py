"""The one file that the playground may write."""

import threading
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from pysupp.core.errors import SuppError
from pysupp.parsing.grammar_files import locate_grammar
from pysupp.storage import resources
from pysupp.storage.files import atomic_write

STARTER = """\
% ^ marks the head, ~ a word that agrees with it, and << >> an option.
sentence ++> <# np, [_] #>*.

%+ Vimos [la casa roja] .
%- Vimos [la/DA0FS0 coche/NCMS000] .
np ++> <<~determiner>>, ^noun, ~adjective*.
"""


class ChangedElsewhere(SuppError):
    """The file is no longer what the page loaded."""


class GrammarFile:
    """The grammar's file, which is saved only if it has not changed since the page read it."""

    def __init__(self, name: str) -> None:
        is_new = name.endswith(".sug") and not Path(name).exists() and Path(name).parent.is_dir()
        self.path = (Path(name) if is_new else locate_grammar(name)).absolute()
        self.is_shipped = name in resources.shipped(".sug")
        self._saving = threading.Lock()

    def read(self) -> tuple[str, str]:
        """The file's text, or ``STARTER`` for a new one, and the version to give to ``save``."""
        version = self._version()  # Taken first, so that a change in between is a conflict.
        return resources.read_text(self.path) if version else STARTER, version

    def save(self, text: str, version: str) -> str:
        """Write the text if the file is still at ``version``, and return its new version."""
        if self.is_shipped:
            raise SuppError(
                f"{self.path.name} comes with pysupp\n  Download it, and serve your copy."
            )
        with self._saving, atomic_write(self.path) as stream:
            line_end = "\r\n" if b"\r\n" in (self._content() or b"") else "\n"
            content = text.replace("\n", line_end).encode()
            stream.write(content)
            if self._version() != version:  # As late as can be.
                raise ChangedElsewhere(
                    f"{self.path.name} has been changed elsewhere, so it was not saved."
                )
        return sha256(content).hexdigest()

    def _version(self) -> str:
        content = self._content()
        return "" if content is None else sha256(content).hexdigest()

    def _content(self) -> bytes | None:
        with suppress(FileNotFoundError):
            return self.path.read_bytes()
        return None
