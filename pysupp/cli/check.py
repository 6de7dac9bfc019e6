"""``supp check``"""

import click

from pysupp.cli.options import sandbox_option, tagset_option
from pysupp.workbench import check


@click.command("check")
@click.argument("grammar")
@tagset_option
@sandbox_option
def command(grammar: str, tagset: str | None, sandbox: bool) -> None:
    """Report a grammar's errors and warnings.

    \b
    Example:
      supp check my.sug
    """
    warnings = check(grammar, tagset=tagset, sandbox=sandbox)
    for warning in warnings:
        click.echo(warning, err=True)
    counted = "1 warning" if len(warnings) == 1 else f"{len(warnings)} warnings"
    click.echo(f"{grammar}: no errors, {counted}")
