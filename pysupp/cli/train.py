"""``supp train``, and what its subcommands share."""

from collections.abc import Callable
from typing import Any

import click

from pysupp.cli.console import output_option_with
from pysupp.cli.lazy import LazyGroup
from pysupp.cli.options import together

MODELS = ("language", "tagger", "rules", "trees", "memory", "resolver")


@click.group("train", cls=LazyGroup, modules={name: f"train_{name}" for name in MODELS})
def command() -> None:
    """Learn a model from an annotated corpus.

    \b
    Example:
      supp train rules treebank/ --output rules.sug
    """


def corpus_and_output(
    metavar: str = "MODEL", help: str = "The model file to write."
) -> Callable[[Any], Any]:
    """The argument and the option that every trainer requires."""
    return together(
        click.argument("corpus", nargs=-1, required=True),
        output_option_with(required=True, metavar=metavar, help=help),
    )


def show_how_to_use(output: str, command_line: str) -> None:
    click.echo(f"Wrote {output}. Use it with: {command_line} {output}", err=True)
