"""Putting a parser together from names, paths and objects."""

import os
import warnings
from collections.abc import Iterable
from typing import TYPE_CHECKING

from pysupp import tagsets
from pysupp.engine import BUDGET
from pysupp.errors import SuppWarning
from pysupp.files import StrPath
from pysupp.parsing.compiling import compile_grammar
from pysupp.parsing.front_end import FrontEnd
from pysupp.parsing.grammar_stage import GrammarStage
from pysupp.parsing.parser import Parser
from pysupp.parsing.pipeline import Pipeline
from pysupp.tagsets import Tagset

if TYPE_CHECKING:
    from pysupp.learning import Chunker
    from pysupp.resolution import Resolver
    from pysupp.tagging import Tagger

DEFAULT_GRAMMAR = "es"


def load(
    grammar: StrPath | None = None,
    *,
    tagset: StrPath | Tagset | None = None,
    tagger: "StrPath | Tagger | None" = None,
    chunker: "StrPath | Chunker | None" = None,
    resolve: "bool | Iterable[StrPath | Resolver]" = False,
    start: str | None = None,
    budget: int = BUDGET,
    sandbox: bool = True,
) -> Parser:
    """A parser for a grammar, given by its name or its path. The default is ``es``.

    ``tagset`` replaces the grammar's own interface, and ``tagger`` the shipped Spanish one, which
    tags text that comes without tags. A learned ``chunker`` takes the place of the default
    grammar, or gives a named grammar chunks to build on. ``resolve`` runs the shipped resolvers,
    or those listed. ``start`` is the symbol to parse from. A sentence may take ``budget``
    inferences for each word. Without ``sandbox``, procedure calls may do whatever the user may.
    """
    interface = interface_of(tagset)
    if isinstance(chunker, str | os.PathLike):
        from pysupp import learning

        chunker = learning.load(chunker)
    resolver = None
    if resolve:
        from pysupp import resolution

        resolver = resolution.load(resolve, sandbox=sandbox)
    stage = None
    if grammar is not None or chunker is None:
        on_chunks = chunker is not None
        compiled = compile_grammar(
            DEFAULT_GRAMMAR if grammar is None else grammar, interface, on_chunks
        )
        for warning in compiled.program.warnings:
            warnings.warn(warning, SuppWarning, stacklevel=2)
        stage = GrammarStage(compiled, interface, budget, sandbox, on_chunks)
        stage.start(start)
        stage.engine(stage.tagset)  # A grammar that the sandbox refuses is refused now.
    return Parser(Pipeline(FrontEnd(tagger_of(tagger), chunker, interface, stage), start, resolver))


def interface_of(tagset: StrPath | Tagset | None) -> Tagset | None:
    return tagsets.load(tagset) if isinstance(tagset, str | os.PathLike) else tagset


def tagger_of(tagger: "StrPath | Tagger | None") -> "Tagger | None":
    if not isinstance(tagger, str | os.PathLike):
        return tagger
    from pysupp import tagging

    return tagging.load(tagger)
