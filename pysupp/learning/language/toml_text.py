"""Writing the TOML of a language's folder as a person would: in sections, with comments."""

import json
import re
import textwrap
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from pysupp.language.data_files import FORMAT

Value = str | bool | list[str] | Mapping[str, "str | Mapping[str, str]"]

_WIDTH = 96
_BARE_KEY = re.compile(r"[A-Za-z0-9_-]+")


class Entry(NamedTuple):
    key: str
    """With its section before a dot. An entry whose value is a table is a section by itself."""
    value: Value
    comment: str = ""


def words(listed: Iterable[str]) -> str:
    """A list of words as one string. A word with a space in it cannot be listed so."""
    return " ".join(word for word in listed if len(word.split()) == 1)


def toml_text(title: str, entries: Iterable[Entry]) -> str:
    """The entries in their order, which must keep each section together and have none first."""
    lines = [f"# {title}, as a treebank shows it. docs/language-files.md explains each key."]
    lines += [f"format = {FORMAT}", ""]
    current = ""
    for key, value, comment in entries:
        section, _, name = (key, "", "") if isinstance(value, Mapping) else key.rpartition(".")
        if section != current:
            lines += ["", f"[{section}]"]
            current = section
        lines += [f"# {comment}"] if comment else []
        pairs = value.items() if isinstance(value, Mapping) else [(name, value)]
        lines += [f"{_key(own)} = {_value(each)}" for own, each in pairs]
    return "\n".join(lines).replace("\n\n\n", "\n\n") + "\n"


def _key(key: str) -> str:
    return key if _BARE_KEY.fullmatch(key) else _value(key)


def _value(value: Value) -> str:
    if isinstance(value, Mapping):
        return f"{{ {', '.join(f'{_key(key)} = {_value(x)}' for key, x in value.items())} }}"
    written = json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    if not isinstance(value, str) or len(written) < _WIDTH - 20:
        return written
    lines = textwrap.wrap(written[1:-1], _WIDTH, break_long_words=False, break_on_hyphens=False)
    return '"""\n' + "\n".join(f"    {line}" for line in lines) + '"""'
