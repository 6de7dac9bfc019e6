"""Reading a tagset interface's TOML file, and those that it extends."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from pysupp.core.errors import InputError, SuppError
from pysupp.storage import resources
from pysupp.storage.toml_files import TomlFile

FORMAT = 2
_ABSENT = "_"
FALLBACK, ONLY = "fallback", "only"

_KEYS = {"language", "extends", "upos", "tags", "shapes"}
_HINT = """Write each line as 'pattern' = "category feature=value", once."""
_MEANING = re.compile(r"(?P<name>[^\W\d]\w*)(=(?P<value>\S+))?")


@dataclass(frozen=True)
class Line:
    """A line of ``[tags]``: the words that it matches, and what it says that they are."""

    tag: re.Pattern[str]
    conditions: tuple[tuple[str, frozenset[str]], ...]
    """CoNLL-U features in lower case, each with the values that will do."""
    categories: tuple[str, ...]
    features: Mapping[str, tuple[str, ...]]
    is_alternative: bool = False
    """Whether it is one of a list of meanings, whose features go to its own categories alone."""

    def matches(self, tag: str, stated: Mapping[str, str]) -> bool:
        """Whether it applies to a word with this tag and these CoNLL-U features."""
        if not self.tag.fullmatch(tag):
            return False
        return all(stated.get(name, _ABSENT) in values for name, values in self.conditions)


@dataclass(frozen=True)
class Definition:
    """What a tagset's file says, together with the files that it extends."""

    layers: tuple[tuple[Line, ...], ...] = ()
    """The lines of each file, after those of the file that it extends."""
    language: str | None = None
    upos: str | None = None
    """How a universal tag counts: as a ``FALLBACK`` for XPOS, or as the ``ONLY`` tag."""
    paths: tuple[Path, ...] = ()
    """The file, and then those that it extends."""


def read(path: Path, extending: tuple[Path, ...] = ()) -> Definition:
    """Read a tagset's file. ``extending`` has the files that led to it, to detect a circle."""
    file = TomlFile(path, FORMAT, _HINT)
    for key in file.data.keys() - _KEYS:
        raise file.error(key, f"'{key}' means nothing here", "Put tags under a line [tags].")
    base = _base(file, (*extending, path.resolve())) if "extends" in file.data else Definition()
    tags = file.data.get("tags", {})
    language, upos = file.data.get("language", base.language), file.data.get("upos", base.upos)
    if not isinstance(tags, dict) or not (tags or base.layers):
        raise file.error("tags", "there are no tags", "List them under a line [tags].")
    if not isinstance(language, str | None):
        raise file.error("language", "the language is no name", 'Write it like language = "it".')
    if upos not in (None, FALLBACK, ONLY):
        raise file.error("upos", f"upos cannot be {upos!r}", f'Write "{FALLBACK}" or "{ONLY}".')
    lines = tuple(line for key, meaning in tags.items() for line in _lines(file, key, meaning))
    return Definition((*base.layers, lines), language, upos, (path, *base.paths))


def _base(file: TomlFile, extending: tuple[Path, ...]) -> Definition:
    name = file.data["extends"]
    if not isinstance(name, str):
        raise file.error("extends", "extends names one tagset", 'Write it like extends = "ud".')
    try:
        path = resources.locate(name, ".toml", file.path)
    except SuppError as error:
        cause, _, remedy = str(error).partition("\n  ")
        raise file.error("extends", cause, remedy) from None
    if path.resolve() in extending:
        cause = f"'{name}' leads back to this file"
        raise file.error("extends", cause, "Extend a tagset that does not extend this one.")
    return read(path, extending)


def _lines(file: TomlFile, key: str, meaning: object) -> list[Line]:
    if not isinstance(meaning, list):
        return [_line(file, key, meaning)]
    lines = [replace(_line(file, key, each), is_alternative=True) for each in meaning]
    if not lines or not all(line.categories for line in lines):
        raise file.error(key, f"a meaning of '{key}' has no category", "Begin each with one.")
    return lines


def _line(file: TomlFile, key: str, meaning: object) -> Line:
    pattern, *conditions = key.split() or [""]
    try:
        tag = re.compile(pattern, re.IGNORECASE)
    except re.error as error:
        remedy = "Put a backslash before a special character, in single quotes: 'PRP\\$'."
        raise file.error(key, f"'{pattern}' is no pattern: {error.msg}", remedy) from None
    words = meaning.split() if isinstance(meaning, str) else []
    parts = [part for word in words if (part := _MEANING.fullmatch(word))]
    if not parts or len(parts) < len(words):
        raise _unreadable(file, key)
    features = {part["name"]: _values(file, key, part["value"]) for part in parts if part["value"]}
    tested = (condition.lower().partition("=") for condition in conditions)
    return Line(
        tag=tag,
        conditions=tuple((name, frozenset(values.split(","))) for name, _, values in tested),
        categories=tuple(part["name"] for part in parts if not part["value"]),
        features=features,
    )


def _values(file: TomlFile, key: str, written: str) -> tuple[str, ...]:
    values = (written,) if file.version == 1 else tuple(written.split(","))
    if not all(values):
        raise _unreadable(file, key)
    return values


def _unreadable(file: TomlFile, key: str) -> InputError:
    remedy = 'Write categories and features with spaces between: "noun number=plural".'
    return file.error(key, f"cannot read the meaning of '{key}'", remedy)
