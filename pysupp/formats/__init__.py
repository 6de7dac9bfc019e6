"""Reading and writing sentences.

A format has one name: that of its module in ``reading`` and in ``writing``, and the answer that
``detection`` gives. ``common`` holds what the reader and the writer of a format must agree on.
"""

import warnings
from collections.abc import Generator, Iterable, Iterator
from importlib import import_module
from types import ModuleType
from typing import BinaryIO, cast

from pysupp.core.errors import InputError, SuppError, SuppWarning, unknown_name
from pysupp.formats.detection import detect
from pysupp.formats.reading.common.source import Results, Source, open_all
from pysupp.formats.writing import document_ends
from pysupp.language import Choice
from pysupp.language import load as load_language
from pysupp.language.streams import TextStream
from pysupp.model.document import Sentence
from pysupp.storage.inputs import Paths

__all__ = ["READERS", "WRITERS", "read", "read_string", "write", "writer"]

READERS = (
    "tagged", "wordtag", "iob", "conllu", "conll", "conll2012", "vertical", "treebank", "ancora",
    "xml", "jsonl", "json", "words", "text", "lines", "html", "markdown", "srt", "csv",
)  # fmt: skip
WRITERS = (
    "tree", "brackets", "prolog", "term", "jsonl", "iob", "conllu", "ud", "csv", "tagged",
    "wordtag", "html", "svg", "filled", "filled-all", "replaced", "marked",
)  # fmt: skip


class Reader(TextStream):
    """A stream of the sentences of some sources, each read in its own format."""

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
        if column is not None and format not in (None, "csv", "json", "vertical"):
            raise SuppError(
                f"'{format}' has no columns to choose from\n  Use csv, json or vertical."
            )
        self.language = None if language is None else load_language(language)
        results = (r for source in sources for r in self._read(source, format, column))
        self._sentences = _raise_or_skip_errors(results, skip_bad)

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
    """Stream the sentences of files and folders.

    Args:
        paths: One path or several. ``-`` or no path stands for standard input.
        format: One of ``READERS``. By default, each file's format is detected.
        skip_bad: Whether to leave out faulty sentences, and count them in one warning.
        language: The language by whose rules running text is divided. The default is that of the
            parser or tagger which is given the stream, or else Spanish.
        column: The name or number of the column that holds the texts, in a table or in JSON.
            For a vertical file, what all its columns hold, as in ``word,-,lemma,tag``.

    Returns:
        An iterator that reads each sentence as it is asked for.

    Example:
        >>> from pathlib import Path
        >>> _ = Path("news.txt").write_text("Sube el pan. Baja la luz.")
        >>> [sentence.text for sentence in read("news.txt")]
        ['Sube el pan .', 'Baja la luz .']
    """
    return Reader(open_all(paths), format, skip_bad, language, column)


def read_string(
    text: str,
    format: str | None = None,
    *,
    language: Choice | None = None,
    column: str | None = None,
) -> Iterator[Sentence]:
    """Stream the sentences of a string that holds what a file would.

    Args:
        text: The content, in any format that can be read.
        format: One of ``READERS``. By default, it is detected.
        language: The language by whose rules running text is divided, as for ``read``.
        column: The name or number of the column that holds the texts, in a table or in JSON.
            For a vertical file, what all its columns hold, as in ``word,-,lemma,tag``.

    Returns:
        An iterator over the sentences.

    Example:
        >>> (sentence,) = read_string("Eva/NP00000 canta/VMIP3S0")
        >>> [token.tag for token in sentence.tokens]
        ['NP00000', 'VMIP3S0']
    """
    if not isinstance(text, str):
        raise TypeError(f"expected text, not {type(text).__name__}; pysupp.read() reads files")
    return Reader([Source.from_string(text)], format, False, language, column)


def writer(name: str) -> ModuleType:
    r"""Return the module that writes a format.

    Args:
        name: One of ``WRITERS``.

    Returns:
        A module whose ``write(sentence)`` gives the bytes of one sentence.

    Example:
        >>> (sentence,) = read_string("Eva/NP00000 canta/VMIP3S0")
        >>> writer("wordtag").write(sentence)
        b'Eva/NP00000 canta/VMIP3S0\n'
    """
    if name not in WRITERS:
        raise unknown_name("output format", name, WRITERS)
    return import_module(f"{__name__}.writing.{name.replace('-', '_')}")


def write(sentences: Iterable[Sentence], format: str, stream: BinaryIO) -> None:
    """Write sentences as one whole file, in UTF-8.

    Args:
        sentences: A document, or any stream of sentences.
        format: One of ``WRITERS``.
        stream: A binary stream, which is left open.

    Example:
        >>> import io
        >>> stream = io.BytesIO()
        >>> write(read_string("Eva/NP00000 canta/VMIP3S0"), "iob", stream)
        >>> print(stream.getvalue().decode().strip())
        Eva NP00000 O
        canta VMIP3S0 O
    """
    sentences = document_ends.warning_if_lost(sentences, format)
    write_parts(map(writer(format).write, sentences), format, stream)


def write_parts(parts: Iterable[bytes], format: str, stream: BinaryIO) -> None:
    """Write what a format's ``write`` gave for one sentence or several, as one whole file."""
    module = writer(format)
    stream.write(getattr(module, "HEADER", b""))
    stream.writelines(module.gather(parts) if hasattr(module, "gather") else parts)
    stream.write(getattr(module, "FOOTER", b""))


def _raise_or_skip_errors(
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
