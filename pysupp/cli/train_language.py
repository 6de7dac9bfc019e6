"""``supp train language``"""

import click

import pysupp
from pysupp.cli.options import skip_bad_option


@click.command("language", short_help="A whole language, from a UD treebank.")
@click.argument("treebank", nargs=-1, required=True)
@click.option("--output", "-o", required=True, metavar="FOLDER", help="The new folder to write.")
@skip_bad_option
def command(treebank: tuple[str, ...], output: str, skip_bad: bool) -> None:
    """Make a language's folder from CoNLL-U: tokenizer, tagger, grammar and resolvers.

    The scores that it prints are on a part of the treebank that it sets aside.

    \b
    Example:
      supp train language pt_bosque-ud-train.conllu --output pt
    """
    scores = pysupp.train_language(pysupp.read(treebank, skip_bad=skip_bad), output)
    for name, score in scores.items():
        click.echo(f"{name:7}{score:5.1f}")
    if not scores:
        click.echo("The treebank is too small to set a part aside, so it has no scores.", err=True)
    click.echo(f"Wrote {output}. Use it with: supp facts --grammar {output}", err=True)
