"""The one container for stored models.

A model file is a ZIP archive, so ``unzip`` shows what it holds: a manifest with the model's kind
and the version of its format, then members that are JSON or NumPy's ``.npy``, never a pickle.
The archive's comment is a checksum of all that precedes it. Equal members give equal bytes.
"""

import io
import os
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import msgspec

from pysupp.core.errors import InputError
from pysupp.storage.files import StrPath, atomic_write, before_reading

if TYPE_CHECKING:
    from numpy.typing import NDArray

T = TypeVar("T")

TAGGER = {"tagger": 2}
"""The kind and newest version of a tagger's file, which the tokenizer reads too."""

_MANIFEST = "pysupp-model"
_FIRST_NAME_AT = 30  # Where a ZIP archive spells the name of its first member.
_CHECKSUM_SIZE = 8
_HARMLESS_BYTES = 64 * 2**20
_MOST_COMPRESSION = 100
"""No model above the harmless size shrinks so much. Those that ship shrink about five times."""


class _Manifest(msgspec.Struct):
    """The first member of every model file."""

    kind: str
    version: int


@dataclass(frozen=True)
class ModelFile:
    """A checked model file. Each member is unpacked only when it is asked for."""

    path: str
    kind: str
    version: int
    _content: bytes = field(repr=False)

    def data(self, name: str, shape: type[T]) -> T:
        """A JSON member, as the type ``shape``: a container, a dataclass or a Struct."""
        with _reporting_damage(self.path):
            return msgspec.json.decode(_unpack(self._content, f"{name}.json"), type=shape)

    def array(self, name: str, *shape: int | None, kinds: str = "iuf") -> "NDArray[Any]":
        """An array member.

        If a ``shape`` is given, it must have that, in which None is any length. ``kinds`` are
        NumPy's letters for the types of number that will do.
        """
        from numpy.lib.format import read_array

        with _reporting_damage(self.path):
            stream = io.BytesIO(_unpack(self._content, f"{name}.npy"))
            try:
                found: NDArray[Any] = read_array(stream, allow_pickle=False)
            except MemoryError:
                raise ValueError(f"{name}.npy claims to be larger than it is") from None
        fits = found.ndim == len(shape) and all(
            wanted in (None, length) for wanted, length in zip(shape, found.shape, strict=True)
        )
        self.require((fits or not shape) and found.dtype.kind in kinds, name)
        return found

    def require(self, is_sound: object, member: str) -> None:
        """Refuse the model unless a member is as the others say that it must be."""
        if not is_sound:
            raise _damaged(self.path, f"its member '{member}' does not fit the rest")


def write_model(path: StrPath, kind: str, version: int, members: Mapping[str, object]) -> None:
    """Store named members, each a NumPy array or anything that msgspec can write as JSON.

    A dictionary keeps its order. Sort a set first, for its order changes from run to run.
    """
    packed = dict(_pack(name, member) for name, member in members.items())
    packed = {_MANIFEST: msgspec.json.encode(_Manifest(kind, version)), **packed}
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.comment = bytes(_CHECKSUM_SIZE)
        for name, content in packed.items():
            entry = zipfile.ZipInfo(name)  # Its date is a constant.
            entry.create_system, entry.external_attr = 3, 0o644 << 16  # Unix, on any system.
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    body = buffer.getvalue()[:-_CHECKSUM_SIZE]
    with atomic_write(path) as stream:
        stream.write(body + _checksum(body))


def read_model(path: StrPath, versions: Mapping[str, int]) -> ModelFile:
    """Open a model. ``versions`` gives each kind that will do, with its newest known version."""
    model = _open(path)
    if model.kind not in versions:
        cause = f"this is a model of the kind '{model.kind}'"
        remedy = f"Name a model of the kind {' or '.join(map(repr, versions))}."
        raise InputError(model.path, None, cause, remedy)
    if model.version > versions[model.kind]:
        cause = (
            f"the model's format is version {model.version}, "
            f"and this pysupp reads up to version {versions[model.kind]}"
        )
        raise InputError(model.path, None, cause, "Upgrade pysupp, or train the model again.")
    return model


def kind_of(path: StrPath) -> str | None:
    """The kind of a model file, or None for anything else. A damaged model is an error."""
    if not Path(path).is_file():
        return None
    with Path(path).open("rb") as stream:
        start = stream.read(_FIRST_NAME_AT + len(_MANIFEST))
    return _open(path).kind if _starts_as_model(start) else None


def _open(path: StrPath) -> ModelFile:
    name = os.fspath(path)
    remedy = "Name a file that `supp train` wrote."
    before_reading(path)
    try:
        content = Path(path).read_bytes()
    except OSError as error:
        raise InputError(name, None, f"cannot read the model: {error.strerror}", remedy) from None
    if not _starts_as_model(content):
        raise InputError(name, None, "this is not a pysupp model", remedy)
    with _reporting_damage(name):
        if _checksum(content[:-_CHECKSUM_SIZE]) != content[-_CHECKSUM_SIZE:]:
            raise ValueError("its checksum is wrong")
        _check_size(content)
        manifest = msgspec.json.decode(_unpack(content, _MANIFEST), type=_Manifest)
    return ModelFile(name, manifest.kind, manifest.version, content)


def _check_size(content: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        members = archive.infolist()
    if any(x.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for x in members):
        raise ValueError("it is compressed by an unknown method")
    size = sum(member.file_size for member in members)
    if size > max(_HARMLESS_BYTES, _MOST_COMPRESSION * len(content)):
        raise ValueError(f"its {len(content):,} bytes would unpack to {size:,}")


def _starts_as_model(content: bytes) -> bool:
    return content.startswith(b"PK") and content.startswith(_MANIFEST.encode(), _FIRST_NAME_AT)


def _checksum(body: bytes) -> bytes:
    return b"%08x" % zlib.crc32(body)


def _pack(name: str, member: object) -> tuple[str, bytes]:
    if not hasattr(member, "__array__"):
        return f"{name}.json", msgspec.json.encode(member)
    import numpy as np

    stream = io.BytesIO()
    np.save(stream, np.asarray(member, order="C"), allow_pickle=False)
    return f"{name}.npy", stream.getvalue()


def _unpack(content: bytes, name: str) -> bytes:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if name not in archive.namelist():
            raise ValueError(f"it lacks {name}")
        with archive.open(name) as member:  # No more than it declares, which has been checked.
            return member.read(archive.getinfo(name).file_size)


@contextmanager
def _reporting_damage(path: str) -> Iterator[None]:
    try:
        yield
    except (ValueError, EOFError, zipfile.BadZipFile, zlib.error, msgspec.DecodeError) as error:
        raise _damaged(path, error) from None


def _damaged(path: str, cause: object) -> InputError:
    remedy = "Copy it again, or train it again."
    return InputError(path, None, f"the model is damaged: {cause}", remedy)
