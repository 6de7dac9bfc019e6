"""Reading and writing sentences.

Each format is one module. A reader has ``read(source)``, which yields sentences, and in place of a
faulty sentence its ``InputError``. A writer has ``write(sentence) -> bytes`` and perhaps
``HEADER`` and ``FOOTER``, or ``gather(written)`` if the file is more than its sentences in a row.
"""

import warnings
from collections.abc import Iterable, Iterator
from importlib import import_module
from types import ModuleType
from typing import BinaryIO

from pysupp.document import Sentence
from pysupp.errors import InputError, SuppWarning, unknown_name
from pysupp.formats.detection import detect
from pysupp.formats.source import Paths, Source, open_all

__all__ = ["READERS", "WRITERS", "read", "read_string", "write", "writer"]

READERS = ("tagged", "wordtag", "iob", "conllu", "treebank", "ancora", "jsonl", "words", "text")
WRITERS = (
    "tree", "brackets", "prolog", "jsonl", "iob", "conllu", "csv", "tagged", "wordtag",
    "html", "svg", "filled",
)  # fmt: skip


def read(
    paths: Paths = None, format: str | None = None, *, skip_bad: bool = False
) -> Iterator[Sentence]:
    """Stream the sentences of files and folders, or of standard input for ``-`` or no path.

    Each file's format is detected unless it is named. With ``skip_bad``, faulty sentences are
    left out and counted in one warning.
    """
    return read_sources(open_all(paths), format, skip_bad=skip_bad)


def read_string(text: str, format: str | None = None) -> Iterator[Sentence]:
    """The sentences of a string that holds what a file would."""
    if not isinstance(text, str):
        raise TypeError(f"expected text, not {type(text).__name__}; pysupp.read() reads files")
    return read_sources([Source.from_string(text)], format)


def read_sources(
    sources: Iterable[Source], format: str | None = None, *, skip_bad: bool = False
) -> Iterator[Sentence]:
    if format is not None and format not in READERS:
        raise unknown_name("input format", format, READERS)
    results = (r for source in sources for r in _module(format or detect(source)).read(source))
    return _sound_sentences(results, skip_bad)


def writer(name: str) -> ModuleType:
    """The module that writes a format."""
    if name not in WRITERS:
        raise unknown_name("output format", name, WRITERS)
    return _module(name)


def write(sentences: Iterable[Sentence], format: str, stream: BinaryIO) -> None:
    """Write sentences to a binary stream, in UTF-8."""
    write_parts(map(writer(format).write, sentences), format, stream)


def write_parts(parts: Iterable[bytes], format: str, stream: BinaryIO) -> None:
    """Write what a format's ``write`` gave for one sentence or several, as one whole file."""
    module = writer(format)
    stream.write(getattr(module, "HEADER", b""))
    stream.writelines(module.gather(parts) if hasattr(module, "gather") else parts)
    stream.write(getattr(module, "FOOTER", b""))


def _module(format: str) -> ModuleType:
    return import_module(f"{__name__}.{format}")


def _sound_sentences(
    results: Iterable[Sentence | InputError], skip_bad: bool
) -> Iterator[Sentence]:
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
