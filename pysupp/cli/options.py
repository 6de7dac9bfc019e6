"""The options that choose a parser and its input, for every command that parses."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, TypeVar

import click

import pysupp
from pysupp import formats
from pysupp.cli.grouped_help import GRAMMAR, INPUT, RESOLUTION, SharedOption
from pysupp.engine import BUDGET

Command = TypeVar("Command", bound=Callable[..., Any])


def together(*options: Callable[[Command], Command]) -> Callable[[Command], Command]:
    """Combine options in one decorator. The help lists them in this order."""

    def decorate(command: Command) -> Command:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


_of_grammar = partial(click.option, cls=SharedOption, heading=GRAMMAR)
_of_resolution = partial(click.option, cls=SharedOption, heading=RESOLUTION)
_of_input = partial(click.option, cls=SharedOption, heading=INPUT)

tagset_option = _of_grammar(
    "--tagset",
    metavar="NAME|PATH",
    help="parole, ud, penn, treetagger-es, treetagger-en or a file. [default: the grammar's]",
)
start_option = _of_grammar("--start", metavar="SYMBOL", help="Parse from this rule of the grammar.")
tagger_option = _of_grammar(
    "--tagger", metavar="MODEL", help="For untagged text. [default: the language's]"
)
budget_option = _of_grammar(
    "--budget",
    type=click.IntRange(1, 10**9),
    default=BUDGET,
    metavar="N",
    help=f"Inferences allowed for each word. [default: {BUDGET}]",
)
sandbox_option = _of_grammar(
    "--sandbox/--no-sandbox", default=True, help="Whether to confine the grammar's procedure calls."
)


def language_option(default: str) -> Callable[[Command], Command]:
    return _of_grammar("--language", metavar="NAME|PATH", help=f"es, en or a folder. {default}")


join_option = _of_grammar(
    "--join/--no-join",
    default=True,
    help="Whether to make one token of a multiword, a date or a name in running text.",
)
grammar_option = _of_grammar(
    "--grammar",
    "-g",
    metavar="NAME|PATH",
    help="es, en, a .sug file or a language's folder. [default: es]",
)

grammar_settings: Callable[[Any], Any] = together(
    tagset_option,
    start_option,
    tagger_option,
    language_option("[default: the grammar's]"),
    budget_option,
    sandbox_option,
)
"""The options that are keywords both of ``pysupp.load`` and of the workbench."""

encoder_options: Callable[[Any], Any] = together(
    _of_resolution("--encoder", is_flag=True, help="Weigh meaning too: far slower, and better."),
    _of_resolution(
        "--encoder-from", metavar="FOLDER", help="The same, with this copy of the encoder."
    ),
)

parser_options: Callable[[Any], Any] = together(
    grammar_option,
    _of_grammar("--chunker", metavar="MODEL", help="Parse with a model that supp train wrote."),
    _of_resolution("--resolve", is_flag=True, help="Resolve attachment, anaphora and ellipsis."),
    _of_resolution(
        "--resolver",
        "resolvers",
        multiple=True,
        metavar="NAME|PATH",
        help="Run this resolver. It can be repeated, and comes after those of --resolve.",
    ),
    join_option,
    _of_resolution(
        "--confidence",
        type=click.FloatRange(0, 1),
        metavar="P",
        help="Resolve, and name only antecedents that are at least this sure.",
    ),
    _of_resolution("--cast", metavar="FILE", help="Resolve, with this list of the text's people."),
    encoder_options,
    grammar_settings,
)
"""The options that a command takes as ``**settings`` and hands to ``load_parser``."""


def _refuse_grammars(
    ctx: click.Context, _: click.Parameter, files: tuple[str, ...]
) -> tuple[str, ...]:
    for file in files:
        if file.endswith(".sug"):
            raise click.UsageError(f"{file} is a grammar. Give it with --grammar.", ctx)
    return files


files_argument = click.argument("files", nargs=-1, metavar="[FILE]...", callback=_refuse_grammars)
format_option = _of_input(
    "--from",
    "source",
    type=click.Choice(formats.READERS),
    metavar="FORMAT",
    help=f"{', '.join(formats.READERS)}. [default: detected]",
)
skip_bad_option = _of_input(
    "--skip-bad", is_flag=True, help="Leave out faulty sentences, and count them."
)
input_options: Callable[[Any], Any] = together(
    format_option,
    _of_input(
        "--column",
        "--columns",
        "column",
        metavar="NAME",
        help="Where a table or JSON has its texts, or what a vertical file's columns hold, as in"
        " word,-,lemma,tag. [default: detected]",
    ),
    skip_bad_option,
)
jobs_option = click.option(
    "--jobs",
    "-j",
    type=click.IntRange(1, 256),
    default=1,
    metavar="N",
    help="Worker processes. [default: 1]",
)
top_option = click.option(
    "--top",
    type=click.IntRange(0),
    default=15,
    metavar="N",
    help="How many of each kind to list, or 0 for all. [default: 15]",
)


def load_parser(settings: Mapping[str, Any]) -> pysupp.Parser:
    """Load the parser that the values of ``parser_options`` describe."""
    keywords = dict(settings)
    keywords["encoder"] = keywords.pop("encoder_from") or keywords["encoder"]
    if resolvers := keywords.pop("resolvers"):
        from pysupp.resolution import SHIPPED

        keywords["resolve"] = (*SHIPPED, *resolvers) if keywords["resolve"] else resolvers
    return pysupp.load(**keywords)


def resolves(settings: Mapping[str, Any]) -> bool:
    """Whether any of the ``parser_options`` asks for resolvers."""
    asked = ("resolve", "resolvers", "encoder", "encoder_from", "cast")
    return any(settings[name] for name in asked) or settings["confidence"] is not None
