"""``supp test``"""

from typing import Any

import click

from pysupp.cli.console import show
from pysupp.cli.grouped_help import GroupedCommand
from pysupp.cli.options import grammar_settings
from pysupp.workbench import run_examples


@click.command("test", cls=GroupedCommand)
@click.argument("grammar")
@click.option("--own", is_flag=True, help="Leave out the examples of included grammars.")
@grammar_settings
@click.pass_context
def command(ctx: click.Context, /, grammar: str, own: bool, **settings: Any) -> None:
    """Run the examples that stand above a grammar's rules.

    \b
    Example:
      supp test my.sug
    where my.sug has, above a rule for np, lines such as
      %+ Vimos [la casa] ayer .
      %- Vimos [la coche] ayer .
    """
    results = run_examples(grammar, included=not own, **settings)
    show(results)
    ctx.exit(1 if results.failures else 0)
