"""``supp check``"""

import json

import click
import msgspec

from pysupp.cli.options import sandbox_option, tagset_option
from pysupp.core.errors import SuppError
from pysupp.workbench import check
from pysupp.workbench.diagnostics import diagnostics


@click.command("check")
@click.argument("grammar")
@click.option("--json", "as_json", is_flag=True, help="Write the findings as a JSON list.")
@tagset_option
@sandbox_option
def command(grammar: str, as_json: bool, tagset: str | None, sandbox: bool) -> None:
    """Report a grammar's errors and warnings.

    \b
    Example:
      supp check my.sug
    """
    if as_json:
        _write_json(grammar, tagset, sandbox)
        return
    warnings = check(grammar, tagset=tagset, sandbox=sandbox)
    for warning in warnings:
        click.echo(warning, err=True)
    counted = "1 warning" if len(warnings) == 1 else f"{len(warnings)} warnings"
    click.echo(f"{grammar}: no errors, {counted}")


def _write_json(grammar: str, tagset: str | None, sandbox: bool) -> None:
    try:
        warnings = check(grammar, tagset=tagset, sandbox=sandbox)
        found = [each for warning in warnings for each in diagnostics(warning, grammar)]
    except SuppError as error:
        found = list(diagnostics(error, grammar))
    click.echo(json.dumps(msgspec.to_builtins(found)))
    if any(each.severity == "error" for each in found):
        click.get_current_context().exit(1)
