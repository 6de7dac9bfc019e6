"""``supp entities``"""

from typing import Any

import click

import pysupp
from pysupp.cli.console import open_output, output_option
from pysupp.cli.grouped_help import GroupedCommand
from pysupp.cli.options import (
    files_argument,
    input_options,
    jobs_option,
    load_parser,
    parser_options,
)
from pysupp.formats.answers.entities import FORMATS


@click.command(
    "entities", cls=GroupedCommand, short_help="List the people and names, or write their network."
)
@files_argument
@click.option("--to", type=click.Choice(FORMATS), default="text", show_default=True)
@parser_options
@input_options
@jobs_option
@output_option
def command(
    files: tuple[str, ...],
    to: str,
    source: str | None,
    column: str | None,
    skip_bad: bool,
    jobs: int,
    output: str | None,
    **settings: Any,
) -> None:
    """List the people and the other named entities of each document.

    graphml is the network of who acts on and speaks to whom. cast is a file to correct, and then to
    give to --cast.

    \b
    Example:
      supp entities novel.txt --to cast --output cast.toml
      supp entities novel.txt --cast cast.toml --to graphml --output novel.graphml
    """
    parser = load_parser(settings)
    sentences = pysupp.read(files, source, column=column, skip_bad=skip_bad)
    with open_output(output) as stream:
        parser.write_entities(sentences, to, stream, jobs=jobs)
