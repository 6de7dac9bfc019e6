"""Finding and reading a grammar, and the tagset and the language that it is for."""

import re
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from pysupp import language as languages
from pysupp import tagsets
from pysupp.core.errors import GrammarError, InputError, SuppError
from pysupp.language import Language
from pysupp.storage import resources
from pysupp.storage.files import StrPath
from pysupp.tagsets import Tagset, TagsetFile
from sug.problems import FaultyGrammar, Place, Source

if TYPE_CHECKING:
    from sug.syntax import Grammar, Name

END_NOTICE = "% Keep the last line: it shows that this file is whole."
END_MARK = "% End of the rules."
"""Learned rules begin with the notice and end with the mark, as any part of them would load."""

_TREE_RULES = re.compile(
    r"(?:\s|%.*)*+(?:format\s+tree-rules|section (?:chunks|trees)$)", re.MULTILINE
)


class Named(NamedTuple):
    """The name in a declaration such as ``tagset(ud)``, and the file that it is relative to."""

    text: str
    file: str

    @classmethod
    def of(cls, name: "Name | None") -> "Named | None":
        return cls(name.text, name.place.source.file) if name else None


@dataclass(frozen=True)
class Setting:
    """The tagset interface and the language that a grammar is written for."""

    tagset: TagsetFile
    language: Language | None
    """None if nothing names one."""


def locate_grammar(name: StrPath, beside: Path | None = None) -> Path:
    """A grammar by its name or its path, or that of a language's folder."""
    try:
        return resources.locate(name, ".sug", beside)
    except SuppError:
        if language := languages.of_folder((beside.parent if beside else Path()) / name):
            return language.grammar
        raise


def is_chunker(name: StrPath) -> bool:
    """Whether ``name`` is the file of a learned chunker that is not written in SUG."""
    from pysupp.storage.model_files import kind_of

    with suppress(SuppError):
        path = locate_grammar(name)
        if resources.is_file(path):  # A pipe can be read only once.
            return bool(kind_of(path) or _TREE_RULES.match(resources.read_text(path)))
    return False


def check_whole(path: StrPath, text: str) -> None:
    """Refuse a file that has ``END_NOTICE`` and has lost its ``END_MARK``."""
    if END_NOTICE in text and END_MARK not in text:
        remedy = f"Copy it again, or train again. If you cut it yourself, add the line: {END_MARK}"
        raise InputError(str(path), text.rstrip().count("\n") + 1, "the file is cut short", remedy)


def read_grammar(path: Path, text: str) -> "Grammar":
    """The syntax tree of a grammar and of the files that it includes."""
    from sug.reader import read

    check_whole(path, text)
    if _TREE_RULES.match(text):
        remedy = "Give it as --chunker. supp check, explain and compare take it too."
        raise InputError(str(path), None, "this is a file of tree rules, not a SUG grammar", remedy)
    seen = {path.resolve(): Source(str(path), text, resources.is_withheld(path))}

    def include(name: str, origin: Source, suffixes: tuple[str, ...]) -> Source:
        try:
            beside = Path(origin.file)
            if ".sug" in suffixes:
                found = locate_grammar(name, beside)
            else:
                found = resources.named_in(beside, beside.parent / name)
            if found.suffix.lower() not in suffixes:
                raise LookupError(f"'{name}' is not a {' or '.join(suffixes)} file")
            source = Source(str(found), resources.read_text(found), resources.is_withheld(found))
            check_whole(found, source.text)
            return seen.setdefault(found.resolve(), source)
        except SuppError as error:
            raise LookupError(str(error).partition("\n")[0]) from None

    try:
        grammar = read(seen[path.resolve()], include)
    except FaultyGrammar as fault:
        raise GrammarError(str(fault)) from None
    grammar.language = grammar.language or _included_language(grammar)
    return grammar


def _included_language(grammar: "Grammar") -> "Name | None":
    """As if declared: the language of the first included file that lies in a language's folder."""
    from sug.syntax import Name

    for source in grammar.sources:
        if languages.of_folder(Path(source.file).parent):
            return None if source is grammar.sources[0] else Name("./", Place(source, 0))
    return None


def stated_language(path: Path, declared: Named | None) -> Language | None:
    """The language that a grammar declares, or else that of the folder in which it lies."""
    if declared:
        return languages.load(declared.text, Path(declared.file))
    return languages.of_folder(path.parent)


def setting_of(
    path: Path, language: Language | None, declared: Named | None, chosen: Tagset | None
) -> Setting:
    """Settle a grammar's tagset and language.

    The language is the one given, or else that of the ``chosen`` tagset or of the ``declared`` one.
    The tagset is the declared one, or else the language's, or else the default language's.
    """
    own = tagsets.load(declared.text, Path(declared.file)) if declared else None
    language = language or language_of(chosen, path) or language_of(own, path)
    default = language if language and language.folder else languages.load()
    return Setting(own or default.tagset, language)


def language_of(tagset: Tagset | None, beside: Path | None = None) -> Language | None:
    """The language that a tagset's file names, looked for beside ``beside`` and then that file."""
    if not isinstance(tagset, TagsetFile) or not tagset.language:
        return None
    found = languages.named(tagset.language, beside)
    return found if found.folder else languages.named(tagset.language, tagset.path)
