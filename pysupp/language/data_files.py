"""The TOML files of a language's folder, which share one version of their format."""

from pathlib import Path

from pysupp.storage.toml_files import TomlFile

FORMAT = 1


def language_file(path: Path) -> TomlFile:
    return TomlFile(path, FORMAT)
