"""``supp quotes``"""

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
from pysupp.formats.answers.quotes import FORMATS


@click.command("quotes", cls=GroupedCommand, short_help="Say who says what to whom.")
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
    """Write each quotation and each turn of a dialogue, with its speaker and its addressee.

    ? marks a doubt, or stands for a speaker who is unknown.

    \b
    Example:
      supp quotes novel.txt
      supp quotes novel.txt --cast cast.toml --to csv --output quotes.csv
    """
    parser = load_parser(settings)
    sentences = pysupp.read(files, source, column=column, skip_bad=skip_bad)
    with open_output(output) as stream:
        parser.write_quotes(sentences, to, stream, jobs=jobs)
