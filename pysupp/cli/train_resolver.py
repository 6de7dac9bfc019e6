"""``supp train resolver``"""

import click

from pysupp import formats, resolution
from pysupp.cli.options import skip_bad_option


@click.command("resolver")
@click.argument("corpus", nargs=-1, required=True)
@click.option("--output", "-o", required=True, metavar="MODEL", help="The model file to write.")
@skip_bad_option
def command(corpus: tuple[str, ...], output: str, skip_bad: bool) -> None:
    """Learn the Spanish resolvers' weights from trees in AnCora's XML.

    \b
    Example:
      supp train resolver ancora/train --output my.model
    """
    resolution.train(formats.read(corpus, skip_bad=skip_bad), output)
    click.echo(f"Wrote {output}. Use it with: supp parse --resolver {output}", err=True)
