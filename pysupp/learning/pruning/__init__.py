"""Chunk rules read off a treebank and pruned by their errors (Bisbal, Molina and Moreno 2004)."""

from pysupp.learning.pruning.reading import load
from pysupp.learning.pruning.training import train

__all__ = ["load", "train"]
