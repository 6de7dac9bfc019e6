"""The tagger's model files, and the one that ships."""

from functools import cache
from importlib.resources import as_file, files

from pysupp.files import StrPath
from pysupp.model_files import ModelFile, read_model
from pysupp.tagging.lexicon import Lexicon

KIND = "tagger"
VERSION = 1
"""Stored weights depend on how words are described and hashed: to change that is a new version."""


def open_model(path: StrPath) -> ModelFile:
    return read_model(path, {KIND: VERSION})


@cache
def shipped_model() -> ModelFile:
    with as_file(files(__package__) / "models" / "es.model") as path:
        return open_model(path)


@cache
def shipped_lexicon() -> Lexicon:
    return shipped_model().data("lexicon", Lexicon)
