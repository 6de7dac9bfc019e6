"""``supp find``"""

import os
import shutil
import sys
from contextlib import nullcontext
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
from pysupp.search.concordance import SIDES
from pysupp.search.output import FORMATS
from pysupp.storage.resources import is_file

WIDTH = 100
"""The width of a concordance that is not shown on a terminal."""


@click.command(
    "find", cls=GroupedCommand, short_help="Search texts or saved parses for a pattern of phrases."
)
@click.argument("pattern")
@files_argument
@click.option("--to", type=click.Choice(FORMATS), default="kwic", show_default=True)
@click.option("--sort", type=click.Choice(SIDES), help="Sort by the match, or by one side of it.")
@click.option("--context", type=click.IntRange(0, 1000), metavar="N", help="Tokens on each side.")
@click.option(
    "--width",
    type=click.IntRange(20, 10_000),
    metavar="N",
    help="Columns of a concordance. [default: the terminal's]",
)
@click.option("--count", is_flag=True, help="Write how often each term was captured.")
@click.option(
    "--by",
    multiple=True,
    metavar="NAME",
    help="Count in each document, or in each of the corpus's divisions. It can be repeated.",
)
@click.option("--per-million", is_flag=True, help="Count, and give the rate in a million words.")
@click.option("--log-dice", is_flag=True, help="Rank the pairs of two labels by logDice.")
@parser_options
@input_options
@jobs_option
@output_option
def command(
    pattern: str,
    files: tuple[str, ...],
    to: str,
    sort: str | None,
    context: int | None,
    width: int | None,
    count: bool,
    by: tuple[str, ...],
    per_million: bool,
    log_dice: bool,
    source: str | None,
    column: str | None,
    skip_bad: bool,
    jobs: int,
    output: str | None,
    **settings: Any,
) -> None:
    """Search files, folders or standard input for PATTERN, which is the body of a SUG rule.

    It matches adjacent slots of any phrase, or if it names no phrase adjacent words, and a label
    captures. A pattern may also have _ for any slot, ... to skip slots, and 'with' or 'containing'
    to look inside a phrase.

    \b
    Example:
      supp find 'Who:np, verbGroup[lemma=decir]' news/
      supp find 'N:noun, A:adjective' novel.txt --log-dice
      supp find '[casa, de]' novels/ --by document
    """
    if "." in pattern and is_file(pattern):
        raise click.UsageError(f"{pattern} is a file. Give the pattern first, and then the files.")
    parser = load_parser(settings)
    sentences = pysupp.read(files, source, column=column, skip_bad=skip_bad)
    is_shown = output in (None, "-") and sys.stdout.isatty() and to == "kwic"
    # A concordance escapes the text's control characters itself, so that its colours can pass.
    with nullcontext(sys.stdout.buffer) if is_shown else open_output(output) as stream:
        parser.write_matches(
            pattern,
            sentences,
            to,
            stream,
            count=count,
            jobs=jobs,
            width=width or (shutil.get_terminal_size().columns if is_shown else WIDTH),
            colour=is_shown and not os.environ.get("NO_COLOR"),
            sort=sort,
            context=context,
            by=by,
            per_million=per_million,
            log_dice=log_dice,
        )
