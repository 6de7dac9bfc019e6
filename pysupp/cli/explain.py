"""``supp explain``"""

import re
from typing import Any

import click

from pysupp.cli.console import read_input, show
from pysupp.cli.grouped_help import GroupedCommand
from pysupp.cli.options import format_option, grammar_option, grammar_settings
from pysupp.storage.resources import is_file
from pysupp.workbench import explain


@click.command(
    "explain", cls=GroupedCommand, short_help="Show why a phrase was, or was not, built."
)
@click.argument("sentence", required=False, metavar="[SENTENCE|FILE]")
@click.option("--expect", metavar="WORDS", help="Say why these words are, or are not, a phrase.")
@click.option("--as", "category", metavar="SYMBOL", help="The phrase expected. [default: a chunk]")
@grammar_option
@grammar_settings
@format_option
def command(sentence: str | None, source: str | None, **settings: Any) -> None:
    """Show which rule built each phrase of a sentence, a file or standard input.

    \b
    Example:
      supp explain "Vimos la casa de Ana."
      supp explain "la/DA0FS0 coche/NCMS000" --expect "la coche"
    """
    if settings["category"] and not settings["expect"]:
        raise click.UsageError("--as needs --expect.")
    if sentence is None or sentence == "-" or _names_a_file(sentence):
        if sentence and sentence.endswith((".sug", ".rules")):
            raise click.UsageError(f"{sentence} is a grammar. Give it with --grammar.")
        sentence = read_input(sentence)
    show(explain(sentence, format=source, **settings))


def _names_a_file(argument: str) -> bool:
    """Whether it is a file or looks like one, so that a mistyped name is not parsed as text."""
    return is_file(argument) or bool(re.fullmatch(r"\S+\.[a-z]{2,6}", argument))
