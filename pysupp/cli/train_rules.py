"""``supp train rules``"""

from typing import Any

import click

from pysupp.cli.options import skip_bad_option
from pysupp.cli.train import corpus_and_output, show_how_to_use
from pysupp.learning import pruning
from pysupp.learning.pruning.training import CRITERIA
from pysupp.treebanks import read_annotated


def _criteria(ctx: click.Context, option: click.Parameter, text: str | None) -> Any:
    if text is None:
        return None
    known = click.Choice([*CRITERIA, "none"], case_sensitive=False)
    names = (known.convert(name.strip(), option, ctx) for name in text.split(","))
    return tuple(name for name in names if name != "none")


@click.command("rules")
@corpus_and_output("FILE.sug", "The grammar to write.")
@click.option(
    "--paper", is_flag=True, help="The published method: --whole-tags --lexicalize none --fill 0."
)
@click.option(
    "--lexicalize",
    metavar="NAME,...",
    callback=_criteria,
    help="Which words rules may name: closed-class (wcc), ambiguous in SBAR, PP and VP (wch),"
    " frequent (whf), often wrong (wte), unlike others of their tag (exceptions), or none."
    "  [default: exceptions,wte]",
)
@click.option(
    "--error-words", type=click.IntRange(0), metavar="N", help="How many for wte.  [default: 38]"
)
@click.option(
    "--whole-tags/--tag-families",
    default=None,
    help="Whether to keep tags such as NN and NNS apart.  [default: families]",
)
@click.option(
    "--held-out",
    type=click.FloatRange(0, 1, min_open=True, max_open=True),
    metavar="SHARE",
    help="Prune on this share of the corpus.  [default: on each sentence in turn]",
)
@click.option(
    "--threshold", type=int, metavar="N", help="Prune rules that score N or less.  [default: 0]"
)
@click.option(
    "--stop",
    "-m",
    type=click.IntRange(0),
    metavar="M",
    help="Stop after a round that prunes M rules or fewer.  [default: 10]",
)
@click.option(
    "--worst",
    type=click.IntRange(1),
    metavar="N",
    help="Instead, prune the N worst rules in each round until precision falls.",
)
@click.option(
    "--fill",
    type=click.IntRange(0),
    metavar="N",
    help="Spare unscored rules while there are fewer than N in all.  [default: 1500]",
)
@skip_bad_option
def command(corpus: tuple[str, ...], output: str, skip_bad: bool, **options: Any) -> None:
    """Learn a SUG grammar of chunks from treebanks or IOB files, by pruning.

    Prints the number of rules in each round, and their score on held-out sentences.

    \b
    Examples:
      supp train rules train.iob --output learned.sug
      supp train rules treebank/ --paper --lexicalize wte --output learned.sug
      supp parse --chunker learned.sug text.tagged
    """
    settings = {name: value for name, value in options.items() if value is not None}
    if "worst" in settings and settings.keys() & {"threshold", "stop"}:
        raise click.UsageError("--worst takes the place of --threshold and --stop.")
    curve = pruning.train(read_annotated(corpus, skip_bad=skip_bad), output, **settings).curve
    click.echo("round  rules  precision  recall     F1")
    for name, step in zip([*range(len(curve) - 1), "last"], curve, strict=True):
        scores = f"{step.score.precision:9.2f}  {step.score.recall:6.2f} {step.score.f():6.2f}"
        click.echo(f"{name:>5} {len(step.rules):6}  {scores}")
    show_how_to_use(output, "supp parse --chunker")
