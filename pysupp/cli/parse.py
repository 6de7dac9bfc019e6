"""``supp parse``"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import tee
from typing import Any

import click

import pysupp
from pysupp import Parser, Sentence, formats
from pysupp.cli.cluster import check_cluster, cluster_option, run_on_cluster
from pysupp.cli.console import open_output, output_option
from pysupp.cli.grouped_help import GroupedCommand
from pysupp.cli.options import (
    files_argument,
    input_options,
    jobs_option,
    load_parser,
    parser_options,
    resolves,
)
from pysupp.core import progress
from pysupp.core.errors import SuppError
from pysupp.language.streams import in_language


@click.command("parse", cls=GroupedCommand)
@files_argument
@parser_options
@input_options
@click.option("--to", type=click.Choice(formats.WRITERS), default="tree", show_default=True)
@click.option("--all", "every", is_flag=True, help="Write every parse, not only the first.")
@click.option(
    "--complete",
    is_flag=True,
    help="Write only complete parses, and exit 1 if a sentence has none.",
)
@jobs_option
@cluster_option
@output_option
def command(
    files: tuple[str, ...],
    source: str | None,
    column: str | None,
    skip_bad: bool,
    to: str,
    every: bool,
    complete: bool,
    jobs: int,
    cluster: str | None,
    output: str | None,
    **settings: Any,
) -> None:
    """Find the phrases in files, folders or standard input.

    \b
    Example:
      echo "El perro del vecino ha comido." | supp parse
      supp parse corpus.tagged --to jsonl --output corpus.jsonl
    """
    options = click.get_current_context().params
    if to == "ud" and not resolves(options):
        options["resolve"] = settings["resolve"] = True
    _refuse_conflicts(options)
    parser = load_parser(settings)
    if cluster:
        run_on_cluster(options, parser)
        return
    sentences = pysupp.read(files, source, column=column, skip_bad=skip_bad)
    rejections = _Rejections()
    if settings["encoder"] or settings["encoder_from"]:
        sentences = progress.track(in_language(sentences, parser.language), "Reading for meaning")
    with open_output(output) as stream:
        if every:
            pysupp.write(rejections.accepted(_every_parse(parser, sentences, complete)), to, stream)
        elif complete:
            pysupp.write(rejections.accepted(parser.recognize(sentences)), to, stream)
        else:
            parser.write(sentences, to, stream, jobs=jobs)
    rejections.report()


def _refuse_conflicts(options: Mapping[str, Any]) -> None:
    has_workers, cluster = options["jobs"] > 1, options["cluster"]
    if (options["every"] or options["complete"]) and (has_workers or cluster or resolves(options)):
        flag = "--all" if options["every"] else "--complete"
        raise click.UsageError(f"{flag} goes with none of --jobs, --cluster and resolvers.")
    check_cluster(options)


def _every_parse(
    parser: Parser, sentences: Iterable[Sentence], complete: bool
) -> Iterator[Sentence]:
    """Yield every complete parse of each sentence.

    A sentence that has none comes once: with no ``root`` if ``complete``, or else partly parsed.
    """
    first_parses = parser.recognize if complete else parser.stream
    given, again = tee(in_language(sentences, parser.language))
    for first, sentence in zip(first_parses(given), again, strict=True):
        if first.over_budget or not first.root:
            yield first
            continue
        # The first parse has put its own readings first, which would change the order of the rest.
        is_ambiguous = any(token.alternatives for token in sentence.tokens)
        parses = parser.parses(sentence if is_ambiguous else first)
        yield next(parses, first)
        yield from parses


@dataclass
class _Rejections:
    """A tally of the sentences that have no complete parse, with the place of the first."""

    count: int = 0
    over_budget: int = 0
    first: str = ""

    def accepted(self, sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        for sentence in sentences:
            if sentence.root:
                yield sentence
            else:
                self.count += 1
                if sentence.over_budget:
                    self.over_budget += 1
                self.first = self.first or f"{sentence.file}:{sentence.line}"

    def report(self) -> None:
        if self.count:
            counted = "1 sentence has" if self.count == 1 else f"{self.count} sentences have"
            remedy = (
                f"For {self.over_budget} the search ran over the budget: raise --budget."
                if self.over_budget
                else "supp explain says how far a rule got."
            )
            raise SuppError(f"{counted} no complete parse, the first at {self.first}\n  {remedy}")
