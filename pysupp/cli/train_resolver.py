"""``supp train resolver``"""

import click

from pysupp import formats, resolution
from pysupp.cli.options import encoder_options, language_option, skip_bad_option
from pysupp.cli.train import corpus_and_output, show_how_to_use


@click.command("resolver")
@corpus_and_output()
@click.option("--marked", multiple=True, metavar="FILE", help="Learn from this marked text too.")
@encoder_options
@language_option("[default: es]")
@skip_bad_option
def command(
    corpus: tuple[str, ...],
    output: str,
    marked: tuple[str, ...],
    encoder: bool,
    encoder_from: str | None,
    language: str | None,
    skip_bad: bool,
) -> None:
    """Learn the resolvers' weights, or their layers over the encoder, from a treebank.

    It is CoNLL-U or AnCora's XML. Links are learned from its coreference, from files of CoNLL-2012
    and from marked text. With none of them, plain rules stand in.

    \b
    Examples:
      supp train resolver ewt-train.conllu litbank.conll --language en --output my.model
      supp train resolver ancora/train --output my.model
    """
    resolution.train(
        formats.read(corpus, skip_bad=skip_bad),
        output,
        language=language,
        marked=marked,
        encoder=encoder_from or encoder,
    )
    show_how_to_use(output, "supp parse --resolver")
