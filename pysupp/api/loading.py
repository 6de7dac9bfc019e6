"""Putting a parser together from names, paths and objects."""

import os
from collections.abc import Iterable
from dataclasses import replace

from pysupp.api.parser import Parser
from pysupp.engine import BUDGET
from pysupp.language import Choice
from pysupp.model.stages import Chunker, Resolver, Tagger
from pysupp.parsing.assembly import assemble
from pysupp.storage.files import StrPath
from pysupp.tagsets import Tagset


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
    cast: StrPath | None = None,
) -> Parser:
    """Build a parser from a grammar, a learned chunker or both.

    Args:
        grammar: A shipped grammar's name, a ``.sug`` file or a language's folder. The default is
            the grammar of ``language``, or else ``es``.
        tagset: The tagset interface, in place of the grammar's own: a name, a file or an object.
        tagger: A model's path or a tagger, for text without tags. The default is the language's.
        chunker: A learned model's path or a chunker. Alone, it takes the place of the grammar.
            With ``grammar``, it gives that grammar chunks to build on.
        resolve: True to run the shipped resolvers, or the names, paths or objects of those to run.
        start: The symbol to parse from, in place of the grammar's own start symbol.
        budget: The inferences that a sentence may take for each word.
        sandbox: Whether to confine procedure calls. If not, they may do whatever the user may.
        language: A language's name or folder, in place of the grammar's own.
        join: Whether to make one token of a multiword, a date or a name in running text.
        confidence: The least confidence, from 0 to 1, at which an anaphor gets an antecedent.
            It implies ``resolve``.
        encoder: True, or the encoder's folder, to have the resolvers weigh meaning too.
            It implies ``resolve``.
        cast: A file that lists the people of the text, with their aliases. It implies ``resolve``.

    Returns:
        A parser, which can be pickled and shared between threads.

    Raises:
        GrammarError: If the grammar has faults, or the sandbox refuses one of its procedures.

    Example:
        >>> import pysupp
        >>> parser = pysupp.load("en")
        >>> parser.parse("The/DT kettle/NN sings/VBZ")[0].chunks
        (<Chunk NP 'The kettle'>, <Chunk VP 'sings'>)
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
    if resolve or encoder or cast is not None or confidence is not None:
        from pysupp.resolution.running.loading import for_front_end
        from pysupp.resolution.running.options import Options

        options = Options.of(sandbox, confidence, encoder, cast)
        resolver = for_front_end(resolve or True, options, pipeline.front_end)
        pipeline = replace(pipeline, resolver=resolver)
    return Parser(pipeline)
