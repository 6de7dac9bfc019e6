"""The ``supp`` command. Each subcommand is the ``command`` of the module with its name."""

import gc
import signal
import sys
import warnings
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import Any

import click

from pysupp.cli.console import show_progress, show_warning, standard_output
from pysupp.cli.lazy import LazyGroup
from pysupp.core import progress
from pysupp.core.errors import GrammarError, OutputIsInput, SuppError, SuppWarning, visible

COMMANDS = (
    "facts",
    "quotes",
    "entities",
    "parse",
    "find",
    "tag",
    "train",
    "evaluate",
    "check",
    "test",
    "explain",
    "coverage",
    "compare",
    "compile",
    "serve",
    "lsp",
)
SIGNAL_STATUS_BASE = 128
"""A shell adds the signal's number to this, for the status of a program that it ended."""


class _Supp(LazyGroup):
    """The main group. It turns our errors into messages, and signals into an orderly end."""

    def main(self, *arguments: Any, **options: Any) -> Any:
        try:
            with _orderly_signals(), standard_output():
                return super().main(*arguments, **options)
        except GrammarError as error:
            click.echo(error, err=True)
        except (SuppError, OSError) as error:
            click.echo(visible(f"error: {error}"), err=True)
        except MemoryError:
            click.echo("error: out of memory\n  Allow more, or divide the input.", err=True)
        sys.exit(1)

    def invoke(self, ctx: click.Context) -> Any:
        """Catch what click would otherwise report in its own way."""
        try:
            super().invoke(ctx)
            sys.stdout.flush()
        except BrokenPipeError:
            pass  # The reader has all that it wants.
        except KeyboardInterrupt as interrupt:
            ctx.exit(SIGNAL_STATUS_BASE + (interrupt.args[0] if interrupt.args else signal.SIGINT))
        except OutputIsInput as error:
            raise click.UsageError(str(error)) from None


@contextmanager
def _orderly_signals() -> Iterator[None]:
    """Let a request to end unwind the stack as Ctrl-C does, so that no draft is left behind."""

    def interrupt(number: int, _: object) -> None:
        raise KeyboardInterrupt(number)

    with ExitStack() as restore:
        for number in signal.Signals:
            if number.name in ("SIGTERM", "SIGHUP") and signal.getsignal(number) == signal.SIG_DFL:
                with suppress(ValueError):  # Only the main thread may.
                    restore.callback(signal.signal, number, signal.signal(number, interrupt))
        yield


@click.group(
    cls=_Supp,
    modules={name: name for name in COMMANDS},
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(package_name="pysupp", prog_name="supp")
@click.pass_context
def main(ctx: click.Context) -> None:
    """Find phrases, facts and speakers in text, with Slot Unification Grammars."""
    gc.set_threshold(20_000)  # Trees hold no cycles, so frequent searches for them are wasted.
    # Prolog's thread needs the interpreter for a moment between its calls, and must not wait long.
    sys.setswitchinterval(0.0002)
    ctx.with_resource(warnings.catch_warnings())
    warnings.simplefilter("always", SuppWarning)
    warnings.showwarning = show_warning
    progress.display.set(show_progress)
