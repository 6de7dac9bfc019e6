"""The TOML files that linguists edit, with errors that name a line."""

import re
import tomllib
from pathlib import Path
from typing import Any, TypeVar

import msgspec

from pysupp.core.errors import InputError
from pysupp.storage.resources import is_withheld, read_text
from sug.problems import WITHHELD, suggest
from sug.text import fold

T = TypeVar("T")

_UNKNOWN_KEY = re.compile(r"Object contains unknown field `(.*?)`")
_TOML_TYPES = {"object": "a table", "array": "a list", "str": "text in quotes", "int": "a number"}


class WordList(frozenset[str]):
    """Words in lower case. A file lists them, or parts them by spaces in one string."""


class ExactWordList(frozenset[str]):
    """Words whose letter case counts. A file gives them as it does a ``WordList``."""


class TomlFile:
    """A parsed file whose ``format`` has been checked. ``data`` holds its other keys."""

    def __init__(self, path: Path, newest: int, hint: str = "Mend that line.") -> None:
        self.path, self._text = path, read_text(path)
        try:
            self.data: dict[str, Any] = tomllib.loads(self._text)
        except (tomllib.TOMLDecodeError, RecursionError) as error:
            cause, _, place = str(error).partition(" (at ")
            line = int(number[0]) if (number := re.search(r"\d+", place)) else None
            raise self._fault(line, f"not valid TOML: {cause}", hint) from None
        self.version = version = self.data.pop("format", newest)
        if isinstance(version, str) and version.isdigit():
            remedy = f"Drop the quotes: format = {version}"
            raise self.error("format", "the format is a number, not text", remedy)
        if version not in range(1, newest + 1):
            cause = f"this file is in format {version!r}, and {newest} is the newest known"
            raise self.error("format", cause, "Upgrade pysupp.")

    def read_as(self, shape: type[T]) -> T:
        """The data as a Struct. A misspelt key is an error, lest its list be left out unnoticed."""
        try:
            return msgspec.convert(self.data, shape, dec_hook=_word_list)
        except msgspec.ValidationError as error:
            cause, _, place = str(error).partition(" - at ")
            if unknown := _UNKNOWN_KEY.match(cause):
                known = _keys(msgspec.inspect.type_info(shape))
                remedy = suggest(unknown[1], known, "Remove it, or move it to its own section.")
                raise self.error(unknown[1], f"'{unknown[1]}' means nothing here", remedy) from None
            if culprit := re.search("'(.+)'", cause):  # A Struct's own check quotes what it blames.
                raise self.error(culprit[1], cause, "Mend it, or remove it.") from None
            path = re.findall(r"\.(\w+)", place)
            key = path[-1] if path else ""
            cause = re.sub(r"`(\w+)`", lambda name: _TOML_TYPES.get(name[1], name[0]), cause)
            cause = cause[0].lower() + cause[1:]
            remedy = "Write it as the file of a shipped language does."
            raise self.error(key, f"{key}: {cause}" if key else cause, remedy) from None

    def error(self, key: str, cause: str, remedy: str) -> InputError:
        """An error at the line that sets ``key``, or else at the first that holds it."""
        sets = rf"""^[ \t\["']*{re.escape(key)}["']?\s*[=\]]"""
        found = re.search(sets, self._text, re.MULTILINE)
        at = found.start() if found else self._text.find(key)
        line = self._text.count("\n", 0, at) + 1 if key and at >= 0 else None
        return self._fault(line, cause, remedy)

    def _fault(self, line: int | None, cause: str, remedy: str) -> InputError:
        cause, remedy = WITHHELD if is_withheld(self.path) else (cause, remedy)
        return InputError(str(self.path), line, cause, remedy)


def _word_list(kind: type[WordList | ExactWordList], written: object) -> WordList | ExactWordList:
    words = written.split() if isinstance(written, str) else written
    if not isinstance(words, list | frozenset) or not all(isinstance(w, str) for w in words):
        raise TypeError("Expected words in quotes, with spaces between them")
    return kind(map(fold, words) if kind is WordList else words)


def _keys(shape: msgspec.inspect.Type) -> list[str]:
    """The keys of a Struct, with those of the Structs within it."""
    if isinstance(shape, msgspec.inspect.CollectionType):
        return _keys(shape.item_type)
    fields = shape.fields if isinstance(shape, msgspec.inspect.StructType) else ()
    return [key for field in fields for key in (field.encode_name, *_keys(field.type))]
