"""Putting the front end and a grammar together, from names, paths and objects."""

import os
import warnings
from dataclasses import replace

from pysupp import language as languages
from pysupp import tagsets
from pysupp.core.errors import SuppWarning
from pysupp.engine import BUDGET
from pysupp.language import Choice, Language
from pysupp.model.stages import Chunker, Tagger
from pysupp.parsing.compilation import compile_grammar
from pysupp.parsing.front_end import FrontEnd
from pysupp.parsing.grammar_files import language_of
from pysupp.parsing.grammar_stage import GrammarStage
from pysupp.parsing.pipeline import Pipeline
from pysupp.storage.files import StrPath
from pysupp.tagsets import Tagset


def assemble(
    grammar: StrPath | None,
    *,
    tagset: StrPath | Tagset | None = None,
    tagger: StrPath | Tagger | None = None,
    chunker: Chunker | None = None,
    start: str | None = None,
    budget: int = BUDGET,
    sandbox: bool = True,
    language: Choice | None = None,
    join: bool = True,
) -> Pipeline:
    """Build a pipeline that has no resolver. The arguments are those of ``pysupp.load``."""
    interface = interface_of(tagset)
    named = None if language is None else languages.load(language)
    stage = None
    if grammar is not None or chunker is None:
        on_chunks = chunker is not None
        name = languages.load(named).grammar if grammar is None else grammar
        compiled = compile_grammar(name, interface, named, on_chunks)
        for warning in compiled.program.warnings:
            warnings.warn(warning, SuppWarning, stacklevel=3)
        stage = GrammarStage(compiled, interface, budget, sandbox, on_chunks)
        stage.start(start)
        stage.engine(stage.tagset)  # A grammar that the sandbox refuses is refused now.
    front_end = front_end_of(stage, interface, named, tagger, chunker)
    if not join:
        front_end = replace(front_end, language=front_end.language.unjoined)
    return Pipeline(front_end, start)


def interface_of(tagset: StrPath | Tagset | None) -> Tagset | None:
    """Load a tagset interface that is given by its name or its path."""
    return tagsets.load(tagset) if isinstance(tagset, str | os.PathLike) else tagset


def front_end_of(
    grammar: GrammarStage | None,
    tagset: Tagset | None,
    language: Language | None,
    tagger: StrPath | Tagger | None,
    chunker: Chunker | None = None,
) -> FrontEnd:
    """Build a front end. Its language is the chosen one, or the grammar's, tagset's or tagger's."""
    if grammar:
        language = grammar.compiled.written_for.language
    elif language is None:
        language = language_of(tagset)
    if isinstance(tagger, str | os.PathLike):
        from pysupp import tagging

        tagger = tagging.load(tagger, language=language)
    language = language or getattr(tagger, "language", None)
    return FrontEnd(
        tagger, chunker, tagset, grammar, languages.load(language), is_language_named=bool(language)
    )
