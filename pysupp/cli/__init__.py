"""The ``supp`` command. Each subcommand is the ``command`` of the module with its name."""

import os
import sys
import warnings
from importlib import import_module
from typing import Any

import click

from pysupp import progress
from pysupp.cli.console import show_progress, show_warning
from pysupp.errors import GrammarError, SuppError, SuppWarning

COMMANDS = ("parse", "check", "compile")
INTERRUPTED = 130


class _Supp(click.Group):
    """Imports only the subcommand that runs, and turns our errors into messages."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f"pysupp.cli.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            super().invoke(ctx)
            sys.stdout.flush()
        except BrokenPipeError:
            # The reader has all that it wants. Spare the last flush the same error.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        except KeyboardInterrupt:
            ctx.exit(INTERRUPTED)
        except GrammarError as error:
            click.echo(error, err=True)
            ctx.exit(1)
        except (SuppError, OSError) as error:
            click.echo(f"error: {error}", err=True)
            ctx.exit(1)


@click.group(cls=_Supp, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="pysupp", prog_name="supp")
@click.pass_context
def main(ctx: click.Context) -> None:
    """Find phrases in text with Slot Unification Grammars."""
    ctx.with_resource(warnings.catch_warnings())
    warnings.simplefilter("always", SuppWarning)
    warnings.showwarning = show_warning
    progress.display.set(show_progress)
