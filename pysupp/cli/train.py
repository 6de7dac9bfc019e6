"""``supp train``"""

import click

from pysupp.cli.lazy import LazyGroup

MODELS = ("tagger", "rules", "trees", "memory", "resolver")


@click.group("train", cls=LazyGroup, modules={name: f"train_{name}" for name in MODELS})
def command() -> None:
    """Learn a model from an annotated corpus.

    \b
    Example:
      supp train rules treebank/ --output rules.sug
    """
