"""Partial parsing rules induced by decision trees (Choi, Lim and Choi 2005)."""

from pysupp.learning.trees.notation import load
from pysupp.learning.trees.training import train

__all__ = ["load", "train"]
