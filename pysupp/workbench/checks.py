"""Checking a grammar, and reading the Prolog that it becomes."""

import warnings

from pysupp import learning
from pysupp.core.errors import SuppWarning
from pysupp.engine import Engine
from pysupp.parsing.assembly import interface_of
from pysupp.parsing.compilation import compile_grammar
from pysupp.parsing.grammar_files import is_chunker
from pysupp.storage.files import StrPath
from pysupp.storage.resources import data_folder
from sug.text import quote


def check(grammar: StrPath, *, tagset: StrPath | None = None, sandbox: bool = True) -> list[str]:
    """Check a grammar, as ``supp check`` does.

    Args:
        grammar: A shipped grammar's name, a ``.sug`` file or a language's folder.
        tagset: A further tagset interface, whose categories and features the grammar may name.
        sandbox: Whether to refuse procedure calls that could do more than compute.

    Returns:
        The warnings, each with its place and its remedy.

    Raises:
        GrammarError: With all the grammar's errors, if it has any.

    Example:
        >>> import pathlib
        >>> from pysupp import workbench
        >>> _ = pathlib.Path("np.sug").write_text("np ++> ~determiner, ^noun.")
        >>> workbench.check("np.sug")
        []
    """
    if is_chunker(grammar):
        learning.load(grammar)
        return []
    compiled = compile_grammar(grammar, interface_of(tagset))
    if compiled.program.procedures:
        Engine(compiled.program, compiled.written_for.tagset, sandbox)  # Only Prolog can vet them.
    return [*compiled.program.warnings, *compiled.program.lint]


def to_prolog(grammar: StrPath, *, tagset: StrPath | None = None) -> str:
    """Translate a grammar to Prolog, as ``supp compile`` does.

    Args:
        grammar: A shipped grammar's name, a ``.sug`` file or a language's folder.
        tagset: A further tagset interface, whose categories and features the grammar may name.

    Returns:
        The text of a module that plain ``swipl`` can load. It says where the run time is installed.

    Example:
        >>> import pathlib
        >>> from pysupp import workbench
        >>> _ = pathlib.Path("np.sug").write_text("np ++> ~determiner, ^noun.")
        >>> "np_rule(Head, " in workbench.to_prolog("np.sug")
        True
    """
    program = compile_grammar(grammar, interface_of(tagset)).program
    for warning in program.warnings:
        warnings.warn(warning, SuppWarning, stacklevel=2)
    if program.classes:
        message = (
            "plain swipl cannot apply long lists, regular expressions, == or xpos\n"
            "  Give each word that passes such a test its feature, like 'form class 1'=y."
        )
        warnings.warn(message, SuppWarning, stacklevel=2)
    path = f":- assertz(user:file_search_path(sug, {quote(str(data_folder('prolog')))})).\n"
    imports = ":- use_module(sug("
    return program.prolog.replace(imports, path + imports, 1)
