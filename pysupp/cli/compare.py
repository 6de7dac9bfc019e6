"""``supp compare``"""

from typing import Any

import click

import pysupp
from pysupp.cli.console import show
from pysupp.cli.grouped_help import GroupedCommand
from pysupp.cli.options import grammar_settings, input_options, top_option
from pysupp.treebanks import read_annotated
from pysupp.workbench import compare


@click.command("compare", cls=GroupedCommand, short_help="Show what an edit to a grammar changed.")
@click.argument("old")
@click.argument("new")
@click.argument("files", nargs=-1, metavar="[FILE]...")
@click.option("--gold", is_flag=True, help="The files hold the right answers: judge each change.")
@grammar_settings
@input_options
@top_option
def command(
    old: str,
    new: str,
    files: tuple[str, ...],
    gold: bool,
    source: str | None,
    column: str | None,
    skip_bad: bool,
    top: int,
    **settings: Any,
) -> None:
    """Show the sentences that two versions of a grammar parse differently.

    \b
    Example:
      supp compare old.sug new.sug corpus.tagged
      supp compare old.sug new.sug treebank/ --gold
    """
    if gold:
        sentences = read_annotated(files, skip_bad=skip_bad)
    else:
        sentences = pysupp.read(files, source, column=column, skip_bad=skip_bad)
    show(compare(old, new, sentences, gold=gold, **settings).report(top or None))
