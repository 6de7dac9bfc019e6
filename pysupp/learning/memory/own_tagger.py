"""A tagger that travels inside a chunker's model, so that the one file parses untagged text."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory

from pysupp import tagging
from pysupp.model.document import Sentence
from pysupp.model.stages import Tagger
from pysupp.storage.files import StrPath


@dataclass(frozen=True)
class OwnTagger:
    """A tagger kept as the bytes of its model file."""

    content: bytes = field(repr=False)
    """The tagger's model file, which has a format version of its own."""

    @classmethod
    def read(cls, path: StrPath) -> "OwnTagger":
        tagging.load(path)  # So that a fault is told under the name that the user gave.
        return cls(Path(path).read_bytes())

    @classmethod
    def train(cls, sentences: Iterable[Sentence]) -> "OwnTagger":
        with _scratch_file() as path:
            tagging.train(sentences, path)
            return cls(path.read_bytes())

    def __reduce__(self) -> tuple[object, ...]:
        return OwnTagger, (self.content,)

    def retag(self, sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        """The sentences with this tagger's tags, whatever they had."""
        return self._tagger.tag(map(tagging.untagged, sentences))

    @cached_property
    def _tagger(self) -> Tagger:
        with _scratch_file() as path:
            path.write_bytes(self.content)
            return tagging.load(path)


@contextmanager
def _scratch_file() -> Iterator[Path]:
    with TemporaryDirectory(prefix="pysupp-") as folder:
        yield Path(folder, "tagger-of-the-chunker")
