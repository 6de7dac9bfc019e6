"""``supp coverage``"""

from typing import Any

import click

import pysupp
from pysupp.cli.console import show
from pysupp.cli.grouped_help import GroupedCommand
from pysupp.cli.options import (
    files_argument,
    grammar_option,
    grammar_settings,
    input_options,
    top_option,
)
from pysupp.workbench import coverage


@click.command(
    "coverage", cls=GroupedCommand, short_help="Count each rule's uses and cost over a corpus."
)
@files_argument
@grammar_option
@grammar_settings
@input_options
@top_option
def command(
    files: tuple[str, ...],
    source: str | None,
    column: str | None,
    skip_bad: bool,
    top: int,
    **settings: Any,
) -> None:
    """Count the uses and the cost of each rule over a corpus, and what stays loose.

    \b
    Example:
      supp coverage --grammar my.sug corpus.tagged
    """
    sentences = pysupp.read(files, source, column=column, skip_bad=skip_bad)
    show(coverage(sentences, **settings).report(top or None))
