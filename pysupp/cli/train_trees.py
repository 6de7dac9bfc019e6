"""``supp train trees``"""

from typing import Any

import click

from pysupp.cli.options import skip_bad_option
from pysupp.cli.train import corpus_and_output, show_how_to_use
from pysupp.learning import trees
from pysupp.learning.trees.training import PRECISION_FIRST
from pysupp.treebanks import read_annotated


@click.command("trees")
@corpus_and_output(help="The rule file to write.")
@click.option(
    "--theta",
    type=click.FloatRange(0),
    metavar="PERCENT",
    help="Keep what errs less often than this. Lower is more precise, and finds less."
    "  [default: tuned; paper, on trees: 11]",
)
@click.option(
    "--paper", is_flag=True, help="The published method: C4.5, and θ applied to whole groups."
)
@click.option(
    "--whole-tags/--tag-families",
    default=None,
    help="Whether substrings keep tags such as NN and NNS apart.  [default: only with --paper]",
)
@click.option(
    "--context",
    type=click.IntRange(0, 5),
    metavar="N",
    help="The words on each side that a rule may ask about.  [default: 2 for trees, or else 1]",
)
@click.option(
    "--max-length",
    type=click.IntRange(1),
    metavar="N",
    help="The most items in a substring.  [default: 6 for trees, 30 for chunks]",
)
@click.option(
    "--min-count",
    type=click.IntRange(1),
    metavar="N",
    help="Skip substrings that are a phrase fewer times.  [default: by the treebank's size]",
)
@click.option("--depth-one", is_flag=True, help="Let a rule build one phrase only.")
@click.option(
    "--underspecify/--no-underspecify",
    default=True,
    help="Whether to merge subtrees that cannot be told apart.  [default: yes]",
)
@click.option("--baseline", is_flag=True, help="Give each substring its commonest structure.")
@skip_bad_option
def command(corpus: tuple[str, ...], output: str, skip_bad: bool, **settings: Any) -> None:
    """Learn rules with contexts from treebanks or IOB files, by decision trees.

    From a treebank they build nested phrases as well as chunks. If θ is tuned, each value's
    score on held-out sentences is printed.

    \b
    Examples:
      supp train trees treebank/ --output my.rules
      supp train trees treebank/ --theta 26 --output bolder.rules
      supp parse --chunker my.rules text.tagged
    """
    if settings["baseline"] and settings["theta"] is not None:
        raise click.UsageError("--baseline verifies nothing, so it takes no --theta.")
    learned = trees.train(read_annotated(corpus, skip_bad=skip_bad), output, **settings)
    if learned.sweep:
        click.echo("theta  rules  precision  recall   F0.4     F1")
    for theta, (count, score) in learned.sweep.items():
        f_scores = f"{score.f(PRECISION_FIRST):7.2f}{score.f():7.2f}"
        row = f"{theta:5g} {count:6}  {score.precision:9.2f} {score.recall:7.2f}{f_scores}"
        click.echo(f"{row}  chosen" if theta == learned.theta else row)
    show_how_to_use(output, "supp parse --chunker")
