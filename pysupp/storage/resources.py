"""Finding and reading the small text files that users write, such as grammars and tagsets."""

import codecs
import os
import re
import unicodedata
import warnings
from pathlib import Path

from pysupp.core.errors import InputError, SuppError, SuppWarning
from pysupp.storage.files import StrPath, before_reading

MANIFEST = "language.toml"
"""The file that makes a folder a language's."""

_KINDS = {".sug": "grammar", ".toml": "tagset"}
_PLACES = {".sug": ("*.sug", "*/*.sug"), ".toml": ("tagsets/*.toml",)}
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
# Windows-1252 spells these by chance too seldom to matter. Other letters count only in a row.
_PLAINLY_UTF8 = re.compile("[\xa0-\u017f\u2010-\u2044\ufeff]|[^\0-\x7f\udc80-\udcff]{2}")
_withheld: set[Path] = set()


def data_folder(name: str) -> Path:
    """``grammars`` or ``prolog``: inside the package once it is installed, and else beside it."""
    package = Path(__file__).parents[1]
    return package / name if (package / name).is_dir() else package.parent / name


def shipped(suffix: str) -> dict[str, Path]:
    """The grammars or the tagset interfaces that come with the package, by name."""
    paths = (path for place in _PLACES[suffix] for path in data_folder("grammars").glob(place))
    return dict(sorted((path.stem, path) for path in paths))


def is_file(path: StrPath) -> bool:
    """Unlike ``Path.is_file``, it takes any string, however long."""
    return os.path.isfile(path)  # noqa: PTH113


def locate(name: StrPath, suffix: str, beside: Path | None = None) -> Path:
    """A shipped file by its name, or else a file by its path, with or without its suffix."""
    known = shipped(suffix)
    if isinstance(name, str) and name in known:
        return known[name]
    given = (beside.parent if beside else Path()) / name
    for path in (given, Path(f"{given}{suffix}")):
        if os.path.exists(path) and not path.is_dir():  # noqa: PTH110 (it takes any string)
            return named_in(beside, path) if beside else path
    raise SuppError(
        f"there is no {_KINDS[suffix]} '{name}'\n"
        f"  Give the path of a {suffix} file, or choose from: {', '.join(known)}."
    )


def named_in(file: Path, named: Path) -> Path:
    """Return a path that a file names, with a warning if it leads out of that file's language.

    A language's folder may come from a stranger, so no message may quote what it reaches for.
    """
    source, target = file.resolve(), named.resolve()
    folder = next((x for x in source.parents if is_file(x / MANIFEST)), None)
    allowed = (folder, data_folder("grammars").resolve())
    if source in _withheld:
        _withheld.add(target)
    elif folder and not any(x in target.parents for x in allowed):
        _withheld.add(target)
        message = f"{file}: warning: this language's folder reaches outside itself, to {target}"
        warnings.warn(f"{message}\n  Copy that file into the folder.", SuppWarning, stacklevel=2)
    return named


def is_withheld(path: Path) -> bool:
    """Whether a language's folder has reached outside itself for this file."""
    return bool(_withheld) and path.resolve() in _withheld


def read_text(path: Path) -> str:
    """The file's text, whether an editor saved it as UTF-8, UTF-16 or Windows-1252."""
    before_reading(path)
    try:
        data = path.read_bytes()
    except OSError as error:
        remedy = "Check the path and its permissions."
        raise InputError(str(path), None, f"cannot read: {error.strerror}", remedy) from None
    is_wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = data.decode("utf-16" if is_wide else "utf-8-sig")
    except UnicodeDecodeError:
        _refuse_mixed_encodings(path, data)
        text = data.decode("cp1252", errors="replace")
    if "\0" in text:
        raise InputError(str(path), None, "this is not a text file", "Save it as UTF-8 text.")
    return unicodedata.normalize("NFC", text.replace("\r\n", "\n").replace("\r", "\n"))


def _refuse_mixed_encodings(path: Path, data: bytes) -> None:
    """Read as Windows-1252, the words that are in UTF-8 would match nothing."""
    text = data.decode(errors="surrogateescape")
    if (stray := _STRAY_BYTE.search(text)) and _PLAINLY_UTF8.search(text):
        line = len((text[: stray.start()] + ".").encode().splitlines())
        cause = f"the byte 0x{ord(stray[0]) & 0xFF:02X} is not UTF-8, as the rest of the file is"
        raise InputError(str(path), line, cause, "Type that character again, and save as UTF-8.")
