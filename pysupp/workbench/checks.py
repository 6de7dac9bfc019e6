"""Checking a grammar, and reading the Prolog that it becomes."""

import warnings

from pysupp.core.errors import SuppWarning
from pysupp.engine import Engine
from pysupp.parsing.assembly import interface_of
from pysupp.parsing.compilation import compile_grammar
from pysupp.storage.files import StrPath
from pysupp.storage.resources import data_folder
from sug.text import quote


def check(grammar: StrPath, *, tagset: StrPath | None = None, sandbox: bool = True) -> list[str]:
    """The grammar's warnings. Its errors are raised together, as one ``GrammarError``."""
    compiled = compile_grammar(grammar, interface_of(tagset))
    if compiled.program.procedures:
        Engine(compiled.program, compiled.setting.tagset, sandbox)  # Only Prolog can vet them.
    return [*compiled.program.warnings, *compiled.program.lint]


def to_prolog(grammar: StrPath, *, tagset: StrPath | None = None) -> str:
    """A module that plain ``swipl`` can load: it says where the run time is installed."""
    program = compile_grammar(grammar, interface_of(tagset)).program
    for warning in program.warnings:
        warnings.warn(warning, SuppWarning, stacklevel=2)
    if program.classes:
        message = (
            "plain swipl cannot apply lists, regular expressions, == or xpos\n"
            "  Give each word that passes such a test its feature, like 'form class 1'=y."
        )
        warnings.warn(message, SuppWarning, stacklevel=2)
    path = f":- assertz(user:file_search_path(sug, {quote(str(data_folder('prolog')))})).\n"
    imports = ":- use_module(sug("
    return program.prolog.replace(imports, path + imports, 1)
