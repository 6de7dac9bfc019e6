"""``supp train memory``"""

import click

from pysupp.cli.options import skip_bad_option
from pysupp.cli.train import corpus_and_output, show_how_to_use


@click.command("memory")
@corpus_and_output()
@click.option(
    "--input",
    type=click.Choice(["words", "tags", "words+tags"]),
    help="What the chunker sees. With words, it parses untagged text.  [default: all there is]",
)
@click.option(
    "--train-tagger", is_flag=True, help="Train a tagger too, and keep it for untagged text."
)
@click.option("--tagger", metavar="MODEL", help="Learn from this tagger's tags, and keep it.")
@click.option(
    "--functions/--no-functions",
    default=True,
    help="Whether to learn a treebank's function tags with its chunks.  [default: yes]",
)
@click.option("--paper", is_flag=True, help="Use the published method, which is less accurate.")
@click.option(
    "--attenuate",
    type=click.IntRange(0),
    metavar="N",
    help="Reduce words seen at most N times to their shape or ending.  [default: 3; paper: 10]",
)
@click.option(
    "--window",
    type=click.IntRange(1),
    metavar="N",
    help="How many words an instance spans, an odd number.  [default: 5; paper, or tags alone: 7]",
)
@click.option(
    "-k",
    type=click.IntRange(1),
    default=7,
    metavar="N",
    help="The instances at the N nearest distances vote.  [default: 7]",
)
@skip_bad_option
def command(
    corpus: tuple[str, ...],
    output: str,
    input: str | None,
    train_tagger: bool,
    tagger: str | None,
    functions: bool,
    paper: bool,
    attenuate: int | None,
    window: int | None,
    k: int,
    skip_bad: bool,
) -> None:
    """Train a memory-based chunker on treebanks or IOB files.

    \b
    Examples:
      supp train memory treebank/ --output my.model
      supp train memory train.iob --input words --output words.model
      supp parse --chunker words.model untagged.txt
    """
    from pysupp.learning import memory
    from pysupp.treebanks import read_annotated

    if train_tagger and tagger:
        raise click.UsageError("--tagger takes the place of --train-tagger.")
    if input == "words" and (train_tagger or tagger):
        raise click.UsageError("--input words has no use for a tagger.")
    if window is not None and window % 2 == 0:
        raise click.UsageError("--window must be odd, so that one word is in the middle.")
    memory.train(
        read_annotated(corpus, skip_bad=skip_bad),
        output,
        input=input,
        paper=paper,
        attenuate=attenuate,
        window=window,
        k=k,
        functions=functions,
        tagger=tagger or train_tagger,
    )
    show_how_to_use(output, "supp parse --chunker")
