"""The ``supp`` command. Each subcommand is the ``command`` of the module with its name."""

import gc
import os
import sys
import warnings
from typing import Any

import click

from pysupp import progress
from pysupp.cli.console import show_progress, show_warning
from pysupp.cli.lazy import LazyGroup
from pysupp.errors import GrammarError, SuppError, SuppWarning

COMMANDS = (
    "parse",
    "tag",
    "train",
    "evaluate",
    "check",
    "test",
    "explain",
    "coverage",
    "compare",
    "compile",
)
INTERRUPTED = 130


class _Supp(LazyGroup):
    """Turns our errors into messages."""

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


@click.group(
    cls=_Supp,
    modules={name: name for name in COMMANDS},
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(package_name="pysupp", prog_name="supp")
@click.pass_context
def main(ctx: click.Context) -> None:
    """Find phrases in text with Slot Unification Grammars."""
    gc.set_threshold(20_000)  # Trees hold no cycles, so frequent searches for them are wasted.
    ctx.with_resource(warnings.catch_warnings())
    warnings.simplefilter("always", SuppWarning)
    warnings.showwarning = show_warning
    progress.display.set(show_progress)
