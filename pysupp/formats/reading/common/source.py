"""One input as a reader sees it: its lines, a look at their start, and the documents so far."""

import re
import warnings
from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from pathlib import PurePath
from typing import Any, Self

from pysupp.core.errors import InputError, SuppWarning
from pysupp.core.limits import MAX_RECORD_BYTES, MAX_SENTENCE_TOKENS
from pysupp.core.records import Token
from pysupp.formats.reading.common.clues import may_end_sentence
from pysupp.formats.reading.common.roles import header_roles, is_header
from pysupp.language import Language
from pysupp.model.document import Sentence
from pysupp.storage.decoding import CHUNK_BYTES, decode
from pysupp.storage.inputs import Paths, input_files

Results = Iterator[Sentence | InputError]
"""What a reader yields: each sentence, or the error that takes its place."""
Divisions = tuple[tuple[str, str], ...]

NEWDOC = re.compile(r"\s*#\s*newdoc(?:\s+(?:id\s*=)?(.*))?\s*$")
SAMPLE_LINES = 200
SAMPLE_WIDTH = 2000
MAX_TITLE_LINES = 3
OR_SKIP = "or leave such sentences out with --skip-bad."
"""The end of a remedy."""
_REMEMBERED_NAMES = 10**6


class Source:
    """A file or a string that is being read. It numbers the sentences, and places the errors."""

    def __init__(self, name: str, chunks: Iterator[bytes], *, in_folder: bool = False) -> None:
        self.name = name.encode(errors="replace").decode()
        self.in_folder = in_folder
        self.suffix = PurePath(self.name.lower().removesuffix(".gz")).suffix
        self.column: str | None = None
        """The column or the field that the user named as that of the texts."""
        self.language: Language | None = None
        """The language by whose rules running text is divided. None is the default one."""
        self.header: list[str] = []
        """The roles of the columns, once ``skip_heading`` has found a header row."""
        self.divisions: Divisions = ()
        """What the next sentence belongs to."""
        self._warned_of: set[str] = set()
        self._names: dict[str, int] = {}
        """How many documents have had each name."""
        self._batches = decode(chunks, self.name)
        self._first_lines = self._read_ahead()
        self._document, self._number = self.name, 0

    @classmethod
    def from_string(cls, text: str) -> Self:
        try:
            return cls("<string>", iter([text.encode()]))
        except UnicodeEncodeError as error:
            line = text.count("\n", 0, error.start) + 1
            remedy = "Decode the text with the encoding that it was saved in."
            raise InputError("<string>", line, "the text holds a lone surrogate", remedy) from None

    def _read_ahead(self) -> list[str]:
        """Enough lines to tell the format by, without waiting for more than one sentence."""
        lines: list[str] = []
        for batch in self._batches:
            lines += batch
            written = [line for line in lines if not line.isspace() and not NEWDOC.match(line)]
            if len(written) >= SAMPLE_LINES or len(lines) >= CHUNK_BYTES:
                break
            if written and (lines[-1].isspace() or may_end_sentence(lines[-1][-SAMPLE_WIDTH:])):
                break
        return lines

    def sample(self) -> list[str]:
        """The first lines, trimmed, from the first that is not blank."""
        first = next((i for i, line in enumerate(self._first_lines) if not line.isspace()), 0)
        lines = self._first_lines[first : first + SAMPLE_LINES]
        return [line[: 2 * SAMPLE_WIDTH].strip()[:SAMPLE_WIDTH].rstrip() for line in lines]

    def first_lines(self) -> Sequence[str]:
        """All the lines that have been read ahead."""
        return self._first_lines

    def lines(self) -> Iterator[tuple[int, str]]:
        """Each line with its number and its line end. They can be read once."""
        return enumerate(chain(self._first_lines, chain.from_iterable(self._batches)), 1)

    def read_further(self, is_enough: Callable[[str], object]) -> None:
        """Read ahead until the text so far is enough, or too much to hold."""
        text = "".join(self._first_lines)
        while len(text) < MAX_RECORD_BYTES and not is_enough(text):
            wanted = 2 * len(text)
            for batch in self._batches:
                self._first_lines += batch
                text += "".join(batch)
                if len(text) > wanted:
                    break
            else:
                return

    def skip_heading(self, is_title: Callable[[str, bool], bool]) -> None:
        """Blank out a title and a row of column names, if data follows them.

        ``is_title`` is also told whether the line stands apart from what follows.
        """
        heading: list[int] = []
        for index, whole in enumerate(self._first_lines):
            line = whole[:SAMPLE_WIDTH]
            if line.isspace() or line.lstrip().startswith("#"):
                continue
            after = self._first_lines[index + 1] if index + 1 < len(self._first_lines) else ""
            if not is_header(line) and not is_title(line, after.isspace() or is_header(after)):
                break
            heading.append(index)
            if is_header(line):
                break
            if len(heading) > MAX_TITLE_LINES + 1:
                return
        else:
            return
        for index in heading:
            line, self._first_lines[index] = self._first_lines[index], "\n"
            if names := header_roles(line):
                self.header = names
            else:
                self.warn(index + 1, f"skipped the title {quoted(line)}")

    def take_newdoc(self, line: str) -> bool:
        """Begin a document if this is a ``# newdoc`` line, and tell whether it is."""
        if found := NEWDOC.match(line):
            self.begin_document((found[1] or "").strip())
        return bool(found)

    def begin_document(self, name: str = "") -> None:
        self._document, self._number = name or self.name, 0

    def sentence(self, tokens: Sequence[Token], line: int, **fields: Any) -> Sentence | InputError:
        """The next sentence of the current document."""
        if len(tokens) > MAX_SENTENCE_TOKENS:
            return self.too_long(line)
        if self._number == 0:
            self._document = self._distinct(self._document, line)
        self._number += 1
        fields.setdefault("divisions", self.divisions)
        return Sentence(tuple(tokens), self._document, self._number - 1, self.name, line, **fields)

    def _distinct(self, name: str, line: int) -> str:
        """A document's name, with a number after it if an earlier one in the file has had it."""
        count = self._names.get(name, 0) + 1
        if count > 1 or len(self._names) < _REMEMBERED_NAMES:
            self._names[name] = count
        if count == 1:
            return name
        if name != self.name:
            self._warn_once(
                line, "repeated", f"the id {quoted(name)} is repeated, so it gets #{count}"
            )
        return f"{name}#{count}"

    def error(self, line: int | None, cause: str, remedy: str) -> InputError:
        return InputError(self.name, line, cause, remedy)

    def warn(self, line: int | None, message: str) -> None:
        place = f"{self.name}:{line}" if line else self.name
        warnings.warn(f"{place}: warning: {message}", SuppWarning, stacklevel=3)

    def leave_out(self, line: int, what: str, example: str) -> None:
        """Warn that some kind of text is not read, the first time that the file has it."""
        self._warn_once(line, what, f"left out {what}, such as {quoted(example)}")

    def _warn_once(self, line: int, kind: str, message: str) -> None:
        if kind not in self._warned_of:
            self._warned_of.add(kind)
            self.warn(line, message)

    def too_long(self, line: int) -> InputError:
        return self.error(line, *sentence_too_long().args)


class BadLine(Exception):
    """The cause and the remedy of a fault, from code that does not know the line's number."""


def sentence_too_long() -> BadLine:
    cause = f"the sentence is longer than the limit of {MAX_SENTENCE_TOKENS:,} tokens"
    return BadLine(cause, "Divide it into sentences.")


def quoted(text: str) -> str:
    """A piece of the input, short and safe enough for a message."""
    text = " ".join(text[:200].split())
    return repr(text if len(text) <= 60 else text[:60] + "…")


def open_all(paths: Paths) -> Iterator[Source]:
    """A source for each file in turn."""
    for file in input_files(paths):
        yield Source(file.name, file.chunks, in_folder=file.in_folder)
