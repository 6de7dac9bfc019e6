"""``supp lsp``"""

import click


@click.command("lsp")
@click.option(
    "--timeout",
    type=click.FloatRange(0, min_open=True),
    default=20,
    show_default=True,
    metavar="SECONDS",
    help="Stop a grammar's examples after this long.",
)
@click.option("--stdio", is_flag=True, hidden=True, expose_value=False)  # Some editors add it.
def command(timeout: float) -> None:
    """Serve an editor, by the Language Server Protocol.

    \b
    Example, as the command that the editor runs for .sug files:
      supp lsp
    """
    from pysupp.lsp.server import serve

    serve(timeout)
