"""``supp serve``"""

import sys
from typing import Any, cast

import click

from pysupp.cli.console import read_input
from pysupp.cli.grouped_help import GroupedCommand
from pysupp.cli.options import (
    budget_option,
    language_option,
    start_option,
    tagger_option,
    tagset_option,
)
from pysupp.core.extras import needs
from pysupp.workbench.bench import GrammarOptions


@click.command("serve", cls=GroupedCommand, short_help="Write a grammar in the browser.")
@click.argument("grammar", default="es")
@click.option("--text", metavar="FILE", help="Begin with the text of this file.")
@click.option(
    "--port", type=click.IntRange(0, 65535), metavar="N", help="[default: the file's usual one]"
)
@click.option("--browser/--no-browser", default=True, help="Whether to open the page.")
@click.option(
    "--timeout",
    type=click.FloatRange(0, 3600, min_open=True),
    default=10,
    metavar="SECONDS",
    help="Stop a grammar that takes longer to answer. [default: 10]",
)
@budget_option
@tagset_option
@start_option
@tagger_option
@language_option("[default: the grammar's]")
def command(
    grammar: str, text: str | None, port: int | None, browser: bool, timeout: float, **settings: Any
) -> None:
    """Open a page on which to change a grammar, and to watch what it makes of a text.

    GRAMMAR is a .sug file, which need not exist yet, or a shipped grammar, which is never saved.

    \b
    Example:
      supp serve mine.sug
    """
    with needs(".[playground]"):
        import pygments  # noqa: F401 (or its own message would name it alone)

        from pysupp.playground.server import playground

    sample = read_input(text) if text else ""
    options = cast("GrammarOptions", settings)
    with playground(grammar, sample, port, timeout, options) as (address, serve):
        click.echo(address)
        click.echo("The playground is at that address. Press Ctrl-C to stop it.", err=True)
        if browser and sys.stdout.isatty():
            click.launch(address)
        serve()
