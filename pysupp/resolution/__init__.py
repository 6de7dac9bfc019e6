"""Resolving what a partial parse leaves open: attachment, ellipsis, anaphora and extraposition.

Importing this is cheap: the weights are read when a shipped resolver first runs.
"""

from collections.abc import Iterable
from pathlib import Path

from pysupp.document import Sentence
from pysupp.files import StrPath
from pysupp.records import Antecedent, Link
from pysupp.resolution.loading import SHIPPED, load
from pysupp.resolution.protocol import Resolver, resolve

__all__ = ["SHIPPED", "Antecedent", "Link", "Resolver", "load", "resolve", "train"]


def train(trees: Iterable[Sentence], output: StrPath) -> Resolver:
    """Learn weights from AnCora's trees, write them, and return the shipped resolvers with them."""
    from pysupp.resolution import training

    training.train(trees, output)
    return load([Path(output)])
