"""Reading and writing sentences.

A format has one name, which is that of its module in ``reading`` and in ``writing``, and the answer
of ``detection``.
"""

import warnings
from collections.abc import Generator, Iterable, Iterator
from importlib import import_module
from types import ModuleType
from typing import BinaryIO, cast

from pysupp.core.errors import InputError, SuppError, SuppWarning, unknown_name
from pysupp.formats.detection import detect
from pysupp.formats.reading.common.source import Results, Source, open_all
from pysupp.language import Choice
from pysupp.language import load as load_language
from pysupp.language.streams import TextStream
from pysupp.model.document import Sentence
from pysupp.storage.inputs import Paths

__all__ = ["READERS", "WRITERS", "read", "read_string", "write", "writer"]

READERS = (
    "tagged", "wordtag", "iob", "conllu", "conll", "vertical", "treebank", "ancora", "xml",
    "jsonl", "json", "words", "text", "lines", "html", "markdown", "srt", "csv",
)  # fmt: skip
WRITERS = (
    "tree", "brackets", "prolog", "jsonl", "iob", "conllu", "csv", "tagged", "wordtag",
    "html", "svg", "filled",
)  # fmt: skip


class Reader(TextStream):
    """The sentences of some sources."""

    def __init__(
        self,
        sources: Iterable[Source],
        format: str | None,
        skip_bad: bool,
        language: Choice | None,
        column: str | None = None,
    ) -> None:
        if format is not None and format not in READERS:
            raise unknown_name("input format", format, READERS)
        if column is not None and format not in (None, "csv", "json"):
            raise SuppError(f"'{format}' has no columns to choose from\n  Use csv or json.")
        self.language = None if language is None else load_language(language)
        results = (r for source in sources for r in self._read(source, format, column))
        self._sentences = _sound_sentences(results, skip_bad)

    def __next__(self) -> Sentence:
        return next(self._sentences)

    def close(self) -> None:
        self._sentences.close()

    def _read(self, source: Source, format: str | None, column: str | None) -> Results:
        source.column, source.language = column, self.language
        module = import_module(f"{__name__}.reading.{format or detect(source)}")
        return cast("Results", module.read(source))


def read(
    paths: Paths = None,
    format: str | None = None,
    *,
    skip_bad: bool = False,
    language: Choice | None = None,
    column: str | None = None,
) -> Iterator[Sentence]:
    """Stream the sentences of files and folders, or of standard input for ``-`` or no path.

    Each file's format is detected unless it is named. With ``skip_bad``, faulty sentences are
    left out and counted in one warning. Running text is divided by the rules of ``language``. The
    default is that of the parser or tagger which is given the stream, or else Spanish. In a table
    or in JSON, ``column`` names the texts.
    """
    return Reader(open_all(paths), format, skip_bad, language, column)


def read_string(
    text: str,
    format: str | None = None,
    *,
    language: Choice | None = None,
    column: str | None = None,
) -> Iterator[Sentence]:
    """The sentences of a string that holds what a file would."""
    if not isinstance(text, str):
        raise TypeError(f"expected text, not {type(text).__name__}; pysupp.read() reads files")
    return Reader([Source.from_string(text)], format, False, language, column)


def writer(name: str) -> ModuleType:
    """The module that writes a format."""
    if name not in WRITERS:
        raise unknown_name("output format", name, WRITERS)
    return import_module(f"{__name__}.writing.{name}")


def write(sentences: Iterable[Sentence], format: str, stream: BinaryIO) -> None:
    """Write sentences to a binary stream, in UTF-8."""
    write_parts(map(writer(format).write, sentences), format, stream)


def write_parts(parts: Iterable[bytes], format: str, stream: BinaryIO) -> None:
    """Write what a format's ``write`` gave for one sentence or several, as one whole file."""
    module = writer(format)
    stream.write(getattr(module, "HEADER", b""))
    stream.writelines(module.gather(parts) if hasattr(module, "gather") else parts)
    stream.write(getattr(module, "FOOTER", b""))


def _sound_sentences(
    results: Iterable[Sentence | InputError], skip_bad: bool
) -> Generator[Sentence]:
    first, skipped = None, 0
    for result in results:
        if isinstance(result, Sentence):
            yield result
        elif skip_bad:
            first, skipped = first or result, skipped + 1
        else:
            raise result
    if first:
        what = "1 bad sentence," if skipped == 1 else f"{skipped} bad sentences, the first"
        message = f"skipped {what} at {first.file}:{first.line}: {first.cause}"
        warnings.warn(message, SuppWarning, stacklevel=2)
