"""``supp parse``"""

from collections.abc import Iterable, Iterator
from typing import Any

import click

import pysupp
from pysupp import formats
from pysupp.cli.console import open_output, output_option
from pysupp.cli.options import input_options, load_parser, parser_options


@click.command("parse")
@click.argument("files", nargs=-1, metavar="[FILE]...")
@parser_options
@input_options
@click.option("--to", type=click.Choice(formats.WRITERS), default="tree", show_default=True)
@click.option("--all", "every", is_flag=True, help="Write every parse, not only the first.")
@output_option
def command(
    files: tuple[str, ...],
    source: str | None,
    skip_bad: bool,
    to: str,
    every: bool,
    output: str | None,
    **settings: Any,
) -> None:
    """Find the phrases in files, folders or standard input.

    \b
    Example:
      echo "El perro del vecino ha comido." | supp parse
      supp parse corpus.tagged --to jsonl --output corpus.jsonl
    """
    parser = load_parser(settings)
    parsed = parser.stream(pysupp.read(files, source, skip_bad=skip_bad))
    with open_output(output) as stream:
        pysupp.write(_every_parse(parser, parsed) if every else parsed, to, stream)


def _every_parse(
    parser: pysupp.Parser, parsed: Iterable[pysupp.Sentence]
) -> Iterator[pysupp.Sentence]:
    """A sentence that has no complete parse keeps its partial one."""
    for sentence in parsed:
        parses = iter(()) if sentence.over_budget else parser.parses(sentence)
        yield next(parses, sentence)
        yield from parses
