"""Putting a parser together from names, paths and objects."""

import os
from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING

from pysupp.api.parser import Parser
from pysupp.engine import BUDGET
from pysupp.language import Choice
from pysupp.model.stages import Chunker, Resolver, Tagger
from pysupp.parsing.assembly import assemble
from pysupp.parsing.front_end import FrontEnd
from pysupp.storage.files import StrPath
from pysupp.tagsets import Tagset

if TYPE_CHECKING:
    from pysupp.resolution.running.options import Options


def load(
    grammar: StrPath | None = None,
    *,
    tagset: StrPath | Tagset | None = None,
    tagger: StrPath | Tagger | None = None,
    chunker: StrPath | Chunker | None = None,
    resolve: bool | Iterable[StrPath | Resolver] = False,
    start: str | None = None,
    budget: int = BUDGET,
    sandbox: bool = True,
    language: Choice | None = None,
    join: bool = True,
    confidence: float | None = None,
    encoder: bool | StrPath = False,
) -> Parser:
    """A parser for a grammar: a name, a path or a language's folder. The default is ``es``.

    ``tagset`` replaces the grammar's own interface, ``language`` its language, and ``tagger`` that
    language's own, which tags text that comes without tags. A learned ``chunker`` takes the place
    of the default grammar, or gives a named grammar chunks to build on. ``resolve`` runs the
    shipped resolvers, or those listed, and an anaphor gets an antecedent only with at least this
    ``confidence``. ``encoder`` has them weigh meaning too; it is ``True`` or the encoder's folder.
    ``start`` is the symbol to parse from. A sentence may take ``budget`` inferences for each word.
    Without ``sandbox``, procedure calls may do whatever the user may. Without ``join``, the words
    of multiwords, dates and names in running text stay apart.
    """
    if isinstance(chunker, str | os.PathLike):
        from pysupp import learning

        chunker = learning.load(chunker)
    pipeline = assemble(
        grammar,
        tagset=tagset,
        tagger=tagger,
        chunker=chunker,
        start=start,
        budget=budget,
        sandbox=sandbox,
        language=language,
        join=join,
    )
    if resolve or encoder or confidence is not None:
        from pysupp.resolution.running.options import Options

        options = Options.of(sandbox, confidence, encoder)
        resolver = resolvers_of(resolve or True, options, pipeline.front_end)
        pipeline = replace(pipeline, resolver=resolver)
    return Parser(pipeline)


def resolvers_of(
    chosen: bool | Iterable[StrPath | Resolver], options: "Options", front_end: FrontEnd
) -> Resolver:
    from pysupp.resolution.running import loading

    resolver = loading.load(chosen, options, front_end.language)
    if (stage := front_end.grammar) and not front_end.chunker:
        loading.check_grammar(resolver, stage.compiled.path, stage.compiled.declarations)
    return resolver
