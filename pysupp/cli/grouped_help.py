"""Help in which the options that many commands share stand under headings of their own."""

from collections import defaultdict
from typing import Any

import click

GRAMMAR, RESOLUTION, INPUT = "Grammar options", "Resolution options", "Input options"


class SharedOption(click.Option):
    """An option that means the same in every command that has it."""

    def __init__(self, *arguments: Any, heading: str, **settings: Any) -> None:
        super().__init__(*arguments, **settings)
        self.heading = heading


class GroupedCommand(click.Command):
    """A command whose help lists its own options first, and then each group of shared ones."""

    def grouped_options(self, ctx: click.Context) -> dict[str, list[tuple[str, str]]]:
        """Under each heading, the flags and the description of each option."""
        groups: dict[str, list[tuple[str, str]]] = defaultdict(list, Options=[])
        for option in self.get_params(ctx):
            if isinstance(option, click.Option) and (record := option.get_help_record(ctx)):
                groups[getattr(option, "heading", "Options")].append(record)
        return groups

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for heading, records in self.grouped_options(ctx).items():
            with formatter.section(heading):
                formatter.write_dl(records)
