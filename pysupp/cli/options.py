"""The options that choose a parser and its input, for every command that parses."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

import click

import pysupp
from pysupp import formats
from pysupp.engine import BUDGET

Command = TypeVar("Command", bound=Callable[..., Any])


def _together(*options: Callable[[Command], Command]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


tagset_option = click.option(
    "--tagset", metavar="NAME|PATH", help="parole, ud, penn or a file. [default: the grammar's]"
)
sandbox_option = click.option(
    "--sandbox/--no-sandbox", default=True, help="Whether to confine the grammar's procedure calls."
)

parser_options: Callable[[Any], Any] = _together(
    click.option("--grammar", "-g", metavar="NAME|PATH", help="es, en or a file. [default: es]"),
    tagset_option,
    click.option("--start", metavar="SYMBOL", help="Parse from this rule of the grammar."),
    click.option("--tagger", metavar="MODEL", help="For untagged text. [default: Spanish]"),
    click.option("--chunker", metavar="MODEL", help="Parse with a model that supp train wrote."),
    click.option("--resolve", is_flag=True, help="Resolve attachment, anaphora and ellipsis."),
    click.option(
        "--resolver",
        "resolvers",
        multiple=True,
        metavar="NAME|PATH",
        help="Run this resolver. It can be repeated, and comes after those of --resolve.",
    ),
    click.option(
        "--budget",
        type=click.IntRange(1, 10**9),
        default=BUDGET,
        metavar="N",
        help=f"Inferences allowed for each word. [default: {BUDGET}]",
    ),
    sandbox_option,
)
"""A command takes them as ``**settings`` and hands them to ``load_parser``."""

input_options: Callable[[Any], Any] = _together(
    click.option(
        "--from", "source", type=click.Choice(formats.READERS), help="[default: detected]"
    ),
    click.option("--skip-bad", is_flag=True, help="Leave out faulty sentences, and count them."),
)


def load_parser(settings: Mapping[str, Any]) -> pysupp.Parser:
    keywords = dict(settings)
    chosen = keywords.pop("resolvers")
    if chosen and keywords["resolve"]:
        from pysupp import resolution

        chosen = (resolution.load(True), *chosen)
    return pysupp.load(**keywords | {"resolve": chosen or keywords["resolve"]})
