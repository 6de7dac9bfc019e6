"""The grammar's own file: the only one of the user's that the playground may write."""

import os
import threading
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from pysupp import language as languages
from pysupp.core.errors import SuppError
from pysupp.parsing.assembly import interface_of
from pysupp.parsing.grammar_files import language_of, locate_grammar
from pysupp.storage import resources
from pysupp.storage.files import atomic_write
from pysupp.workbench.bench import GrammarOptions

_STARTER = """\
% ^ marks the head, ~ a word that agrees with it, and << >> an option.
{declaration}sentence ++> <# np, [_] #>*.

{rule}
"""
_PLAIN_RULE = "np ++> <<determiner>>, ^noun."
_RULES = {
    "es": """\
%+ Vimos [la casa roja] .
%- Vimos [la coche] .
np ++> <<~determiner>>, ^noun, ~adjective*.""",
    "en": """\
%+ We saw [the red house] .
%- We saw [the house red] .
np ++> <<determiner>>, adjective*, ^noun.""",
}


class ChangedElsewhere(SuppError):
    """The file is no longer what the page loaded."""


class GrammarFile:
    """The grammar's file, which is saved only if it has not changed since the page read it."""

    def __init__(self, name: str, settings: GrammarOptions | None = None) -> None:
        is_new = name.endswith(".sug") and not Path(name).exists() and Path(name).parent.is_dir()
        self.path = (Path(name) if is_new else locate_grammar(name)).absolute()
        self.is_shipped = name in resources.shipped(".sug")
        self._settings, self._saving = settings or {}, threading.Lock()

    @property
    def key(self) -> str:
        """A name for the file that is the same in every run, and is no other file's."""
        return sha256(os.fsencode(self.path.resolve())).hexdigest()[:16]

    def read(self) -> tuple[str, str]:
        """The file's text, or a starter for a new one, and the version to give to ``save``."""
        version = self._version()  # Taken first, so that a change in between is a conflict.
        return resources.read_text(self.path) if version else self._starter(), version

    def save(self, text: str, version: str) -> str:
        """Write the text if the file is gone or still at ``version``. Return its new version."""
        if self.is_shipped:
            raise SuppError(
                f"{self.path.name} comes with pysupp\n  Download it, and serve your copy."
            )
        self.path.parent.mkdir(parents=True, exist_ok=True)
        with self._saving, atomic_write(self.path) as stream:
            line_end = "\r\n" if b"\r\n" in (self._content() or b"") else "\n"
            content = text.replace("\n", line_end).encode()
            stream.write(content)
            if self._version() not in (version, ""):  # As late as can be.
                raise ChangedElsewhere(
                    f"{self.path.name} has been changed elsewhere, so it was not saved."
                )
        return sha256(content).hexdigest()

    def _starter(self) -> str:
        """A small grammar, with examples if they have been written for its language."""
        chosen, tagset = self._settings.get("language"), self._settings.get("tagset")
        language = languages.load(
            chosen or languages.of_folder(self.path.parent) or language_of(interface_of(tagset))
        )
        is_shipped = language is languages.shipped().get(language.name)
        return _STARTER.format(
            declaration=f":- language({language.name}).\n" if is_shipped else "",
            rule=_RULES.get(language.name, _PLAIN_RULE),
        )

    def _version(self) -> str:
        content = self._content()
        return "" if content is None else sha256(content).hexdigest()

    def _content(self) -> bytes | None:
        with suppress(FileNotFoundError):
            return self.path.read_bytes()
        return None
