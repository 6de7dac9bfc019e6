"""``--cluster``, which hands a command's files to Dask."""

from collections.abc import Mapping
from typing import Any

import click

from pysupp import Parser

cluster_option = click.option(
    "--cluster", metavar="ADDRESS", help="Parse on a Dask cluster, into the folder --output."
)


def check_cluster(options: Mapping[str, Any]) -> None:
    """Refuse the options that do not go with a cluster."""
    has_places = options["output"] and options["files"]
    if options["cluster"] and (options["jobs"] > 1 or not has_places):
        raise click.UsageError("--cluster needs files and --output FOLDER, and takes no --jobs.")


def run_on_cluster(options: Mapping[str, Any], parser: Parser, facts: bool = False) -> None:
    """Write an output for each of the command's files, and say how many there are."""
    from pysupp.integrations.dask import parse_files

    done = parse_files(
        options["cluster"],
        parser,
        options["files"],
        options["output"],
        to=options["to"],
        format=options["source"],
        column=options["column"],
        skip_bad=options["skip_bad"],
        facts=facts,
    )
    click.echo(f"{len(done.written)} written, {len(done.skipped)} already done", err=True)
