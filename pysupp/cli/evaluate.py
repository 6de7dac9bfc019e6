"""``supp evaluate``"""

import math
from pathlib import Path
from typing import Any

import click
from click.core import ParameterSource

from pysupp import Sentence, scoring
from pysupp.annotation import marked
from pysupp.cli.console import open_output, output_option
from pysupp.cli.grouped_help import GroupedCommand
from pysupp.cli.options import load_parser, parser_options, resolves
from pysupp.core import progress
from pysupp.core.errors import InputError, visible
from pysupp.scoring import report
from pysupp.scoring.evaluation import evaluate_marked
from pysupp.treebanks import read_annotated


@click.command(
    "evaluate",
    cls=GroupedCommand,
    short_help="Score a grammar or a model against the right answers.",
)
@click.argument("gold", nargs=-1, metavar="[GOLD]...")
@parser_options
@click.option("--system", metavar="FILE", help="Score this saved parse, and run no parser.")
@click.option(
    "--beta",
    type=click.FloatRange(0, 1000),
    default=1.0,
    metavar="B",
    help="How many times recall outweighs precision in F. [default: 1]",
)
@click.option(
    "--examples",
    type=click.IntRange(0),
    default=1,
    metavar="N",
    help="Examples to show of each kind of error. [default: 1]",
)
@click.option("--skip-bad", is_flag=True, help="Leave out faulty gold sentences, and count them.")
@click.option("--json", "as_json", is_flag=True, help="Write JSON in place of tables.")
@output_option
@click.pass_context
def command(
    ctx: click.Context,
    /,
    gold: tuple[str, ...],
    system: str | None,
    beta: float,
    examples: int,
    skip_bad: bool,
    as_json: bool,
    output: str | None,
    **settings: Any,
) -> None:
    """Score a grammar, a model or a saved parse against treebanks, IOB files or marked text.

    \b
    Example:
      supp evaluate ancora/dev-lexesp --examples 5
      supp evaluate story.marked --encoder
      supp evaluate test.iob --system parsed.jsonl --json
    """
    if math.isnan(beta):
        raise click.BadParameter("it must be a number.", param_hint="--beta")
    answers = progress.track(read_annotated(gold, skip_bad=skip_bad), "Scoring sentences")
    if any(path.endswith(marked.SUFFIX) for path in gold):
        evaluation = _against_marks(gold, settings, system, examples)
    elif system is None:
        parse = load_parser(settings).stream
        evaluation = scoring.evaluate_parser(answers, parse, examples=examples)
    else:
        _refuse_conflicts(ctx, settings, gold, system)
        evaluation = scoring.evaluate(answers, read_annotated(system), examples=examples)
    if not evaluation.sentences:
        remedy = "Give a treebank or an IOB file."
        raise InputError(", ".join(gold) or "<stdin>", None, "there are no sentences", remedy)
    text = (
        report.as_json(evaluation, beta) if as_json else visible(report.as_text(evaluation, beta))
    )
    with open_output(output) as stream:
        stream.write(f"{text}\n".encode())


def _against_marks(
    gold: tuple[str, ...], settings: dict[str, Any], system: str | None, examples: int
) -> scoring.Evaluation:
    """Marked text has only links to score, so the shipped resolvers run unless others are named."""
    if system or not all(path.endswith(marked.SUFFIX) for path in gold):
        raise click.UsageError("Marked text goes with no other gold, and with no --system.")
    parser = load_parser(settings if resolves(settings) else settings | {"resolve": True})

    def parse(text: str) -> list[Sentence]:
        return list(parser.parse(text, format="text"))

    return evaluate_marked((x for path in gold for x in marked.read(Path(path), parse)), examples)


def _refuse_conflicts(
    ctx: click.Context, settings: dict[str, Any], gold: tuple[str, ...], system: str
) -> None:
    for option in ctx.command.params:
        name, flag = str(option.name), option.opts[0]
        if name in settings and ctx.get_parameter_source(name) is ParameterSource.COMMANDLINE:
            raise click.UsageError(f"--system scores a saved parse, so {flag} has no effect.")
    if system == "-" and "-" in (gold or ["-"]):
        raise click.UsageError("GOLD and --system cannot both be standard input.")
