"""``supp facts``"""

from typing import Any

import click

import pysupp
from pysupp.cli.cluster import check_cluster, cluster_option, run_on_cluster
from pysupp.cli.console import open_output, output_option
from pysupp.cli.grouped_help import GroupedCommand
from pysupp.cli.options import (
    files_argument,
    input_options,
    jobs_option,
    load_parser,
    parser_options,
)
from pysupp.formats.answers.facts import COUNTED, FORMATS, USUALLY_COUNTED


@click.command("facts", cls=GroupedCommand, short_help="Say who did what to whom.")
@files_argument
@click.option("--to", type=click.Choice(FORMATS), default="text", show_default=True)
@click.option("--verb", multiple=True, metavar="LEMMA", help="Keep only this verb. Repeatable.")
@click.option(
    "--entity", multiple=True, metavar="NAME", help="Keep only this one's facts. Repeatable."
)
@click.option("--count", is_flag=True, help="Count the facts by subject, verb and object.")
@click.option(
    "--by", multiple=True, type=click.Choice(COUNTED), help="Count them by this. Repeatable."
)
@parser_options
@input_options
@jobs_option
@cluster_option
@output_option
def command(
    files: tuple[str, ...],
    to: str,
    verb: tuple[str, ...],
    entity: tuple[str, ...],
    count: bool,
    by: tuple[str, ...],
    source: str | None,
    column: str | None,
    skip_bad: bool,
    jobs: int,
    cluster: str | None,
    output: str | None,
    **settings: Any,
) -> None:
    """Write a fact for each verb in files, folders, standard input or saved parses.

    Square brackets hold what a pronoun or a gap stands for, and ? marks a doubt. What is denied,
    wished, asked or only reported says so at the start of its line.

    \b
    Example:
      supp facts novel.txt --entity Ana
      supp facts news/ --verb comprar --count
      supp facts news/ --to csv --output facts.csv
    """
    options = click.get_current_context().params
    check_cluster(options)
    if cluster and (verb or entity or count or by):
        raise click.UsageError("--cluster writes every fact, so it takes no filter and no count.")
    parser = load_parser(settings)
    if cluster:
        run_on_cluster(options, parser, facts=True)
        return
    sentences = pysupp.read(files, source, column=column, skip_bad=skip_bad)
    count_by = by or (USUALLY_COUNTED if count else ())
    with open_output(output) as stream:
        parser.write_facts(
            sentences, to, stream, verb=verb, entity=entity, count_by=count_by, jobs=jobs
        )
