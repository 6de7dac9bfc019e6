"""The workbench's view of a chunker that is no grammar, such as a file of tree rules."""

from collections.abc import Iterator
from pathlib import Path
from typing import Unpack

from pysupp import formats, learning
from pysupp.api.loading import load
from pysupp.api.parser import Parser
from pysupp.core.errors import SuppError
from pysupp.learning.trees.parser import Reducer, TreeRules
from pysupp.learning.trees.rules import Rule
from pysupp.model.document import Sentence
from pysupp.parsing.grammar_files import is_chunker
from pysupp.storage.files import StrPath
from pysupp.workbench.bench import GrammarOptions, table, words


def parser_of(name: StrPath, **settings: Unpack[GrammarOptions]) -> Parser:
    """A parser for a grammar or for a learned model, whichever the file holds."""
    return load(chunker=name, **settings) if is_chunker(name) else load(name, **settings)


def choices(
    path: StrPath, text: str, format: str | None, **settings: Unpack[GrammarOptions]
) -> Iterator[tuple[Sentence, list[str]]]:
    """Each sentence, with a line for each rule that was chosen in it, in the order of the work."""
    model = learning.load(path)
    if not isinstance(model, TreeRules):
        raise SuppError(f"{path} has no rules to show\n  Try it with supp parse --chunker.")
    for sentence in load(chunker=model, **settings).stream(formats.read_string(text, format)):
        rows = [
            (
                section,
                rule.subtree[0].category if rule.subtree else "none",
                f"{Path(path).name}:{rule.line}",
                words(sentence, start, end),
            )
            for section, rules in (("chunks", model.chunks), ("trees", model.trees))
            for rule, start, end in _chosen(rules, sentence)
        ]
        yield sentence, table(list(rows)) or ["No rule matched."]


def _chosen(rules: tuple[Rule, ...], sentence: Sentence) -> list[tuple[Rule, int, int]]:
    found: list[tuple[Rule, int, int]] = []
    Reducer(rules, found.append).reduce(sentence.tokens)
    return list(dict.fromkeys(found))
